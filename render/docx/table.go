package docx

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/dsgebook/dsgebook/render/markup"
	"github.com/dsgebook/dsgebook/render/report"
)

var aligns = map[markup.Align]element{
	markup.Unaligned: {Type: "AlignLeft"}, markup.Left: {Type: "AlignLeft"}, markup.Right: {Type: "AlignRight"}, markup.Center: {Type: "AlignCenter"},
}

func (w *writer) table(g *report.Grid) element {
	none, style := attributes(""), fmt.Sprint("Table Text ", g.Size)
	head := tuple{none, list(w.head(g, style)...)}
	body := tuple{none, 0, tuple{}, list(w.rows(g, style)...)}
	return element{"Table", tuple{none, tuple{nil, tuple{}}, columns(g), head, tuple{body}, tuple{none, tuple{}}}}
}

// columns gives each its share of the line, with some room to spare for a font other than ours.
func columns(g *report.Grid) (specs []tuple) {
	const spare = 1.15
	line := max(report.TextWidth/g.Size/spare, g.Span(0, len(g.Columns))+report.Gutter)
	for _, c := range g.Columns {
		specs = append(specs, tuple{aligns[c.Align], element{"ColWidth", (c.Width + report.Gutter) / line}})
	}
	return specs
}

func row(cells ...tuple) tuple { return tuple{attributes(""), cells} }

func cell(style string, align markup.Align, columns int, inlines ...element) tuple {
	if len(inlines) == 0 { // pandoc would drop the paragraph, and with it the size of its type
		inlines = list(str("\u00a0"))
	}
	return tuple{attributes(""), aligns[align], 1, columns, list(paragraph(style, inlines...))}
}

func (w *writer) head(g *report.Grid, style string) (rows []tuple) {
	var groups, titles []tuple
	for _, group := range g.Groups() {
		groups = append(groups, cell(style+" Head", markup.Center, group.Span, w.phrase(report.Text(group.Title))...))
	}
	if groups != nil {
		rows = append(rows, row(groups...))
	}
	if !g.HasHeader() {
		return rows
	}
	for j, c := range g.Columns {
		titles = append(titles, cell(style+" Head", c.Align, 1, w.phrase(g.Header[j].Text)...))
	}
	return append(rows, row(titles...))
}

func (w *writer) rows(g *report.Grid, style string) (rows []tuple) {
	const short = 20 // lines, which stay on one page
	together := w.Height(g) <= short
	for i, r := range g.Rows {
		if r.Section != "" {
			rows = append(rows, row(cell(style+" Head", markup.Left, len(g.Columns), str(r.Section))))
		}
		own := style
		if together && i < len(g.Rows)-1 {
			own += " Kept"
		}
		var cells []tuple
		for j, f := range r.Fields {
			cells = append(cells, cell(own, g.Columns[j].Align, 1, w.field(f, g.Columns[j])...))
		}
		rows = append(rows, row(cells...))
	}
	return rows
}

// field pads a number with spaces as wide as the digits and the point that it lacks, so that the
// decimal marks line up.
func (w *writer) field(f report.Field, c report.Column) []element {
	if !c.Decimal || f.Number == nil {
		return w.phrase(f.Text)
	}
	const figureSpace, narrowSpace = '\u2007', '\u00a0'
	tail := []rune(c.Tail)
	padding := strings.Map(func(c rune) rune {
		if unicode.IsPunct(c) && c != '*' {
			return narrowSpace
		}
		return figureSpace
	}, string(tail[min(len(tail), len([]rune(f.Number.Tail))):]))
	number := str(f.Number.Head + f.Number.Tail)
	if f.Number.Styled != nil {
		number = wrapped(styles[f.Number.Styled.Style], number)
	}
	return list(number, str(padding))
}
