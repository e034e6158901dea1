package expr

import (
	"maps"
	"math"
	"slices"
)

// An Op is the operation of a node.
type Op uint8

// The operations. Those from Add on take two operands, and those from Neg up to Add take one.
const (
	Const Op = iota
	Load
	Neg
	Exp
	Log
	Log10
	Sqrt
	Cbrt
	Abs
	Sign
	Sin
	Cos
	Tan
	Asin
	Acos
	Atan
	Sinh
	Cosh
	Tanh
	Asinh
	Acosh
	Atanh
	Erf
	Erfc
	NormCDF
	NormPDF
	NormInv
	Add
	Sub
	Mul
	Div
	Pow
	Scale // a·b, but 0 for a = 0 even if b is not finite
	Max
	Min
	Less
	LessEqual
	Greater
	GreaterEqual
	Equal
	NotEqual
	Expect // a as expected in the period that the constant b gives
)

var functions = map[string]Op{
	"exp": Exp, "log": Log, "ln": Log, "log10": Log10, "sqrt": Sqrt, "cbrt": Cbrt, "abs": Abs, "sign": Sign,
	"sin": Sin, "cos": Cos, "tan": Tan, "asin": Asin, "acos": Acos, "atan": Atan,
	"sinh": Sinh, "cosh": Cosh, "tanh": Tanh, "asinh": Asinh, "acosh": Acosh, "atanh": Atanh,
	"erf": Erf, "erfc": Erfc, "normcdf": NormCDF, "normpdf": NormPDF, "norminv": NormInv, "max": Max, "min": Min,
}

var operators = map[string]Op{
	"+": Add, "-": Sub, "*": Mul, "/": Div, "^": Pow,
	"<": Less, "<=": LessEqual, ">": Greater, ">=": GreaterEqual, "==": Equal, "!=": NotEqual,
}

// Function returns the operation of a function's name in lower case.
func Function(name string) (op Op, ok bool) {
	op, ok = functions[name]
	return op, ok
}

// Functions returns the names of the functions, sorted.
func Functions() []string { return slices.Sorted(maps.Keys(functions)) }

// Operator returns the operation of a binary operator.
func Operator(mark string) Op { return operators[mark] }

// Operands returns the number of operands.
func (op Op) Operands() int {
	switch {
	case op >= Add:
		return 2
	case op >= Neg:
		return 1
	}
	return 0
}

var unary = [Add]func(float64) float64{
	Neg: func(a float64) float64 { return -a },
	Exp: math.Exp, Log: math.Log, Log10: math.Log10, Sqrt: math.Sqrt, Cbrt: math.Cbrt, Abs: math.Abs,
	Sin: math.Sin, Cos: math.Cos, Tan: math.Tan, Asin: math.Asin, Acos: math.Acos, Atan: math.Atan,
	Sinh: math.Sinh, Cosh: math.Cosh, Tanh: math.Tanh, Asinh: math.Asinh, Acosh: math.Acosh, Atanh: math.Atanh,
	Erf: math.Erf, Erfc: math.Erfc,
	Sign:    func(a float64) float64 { return truth(a > 0, a, 0) - truth(a < 0, a, 0) },
	NormCDF: func(a float64) float64 { return math.Erfc(-a/math.Sqrt2) / 2 },
	NormPDF: func(a float64) float64 { return math.Exp(-a*a/2) / (math.Sqrt2 * math.SqrtPi) },
	NormInv: func(a float64) float64 { return -math.Sqrt2 * math.Erfcinv(2*a) },
}

// Apply computes the operation. A NaN operand gives NaN, also in a comparison, so that no failure
// is hidden; the exceptions are Scale, and the powers 1^b and a^0.
func (op Op) Apply(a, b float64) float64 {
	switch op {
	case Add:
		return a + b
	case Sub:
		return a - b
	case Mul:
		return a * b
	case Div:
		return a / b
	case Pow:
		return math.Pow(a, b)
	case Scale:
		if a == 0 {
			return 0
		}
		return a * b
	case Max:
		return max(a, b)
	case Min:
		return min(a, b)
	case Less:
		return truth(a < b, a, b)
	case LessEqual:
		return truth(a <= b, a, b)
	case Greater:
		return truth(a > b, a, b)
	case GreaterEqual:
		return truth(a >= b, a, b)
	case Equal:
		return truth(a == b, a, b)
	case NotEqual:
		return truth(a != b, a, b)
	case Expect:
		return a
	}
	return unary[op](a)
}

func truth(holds bool, a, b float64) float64 {
	switch {
	case math.IsNaN(a) || math.IsNaN(b):
		return math.NaN()
	case holds:
		return 1
	}
	return 0
}
