package fig

import (
	"fmt"
	"math/cmplx"
	"slices"

	"github.com/dsgebook/dsgebook/engine/perturb"
	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/stdlib/internal/cell"
)

// Line draws a line through the given points.
func Line(x, y []float64) Figure { return through(x, y, doc.Line) }

// Points draws a marker at each of the given points.
func Points(x, y []float64) Figure { return through(x, y, doc.Points) }

func through(x, y []float64, style doc.Style) Figure {
	if len(x) != len(y) {
		cell.Failf("there are %d x values and %d y values; give one y for each x", len(x), len(y))
	}
	return single(doc.Panel{
		Y:      doc.Axis{Zero: crossesZero(y)},
		Series: []doc.Series{{Style: style, X: slices.Clone(x), Y: slices.Clone(y)}},
	})
}

// Roots draws roots in the complex plane with the unit circle. Those far outside it, which would
// shrink the circle to a dot, are left out with a note.
func Roots(roots []complex128) Figure {
	const farthest = 3
	stable := doc.Series{Name: cell.Say("Stable"), Style: doc.Points}
	explosive := doc.Series{Name: cell.Say("Explosive"), Style: doc.Points}
	hidden := false
	for _, root := range roots {
		switch modulus := cmplx.Abs(root); {
		case modulus <= perturb.Explosive:
			stable.X, stable.Y = append(stable.X, real(root)), append(stable.Y, imag(root))
		case modulus <= farthest:
			explosive.X, explosive.Y = append(explosive.X, real(root)), append(explosive.Y, imag(root))
		default:
			hidden = true
		}
	}
	f := single(doc.Panel{
		X: doc.Axis{Title: cell.Say("Real part")}, Y: doc.Axis{Title: cell.Say("Imaginary part")}, UnitCircle: true,
		Series: slices.DeleteFunc([]doc.Series{stable, explosive}, func(s doc.Series) bool { return s.X == nil }),
	})
	if hidden {
		return f.Note(fmt.Sprintf(cell.Say("Roots with a modulus above %d are not shown."), farthest))
	}
	return f
}
