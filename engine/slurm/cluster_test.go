//go:build slurm

package slurm

import (
	"bytes"
	"context"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/dsgebook/dsgebook/engine/bayes"
)

// newSetting refuses any cluster but the one that .ci/slurm starts, since the tests cancel jobs.
func newSetting(t *testing.T) setting {
	t.Helper()
	if config, _ := os.ReadFile(os.Getenv("SLURM_CONF")); !bytes.Contains(config, []byte("ClusterName=dsgebook\n")) {
		t.Fatal("run this test under .ci/slurm")
	}
	s := setting{Dir: t.TempDir()}
	t.Cleanup(func() { await(t, "an empty queue", func() bool { return len(queued(t, "%i")) == 0 }) })
	return s
}

func check[T any](t *testing.T) func(T, error) T {
	return func(value T, err error) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

func command(t *testing.T, name string, args ...string) []string {
	t.Helper()
	return strings.Fields(check[string](t)(call(context.Background(), name, args...)))
}

func queued(t *testing.T, format string, options ...string) []string {
	t.Helper()
	return command(t, "squeue", append(options, "--array", "--noheader", "--format="+format)...)
}

func await(t *testing.T, what string, done func() bool) {
	t.Helper()
	for limit := time.Now().Add(3 * time.Minute); !done(); time.Sleep(100 * time.Millisecond) {
		if time.Now().After(limit) {
			t.Fatal("gave up waiting for " + what)
		}
	}
}

func (s setting) count() int {
	marks, _ := os.ReadFile(filepath.Join(s.Dir, "count"))
	return len(marks)
}

func (s setting) slowDown(t *testing.T) (speedUp func()) {
	path := filepath.Join(s.Dir, "slow")
	_ = check[*os.File](t)(os.Create(path)).Close()
	return func() { _ = os.Remove(path) }
}

// underWay waits until both jobs have run for a while, and returns their names.
func (s setting) underWay(t *testing.T) (jobs []string) {
	t.Helper()
	await(t, "two jobs", func() bool { jobs = queued(t, "%i", "--states=RUNNING"); return len(jobs) == 2 })
	from := s.count()
	await(t, "some draws", func() bool { return s.count() > from+3000 })
	return jobs
}

// inBackground starts sampling, and returns a function that waits for the outcome.
func (s setting) inBackground(ctx context.Context, e Executor, show func(bayes.Progress)) func() (*bayes.Posterior, error) {
	var result *bayes.Posterior
	done := make(chan error, 1)
	go func() {
		var err error
		result, err = s.sample(ctx, e, show)
		done <- err
	}()
	return func() (*bayes.Posterior, error) {
		err := <-done
		return result, err
	}
}

func same(t *testing.T, cluster, local *bayes.Posterior) {
	t.Helper()
	if local.Len() == 0 || !bytes.Equal(bayes.Save(cluster), bayes.Save(local)) {
		t.Error("the cluster's results differ from those of a local run")
	}
}

// finish requires the draws of a local run, for which the jobs repeated only a few evaluations.
func (s setting) finish(t *testing.T, wait func() (*bayes.Posterior, error), repeated int) {
	t.Helper()
	posterior := check[*bayes.Posterior](t)
	result := posterior(wait())
	same(t, result, posterior(bayes.Runner{Seed: 7}.Sample(t.Context(), s.problem(func() {}), nil, oneRound)))
	if extra := s.count() - result.Evaluations(); extra < 0 || extra > repeated {
		t.Errorf("the jobs made %d evaluations more than the chains have, want 0 to %d", extra, repeated)
	}
}

func TestSlurmGivesTheResultsOfALocalRun(t *testing.T) {
	s, posterior := newSetting(t), check[*bayes.Posterior](t)
	p, local, cluster := s.problem(func() {}), bayes.Runner{Seed: 7}, s.runner(Executor{CPUs: 2}, nil)
	search := bayes.Search{Method: "cmaes", Starts: 3}
	mode := check[*bayes.Mode](t)(cluster.FindMode(t.Context(), p, search))
	if s.count() == 0 {
		t.Error("the search did not run in jobs")
	}
	for _, sampling := range []bayes.Sampling{{Draws: 3000}, {Method: "smc", Particles: 400}} {
		localMode := check[*bayes.Mode](t)(local.FindMode(t.Context(), p, search))
		same(t, posterior(cluster.Sample(t.Context(), p, mode, sampling)), posterior(local.Sample(t.Context(), p, localMode, sampling)))
	}
}

func TestSlurmTakesOptionsShowsProgressAndCancels(t *testing.T) {
	s := newSetting(t)
	speedUp := s.slowDown(t)
	ctx, interrupt := context.WithCancel(t.Context())
	var shown atomic.Bool
	wait := s.inBackground(ctx, Executor{Partition: "short", Time: "17", Memory: "300M"}, func(p bayes.Progress) {
		if p.Done > 0 && p.Total == 60000 && p.Left > 0 {
			shown.Store(true)
		}
	})
	s.underWay(t)
	if got := queued(t, "%P,%l,%m"); !slices.Equal(got, []string{"short,17:00,300M", "short,17:00,300M"}) {
		t.Errorf("the jobs have the options %v", got)
	}
	await(t, "progress", shown.Load)
	interrupt()
	if _, err := wait(); !errors.Is(err, context.Canceled) {
		t.Errorf("an interrupted run gives %v", err)
	}
	if left := queued(t, "%i", "--states=RUNNING,PENDING"); len(left) > 0 {
		t.Errorf("the jobs %v were not cancelled", left)
	}
	speedUp()
	s.finish(t, s.inBackground(t.Context(), Executor{}, nil), 0)
}

func TestSlurmResumesKilledTasks(t *testing.T) {
	s := newSetting(t)
	speedUp := s.slowDown(t)
	wait := s.inBackground(t.Context(), Executor{}, nil)
	jobs := s.underWay(t)
	command(t, "scancel", append([]string{"--signal=KILL", "--full"}, jobs...)...)
	await(t, "the end of the jobs", func() bool { return !slices.Contains(queued(t, "%i"), jobs[0]) })
	speedUp()
	s.finish(t, wait, 2500)
}

func TestSlurmResumesPreemptedTasks(t *testing.T) {
	s := newSetting(t)
	speedUp := s.slowDown(t)
	var waited atomic.Bool
	wait := s.inBackground(t.Context(), Executor{}, func(p bayes.Progress) {
		if p.Done > 0 && strings.Contains(p.Note, "jobs waiting") {
			waited.Store(true)
		}
	})
	s.underWay(t)
	command(t, "sbatch", "--partition=urgent", "--cpus-per-task=4", "--output=/dev/null", "--wait", "--wrap=true")
	speedUp()
	s.finish(t, wait, 0)
	if !waited.Load() {
		t.Error("the progress never told of waiting jobs")
	}
}

func TestSlurmJobsAreTakenUpByALaterRun(t *testing.T) {
	s := newSetting(t)
	speedUp := s.slowDown(t)
	first := exec.CommandContext(t.Context(), os.Args[0], "sample", s.Dir)
	if err := first.Start(); err != nil {
		t.Fatal(err)
	}
	jobs := s.underWay(t)
	_ = first.Process.Kill()
	_ = first.Wait()
	wait := s.inBackground(t.Context(), Executor{}, nil)
	if now := s.underWay(t); len(queued(t, "%i")) != 2 || !slices.Contains(now, jobs[0]) || !slices.Contains(now, jobs[1]) {
		t.Errorf("the jobs were %v, and now they are %v", jobs, queued(t, "%i"))
	}
	speedUp()
	s.finish(t, wait, 0)
}

func TestSlurmFailuresAreExplained(t *testing.T) {
	s := newSetting(t)
	_, err := s.sample(t.Context(), Executor{Partition: "nowhere"}, nil)
	wantError(t, err, "refused", "nowhere")
	s.Broken = true
	_, err = s.sample(t.Context(), Executor{}, nil)
	wantError(t, err, "3 times", "the data file is gone")
}
