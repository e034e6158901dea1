package dsge_test

import (
	"math"
	"runtime"
	"slices"
	"testing"

	"github.com/dsgebook/dsgebook/engine/script/scripttest"
	"github.com/dsgebook/dsgebook/stdlib/dsge"
	"github.com/dsgebook/dsgebook/stdlib/internal/celltest"
	"github.com/dsgebook/dsgebook/stdlib/session"
	"github.com/dsgebook/dsgebook/stdlib/tab"
	"github.com/dsgebook/dsgebook/stdlib/ts"
)

func drawnBetween(name string, low, high float64) tab.Table {
	return tab.New("", "low", "high").Row(name, low, high)
}

func gapResponse(s dsge.Solution) ts.Frame { return s.Of("y").Impulse(dsge.Params{"e": 1}, 2) }

func gapOnImpact(s dsge.Solution) float64 { return gapResponse(s).At("y", 1) }

func TestDrawsFollowTheClosedFormAndTheTaylorPrinciple(t *testing.T) {
	draws := open(t, scripttest.NewKeynesian).Draws(100, drawnBetween("phi", 0.5, 2.5))
	gaps, solved, strong := draws.Values(gapOnImpact), 0.0, 0.0
	for i, phi := range draws.Table().Values("phi") {
		if math.IsNaN(gaps[i]) != (phi < 1) {
			t.Errorf("at phi = %g the gap is %g", phi, gaps[i])
		}
		if phi > 1 {
			near(t, "the gap", gaps[i], scripttest.GapPerShock(phi), 1e-10)
			solved++
		}
		if phi > 2 {
			strong++
		}
	}
	small := func(s dsge.Solution) bool { return gapOnImpact(s) > scripttest.GapPerShock(2) }
	near(t, "the share", draws.Share(small), strong/solved, 1e-12)
	near(t, "the count", float64(draws.Frames(gapResponse).Count()), solved, 0)
}

// The gap rises with phi, so its quantiles are the gaps at the quantiles of the uniform distribution.
func TestBandsOfDrawsAreQuantiles(t *testing.T) {
	const count = 2000
	bands := open(t, scripttest.NewKeynesian).Draws(count, drawnBetween("phi", 2, 3)).Frames(gapResponse).Bands(0.8)
	for p, edge := range map[float64]ts.Frame{0.1: bands.Lower(0.8), 0.5: bands, 0.9: bands.Upper(0.8)} {
		margin := 4 * math.Sqrt(p*(1-p)/count)
		if got := 2 * edge.At("y", 2); !(scripttest.GapPerShock(2+p-margin) < got && got < scripttest.GapPerShock(2+p+margin)) {
			t.Errorf("the quantile %g is %g, want about %g", p, got, scripttest.GapPerShock(2+p))
		}
	}
}

func TestDrawsDependOnlyOnTheSeed(t *testing.T) {
	m := open(t, scripttest.NewKeynesian)
	run := func(count, threads int) []float64 {
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(threads))
		return m.Draws(count, drawnBetween("phi", 2, 3)).Values(gapOnImpact)
	}
	first := run(40, 1)
	if !slices.Equal(first, run(50, 3)[:40]) {
		t.Error("the draws depend on their count or on the threads")
	}
	if session.Current().Seed++; slices.Equal(first, run(40, 1)) {
		t.Error("the draws ignore the seed")
	}
}

func TestVariantsOfDrawsArePaired(t *testing.T) {
	draws := open(t, scripttest.NewKeynesian).Draws(60, drawnBetween("phi", 0.5, 2.5))
	fixed := draws.With(dsge.Params{"phi": 2}).Frames(func(s dsge.Solution) ts.Frame { return gapResponse(s).Prefix("fixed_") })
	drawn := draws.Frames(gapResponse)
	both := fixed.Join(drawn)
	if fixed.Count() != 60 || both.Count() != drawn.Count() || both.Count() == 60 {
		t.Errorf("the counts are %d, %d and together %d", fixed.Count(), drawn.Count(), both.Count())
	}
	difference := func(f ts.Frame) float64 { return f.At("y", 1) - f.At("fixed_y", 1) }
	differences := both.Values(difference)
	for i, phi := range draws.Table().Values("phi") {
		if phi > 1 {
			near(t, "the difference", differences[i], scripttest.GapPerShock(phi)-scripttest.GapPerShock(2), 1e-10)
		}
	}
	strong := draws.Share(func(s dsge.Solution) bool { return s.Model().Param("phi") > 2 })
	near(t, "the share", both.Share(func(f ts.Frame) bool { return difference(f) > 0 }), strong, 1e-12)
}

func TestDrawsExplainMistakes(t *testing.T) {
	m, phi, periods := open(t, scripttest.NewKeynesian), drawnBetween("phi", 2, 3), 0
	growing := func(s dsge.Solution) ts.Frame { periods++; return s.IRF("e", periods) }
	celltest.Fails(t, map[string]func(){
		"number of draws":              func() { m.Draws(0, phi) },
		"did you mean":                 func() { m.Draws(5, drawnBetween("phii", 2, 3)) },
		"kapa":                         func() { m.Draws(5, phi).With(dsge.Params{"kapa": 1}) },
		"phi cannot range from 3 to 2": func() { m.Draws(5, drawnBetween("phi", 3, 2)) },
		`no column "low"`:              func() { m.Draws(5, tab.New("", "from", "to")) },
		"ranges is empty":              func() { m.Draws(5, tab.New("", "low", "high")) },
		"none of the 5 draws":          func() { m.Draws(5, drawnBetween("phi", 0, 0.5)).Values(gapOnImpact) },
		"such as 0.68, not 90":         func() { m.Draws(5, phi).Frames(gapResponse).Bands(90) },
		"differ in their series":       func() { m.Draws(5, phi).Frames(growing).Bands() },
		"of 6 draws to those of 5":     func() { m.Draws(5, phi).Frames(gapResponse).Join(m.Draws(6, phi).Frames(gapResponse)) },
		"no draw has a frame":          func() { dsge.Ensemble{}.Bands() },
	})
}
