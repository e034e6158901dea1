package chart

import (
	"bytes"
	"image/png"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg/draw"

	"github.com/dsgebook/dsgebook/render/doc"
)

// FromPlot turns a plot that a user built with gonum into a figure, 6 by 3.75 inches in size.
func FromPlot(p *plot.Plot) (doc.Figure, error) {
	const width, height, dpi = 6, 3.75, finest * cssPerInch
	c := newRaster(width*dpi, height*dpi, dpi)
	p.Draw(draw.New(c))
	var file bytes.Buffer
	err := png.Encode(&file, quantise(c.pixels))
	return doc.Figure{Alt: p.Title.Text, Width: width, Height: height, PNG: file.Bytes()}, err
}
