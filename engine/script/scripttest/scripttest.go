// Package scripttest loads models from strings, for tests.
package scripttest

import (
	"math"
	"testing"

	"github.com/dsgebook/dsgebook/engine/mod/source"
	"github.com/dsgebook/dsgebook/engine/script"
)

// Text returns a model's text as if it stood in the file test.mod.
func Text(model string) *source.Text {
	return source.NewText(model, source.Pos{File: "test.mod", Line: 1, Col: 1}, 0)
}

// Calibrate returns the model as it stands at its first stoch_simul, or at its end.
func Calibrate(t testing.TB, model string) *script.State {
	t.Helper()
	s, err := script.Load(Text(model), script.Options{})
	if err != nil {
		t.Fatal(err)
	}
	state, err := s.Calibrate(nil)
	if err != nil {
		t.Fatal(err)
	}
	return state
}

// Solve returns the model's first-order solution.
func Solve(t testing.TB, model string) *script.Solution {
	t.Helper()
	solution, err := Calibrate(t, model).Solve()
	if err != nil {
		t.Fatal(err)
	}
	return solution
}

// Near fails the test unless two numbers agree, relative to the larger of one and the wanted one.
func Near(t testing.TB, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance*max(1, math.Abs(want))) {
		t.Errorf("%s is %.12g, want %.12g", what, got, want)
	}
}

// Growth is the growth model with log utility and full depreciation. Its exact solution is
// k = alpha·beta·exp(a)·k(-1)^alpha.
const Growth = `
var c k a; varexo e; parameters alpha beta rho;
alpha = 0.36; beta = 0.97; rho = 0.9;
model;
  # y = exp(a)*k(-1)^alpha;
  1/c = beta/c(+1)*alpha*exp(a(+1))*k^(alpha - 1);
  c + k = y;
  a = rho*a(-1) + e;
end;
initval; c = 1; k = 1; end;
shocks; var e; stderr 0.01; end;
`

// NewKeynesian is the three-equation model with a persistent policy shock.
const NewKeynesian = `
var y $y$ (long_name='Output gap', long_name_de='Produktionslücke', unit='percent') pi i v; varexo e;
parameters beta (source='Textbook') kappa phi rho;
beta = 0.99; kappa = 0.1; phi = 1.5; rho = 0.5;
model(linear);
  [name='IS'] y = y(+1) - (i - pi(+1));
  [name='Phillips'] pi = beta*pi(+1) + kappa*y;
  i = phi*pi + v;
  v = rho*v(-1) + e;
end;
shocks; var e; stderr 0.25; end;
`

// GapPerShock returns y/v in NewKeynesian, by undetermined coefficients.
func GapPerShock(phi float64) float64 {
	const beta, kappa, rho = 0.99, 0.1, 0.5
	return -(1 - beta*rho) / ((1-beta*rho)*(1-rho) + kappa*(phi-rho))
}
