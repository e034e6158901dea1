package matlab

import (
	"math"
	"slices"

	"github.com/dsgebook/dsgebook/engine/linalg"
)

// colon is the subscript that picks everything.
var colon = Text(":")

// elementsPerStep is the number of elements that count as one step of work.
const elementsPerStep = 50

func (m *Machine) subscripts(base Value, nodes []*node) []Value {
	if base == nil {
		giveUp("there is no such variable")
	}
	rows, cols := base.size()
	values := make([]Value, len(nodes))
	for i, n := range nodes {
		end := []int{rows, cols, 1}[min(i, 2)]
		if len(nodes) == 1 {
			end = rows * cols
		}
		m.ends = append(m.ends, end)
		values[i] = m.eval(n)
		m.ends = m.ends[:len(m.ends)-1]
	}
	for len(values) > 2 && (values[len(values)-1] == Value(colon) || Scalar(values[len(values)-1]) == 1) {
		values = values[:len(values)-1]
	}
	if len(values) > 2 {
		giveUp("arrays of more than two dimensions are not supported")
	}
	return values
}

// places turns a subscript into places that count from zero.
func places(subscript Value, extent int) (list []int) {
	if subscript == Value(colon) {
		return linalg.Span(0, extent)
	}
	s := matrixOf(subscript)
	for i, x := range s.Data {
		switch {
		case s.Class == Logical && x != 0:
			list = append(list, i)
		case s.Class == Logical:
		case x < 1 || x != math.Trunc(x) || x > MaxElements:
			giveUp("%g is not a valid index", x)
		default:
			list = append(list, int(x)-1)
		}
	}
	return list
}

// reach returns the extent that holds all the places.
func reach(list []int, extent int) int {
	if len(list) == 0 {
		return extent
	}
	return max(extent, slices.Max(list)+1)
}

func crossed(rows, cols []int, height int) []int {
	checkSize(len(rows), len(cols))
	list := make([]int, 0, len(rows)*len(cols))
	for _, j := range cols {
		for _, i := range rows {
			list = append(list, i+j*height)
		}
	}
	return list
}

func (m *Machine) index(base Value, subscripts []Value) Value {
	rows, cols := base.size()
	if len(subscripts) == 0 {
		return base
	}
	if len(subscripts) == 2 {
		down, across := places(subscripts[0], rows), places(subscripts[1], cols)
		if reach(down, rows) > rows || reach(across, cols) > cols {
			giveUp("an index lies outside %s", describe(base))
		}
		m.spend(len(down) * len(across) / elementsPerStep)
		return gather(base, crossed(down, across, rows), len(down), len(across))
	}
	list, s := places(subscripts[0], rows*cols), matrixOf(subscripts[0])
	if reach(list, rows*cols) > rows*cols {
		giveUp("the index %d lies outside %s", slices.Max(list)+1, describe(base))
	}
	m.spend(len(list) / elementsPerStep)
	isVector := func(rows, cols int) bool { return (rows == 1) != (cols == 1) }
	switch along := s.Class == Logical || isVector(s.Rows, s.Cols); {
	case s == colon, along && isVector(rows, cols) && cols == 1, s.Class == Logical && s.Rows != 1 && !isVector(rows, cols):
		return gather(base, list, len(list), 1)
	case along && isVector(rows, cols), s.Class == Logical:
		return gather(base, list, 1, len(list))
	}
	return gather(base, list, s.Rows, s.Cols)
}

// gather returns the elements at the given places, in a new shape.
func gather(base Value, list []int, rows, cols int) Value {
	switch b := base.(type) {
	case *Cell:
		return &Cell{rows, cols, pick(b.Items, list)}
	case *Matrix:
		picked := &Matrix{Rows: rows, Cols: cols, Data: pick(b.Data, list), Class: b.Class}
		if b.Doubts != nil {
			picked.Doubts = pick(b.Doubts, list)
			matrixOf(picked)
			picked.Doubts = nil
		}
		return picked
	}
	if len(list) != 1 {
		giveUp("arrays of structures are not supported")
	}
	return base
}

func pick[T any](items []T, list []int) []T {
	picked := make([]T, len(list))
	for k, i := range list {
		picked[k] = items[i]
	}
	return picked
}

// A patch says where an assignment writes, and how large that makes the array.
type patch struct {
	list       []int
	rows, cols int
}

func patchOf(base Value, subscripts []Value, part Value) patch {
	rows, cols := base.size()
	switch {
	case len(subscripts) == 0:
		giveUp("the left side lacks an index")
	case len(subscripts) == 2:
		height, width := rows, cols
		if rows == 0 && cols == 0 { // a colon takes its extent from the right side
			height, width = part.size()
			if subscripts[0] != subscripts[1] && (height == 1 || width == 1) {
				height, width = height*width, height*width
			}
		}
		down, across := places(subscripts[0], height), places(subscripts[1], width)
		if r, c := part.size(); min(r, c) > 1 && r != len(down) || min(len(down), len(across)) > 1 && r*c > 1 && r != len(down) {
			giveUp("%s does not fit into %d rows and %d columns", describe(part), len(down), len(across))
		}
		rows, cols = reach(down, rows), reach(across, cols)
		return patch{crossed(down, across, rows), rows, cols}
	}
	list := places(subscripts[0], rows*cols)
	switch n := reach(list, rows*cols); {
	case n == rows*cols:
	case cols == 1 && rows != 1:
		rows = n
	case rows <= 1:
		rows, cols = 1, n
	default:
		giveUp("the index %d lies outside %s", n, describe(base))
	}
	return patch{list, rows, cols}
}

// patched returns the grown array with the parts in place. One part fills all the places.
func patched[T any](old []T, height int, p patch, parts []T, filler T) []T {
	checkSize(p.rows, p.cols)
	if len(parts) != 1 && len(parts) != len(p.list) {
		giveUp("%d values do not fit into %d places", len(parts), len(p.list))
	}
	items := slices.Repeat([]T{filler}, p.rows*p.cols)
	for j := 0; j*height < len(old); j++ {
		copy(items[j*p.rows:], old[j*height:(j+1)*height])
	}
	for k, i := range p.list {
		items[i] = parts[min(k, len(parts)-1)]
	}
	return items
}

// assigned returns base with a part replaced. An unknown part leaves the other elements known.
func (m *Machine) assigned(base Value, subscripts []Value, part Value) Value {
	m.spend(numel(base) / elementsPerStep)
	doubt, _ := part.(*Unknown)
	if doubt != nil {
		if numel(base) == 0 && slices.Contains(subscripts, Value(colon)) {
			panic(doubt)
		}
		part = Number(math.NaN())
	}
	p := patchOf(base, subscripts, part)
	items, partIsCell := part.(*Cell)
	if partIsCell && numel(base) == 0 {
		base = &Cell{}
	}
	switch b := base.(type) {
	case *Cell:
		if doubt != nil {
			panic(doubt)
		} else if !partIsCell {
			items = &Cell{1, 1, []Value{part}}
		}
		return &Cell{p.rows, p.cols, patched(b.Items, b.Rows, p, items.Items, Value(&Matrix{}))}
	case *Matrix:
		numbers := matrixOf(part)
		changed := &Matrix{Rows: p.rows, Cols: p.cols, Data: patched(b.Data, b.Rows, p, numbers.Data, 0)}
		if len(b.Data) == 0 || b.Class == numbers.Class {
			changed.Class = numbers.Class
		}
		if doubt != nil || b.Doubts != nil {
			changed.Doubts = patched(b.Doubts, b.Rows, p, []*Unknown{doubt}, nil)
		}
		return changed
	}
	giveUp("arrays of structures are not supported")
	return nil
}

// without deletes elements of a vector, or rows or columns of a matrix.
func without(base Value, subscripts []Value) Value {
	if len(subscripts) == 0 {
		giveUp("there is nothing to delete")
	}
	rows, cols := base.size()
	kept := func(subscript Value, extent int) []int {
		gone := make([]bool, extent)
		for _, i := range places(subscript, extent) {
			if i >= extent {
				giveUp("the index %d lies outside %s", i+1, describe(base))
			}
			gone[i] = true
		}
		return slices.DeleteFunc(linalg.Span(0, extent), func(i int) bool { return gone[i] })
	}
	down, across := linalg.Span(0, rows), linalg.Span(0, cols)
	switch {
	case len(subscripts) == 1 && rows == 1, len(subscripts) == 2 && subscripts[0] == Value(colon):
		across = kept(subscripts[len(subscripts)-1], cols)
	case len(subscripts) == 1 && cols == 1, len(subscripts) == 2 && subscripts[1] == Value(colon):
		down = kept(subscripts[0], rows)
	default:
		giveUp("only whole rows or columns can be deleted")
	}
	return gather(base, crossed(down, across, rows), len(down), len(across))
}

func transposed(v Value) Value {
	rows, cols := v.size()
	list := make([]int, 0, rows*cols)
	for i := range rows {
		for j := range cols {
			list = append(list, i+j*rows)
		}
	}
	return gather(v, list, cols, rows)
}

// horizontal joins values side by side. Empty ones drop out.
func horizontal(parts []Value) Value {
	if len(parts) == 1 {
		return parts[0]
	}
	inCells := slices.ContainsFunc(parts, func(v Value) bool { _, ok := v.(*Cell); return ok })
	cell, matrix := &Cell{}, &Matrix{Class: Logical}
	rows, cols := 0, 0
	for _, part := range parts {
		if isText(part) && !inCells {
			matrix.Class = Char
		}
		if numel(part) == 0 {
			continue
		}
		if c, ok := part.(*Cell); ok {
			cell.Items = append(cell.Items, c.Items...)
		} else if inCells {
			cell.Items, part = append(cell.Items, part), Number(0)
		} else if matrix.Data = append(matrix.Data, matrixOf(part).Data...); matrixOf(part).Class == Double && matrix.Class == Logical {
			matrix.Class = Double
		}
		r, c := part.size()
		if cols > 0 && r != rows {
			giveUp("the parts of a matrix do not fit together")
		}
		rows, cols = r, cols+c
		checkSize(rows, cols)
	}
	if cell.Rows, cell.Cols, matrix.Rows, matrix.Cols = rows, cols, rows, cols; inCells {
		return cell
	}
	if cols == 0 && matrix.Class == Logical {
		matrix.Class = Double
	}
	return matrix
}

func vertical(parts []Value) Value {
	if len(parts) == 1 {
		return parts[0]
	}
	inCells := slices.ContainsFunc(parts, func(v Value) bool { _, ok := v.(*Cell); return ok })
	turned := make([]Value, len(parts))
	for i, part := range parts {
		if _, ok := part.(*Cell); inCells && !ok {
			turned[i] = part
		} else {
			turned[i] = transposed(part)
		}
	}
	return transposed(horizontal(turned))
}
