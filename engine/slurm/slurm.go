// Package slurm runs the tasks of an estimation as job arrays on a Slurm cluster.
//
// The program is copied into the shared folder, and each element of an array runs it on one task. A
// batch's jobs are found again by their name, which follows from its folder. So a later run takes up
// jobs that are still there, and nothing has to be recorded when they are submitted. A task that has
// left the queue unfinished is submitted again, and carries on from its checkpoint.
package slurm

import (
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/dsgebook/dsgebook/engine/bayes"
)

// Subcommand is the hidden command that a job runs: PROGRAM run-task DIR INDEX. It calls bayes.RunTask.
const Subcommand = "run-task"

// An Executor submits tasks with sbatch. What is left empty is the cluster's default.
type Executor struct {
	Partition string
	Time      string   // the limit for each job, as in 90 (minutes) or 2:00:00; a task that reaches it resumes in a new job
	Memory    string   // for each job, as in 4G
	CPUs      int      // for each job; searches and populations use several, and a chain uses one
	Options   []string // more for sbatch, such as --account=research

	Poll time.Duration // the longest time between two looks at the queue; 0 means ten seconds
}

// mostFailures is how often in a row a task may end without progress.
const mostFailures = 3

// Check returns an error unless Slurm's commands are there.
func Check() error {
	for _, name := range []string{"sbatch", "squeue", "scancel"} {
		if _, err := exec.LookPath(name); err != nil {
			return fmt.Errorf("cannot use Slurm: %s is not on the PATH; run this on a login node of the cluster, or leave out --executor slurm", name)
		}
	}
	return nil
}

// An array looks after the jobs of one batch.
type array struct {
	Executor
	bayes.Batch
	name     string
	attempts map[int]attempt
}

// An attempt is the last submission of a task.
type attempt struct{ done, failures int }

// Execute returns when the tasks are finished. If they cannot be, or the context ends, it cancels their
// jobs. If only the queue cannot be read, they stay for a later run to take up.
func (e Executor) Execute(ctx context.Context, b bayes.Batch) error {
	if err := Check(); err != nil {
		return err
	}
	a := &array{e, b, jobName(b.Dir), map[int]attempt{}}
	err := a.watch(ctx)
	if ctx.Err() != nil {
		err = ctx.Err()
	}
	if err == nil || errors.Is(err, errNoQueue) {
		return err
	}
	if cancelErr := a.cancel(ctx); cancelErr != nil {
		return fmt.Errorf("%w; its jobs may still run, so call scancel --name %s (%w)", err, a.name, cancelErr)
	}
	return err
}

func jobName(dir string) string {
	if resolved, err := filepath.EvalSymlinks(dir); err == nil {
		dir = resolved
	}
	sum := sha256.Sum256([]byte(dir))
	return fmt.Sprintf("dsgebook-%x", sum[:6])
}

// watch reads the tasks' progress often, and asks the controller less and less often.
func (a *array) watch(ctx context.Context) error {
	const patience = 10 * time.Minute // with a controller that has stopped answering
	longest := cmp.Or(a.Poll, 10*time.Second)
	var answered, due time.Time
	for pause := min(time.Second, longest); len(a.unfinished()) > 0; {
		if time.Now().After(due) {
			if err := a.tend(ctx); err == nil {
				answered = time.Now()
			} else if !errors.Is(err, errNoQueue) || time.Since(answered) > patience {
				return err
			} else {
				a.Note("Slurm does not answer")
			}
			due, pause = time.Now().Add(pause), min(2*pause, longest)
		}
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(min(250*time.Millisecond, longest)):
		}
	}
	return nil
}

func (a *array) unfinished() (tasks []int) {
	for i := range a.Tasks {
		if !a.Status(i).Finished {
			tasks = append(tasks, i)
		}
	}
	return tasks
}

// tend submits the tasks that are neither finished nor queued. It reads the queue first, since a task
// may finish and leave it at any moment.
func (a *array) tend(ctx context.Context) error {
	jobs, err := a.queue(ctx)
	if err != nil {
		return err
	}
	a.Note(describe(jobs))
	missing := slices.DeleteFunc(a.unfinished(), func(i int) bool {
		return slices.ContainsFunc(jobs, func(j job) bool { return j.task == i })
	})
	for _, i := range missing {
		next := attempt{done: a.Status(i).Done}
		if last, tried := a.attempts[i]; tried && next.done <= last.done {
			next.failures = last.failures + 1
		}
		if a.attempts[i] = next; next.failures == mostFailures {
			return a.failure(i)
		}
	}
	if len(missing) == 0 {
		return nil
	}
	return a.submit(ctx, missing)
}

// failure quotes the end of a task's log.
func (a *array) failure(task int) error {
	path := filepath.Join(a.Dir, fmt.Sprint(task, ".log"))
	what := fmt.Sprintf("task %d ended %d times on the cluster without progress", task, mostFailures)
	log, _ := os.ReadFile(path)
	lines := slices.Compact(strings.Split(strings.TrimSpace(string(log)), "\n"))
	if lines[0] == "" {
		return fmt.Errorf("%s, and wrote nothing to %s; check that the nodes share this folder, and that nobody cancels the jobs", what, path)
	}
	return fmt.Errorf("%s; if it ran out of time or memory, allow more. %s ends:\n  %s", what, path, strings.Join(lines[max(len(lines)-8, 0):], "\n  "))
}
