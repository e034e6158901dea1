package latex

import (
	"cmp"
	"fmt"

	"github.com/dsgebook/dsgebook/render/chart"
	"github.com/dsgebook/dsgebook/render/markup"
	"github.com/dsgebook/dsgebook/render/report"
)

var floats = map[string]string{markup.FigureKind: "figure", markup.TableKind: "table"}

// exhibit puts a figure or a table into a file of its own.
func (w *writer) exhibit(e *report.Exhibit) string {
	counter := ""
	if e.Target != nil {
		counter = w.count(floats[e.Kind], e.Target)
	}
	tex := w.within(func(c *context) { c.inExhibit = true }, func() string {
		if e.Grid != nil {
			return w.table(e)
		}
		return w.float(e, func() string { return w.figure(e) })
	})
	return counter + `\input{` + w.add(e.Name+".tex", []byte(tex)) + "}"
}

func (w *writer) float(e *report.Exhibit, content func() string) string {
	return environment(floats[e.Kind], "", w.withNotes(func() string {
		return w.caption(e) + when(w.legend(e) != "", `{\small\raggedright `+w.legend(e)+"\\par}\\smallskip\n") +
			"\\centering\n" + content() + "\n" + w.exhibitNotes(e)
	}))
}

// caption is that of a numbered exhibit. Its short form is for lists of figures and tables.
func (w *writer) caption(e *report.Exhibit) string {
	if e.Target == nil {
		return ""
	}
	tex, short := w.phrase(e.Caption), bookmark(w.Plain(e.Caption))
	return `\caption` + when(short != tex, "[{"+short+"}]") + "{" + tex + `}\label{` + label(e.Target.Label) + "}\n"
}

// legend is what stands above an exhibit without a number.
func (w *writer) legend(e *report.Exhibit) string {
	if e.Target != nil {
		return w.phrase(e.Subcaption)
	}
	return w.phrase(e.Caption) + when(e.Caption != nil && e.Subcaption != nil, `\newline `) + w.phrase(e.Subcaption)
}

func (w *writer) exhibitNotes(e *report.Exhibit) (tex string) {
	for _, note := range e.Notes {
		tex += smallPrint(w.escape(note))
	}
	return tex
}

func (w *writer) figure(e *report.Exhibit) string {
	switch {
	case e.Image != nil:
		return w.image(e.Image, e.Name)
	case e.Chart == nil:
		return ""
	}
	name, data, inches, err := w.draw(e)
	if err != nil {
		w.Errorf(e.Pos, "cannot draw the figure: %v", err)
	}
	return graphics(w.add(name, data), fmt.Sprintf(`%.3g\linewidth`, report.ChartShare(inches)))
}

// draw leaves a finished picture as it is.
func (w *writer) draw(e *report.Exhibit) (name string, data []byte, inches float64, err error) {
	if e.Chart.PNG != nil {
		picture, err := chart.PNG(*e.Chart, string(w.Language))
		return e.Name + ".png", picture.PNG, float64(picture.Width) / 96, err
	}
	data, inches, err = chart.PDF(*e.Chart, string(w.Language))
	return e.Name + ".pdf", data, inches, err
}

func graphics(path, width string) string {
	return `\includegraphics[width=` + width + `,height=0.85\textheight,keepaspectratio]{` + path + "}"
}

var extensions = map[string]string{report.PNG: ".png", report.JPEG: ".jpg", report.PDF: ".pdf"}

// image copies a picture into the folder, under the given name if there is one.
func (w *writer) image(img *markup.Image, name string) string {
	if img.Remote {
		return w.link(img.Source, report.Text(img.Source))
	}
	p := w.Printable(img, ".pdf", ".png")
	if p.Type == report.SVG {
		w.Warnf(img.Pos, "LaTeX cannot show the SVG image %.80s\n  save a copy beside it as .pdf or .png, with the same name", img.Source)
		return `\fbox{\texttt{` + w.escape(fmt.Sprintf("%.60s", img.Source)) + "}}"
	}
	path := w.add(cmp.Or(name, fmt.Sprint("image-", len(w.files)))+extensions[p.Type], p.Data)
	if share := report.WidthShare(img); share > 0 {
		return graphics(path, fmt.Sprintf(`%.3f\linewidth`, share))
	}
	return `\dsgefit{\includegraphics{` + path + "}}"
}
