package html

import (
	"strconv"

	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/render/markup"
	"github.com/dsgebook/dsgebook/render/mathml"
	"github.com/dsgebook/dsgebook/render/report"
)

// formula returns the MathML of a *markup.Math or a report.Formula.
func (w *writer) formula(formula markup.Node, display bool) string {
	w.hasMath = true
	return w.Convert(formula, func(tex string) (string, []mathml.Warning) { return w.Math.Convert(tex, display) })
}

func (w *writer) math(m *markup.Math) {
	element := w.formula(m, m.Display)
	if !m.Display {
		w.put(element)
		return
	}
	w.put(`<span class="display"`, id(m.Target), ">")
	w.formulaBox(element)
	if m.Target != nil {
		w.put(`<span class="tag">(`, m.Target.Number, ")</span>")
	}
	w.put("</span>")
}

// formulaBox holds the pieces of a formula. Paper cannot scroll, so it states the width of a long
// piece, from which the print style picks a type size.
func (w *writer) formulaBox(pieces ...string) {
	const fits = 30 // em
	widest := 0.0
	for _, p := range pieces {
		widest = max(widest, mathml.Width(p))
	}
	w.put(`<span class="formula"`, when(widest > fits, attr("style", "--em:"+strconv.Itoa(int(widest)))), ">")
	w.put(pieces...)
	w.put("</span>")
}

// equations sets a model's equations. Their numbers are in brackets, since they count apart from
// those of the text.
func (w *writer) equations(equations []doc.Equation, pos doc.Pos) {
	w.put(`<div class="model">`, "\n")
	for _, e := range equations {
		w.put(`<div class="equation"><span class="tag">`, when(e.Number != 0, "["+strconv.Itoa(e.Number)+"]"), "</span>")
		w.put(when(e.Name != "", `<span class="name">`+esc(e.Name)+"</span>"))
		pieces := make([]string, len(e.TeX))
		for i, piece := range e.TeX {
			// The empty group gives a leading operator its space on both sides.
			pieces[i] = w.formula(report.Formula{TeX: when(i > 0, "{}") + piece, Pos: pos}, true)
		}
		w.formulaBox(pieces...)
		w.put("</div>\n")
	}
	w.put("</div>\n")
}
