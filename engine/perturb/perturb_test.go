package perturb_test

import (
	"errors"
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/perturb"
	"github.com/dsgebook/dsgebook/engine/script/scripttest"
	"github.com/dsgebook/dsgebook/engine/series"
)

// randomSystem returns a sparse linear model, which may have one stable solution, many or none.
func randomSystem(t *testing.T, rng *rand.Rand) *perturb.System {
	n := 1 + rng.IntN(12)
	var names, equations strings.Builder
	for i := range n {
		fmt.Fprintf(&names, " y%d", i)
		fmt.Fprintf(&equations, "y%d = %g*e", i, rng.NormFloat64())
		for range 1 + rng.IntN(3) {
			fmt.Fprintf(&equations, " + %g*y%d(%d)", 0.7*rng.NormFloat64(), rng.IntN(n), rng.IntN(5)-2)
		}
		equations.WriteString(";\n")
	}
	state := scripttest.Calibrate(t, "var"+names.String()+"; varexo e; model(linear);"+equations.String()+"end;")
	sys, err := perturb.Linearize(state.Model, state.Values)
	if err != nil {
		t.Fatal(err)
	}
	return sys
}

func TestDoublingAndQZAgreeOnRandomModels(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	outcomes := map[perturb.Cause]int{}
	byBoth := 0
	for trial := range 1500 {
		sys := randomSystem(t, rng)
		fast, ok := sys.SolveByDoubling()
		rule, err := sys.SolveByQZ()
		if failure, failed := errors.AsType[*perturb.Failure](err); failed {
			if outcomes[failure.Cause]++; ok {
				t.Errorf("trial %d: doubling gives a solution, but QZ says %v", trial, err)
			}
			continue
		}
		checkRule(t, sys, rule)
		if outcomes[0]++; ok {
			byBoth++
			scripttest.Near(t, "the distance in G", linalg.Sub(fast.G, rule.G).MaxAbs()/max(1, rule.G.MaxAbs()), 0, 1e-8)
			scripttest.Near(t, "the distance in H", linalg.Sub(fast.H, rule.H).MaxAbs()/max(1, rule.H.MaxAbs()), 0, 1e-8)
		}
	}
	if min(outcomes[0], outcomes[perturb.Unstable], outcomes[perturb.Indeterminate]) < 100 || byBoth < outcomes[0]*95/100 {
		t.Errorf("the trials cover too little: outcomes %v, %d solved by both methods", outcomes, byBoth)
	}
}

// checkRule puts the rule into the model's equations, and checks that it dies out.
func checkRule(t *testing.T, sys *perturb.System, rule perturb.Rule) {
	t.Helper()
	forward := rule.G.PickRows(sys.Forward)
	for _, part := range []struct{ rule, direct linalg.Matrix }{{rule.G, sys.Lag.Dense()}, {rule.H, sys.Shock.Dense()}} {
		expected := linalg.Mul(forward, part.rule.PickRows(sys.States))
		residual := linalg.Add(part.direct, linalg.Add(sys.Now.Mul(part.rule), sys.Lead.Mul(expected)))
		scripttest.Near(t, "the residual", residual.MaxAbs()/max(1, part.rule.MaxAbs(), expected.MaxAbs()), 0, 1e-8)
	}
	roots, err := linalg.Eigenvalues(rule.G.PickRows(sys.States))
	if err != nil || slices.ContainsFunc(roots, func(root complex128) bool { return cmplx.Abs(root) > perturb.Explosive }) {
		t.Errorf("the rule has the roots %v (%v)", roots, err)
	}
}

func TestTaylorPrincipleIsTheBorder(t *testing.T) {
	for phi, unique := range map[string]bool{"0.999": false, "1.001": true, "0": false, "30": true} {
		_, err := scripttest.Calibrate(t, strings.Replace(scripttest.NewKeynesian, "phi = 1.5", "phi = "+phi, 1)).Solve()
		if failure, failed := errors.AsType[*perturb.Failure](err); unique != (err == nil) || failed && failure.Cause != perturb.Indeterminate {
			t.Errorf("phi = %s gives %v", phi, err)
		}
	}
}

func TestRootsOfTheGrowthModel(t *testing.T) {
	roots, err := scripttest.Calibrate(t, scripttest.Growth).Roots()
	if err != nil || len(roots) != 4 || !cmplx.IsInf(roots[3]) {
		t.Fatalf("the roots are %v (%v)", roots, err)
	}
	for i, want := range []float64{0.36, 0.9, 1 / (0.36 * 0.97)} {
		scripttest.Near(t, "a root", cmplx.Abs(roots[i]-complex(want, 0)), 0, 1e-10)
	}
}

const twoShocks = `var y x; varexo a b;
model; y = 1.2*y(-1) - 0.5*y(-2) + a; x = y(-1) + 0.3*x(-1) + b; end;
shocks; var a = 1; var b = 4; corr a, b = 0.4; end;`

func TestMomentsMatchYuleWalkerAndALongSimulation(t *testing.T) {
	s := scripttest.Solve(t, twoShocks)
	process, err := s.Process([]int{0, 1}, s.Root)
	if err != nil {
		t.Fatal(err)
	}
	c := process.Autocovariances(2)
	first := 1.2 / 1.5
	second := 1.2*first - 0.5
	scripttest.Near(t, "the variance", c[0].At(0, 0), 1/(1-1.2*first+0.5*second), 1e-12)
	scripttest.Near(t, "the second autocorrelation", c[2].At(0, 0)/c[0].At(0, 0), second, 1e-12)

	const periods = 200_000
	path := s.Path(perturb.Draw(rand.New(rand.NewPCG(7, 8)), s.Root, periods), periods)
	y, x := path.Col(0), path.Col(1)
	scale := math.Sqrt(c[0].At(0, 0) * c[0].At(1, 1))
	scripttest.Near(t, "the simulated variance", series.MomentsOf(x).Variance, c[0].At(1, 1), 0.02)
	scripttest.Near(t, "the simulated correlation of x with the lag of y", series.Correlation(x[1:], y[:periods-1]), c[1].At(1, 0)/scale, 0.01)

	whole, ahead := process.Contributions(), s.ErrorContributions([]int{0, 1}, s.Root, 300)
	scripttest.Near(t, "the sum of the contributions", whole.At(1, 0)+whole.At(1, 1), c[0].At(1, 1), 1e-12)
	scripttest.Near(t, "their distance from those of a far forecast", linalg.Sub(whole, ahead).MaxAbs(), 0, 1e-10)
}

func TestFirstDifferenceAsAFilter(t *testing.T) {
	s := scripttest.Solve(t, twoShocks+"var p dp dx; model; p = p(-1) + y; dp = p - p(-1); dx = x - x(-1); end;")
	difference := perturb.Filter{Gain: func(frequency float64) float64 { return 2 * math.Sin(frequency/2) }, Grid: 1 << 14}
	filtered, _ := s.Filtered(difference, []int{1, 2}, s.Root, 2)
	process, err := s.Process([]int{4, 3}, s.Root)
	if err != nil {
		t.Fatal(err)
	}
	for lag, want := range process.Autocovariances(2) { // the grid lacks the frequency zero, where dp has some variance
		scripttest.Near(t, fmt.Sprint("the distance at lag ", lag), linalg.Sub(filtered[lag], want).MaxAbs(), 0, 1e-3)
	}
}

// In this model y = exp(x) + E exp(x(+1)), with a normal x.
const lognormal = `var x y; varexo e; model; x = 0.5*x(-1) + e; y = exp(x) + exp(x(+1)); end;
initval; y = 2; end; shocks; var e; stderr 0.2; end;`

func TestSecondOrderMatchesATaylorSeries(t *testing.T) {
	s := scripttest.Solve(t, lognormal)
	q, err := s.Second(s.Root)
	if err != nil {
		t.Fatal(err)
	}
	const curvature, risk, variance = (1 + 0.25) / 2, 0.04 / 2, 0.04 / 0.75
	path := q.Path([]float64{0.6}, linalg.Matrix{Rows: 1, Cols: 1, Data: []float64{0.1}}, 1, true)
	scripttest.Near(t, "y", path.At(0, 1), 1.5*0.4+curvature*0.16+risk, 1e-13)
	scripttest.Near(t, "the response from a state", q.Response([]float64{0.6}, []float64{0.1}, 1).At(0, 1), 1.5*0.1+curvature*(0.16-0.09), 1e-13)
	pruned, err := q.Pruned([]int{1}, s.Root)
	if err != nil {
		t.Fatal(err)
	}
	c, err := pruned.Autocovariances(1)
	if err != nil {
		t.Fatal(err)
	}
	scripttest.Near(t, "the mean", pruned.Means[0], curvature*variance+risk, 1e-13)
	scripttest.Near(t, "the autocovariance", c[1].At(0, 0), 2.25*variance*0.5+0.5*curvature*curvature*variance*variance, 1e-13)
}

func TestGeneralisedResponseIsTheAverageOfSimulatedOnes(t *testing.T) {
	s := scripttest.Solve(t, strings.Replace(scripttest.Growth, "stderr 0.01", "stderr 0.1", 1))
	q, err := s.Second(s.Root)
	if err != nil {
		t.Fatal(err)
	}
	// Mirrored draws cancel what is linear in them, so one pair gives the exact average.
	const burn = 30
	rest, draws := make([]float64, 2), perturb.Draw(rand.New(rand.NewPCG(9, 9)), s.Root, burn+5)
	average := 0.0
	for _, innovations := range []linalg.Matrix{draws, draws.Scaled(-1)} {
		without := q.Path(rest, innovations, burn+5, true)
		innovations = innovations.Clone()
		innovations.Data[burn] += 0.3
		average += (q.Path(rest, innovations, burn+5, true).At(burn+4, 0) - without.At(burn+4, 0)) / 2
	}
	scripttest.Near(t, "the response of c", q.Response(rest, []float64{0.3}, 5).At(4, 0), average, 1e-13)
}

func TestAUnitRootLeavesOtherSecondOrderMeans(t *testing.T) {
	s := scripttest.Solve(t, lognormal+"var p; model; p = p(-1) + x; end;")
	q, err := s.Second(s.Root)
	if err != nil {
		t.Fatal(err)
	}
	pruned, err := q.Pruned([]int{1, 2}, s.Root)
	if err != nil || !math.IsNaN(pruned.Means[1]) {
		t.Fatalf("p has a unit root, but the means are %v (%v)", pruned.Means, err)
	}
	scripttest.Near(t, "the mean of y", pruned.Means[0], 0.625*0.04/0.75+0.02, 1e-12)
}
