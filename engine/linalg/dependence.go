package linalg

import (
	"cmp"
	"math"
	"slices"
)

// A Dependence is a set of equations of which one follows from the others, and the variables that
// are left free to move together.
type Dependence struct {
	Rows, Cols []int
}

// Dependences returns one Dependence for each dimension that a square matrix lacks.
func Dependences(a Matrix) (found []Dependence) {
	svd, err := Decompose(a)
	if err != nil {
		return nil
	}
	null := Span(svd.Rank(1e-11), a.Rows)
	rows, cols := Supports(svd.U.PickCols(null).T(), 1e-7), Supports(svd.V.PickCols(null).T(), 1e-7)
	for k := range null {
		found = append(found, Dependence{rows[k], cols[k]})
	}
	return found
}

// Supports brings a basis, given by rows, to reduced echelon form, in which its vectors are as
// short as they can be, and returns the places where each reaches a share of its largest element.
func Supports(basis Matrix, share float64) [][]int {
	for k := range basis.Rows {
		row := basis.Row(k)
		pivot := Largest(row, 0, 1)[0]
		for i := range basis.Rows {
			for j, factor := 0, basis.At(i, pivot)/row[pivot]; i != k && j < len(row); j++ {
				basis.Row(i)[j] -= factor * row[j]
			}
		}
	}
	places := make([][]int, basis.Rows)
	for k := range places {
		places[k] = slices.Sorted(slices.Values(Largest(basis.Row(k), share, basis.Cols)))
	}
	return places
}

// Largest returns the places of at most count numbers whose size reaches a share of the largest, in order.
func Largest(sizes []float64, share float64, count int) []int {
	order := Span(0, len(sizes))
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(math.Abs(sizes[j]), math.Abs(sizes[i])) })
	floor := share * MaxAbs(sizes)
	return slices.DeleteFunc(order[:min(count, len(order))], func(i int) bool { return !(math.Abs(sizes[i]) >= floor) })
}
