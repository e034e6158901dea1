package expr

import (
	"math"
	"slices"
)

// A Partial is the derivative of an expression with respect to one input.
type Partial struct {
	Input Input
	Value ID
}

// Gradient returns the derivatives with respect to the inputs that move, without those that are
// identically zero. It applies the chain rule from the top down, so all of them together cost about
// as much as the expression.
func (p *Pool) Gradient(root ID) []Partial {
	var gradient []Partial
	adjoint := map[ID]ID{root: One}
	for _, id := range slices.Backward(p.parts([]ID{root}, p.Moves)) {
		n, outer := p.nodes[id], adjoint[id]
		if outer == Zero {
			continue
		}
		if n.Op == Load {
			gradient = append(gradient, Partial{n.Input, outer})
			continue
		}
		if p.moves[n.A] {
			adjoint[n.A] = p.Binary(Add, adjoint[n.A], p.throughFirst(id, outer))
		}
		if p.moves[n.B] {
			adjoint[n.B] = p.Binary(Add, adjoint[n.B], p.throughSecond(id, outer))
		}
	}
	slices.Reverse(gradient)
	return gradient
}

// throughFirst returns outer·∂f/∂a for the expression f = op(a, b). At the kink of max or min the
// first argument counts, and |a| is flat at zero, as in Dynare.
func (p *Pool) throughFirst(f, outer ID) ID {
	n := p.nodes[f]
	switch n.Op {
	case Add, Sub, Expect:
		return outer
	case Neg:
		return p.Unary(Neg, outer)
	case Mul:
		return p.Binary(Mul, outer, n.B)
	case Scale:
		return p.Binary(Scale, outer, n.B)
	case Div:
		return p.Binary(Div, outer, n.B)
	case Log:
		return p.Binary(Div, outer, n.A)
	case Pow: // Scale keeps the derivatives of a^1 and a^2 finite at a = 0.
		return p.Binary(Scale, outer, p.Binary(Scale, n.B, p.Binary(Pow, n.A, p.Binary(Sub, n.B, One))))
	case Max:
		return p.Binary(Scale, p.Binary(GreaterEqual, n.A, n.B), outer)
	case Min:
		return p.Binary(Scale, p.Binary(LessEqual, n.A, n.B), outer)
	}
	return p.Binary(Mul, outer, p.slope(f))
}

// throughSecond returns outer·∂f/∂b.
func (p *Pool) throughSecond(f, outer ID) ID {
	n := p.nodes[f]
	switch n.Op {
	case Add:
		return outer
	case Sub:
		return p.Unary(Neg, outer)
	case Mul:
		return p.Binary(Mul, outer, n.A)
	case Scale:
		return p.Binary(Scale, n.A, outer)
	case Div:
		return p.Unary(Neg, p.Binary(Mul, p.Binary(Div, outer, n.B), f))
	case Pow:
		return p.Binary(Mul, outer, p.Binary(Scale, f, p.Unary(Log, n.A)))
	case Max:
		return p.Binary(Scale, p.Binary(Less, n.A, n.B), outer)
	case Min:
		return p.Binary(Scale, p.Binary(Greater, n.A, n.B), outer)
	}
	return Zero
}

// slope returns f′(a) for a function f of one argument, and zero for a step.
func (p *Pool) slope(f ID) ID {
	a := p.nodes[f].A
	over := func(c float64, x ID) ID { return p.Binary(Div, p.Const(c), x) }
	plusSquare := func(c, sign float64, x ID) ID {
		return p.Binary(Add, p.Const(c), p.Binary(Mul, p.Const(sign), p.Binary(Mul, x, x)))
	}
	bell := func(c float64) ID {
		return p.Binary(Mul, p.Const(c/math.SqrtPi), p.Unary(Exp, plusSquare(0, -1, a)))
	}
	switch p.nodes[f].Op {
	case Exp:
		return f
	case Log10:
		return over(1/math.Ln10, a)
	case Sqrt:
		return over(0.5, f)
	case Cbrt:
		return over(1, plusSquare(0, 3, f))
	case Abs:
		return p.Unary(Sign, a)
	case Sin:
		return p.Unary(Cos, a)
	case Cos:
		return p.Unary(Neg, p.Unary(Sin, a))
	case Tan:
		return plusSquare(1, 1, f)
	case Asin:
		return over(1, p.Unary(Sqrt, plusSquare(1, -1, a)))
	case Acos:
		return over(-1, p.Unary(Sqrt, plusSquare(1, -1, a)))
	case Atan:
		return over(1, plusSquare(1, 1, a))
	case Sinh:
		return p.Unary(Cosh, a)
	case Cosh:
		return p.Unary(Sinh, a)
	case Tanh:
		return plusSquare(1, -1, f)
	case Asinh:
		return over(1, p.Unary(Sqrt, plusSquare(1, 1, a)))
	case Acosh:
		return over(1, p.Unary(Sqrt, plusSquare(-1, 1, a)))
	case Atanh:
		return over(1, plusSquare(1, -1, a))
	case Erf:
		return bell(2)
	case Erfc:
		return bell(-2)
	case NormCDF:
		return p.Unary(NormPDF, a)
	case NormPDF:
		return p.Unary(Neg, p.Binary(Mul, a, f))
	case NormInv:
		return over(1, p.Unary(NormPDF, f))
	}
	return Zero
}
