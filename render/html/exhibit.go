package html

import "github.com/dsgebook/dsgebook/render/report"

// exhibit writes the next figure or table of a series, which may bring a caption of its own. The
// first of several carries the common caption, and each has a letter.
func (w *writer) exhibit(s *report.Series, ownCaption string, simulated bool, content func()) {
	w.put("<figure", attr("class", s.Kind), when(s.Done == 0, id(s.Target)), ">\n")
	caption := w.capture(func() { w.caption(s, ownCaption, when(simulated, w.simulatedMark())) })
	w.put(when(caption != "", "<figcaption>"+caption+"</figcaption>\n"))
	content()
	w.put("</figure>\n")
	s.Done++
}

func (w *writer) caption(s *report.Series, own, mark string) {
	main, sub := s.Captioned(own)
	if s.Target != nil && s.Done == 0 {
		w.put("<b>", s.Target.Name(w.lang), "</b>", when(main != nil, " "))
	}
	w.phrase(main)
	w.wrap(`<span class="part">`, sub, mark+"</span>")
	w.put(when(sub == nil, mark))
}

func (w *writer) exhibitNotes(notes []string) {
	for _, note := range notes {
		w.put(`<p class="table-note">`, esc(note), "</p>\n")
	}
}
