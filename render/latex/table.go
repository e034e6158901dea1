package latex

import (
	"fmt"
	"slices"
	"strings"

	"github.com/dsgebook/dsgebook/render/markup"
	"github.com/dsgebook/dsgebook/render/report"
)

const mostLines = 30 // in a table that stays on one page

func (w *writer) table(e *report.Exhibit) string {
	parts := e.Grid.Fit(report.TextWidth - 35*float64(min(w.depth, deepest)))
	lines := 0
	for _, g := range parts {
		lines += w.Height(g) + 2
	}
	if lines > mostLines && !w.boxed {
		return w.longTable(e, parts)
	}
	return w.float(e, func() string {
		var all []string
		for _, g := range parts {
			tabular := environment("tabular", columns(g), w.tableHead(g)+w.rows(g)+`\bottomrule`)
			all = append(all, "{"+typeSize(g)+"%\n"+`\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{%`+"\n"+strings.TrimSpace(tabular)+`}\par}`)
		}
		return strings.Join(all, "\n\\medskip\n")
	})
}

// longTable repeats the header on each page. Every longtable takes a number, which is given back
// unless it is shown.
func (w *writer) longTable(e *report.Exhibit, parts []*report.Grid) string {
	return w.withNotes(func() (tex string) {
		for i, g := range parts {
			first := when(i == 0, w.longCaption(e, g)) + w.tableHead(g)
			next := across(g, `\emph{(`+w.Say("continued")+")}") + w.tableHead(g)
			body := first + "\\endfirsthead\n" + next + "\\endhead\n\\bottomrule\n\\endfoot\n" + w.rows(g)
			tex += "{" + typeSize(g) + `\setlength{\LTpost}{3pt}` + "\n" + environment("longtable", columns(g), body) + "}" +
				when(i > 0 || e.Target == nil, `\addtocounter{table}{-1}`) + "\n"
		}
		return tex + w.exhibitNotes(e)
	}) + "\\medskip\n"
}

func (w *writer) longCaption(e *report.Exhibit, g *report.Grid) string {
	legend := fmt.Sprintf(`\multicolumn{%d}{c}{\makebox[0pt]{\parbox[t]{\linewidth}{\small\raggedright %s\strut}}}\\`, len(g.Columns), w.legend(e))
	return when(e.Target != nil, strings.TrimSpace(w.caption(e))+"\\\\\n") + when(w.legend(e) != "", legend+"\n")
}

func typeSize(g *report.Grid) string {
	return fmt.Sprintf(`\fontsize{%g}{%g}\selectfont\setlength{\tabcolsep}{%gem}`, g.Size, g.Size+2.5, report.Gutter/2)
}

var (
	letterOf = map[markup.Align]string{markup.Unaligned: "l", markup.Left: "l", markup.Right: "r", markup.Center: "c"}
	raggedOf = map[string]string{"l": `\raggedright`, "r": `\raggedleft`, "c": `\centering`}
)

func columns(g *report.Grid) string {
	types := ""
	for _, c := range g.Columns {
		if letter := letterOf[c.Align]; c.Wraps {
			types += fmt.Sprintf(`>{%s\arraybackslash}p{%.1fem}`, raggedOf[letter], c.Width)
		} else {
			types += letter
		}
	}
	return "{@{}" + types + "@{}}"
}

func line(cells []string) string { return strings.Join(cells, " & ") + " \\\\\n" }

// across returns a row that spans the table, and does not end a page.
func across(g *report.Grid, tex string) string {
	return fmt.Sprintf("\\multicolumn{%d}{@{}l@{}}{%s} \\\\*\n", len(g.Columns), tex)
}

func (w *writer) tableHead(g *report.Grid) string {
	if !g.HasHeader() && g.Groups() == nil {
		return "\\toprule\n"
	}
	var titles []string
	for j, c := range g.Columns {
		titles = append(titles, w.stack(g.Header[j].Text, c.Width, letterOf[c.Align]))
	}
	return "\\toprule\n" + w.groups(g) + line(titles) + "\\midrule\n"
}

// stack breaks a title into lines, the last of which is level with the other titles.
func (w *writer) stack(phrase []markup.Node, width float64, align string) string {
	var lines []string
	for _, l := range w.Lines(phrase, width) {
		lines = append(lines, w.phrase(l))
	}
	if len(lines) < 2 {
		return strings.Join(lines, "")
	}
	return `\begin{tabular}[b]{@{}` + align + "@{}}" + strings.Join(lines, `\\`) + `\end{tabular}`
}

func (w *writer) groups(g *report.Grid) string {
	var titles []string
	rules, from := "", 0
	for _, group := range g.Groups() {
		to := from + group.Span
		title := w.stack(report.Text(group.Title), g.Span(from, to), "c")
		titles = append(titles, fmt.Sprintf(`\multicolumn{%d}{%sc%s}{%s}`, group.Span, when(from == 0, "@{}"), when(to == len(g.Columns), "@{}"), title))
		rules += when(title != "", fmt.Sprintf(`\cmidrule(l%s){%d-%d}`, when(to < len(g.Columns), "r"), from+1, to))
		from = to
	}
	return when(titles != nil, line(titles)+rules+"\n")
}

func (w *writer) rows(g *report.Grid) string {
	var b strings.Builder
	for i, row := range g.Rows {
		if row.Section != "" {
			title := w.stack(report.Text(row.Section), g.Span(0, len(g.Columns))/1.2, "l")
			b.WriteString(when(i > 0, "\\addlinespace\n") + across(g, `\bfseries `+title))
		}
		var cells []string
		for j, f := range row.Fields {
			cells = append(cells, w.field(f, g.Columns[j]))
		}
		b.WriteString(line(cells))
	}
	return b.String()
}

func (w *writer) field(f report.Field, c report.Column) string {
	if c.Decimal && f.Number != nil {
		return w.number(f.Number, c.Tail)
	}
	if c.Wraps && slices.Contains(f.Text, markup.Node(markup.Break{})) {
		return w.within(func(c *context) { c.lineBreak = `\newline ` }, func() string { return w.phrase(f.Text) })
	}
	return w.phrase(f.Text)
}

// number gives every tail the width of the column's widest, so that the decimal marks line up.
func (w *writer) number(n *report.Number, widest string) string {
	styled := func(text string) string {
		if n.Styled != nil && text != "" {
			return w.styled(&markup.Styled{Style: n.Styled.Style, Text: report.Text(text)})
		}
		return w.escape(text)
	}
	if rest, fits := strings.CutPrefix(widest, n.Shape()); fits && n.Styled == nil {
		return styled(n.Head+n.Tail) + when(rest != "", `\hphantom{`+w.escape(rest)+"}")
	}
	return `\mbox{` + styled(n.Head) + `\rlap{` + styled(n.Tail) + `}\hphantom{` + w.escape(widest) + "}}"
}
