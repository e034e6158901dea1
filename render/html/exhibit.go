package html

import (
	"strings"

	"github.com/dsgebook/dsgebook/render/markup"
)

// A series is the figures, or the tables, that share a number and a caption.
type series struct {
	markup.Captions
	kind        string
	target      *markup.Target
	total, done int
}

func newSeries(c *markup.Cell, kind string, captions markup.Captions, total int) *series {
	s := &series{Captions: captions, kind: kind, total: total}
	if c.Target != nil && c.Target.Kind == kind {
		s.target = c.Target
	}
	return s
}

func single(kind string, t *markup.Target, caption []markup.Node) *series {
	return &series{Captions: markup.Captions{Main: caption}, kind: kind, target: t, total: 1}
}

// exhibit writes the next figure or table of a series, which may bring a caption of its own. The
// first of several carries the common caption, and each has a letter.
func (w *writer) exhibit(s *series, ownCaption string, simulated bool, content func()) {
	own := text(ownCaption)
	if s.done < len(s.Sub) {
		own = s.Sub[s.done]
	}
	w.put("<figure", attr("class", s.kind), when(s.done == 0, id(s.target)), ">\n")
	caption := w.capture(func() { w.caption(s, own, when(simulated, w.simulatedMark())) })
	w.put(when(caption != "", "<figcaption>"+caption+"</figcaption>\n"))
	content()
	w.put("</figure>\n")
	s.done++
}

func (w *writer) caption(s *series, own []markup.Node, mark string) {
	main, lettered := s.Main, s.total > 1 && (s.target != nil || s.Main != nil)
	if main == nil && !lettered {
		main = own
	}
	if s.target != nil && s.done == 0 {
		w.put("<b>", s.target.Name(w.lang), "</b>", when(main != nil, " "))
	}
	if !lettered || s.done == 0 {
		w.phrase(main)
	}
	if lettered {
		w.put(`<span class="part">(`, letter(s.done), ")")
		w.wrap(" ", own, "")
		w.put(mark, "</span>")
	} else {
		w.put(mark)
	}
}

func (w *writer) exhibitNotes(notes []string) {
	for _, note := range notes {
		w.put(`<p class="table-note">`, esc(note), "</p>\n")
	}
}

// letter counts a, b, …, z, aa, bb.
func letter(i int) string { return strings.Repeat(string(rune('a'+i%26)), 1+i/26) }
