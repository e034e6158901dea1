package html

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/render/markup"
	"github.com/dsgebook/dsgebook/render/report"
)

// A grid is a table of any origin, ready to be set.
type grid struct {
	align    []markup.Align // one for each column
	groups   []doc.Group
	header   []field
	rows     []row
	rowNames bool // the first column holds headers
	cards    bool // a phone shows each row as a card, so each cell repeats its header
}

type row struct {
	fields  []field
	class   string
	section string // a title that starts a new part of the table with this row
}

// A field is one cell of a grid.
type field struct {
	html   string
	plain  string // what the reader sees, to judge its width
	number *report.Number
}

func plainField(s string) field { return field{html: esc(s), plain: s} }

func (g *grid) column(j int) []field {
	var fields []field
	for _, r := range g.rows {
		if j < len(r.fields) {
			fields = append(fields, r.fields[j])
		}
	}
	return fields
}

// A column says how its cells are set.
type column struct {
	class   string
	decimal bool   // its numbers align on the decimal point
	tails   string // see numberHTML
	width   int    // in characters, with its text wrapped
}

// characterWidth is the mean width of a character, in em.
const characterWidth = 0.6

// wrapAt is the width in characters beyond which a cell's text may take several lines.
const wrapAt = 24

var alignClasses = map[markup.Align]string{markup.Right: "r", markup.Center: "c"}

func (g *grid) layout(j int) column {
	fields := g.column(j)
	c := column{class: alignClasses[g.align[j]]}
	if mostlyNumbers(fields) && (g.align[j] == markup.Unaligned || g.align[j] == markup.Right) {
		c = column{class: "r", decimal: true, tails: tailShapes(fields)}
	}
	for _, f := range fields {
		c.width = max(c.width, utf8.RuneCountInString(f.plain))
	}
	if c.width > wrapAt {
		c.width, c.class = wrapAt, strings.TrimSpace(c.class+" wrap")
	}
	if j < len(g.header) {
		for word := range strings.FieldsSeq(g.header[j].plain) {
			c.width = max(c.width, utf8.RuneCountInString(word))
		}
	}
	return c
}

// gutter is the space between columns, in characters.
const gutter = 2

func (w *writer) grid(g *grid) {
	parts := []*grid{g}
	if w.Paged && !g.cards {
		parts = g.parts()
	}
	for i, part := range parts {
		w.put(when(i > 0, `<p class="table-note">(`+w.Say("continued")+")</p>\n"))
		w.table(part)
	}
}

// table states its least width, from which the print style picks a type size.
func (w *writer) table(g *grid) {
	columns := make([]column, len(g.align))
	width := 0
	for j := range columns {
		columns[j] = g.layout(j)
		width += columns[j].width + gutter
	}
	fmt.Fprintf(w, "<div class=\"scroll\"><table style=\"--chars:%d\">\n", width)
	w.gridHead(g, columns)
	w.put("<tbody>\n")
	for i, r := range g.rows {
		if r.section != "" {
			w.put(when(i > 0, "</tbody>\n<tbody>\n"))
			fmt.Fprintf(w, "<tr class=\"section\"><th colspan=\"%d\" scope=\"rowgroup\">%s</th></tr>\n", len(columns), esc(r.section))
		}
		w.gridRow(g, r, columns)
	}
	w.put("</tbody>\n</table></div>\n")
}

func (w *writer) gridHead(g *grid, columns []column) {
	hasHeader := slices.ContainsFunc(g.header, func(f field) bool { return f.html != "" })
	if !hasHeader && len(g.groups) == 0 {
		return
	}
	w.put("<thead>\n", when(len(g.groups) > 0, `<tr class="groups">`))
	for _, group := range g.groups {
		fmt.Fprintf(w, `<th colspan="%d">%s</th>`, max(group.Span, 1), when(group.Title != "", "<span>"+esc(group.Title)+"</span>"))
	}
	w.put(when(len(g.groups) > 0, "</tr>\n"), "<tr>")
	for j, c := range columns {
		w.put(`<th scope="col"`, attr("class", c.class), ">", fieldAt(g.header, j).html, "</th>")
	}
	w.put("</tr>\n</thead>\n")
}

func (w *writer) gridRow(g *grid, r row, columns []column) {
	w.put("<tr", attr("class", r.class), ">")
	for j, c := range columns {
		f := fieldAt(r.fields, j)
		if c.decimal && f.number != nil {
			f.html = numberHTML(f.number, c.tails)
		} else if c.decimal && f.plain == "–" {
			f.html = numberHTML(report.CutNumber(f.plain), c.tails)
		}
		if g.rowNames && j == 0 {
			w.put(`<th scope="row"`, attr("class", c.class), ">", f.html, "</th>")
		} else {
			w.put("<td", attr("class", c.class), when(g.cards, attr("data-header", fieldAt(g.header, j).plain)), ">", f.html, "</td>")
		}
	}
	w.put("</tr>\n")
}

func fieldAt(fields []field, j int) field {
	if j < len(fields) {
		return fields[j]
	}
	return field{}
}
