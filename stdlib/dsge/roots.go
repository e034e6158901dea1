package dsge

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"
	"strconv"

	"github.com/dsgebook/dsgebook/engine/perturb"
	"github.com/dsgebook/dsgebook/engine/series"
	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/stdlib/internal/cell"
	"github.com/dsgebook/dsgebook/stdlib/tab"
)

// Roots are eigenvalues, by increasing modulus. Some may be infinite.
type Roots []complex128

// Roots returns the eigenvalues of the linearised model, whether or not it has a stable solution.
// Given variables, it returns only those of the block of equations that determines them.
func (m Model) Roots(variables ...string) Roots {
	var places []int
	if m.equations(); len(variables) > 0 {
		places = m.match(variables)
	}
	return cell.Must(m.state.Roots(places...))
}

// Inverse returns the reciprocals, for a paper that writes its system backward in time.
func (r Roots) Inverse() Roots {
	inverse := make(Roots, len(r))
	for i, root := range r {
		switch {
		case root == 0:
			inverse[i] = complex(math.Inf(1), 0)
		case !cmplx.IsInf(root):
			inverse[i] = 1 / root
		}
	}
	slices.Reverse(inverse) // the lower root of a pair has become the upper one, which stands first
	return inverse
}

// ByRealPart returns the roots in the order of their real parts.
func (r Roots) ByRealPart() Roots {
	return slices.SortedStableFunc(slices.Values(r), func(a, b complex128) int {
		if math.Abs(real(a)-real(b)) <= 1e-9*cmplx.Abs(a) { // a pair
			return cmp.Compare(imag(b), imag(a))
		}
		return cmp.Compare(real(a), real(b))
	})
}

// Explosive returns the number of roots outside the unit circle.
func (r Roots) Explosive() (n int) {
	for _, root := range r {
		if cmplx.Abs(root) > perturb.Explosive {
			n++
		}
	}
	return n
}

// Largest returns the largest modulus.
func (r Roots) Largest() float64 {
	if len(r) == 0 {
		cell.Failf("there are no roots: the equations have no leads and no lags")
	}
	return cmplx.Abs(slices.MaxFunc(r, func(a, b complex128) int { return cmp.Compare(cmplx.Abs(a), cmplx.Abs(b)) }))
}

// Table returns the roots in the rows 1, 2, …, with the columns real, imaginary and modulus.
func (r Roots) Table() tab.Table {
	rows := tab.Axis{Title: cell.Word("root", "Root")}
	for i := range r {
		number := strconv.Itoa(i + 1)
		rows.Labels = append(rows.Labels, series.Label{Name: number, Long: cell.Say("Root") + " " + number})
	}
	columns := tab.Axis{Labels: []series.Label{cell.Word("real", "Real part"), cell.Word("imaginary", "Imaginary part"), cell.Word("modulus", "Modulus")}}
	return tab.Fill(rows, columns, func(i, j int) float64 {
		return [...]float64{real(r[i]), imag(r[i]), cmplx.Abs(r[i])}[j]
	}).Caption(cell.Say("Roots"))
}

// Outputs returns the roots as a report shows them: as a table.
func (r Roots) Outputs() []doc.Output { return r.Table().Outputs() }
