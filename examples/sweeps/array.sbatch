#!/bin/bash
# One shard of a sweep for each task of a Slurm job array, and then the table:
#
#   job=$(sbatch --parsable array.sbatch budgets.yaml)
#   sbatch --dependency=afterany:$job --wrap 'wattloom sweep budgets.yaml --merge -o budgets.csv'
#
# If a task is cut off, submit the array again: it runs only what is missing.
#
#SBATCH --job-name=wattloom
#SBATCH --array=1-8
#SBATCH --cpus-per-task=4
#SBATCH --mem-per-cpu=1G
#SBATCH --time=01:00:00

# The array has to count from 1, with no gaps.
exec wattloom sweep "$1" \
  --shard "$SLURM_ARRAY_TASK_ID/$SLURM_ARRAY_TASK_COUNT" \
  --workers "$SLURM_CPUS_PER_TASK"
