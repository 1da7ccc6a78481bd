#!/usr/bin/env bash
# Checks that includes run one way: check.sh ROOT
#
#   cli -> checker -> explorer -> semantics/core, and only cli/languages.cpp names a language
#   inside a language: its top folder -> reductions -> machine -> rules -> syntax
set -euo pipefail
cd "$1"

# Rules neither cache, nor use a name again, nor know what is observed or reduced.
not_for_rules='^semantics/core/(terms/(memo|lowest_free)|model/(builder|observation|patterns|independence|reductions))\.hpp$'

may_include() {
  local file=$1 header=$2 language layer allowed
  case $file in
    cli/languages.cpp) allowed='cli|semantics' ;;
    cli/*) allowed='cli|checker|explorer|semantics/core' ;;
    checker/*) allowed='checker|explorer|semantics/core' ;;
    explorer/*) allowed='explorer|semantics/core' ;;
    semantics/core/*) allowed='semantics/core' ;;
    semantics/*/*/*)
      IFS=/ read -r _ language layer _ <<<"$file"
      case $layer in
        syntax) allowed='syntax' ;;
        rules) allowed='syntax|rules' ;;
        machine) allowed='syntax|rules|machine' ;;
        reductions) allowed='syntax|rules|machine|reductions' ;;
        *) return 1 ;;
      esac
      [[ $layer != rules || ! $header =~ $not_for_rules ]] || return 1
      allowed="semantics/core|semantics/$language/($allowed)"
      ;;
    *) allowed="semantics/core|${file%/*}" ;;
  esac
  [[ $header =~ ^($allowed)/ ]]
}

includes=0
failures=0
while IFS=: read -r file line header; do
  includes=$((includes + 1))
  may_include "$file" "$header" && continue
  failures=$((failures + 1))
  echo "$file:$line: may not include $header"
done < <(grep -rnE --include='*.[ch]pp' '^#include ".+/.+"' cli checker explorer semantics 2>/dev/null |
  sed -E 's/#include "([^"]+)".*/\1/')

echo "$failures of $includes includes run the wrong way."
((failures == 0 && includes > 0))
