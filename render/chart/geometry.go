package chart

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

func pt(x, y vg.Length) vg.Point { return vg.Point{X: x, Y: y} }

func rect(x0, y0, x1, y1 vg.Length) vg.Rectangle {
	return vg.Rectangle{Min: pt(min(x0, x1), min(y0, y1)), Max: pt(max(x0, x1), max(y0, y1))}
}

func around(p vg.Point, radius vg.Length) vg.Rectangle {
	return inflate(vg.Rectangle{Min: p, Max: p}, radius)
}

func inflate(r vg.Rectangle, by vg.Length) vg.Rectangle {
	return vg.Rectangle{Min: r.Min.Sub(pt(by, by)), Max: r.Max.Add(pt(by, by))}
}

func union(a, b vg.Rectangle) vg.Rectangle {
	return rect(min(a.Min.X, b.Min.X), min(a.Min.Y, b.Min.Y), max(a.Max.X, b.Max.X), max(a.Max.Y, b.Max.Y))
}

// overlap is the area that two rectangles share.
func overlap(a, b vg.Rectangle) float64 {
	w := min(a.Max.X, b.Max.X) - max(a.Min.X, b.Min.X)
	h := min(a.Max.Y, b.Max.Y) - max(a.Min.Y, b.Min.Y)
	return float64(max(w, 0) * max(h, 0))
}

// nearest returns the point of r that is closest to p.
func nearest(r vg.Rectangle, p vg.Point) vg.Point {
	return pt(min(max(p.X, r.Min.X), r.Max.X), min(max(p.Y, r.Min.Y), r.Max.Y))
}

func inside(r vg.Rectangle, p vg.Point) bool { return nearest(inflate(r, 1e-6), p) == p }

func centre(r vg.Rectangle) vg.Point { return r.Min.Add(r.Max).Scale(0.5) }

func distance(a, b vg.Point) vg.Length {
	return vg.Length(math.Hypot(float64(a.X-b.X), float64(a.Y-b.Y)))
}

// direction is the unit vector at an angle.
func direction(angle float64) vg.Point {
	sin, cos := math.Sincos(angle)
	return pt(vg.Length(cos), vg.Length(sin))
}

// polygon returns the corners of a regular polygon, the first of them at the given angle.
func polygon(middle vg.Point, radius vg.Length, corners int, angle float64) []vg.Point {
	points := make([]vg.Point, corners)
	for i := range points {
		points[i] = middle.Add(direction(angle + 2*math.Pi*float64(i)/float64(corners)).Scale(radius))
	}
	return points
}

// Frames lie on whole CSS pixels, which keeps them sharp at any density.
func snapUp(v vg.Length) vg.Length { return -snapDown(-v) }
func snapDown(v vg.Length) vg.Length {
	return cssPixel * vg.Length(math.Floor(float64(v/cssPixel)+1e-6))
}

func fill(c vg.Canvas, colour color.Color, path vg.Path) {
	c.SetColor(colour)
	c.Fill(path)
}

// rule strokes a thin straight line.
func rule(c draw.Canvas, colour color.Color, a, b vg.Point) {
	c.StrokeLines(draw.LineStyle{Color: colour, Width: ruleWidth}, []vg.Point{a, b})
}

// frame outlines r.
func frame(c draw.Canvas, r vg.Rectangle) {
	c.SetLineStyle(draw.LineStyle{Color: frameGrey, Width: ruleWidth})
	c.Stroke(r.Path())
}
