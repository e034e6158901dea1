package latex

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/dsgebook/dsgebook/render/markup"
	"github.com/dsgebook/dsgebook/render/report"
)

func (w *writer) blocks(blocks []markup.Node) string {
	var b strings.Builder
	for _, block := range blocks {
		for _, simple := range w.Expand(block) {
			b.WriteString(strings.TrimRight(w.block(simple), "\n") + "\n\n")
		}
	}
	return b.String()
}

func (w *writer) block(n markup.Node) string {
	switch n := n.(type) {
	case *markup.Paragraph:
		return w.phrase(n.Text)
	case *markup.Heading:
		return w.heading(n)
	case *markup.Quote:
		return w.indented("quote", "", w.nested(n.Body))
	case *markup.Items:
		return w.list(n)
	case markup.Rule:
		return `\centerline{\rule{0.25\linewidth}{0.4pt}}`
	case *markup.Listing:
		return w.code(n.Lang, n.Text)
	case report.Printed:
		return w.code("", string(n))
	case *markup.Callout:
		return w.indented("callout", "{"+tones[n.Kind]+"}{"+w.phrase(w.CalloutTitle(n))+"}", w.nested(n.Body))
	case *markup.References:
		return w.references(n)
	case *report.Equations:
		return w.equations(n)
	case *report.Exhibit:
		return w.exhibit(n)
	}
	return ""
}

var tones = map[string]string{"note": "accent", "tip": "good", "warning": "wary", "caution": "wary", "important": "bad", "error": "bad"}

// deepest is how far LaTeX nests lists. Deeper ones are not indented further.
const deepest = 4

func (w *writer) nested(blocks []markup.Node) string {
	return w.within(func(c *context) { c.depth++ }, func() string { return w.blocks(blocks) })
}

func (w *writer) indented(name, arguments, body string) string {
	switch {
	case w.depth < deepest && (!w.inExhibit || name != "callout"):
		return environment(name, arguments, body)
	case arguments != "":
		return `\textcolor` + arguments + "\n\n" + body
	}
	return body
}

func (w *writer) list(l *markup.Items) string {
	var items strings.Builder
	for i, item := range l.Items {
		mark := `\textbullet`
		if l.Ordered {
			mark = strconv.Itoa(l.Start+i) + "."
		}
		switch {
		case w.depth >= deepest:
			items.WriteString(mark + `\ `)
		case l.Ordered && (l.Start != 1 || w.depth > 0):
			items.WriteString(`\item[` + mark + "] ")
		default:
			items.WriteString(`\item `)
		}
		items.WriteString(strings.TrimRight(w.nested(item), "\n") + "\n" + when(w.depth >= deepest, "\n"))
	}
	return w.indented(map[bool]string{true: "enumerate", false: "itemize"}[l.Ordered], "", items.String())
}

func (w *writer) references(list *markup.References) string {
	items := ""
	for _, work := range list.Works {
		items += `\item\phantomsection\label{` + label(work.Label) + "}" + w.phrase(work.Text) + "\n"
	}
	return when(items != "", environment("references", "", items))
}

var sections = []string{"section", "subsection", "subsubsection", "paragraph", "subparagraph"}

func (w *writer) heading(h *markup.Heading) string {
	if w.boxed {
		return `\textbf{` + w.phrase(h.Text) + "}"
	}
	name, number := sections[min(h.Depth, len(sections))-1], h.Target.Number
	title, short := w.oneLine(h.Text), w.shortTitle(h)
	anchor := `\label{` + label(h.Target.Label) + "}" + when(h.Depth > 3, `\leavevmode`) // those run into their text
	if number == "" || h.Depth > len(sections) {
		return `\` + name + "*{" + when(number != "", number+`\quad `) + title + `}\phantomsection` + anchor +
			when(!h.Unlisted, `\addcontentsline{toc}{`+name+"}{"+short+"}")
	}
	tex := w.sectionNumber(h) + `\` + name + when(short != title, "[{"+short+"}]") + "{" + title + "}" + anchor
	if h.Unlisted {
		const depth = `\addtocontents{toc}{\protect\setcounter{tocdepth}{%d}}`
		return fmt.Sprintf(depth+"\n%s\n"+depth, 0, tex, w.Notebook.Front.TOCDepth)
	}
	return tex
}

func (w *writer) oneLine(phrase []markup.Node) string {
	return w.within(func(c *context) { c.boxed, c.lineBreak = true, " " }, func() string { return w.phrase(phrase) })
}

// shortTitle is for the contents and for the bookmarks of the PDF file.
func (w *writer) shortTitle(h *markup.Heading) string {
	tex := w.within(func(c *context) { c.inLink = true }, func() string { return w.oneLine(report.WithoutFootnotes(h.Text)) })
	if plain := bookmark(w.Plain(h.Text)); plain != tex {
		return `\texorpdfstring{` + unexpanded(tex) + "}{" + plain + "}"
	}
	return tex
}

// unexpanded keeps TeX whole on its way into the contents.
func unexpanded(tex string) string { return `\unexpanded{\unexpanded{` + tex + "}}" }

// sectionNumber switches between the numbers of sections and the letters of appendices.
func (w *writer) sectionNumber(h *markup.Heading) string {
	if h.Depth > 1 {
		return ""
	}
	if _, err := strconv.Atoi(h.Target.Number); err != nil {
		w.counters["section"] = -1
		return `\renewcommand{\thesection}{` + h.Target.Number + "}\n"
	}
	return when(w.counters["section"] < 0, `\renewcommand{\thesection}{\arabic{section}}`) + w.count("section", h.Target)
}

// count makes sure that a counter's next step gives the target's number.
func (w *writer) count(counter string, t *markup.Target) string {
	number, _ := strconv.Atoi(t.Number)
	defer func() { w.counters[counter] = number }()
	return when(w.counters[counter] != number-1, fmt.Sprintf("\\setcounter{%s}{%d}%%\n", counter, number-1))
}

var tokenStyles = map[report.TokenKind]string{
	report.Keyword: `\textcolor[HTML]{17477A}`, report.Comment: `\textcolor[HTML]{596069}`,
	report.String: `\textcolor[HTML]{1D6339}`, report.Literal: `\textcolor[HTML]{8A3B12}`,
}

// code sets each line as a paragraph of escaped text.
func (w *writer) code(lang, source string) string {
	var b strings.Builder
	const start = `\mbox{}`
	b.WriteString(start)
	for _, t := range report.Highlight(lang, strings.ReplaceAll(strings.TrimRight(source, "\n"), "\t", "    ")) {
		for i, piece := range strings.Split(t.Text, "\n") {
			b.WriteString(when(i > 0, "\\par\n"+start))
			if tex := strings.ReplaceAll(w.breakable(piece), " ", `\ `); t.Kind != "" && tex != "" {
				b.WriteString(tokenStyles[t.Kind] + "{" + tex + "}")
			} else {
				b.WriteString(tex)
			}
		}
	}
	if w.inExhibit {
		return `{\ttfamily ` + b.String() + `\par}`
	}
	return environment("code", "", strings.TrimSuffix(b.String(), "\\par\n"+start))
}

// equations sets a model. Its numbers are in brackets, since they count apart from those of the text.
func (w *writer) equations(model *report.Equations) string {
	var b strings.Builder
	for _, e := range model.Lines {
		var pieces []string
		for i, piece := range e.TeX {
			formula := report.Formula{TeX: when(i > 0, "{}") + piece, Pos: model.Pos}
			pieces = append(pieces, w.fitted(formula, `[0.88\linewidth]`, `\mbox{$\displaystyle %s$}`))
		}
		fmt.Fprintf(&b, "\\modelequation{%s}{%s}{%s}\n", when(e.Number != 0, fmt.Sprintf("[%d]", e.Number)), w.escape(e.Name), strings.Join(pieces, "\\allowbreak\n"))
	}
	return b.String()
}
