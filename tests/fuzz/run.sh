#!/usr/bin/env bash
# run.sh [SECONDS [NAME...]]: runs libFuzzer on each parser, under AddressSanitizer and UndefinedBehaviorSanitizer.
# What it finds stays in build-fuzz/found. Once that is mended, keep it as a test in tests/fuzz/inputs/NAME.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."

seconds=${1:-300}
(($# == 0)) || shift
if (($# == 0)); then
  names=(tests/fuzz/inputs/*)
  set -- "${names[@]##*/}"
fi

[[ -f build-fuzz/build.ninja ]] || cmake -S . -B build-fuzz -G Ninja --log-level=WARNING -DCMAKE_UNITY_BUILD=ON \
  -DCMAKE_CXX_COMPILER=clang++-16 -DRAVEL_SANITIZE=fuzzer-no-link,address,undefined
cmake --build build-fuzz -j "$(nproc)" --target fuzzer

# As deep a stack as ravel gives itself.
ulimit -s 131072
status=0
for name in "$@"; do
  corpus=build-fuzz/corpus/$name
  log=build-fuzz/$name.log
  mkdir -p "$corpus" build-fuzz/found
  find specs -name "*.$name" -exec cp -t "$corpus" {} +
  if RAVEL_FUZZ=$name build-fuzz/tests/fuzz/fuzzer -max_total_time="$seconds" -max_len=4096 -timeout=30 \
    -rss_limit_mb=4096 -print_funcs=0 -print_final_stats=1 -artifact_prefix="build-fuzz/found/$name-" \
    "$corpus" "tests/fuzz/inputs/$name" </dev/null >"$log" 2>&1; then
    echo "$name: nothing found in $(sed -n 's/^stat::number_of_executed_units: *//p' "$log") runs"
  else
    echo "$name: FAILED, see $log"
    status=1
  fi
done
exit $status
