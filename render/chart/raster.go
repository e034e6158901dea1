package chart

import (
	"bytes"
	"image"
	"image/png"
	"math"

	"git.sr.ht/~sbinet/gg"
	"golang.org/x/image/draw"
	xfont "golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	fixedpoint "golang.org/x/image/math/fixed"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"
)

const (
	finest     = 3       // pixels to the CSS pixel: 288 to the inch, enough for print
	mostPixels = 8 << 20 // a larger picture makes do with two, to save memory
)

func rasterise(s *sheet) (Image, error) {
	w, h := int(math.Round(float64(s.width/cssPixel))), int(math.Round(float64(s.height/cssPixel)))
	density := finest
	if w*h*density*density > mostPixels {
		density = 2
	}
	c := newRaster(w*density, h*density, density*cssPerInch)
	s.draw(c)
	var file bytes.Buffer
	if err := png.Encode(&file, quantise(c.pixels)); err != nil {
		return Image{}, err
	}
	return Image{file.Bytes(), w, h}, nil
}

// A raster is gonum's image canvas with other ways to draw text and pictures. The originals
// resample both, which blurs them and takes most of the time.
type raster struct {
	*vgimg.Canvas
	pixels  *image.RGBA
	context *gg.Context
	buffer  sfnt.Buffer
}

func newRaster(width, height, dpi int) *raster {
	pixels := image.NewRGBA(image.Rect(0, 0, width, height))
	context := gg.NewContextForRGBA(pixels)
	context.SetLineCapButt()
	context.InvertY()
	canvas := vgimg.NewWith(vgimg.UseImageWithContext(pixels, context), vgimg.UseDPI(dpi))
	return &raster{Canvas: canvas, pixels: pixels, context: context}
}

// DrawImage fills whole pixels without interpolation. The canvas must not be rotated.
func (r *raster) DrawImage(box vg.Rectangle, img image.Image) {
	pixel := func(p vg.Point) (int, int) {
		x, y := r.context.TransformPoint(p.X.Dots(r.DPI()), p.Y.Dots(r.DPI()))
		return int(math.Round(x)), int(math.Round(y))
	}
	x0, y0 := pixel(box.Min)
	x1, y1 := pixel(box.Max)
	if target := image.Rect(x0, y0, x1, y1); target.Size() == img.Bounds().Size() {
		draw.Draw(r.pixels, target, img, img.Bounds().Min, draw.Src)
	} else {
		draw.NearestNeighbor.Scale(r.pixels, target, img, img.Bounds(), draw.Src, nil)
	}
}

// FillString fills the outlines of the glyphs, spaced as font.Face.Width measures them. Lookups
// that fail return zero, which is the right fallback for each of them.
func (r *raster) FillString(face font.Face, at vg.Point, s string) {
	f := face.Face
	em := fixedpoint.Int26_6(f.UnitsPerEm())
	unit := face.Font.Size / vg.Length(em)
	var previous sfnt.GlyphIndex
	for _, char := range s {
		glyph, _ := f.GlyphIndex(&r.buffer, char)
		kerning, _ := f.Kern(&r.buffer, previous, glyph, em, xfont.HintingNone)
		advance, _ := f.GlyphAdvance(&r.buffer, glyph, em, xfont.HintingNone)
		outline, _ := f.LoadGlyph(&r.buffer, glyph, em, nil)
		at.X += unit * vg.Length(kerning)
		r.trace(outline, at, unit)
		r.context.Fill()
		at.X += unit * vg.Length(advance)
		previous = glyph
	}
}

// trace adds a TrueType outline, which has only lines and quadratic curves, to the current path.
func (r *raster) trace(outline sfnt.Segments, origin vg.Point, unit vg.Length) {
	dots := func(p fixedpoint.Point26_6) (x, y float64) {
		at := origin.Add(pt(vg.Length(p.X), -vg.Length(p.Y)).Scale(unit))
		return at.X.Dots(r.DPI()), at.Y.Dots(r.DPI())
	}
	for _, segment := range outline {
		switch x, y := dots(segment.Args[0]); segment.Op {
		case sfnt.SegmentOpMoveTo:
			r.context.MoveTo(x, y)
		case sfnt.SegmentOpLineTo:
			r.context.LineTo(x, y)
		case sfnt.SegmentOpQuadTo:
			endX, endY := dots(segment.Args[1])
			r.context.QuadraticTo(x, y, endX, endY)
		}
	}
}
