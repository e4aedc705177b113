#!/usr/bin/env bash
# A study as a job array, with one shard of its cells per task. The arguments are those of 'qorral study':
#
#   sbatch --array=0-15 slurm/templates/study.sbatch benchmark *.mc --runs 50 --out maxcut
#   qorral report maxcut
#
# Submit again, with any number of tasks, to run the cells that are left.
#
#SBATCH --job-name=qorral-study
#SBATCH --array=0-3
#SBATCH --ntasks=1
#SBATCH --cpus-per-task=2
#SBATCH --mem-per-cpu=1G
#SBATCH --time=01:00:00
#SBATCH --open-mode=append
set -euo pipefail

if ((SLURM_ARRAY_TASK_MAX - SLURM_ARRAY_TASK_MIN + 1 != SLURM_ARRAY_TASK_COUNT)); then
  echo "study.sbatch: --array must be one range without gaps, such as 0-15" >&2
  exit 2
fi

exec "${QORRAL:-qorral}" study "$@" --shard "$((SLURM_ARRAY_TASK_ID - SLURM_ARRAY_TASK_MIN))/$SLURM_ARRAY_TASK_COUNT"
