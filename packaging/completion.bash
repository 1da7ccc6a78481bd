# shellcheck shell=bash
# Bash completion for ravel. Building appends _ravel_table, which sets `words` to what may follow
# "commands", "extensions", "options COMMAND" or "values COMMAND OPTION", and fails for an option that takes no value.

_ravel_offer() { mapfile -t COMPREPLY < <(compgen -W "$1" -- "$2"); }

_ravel_files() {
  local extensions=$1 file
  compopt -o filenames 2>/dev/null
  while IFS= read -r file; do
    if [[ -z $extensions || -d $file || " $extensions " == *" .${file##*.} "* ]]; then COMPREPLY+=("$file"); fi
  done < <(compgen -f -- "$2")
}

_ravel() {
  local command=${COMP_WORDS[1]} current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} words=
  # Bash splits --format=dot into three words.
  if [[ $current == = ]]; then
    current=
  elif [[ $previous == = ]]; then
    previous=${COMP_WORDS[COMP_CWORD - 2]}
  fi
  COMPREPLY=()
  if ((COMP_CWORD == 1)) || [[ $command == help ]]; then
    _ravel_table commands
    _ravel_offer "$words" "$current"
  elif _ravel_table "values $command $previous"; then
    if [[ $words == FILE ]]; then _ravel_files "" "$current"; else _ravel_offer "$words" "$current"; fi
  elif [[ $current == -* ]]; then
    _ravel_table "options $command"
    _ravel_offer "$words" "$current"
  else
    _ravel_table extensions
    _ravel_files "$words" "$current"
  fi
}

complete -F _ravel ravel
