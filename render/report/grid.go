package report

import (
	"slices"

	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/render/markup"
)

// A Grid is a table of any origin. The header and each row have a field for every column.
type Grid struct {
	Columns []Column
	Header  []Field
	Rows    []Row
	Size    float64 // of the type, in points, once it is fitted
}

// A Row may start a part of the table, under a title.
type Row struct {
	Section string
	Fields  []Field
}

// A Field is one cell of a grid.
type Field struct {
	Text   []markup.Node
	Number *Number // nil unless it reads as one
}

// A Column says how its fields are set. Widths are in em.
type Column struct {
	Align   markup.Align
	Decimal bool    // its numbers align on the decimal mark
	Tail    string  // the widest shape of their tails
	Width   float64 // once it is fitted
	Wraps   bool    // its fields may take several lines

	group                  *doc.Group
	least, natural, header float64
}

// HasHeader reports whether any column has a title.
func (g *Grid) HasHeader() bool {
	return slices.ContainsFunc(g.Header, func(f Field) bool { return len(f.Text) > 0 })
}

// Groups returns the row above the header, or nil if it would be empty.
func (g *Grid) Groups() (groups []doc.Group) {
	for j, c := range g.Columns {
		switch {
		case c.group == nil:
			groups = append(groups, doc.Group{Span: 1})
		case j > 0 && c.group == g.Columns[j-1].group:
			groups[len(groups)-1].Span++
		default:
			groups = append(groups, doc.Group{Title: c.group.Title, Span: 1})
		}
	}
	if !slices.ContainsFunc(groups, func(g doc.Group) bool { return g.Title != "" }) {
		return nil
	}
	return groups
}

func (r *Report) dataGrid(t *doc.Table, pos doc.Pos) *Grid {
	g := &Grid{Header: r.fields(t.Header, pos)}
	width := len(t.Header)
	for _, entries := range t.Rows {
		g.Rows, width = append(g.Rows, Row{Fields: r.fields(entries, pos)}), max(width, len(entries))
	}
	r.measured(g, make([]markup.Align, max(1, width)))
	j := 0
	for i, group := range t.Groups {
		for end := min(j+max(1, group.Span), width); j < end; j++ {
			c := &g.Columns[j]
			c.group, c.least = &t.Groups[i], max(c.least, r.longestWord(Text(group.Title))/float64(max(1, group.Span)))
		}
	}
	return g
}

func (r *Report) fields(entries []doc.Entry, pos doc.Pos) []Field {
	fields := make([]Field, len(entries))
	for i, e := range entries {
		fields[i] = r.field(e, pos)
	}
	return fields
}

func (r *Report) field(e doc.Entry, pos doc.Pos) Field {
	if e.IsNumber {
		text := e.Format(string(r.Language))
		return Field{Text(text), CutNumber(text)}
	}
	f := Field{Text: Text(e.Text)}
	if e.Code && e.Text != "" {
		f.Text = []markup.Node{markup.Verbatim(e.Text)}
	}
	switch {
	case e.TeX != "" && e.Text != "":
		f.Text = append([]markup.Node{Formula{e.TeX, pos}, markup.Text(" ")}, f.Text...)
	case e.TeX != "":
		f.Text = []markup.Node{Formula{e.TeX, pos}}
	case !e.Code:
		f.Number = r.ParseNumber(e.Text)
	}
	return f
}

func (r *Report) typedGrid(t *markup.Table) *Grid {
	fields := func(phrases [][]markup.Node) (all []Field) {
		for _, phrase := range phrases {
			all = append(all, Field{phrase, r.PhraseNumber(phrase)})
		}
		return all
	}
	g := &Grid{Header: fields(t.Header)}
	for _, phrases := range t.Rows {
		g.Rows = append(g.Rows, Row{Fields: fields(phrases)})
	}
	return r.measured(g, t.Align)
}

// measured gives a grid its columns.
func (r *Report) measured(g *Grid, aligns []markup.Align) *Grid {
	padded := func(fields []Field) []Field { return append(fields, make([]Field, len(aligns)-len(fields))...) }
	g.Header = padded(g.Header)
	for i, row := range g.Rows {
		g.Rows[i].Fields = padded(row.Fields)
	}
	for j, align := range aligns {
		var fields []Field
		for _, row := range g.Rows {
			fields = append(fields, row.Fields[j])
		}
		g.Columns = append(g.Columns, r.column(align, g.Header[j], fields))
	}
	return g
}

// narrowest is the width below which text is not wrapped.
const narrowest = 10

func (r *Report) column(align markup.Align, header Field, fields []Field) Column {
	c := Column{Align: align, least: r.longestWord(header.Text), header: r.width(header.Text)}
	numbers := Count(fields, func(f Field) bool { return f.Number != nil })
	words := Count(fields, func(f Field) bool { return f.Number == nil && IsWord(r.Plain(f.Text)) })
	if numbers > 0 && numbers >= words && (align == markup.Unaligned || align == markup.Right) {
		c.Align, c.Decimal, c.Tail = markup.Right, true, widestTail(fields)
	}
	for _, f := range fields {
		width := r.width(f.Text)
		if c.Decimal && f.Number != nil {
			width += textWidth(c.Tail) - textWidth(f.Number.Tail)
		}
		c.natural, c.least = max(c.natural, width), max(c.least, min(width, narrowest), min(r.longestWord(f.Text), 2*narrowest))
		c.Wraps = c.Wraps || slices.Contains(f.Text, markup.Node(markup.Break{}))
	}
	return c
}

func widestTail(fields []Field) (widest string) {
	for _, f := range fields {
		if f.Number != nil && textWidth(f.Number.Tail) > textWidth(widest) {
			widest = f.Number.Shape()
		}
	}
	return widest
}

// Span returns the width of adjacent columns of a fitted grid.
func (g *Grid) Span(from, to int) float64 {
	width := -Gutter
	for _, c := range g.Columns[from:to] {
		width += c.Width + Gutter
	}
	return width
}
