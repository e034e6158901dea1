package docx

import (
	"bytes"
	"fmt"
	"image"

	"github.com/dsgebook/dsgebook/render/chart"
	"github.com/dsgebook/dsgebook/render/markup"
	"github.com/dsgebook/dsgebook/render/report"
)

func (w *writer) exhibit(e *report.Exhibit) []element {
	blocks := w.captions(e)
	switch {
	case e.Grid != nil:
		for i, part := range e.Grid.Fit(report.TextWidth) {
			if i > 0 {
				blocks = append(blocks, paragraph("Caption", wrapped("Emph", str("("+w.Say("continued")+")"))))
			}
			blocks = append(blocks, w.table(part))
		}
	case e.Image != nil:
		blocks = append(blocks, paragraph("Figure", w.image(e.Image)...))
	case e.Chart != nil:
		blocks = append(blocks, paragraph("Figure", w.chart(e)))
	}
	for _, note := range e.Notes {
		blocks = append(blocks, paragraph("Exhibit Note", str(note)))
	}
	if e.Grid != nil && len(e.Notes) == 0 { // a table has no space below it, and would merge with the next
		blocks = append(blocks, paragraph("After Table", str("\u00a0")))
	}
	return blocks
}

func (w *writer) captions(e *report.Exhibit) (blocks []element) {
	main := w.phrase(e.Caption)
	if e.Target != nil {
		name := bookmark(e.Target.Label, wrapped("Strong", str(e.Target.Name(string(w.Language)))))
		main = append(list(name, str(emSpace)), main...)
	}
	for _, caption := range [][]element{main, w.phrase(e.Subcaption)} {
		if caption != nil {
			blocks = append(blocks, paragraph("Caption", caption...))
		}
	}
	return blocks
}

func (w *writer) chart(e *report.Exhibit) element {
	drawn, err := chart.PNG(*e.Chart, string(w.Language))
	if err != nil {
		w.Errorf(e.Pos, "cannot draw the figure: %v", err)
	}
	return w.picture(report.Picture{Type: report.PNG, Data: drawn.PNG}, e.Chart.Alt, report.ChartShare(float64(drawn.Width)/96))
}

func (w *writer) image(img *markup.Image) []element {
	if img.Remote {
		return w.link(img.Source, report.Text(img.Source))
	}
	p := w.Printable(img, ".png")
	if p.Type == report.SVG {
		w.Warnf(img.Pos, "a .docx report cannot show the SVG image %.80s\n  save a copy beside it as .png, with the same name", img.Source)
		return w.inline(markup.Verbatim(fmt.Sprintf("[%.60s]", img.Source)))
	}
	return list(w.picture(p, w.Plain(img.Alt), report.WidthShare(img)))
}

// picture takes a share of the line, or its own width if that is 0, and shrinks to fit a page.
func (w *writer) picture(p report.Picture, alt string, share float64) element {
	const tallest, pixel = 600, 0.75                               // points
	size, format, _ := image.DecodeConfig(bytes.NewReader(p.Data)) // a failure has been noted
	name := fmt.Sprint("picture-", len(w.files), ".", format)
	w.files[name] = p.Data
	width := share * report.TextWidth
	if share == 0 {
		width = min(report.TextWidth, pixel*float64(size.Width))
	}
	width = min(width, tallest*float64(size.Width)/float64(max(1, size.Height)))
	return element{"Image", tuple{attributes("", "width", fmt.Sprintf("%.3fin", width/72)), list(str(alt)), tuple{name, ""}}}
}
