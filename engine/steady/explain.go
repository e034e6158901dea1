package steady

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/mod"
	"github.com/dsgebook/dsgebook/engine/mod/source"
	"github.com/dsgebook/dsgebook/engine/model"
)

// worstFirst sorts rows by their residuals, with NaN first.
func worstFirst(rows []int, residuals []float64) {
	slices.SortStableFunc(rows, func(i, j int) int { return cmp.Compare(-math.Abs(residuals[i]), -math.Abs(residuals[j])) })
}

func (f *failure) explain(m *model.Model, guess model.Values) *source.Error {
	residuals := Residuals(m, f.at)
	rows := slices.Clone(f.block.Rows)
	worstFirst(rows, residuals)
	worst, equations := m.Statics[rows[0]], model.Pick(m.Statics, f.block.Rows)
	block := fmt.Sprintf("the block %s (%s)", m.Set(f.block.Cols), model.Lines(equations))
	if part, reason := m.Culprit(worst, f.at); part != nil {
		return part.Errorf("no steady state: %v cannot be computed where the search starts\n  %s\n  it belongs to %s; %s",
			worst, reason, block, advice(m, guess, part, f.block.Cols))
	}
	if !slices.ContainsFunc(m.Static.Derivatives, func(d model.Derivative) bool { return d.Row == rows[0] }) {
		return worst.Errorf("no steady state: the variables cancel out of %v, which is then off by %.3g\n"+
			"  this is a unit root with a drift; remove the drift, or write the model in growth rates or ratios", worst, residuals[rows[0]])
	}
	details := fmt.Sprintf("the search ended at %s,\n  where %v is off by %.3g",
		valuesOf(m, f.at, m.VarsOf(worst)), worst, residuals[rows[0]])
	if part, reason := brokenTerm(m, f); part != "" {
		details += fmt.Sprintf("\n  the next step fails in %s: %s", part, reason)
	}
	next := "give starting values nearer the solution in initval, or a closed form in steady_state_model"
	if params := m.ParamsOf(equations...); len(params) > 0 {
		next = "check " + model.List(model.Names(params)) + ";\n  if they are right, " + next
	}
	return worst.Errorf("no steady state: found no solution of %s\n  %s\n  %s", block, details, next)
}

// advice says which variables of a broken term need another starting value.
func advice(m *model.Model, guess model.Values, term *mod.Expr, block []int) string {
	var inside, zero, earlier []int
	term.Walk(func(e *mod.Expr) {
		switch s := m.Symbol(e.Name); {
		case s == nil || s.Kind != model.Variable:
		case !slices.Contains(block, s.Index):
			earlier = append(earlier, s.Index)
		case guess.Vars[s.Index] == 0:
			zero = append(zero, s.Index)
		default:
			inside = append(inside, s.Index)
		}
	})
	switch {
	case len(zero) > 0:
		return "give " + model.List(m.UserNames(zero)) + " a starting value other than zero in initval"
	case len(inside) > 0:
		return "check its parameters, and the starting value of " + model.List(m.UserNames(inside)) + " in initval"
	case len(earlier) > 0:
		return "check the equations that determine " + model.List(m.UserNames(earlier)) + ", which were solved before it"
	}
	return "check its parameters and starting values"
}

// brokenTerm looks for a term that a Newton step from the end of the search makes NaN.
func brokenTerm(m *model.Model, f *failure) (equation, reason string) {
	for _, b := range append(slices.Clone(m.Blocks), model.Block{Block: f.block, System: m.Static}) {
		if !slices.Equal(b.Rows, f.block.Rows) {
			continue
		}
		p := newProblem(b, f.at.Clone())
		if l := p.linearize(model.Pick(f.at.Vars, b.Cols)); l.newton != nil {
			p.moveTo(moved(l.x, 1, l.newton))
		}
		for _, eq := range model.Pick(m.Statics, b.Rows) {
			if part, reason := m.Culprit(eq, p.values); part != nil {
				return eq.String(), reason
			}
		}
		break
	}
	return "", ""
}

func valuesOf(m *model.Model, v model.Values, variables []int) string {
	var pairs []string
	for _, i := range variables {
		pairs = append(pairs, fmt.Sprintf("%s = %.5g", m.Vars[i].Name, v.Vars[i]))
	}
	return model.List(pairs)
}

// explainResiduals reports the equations that a given steady state violates.
func explainResiduals(m *model.Model, v model.Values, rows []int) *source.Error {
	const shown = 6
	residuals := Residuals(m, v)
	var b strings.Builder
	for _, i := range rows[:min(shown, len(rows))] {
		eq := m.Statics[i]
		if _, reason := m.Culprit(eq, v); !linalg.Finite(residuals[i]) && reason != "" {
			fmt.Fprintf(&b, "\n  in %v, %s", eq, reason)
		} else {
			fmt.Fprintf(&b, "\n  %v is off by %.3g at %s", eq, residuals[i], cmp.Or(valuesOf(m, v, m.VarsOf(eq)), "any values"))
		}
	}
	return m.Statics[rows[0]].Errorf("no steady state: the given values violate %s%s\n  correct the formulas for these variables, or the equations",
		model.Count(len(rows), "equation"), b.String())
}
