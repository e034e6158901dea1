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
