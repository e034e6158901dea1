package dsge_test

import (
	"fmt"
	"math"
	"os"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/dsgebook/dsgebook/engine/script/scripttest"
	"github.com/dsgebook/dsgebook/stdlib/dsge"
	"github.com/dsgebook/dsgebook/stdlib/internal/celltest"
	"github.com/dsgebook/dsgebook/stdlib/session"
)

var near = scripttest.Near

func open(t *testing.T, text string) dsge.Model {
	t.Helper()
	celltest.Start(t)
	session.Current().Define("model", scripttest.Text(text))
	return dsge.Open("model")
}

func TestWithGivesANewModel(t *testing.T) {
	m := open(t, scripttest.NewKeynesian)
	tight := m.With(dsge.Params{"phi": 3}).WithStd(dsge.Params{"e": 2})
	near(t, "the tight rule's impact", tight.Solve().IRF("e", 1).At("y", 1), 2*scripttest.GapPerShock(3), 1e-12)
	near(t, "the first rule's impact", m.Solve().IRF("e", 1).At("y", 1), 0.25*scripttest.GapPerShock(1.5), 1e-12)
	near(t, "a chosen impulse", m.Solve().Impulse(dsge.Params{"e": -1}, 2).At("y", 2), -0.5*scripttest.GapPerShock(1.5), 1e-12)
	near(t, "the size after a further change", tight.With(dsge.Params{"rho": 0}).Std("e"), 2, 0)
}

func TestAChangedValueLosesItsSource(t *testing.T) {
	m := open(t, scripttest.NewKeynesian)
	before, after := m.Parameters().Entry("beta", "source"), m.With(dsge.Params{"beta": 0.9}).Parameters().Entry("beta", "source")
	if before.Text != "Textbook" || after.Text != "changed in a cell" {
		t.Errorf("the sources are %q and %q", before.Text, after.Text)
	}
}

func TestLabelsFollowTheLanguage(t *testing.T) {
	m := open(t, scripttest.NewKeynesian)
	session.Current().Lang = "de-AT"
	if y := m.Solve().IRF("e", 1).Data().Columns[0]; y.Long != "Produktionslücke" || y.Unit != "percent" || y.TeX != "y" {
		t.Errorf("the label is %+v", y.Label)
	}
}

func TestTablesOfASolution(t *testing.T) {
	s := open(t, scripttest.Growth).Solve()
	near(t, "the rule for k", s.Rule().At("k", "k(-1)"), 0.36, 1e-12)
	near(t, "the mean of k", s.Moments().At("k", "mean"), math.Pow(0.36*0.97, 1/0.64), 1e-12)
	near(t, "the std of a", s.Of("a").Moments().At("a", "std"), 0.01/math.Sqrt(1-0.81), 1e-12)
	near(t, "the correlation of c and k", s.Correlations().At("c", "k"), 1, 1e-12)
	near(t, "the third autocorrelation of a", s.Autocorrelations(3).At("a", "3"), 0.729, 1e-12)
	near(t, "the only shock's share", s.VarianceDecomposition().At("c", "e"), 100, 1e-12)
	lags := open(t, "var y; varexo e; model; y = 0.2*y(-1) + 0.3*y(-3) + e; end;").Solve().Rule()
	near(t, "the rule for a third lag", lags.At("y", "y(-3)"), 0.3, 1e-12)
}

func TestMomentsWithoutVarianceAreMissing(t *testing.T) {
	s := open(t, "var p g z; varexo e; model; p = p(-1) + g; g = e; z = 0.1*g*3 - 0.3*g; end; shocks; var e = 1; end;").Solve()
	for _, x := range []float64{s.Std("p"), s.Moments().At("p", "mean"), s.Correlations().At("g", "z"), s.VarianceDecomposition().At("z", "e")} {
		if !math.IsNaN(x) {
			t.Errorf("got %g for a moment that does not exist", x)
		}
	}
	near(t, "a forecast error's share", s.ErrorDecomposition(4).At("p", "e"), 100, 0)
}

func TestSimulationsDependOnlyOnSeedAndStream(t *testing.T) {
	s := open(t, scripttest.Growth).Solve()
	first := s.Simulate(50).Values("k")
	if !slices.Equal(first, s.Simulate(80).Values("k")[:50]) || slices.Equal(first, s.Stream(1).Simulate(50).Values("k")) {
		t.Error("a stream must repeat itself, and differ from another")
	}
	spread := s.Samples(400, 50).Moments()
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	near(t, "the spread on one thread", s.Samples(400, 50).Moments().Std.At("k", "mean"), spread.Std.At("k", "mean"), 0)
	near(t, "the mean level", spread.Mean.At("k", "mean"), s.Steady("k"), 1e-3)
	if session.Current().Seed++; slices.Equal(first, s.Simulate(50).Values("k")) {
		t.Error("another seed gives the same simulation")
	}
}

func TestSamplingSpreadOfWhiteNoise(t *testing.T) {
	samples := open(t, "var y; varexo e; model; y = e; end; shocks; var e = 1; end;").Solve().Samples(2000, 100)
	near(t, "the standard error of the mean", samples.Moments().Std.At("y", "mean"), 0.1, 0.005)
}

func TestGridFollowsTheTaylorPrinciple(t *testing.T) {
	m := open(t, scripttest.NewKeynesian)
	got := m.Grid(dsge.Values("phi", 0.9, 1.1), dsge.Values("rho", 0.5, 1.5)).Determinacy()
	for point, want := range map[[2]string]string{
		{"0.5", "0.9"}: "Many solutions", {"0.5", "1.1"}: "Unique solution", {"1.5", "1.1"}: "No stable solution", {"1.5", "0.9"}: "No unique solution",
	} {
		if class := got.Entry(point[0], point[1]).Text; class != want {
			t.Errorf("rho and phi of %v give %q, want %q", point, class, want)
		}
	}
	stds := m.Sweep(dsge.Range("phi", 0.5, 2.5, 3)).Std("y").Values("y")
	near(t, "the std at 2.5", stds[2], -scripttest.GapPerShock(2.5)*0.25/math.Sqrt(0.75), 1e-12)
	if !math.IsNaN(stds[0]) {
		t.Errorf("an indeterminate point has the std %g", stds[0])
	}
}

func TestGunterEigenvaluesMatchOctave(t *testing.T) {
	celltest.Start(t)
	got := dsge.Open("gunter2009").Roots("x_home").Inverse().ByRealPart()
	want := []complex128{0, 0.6087, 0.8177 + 0.2410i, 0.8177 - 0.2410i, 0.8185, 13.339, 19.480}
	for i, root := range got {
		near(t, "a real part", real(root), real(want[i]), 5e-5)
		near(t, "an imaginary part", imag(root), imag(want[i]), 5e-5)
	}
	if len(got) != len(want) {
		t.Errorf("got %v", got)
	}
}

func TestAFileBesideTheNotebookGoesBeforeABundledModel(t *testing.T) {
	celltest.Start(t)
	t.Chdir(t.TempDir())
	if err := os.WriteFile("gunter2009.mod", []byte(scripttest.Growth), 0o600); err != nil {
		t.Fatal(err)
	}
	own := fmt.Sprint(dsge.Open("gunter2009").VariableNames())
	session.Current().Bundled = true
	if bundled := dsge.Open("gunter2009").VariableNames()[0]; own != "[c k a]" || bundled != "x_home" {
		t.Errorf("got %s and %s", own, bundled)
	}
}

func TestFailures(t *testing.T) {
	m := open(t, scripttest.NewKeynesian)
	celltest.Fails(t, map[string]func(){
		"did you mean model?":                  func() { dsge.Open("modl") },
		"no such file":                         func() { dsge.Open("absent.mod") },
		"did you mean kappa?":                  func() { m.With(dsge.Params{"kapa": 1}) },
		"y is a variable, not a parameter":     func() { m.With(dsge.Params{"y": 1}) },
		"give a finite number":                 func() { m.With(dsge.Params{"phi": math.NaN()}) },
		"cannot be negative":                   func() { m.WithStd(dsge.Params{"e": -1}) },
		"test.mod:6:15: many stable solutions": func() { m.With(dsge.Params{"phi": 0.5}).Solve() },
		"v is a variable, not a shock":         func() { m.Solve().IRF("v", 10) },
		"must be between 1 and":                func() { m.Solve().IRF("e", 0) },
		"has no variance":                      func() { m.WithStd(dsge.Params{"e": 0}).Solve().IRF("e", 10) },
		"e is a shock, not a variable":         func() { m.Solve().Of("e") },
		"did you mean phi?":                    func() { m.Sweep(dsge.Values("phii", 1)) },
		"the solution is empty":                func() { dsge.Solution{}.Moments() },
		"the model is empty":                   func() { dsge.Model{}.Solve() },
	})
	if _, err := m.TryWith(dsge.Params{"phi": 0.5}); err == nil || !strings.Contains(err.Error(), "phi above 1") {
		t.Errorf("TryWith gives %v", err)
	}
}
