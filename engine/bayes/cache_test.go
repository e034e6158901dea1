package bayes

import (
	"bytes"
	"context"
	"crypto/sha256"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/dsgebook/dsgebook/engine/parallel"
)

// A trial is an estimation that counts its evaluations.
type trial struct {
	Runner
	Sampling
	key         string
	evaluations *atomic.Int64
	after       func(evaluations int64)
}

func newTrial(dir, method string) trial {
	s := Sampling{Method: method, Draws: 3000, Particles: 200, RHat: 1.005, Keep: 500}
	if method == "slice" {
		s.Draws, s.RHat = 300, 0
	}
	return trial{Runner{CacheDir: dir}, s, "key", new(atomic.Int64), func(int64) {}}
}

func (r trial) run(ctx context.Context) ([]byte, error) {
	r.evaluations.Store(0)
	p := conjugate().Problem
	likelihood := p.NewLikelihood()
	p = problemOf(func(x []float64) float64 { r.after(r.evaluations.Add(1)); return likelihood(x) }, p.Parameters...)
	p.Key = r.key
	mode, err := r.FindMode(ctx, p, Search{Method: "cmaes", Starts: 2})
	if err != nil {
		return nil, err
	}
	result, err := r.Sample(ctx, p, mode, r.Sampling)
	if err != nil {
		return nil, err
	}
	return Save(result), nil
}

// TestMain also serves as a run that kills itself after some evaluations.
func TestMain(m *testing.M) {
	if len(os.Args) != 5 || os.Args[1] != "doomed" {
		os.Exit(m.Run())
	}
	r, limit := newTrial(os.Args[2], os.Args[3]), must(strconv.ParseInt(os.Args[4], 10, 64))
	r.Checkpoint = time.Nanosecond
	r.after = func(evaluations int64) {
		if evaluations == limit {
			_ = must(os.FindProcess(os.Getpid())).Kill()
		}
	}
	must(r.run(context.Background()))
}

func TestAKilledRunResumesToTheSameDraws(t *testing.T) {
	for _, method := range []string{"metropolis", "slice", "smc"} {
		r := newTrial("", method)
		unbroken := must(r.run(t.Context()))
		total := r.evaluations.Load()
		r.CacheDir = t.TempDir()
		for _, limit := range []int64{1500, total / 2} {
			if exec.CommandContext(t.Context(), os.Args[0], "doomed", r.CacheDir, method, strconv.FormatInt(limit, 10)).Run() == nil {
				t.Fatalf("%s: the run was not killed", method)
			}
		}
		if resumed := must(r.run(t.Context())); !bytes.Equal(resumed, unbroken) || r.evaluations.Load() >= total {
			t.Errorf("%s: the results differ, or it took %d of the %d evaluations", method, r.evaluations.Load(), total)
		}
	}
}

// interrupt stops a run after some evaluations, and returns how many it made.
func (r trial) interrupt(t *testing.T, limit int64) int64 {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	r.after = func(evaluations int64) {
		if evaluations == limit {
			cancel()
		}
	}
	if _, err := r.run(ctx); err != nil && !errors.Is(err, context.Canceled) {
		t.Fatal(err)
	}
	return r.evaluations.Load()
}

func TestInterruptsLoseNothing(t *testing.T) {
	for _, method := range []string{"metropolis", "slice", "smc"} {
		r := newTrial("", method)
		unbroken := must(r.run(t.Context()))
		total, made := r.evaluations.Load(), int64(0)
		r.CacheDir = t.TempDir()
		for range 8 {
			made += r.interrupt(t, total/10)
		}
		if resumed := must(r.run(t.Context())); !bytes.Equal(resumed, unbroken) || made+r.evaluations.Load() > total+200 {
			t.Errorf("%s: the results differ, or it took %d evaluations for %d", method, made+r.evaluations.Load(), total)
		}
	}
}

func TestOnlyAChangeEstimatesAgain(t *testing.T) {
	r := newTrial(t.TempDir(), "metropolis")
	if first := must(r.run(t.Context())); !bytes.Equal(first, must(r.run(t.Context()))) || r.evaluations.Load() > 0 {
		t.Error("the second run did not take the first one's results")
	}
	if left := must(filepath.Glob(filepath.Join(r.CacheDir, "*.work"))); len(left) > 0 {
		t.Errorf("checkpoints are left in %v", left)
	}
	for what, change := range map[string]func(*trial){
		"seed": func(r *trial) { r.Seed++ }, "key": func(r *trial) { r.key += "!" }, "option": func(r *trial) { r.Draws++ },
	} {
		changed := r
		if change(&changed); must(changed.run(t.Context())) == nil || r.evaluations.Load() == 0 {
			t.Errorf("another %s took the cached result", what)
		}
	}
	if a, b := problemOf(nil, withPrior("a", "gamma", 1, 1)), problemOf(nil, withPrior("a", "gamma", 1, 1+1e-15)); a.fingerprint() == b.fingerprint() {
		t.Error("the key ignores the priors")
	}
}

func TestTwoRunsAtOnceShareTheWork(t *testing.T) {
	alone, dir := newTrial("", "metropolis"), t.TempDir()
	want := must(alone.run(t.Context()))
	counts := parallel.Map(2, func(int) int64 {
		r := newTrial(dir, "metropolis")
		if !bytes.Equal(must(r.run(t.Context())), want) {
			t.Error("the results differ")
		}
		return r.evaluations.Load()
	})
	if counts[0]+counts[1] != alone.evaluations.Load() {
		t.Errorf("the runs made %v evaluations, and one alone %d", counts, alone.evaluations.Load())
	}
}

func TestDamagedFilesAreReportedAndComputedAgain(t *testing.T) {
	want, r := must(newTrial("", "metropolis").run(t.Context())), newTrial(t.TempDir(), "metropolis")
	r.interrupt(t, 5000)
	paths := append(must(filepath.Glob(r.CacheDir+"/*.estimate")), must(filepath.Glob(r.CacheDir+"/*/*/0.task"))...)
	for _, path := range paths {
		data := must(os.ReadFile(path))
		data[len(data)/2] ^= 1
		must(0, os.WriteFile(path, data, 0o600))
	}
	var messages []string
	r.Progress = func(p Progress) {
		if p.Message {
			messages = append(messages, p.Note)
		}
	}
	if !bytes.Equal(must(r.run(t.Context())), want) || len(paths) < 2 || len(messages) != len(paths) {
		t.Errorf("the results differ, or %d damaged files gave the messages %q", len(paths), messages)
	}
	wantText(t, strings.Join(messages, "\n"), paths[0], "damaged")
}

func TestLoadNoticesEveryDamage(t *testing.T) {
	data := Save(autoregressive(0, 5, nil))
	for k := range data {
		changed := slices.Clone(data)
		changed[k] ^= 4
		for _, damaged := range [][]byte{changed, data[:k]} {
			if _, err := Load(damaged); !errors.Is(err, ErrDamaged) {
				t.Fatalf("damage at byte %d gives: %v", k, err)
			}
		}
	}
	later := bytes.Replace(data[:len(data)-sha256.Size], []byte("estimate 1"), []byte("estimate 9"), 1)
	sum := sha256.Sum256(later)
	_, err := Load(append(later, sum[:]...))
	wantText(t, err.Error(), "has format 9")
}
