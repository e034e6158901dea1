package bayes

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"syscall"
	"time"

	"github.com/dsgebook/dsgebook/engine/atomicfile"
)

// An Executor has other processes call RunTask.
type Executor interface {
	// Execute returns when all tasks of the batch are finished, or cannot be. When the context ends,
	// it stops them.
	Execute(ctx context.Context, b Batch) error
}

// A Batch is a round of tasks in a shared folder.
type Batch struct {
	Dir    string // the argument for RunTask; it is the same when a later run takes up the work
	Common string // a folder that lasts through all rounds of the work
	Tasks  int

	Status func(index int) Status // reads how far a task is, and shows it to the user
	Note   func(text string)      // adds to the progress shown, until it is called with ""
}

// An order tells another process which problem the tasks of a folder belong to.
type order struct {
	Spec        []byte
	Fingerprint string
	Checkpoint  time.Duration
}

// delegate has the executor finish the tasks. It tries once more if a finished one cannot be read.
func (w *work) delegate(ctx context.Context, dir string, tasks []task) error {
	status := func(i int) (s Status) {
		if readSealed(taskFile(dir, i, "status"), "status", &s) == nil {
			w.meter.set(i, s)
		}
		return s
	}
	for attempt := 0; slices.ContainsFunc(tasks, func(t task) bool { return !t.machine().status().Finished }); attempt++ {
		if attempt == 3 {
			return fmt.Errorf("the cluster finished its tasks, but their results are not in %s; check that all nodes share this folder", dir)
		}
		if err := w.publish(dir, tasks); err != nil {
			return err
		}
		err := w.Executor.Execute(ctx, Batch{dir, w.dir, len(tasks), status, w.meter.remark})
		w.meter.remark("")
		if err != nil {
			return err
		}
		w.restore(dir, tasks)
	}
	return ctx.Err()
}

// publish writes what RunTask needs. It leaves the checkpoints alone, since tasks may be running.
func (w *work) publish(dir string, tasks []task) error {
	for i, t := range tasks {
		if err := errors.Join(t.store(taskFile(dir, i, "start")), writeStatus(dir, i, t.machine().status())); err != nil {
			return err
		}
	}
	return atomicfile.Write(filepath.Join(dir, "order"), seal("order", order{w.problem.Spec, w.problem.fingerprint(), w.Checkpoint}))
}

func writeStatus(dir string, index int, s Status) error {
	return atomicfile.Write(taskFile(dir, index, "status"), seal("status", s))
}

// RunTask finishes one task of a batch, from its checkpoint if there is one. The function rebuilds the
// problem from its Spec. On SIGTERM or an interrupt, RunTask writes a checkpoint and returns an error.
func RunTask(dir string, index int, rebuild func(spec []byte) (*Problem, error)) error {
	ctx, stop := signal.NotifyContext(context.Background(), syscall.SIGTERM, os.Interrupt)
	defer stop()
	var o order
	if err := readSealed(filepath.Join(dir, "order"), "order", &o); err != nil {
		return fmt.Errorf("%w; the cache must be in a folder that all nodes share", err)
	}
	p, err := rebuild(o.Spec)
	if err != nil {
		return err
	}
	if p.fingerprint() != o.Fingerprint {
		return errors.New("the model, its data or the program have changed since the task was submitted; render again")
	}
	t, err := latestTask(dir, index)
	if err != nil {
		return err
	}
	var reported time.Time
	err = t.run(ctx, &pool{problem: p}, taskFile(dir, index, "task"), o.Checkpoint, func(s Status) {
		if !s.Finished && time.Since(reported) > min(o.Checkpoint, 2*time.Second) {
			_ = writeStatus(dir, index, s) // the next checkpoint reports a failure
			reported = time.Now()
		}
	})
	if err != nil {
		return err
	}
	return writeStatus(dir, index, t.machine().status())
}

func latestTask(dir string, index int) (t task, err error) {
	if readSealed(taskFile(dir, index, "task"), "task", &t) != nil {
		t = task{}
		err = readSealed(taskFile(dir, index, "start"), "task", &t)
	}
	return t, err
}
