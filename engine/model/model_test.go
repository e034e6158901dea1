package model_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/dsgebook/dsgebook/engine/model/expr"
	"github.com/dsgebook/dsgebook/engine/script/scripttest"
)

func TestOperatorsBindAsInDynare(t *testing.T) {
	for formula, want := range map[string]float64{
		"-2^2": -4, "2^-1": 0.5, "2*-3": -6, "8/2/2": 2, "8-2-2": 4, "1+2*3^2": 19, "2^-1*4": 2, "1d2 + .5 + 1.e1": 110.5,
		"1 + 1 < 3": 1, "2 == 1 < 3": 0, "max(1, 2) - min(1, 2)": 1, "normcdf(3, 3, 2)": 0.5, "sign(-3)*abs(-3)": -3,
		"cbrt(-8)": -2, "log10(1000)": 3, "ln(exp(2))": 2, "normpdf(0, 0, 2)": 0.5 / math.Sqrt(2*math.Pi),
	} {
		state := scripttest.Calibrate(t, "var y; parameters p; p = "+formula+"; model; y = "+formula+"; end; steady;")
		scripttest.Near(t, formula+" in an assignment", state.Values.Params[0], want, 1e-14)
		scripttest.Near(t, formula+" in the model", state.Values.Vars[0], want, 1e-14)
	}
}

// randomFormula returns a formula in x and y that is smooth where both lie near 0.5.
func randomFormula(rng *rand.Rand, depth int) string {
	if depth == 0 {
		return []string{"x", "y", "0.7"}[rng.IntN(3)]
	}
	forms := []string{"(A + B)", "(A - B)", "(A*B)", "(A/(1 + B^2))", "((1 + A^2)^sin(B))", "(-A)", "exp(cos(A))", "log(2 + sin(A))",
		"log10(2 + A^2)", "sqrt(1 + A^2)", "cbrt(1 + A^2)", "atan(A)", "asin(sin(A)/2)", "acos(sin(A)/2)", "tan(sin(A))", "erf(A)",
		"normcdf(A, B, 2)", "normpdf(A, 1, 1 + B^2)", "abs(-1 - A^2)", "max(sin(A), 2 + cos(B)/2)", "min(sin(A), 2 + cos(B)/2)"}
	return strings.NewReplacer("A", randomFormula(rng, depth-1), "B", randomFormula(rng, depth-1)).Replace(forms[rng.IntN(len(forms))])
}

func TestDerivativesMatchDifferenceQuotients(t *testing.T) {
	const step = 1e-5
	rng := rand.New(rand.NewPCG(1, 2))
	for range 400 {
		formula := randomFormula(rng, 3)
		m := scripttest.Calibrate(t, "var x y z; model; z = "+formula+"; x = 1; y = 1; end;").Model
		quotient := func(tape *expr.Tape, output, variable int) float64 {
			at := func(h float64) float64 {
				vars := []float64{0.4, 0.6, 0}
				vars[variable] += h
				return tape.Values(expr.Rest(nil, vars, nil))[output]
			}
			return (at(step) - at(-step)) / (2 * step)
		}
		point := expr.Rest(nil, []float64{0.4, 0.6, 0}, nil)
		var first [2]float64
		var second [2][2]float64
		for k, p := range m.Hessian().Pairs {
			second[p.Index][p.Second.Index] = m.Hessian().Values.Values(point)[k]
		}
		for k, d := range m.Dynamic.Derivatives {
			if d.Row == 0 && d.Index < 2 {
				first[d.Index] = m.Dynamic.Jacobian.Values(point)[k]
				for j := range 2 {
					scripttest.Near(t, fmt.Sprint(formula, ": second derivative ", d.Index, j), second[d.Index][j], quotient(m.Dynamic.Jacobian, k, j), 1e-6)
				}
			}
		}
		for j := range 2 {
			scripttest.Near(t, fmt.Sprint(formula, ": derivative ", j), first[j], quotient(m.Dynamic.Residuals, 0, j), 1e-6)
		}
	}
}

func TestTeX(t *testing.T) {
	for equation, want := range map[string]string{
		"y = phi_pi*y(-1)/(1 + e)":  `y_{t}{}= \frac{\phi_{\pi}\, y_{t-1}}{1 + e_{t}}`,
		"y = -(e - y(+1))^2":        `y_{t}{}= -(e_{t} - y_{t+1})^{2}`,
		"y - (e - steady_state(y))": `y_{t}{}- (e_{t} - \overline{y}){}= 0`,
	} {
		m := scripttest.Calibrate(t, "var y; varexo e; parameters phi_pi; model; "+equation+"; end;").Model
		if got := strings.Join(m.TeX(m.Written[0]), ""); got != want {
			t.Errorf("%s is typeset as\n%s, want\n%s", equation, got, want)
		}
	}
}
