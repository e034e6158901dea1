package docx

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/dsgebook/dsgebook/render/markup"
	"github.com/dsgebook/dsgebook/render/report"
)

func (w *writer) blocks(nodes []markup.Node) (blocks []element) {
	for _, n := range nodes {
		for _, simple := range w.Expand(n) {
			blocks = append(blocks, w.block(simple)...)
		}
	}
	return blocks
}

func (w *writer) block(n markup.Node) []element {
	switch n := n.(type) {
	case *markup.Paragraph:
		return list(wrapped(map[bool]string{true: "Plain", false: "Para"}[n.Tight], w.phrase(n.Text)...))
	case *markup.Heading:
		return list(element{"Header", tuple{n.Depth, attributes(n.Target.Label), list(w.phrase(append(sectionNumber(n), n.Text...))...)}})
	case *markup.Quote:
		return list(wrapped("BlockQuote", w.blocks(n.Body)...))
	case *markup.Items:
		return list(w.items(n))
	case markup.Rule:
		return list(element{Type: "HorizontalRule"})
	case *markup.Listing:
		return list(code(n.Lang, n.Text))
	case report.Printed:
		return list(code("", string(n)))
	case *markup.Callout:
		return list(paragraph(cmp.Or(calloutTitles[n.Kind], "Callout Title"), w.phrase(w.CalloutTitle(n))...), div("Callout", w.blocks(n.Body)...))
	case *markup.References:
		return w.references(n)
	case *report.Equations:
		return w.equations(n)
	case *report.Exhibit:
		return w.exhibit(n)
	}
	return nil
}

var calloutTitles = map[string]string{"warning": "Warning Title", "caution": "Warning Title", "important": "Alarm Title", "error": "Alarm Title"}

func sectionNumber(h *markup.Heading) []markup.Node {
	if h.Target.Number == "" {
		return nil
	}
	return report.Text(h.Target.Number + emSpace)
}

const emSpace = "\u2003"

func (w *writer) items(l *markup.Items) element {
	var items [][]element
	for _, item := range l.Items {
		items = append(items, list(w.blocks(item)...))
	}
	if l.Ordered {
		return element{"OrderedList", tuple{tuple{l.Start, element{Type: "Decimal"}, element{Type: "Period"}}, items}}
	}
	return element{"BulletList", items}
}

func (w *writer) references(r *markup.References) (blocks []element) {
	for _, work := range r.Works {
		blocks = append(blocks, paragraph("Bibliography", bookmark(work.Label, w.phrase(work.Text)...)))
	}
	return blocks
}

var tokenStyles = map[report.TokenKind]string{
	report.Keyword: "Code Keyword", report.Comment: "Code Comment", report.String: "Code String", report.Literal: "Code Number",
}

func code(lang, source string) element {
	var inlines []element
	for _, t := range report.Highlight(lang, strings.ReplaceAll(strings.TrimRight(source, "\n"), "\t", "    ")) {
		for i, piece := range strings.Split(t.Text, "\n") {
			if i > 0 {
				inlines = append(inlines, lineBreak)
			}
			if piece != "" && t.Kind != "" {
				inlines = append(inlines, span(tokenStyles[t.Kind], str(piece)))
			} else if piece != "" {
				inlines = append(inlines, str(piece))
			}
		}
	}
	if last := len(inlines) - 1; last >= 0 && inlines[last].Type == lineBreak.Type { // which a lexer has added
		inlines = inlines[:last]
	}
	return paragraph("Source Code", inlines...)
}

// equations sets a model. Its numbers are in brackets, since they count apart from those of the text.
func (w *writer) equations(model *report.Equations) (blocks []element) {
	for _, e := range model.Lines {
		title := e.Name
		if e.Number != 0 {
			title = fmt.Sprintf("[%d] %s", e.Number, e.Name)
		}
		if title != "" {
			blocks = append(blocks, paragraph("Equation Name", str(title)))
		}
		for _, line := range w.equationLines(e.TeX, model) {
			blocks = append(blocks, paragraph("Equation", w.inline(report.Formula{TeX: line, Pos: model.Pos})...))
		}
	}
	return blocks
}

// equationLines joins pieces as long as they fit a line, since only Word itself breaks a formula.
func (w *writer) equationLines(pieces []string, model *report.Equations) []string {
	const room = 34 // em
	lines := slices.Clone(pieces[:min(1, len(pieces))])
	for _, piece := range pieces[len(lines):] {
		if longer := lines[len(lines)-1] + " " + piece; w.FormulaWidth(report.Formula{TeX: longer, Pos: model.Pos}) <= room {
			lines[len(lines)-1] = longer
		} else {
			lines = append(lines, gap+piece)
		}
	}
	return lines
}
