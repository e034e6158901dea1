package html

import (
	"strconv"

	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/render/markup"
)

// formula returns MathML, and passes on warnings at the place that locate gives for an offset.
func (w *writer) formula(tex string, display bool, locate func(offset int) doc.Pos) string {
	w.hasMath = true
	element, warnings := w.tex.Convert(tex, display)
	for _, warning := range warnings {
		w.warnings = append(w.warnings, doc.Problem{Pos: locate(warning.Offset), Message: warning.Message})
	}
	return element
}

// at locates all of a formula that a cell made at that cell.
func at(pos doc.Pos) func(int) doc.Pos { return func(int) doc.Pos { return pos } }

func (w *writer) math(m *markup.Math) {
	element := w.formula(m.TeX(w.doc.Values), m.Display, func(offset int) doc.Pos { return m.Pos(offset, w.doc.Values) })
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
		widest = max(widest, formulaWidth(p))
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
			pieces[i] = w.formula(when(i > 0, "{}")+piece, true, at(pos))
		}
		w.formulaBox(pieces...)
		w.put("</div>\n")
	}
	w.put("</div>\n")
}
