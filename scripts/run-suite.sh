#!/usr/bin/env bash
# Runs the programs of validation/ or bench/: each NAME.py and NAME.c directly in the folder.
# Usage: run-suite.sh FOLDER [NAME]...   Fails if any of them does, after running them all.
set -uo pipefail
cd "$(dirname "$0")/.."
folder=$1
shift
build=$(cd "${BUILD:-build}" && pwd)
export SQUALL_BUILD=$build PYTHONPATH=$PWD/validation

failed=()
for file in "$folder"/*.c "$folder"/*.py; do
  name=$(basename "${file%.*}")
  [ -f "$file" ] && { [ $# = 0 ] || [[ " $* " == *" $name "* ]]; } || continue
  echo "== $folder: $name"
  case $file in
    *.c) cmake --build "$build" --target "${folder}_$name" >/dev/null && "$build/${folder}_$name" ;;
    *.py) python3 "$file" ;;
  esac || failed+=("$name")
done
[ ${#failed[@]} = 0 ] || { echo "Failed: ${failed[*]}" >&2; exit 1; }
