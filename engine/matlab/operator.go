package matlab

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/dsgebook/dsgebook/engine/linalg"
)

func complexResult(what string) {
	panic(&Unknown{Reason: what + " is a complex number", complex: true})
}

func mapped(v Value, f func(float64) float64) *Matrix {
	a := matrixOf(v)
	result := zeros(a.Rows, a.Cols)
	for i, x := range a.Data {
		result.Data[i] = f(x)
	}
	return result
}

func (m *Matrix) as(class Class) *Matrix {
	m.Class = class
	return m
}

func unary(op string, v Value) Value {
	switch op {
	case "'":
		return transposed(v)
	case "-":
		return mapped(v, func(x float64) float64 { return -x })
	case "+":
		return mapped(v, func(x float64) float64 { return x })
	case "~":
		return mapped(v, func(x float64) float64 { return indicator(!nonzero(x)) }).as(Logical)
	}
	return v
}

func nonzero(x float64) bool {
	if math.IsNaN(x) {
		giveUp("NaN is neither true nor false")
	}
	return x != 0
}

func power(a, b float64) float64 {
	if a < 0 && b != math.Trunc(b) && !math.IsNaN(b) {
		complexResult("a fractional power of a negative number")
	}
	return math.Pow(a, b)
}

var arithmetic = map[string]func(a, b float64) float64{
	"+":  func(a, b float64) float64 { return a + b },
	"-":  func(a, b float64) float64 { return a - b },
	".*": func(a, b float64) float64 { return a * b },
	"./": func(a, b float64) float64 { return a / b },
	`.\`: func(a, b float64) float64 { return b / a },
	".^": power,
}

var comparisons = map[string]func(a, b float64) bool{
	"==": func(a, b float64) bool { return a == b },
	"~=": func(a, b float64) bool { return a != b },
	"<":  func(a, b float64) bool { return a < b },
	"<=": func(a, b float64) bool { return a <= b },
	">":  func(a, b float64) bool { return a > b },
	">=": func(a, b float64) bool { return a >= b },
	"&":  func(a, b float64) bool { return nonzero(a) && nonzero(b) },
	"|":  func(a, b float64) bool { return nonzero(a) || nonzero(b) },
}

// paired applies f element by element. A dimension of size one is repeated to fit the other's.
func paired(a, b *Matrix, f func(a, b float64) float64) *Matrix {
	extent := func(x, y int) int {
		if x != y && x != 1 && y != 1 {
			giveUp("%s and %s do not fit together", describe(a), describe(b))
		}
		if x == 1 {
			return y
		}
		return x
	}
	result := zeros(extent(a.Rows, b.Rows), extent(a.Cols, b.Cols))
	for k := range result.Data {
		i, j := k%result.Rows, k/result.Rows
		result.Data[k] = f(a.Data[i%a.Rows+j%a.Cols*a.Rows], b.Data[i%b.Rows+j%b.Cols*b.Rows])
	}
	return result
}

func (m *Machine) binary(op string, left, right Value) Value {
	a, b := matrixOf(left), matrixOf(right)
	m.spend(max(a.Rows, b.Rows) * max(a.Cols, b.Cols) / elementsPerStep)
	one, other := len(a.Data) == 1, len(b.Data) == 1
	if op == "*" && (one || other) || op == "/" && other || op == `\` && one || op == "^" && one && other {
		op = "." + op
	}
	if f := arithmetic[op]; f != nil {
		return paired(a, b, f)
	}
	if f := comparisons[op]; f != nil {
		return paired(a, b, func(x, y float64) float64 { return indicator(f(x, y)) }).as(Logical)
	}
	m.spend(a.Rows * a.Cols / elementsPerStep * max(a.Cols, b.Cols) / elementsPerStep)
	switch op {
	case "*":
		return product(a, b)
	case `\`:
		return leftDivide(a, b)
	case "/":
		return transposed(leftDivide(matrixOf(transposed(b)), matrixOf(transposed(a))))
	}
	return matrixPower(a, intOf(b))
}

func product(a, b *Matrix) *Matrix {
	if a.Cols != b.Rows {
		giveUp("%s cannot be multiplied by %s", describe(a), describe(b))
	}
	result := zeros(a.Rows, b.Cols)
	for j := range b.Cols {
		for k := range a.Cols {
			for i := range a.Rows { // not by BLAS, which would drop the NaN of 0·NaN
				result.Data[i+j*a.Rows] += a.Data[i+k*a.Rows] * b.Data[k+j*b.Rows]
			}
		}
	}
	return result
}

func (m *Matrix) gonum() *mat.Dense {
	if len(m.Data) == 0 || !linalg.Finite(linalg.MaxAbs(m.Data)) {
		giveUp("linear algebra needs finite numbers, and at least one")
	}
	return mat.NewDense(m.Rows, m.Cols, m.Dense().Data)
}

func fromGonum(a mat.Matrix) *Matrix {
	result := zeros(a.Dims())
	for k := range result.Data {
		result.Data[k] = a.At(k%result.Rows, k/result.Rows)
	}
	return result
}

// leftDivide solves a·x = b, by least squares if a has more rows than columns.
func leftDivide(a, b *Matrix) *Matrix {
	if a.Rows != b.Rows || a.Rows < a.Cols {
		giveUp("%s and %s give no unique solution", describe(a), describe(b))
	}
	var x mat.Dense
	if x.Solve(a.gonum(), b.gonum()) != nil {
		giveUp("the matrix is singular")
	}
	return fromGonum(&x)
}

func identity(rows, cols int) *Matrix {
	result := zeros(rows, cols)
	for i := range min(rows, cols) {
		result.Data[i+i*rows] = 1
	}
	return result
}

func square(v Value) *Matrix {
	a := matrixOf(v)
	if a.Rows != a.Cols {
		giveUp("a square matrix is needed here, not %s", describe(a))
	}
	return a
}

func matrixPower(a *Matrix, n int) *Matrix {
	result := identity(square(a).Rows, a.Cols)
	if n < 0 {
		a, n = leftDivide(a, result), -n
	}
	for ; n > 0; n /= 2 {
		if n%2 == 1 {
			result = product(result, a)
		}
		a = product(a, a)
	}
	return result
}

func equal(a, b Value) bool {
	rows, cols := a.size()
	if r, c := b.size(); r != rows || c != cols {
		return false
	}
	if x, ok := a.(*Cell); ok {
		y, ok := b.(*Cell)
		return ok && slices.EqualFunc(x.Items, y.Items, equal)
	}
	return slices.Equal(matrixOf(a).Data, matrixOf(b).Data)
}
