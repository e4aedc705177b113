#!/usr/bin/env bash
# A job array with one solve per task: every file with seed 0, then every file with seed 1, and so on.
# The files come first, then --, then flags for 'qorral solve'. For two files and ten seeds:
#
#   sbatch --array=0-19 slurm/templates/array.sbatch a.mc b.mc -- --shots 1000 --device sherbrooke
#
# Tasks keep apart: each has vQPUs inside its own process, and its own run folder under QORRAL_OUT (by
# default qorral-JOBID). Submit again with the same QORRAL_OUT to continue the unfinished ones.
#
#SBATCH --job-name=qorral
#SBATCH --array=0-9
#SBATCH --ntasks=1
#SBATCH --cpus-per-task=2
#SBATCH --mem-per-cpu=1G
#SBATCH --time=01:00:00
#SBATCH --signal=B:TERM@60
#SBATCH --open-mode=append
set -euo pipefail

files=()
while (($#)) && [[ $1 != -- ]]; do
  files+=("$1")
  shift
done
if ((${#files[@]} == 0)); then
  echo "array.sbatch: give at least one file" >&2
  exit 2
fi

index=$((SLURM_ARRAY_TASK_ID % ${#files[@]}))
seed=$((SLURM_ARRAY_TASK_ID / ${#files[@]}))
out=${QORRAL_OUT:-qorral-$SLURM_ARRAY_JOB_ID}/$index-$(basename "${files[index]}")-seed$seed

exec "${QORRAL:-qorral}" solve "${files[index]}" "${@:2}" --seed "$seed" --out "$out" --resume
