package html

import (
	"runtime"
	"strconv"
	"sync"

	"github.com/dsgebook/dsgebook/render/chart"
	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/render/markup"
	"github.com/dsgebook/dsgebook/render/report"
	"github.com/dsgebook/dsgebook/render/sheet"
)

// A drawing is the outcome of drawing one figure of one cell.
type drawing struct {
	chart.Image
	err error
}

// drawFigures draws on all cores, but no more figures at once, since each holds a large bitmap.
func (w *writer) drawFigures() {
	w.Gallery.turn()
	var wg sync.WaitGroup
	slots := make(chan struct{}, runtime.GOMAXPROCS(0))
	w.drawings = make([][]*drawing, len(w.nb.Cells))
	for _, c := range w.nb.Cells {
		for _, o := range w.Shown(c) {
			if o.Figure == nil {
				continue
			}
			f, d := w.Chart(c, *o.Figure, len(w.drawings[c.Index])), &drawing{}
			w.drawings[c.Index] = append(w.drawings[c.Index], d)
			slots <- struct{}{}
			wg.Go(func() {
				d.Image, d.err = w.Gallery.draw(f, w.lang)
				<-slots
			})
		}
	}
	wg.Wait()
}

func (w *writer) chart(c *markup.Cell, f *doc.Figure, s *report.Series) {
	d := w.drawings[c.Index][s.Done]
	if d.err != nil {
		w.Errorf(c.Pos, "cannot draw the figure: %v", d.err)
	}
	w.exhibit(s, f.Caption, f.Simulated, func() {
		w.put(`<img alt="`, esc(w.Chart(c, *f, s.Done).Alt), `"`, attr("width", strconv.Itoa(d.Width)), attr("height", strconv.Itoa(d.Height)))
		w.put(` src="`, dataURL("image/png", d.PNG), `">`, "\n")
		w.exhibitNotes(f.Notes)
		w.download(s, sheet.OfFigure(*f))
	})
}
