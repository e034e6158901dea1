package dsge_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/dsgebook/dsgebook/engine/script/scripttest"
	"github.com/dsgebook/dsgebook/stdlib/dsge"
	"github.com/dsgebook/dsgebook/stdlib/internal/celltest"
)

// In the growth model, saving is a fixed share of output whatever is known of the future.
func TestForesightFollowsTheExactPolicy(t *testing.T) {
	m := open(t, scripttest.Growth)
	for name, events := range map[string][]dsge.Event{
		"a poor start":      {dsge.Start(dsge.Params{"k": 1e-5})},
		"a large shock":     {dsge.Shock("e", 3, 2, -1)},
		"a surprise":        {dsge.Shock("e", 3, 0.5).Until(6).Surprise()},
		"a permanent shock": {dsge.Shock("e", 4, 0.1).Permanent().Announced(2)},
	} {
		path := m.Foresight(300, events...)
		for period := 1; period < 30; period++ {
			want := 0.36 * 0.97 * math.Exp(path.At("a", period)) * math.Pow(path.At("k", period-1), 0.36)
			near(t, fmt.Sprint("k after ", name, " in period ", period), path.At("k", period), want, 1e-9)
		}
	}
	near(t, "the new steady state", m.Foresight(300, dsge.Shock("e", 4, 0.1).Permanent()).At("a", 300), 1, 1e-9)
}

func TestNewsMovesAPriceWhenItArrives(t *testing.T) {
	m := open(t, "var p; varexo d; model; p = 0.5*p(+1) + d; end;")
	dividend := dsge.Shock("d", 3, 8, 8)
	for want, event := range map[[4]float64]dsge.Event{
		{3, 6, 12, 8}: dividend, {0, 6, 12, 8}: dividend.Announced(2), {0, 0, 8, 8}: dividend.Surprise(),
		{4, 8, 16, 16}: dividend.Permanent(), {0, 0, 8, 16}: dividend.Permanent().Surprise(),
	} {
		for i, got := range m.Foresight(20, event).Values("p")[1:5] {
			near(t, fmt.Sprint(want), got, want[i], 1e-12)
		}
	}
	celltest.Fails(t, map[string]func(){
		"the path has only 3 periods": func() { m.Foresight(3, dividend) },
		"no perfect-foresight path: equation 1 (line 1)": func() {
			open(t, "var y; varexo e; model; y^2 = 1 + e; end; initval; y = 1; end;").Foresight(5, dsge.Shock("e", 2, -2))
		},
	})
}

func TestForesightCrossesJumps(t *testing.T) {
	path := open(t, scripttest.Growth+"var up; model; up = (k >= k(-1)) - (k < k(-1)); end; initval; up = 1; end;").Foresight(60, dsge.Shock("e", 1, 0.01))
	for period := 1; period < 60; period++ {
		near(t, fmt.Sprint("the direction in period ", period), path.At("up", period), math.Copysign(1, path.At("k", period)-path.At("k", period-1)), 0)
	}
	celltest.Fails(t, map[string]func(){"do not pin down every variable": func() {
		open(t, "var x y; varexo e; model; x + y = e; 2*x + 2*y = 2*e; end;").Foresight(5, dsge.Shock("e", 2, 1))
	}})
}

func TestLogsAndFilters(t *testing.T) {
	s := open(t, scripttest.Growth).Solve()
	near(t, "the elasticity of k", s.InLogs("k", "c").Rule().At("c", "k(-1)"), 0.36, 1e-12)
	near(t, "the response of log k", s.InLogs("k").IRF("e", 2).At("k", 2), 0.01*(0.36+0.9), 1e-12)
	near(t, "the rule's curvature", s.SecondOrder().Rule().At("k", "k(-1)*e"), 0.36, 1e-10)
	near(t, "a start", s.From(dsge.Params{"a": 1}).Simulate(1).At("a", 1)-s.Drop(0).Simulate(1).At("a", 1), 0.9, 1e-12)
	simulated := s.Simulate(100_000)
	near(t, "the HP cycle", simulated.HPCycle(1600).Std("a")/s.HPFiltered(1600).Std("a"), 1, 0.01)
	near(t, "the business cycle", simulated.BandPass(6, 32, 200).Std("a")/s.BandPassed(6, 32).Std("a"), 1, 0.02)
	celltest.Fails(t, map[string]func(){"a has no logarithm": func() { s.InLogs() }})
}

func TestDefinesReachTheMacros(t *testing.T) {
	open(t, "@#define names = [\"a\"]\n@#for n in names\nvar @{n}; model; @{n} = 1; end;\n@#endfor")
	if got := strings.Join(dsge.Open("model", dsge.Defines{"names": []string{"de", "fr"}}).VariableNames(), " "); got != "de fr" {
		t.Errorf("got %s", got)
	}
}
