package html

import (
	"strings"

	"github.com/dsgebook/dsgebook/render/markup"
	"github.com/dsgebook/dsgebook/render/report"
)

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
		summary = w.Say("Model code") + when(c.Label != "", ": "+c.Label)
	}
	return report.Text(summary + when(!c.Eval, " ("+w.Say("not run")+")"))
}

func (w *writer) outputs(c *markup.Cell) {
	figures, tables := w.SeriesOf(c)
	for _, o := range w.Shown(c) {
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
	for _, s := range []*report.Series{figures, tables} {
		if w.NeedsBareCaption(c, s) {
			w.exhibit(s, "", false, func() {})
		}
	}
}

// code writes a highlighted listing.
func (w *writer) code(lang, source string) {
	w.put(`<pre class="code"><code>`)
	for _, t := range report.Highlight(lang, source) {
		w.put(when(t.Kind != "", `<span class="`+string(t.Kind)+`">`), esc(t.Text), when(t.Kind != "", "</span>"))
	}
	w.put("</code></pre>\n")
}

func (w *writer) message(class, label, message string) {
	w.put(`<p class="message `, class, `"><span class="label">`, w.Say(label), "</span> <samp>", esc(strings.TrimRight(message, "\n")), "</samp></p>\n")
}
