package dsge

import (
	"github.com/dsgebook/dsgebook/engine/series"
	"github.com/dsgebook/dsgebook/stdlib/internal/cell"
	"github.com/dsgebook/dsgebook/stdlib/internal/moments"
	"github.com/dsgebook/dsgebook/stdlib/tab"
)

// Rule returns the decision rule: a row for each variable, and the columns steady, then one for each
// state, such as k(-1), then one for each shock. At second order there follow risk, and the products,
// such as k(-1)*e. States count from their steady state.
func (s Solution) Rule() tab.Table {
	r := s.rule()
	var columns tab.Axis
	var coefficients []func(variable int) float64
	add := func(l series.Label, coefficient func(int) float64) {
		columns.Labels, coefficients = append(columns.Labels, l), append(coefficients, coefficient)
	}
	add(cell.Word("steady", "Steady state"), func(i int) float64 { return r.Steady.Vars[i] })
	for k, state := range r.States {
		name, tex := r.Model.Lagged(state)
		add(series.Label{Name: name, TeX: tex}, func(i int) float64 { return r.G.At(i, k) })
	}
	for k, shock := range s.model.shocks() {
		add(series.Label{Name: shock.Name, TeX: shock.Typeset()}, func(i int) float64 { return r.H.At(i, k) })
	}
	if inputs := columns.Labels[1:]; s.second != nil {
		add(cell.Word("risk", "Effect of risk"), func(i int) float64 { return s.second.Risk[i] })
		for a, first := range inputs {
			for b := a; b < len(inputs); b++ {
				product := series.Label{Name: first.Name + "*" + inputs[b].Name}
				if first.TeX != "" && inputs[b].TeX != "" {
					product.TeX = first.TeX + `\,` + inputs[b].TeX
				}
				add(product, func(i int) float64 { return float64(min(2, 1+b-a)) * s.second.Q.Square(i, len(inputs)).At(a, b) })
			}
		}
	}
	return tab.Fill(moments.Rows(labels(s.variables())), columns, func(row, j int) float64 {
		return coefficients[j](s.shown[row])
	}).Caption(cell.Say("Decision rule"))
}
