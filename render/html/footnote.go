package html

import (
	"slices"
	"strconv"
	"strings"

	"github.com/dsgebook/dsgebook/render/markup"
	"github.com/dsgebook/dsgebook/render/report"
)

func (w *writer) noteMark(note *markup.Footnote) {
	first := !slices.Contains(w.notes, note)
	if first {
		w.notes = append(w.notes, note)
	}
	n := strconv.Itoa(slices.Index(w.notes, note) + 1)
	w.put(`<sup class="mark"`, when(first, attr("id", "mark:"+n)), ">")
	w.link("#note:"+n, report.Text(n))
	w.put("</sup>")
}

func (w *writer) footnotes() {
	if len(w.notes) == 0 {
		return
	}
	w.put(`<section class="footnotes">`, "\n", `<h2 class="label">`, w.Say("Notes"), "</h2>\n<ol>\n")
	for i, note := range w.notes {
		n := strconv.Itoa(i + 1)
		body, inParagraph := strings.CutSuffix(w.capture(func() { w.blocks(note.Body) }), "</p>\n")
		w.put("<li", attr("id", "note:"+n), ">", body)
		w.put("\u00a0", `<a class="back"`, attr("href", "#mark:"+n), attr("aria-label", w.Say("Back")), ">↑</a>")
		w.put(when(inParagraph, "</p>"), "</li>\n")
	}
	w.put("</ol>\n</section>\n")
}
