#!/usr/bin/env bash
# Checks format, lint and types of the given files, or of every file in git.
# Usage: lint.sh [FILE]...   clang-tidy reads how files are compiled from $BUILD (default: build).
set -euo pipefail
cd "$(dirname "$0")/.."
PATH=$PATH:${SQUALL_TOOLS:-$HOME/.cache/squall-tools}/bin

if [ $# -gt 0 ]; then files=$(printf '%s\n' "$@"); else files=$(git ls-files); fi
matching() { grep -E "$1" <<<"$files" || true; }

matching '\.(c|h|cc)$' | xargs -r clang-format --dry-run --Werror
# The analyzer's budget for each function. Its own default, 225000, takes four times as long.
# Each file gets its own process, since clang-tidy 14 carries state over and then reports false leaks.
budget=(-Xclang -analyzer-config -Xclang "max-nodes=${ANALYZER_NODES:-30000}")
matching '\.c$' |
  xargs -r -n 1 -P "$(nproc)" clang-tidy --quiet -p "${BUILD:-build}" "${budget[@]/#/--extra-arg=}" 2>&1 |
  { grep -v 'warnings\? generated\.$' || true; }
matching '\.py$' | xargs -r ruff check --quiet
matching '\.py$' | xargs -r ruff format --check --quiet
# A program of bench/ may have the name of one of validation/, which mypy cannot take in one run.
matching '\.py$' | { grep -vE '^(tests|bench)/' || true; } | xargs -r mypy --no-error-summary
matching '^bench/.*\.py$' | xargs -r mypy --no-error-summary
