package main

import (
	"strconv"

	"github.com/spf13/cobra"

	"github.com/dsgebook/dsgebook/engine/bayes"
	"github.com/dsgebook/dsgebook/engine/estimate"
	"github.com/dsgebook/dsgebook/engine/slurm"
)

// clusterFlags say where estimations run.
type clusterFlags struct {
	executor string
	slurm    slurm.Executor
}

func (f *clusterFlags) addTo(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.executor, "executor", "local", "run chains and searches here or on a cluster: `local` or slurm")
	cmd.Flags().StringVar(&f.slurm.Partition, "partition", "", "with slurm: the `NAME` of the partition")
	cmd.Flags().StringVar(&f.slurm.Time, "time", "", "with slurm: the `LIMIT` for each job, such as 90 (minutes) or 2:00:00")
	cmd.Flags().StringVar(&f.slurm.Memory, "memory", "", "with slurm: the `SIZE` for each job, such as 4G")
	cmd.Flags().IntVar(&f.slurm.CPUs, "cpus", 0, "with slurm: the `NUMBER` of processors for each job")
	cmd.Flags().StringArrayVar(&f.slurm.Options, "sbatch", nil, "with slurm: another `OPTION` for sbatch, as in --sbatch=--account=research; may be repeated")
}

// cluster returns the chosen cluster, or nil to run locally.
func (f *clusterFlags) cluster() (*slurm.Executor, error) {
	switch s := f.slurm; {
	case f.executor == "slurm" && s.CPUs < 0:
		return nil, wrongf("--cpus must be positive")
	case f.executor == "slurm":
		return &s, slurm.Check()
	case f.executor != "local":
		return nil, wrongf("there is no executor %q; choose local or slurm", f.executor)
	case s.Partition+s.Time+s.Memory != "" || s.CPUs != 0 || len(s.Options) > 0:
		return nil, wrongf("--partition, --time, --memory, --cpus and --sbatch need --executor slurm; --timeout limits a local run")
	}
	return nil, nil
}

// taskCommand is what a cluster's job runs.
func taskCommand() *cobra.Command {
	return &cobra.Command{
		Use:    slurm.Subcommand + " FOLDER INDEX",
		Hidden: true,
		Args:   cobra.ExactArgs(2),
		RunE: action(func(_ *cobra.Command, args []string) error {
			index, err := strconv.Atoi(args[1])
			if err != nil {
				return wrongf("the task's index is %q, and not a number", args[1])
			}
			return bayes.RunTask(args[0], index, estimate.Rebuild)
		}),
	}
}
