package html

import (
	"github.com/dsgebook/dsgebook/render/markup"
	"github.com/dsgebook/dsgebook/render/report"
)

var styleTags = map[markup.Style]string{
	markup.Emphasis: "em", markup.Strong: "strong", markup.Strikeout: "del", markup.Subscript: "sub", markup.Superscript: "sup",
}

func (w *writer) phrase(phrase []markup.Node) {
	for _, n := range phrase {
		w.inline(n)
	}
}

func (w *writer) inline(n markup.Node) {
	switch n := n.(type) {
	case markup.Verbatim:
		w.put("<code>", esc(string(n)), "</code>")
	case markup.Break:
		w.put("<br>\n")
	case *markup.Styled:
		w.wrap("<"+styleTags[n.Style]+">", n.Text, "</"+styleTags[n.Style]+">")
	case *markup.Link:
		w.link(n.URL, n.Text)
	case *markup.Ref:
		w.link("#"+n.Target.Label, report.Text(n.Text(w.doc.Values, w.lang)))
	case *markup.Citation:
		w.phrase(n.Text)
	case *markup.Image:
		w.image(n, id(n.Target))
	case *markup.Math:
		w.math(n)
	case *markup.Footnote:
		w.noteMark(n)
	default:
		w.put(esc(w.Plain([]markup.Node{n})))
	}
}

// wrap writes a phrase between two pieces of HTML, unless it is empty.
func (w *writer) wrap(before string, phrase []markup.Node, after string) {
	if len(phrase) > 0 {
		w.put(before)
		w.phrase(phrase)
		w.put(after)
	}
}

func (w *writer) link(url string, phrase []markup.Node) {
	if w.inLink { // links do not nest
		w.phrase(phrase)
		return
	}
	w.put("<a", attr("href", url), ">")
	w.linkText(phrase)
	w.put("</a>")
}

func (w *writer) linkText(phrase []markup.Node) {
	w.inLink = true
	w.phrase(phrase)
	w.inLink = false
}
