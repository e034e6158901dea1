package html

import (
	"cmp"
	"runtime"
	"strconv"
	"sync"

	"github.com/dsgebook/dsgebook/render/chart"
	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/render/markup"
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
		for _, o := range w.shown(c) {
			if o.Figure == nil {
				continue
			}
			d := &drawing{}
			w.drawings[c.Index] = append(w.drawings[c.Index], d)
			slots <- struct{}{}
			wg.Go(func() {
				d.Image, d.err = w.Gallery.draw(sized(*o.Figure, c), w.lang)
				<-slots
			})
		}
	}
	wg.Wait()
}

// sized applies the cell's sizes to a figure that is still to be drawn.
func sized(f doc.Figure, c *markup.Cell) doc.Figure {
	if f.PNG == nil {
		f.Width, f.Height = cmp.Or(c.FigWidth, f.Width), cmp.Or(c.FigHeight, f.Height)
	}
	return f
}

func (w *writer) chart(c *markup.Cell, f *doc.Figure, s *series) {
	d := w.drawings[c.Index][s.done]
	if d.err != nil {
		w.errorf(c.Pos, "cannot draw the figure: %v", d.err)
	}
	alt := chart.Alt(*f, w.lang)
	if n := len(c.FigAlt); n > 0 {
		alt = w.plain(c.FigAlt[min(s.done, n-1)])
	}
	w.exhibit(s, f.Caption, f.Simulated, func() {
		w.put(`<img alt="`, esc(alt), `"`, attr("width", strconv.Itoa(d.Width)), attr("height", strconv.Itoa(d.Height)))
		w.put(` src="`, dataURL("image/png", d.PNG), `">`, "\n")
		w.exhibitNotes(f.Notes)
		w.download(s, sheet.OfFigure(*f))
	})
}
