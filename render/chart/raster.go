package chart

import (
	"bytes"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"

	"github.com/dsgebook/dsgebook/render/doc"
)

func rasterise(f doc.Figure, _ string) (Image, error) {
	c := vgimg.NewWith(vgimg.UseWH(7*vg.Inch, 4*vg.Inch), vgimg.UseDPI(2*cssPerInch))
	cols := min(3, len(f.Panels))
	tiles := draw.Tiles{Cols: cols, Rows: (len(f.Panels) + cols - 1) / cols}
	for i, panel := range f.Panels {
		p := plot.New()
		p.Title.Text = panel.Title
		for _, s := range panel.Series {
			var xys plotter.XYs
			for j, x := range s.X {
				if finite(x) && finite(s.Y[j]) {
					xys = append(xys, plotter.XY{X: x, Y: s.Y[j]})
				}
			}
			p.Add(&plotter.Line{XYs: xys, LineStyle: plotter.DefaultLineStyle})
		}
		p.Draw(tiles.At(draw.New(c), i%cols, i/cols))
	}
	var b bytes.Buffer
	_, err := vgimg.PngCanvas{Canvas: c}.WriteTo(&b)
	return Image{b.Bytes(), 7 * cssPerInch, 4 * cssPerInch}, err
}
