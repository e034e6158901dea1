// Package scripttest loads models from strings, for tests.
package scripttest

import (
	"fmt"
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

// Countries returns a nonlinear model with seven variables for each of n countries, which stand in
// a ring and affect their neighbours. Its steady state has to be searched for.
func Countries(n int) string { return fmt.Sprintf("@#define n = %d\n", n) + countries }

const countries = `
@#for j in 1:n
var c@{j} k@{j} h@{j} y@{j} r@{j} i@{j} a@{j}; varexo e@{j}; parameters rho@{j};
rho@{j} = 0.5 + 0.4*@{j}/@{n};
@#endfor
parameters alpha beta delta;
alpha = 0.33; beta = 0.99; delta = 0.025;
model;
@#for j in 1:n
@#define next = mod(j, n) + 1
  1/c@{j} = beta/c@{j}(+1)*(r@{j}(+1) + 1 - delta);
  2*c@{j}*h@{j} = (1 - alpha)*y@{j}/h@{j};
  y@{j} = exp(a@{j})*k@{j}(-1)^alpha*h@{j}^(1 - alpha)*y@{next}^0.05;
  r@{j} = alpha*y@{j}/k@{j}(-1);
  k@{j} = (1 - delta)*k@{j}(-1) + i@{j};
  c@{j} + i@{j} = 0.9*y@{j} + 0.1*y@{next};
  a@{j} = rho@{j}*a@{j}(-1) + e@{j};
@#endfor
end;
initval;
@#for j in 1:n
  c@{j} = 1.5; k@{j} = 20; h@{j} = 0.7; y@{j} = 2; r@{j} = 0.035; i@{j} = 0.5;
@#endfor
end;
shocks;
@#for j in 1:n
  var e@{j}; stderr 0.01;
@#endfor
end;
`
