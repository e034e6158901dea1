package bayes

import (
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"time"

	"github.com/gofrs/flock"

	"github.com/dsgebook/dsgebook/engine/atomicfile"
)

// algorithmVersion is part of every cache key. It changes when the same seed gives other results.
const algorithmVersion = 2

// A Runner holds what searches and samplers share. Its zero value works locally and keeps nothing.
type Runner struct {
	Seed       uint64
	CacheDir   string         // for results and checkpoints; "" keeps nothing
	Progress   func(Progress) // may be nil; it is never called twice at once
	Executor   Executor       // nil for local goroutines
	Checkpoint time.Duration  // the time between checkpoints; 0 means five seconds
}

// stream returns the random numbers for one purpose, which the words name.
func stream(seed uint64, words ...any) *rand.PCG {
	source := rand.NewChaCha8(sha256.Sum256(fmt.Appendln(nil, seed, words)))
	return rand.NewPCG(source.Uint64(), source.Uint64())
}

// fingerprint hashes values that hold no pointers. Numbers are printed exactly.
func fingerprint(values ...any) string {
	sum := sha256.Sum256(fmt.Appendln(nil, values...))
	return fmt.Sprintf("%x", sum[:16])
}

func (p *Problem) fingerprint() string {
	return fingerprint(algorithmVersion, p.Key, each(p.Parameters, func(q Parameter) string {
		return fmt.Sprintf("%q %v %v %v %v", q.Name, q.Prior, q.Lower, q.Upper, q.Start)
	}))
}

// A work is one search or one sampling under way.
type work struct {
	Runner
	problem *Problem
	pool    *pool
	meter   *meter
	dir     string // for checkpoints; "" if there are none
	rounds  int
}

// cached returns the stored result for some options, or computes and stores it. While it computes, it
// holds a lock, so a second process waits and then finds the result.
func (r Runner) cached(ctx context.Context, p *Problem, title, options string, compute func(*work) (*Posterior, error)) (*Posterior, error) {
	r.Checkpoint = cmp.Or(r.Checkpoint, 5*time.Second)
	w := &work{Runner: r, problem: p, pool: &pool{problem: p}, meter: newMeter(title, r.Progress)}
	defer w.meter.stop()
	if r.CacheDir == "" || p.Key == "" {
		if r.Executor != nil {
			return nil, errors.New("a cluster needs the cache, in a folder that its nodes share; turn the cache on")
		}
		return compute(w)
	}
	base, err := filepath.Abs(filepath.Join(r.CacheDir, fingerprint(p.fingerprint(), r.Seed, options)))
	if err != nil {
		return nil, err
	}
	path := base + ".estimate"
	if result := w.stored(path); result != nil {
		return result, nil
	}
	unlock, err := w.lock(ctx, base+".lock")
	if err != nil {
		return nil, err
	}
	defer unlock()
	if result := w.stored(path); result != nil {
		return result, nil
	}
	w.dir = base + ".work"
	result, err := compute(w)
	if err != nil {
		return nil, err
	}
	if err := atomicfile.Write(path, Save(result)); err != nil {
		return nil, err
	}
	_ = os.RemoveAll(w.dir) // what stays behind only takes room
	return result, nil
}

// stored returns nil unless the file holds a result.
func (w *work) stored(path string) *Posterior {
	var s storedEstimate
	if !w.read(path, "estimate", &s) || s.expand() != nil {
		return nil
	}
	return &s.Posterior
}

// read reports whether a file could be read into a value. It tells the user of a damaged one.
func (w *work) read(path, kind string, value any) bool {
	err := readSealed(path, kind, value)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		w.meter.announce(err.Error() + "; computing it again")
	}
	return err == nil
}

func readSealed(path, kind string, value any) error {
	data, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	if err := unseal(kind, data, value); err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return nil
}

// lock goes on without a lock where the file system has none. Two runs then write the same files.
func (w *work) lock(ctx context.Context, path string) (unlock func(), err error) {
	if err := makeFolder(filepath.Dir(path)); err != nil {
		return nil, err
	}
	lock := flock.New(path, flock.SetPermissions(0o666))
	if locked, err := lock.TryLock(); !locked && err == nil {
		w.meter.announce("waiting for another run of the same estimation")
		_, _ = lock.TryLockContext(ctx, 100*time.Millisecond)
	}
	unlock = func() { _ = lock.Close() }
	if ctx.Err() != nil {
		unlock()
	}
	return unlock, ctx.Err()
}

func makeFolder(path string) error {
	if err := os.MkdirAll(path, 0o777); err != nil {
		return fmt.Errorf("cannot make a folder for the cache: %w; choose another", err)
	}
	return nil
}
