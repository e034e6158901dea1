//go:build dynare

package prior

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/dsgebook/dsgebook/engine/dynaretest"
)

func TestDensitiesAndBoundsAgreeWithDynare(t *testing.T) {
	cases := slices.Concat(examples, heavy, []example{{"normal", 0.5, 1, 0, 2}, {"uniform", nan, nan, 0, 1}, {"gamma", 2, 0.5, 1, 2.1}})
	var names, lines, expressions []string
	for i, e := range cases {
		p := e.prior(t)
		names = append(names, fmt.Sprint("p", i))
		line := fmt.Sprintf("p%d, %v, , , %s_pdf, %v, %v, %v, %v;", i, p.Quantile(0.5), e.shape, e.mean, e.std, e.third, e.fourth)
		lines = append(lines, strings.NewReplacer("NaN", "", "+Inf", "inf").Replace(line))
		for _, x := range []float64{p.Quantile(0.001), p.Quantile(0.4), p.Quantile(0.999)} {
			expressions = append(expressions, fmt.Sprintf("priordens(%v, b.pshape(%[2]d), b.p6(%[2]d), b.p7(%[2]d), b.p3(%[2]d), b.p4(%[2]d), 1)", x-e.forgottenShift(), i+1))
		}
	}
	model := fmt.Sprintf("var y; varexo e; parameters %s;\nmodel; y = e + %s; end;\nestimated_params;\n%s\nend;\nvarobs y;\n", strings.Join(names, " "), strings.Join(names, "+"), strings.Join(lines, "\n")) +
		"verbatim;\n[~, ~, b] = set_prior(estim_params_, M_, options_);\nlimits = prior_bounds(b, 1e-10);\nend;\n"
	results := dynaretest.Run(t, dynaretest.Write(t, model), "["+strings.Join(expressions, ";")+"]", "[limits.lb, limits.ub]")
	for i, e := range cases {
		p := e.prior(t)
		ours := []float64{p.LogDensity(p.Quantile(0.001)), p.LogDensity(p.Quantile(0.4)), p.LogDensity(p.Quantile(0.999))}
		dynaretest.Agree(t, p.String(), ours, results[0].Data[3*i:3*i+3], 1e-7)
		// Dynare's bounds of a Weibull are not its quantiles, and those of a normal ignore a cut.
		if e.shape != "weibull" && (e.shape != "normal" || math.IsNaN(e.third)) {
			dynaretest.Agree(t, "bounds of "+p.String(), []float64{p.Quantile(1e-10), p.Quantile(1 - 1e-10)}, results[1].Row(i), 1e-5)
		}
	}
}

// forgottenShift is the third parameter of a Weibull, with which Dynare 5.3 fits the moments, but which
// it leaves out of the density.
func (e example) forgottenShift() float64 {
	if e.shape == "weibull" {
		return or(e.third, 0)
	}
	return 0
}
