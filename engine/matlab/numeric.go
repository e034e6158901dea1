package matlab

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat/distuv"
)

// realOnly returns a function that gives up where its result would be complex.
func realOnly(name string, f func(float64) float64) func(float64) float64 {
	return func(x float64) float64 {
		y := f(x)
		if math.IsNaN(y) && !math.IsNaN(x) && !math.IsInf(x, 1) {
			complexResult(name + " of this value")
		}
		return y
	}
}

func init() {
	same := func(x float64) float64 { return x }
	for name, f := range map[string]func(float64) float64{
		"exp": math.Exp, "expm1": math.Expm1, "abs": math.Abs, "floor": math.Floor, "ceil": math.Ceil, "round": math.Round, "fix": math.Trunc,
		"sin": math.Sin, "cos": math.Cos, "tan": math.Tan, "atan": math.Atan, "sinh": math.Sinh, "cosh": math.Cosh, "tanh": math.Tanh,
		"asinh": math.Asinh, "erf": math.Erf, "erfc": math.Erfc, "erfinv": math.Erfinv, "gamma": math.Gamma, "cbrt": math.Cbrt,
		"real": same, "double": same, "full": same, "sparse": same,
		"imag":    func(float64) float64 { return 0 },
		"gammaln": func(x float64) float64 { y, _ := math.Lgamma(x); return y },
		"sign":    func(x float64) float64 { return indicator(x > 0) - indicator(x < 0) + 0*max(-1, min(1, x)) },
	} {
		register(name, 1, func(c Call) Value { return mapped(c.Arg(0), f) })
	}
	for name, f := range map[string]func(float64) float64{
		"log": math.Log, "ln": math.Log, "log2": math.Log2, "log10": math.Log10, "log1p": math.Log1p, "sqrt": math.Sqrt,
		"asin": math.Asin, "acos": math.Acos, "acosh": math.Acosh, "atanh": math.Atanh,
	} {
		register(name, 1, func(c Call) Value { return mapped(c.Arg(0), realOnly(name, f)) })
	}
	for name, f := range map[string]func(float64) bool{
		"isnan": math.IsNaN, "logical": nonzero,
		"isinf":    func(x float64) bool { return math.IsInf(x, 0) },
		"isfinite": func(x float64) bool { return x-x == 0 },
	} {
		register(name, 1, func(c Call) Value {
			return mapped(c.Arg(0), func(x float64) float64 { return indicator(f(x)) }).as(Logical)
		})
	}
	for name, f := range map[string]func(a, b float64) float64{"power": power, "atan2": math.Atan2, "rem": math.Mod, "mod": modulus, "nthroot": nthRoot} {
		register(name, 2, func(c Call) Value { return paired(matrixOf(c.Arg(0)), matrixOf(c.Arg(1)), f) })
	}
	registerNormal()
	registerAlgebra()
	registerReductions()
}

func modulus(a, b float64) float64 {
	if b == 0 {
		return a
	}
	return a - math.Floor(a/b)*b
}

func nthRoot(x, n float64) float64 {
	if x < 0 && math.Mod(n, 2) == 1 {
		return -math.Pow(-x, 1/n)
	}
	return power(x, 1/n)
}

func registerNormal() {
	for name, f := range map[string]func(distuv.Normal, float64) float64{
		"normcdf": distuv.Normal.CDF, "normpdf": distuv.Normal.Prob,
		"norminv": func(d distuv.Normal, p float64) float64 {
			if !(0 <= p && p <= 1) {
				return math.NaN()
			}
			return d.Quantile(p)
		},
	} {
		register(name, 3, func(c Call) Value {
			d := distuv.UnitNormal
			if len(c.Args) > 1 {
				d.Mu, d.Sigma = Scalar(c.Arg(1)), Scalar(c.Arg(2))
			}
			return mapped(c.Arg(0), func(x float64) float64 { return f(d, x) })
		})
	}
}

func registerAlgebra() {
	cubic := func(name string, f func(a *Matrix) Value) {
		register(name, 1, func(c Call) Value {
			a := square(c.Arg(0))
			c.spend(len(a.Data) / elementsPerStep * a.Rows / elementsPerStep)
			return f(a)
		})
	}
	cubic("inv", func(a *Matrix) Value { return leftDivide(a, identity(a.Rows, a.Rows)) })
	cubic("det", func(a *Matrix) Value { return Number(mat.Det(a.gonum())) })
	cubic("trace", func(a *Matrix) Value { return Number(mat.Trace(a.gonum())) })
	cubic("chol", func(a *Matrix) Value {
		var factor mat.Cholesky
		if !factor.Factorize(mat.NewSymDense(a.Rows, a.gonum().RawMatrix().Data)) {
			giveUp("chol needs a positive definite matrix")
		}
		return fromGonum(factor.RawU())
	})
	register("norm", 1, func(c Call) Value {
		a := matrixOf(c.Arg(0))
		if min(a.Rows, a.Cols) > 1 {
			giveUp("the norm of a matrix is not supported")
		}
		return Number(floats.Norm(a.Data, 2))
	})
	register("kron", 2, func(c Call) Value {
		a, b := matrixOf(c.Arg(0)), matrixOf(c.Arg(1))
		checkSize(a.Rows*b.Rows, a.Cols*b.Cols)
		var k mat.Dense
		k.Kronecker(a.gonum(), b.gonum())
		return fromGonum(&k)
	})
}

// along applies f to each column or row, by default along the first dimension that is not one.
func along(a *Matrix, dim int, f func([]float64) []float64) *Matrix {
	if dim == 2 || dim == 0 && a.Rows == 1 {
		return matrixOf(transposed(along(matrixOf(transposed(a)), 1, f)))
	}
	if dim > 2 || dim < 0 {
		giveUp("arrays of more than two dimensions are not supported")
	}
	if a.Rows == 0 && a.Cols == 0 {
		a = zeros(0, 1)
	}
	result := &Matrix{Cols: a.Cols}
	for j := range a.Cols {
		column := f(slices.Clone(a.Data[j*a.Rows : (j+1)*a.Rows]))
		result.Rows, result.Data = len(column), append(result.Data, column...)
	}
	return result
}

// dimension returns the optional argument at a place that names a dimension, or 0.
func (c Call) dimension(place int) int {
	if place < len(c.Args) {
		return intOf(c.Args[place])
	}
	return 0
}

func mean(x []float64) float64 { return floats.Sum(x) / float64(len(x)) }

func demean(x []float64) []float64 {
	floats.AddConst(-mean(x), x)
	return x
}

func variance(x []float64) float64 {
	return floats.Dot(demean(x), x) / float64(max(1, len(x)-1))
}

func median(x []float64) float64 {
	if len(x) == 0 || floats.HasNaN(x) {
		return math.NaN()
	}
	slices.Sort(x)
	return (x[len(x)/2] + x[(len(x)-1)/2]) / 2
}

func registerReductions() {
	reduce := func(name string, most int, class Class, f func([]float64) float64) {
		register(name, most, func(c Call) Value {
			return along(matrixOf(c.Arg(0)), c.dimension(1), func(x []float64) []float64 { return []float64{f(x)} }).as(class)
		})
	}
	reduce("sum", 2, Double, floats.Sum)
	reduce("prod", 2, Double, floats.Prod)
	reduce("mean", 2, Double, mean)
	reduce("nanmean", 2, Double, func(x []float64) float64 { return mean(slices.DeleteFunc(x, math.IsNaN)) })
	reduce("median", 2, Double, median)
	reduce("var", 1, Double, variance)
	reduce("std", 1, Double, func(x []float64) float64 { return math.Sqrt(variance(x)) })
	reduce("all", 2, Logical, func(x []float64) float64 { return indicator(!slices.Contains(x, 0)) })
	reduce("any", 2, Logical, func(x []float64) float64 {
		return indicator(slices.ContainsFunc(x, func(x float64) bool { return math.Abs(x) > 0 }))
	})
	run := func(name string, most int, f func([]float64) []float64) {
		register(name, most, func(c Call) Value { return along(matrixOf(c.Arg(0)), c.dimension(1), f) })
	}
	run("cumsum", 2, func(x []float64) []float64 { return floats.CumSum(x, x) })
	run("demean", 1, demean)
	run("detrend", 1, func(x []float64) []float64 {
		time := demean(floats.CumSum(make([]float64, len(x)), slices.Repeat([]float64{1}, len(x))))
		return floats.AddScaledTo(x, demean(x), -floats.Dot(x, time)/max(1e-300, floats.Dot(time, time)), time)
	})
	run("cumprod", 2, func(x []float64) []float64 { return floats.CumProd(x, x) })
	run("diff", 1, func(x []float64) []float64 {
		n := max(0, len(x)-1)
		return floats.SubTo(make([]float64, n), x[len(x)-n:], x[:n])
	})
	run("sort", 1, func(x []float64) []float64 {
		slices.Sort(x) // which puts NaN first
		nans := floats.Count(math.IsNaN, x)
		return slices.Concat(x[nans:], x[:nans])
	})
	builtins["max"] = Builtin{Most: 3, Run: func(c Call) []Value { return extreme(c, 1) }}
	builtins["min"] = Builtin{Most: 3, Run: func(c Call) []Value { return extreme(c, -1) }}
}

// extreme is max for the sign 1 and min for -1. Both pass over NaN.
func extreme(c Call, sign float64) []Value {
	best := func(x []float64) (place int) {
		for i := range x {
			if sign*x[i] > sign*x[place] || math.IsNaN(x[place]) && !math.IsNaN(x[i]) {
				place = i
			}
		}
		return place
	}
	a := matrixOf(c.Arg(0))
	switch {
	case len(c.Args) == 2:
		return []Value{paired(a, matrixOf(c.Arg(1)), func(x, y float64) float64 { return []float64{x, y}[best([]float64{x, y})] })}
	case len(a.Data) == 0:
		return []Value{&Matrix{}, &Matrix{}}
	}
	return []Value{
		along(a, c.dimension(2), func(x []float64) []float64 { return []float64{x[best(x)]} }),
		along(a, c.dimension(2), func(x []float64) []float64 { return []float64{float64(best(x) + 1)} }),
	}
}
