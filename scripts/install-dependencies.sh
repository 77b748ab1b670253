#!/usr/bin/env bash
# Installs what is missing for building and testing: with "build", only for building; with "lint",
# also the format and lint tools.
set -euo pipefail
missing=()
bare=() # installed without the packages that they recommend
program() { command -v "$1" >/dev/null || missing+=("$2"); }
library() { pkg-config --exists "$1" 2>/dev/null || missing+=("$2"); }

program cc gcc
program cmake cmake
program pkg-config pkg-config
program python3 python3
library yaml-0.1 libyaml-dev
library zlib zlib1g-dev
library libzstd libzstd-dev
library sleef libsleef-dev
pkg-config --exists hdf5 2>/dev/null || bare+=(libhdf5-dev)
library cmocka libcmocka-dev
if [ "${1:-}" != build ]; then
  program c++ g++
  command -v mpirun >/dev/null || bare+=(libopenmpi-dev openmpi-bin)
  command -v "${CHROMIUM:-chromium}" >/dev/null || bare+=(chromium fonts-liberation)
  # The tuner runs on Debian's Python if the one on the path has no SciPy.
  python3 -c 'import scipy' 2>/dev/null || /usr/bin/python3 -c 'import scipy' 2>/dev/null ||
    bare+=(python3-scipy)
fi
if [ "${1:-}" = lint ]; then
  program clang-format clang-format
  program clang-tidy clang-tidy
fi

if [ $((${#missing[@]} + ${#bare[@]})) -gt 0 ]; then
  if ! command -v apt-get >/dev/null; then
    echo "Install these with your package manager (Debian's names): ${missing[*]} ${bare[*]}" >&2
    exit 1
  fi
  as_root=()
  [ "$(id -u)" = 0 ] || as_root=(sudo)
  echo "Installing ${missing[*]} ${bare[*]}"
  "${as_root[@]}" apt-get update -qq
  install=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq)
  "${install[@]}" "${missing[@]}"
  "${install[@]}" --no-install-recommends "${bare[@]}"
fi

tools=${SQUALL_TOOLS:-$HOME/.cache/squall-tools}
if [ "${1:-}" = lint ] && ! (PATH=$PATH:$tools/bin && command -v ruff && command -v mypy) >/dev/null; then
  micromamba create -y -q -p "$tools" -c conda-forge ruff mypy
fi
