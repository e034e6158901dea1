package chart

import (
	"fmt"
	"image/color"
	"math"
	"testing"
)

// lightness is CIE L*: what is left of a colour in greyscale, from 0 to 100.
func lightness(c color.NRGBA) float64 {
	linear := func(v uint8) float64 { return math.Pow((float64(v)/255+0.055)/1.055, 2.4) }
	return 116*math.Cbrt(0.2126*linear(c.R)+0.7152*linear(c.G)+0.0722*linear(c.B)) - 16
}

func TestNeighboursDifferInGreyscale(t *testing.T) {
	for name, list := range map[string][]color.NRGBA{"line": lineColours, "bar": barColours, "class": classColours} {
		for i := 1; i < len(list); i++ {
			if d := math.Abs(lightness(list[i]) - lightness(list[i-1])); d < 12 {
				t.Errorf("%s colours %d and %d differ by only %.0f in lightness", name, i-1, i, d)
			}
		}
	}
	for i, c := range lineColours {
		if lightness(c) > 72 {
			t.Errorf("line colour %d is too pale for white paper", i)
		}
	}
}

func TestSequentialRampDarkens(t *testing.T) {
	for v := 0.05; v <= 1; v += 0.05 {
		if lightness(shade(sequential, v)) >= lightness(shade(sequential, v-0.05)) {
			t.Errorf("the ramp does not darken towards %.2f", v)
		}
	}
}

func TestLinesDifferWithoutColour(t *testing.T) {
	seen := map[string]int{}
	for i := range 24 {
		l := pen(i)
		shape := fmt.Sprint(l.dashes)
		if l.marked {
			shape += fmt.Sprint(l.marker)
		}
		if j, ok := seen[shape]; ok {
			t.Errorf("lines %d and %d differ only in colour", j, i)
		}
		seen[shape] = i
	}
}
