package docx

import (
	"slices"
	"strconv"

	"github.com/dsgebook/dsgebook/render/markup"
	"github.com/dsgebook/dsgebook/render/report"
)

var styles = map[markup.Style]string{
	markup.Emphasis: "Emph", markup.Strong: "Strong", markup.Strikeout: "Strikeout", markup.Subscript: "Subscript", markup.Superscript: "Superscript",
}

func (w *writer) phrase(phrase []markup.Node) (inlines []element) {
	for _, n := range phrase {
		inlines = append(inlines, w.inline(n)...)
	}
	return inlines
}

func (w *writer) inline(n markup.Node) []element {
	switch n := n.(type) {
	case markup.Verbatim:
		return list(span("Verbatim Char", str(string(n))))
	case markup.Break:
		return list(lineBreak)
	case *markup.Styled:
		return list(wrapped(styles[n.Style], w.phrase(n.Text)...))
	case *markup.Link:
		return w.link(n.URL, n.Text)
	case *markup.Ref:
		return w.link("#"+n.Target.Label, report.Text(w.Plain([]markup.Node{n})))
	case *markup.Citation:
		return w.phrase(n.Text)
	case *markup.Image:
		return w.image(n)
	case *markup.Math:
		return w.math(n)
	case report.Formula:
		return list(formula("InlineMath", w.Convert(n, w.Math.PandocTeX)))
	case *markup.Footnote:
		return list(w.footnote(n))
	}
	return list(str(w.Plain([]markup.Node{n})))
}

func (w *writer) link(url string, text []markup.Node) []element {
	if w.inLink || url == "" {
		return w.phrase(text)
	}
	w.inLink = true
	defer func() { w.inLink = false }()
	return list(link(url, w.phrase(text)...))
}

// gap is a space in a formula that LibreOffice keeps too, which drops those at the ends of a text.
const gap = "\\quad\\text{\u200b \u200b \u200b \u200b \u200b}"

// math puts an equation's number into the equation, since Word has no place for one beside it.
func (w *writer) math(m *markup.Math) []element {
	switch tex := w.Convert(m, w.Math.PandocTeX); {
	case m.Target != nil:
		return list(bookmark(m.Target.Label, formula("DisplayMath", "{"+tex+"}"+gap+`\text{(`+m.Target.Number+")}")))
	case tex == "": // it only defines commands
		return nil
	case m.Display:
		return list(formula("DisplayMath", tex))
	default:
		return list(formula("InlineMath", tex))
	}
}

func (w *writer) footnote(note *markup.Footnote) element {
	if i := slices.Index(w.notes, note); i >= 0 {
		return wrapped("Superscript", str(strconv.Itoa(i+1)))
	}
	w.notes = append(w.notes, note)
	return wrapped("Note", w.blocks(note.Body)...)
}
