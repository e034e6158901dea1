package html

import (
	"strings"

	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/render/markup"
	"github.com/dsgebook/dsgebook/render/mathml"
	"github.com/dsgebook/dsgebook/render/report"
	"github.com/dsgebook/dsgebook/render/sheet"
)

// dataTable writes a table that a cell made.
func (w *writer) dataTable(c *markup.Cell, t *doc.Table, s *report.Series) {
	w.exhibit(s, t.Caption, t.Simulated, func() {
		g := &grid{groups: t.Groups, header: w.entries(t.Header, c.Pos), rowNames: true}
		width := len(t.Header)
		for _, entries := range t.Rows {
			g.rows = append(g.rows, row{fields: w.entries(entries, c.Pos)})
			width = max(width, len(entries))
		}
		g.align = make([]markup.Align, width)
		w.grid(g)
		w.exhibitNotes(t.Notes)
		w.download(s, sheet.OfTable(*t))
	})
}

func (w *writer) entries(entries []doc.Entry, pos doc.Pos) []field {
	fields := make([]field, len(entries))
	for i, e := range entries {
		fields[i] = w.entry(e, pos)
	}
	return fields
}

func (w *writer) entry(e doc.Entry, pos doc.Pos) field {
	f := plainField(e.Format(w.lang))
	if e.IsNumber {
		f.number = report.CutNumber(f.plain)
		return f
	}
	f.html = esc(e.Text)
	if e.Code && e.Text != "" {
		f.html = "<code>" + f.html + "</code>"
	}
	if e.TeX != "" {
		element := w.formula(report.Formula{TeX: e.TeX, Pos: pos}, false)
		f.html = element + when(e.Text != "", " "+f.html)
		f.plain = strings.Repeat("m", int(mathml.Width(element)/characterWidth)) + " " + e.Text
	} else if !e.Code {
		f.number = w.ParseNumber(e.Text)
	}
	return f
}

// pipeTable writes a table from the Markdown.
func (w *writer) pipeTable(t *markup.Table) {
	s := report.Single(markup.TableKind, t.Target, t.Caption)
	w.exhibit(s, "", false, func() {
		g := &grid{align: t.Align, header: w.phraseFields(t.Header)}
		for _, phrases := range t.Rows {
			g.rows = append(g.rows, row{fields: w.phraseFields(phrases)})
		}
		w.grid(g)
		w.download(s, sheet.OfTyped(t, w.doc.Values, w.lang))
	})
}

func (w *writer) phraseFields(phrases [][]markup.Node) []field {
	fields := make([]field, len(phrases))
	for i, phrase := range phrases {
		fields[i] = field{html: w.capture(func() { w.phrase(phrase) }), plain: w.Plain(phrase), number: w.PhraseNumber(phrase)}
	}
	return fields
}
