package matlab

import (
	"fmt"
	"math"
	"slices"

	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/mod/source"
)

// A Value is a *Matrix, *Cell, *Struct, *Function or *Unknown. Values do not change, so an
// assignment to a part makes a copy, and an equal pointer means an equal value.
type Value interface{ size() (rows, cols int) }

// An Unknown stands for a value that could not be computed. Its line was skipped.
type Unknown struct {
	source.Span
	Reason  string
	Name    string // set if the reason is that nothing has this name
	complex bool   // the value is a complex number, which a root finder may step back from
}

// A Class says what the numbers of a matrix stand for.
type Class int

// The classes of matrix.
const (
	Double Class = iota
	Logical
	Char
)

// A Matrix holds its elements by column.
type Matrix struct {
	Rows, Cols int
	Data       []float64
	Class      Class
	Doubts     []*Unknown // nil, or for each element the reason why it is not known
}

// A Cell holds its items by column.
type Cell struct {
	Rows, Cols int
	Items      []Value
}

// A Struct holds named values.
type Struct struct {
	Names  []string
	Values []Value
	Open   bool // in MATLAB it has more fields than these
}

// A Function is a handle or an anonymous function.
type Function struct {
	name     string
	lambda   *node
	captured map[string]Value
}

func (u *Unknown) size() (int, int) { panic(u) }
func (m *Matrix) size() (int, int)  { return m.Rows, m.Cols }
func (c *Cell) size() (int, int)    { return c.Rows, c.Cols }
func (*Struct) size() (int, int)    { return 1, 1 }
func (*Function) size() (int, int)  { return 1, 1 }

// MaxElements limits the size of one matrix.
const MaxElements = 10_000_000

// giveUp abandons the expression under evaluation. The statement around it adds the place.
func giveUp(format string, args ...any) { panic(&Unknown{Reason: fmt.Sprintf(format, args...)}) }

func checkSize(rows, cols int) {
	if rows > MaxElements || cols > MaxElements || rows*cols > MaxElements {
		giveUp("a matrix of %d by %d is too large", rows, cols)
	}
}

func zeros(rows, cols int) *Matrix {
	rows, cols = max(rows, 0), max(cols, 0)
	checkSize(rows, cols)
	return &Matrix{Rows: rows, Cols: cols, Data: make([]float64, rows*cols)}
}

// Number returns a scalar.
func Number(x float64) *Matrix { return &Matrix{Rows: 1, Cols: 1, Data: []float64{x}} }

// Column returns a column vector with a copy of the numbers.
func Column(x []float64) *Matrix { return &Matrix{Rows: len(x), Cols: 1, Data: slices.Clone(x)} }

// FromDense returns a copy of a matrix of the engine's.
func FromDense(a linalg.Matrix) *Matrix { return &Matrix{Rows: a.Rows, Cols: a.Cols, Data: a.T().Data} }

// Dense returns a copy as a matrix of the engine's.
func (m *Matrix) Dense() linalg.Matrix {
	return linalg.Matrix{Rows: m.Cols, Cols: m.Rows, Data: m.Data}.T()
}

func count(n int) *Matrix { return Number(float64(n)) }

func boolean(b bool) *Matrix {
	return &Matrix{Rows: 1, Cols: 1, Data: []float64{indicator(b)}, Class: Logical}
}

func indicator(b bool) float64 {
	if b {
		return 1
	}
	return 0
}

// Text returns a row of characters.
func Text(s string) *Matrix {
	m := &Matrix{Class: Char}
	for _, r := range s {
		m.Data = append(m.Data, float64(r))
	}
	m.Rows, m.Cols = min(1, len(m.Data)), len(m.Data)
	return m
}

// Texts returns a column of texts.
func Texts(list []string) *Cell {
	c := &Cell{Rows: len(list), Cols: 1}
	for _, s := range list {
		c.Items = append(c.Items, Text(s))
	}
	return c
}

func (m *Matrix) row(i int) string {
	runes := make([]rune, m.Cols)
	for j := range runes {
		runes[j] = rune(m.Data[i+j*m.Rows])
	}
	return string(runes)
}

// Get returns a field, or nil.
func (s *Struct) Get(name string) Value {
	if i := slices.Index(s.Names, name); i >= 0 {
		return s.Values[i]
	}
	return nil
}

// With returns the structure with a field set.
func (s *Struct) With(name string, v Value) *Struct {
	changed := &Struct{slices.Clip(s.Names), slices.Clone(s.Values), s.Open}
	if i := slices.Index(s.Names, name); i >= 0 {
		changed.Values[i] = v
	} else {
		changed.Names, changed.Values = append(changed.Names, name), append(changed.Values, v)
	}
	return changed
}

func numel(v Value) int {
	rows, cols := v.size()
	return rows * cols
}

func describe(v Value) string {
	switch v := v.(type) {
	case *Matrix:
		return fmt.Sprintf("a %d by %d matrix", v.Rows, v.Cols)
	case *Cell:
		return "a cell array"
	case *Struct:
		return "a structure"
	case *Unknown:
		panic(v)
	}
	return "a function"
}

// matrixOf returns a value that must be a wholly known matrix.
func matrixOf(v Value) *Matrix {
	m, ok := v.(*Matrix)
	if !ok {
		giveUp("numbers are needed here, not %s", describe(v))
	}
	for _, doubt := range m.Doubts {
		if doubt != nil {
			panic(doubt)
		}
	}
	return m
}

// Scalar returns a value that must be one number.
func Scalar(v Value) float64 {
	m := matrixOf(v)
	if len(m.Data) != 1 {
		giveUp("one number is needed here, not %s", describe(v))
	}
	return m.Data[0]
}

func intOf(v Value) int {
	x := Scalar(v)
	if x != math.Trunc(x) || math.Abs(x) > math.MaxInt32 {
		giveUp("a whole number is needed here, not %g", x)
	}
	return int(x)
}

// textOf also joins a row of texts in cells. That is what files for Dynare 4.5 and earlier build,
// where lists of names were matrices of characters.
func textOf(v Value) (text string) {
	if c, ok := v.(*Cell); ok && c.Rows == 1 {
		for _, item := range c.Items {
			text += textOf(item)
		}
		return text
	}
	m := matrixOf(v)
	if len(m.Data) > 0 && (m.Class != Char || m.Rows != 1) {
		giveUp("a text is needed here, not %s", describe(v))
	}
	return m.row(0)
}

func isText(v Value) bool {
	if u, unknown := v.(*Unknown); unknown {
		panic(u)
	}
	m, ok := v.(*Matrix)
	return ok && m.Class == Char
}

// TextsOf returns the items of a cell array, or the rows of a matrix of characters.
func TextsOf(v Value) (list []string) {
	if c, ok := v.(*Cell); ok {
		for _, item := range c.Items {
			list = append(list, textOf(item))
		}
		return list
	}
	m := matrixOf(v)
	if m.Rows <= 1 || m.Class != Char {
		return []string{textOf(m)}
	}
	for i := range m.Rows {
		list = append(list, m.row(i))
	}
	return list
}

// truth is the meaning of a value as a condition.
func truth(v Value) bool {
	m := matrixOf(v)
	if slices.ContainsFunc(m.Data, math.IsNaN) {
		giveUp("the condition is NaN")
	}
	return len(m.Data) > 0 && !slices.Contains(m.Data, 0)
}

// Numbers returns a value as a wholly known matrix, or else the reason why it is none.
func Numbers(v Value) (m *Matrix, why *Unknown) {
	why = Attempt(func() { m = matrixOf(v) })
	return m, why
}

// String returns a value as a text, or else the reason why it is none.
func String(v Value) (text string, why *Unknown) {
	why = Attempt(func() { text = textOf(v) })
	return text, why
}

// Attempt returns the reason why work gave up, or nil.
func Attempt(work func()) (why *Unknown) {
	defer func() {
		if p := recover(); p != nil {
			var ok bool
			if why, ok = p.(*Unknown); !ok {
				panic(p)
			}
		}
	}()
	work()
	return nil
}
