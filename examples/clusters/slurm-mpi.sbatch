#!/usr/bin/env bash
# One run on several nodes: sbatch slurm-mpi.sbatch CARD EVENTS
#SBATCH --nodes=4
#SBATCH --ntasks-per-node=1
#SBATCH --exclusive
#SBATCH --time=02:00:00
mpirun --bind-to none squall run "$1" -n "$2" -o all.yoda
