package html

import (
	"strconv"
	"strings"

	"github.com/dsgebook/dsgebook/render/markup"
)

func (w *writer) blocks(blocks []markup.Node) {
	for _, b := range blocks {
		w.block(b)
	}
}

func (w *writer) block(n markup.Node) {
	switch n := n.(type) {
	case *markup.Paragraph:
		w.wrap("<p"+when(n.Tight, ` class="tight"`)+">", n.Text, "</p>\n")
	case *markup.Heading:
		w.heading(n)
	case *markup.Quote:
		w.put("<blockquote>\n")
		w.blocks(n.Body)
		w.put("</blockquote>\n")
	case *markup.Items:
		w.list(n)
	case markup.Rule:
		w.put("<hr>\n")
	case *markup.Listing:
		w.code(n.Lang, n.Text)
	case *markup.Cell:
		w.cell(n)
	case *markup.Table:
		w.pipeTable(n)
	case *markup.Figure:
		w.imageFigure(n.Image)
	case *markup.Callout:
		w.callout(n)
	case *markup.References:
		w.references(n)
	}
}

func (w *writer) heading(h *markup.Heading) {
	tag := "h" + strconv.Itoa(min(h.Depth+1, 6)) // h1 is the title
	w.put("<", tag, id(h.Target), ">", when(h.Target.Number != "", `<span class="number">`+h.Target.Number+"</span> "))
	w.phrase(h.Text)
	w.put("</", tag, ">\n")
}

func (w *writer) list(l *markup.Items) {
	tag := "ul"
	if l.Ordered {
		tag = "ol"
	}
	w.put("<", tag, when(l.Ordered && l.Start != 1, attr("start", strconv.Itoa(l.Start))), ">\n")
	for _, item := range l.Items {
		w.put("<li>", strings.TrimSuffix(w.capture(func() { w.blocks(item) }), "\n"), "</li>\n")
	}
	w.put("</", tag, ">\n")
}

func (w *writer) callout(c *markup.Callout) {
	box, title := "div", "p"
	if c.Collapse {
		box, title = "details", "summary"
	}
	w.put("<", box, ` class="callout `, c.Kind, `">`, "\n<", title, ` class="callout-title">`)
	w.put(`<span class="label">`, w.Say(strings.ToUpper(c.Kind[:1])+c.Kind[1:]), "</span>")
	w.wrap(" ", c.Title, "")
	w.put("</", title, ">\n")
	w.blocks(c.Body)
	w.put("</", box, ">\n")
}

func (w *writer) references(list *markup.References) {
	for _, work := range list.Works {
		w.wrap(`<p class="reference"`+attr("id", work.Label)+">", work.Text, "</p>\n")
	}
}
