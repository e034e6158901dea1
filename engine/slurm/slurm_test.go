package slurm

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/dsgebook/dsgebook/engine/bayes"
)

// TestMain lets the test binary stand in for the program: as a job, and as a run that can be killed.
func TestMain(m *testing.M) {
	var err error
	switch {
	case len(os.Args) == 4 && os.Args[1] == Subcommand:
		index, _ := strconv.Atoi(os.Args[3])
		err = bayes.RunTask(os.Args[2], index, rebuild)
	case len(os.Args) == 3 && os.Args[1] == "sample":
		_, err = setting{Dir: os.Args[2]}.sample(context.Background(), Executor{}, nil)
	default:
		os.Exit(m.Run())
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

// A setting is the specification of a problem. In a job, each evaluation adds a byte to the file
// "count" in its folder, and is slow while the file "slow" is there.
type setting struct {
	Dir    string
	Broken bool
}

func (s setting) problem(evaluated func()) *bayes.Problem {
	spec, _ := json.Marshal(s)
	return &bayes.Problem{
		Parameters: []bayes.Parameter{{Name: "a", Lower: -5, Upper: 5, Start: 1}, {Name: "b", Lower: 0, Upper: 9, Start: 2}},
		Key:        "bent", Spec: spec,
		NewLikelihood: func() func([]float64) float64 {
			return func(x []float64) float64 {
				evaluated()
				return -math.Hypot(x[0]-1, 2*(x[1]-x[0]*x[0]))
			}
		},
	}
}

func rebuild(spec []byte) (*bayes.Problem, error) {
	var s setting
	if err := json.Unmarshal(spec, &s); err != nil || s.Broken {
		return nil, errors.New("the data file is gone")
	}
	count, err := os.OpenFile(filepath.Join(s.Dir, "count"), os.O_APPEND|os.O_CREATE|os.O_WRONLY, 0o600)
	return s.problem(func() {
		_, _ = count.WriteString(".")
		if _, err := os.Stat(filepath.Join(s.Dir, "slow")); err == nil {
			time.Sleep(2 * time.Millisecond)
		}
	}), err
}

// oneRound has no burn-in, so its chains are one job array.
var oneRound = bayes.Sampling{Chains: 2, Draws: 30000, Burn: -1, Keep: 300}

func (s setting) runner(e Executor, show func(bayes.Progress)) bayes.Runner {
	e.Poll = 200 * time.Millisecond
	return bayes.Runner{Seed: 7, CacheDir: filepath.Join(s.Dir, "a cache's 100%a"), Executor: e, Progress: show, Checkpoint: 20 * time.Millisecond}
}

func (s setting) sample(ctx context.Context, e Executor, show func(bayes.Progress)) (*bayes.Posterior, error) {
	return s.runner(e, show).Sample(ctx, s.problem(func() {}), nil, oneRound)
}

func wantError(t *testing.T, err error, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if err == nil || !strings.Contains(err.Error(), part) {
			t.Errorf("the error should say %q, but it is: %v", part, err)
		}
	}
}

func TestWithoutSbatchTheMessageSaysSo(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	_, err := setting{Dir: t.TempDir()}.sample(t.Context(), Executor{}, nil)
	wantError(t, err, "sbatch is not on the PATH", "login node")
}

func TestAClusterNeedsTheCache(t *testing.T) {
	_, err := bayes.Runner{Executor: Executor{}}.Sample(t.Context(), setting{}.problem(func() {}), nil, oneRound)
	wantError(t, err, "needs the cache")
}
