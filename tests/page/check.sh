#!/usr/bin/env bash
# check.sh RAVEL: checks the page's format, lint and types, and then drives it in headless Chromium.
# With RAVEL_SCREENSHOTS=DIR it also saves a picture of each page, light and dark.
set -euo pipefail
RAVEL=$(realpath "${1:?usage: check.sh PATH_OF_RAVEL}")
export RAVEL
cd "$(dirname "${BASH_SOURCE[0]}")/../.."

tools=tests/page/node_modules
[[ $tools/.package-lock.json -nt tests/page/package-lock.json ]] || npm ci --prefix tests/page --no-audit --no-fund
$tools/.bin/prettier --check --print-width 120 cli/page/*.{js,css} tests/page/*.js
$tools/.bin/eslint --config tests/page/eslint.config.js --max-warnings 0 cli/page tests/page/*.js
$tools/.bin/tsc --project tests/page
node --test --test-concurrency=1 --test-reporter=spec tests/page/*.test.js
