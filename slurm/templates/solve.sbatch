#!/usr/bin/env bash
# One job for a coordinator and its vQPUs. The arguments go to 'qorral solve':
#
#   sbatch slurm/templates/solve.sbatch graph.mc --shots 1000 --runs 50
#
# One task is the coordinator, and each of the others a vQPU. Flags for the vQPUs go in QORRAL_RAISE,
# such as "--device sherbrooke". The run folder is QORRAL_OUT, by default qorral-JOBID. A minute before
# the time limit the run checkpoints; submit again with the same QORRAL_OUT to continue it.
#
#SBATCH --job-name=qorral
#SBATCH --ntasks=4
#SBATCH --cpus-per-task=1
#SBATCH --mem-per-cpu=1G
#SBATCH --time=01:00:00
#SBATCH --signal=B:TERM@60
#SBATCH --open-mode=append
set -euo pipefail

qorral=${QORRAL:-qorral}
family=job-$SLURM_JOB_ID-${SLURM_RESTART_COUNT:-0}
read -ra raise_flags <<<"${QORRAL_RAISE:-}"

trap '"$qorral" drop "$family" >&2 || true' EXIT
"$qorral" raise -n $((SLURM_NTASKS - 1)) --family "$family" ${raise_flags[@]+"${raise_flags[@]}"} >&2

"$qorral" solve "$@" --family "$family" --out "${QORRAL_OUT:-qorral-$SLURM_JOB_ID}" --resume &
solver=$!
trap 'kill -TERM "$solver"; wait "$solver"' TERM
wait "$solver"
