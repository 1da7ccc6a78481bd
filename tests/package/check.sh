#!/usr/bin/env bash
# check.sh PACKAGE: unpacks the Debian package far from the checkout, and uses all that it holds.
set -euo pipefail

package=$(realpath "$1")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

fail() {
  echo "package: $*" >&2
  exit 1
}

dpkg-deb --extract "$package" root
prefix=$scratch/root/usr
PATH=$prefix/bin:$PATH
[[ $(ravel --version) == "ravel $(dpkg-deb --field "$package" Version)" ]] || fail "the versions differ"
[[ $(dpkg-deb --field "$package" Depends) == *libstdc++6* ]] || fail "its libraries are not among its dependencies"
[[ -s $prefix/share/doc/ravel/copyright && -s $prefix/share/doc/ravel/README.md ]] || fail "its documents are missing"

# Each language: one example whose checks all hold, and then every example against its pinned results.
for language in toolbus cml esterel manifold; do
  examples=$prefix/share/ravel/examples/$language
  pinned=$(grep -L -E '"options"|violated|inconclusive' "$examples"/*.expected | sed -n 1p) || true
  model=$(compgen -G "${pinned%.expected}.*" | grep -v -E '\.(expected|props|esi)$' | sed -n 1p) ||
    fail "there is no correct $language example"
  ravel check "$model" >report || fail "checking $model ended with $?: $(<report)"
  ravel test "$examples" >report || fail "the $language examples differ from their pinned results: $(<report)"
done

groff -man -ww -Tutf8 -P-cbou "$prefix/share/man/man1/ravel.1" >page 2>warnings
[[ ! -s warnings ]] || fail "the man page has mistakes: $(<warnings)"
for wanted in 'ravel check' 'ravel compare' --max-states 'EXIT STATUS'; do
  grep -q -e "$wanted" page || fail "the man page lacks $wanted"
done

# shellcheck source=/dev/null
source "$prefix/share/bash-completion/completions/ravel"
completes() {
  local wanted=$1
  shift
  COMP_WORDS=("$@")
  COMP_CWORD=$(($# - 1))
  _ravel || true
  [[ ${COMPREPLY[*]} == "$wanted" ]] || fail "'$*' completes to '${COMPREPLY[*]}', and not to '$wanted'"
}
touch 'my model.tb' 'my notes.txt'
completes compare ravel com
completes --keep-going ravel check --kee
completes weak ravel check --fairness w
completes aut ravel graph --format = a
completes esterel ravel rules --language e
completes 'my model.tb' ravel check --json my
completes 'my notes.txt' ravel check --props 'my n'
echo "The package works."
