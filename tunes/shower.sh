#!/usr/bin/env bash
# Fits a shower's tune in three steps, each on top of the last, and writes data/tune_MODEL.txt.
# Usage: shower.sh MODEL [OPTION of python/tune]...
set -euo pipefail
cd "$(dirname "$0")/.."
model=${1:?name a shower}
options=("${@:2}" --set "shower.model=$model")
scratch=$(mktemp -d)
trap 'rm -r "$scratch"' EXIT

# The response at LEP is taken as linear, so each model needs ranges about its own optimum.
case $model in
  angular) cutoff=0.78 alpha_s=0.111,0.118 a=0.6,0.96 sigma=0.305,0.365 bowler=0.85,1.2 ;;
  virtuality) cutoff=0.78 alpha_s=0.12,0.128 a=0.4,0.76 sigma=0.275,0.335 bowler=0.72,1.05 ;;
  nll) cutoff=0.7 alpha_s=0.111,0.117 a=0.64,0.94 sigma=0.32,0.37 bowler=0.85,1.1 ;;
  *) cutoff=0.9 alpha_s=0.12,0.132 a=0.38,0.72 sigma=0.27,0.32 bowler=0.72,1.02 ;;
esac

fit() {
  python/tune "tunes/$1.toml" -o "$scratch/step.yaml" "${options[@]}" "${@:2}"
  grep '^[a-z].* # ' "$scratch/step.yaml" | tee -a "$scratch/fitted" >"$scratch/new"
  while read -r key value _; do options+=(--set "${key%:}=$value"); done <"$scratch/new"
}

options+=(--set "shower.cutoff.final=$cutoff")
fit shower_final_state --range "shower.alpha_s.final=$alpha_s" --range "hadronization.string.a=$a" \
  --range "hadronization.string.sigma=$sigma" --range "hadronization.string.bowler_b=$bowler"
fit initial_state --range shower.screening=1,3.5
fit shower_underlying_event
{
  echo "# From tunes/shower.sh $model."
  echo "shower.cutoff.final: $cutoff"
  cat "$scratch/fitted"
} >"data/tune_$model.txt"
