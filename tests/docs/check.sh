#!/usr/bin/env bash
# Runs the commands that pages show: check.sh RAVEL PAGE...
#
# In a `console` block, a line that starts with `$ ` is a command, and the lines up to the next must appear in its
# output, in order. `...` stands for anything. Times, memory and runs of blanks are ignored. A command whose output
# is not shown must not be refused. Each page has a scratch folder with a copy of specs/, and a block
# whose opening line ends in `file=NAME` is saved there.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
PATH=$(cd "$(dirname "$1")" && pwd):$PATH
shift
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
commands=0
failures=0

normalised() { sed -E 's/[0-9.,]+ (s|ms|MB|GB)\b/#/g; s/[[:space:]]+/ /g; s/^ //; s/ $//'; }

# Prints the first wanted line that the output lacks.
first_missing() {
  local wanted pattern line
  exec 3< <(normalised <"$scratch/output")
  while IFS= read -r wanted; do
    [[ -n $wanted && $wanted != ... ]] || continue
    pattern=$(printf '%s' "$wanted" | sed -E 's/[][*?\\()+@!|]/\\&/g; s/ ?\.\.\. ?/*/g')
    while IFS= read -r line <&3; do
      # shellcheck disable=SC2053
      [[ $line != $pattern ]] || continue 2
    done
    printf '%s\n' "$wanted"
    return
  done < <(normalised <<<"$1")
}

run_command() {
  local place=$1 command=$2 shown=$3 status=0 problem
  [[ -n $command ]] || return 0
  commands=$((commands + 1))
  (cd "$scratch/page" && timeout 120 bash -c "$command") </dev/null >"$scratch/output" 2>&1 || status=$?
  problem=$(first_missing "$shown")
  [[ -z $problem ]] || problem="does not print: $problem"
  if ((status > 3)) || [[ $status == 2 && -z ${shown//[$'\n' ]/} ]]; then problem="exits with $status"; fi
  [[ -n $problem ]] || return 0
  failures=$((failures + 1))
  printf '%s: %s\n  %s\n' "$place" "$command" "$problem"
  head -n 60 "$scratch/output" | sed 's/^/  | /'
}

check_page() {
  local page=$1 number=0 line block='' place='' command='' shown=''
  rm -rf "$scratch/page"
  mkdir "$scratch/page"
  cp -r "$root/specs" "$scratch/page"
  while IFS= read -r line; do
    number=$((number + 1))
    if [[ $line == '```'* || ($block == console && $line == '$ '*) ]]; then
      run_command "$place" "$command" "$shown"
      command='' shown='' place=$page:$number
      if [[ $line == '$ '* ]]; then command=${line#'$ '}; else block=${line#'```'}; fi
      [[ $block != *file=* ]] || : >"$scratch/page/${block#*file=}"
    elif [[ $block == *file=* ]]; then
      printf '%s\n' "$line" >>"$scratch/page/${block#*file=}"
    elif [[ $block == console ]]; then
      shown+=$line$'\n'
    fi
  done <"$page"
}

for page in "$@"; do check_page "$page"; done
echo "$failures of $commands commands do not do what their page shows."
((failures == 0 && commands > 0))
