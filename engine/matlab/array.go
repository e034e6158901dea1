package matlab

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/dsgebook/dsgebook/engine/linalg"
)

// shape reads a size from the arguments from a place on: nothing, n, (rows, cols) or [rows cols].
func (c Call) shape(from int) (rows, cols int) {
	var sizes []int
	for _, arg := range c.Args[min(from, len(c.Args)):] {
		if isText(arg) {
			giveUp("the option %q is not supported", textOf(arg))
		}
		for _, x := range matrixOf(arg).Data {
			sizes = append(sizes, max(0, intOf(Number(x))))
		}
	}
	switch len(sizes) {
	case 0:
		return 1, 1
	case 1:
		return sizes[0], sizes[0]
	}
	if slices.ContainsFunc(sizes[2:], func(n int) bool { return n != 1 }) {
		giveUp("arrays of more than two dimensions are not supported")
	}
	return sizes[0], sizes[1]
}

func init() {
	for name, x := range map[string]float64{"zeros": 0, "ones": 1, "NaN": math.NaN(), "nan": math.NaN(), "Inf": math.Inf(1), "inf": math.Inf(1)} {
		register(name, -1, func(c Call) Value { return mapped(zeros(c.shape(0)), func(float64) float64 { return x }) })
	}
	for name, x := range map[string]float64{"false": 0, "true": 1} {
		register(name, -1, func(c Call) Value { return mapped(zeros(c.shape(0)), func(float64) float64 { return x }).as(Logical) })
	}
	for name, x := range map[string]float64{"pi": math.Pi, "eps": 0x1p-52, "realmax": math.MaxFloat64, "realmin": 0x1p-1022} {
		register(name, 0, func(Call) Value { return Number(x) })
	}
	register("eye", 2, func(c Call) Value { return identity(c.shape(0)) })
	register("cell", 2, func(c Call) Value {
		z := zeros(c.shape(0))
		return &Cell{z.Rows, z.Cols, slices.Repeat([]Value{&Matrix{}}, len(z.Data))}
	})
	register("linspace", 3, func(c Call) Value {
		row := zeros(1, intOf(append(c.Args, count(100), count(100), count(100))[2]))
		if row.Cols < 2 {
			return c.Arg(1)
		}
		floats.Span(row.Data, Scalar(c.Arg(0)), Scalar(c.Arg(1)))
		return row
	})
	register("transpose", 1, func(c Call) Value { return transposed(c.Arg(0)) })
	register("horzcat", -1, func(c Call) Value { return horizontal(c.Args) })
	register("vertcat", -1, func(c Call) Value { return vertical(c.Args) })
	register("cell2mat", 1, func(c Call) Value {
		cell, ok := c.Arg(0).(*Cell)
		if !ok {
			giveUp("cell2mat needs a cell array, not %s", describe(c.Arg(0)))
		}
		rows := make([]Value, cell.Rows)
		for i := range rows {
			rows[i] = horizontal(pick(cell.Items, crossed([]int{i}, linalg.Span(0, cell.Cols), cell.Rows)))
		}
		return vertical(rows)
	})
	register("repmat", 3, tiled)
	register("reshape", 3, reshaped)
	register("diag", 1, diagonal)
	register("find", 1, found)
	register("isequal", 2, func(c Call) Value { return boolean(equal(c.Arg(0), c.Arg(1))) })
	for name, keeps := range map[string]func(i, j int) bool{"tril": func(i, j int) bool { return i >= j }, "triu": func(i, j int) bool { return i <= j }} {
		register(name, 1, func(c Call) Value {
			a, k := matrixOf(c.Arg(0)), -1
			return mapped(a, func(x float64) float64 {
				if k++; keeps(k%a.Rows, k/a.Rows) {
					return x
				}
				return 0
			})
		})
	}
	registerQueries()
	registerStructures()
}

func tiled(c Call) Value {
	rows, cols := c.Arg(0).size()
	down, across := c.shape(1)
	checkSize(rows*down, cols*across)
	return gather(c.Arg(0), crossed(slices.Repeat(linalg.Span(0, rows), down), slices.Repeat(linalg.Span(0, cols), across), rows), rows*down, cols*across)
}

func reshaped(c Call) Value {
	n := numel(c.Arg(0))
	for i := 1; i < 3 && len(c.Args) == 3; i++ {
		if numel(c.Args[i]) == 0 {
			c.Args[i] = Number(float64(n) / Scalar(c.Args[3-i]))
		}
	}
	rows, cols := c.shape(1)
	if rows*cols != n {
		giveUp("%s cannot take the shape %d by %d", describe(c.Arg(0)), rows, cols)
	}
	return gather(c.Arg(0), linalg.Span(0, n), rows, cols)
}

func diagonal(c Call) Value {
	a := matrixOf(c.Arg(0))
	if a.Rows == 1 || a.Cols == 1 {
		result := zeros(len(a.Data), len(a.Data))
		for i, x := range a.Data {
			result.Data[i+i*result.Rows] = x
		}
		return result
	}
	result := zeros(min(a.Rows, a.Cols), 1)
	for i := range result.Data {
		result.Data[i] = a.Data[i+i*a.Rows]
	}
	return result
}

func found(c Call) Value {
	a := matrixOf(c.Arg(0))
	var list []float64
	for i, x := range a.Data {
		if x != 0 {
			list = append(list, float64(i+1))
		}
	}
	if a.Rows == 1 {
		return transposed(Column(list))
	}
	return Column(list)
}

func registerQueries() {
	for name, f := range map[string]func(rows, cols int) Value{
		"numel":    func(rows, cols int) Value { return count(rows * cols) },
		"rows":     func(rows, _ int) Value { return count(rows) },
		"columns":  func(_, cols int) Value { return count(cols) },
		"length":   func(rows, cols int) Value { return count(max(rows, cols) * min(1, rows, cols)) },
		"isempty":  func(rows, cols int) Value { return boolean(rows*cols == 0) },
		"isscalar": func(rows, cols int) Value { return boolean(rows*cols == 1) },
		"isvector": func(rows, cols int) Value { return boolean(rows == 1 || cols == 1) },
	} {
		register(name, 1, func(c Call) Value { return f(c.Arg(0).size()) })
	}
	builtins["size"] = Builtin{Most: 2, Run: func(c Call) []Value {
		rows, cols := c.Arg(0).size()
		switch sizes := []Value{count(rows), count(cols), count(1)}; {
		case c.dimension(1) > 0:
			return []Value{sizes[min(c.dimension(1), 3)-1]}
		case c.Wanted > 1:
			return sizes
		default:
			return []Value{horizontal(sizes[:2])}
		}
	}}
	for name, is := range map[string]func(Value) bool{
		"ischar":    isText,
		"iscell":    func(v Value) bool { _, ok := v.(*Cell); return ok },
		"isstruct":  func(v Value) bool { _, ok := v.(*Struct); return ok },
		"isreal":    func(v Value) bool { return matrixOf(v) != nil },
		"isnumeric": func(v Value) bool { a, ok := v.(*Matrix); return ok && a.Class == Double },
	} {
		register(name, 1, func(c Call) Value { c.Arg(0).size(); return boolean(is(c.Arg(0))) })
	}
}

func structOf(v Value) *Struct {
	s, ok := v.(*Struct)
	if !ok {
		giveUp("a structure is needed here, not %s", describe(v))
	}
	return s
}

func registerStructures() {
	register("struct", -1, func(c Call) Value {
		s := &Struct{}
		for i := 0; i < len(c.Args); i += 2 {
			if _, isCell := c.Arg(i + 1).(*Cell); isCell {
				giveUp("arrays of structures are not supported")
			}
			s = s.With(textOf(c.Args[i]), c.Args[i+1])
		}
		return s
	})
	register("getfield", 2, func(c Call) Value { return Field(c.Arg(0), textOf(c.Arg(1))) })
	register("setfield", 3, func(c Call) Value { return structOf(c.Arg(0)).With(textOf(c.Arg(1)), c.Arg(2)) })
	register("isfield", 2, func(c Call) Value {
		s, name := structOf(c.Arg(0)), textOf(c.Arg(1))
		if _, unknown := s.Get(name).(*Unknown); unknown || s.Open {
			Field(s, name).size()
		}
		return boolean(s.Get(name) != nil)
	})
	register("fieldnames", 1, func(c Call) Value {
		if structOf(c.Arg(0)).Open {
			giveUp("not all of Dynare's fields are available here")
		}
		return Texts(structOf(c.Arg(0)).Names)
	})
}
