package html

import (
	"github.com/dsgebook/dsgebook/render/markup"
	"github.com/dsgebook/dsgebook/render/report"
)

func (w *writer) titleBlock() {
	block := w.capture(func() {
		w.wrap("<h1>", w.nb.Title, "</h1>\n")
		w.wrap(`<p class="subtitle">`, w.nb.Subtitle, "</p>\n")
		w.authors()
		w.wrap(`<p class="date">`, w.Date(), "</p>\n")
		w.abstract()
		w.params()
	})
	w.put(when(block != "", "<header>\n"+block+"</header>\n"))
}

func (w *writer) authors() {
	if len(w.nb.Front.Authors) == 0 {
		return
	}
	w.put(`<ul class="authors">`, "\n")
	for _, a := range w.nb.Front.Authors {
		w.put("<li>", esc(a.Name))
		for _, affiliation := range a.Affiliations {
			w.put("<small>", esc(affiliation), "</small>")
		}
		w.put(when(a.Email != "", "<small><a"+attr("href", "mailto:"+a.Email)+">"+esc(a.Email)+"</a></small>"), "</li>\n")
	}
	w.put("</ul>\n")
}

func (w *writer) abstract() {
	if len(w.nb.Abstract) == 0 {
		return
	}
	w.put(`<section class="abstract">`, "\n", `<h2 class="label">`, w.Say("Abstract"), "</h2>\n")
	w.blocks(w.nb.Abstract)
	w.put("</section>\n")
}

func (w *writer) params() {
	if len(w.doc.Params) == 0 {
		return
	}
	w.put(`<p class="params"><span class="label">`, w.Say("Parameters"), "</span>")
	for _, p := range w.doc.Params {
		w.put(" <code>", esc(p.Name), "=", esc(p.Value), "</code>")
	}
	w.put("</p>\n")
}

func (w *writer) contents() {
	headings := w.Contents()
	if headings == nil {
		return
	}
	w.put(`<nav><h2 class="label">`, w.Say("Contents"), "</h2>\n<ol>\n")
	for _, h := range headings {
		w.contentsLine(h.Depth, h.Target, h.Text)
	}
	w.put("</ol>\n</nav>\n")
}

func (w *writer) contentsLine(depth int, t *markup.Target, title []markup.Node) {
	w.put("<li", when(depth > 1, ` class="sub"`), "><a", attr("href", "#"+t.Label), ">")
	w.put(when(w.nb.Front.NumberSections, `<span class="number">`+t.Number+"</span> "), "<span>")
	w.linkText(report.WithoutFootnotes(title))
	w.put("</span></a></li>\n")
}
