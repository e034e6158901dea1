package chart

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
)

func rgb(hex uint32) color.NRGBA {
	return color.NRGBA{R: uint8(hex >> 16), G: uint8(hex >> 8), B: uint8(hex), A: 0xff}
}

var (
	white     = rgb(0xffffff)
	ink       = rgb(0x1a1a1a)
	frameGrey = rgb(0x707070)
	gridGrey  = rgb(0xe8e8e8)
	shadeGrey = color.NRGBA{A: 0x16} // see-through, so that the grid shows
	zeroGrey  = rgb(0x505050)
	quietGrey = rgb(0x909090) // for series that the legend does not list
)

// Neighbours in each list differ in lightness, so they stay apart in greyscale and for any kind
// of colour blindness.
var (
	lineColours = colours(0x0f4078, 0xd9600f, 0x00705a, 0xd9a000, 0x7a2a70, 0x4aa3dc, 0x222222, 0xcc79a7)
	barColours  = colours(0x2b5f9e, 0xf0b53c, 0xb8431f, 0x9fd0ee, 0x1f7f66, 0xd9d9d9,
		0x7a3f86, 0xa9d488, 0x6b4a2b, 0xf0a9bf, 0x5f6b78, 0xf5e68c)
	classColours = colours(0xd3e5f4, 0xeea748, 0x3f6299, 0x8fcbb0, 0x8c2f1b, 0xf7efb2,
		0x9a6fb0, 0x24483f, 0xbdbdbd, 0x6b4a2b, 0xf0a9bf, 0x5f6b78)

	sequential = colours(0xfbf7d5, 0xb5debb, 0x55b0bd, 0x2a6fae, 0x152a63)
	diverging  = colours(0x123f7a, 0x3f83bd, 0xa3c9e3, 0xf7f7f5, 0xf5bc94, 0xd1623a, 0x7d1a14)
)

func colours(hex ...uint32) []color.NRGBA {
	list := make([]color.NRGBA, len(hex))
	for i, h := range hex {
		list[i] = rgb(h)
	}
	return list
}

// pick returns the i-th colour of a list, paler on each further round through it.
func pick(list []color.NRGBA, i int) color.NRGBA {
	return mix(white, list[i%len(list)], math.Pow(0.7, float64(i/len(list))))
}

func mix(a, b color.NRGBA, t float64) color.NRGBA {
	channel := func(a, b uint8) uint8 { return uint8(math.Round(float64(a) + t*(float64(b)-float64(a)))) }
	return color.NRGBA{R: channel(a.R, b.R), G: channel(a.G, b.G), B: channel(a.B, b.B), A: 0xff}
}

// shade returns the colour at t, from 0 to 1, along a ramp. It moves in steps too fine to see,
// which leaves room in a PNG's palette for the rest of the figure.
func shade(ramp []color.NRGBA, t float64) color.NRGBA {
	const levels = 96
	t = math.Round(min(max(t, 0), 1)*levels) / levels * float64(len(ramp)-1)
	i := min(int(t), len(ramp)-2)
	return mix(ramp[i], ramp[i+1], t-float64(i))
}

// A marker is a regular polygon.
type marker struct {
	corners int
	angle   float64
	radius  vg.Length // evens out the visual weight of the shapes
	hollow  bool
}

var markers = []marker{
	{20, 0, 2.2, false}, {4, math.Pi / 4, 2.9, true}, {3, upright, 3, false}, {4, 0, 2.9, true},
	{20, 0, 2.3, true}, {4, math.Pi / 4, 2.7, false}, {3, -upright, 3.1, true},
}

// dashes are solid, dashed, dash-dotted and dotted, in line widths.
var dashes = [][]vg.Length{nil, {3.8, 1.8}, {5, 1.4, 1.1, 1.4}, {1.1, 1.3}}

// A look is how a series is drawn.
type look struct {
	colour color.NRGBA
	dashes []vg.Length
	marker marker
	marked bool // a line that carries its marker, because the dashes have run out
	depth  int  // of a band: the number of bands that lie under it
}

// pen is the look of the i-th named line or set of points.
func pen(i int) look {
	return look{
		colour: lineColours[i%len(lineColours)],
		dashes: dashes[i%len(dashes)],
		marker: markers[i%len(markers)],
		marked: i >= len(dashes),
	}
}
