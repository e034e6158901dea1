package bayes

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"sync"
	"time"

	"github.com/dsgebook/dsgebook/engine/atomicfile"
	"github.com/dsgebook/dsgebook/engine/parallel"
)

// A task holds one kind of state, in a form that can be stored.
type task struct {
	Climb      *climb
	Chain      *walker
	Population *population
}

// A machine advances in short steps. Between them, its exported fields are all of its state.
type machine interface {
	step(*pool)
	status() Status
}

// Status tells how far a task is.
type Status struct {
	Done     int // never falls
	Finished bool
	Height   float64 // the log posterior that a search has reached
}

func (t task) machine() machine {
	switch {
	case t.Climb != nil:
		return t.Climb
	case t.Chain != nil:
		return t.Chain
	}
	return t.Population
}

// run steps until the task is finished or the context ends. It stores the task at a path, unless that
// is "": from time to time, and when it stops.
func (t task) run(ctx context.Context, p *pool, path string, interval time.Duration, report func(Status)) error {
	m, due := t.machine(), time.Now().Add(interval)
	if m.status().Finished {
		return nil
	}
	for !m.status().Finished && ctx.Err() == nil {
		m.step(p)
		report(m.status())
		if now := time.Now(); now.After(due) {
			if err := t.store(path); err != nil {
				return err
			}
			due = now.Add(max(interval, 50*time.Since(now))) // a slow disk costs at most 2%
		}
	}
	if err := t.store(path); err != nil {
		return err
	}
	return ctx.Err()
}

func (t task) store(path string) error {
	if path == "" {
		return nil
	}
	return atomicfile.Write(path, seal("task", t))
}

func taskFile(dir string, index int, extension string) string {
	if dir == "" {
		return ""
	}
	return filepath.Join(dir, fmt.Sprintf("%d.%s", index, extension))
}

// round replaces tasks by their finished states. Stored ones carry on from where they were.
func (w *work) round(ctx context.Context, tasks []task) error {
	dir := ""
	if w.rounds++; w.dir != "" {
		dir = filepath.Join(w.dir, fmt.Sprint("round-", w.rounds))
		if err := makeFolder(dir); err != nil {
			return err
		}
		w.restore(dir, tasks)
	}
	w.meter.begin(each(tasks, func(t task) Status { return t.machine().status() }))
	if w.Executor != nil {
		return w.delegate(ctx, dir, tasks)
	}
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	parallel.Map(len(tasks), func(i int) (err error) {
		err = errors.New("a task failed") // stays in a panic, which should stop the others too
		defer func() {
			if err != nil {
				cancel(err)
			}
		}()
		return tasks[i].run(ctx, w.pool, taskFile(dir, i, "task"), w.Checkpoint, func(s Status) { w.meter.set(i, s) })
	})
	return context.Cause(ctx)
}

func (w *work) restore(dir string, tasks []task) {
	for i := range tasks {
		if t := (task{}); w.read(taskFile(dir, i, "task"), "task", &t) {
			tasks[i] = t
		}
	}
}

// A pool lends targets, so that no likelihood is used by two goroutines at once.
type pool struct {
	problem *Problem
	mu      sync.Mutex
	idle    []*target
}

func (p *pool) take() *target {
	p.mu.Lock()
	defer p.mu.Unlock()
	if len(p.idle) == 0 {
		return newTarget(p.problem)
	}
	t := p.idle[len(p.idle)-1]
	p.idle = p.idle[:len(p.idle)-1]
	return t
}

func (p *pool) give(t *target) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.idle = append(p.idle, t)
}

// spread computes f(0) to f(n−1) in parallel.
func spread[T any](p *pool, n int, f func(t *target, i int) T) []T {
	return parallel.Map(n, func(i int) T {
		t := p.take()
		defer p.give(t)
		return f(t, i)
	})
}

func (p *pool) at(u []float64) height {
	t := p.take()
	defer p.give(t)
	return t.at(u)
}

func (p *pool) atValues(theta []float64) height {
	t := p.take()
	defer p.give(t)
	return t.atValues(theta)
}
