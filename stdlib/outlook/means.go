package outlook

import (
	"math"
	"slices"
	"strings"

	"github.com/dsgebook/dsgebook/stdlib/dsge"
	"github.com/dsgebook/dsgebook/stdlib/internal/cell"
	"github.com/dsgebook/dsgebook/stdlib/ts"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// means are what a model has to deliver assumptions with.
type means struct {
	model  dsge.Model
	impact map[string]ts.Frame // of one standard deviation of each shock
}

func newMeans(m dsge.Model) means {
	s, impact := m.Solve(), map[string]ts.Frame{}
	for _, shock := range m.ShockNames() {
		if std := m.Std(shock); std > 0 {
			impact[shock] = s.Impulse(dsge.Params{shock: std}, 1)
		}
	}
	return means{m, impact}
}

// negligible is the share of a variable's one-step standard deviation below which shocks do not move it.
const negligible = 1e-6

// effects returns what the given shocks do to a variable at once, as shares of what all shocks do.
func (m means) effects(variable string, shocks []string) []float64 {
	cell.Find("the model has no variable", m.model.VariableNames(), variable)
	all := m.model.ShockNames()
	effects, total := make([]float64, len(all)), math.SmallestNonzeroFloat64
	for k, shock := range all {
		if impact, varies := m.impact[shock]; varies {
			total = math.Hypot(total, impact.At(variable, 1))
			if len(shocks) == 0 || slices.Contains(shocks, shock) {
				effects[k] = impact.At(variable, 1)
			}
		}
	}
	return floats.ScaleTo(effects, 1/max(total, 1e-300), effects)
}

// check fails unless the row's shocks move its variable within the period, and can do so apart from
// the variables that earlier rows set for the same period.
func (m means) check(s assumption, earlier []assumption) {
	for _, shock := range s.shocks {
		cell.Find("the model has no shock", m.model.ShockNames(), shock)
	}
	if floats.Norm(m.effects(s.variable, s.shocks), 2) < negligible {
		cell.Failf("no shock can deliver %s%s", s.variable, m.advice(s))
	}
	for date := s.first; date.N <= s.last.N && len(s.shocks) > 0; date = date.Add(1) {
		rivals := slices.DeleteFunc(slices.Clone(earlier), func(o assumption) bool {
			return len(o.shocks) == 0 || !o.overlaps(assumption{first: date, last: date})
		})
		if m.rank(append(slices.Clip(rivals), s)) == m.rank(rivals) {
			cell.Failf("no shock is left to deliver %s in %v, since the rows above need %s\n  name one more shock",
				s.variable, date, strings.Join(s.shocks, " and "))
		}
	}
}

func (m means) advice(s assumption) string {
	effects := m.effects(s.variable, nil)
	if floats.Norm(effects, 2) < negligible {
		return ": none moves it within the period\n  remove the row"
	}
	floats.Mul(effects, effects)
	return ": " + strings.Join(s.shocks, " or ") + " has no variance, or does not move it within the period\n  name another, such as " +
		m.model.ShockNames()[floats.MaxIdx(effects)] + ", or leave the column shocks empty"
}

// rank counts how many of the rows their shocks together can set freely.
func (m means) rank(rows []assumption) (rank int) {
	if len(rows) == 0 {
		return 0
	}
	var shocks []string
	for _, s := range rows {
		shocks = append(shocks, s.shocks...)
	}
	effects := mat.NewDense(len(rows), len(m.model.ShockNames()), nil)
	for i, s := range rows {
		effects.SetRow(i, m.effects(s.variable, shocks))
	}
	var svd mat.SVD
	svd.Factorize(effects, mat.SVDNone)
	return svd.Rank(negligible)
}
