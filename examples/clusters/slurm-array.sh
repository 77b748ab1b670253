#!/usr/bin/env bash
# Shares a run out between the jobs of a Slurm array, and merges their histograms.
# Usage: slurm-array.sh CARD JOBS EVENTS_PER_JOB [SBATCH OPTION]...   in a folder that all nodes see.
set -euo pipefail
card=$(printf %q "$1") jobs=$2 events=$(printf %.0f "$3")
shift 3
run="squall run $card integration.cache=cache"

# One job integrates, and the others find that in the cache.
start=$(sbatch --parsable --job-name=squall-start "$@" --wrap "$run -n 0")
parts=$(sbatch --parsable --job-name=squall --dependency="afterok:${start%%;*}" \
  --array="0-$((jobs - 1))" "$@" \
  --wrap "$run --first \$((SLURM_ARRAY_TASK_ID * $events)) -n $events -o part-\$SLURM_ARRAY_TASK_ID.yoda")
# A job that reaches its time limit still writes what it has.
sbatch --job-name=squall-merge --dependency="afterany:${parts%%;*}" "$@" \
  --wrap "squall merge part-*.yoda -o all.yoda"
