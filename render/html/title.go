package html

import (
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/dsgebook/dsgebook/render/markup"
)

// title names the page. The file's folder stays out, so that the page is the same from anywhere.
func (w *writer) title() string {
	if title := w.plain(w.nb.Title); title != "" {
		return title
	}
	return strings.TrimSuffix(filepath.Base(w.doc.File), filepath.Ext(w.doc.File))
}

func (w *writer) titleBlock() {
	block := w.capture(func() {
		w.wrap("<h1>", w.nb.Title, "</h1>\n")
		w.wrap(`<p class="subtitle">`, w.nb.Subtitle, "</p>\n")
		w.authors()
		w.date()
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

func (w *writer) date() {
	date := w.nb.Date
	if t, err := time.Parse(time.DateOnly, w.plain(date)); err == nil {
		date = text(w.longDate(t))
	}
	w.wrap(`<p class="date">`, date, "</p>\n")
}

func (w *writer) abstract() {
	if len(w.nb.Abstract) == 0 {
		return
	}
	w.put(`<section class="abstract">`, "\n", `<h2 class="label">`, w.say("Abstract"), "</h2>\n")
	w.blocks(w.nb.Abstract)
	w.put("</section>\n")
}

func (w *writer) params() {
	if len(w.doc.Params) == 0 {
		return
	}
	w.put(`<p class="params"><span class="label">`, w.say("Parameters"), "</span>")
	for _, p := range w.doc.Params {
		w.put(" <code>", esc(p.Name), "=", esc(p.Value), "</code>")
	}
	w.put("</p>\n")
}

func (w *writer) contents() {
	headings := slices.DeleteFunc(slices.Clone(w.nb.Headings), func(h *markup.Heading) bool {
		return h.Unlisted || h.Depth > w.nb.Front.TOCDepth
	})
	if !w.nb.Front.TOC || len(headings) < 2 {
		return
	}
	w.put(`<nav><h2 class="label">`, w.say("Contents"), "</h2>\n<ol>\n")
	for _, h := range headings {
		w.contentsLine(h.Depth, h.Target, h.Text)
	}
	if len(w.doc.Checks) > 0 {
		w.contentsLine(1, &markup.Target{Label: scorecardID}, text(w.say("Scorecard")))
	}
	w.put("</ol>\n</nav>\n")
}

func (w *writer) contentsLine(depth int, t *markup.Target, title []markup.Node) {
	w.put("<li", when(depth > 1, ` class="sub"`), "><a", attr("href", "#"+t.Label), ">")
	w.put(when(w.nb.Front.NumberSections, `<span class="number">`+t.Number+"</span> "), "<span>")
	w.linkText(withoutFootnotes(title))
	w.put("</span></a></li>\n")
}

func withoutFootnotes(phrase []markup.Node) []markup.Node {
	return slices.DeleteFunc(slices.Clone(phrase), func(n markup.Node) bool {
		_, isNote := n.(*markup.Footnote)
		return isNote
	})
}
