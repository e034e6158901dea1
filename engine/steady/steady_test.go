package steady_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/dsgebook/dsgebook/engine/script/scripttest"
)

const labour = `
var c k n y; parameters alpha beta delta psi;
alpha = 0.33; beta = 0.99; delta = 0.025; psi = 1.75;
model;
  1/c = beta/c(+1)*(alpha*y(+1)/k + 1 - delta);
  psi*c/(1 - n) = (1 - alpha)*y/n;
  y = k(-1)^alpha*n^(1 - alpha);
  k = y - c + (1 - delta)*k(-1);
end;
initval; %s end;
steady;`

func TestFindsTheClosedFormFromFarAway(t *testing.T) {
	const alpha, beta, delta, psi = 0.33, 0.99, 0.025, 1.75
	yk := (1/beta - 1 + delta) / alpha
	hours := 1 / (1 + psi*(1-delta/yk)/(1-alpha))
	rng := rand.New(rand.NewPCG(3, 4))
	guesses := []string{"", "k = 10;"}
	for range 40 {
		wide := func() float64 { return math.Exp(1.5 * rng.NormFloat64()) }
		guesses = append(guesses, fmt.Sprintf("c = %g; k = %g; y = %g; n = %g;", wide(), 10*wide(), wide(), 0.05+0.9*rng.Float64()))
	}
	for _, guess := range guesses {
		values, err := scripttest.Calibrate(t, fmt.Sprintf(labour, guess)).Steady()
		if err != nil {
			t.Errorf("from %q: %v", guess, err)
			continue
		}
		scripttest.Near(t, "hours from "+guess, values.Vars[2], hours, 1e-10)
		scripttest.Near(t, "capital from "+guess, values.Vars[1], hours*math.Pow(yk, 1/(alpha-1)), 1e-10)
	}
}

func TestTheGuessChoosesAmongSeveralSteadyStates(t *testing.T) {
	for guess, want := range map[string]float64{"y = -0.5;": -2, "y = 0.5;": 2} {
		state := scripttest.Calibrate(t, "var y; model; y*y(-1) = 4; end; initval; "+guess+" end; steady;")
		scripttest.Near(t, guess, state.Values.Vars[0], want, 1e-12)
	}
}

func TestAUnitRootKeepsItsStartingValue(t *testing.T) {
	state := scripttest.Calibrate(t, "var p q; model; p = p(-1); q = 2*p; end; initval; p = 3; q = 6; end; steady;")
	scripttest.Near(t, "q", state.Values.Vars[1], 6, 1e-12)
}
