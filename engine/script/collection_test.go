package script_test

import (
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/dsgebook/dsgebook/engine/script"
	"github.com/dsgebook/dsgebook/engine/sharedtest"
	"github.com/dsgebook/dsgebook/engine/summary"
)

// A reference holds what Dynare 5.3 computes for one file.
type reference struct {
	SteadyState map[string]float64 `json:"steady_state"`
	Horizons    []int
	Impulse     map[string]map[string][]float64
	Needs       []string
}

// TestPublicCollection needs a checkout of JohannesPfeifer/DSGE_mod, at the commit that the reference names.
func TestPublicCollection(t *testing.T) {
	dir := os.Getenv("DSGE_MOD")
	if dir == "" {
		t.Skip("set DSGE_MOD to the folder of the public collection")
	}
	data, err := os.ReadFile(sharedtest.Path(t, "reference", "dsge_mod.json"))
	var all struct{ Models map[string]reference }
	if err != nil || json.Unmarshal(data, &all) != nil || len(all.Models) == 0 {
		t.Fatal("cannot read the reference", err)
	}
	for path, want := range all.Models {
		t.Run(path, func(t *testing.T) {
			got, err := summarise(filepath.Join(dir, path), slices.Max(want.Horizons))
			switch {
			case err == nil:
				want.compare(t, got)
			case !slices.Contains(want.Needs, "optimal policy") || !strings.Contains(err.Error(), "optimal policy"):
				t.Error(err)
			}
		})
	}
}

func summarise(path string, horizon int) (*summary.Summary, error) {
	s, err := script.Open(path, script.Options{})
	if err != nil {
		return nil, err
	}
	state, err := s.Calibrate(nil)
	if err != nil {
		return nil, err
	}
	solution, err := state.Solve()
	if err != nil {
		return nil, err
	}
	return summary.Of(solution, horizon)
}

func (want reference) compare(t *testing.T, got *summary.Summary) {
	agree := func(what string, pairs map[string][][2]float64) {
		size := 1e-3
		for _, list := range pairs {
			for _, pair := range list {
				size = max(size, math.Abs(pair[1]))
			}
		}
		for name, list := range pairs {
			if slices.ContainsFunc(list, func(pair [2]float64) bool { return !(math.Abs(pair[0]-pair[1]) <= 1e-6*size) }) {
				t.Errorf("%s of %s, ours beside Dynare's: %v", what, name, list)
			}
		}
	}
	steady := map[string][][2]float64{}
	for name, x := range want.SteadyState {
		steady[name] = [][2]float64{{got.SteadyState[name], x}}
	}
	agree("the steady state", steady)
	for shock, responses := range want.Impulse {
		pairs := map[string][][2]float64{}
		for name, values := range responses {
			for k, period := range want.Horizons {
				pairs[name] = append(pairs[name], [2]float64{got.Impulse[shock][name][period-1], values[k]})
			}
		}
		agree("the response to "+shock, pairs)
	}
}
