package matlab

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/dsgebook/dsgebook/engine/linalg"
)

// The root finders go on to full precision, whatever tolerance a file asks for. One that finds no
// root gives up, because MATLAB's might have found one.
func init() {
	for _, name := range []string{"optimset", "optimoptions"} {
		register(name, -1, func(Call) Value { return &Struct{} })
	}
	finder := func(name string, firstExtra int, find func(equations, []float64) []float64, results func(x, residuals Value) []Value) {
		builtins[name] = Builtin{Most: -1, Run: func(c Call) []Value {
			start := matrixOf(c.Arg(1))
			if name == "fzero" {
				start = Number(0)
			}
			f := c.equations(start, c.Args[min(firstExtra, len(c.Args)):])
			x := find(f, slices.Clone(matrixOf(c.Arg(1)).Data))
			if x == nil {
				giveUp("%s finds no root from its starting value", name)
			}
			return results(&Matrix{Rows: start.Rows, Cols: start.Cols, Data: x}, Column(f(x)))
		}}
	}
	success := func(x, residuals Value) []Value { return []Value{x, residuals, count(1), &Struct{}} }
	finder("fzero", 3, scalarRoot, success)
	finder("fsolve", 3, vectorRoot, success)
	finder("csolve", 5, vectorRoot, func(x, _ Value) []Value { return []Value{x, count(0)} })
}

// equations return their residuals, or nil where these are complex or not finite.
type equations func(x []float64) []float64

func (c Call) equations(shape *Matrix, extra []Value) equations {
	f := functionOf(c.Arg(0))
	return func(x []float64) (residuals []float64) {
		frame, calls, ends, gaps, skipped := c.frame, c.calls, c.ends, c.gaps, len(c.Skipped)
		why := Attempt(func() {
			results := c.apply(f, append([]Value{&Matrix{Rows: shape.Rows, Cols: shape.Cols, Data: slices.Clone(x)}}, extra...), 1)
			residuals = matrixOf(Call{Args: results}.Arg(0)).Data
		})
		if why != nil && !why.complex {
			panic(why)
		}
		if c.frame, c.calls, c.ends, c.gaps = frame, calls, ends, gaps; why != nil {
			c.Skipped = c.Skipped[:skipped]
		}
		if len(residuals) == 0 || !linalg.Finite(linalg.MaxAbs(residuals)) {
			return nil
		}
		return residuals
	}
}

// scalarRoot bisects an interval. Given a point, it first widens one around that until the sign changes.
func scalarRoot(all equations, start []float64) []float64 {
	f := func(x float64) float64 { return append(all([]float64{x}), math.NaN())[0] }
	if len(start) == 2 {
		return bisect(f, start[0], start[1])
	}
	x := Scalar(Column(start))
	width := math.Abs(x) / 50
	if x == 0 {
		width = 0.02
	}
	inner := [2]float64{x, x}
	for range 200 {
		width *= math.Sqrt2
		for side, outer := range [2]float64{x - width, x + width} {
			for range 30 { // back toward the start, from where the function is not real
				if !math.IsNaN(f(outer)) || math.IsNaN(f(inner[side])) {
					break
				}
				outer = (outer + inner[side]) / 2
			}
			if root := bisect(f, inner[side], outer); root != nil {
				return root
			}
			inner[side] = outer
		}
	}
	return nil
}

// bisect returns nil unless the sign changes between a and b at a root, and not at a pole.
func bisect(f func(float64) float64, a, b float64) []float64 {
	fa, fb := f(a), f(b)
	if !(fa*fb <= 0) {
		return nil
	}
	ceiling := min(math.Abs(fa), math.Abs(fb))
	for middle := (a + b) / 2; middle != a && middle != b && fa != 0 && fb != 0; middle = (a + b) / 2 {
		if fm := f(middle); (fm < 0) == (fa < 0) {
			a, fa = middle, fm
		} else {
			b, fb = middle, fm
		}
	}
	if math.Abs(fb) < math.Abs(fa) {
		a, fa = b, fb
	}
	if !(math.Abs(fa) <= ceiling) {
		return nil
	}
	return []float64{a}
}

// vectorRoot is Newton's method with differences for derivatives. Where a step fails it is halved,
// and then damped as by Levenberg and Marquardt.
func vectorRoot(f equations, x []float64) []float64 {
	r := f(x)
	for iteration := 0; r != nil && iteration < 400; iteration++ {
		next, residuals := improve(f, x, r)
		if next == nil {
			break
		}
		x, r = next, residuals
	}
	if r == nil || linalg.MaxAbs(r) > 1e-8 {
		return nil
	}
	return x
}

func improve(f equations, x, r []float64) (next, residuals []float64) {
	j, norm := jacobian(f, x, r), floats.Norm(r, 2)
	rhs := linalg.Matrix{Rows: len(r), Cols: 1, Data: r}
	for _, damping := range []float64{0, 1e-10, 1e-6, 1e-3, 1} {
		step, err := newtonStep(j, rhs, damping)
		for t := 1.0; err == nil && norm > 0 && t > 1e-6; t /= 2 {
			next = floats.AddScaledTo(make([]float64, len(x)), x, -t, step.Data)
			if residuals = f(next); len(residuals) == len(r) && floats.Norm(residuals, 2) < norm {
				return next, residuals
			}
			if norm < 1e-12 {
				return nil, nil
			}
		}
	}
	return nil, nil
}

func newtonStep(j, r linalg.Matrix, damping float64) (linalg.Matrix, error) {
	if damping == 0 && j.Rows == j.Cols {
		return linalg.Solve(j, r)
	}
	normal := linalg.Mul(j.T(), j)
	return linalg.Solve(linalg.Add(normal, linalg.Identity(j.Cols).Scaled(damping*normal.MaxAbs())), linalg.Mul(j.T(), r))
}

func jacobian(f equations, x, r []float64) linalg.Matrix {
	j := linalg.New(len(r), len(x))
	for k := range x {
		for _, h := range []float64{1, -1} {
			moved := slices.Clone(x)
			moved[k] += h * 1.5e-8 * max(math.Abs(x[k]), 1e-2)
			if other := f(moved); len(other) == len(r) {
				for i := range r {
					j.Set(i, k, (other[i]-r[i])/(moved[k]-x[k]))
				}
				break
			}
		}
	}
	return j
}
