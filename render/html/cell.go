package html

import (
	"strings"

	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/render/markup"
)

// shown returns the outputs of a cell that the report shows.
func (w *writer) shown(c *markup.Cell) []doc.Output {
	if !c.Include || !c.Output || c.Index >= len(w.doc.Outputs) {
		return nil
	}
	return w.doc.Outputs[c.Index]
}

func (w *writer) cell(c *markup.Cell) {
	if !c.Include {
		return
	}
	body := w.capture(func() {
		w.source(c)
		w.outputs(c)
	})
	if body != "" {
		w.put(`<div class="cell"`, when(c.Target == nil, attr("id", c.Label)), ">\n", body, "</div>\n")
	}
}

func (w *writer) source(c *markup.Cell) {
	switch {
	case !c.Echo || c.Code.Text == "":
	case c.CodeFold == markup.NoFold:
		w.code(c.Lang, c.Code.Text)
	default:
		w.put(`<details class="source"`, when(c.CodeFold == markup.Unfolded, " open"), "><summary>")
		w.phrase(w.codeSummary(c))
		w.put("</summary>\n")
		w.code(c.Lang, c.Code.Text)
		w.put("</details>\n")
	}
}

func (w *writer) codeSummary(c *markup.Cell) []markup.Node {
	if c.CodeSummary != nil {
		return c.CodeSummary
	}
	summary := "Code"
	if c.Lang == "dynare" {
		summary = w.say("Model code") + when(c.Label != "", ": "+c.Label)
	}
	return text(summary + when(!c.Eval, " ("+w.say("not run")+")"))
}

func (w *writer) outputs(c *markup.Cell) {
	outputs := w.shown(c)
	figures := newSeries(c, markup.FigureKind, c.Figures, count(outputs, func(o doc.Output) bool { return o.Figure != nil }))
	tables := newSeries(c, markup.TableKind, c.Tables, count(outputs, func(o doc.Output) bool { return o.Table != nil }))
	for _, o := range outputs {
		switch {
		case o.Figure != nil:
			w.chart(c, o.Figure, figures)
		case o.Table != nil:
			w.dataTable(c, o.Table, tables)
		case len(o.Equations) > 0:
			w.equations(o.Equations, c.Pos)
		case o.Remark != "":
			w.put("<p>", esc(o.Remark), "</p>\n")
		case o.Error != "":
			w.message("error", "Error", o.Error)
		case o.Warning != "" && c.Warning:
			w.message("warning", "Warning", o.Warning)
		case strings.TrimSpace(o.Text) != "":
			w.put(`<pre class="printed"><samp>`, esc(strings.TrimRight(o.Text, "\n")), "</samp></pre>\n")
		}
	}
	w.requireShown(c, figures, "figure")
	w.requireShown(c, tables, "table")
}

// requireShown fails if references would point at nothing. After an allowed failure they point
// at the bare caption.
func (w *writer) requireShown(c *markup.Cell, s *series, noun string) {
	switch {
	case s.total > 0 || s.target == nil && (s.Main == nil || !c.Output):
	case count(w.shown(c), func(o doc.Output) bool { return o.Error != "" }) > 0:
		w.exhibit(s, "", false, func() {})
	case s.target == nil:
		w.warnings = append(w.warnings, doc.Problem{Pos: c.Pos, Message: s.kind + "-cap is left out, since the cell shows no " + noun})
	default:
		w.errorf(c.Pos, "the cell labelled %s shows no %s\n  end it with an expression that gives a %[2]s, or change its label", c.Label, noun)
	}
}

func (w *writer) message(class, label, message string) {
	w.put(`<p class="message `, class, `"><span class="label">`, w.say(label), "</span> <samp>", esc(strings.TrimRight(message, "\n")), "</samp></p>\n")
}

func count[T any](items []T, counts func(T) bool) int {
	n := 0
	for _, item := range items {
		if counts(item) {
			n++
		}
	}
	return n
}
