package chart

import (
	"encoding/binary"
	"image"
	"image/color"
	"iter"
	"math"
)

// A swatch is one of the colours in a picture.
type swatch struct {
	colour color.RGBA
	pixels int
	index  uint8 // of the nearest colour in the palette
	miss   int   // the squared distance to that colour
}

// quantise reduces an opaque picture to 256 colours, which makes its PNG several times smaller
// and faster to write. A chart has few flat colours, and these stay exact; only the blends at
// their edges move a little.
func quantise(img *image.RGBA) *image.Paletted {
	var swatches []swatch
	known := map[uint32]int{}
	for value, n := range pixelRuns(img.Pix) {
		i, ok := known[value]
		if !ok {
			i, known[value] = len(swatches), len(swatches)
			colour := color.RGBA{R: uint8(value), G: uint8(value >> 8), B: uint8(value >> 16), A: 0xff}
			swatches = append(swatches, swatch{colour: colour, miss: math.MaxInt32})
		}
		swatches[i].pixels += n
	}
	out := image.NewPaletted(img.Rect, choosePalette(swatches))
	rest := out.Pix
	for value, n := range pixelRuns(img.Pix) {
		if index := swatches[known[value]].index; index != 0 {
			for i := range rest[:n] {
				rest[i] = index
			}
		}
		rest = rest[n:]
	}
	return out
}

// pixelRuns yields each run of equal pixels with its length.
func pixelRuns(pix []uint8) iter.Seq2[uint32, int] {
	return func(yield func(uint32, int) bool) {
		for rest := pix; len(rest) > 0; {
			value, before := binary.LittleEndian.Uint32(rest), len(rest)
			for pair := uint64(value)<<32 | uint64(value); len(rest) >= 8 && binary.LittleEndian.Uint64(rest) == pair; {
				rest = rest[8:]
			}
			if len(rest) >= 4 && binary.LittleEndian.Uint32(rest) == value {
				rest = rest[4:]
			}
			if !yield(value, (before-len(rest))/4) {
				return
			}
		}
	}
}

// choosePalette keeps adding the colour whose absence does most harm, and points every swatch
// at its nearest entry.
func choosePalette(swatches []swatch) color.Palette {
	var palette color.Palette
	for next := 0; next >= 0 && len(palette) < 256; {
		added, worst := swatches[next].colour, int64(0)
		next = -1
		for i := range swatches {
			s := &swatches[i]
			if d := squaredDistance(s.colour, added); d < s.miss {
				s.index, s.miss = uint8(len(palette)), d
			}
			if harm := int64(s.miss) * int64(s.pixels); harm > worst {
				next, worst = i, harm
			}
		}
		palette = append(palette, added)
	}
	return palette
}

func squaredDistance(a, b color.RGBA) int {
	r, g, bl := int(a.R)-int(b.R), int(a.G)-int(b.G), int(a.B)-int(b.B)
	return r*r + g*g + bl*bl
}
