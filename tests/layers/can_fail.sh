#!/usr/bin/env bash
# Runs check.sh on a small tree in which all includes but the first are wrong.
set -euo pipefail
tree=$(mktemp -d)
trap 'rm -rf "$tree"' EXIT

include() {
  mkdir -p "$tree/${1%/*}"
  echo "#include \"$2\"" >>"$tree/$1"
}
include semantics/relay/reductions/ids.cpp semantics/relay/rules/send.hpp
include semantics/relay/rules/send.cpp semantics/relay/reductions/ids.hpp
include semantics/relay/rules/send.cpp semantics/core/terms/memo.hpp
include semantics/relay/helpers/text.cpp semantics/core/text/text.hpp
include semantics/relay/model.cpp semantics/toolbus/language.hpp
include explorer/store/table.cpp checker/check.hpp
include cli/main.cpp semantics/relay/language.hpp

report=$("${BASH_SOURCE[0]%/*}/check.sh" "$tree") && exit 1
grep -F '6 of 7 includes' <<<"$report"
