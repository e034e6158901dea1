package html

import (
	"strings"

	"github.com/dsgebook/dsgebook/render/markup"
	"github.com/dsgebook/dsgebook/render/report"
)

func (w *writer) imageFigure(img *markup.Image) {
	w.exhibit(report.Single(markup.FigureKind, img.Target, img.Caption), "", false, func() {
		w.image(img, "")
		w.put("\n")
	})
}

func (w *writer) image(img *markup.Image, attrs string) {
	if img.Remote {
		w.put("<span", attrs, ">")
		w.link(img.Source, report.Text(img.Source))
		w.put("</span>")
		return
	}
	src := img.Source
	if !strings.HasPrefix(src, "data:image/") {
		src = w.Picture(img).URL()
	}
	w.put("<img", attrs, ` alt="`, esc(w.Plain(img.Alt)), `"`, when(img.Width != "", attr("style", "width:"+img.Width)), attr("src", src), ">")
}

func dataURL(kind string, data []byte) string {
	return report.Picture{Type: kind, Data: data}.URL()
}
