// Package chart draws a doc.Figure so that it is fit to print as it comes.
//
// The work has three steps. The series get their looks and are stacked and cleaned (palette.go,
// panel.go). The layout then chooses ticks and places every text, widening the margins of the
// grid until nothing sticks out (layout.go, axes.go, dates.go). Last, the finished sheet is drawn on a
// vg.Canvas; raster.go and quantise.go make a PNG of that, and pdf.go a PDF.
//
// Lengths are in points. The origin is the sheet's top left corner and y grows upwards, so the
// layout can work down the page before it knows the height.
package chart

import (
	"bytes"
	"fmt"
	"image/png"
	"math"

	"gonum.org/v1/plot/vg"

	"github.com/dsgebook/dsgebook/render/doc"
)

const (
	cssPerInch = 96
	cssPixel   = vg.Inch / cssPerInch
)

// An Image is a drawn figure.
type Image struct {
	PNG           []byte
	Width, Height int // in CSS pixels; the PNG has at least twice as many, for dense screens and print
}

// PNG draws the figure, with numbers written as the language has them. A figure that is already
// a picture passes through. Equal figures give equal bytes, and calls may run concurrently.
func PNG(f doc.Figure, lang string) (Image, error) {
	if err := checkSize(f); err != nil {
		return Image{}, err
	}
	if len(f.PNG) > 0 {
		return finished(f)
	}
	s, err := checkedSheet(f, lang)
	if err != nil {
		return Image{}, err
	}
	return rasterise(s)
}

func checkedSheet(f doc.Figure, lang string) (*sheet, error) {
	if err := checkPanels(f); err != nil {
		return nil, err
	}
	return layOut(f, lang)
}

// finished sizes a ready picture. A missing side follows from its proportions, and a picture
// without any size is taken to have two pixels to the CSS pixel.
func finished(f doc.Figure) (Image, error) {
	config, err := png.DecodeConfig(bytes.NewReader(f.PNG))
	if err != nil {
		return Image{}, fmt.Errorf("the figure's picture cannot be read: %w", err)
	}
	w, h := f.Width*cssPerInch, f.Height*cssPerInch
	aspect := float64(config.Height) / float64(config.Width)
	switch {
	case w == 0 && h == 0:
		w, h = float64(config.Width)/2, float64(config.Height)/2
	case w == 0:
		w = h / aspect
	case h == 0:
		h = w * aspect
	}
	return Image{f.PNG, max(1, int(math.Round(w))), max(1, int(math.Round(h)))}, nil
}
