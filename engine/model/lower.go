package model

import (
	"math"
	"slices"
	"strings"

	"github.com/dsgebook/dsgebook/engine/mod"
	"github.com/dsgebook/dsgebook/engine/mod/source"
	"github.com/dsgebook/dsgebook/engine/model/expr"
)

// MaxLag limits leads and lags.
const MaxLag = 1000

// maxTerms limits the expressions of a model, which shifted definitions can multiply.
const maxTerms = 5_000_000

// lower interns a formula of the model block.
func (b *builder) lower(e *mod.Expr) expr.ID {
	if b.pool.Len() > maxTerms {
		return b.fail(b.Errorf("the model has more than %d terms once its definitions are written out", maxTerms))
	}
	if e.Kind == mod.Number {
		return b.pool.Const(e.Value)
	}
	if s := b.symbols[e.Name]; s != nil && (s.Kind != Local || s.Value != nil) {
		return b.dated(s, e)
	}
	name := strings.ToLower(e.Name)
	if x, ok := constants[name]; ok && e.Kind == mod.Name {
		return b.pool.Const(x)
	}
	if name == "expectation" && len(e.Args) == 2 {
		return b.pool.Binary(expr.Expect, b.lower(e.Args[1]), b.pool.Const(float64(b.lag(e, e.Args[0]))))
	}
	args := make([]expr.ID, len(e.Args))
	for i, arg := range e.Args {
		args[i] = b.lower(arg)
	}
	switch {
	case name == "steady_state" && len(args) == 1:
		return b.steady(args[0])
	case name == "diff" && len(args) == 1:
		return b.pool.Binary(expr.Sub, args[0], b.pool.Shift(args[0], -1))
	case !builtIn(e):
		return b.fail(b.undefined(e))
	}
	id, err := apply(e, args, b.pool.Binary)
	if err != nil {
		return b.fail(err)
	}
	return id
}

var constants = map[string]float64{"inf": math.Inf(1), "nan": math.NaN()}

func (b *builder) fail(err *source.Error) expr.ID {
	b.errors.Add(err)
	return expr.Zero
}

func (b *builder) undefined(e *mod.Expr) *source.Error {
	if len(b.errors) >= source.MaxErrors {
		return b.errors[0]
	}
	for _, eq := range b.Written {
		if eq.Local && eq.Left.Name == e.Name {
			return e.Errorf("%s is used before its definition in line %d; move that up", e.Name, eq.Pos().Line)
		}
	}
	return b.Unknown(e)
}

// dated interns a symbol with its lead or lag.
func (b *builder) dated(s *Symbol, e *mod.Expr) expr.ID {
	lag := 0
	if e.Kind == mod.Call {
		if len(e.Args) != 1 {
			return b.fail(e.Errorf("%s is a %s, not a function", s.Name, s.Kind))
		}
		lag = b.lag(e, e.Args[0])
	}
	switch s.Kind {
	case Parameter:
		return b.pool.Load(expr.Input{Kind: expr.Param, Index: s.Index})
	case Local:
		return b.pool.Shift(s.definition, lag)
	case Trend:
		return b.growth(s, lag)
	case Variable:
		if s.predetermined {
			lag--
		}
		id := b.pool.Load(expr.Input{Kind: expr.Var, Index: s.Index, Lag: lag})
		if s.trend != nil {
			id = b.pool.Binary(s.trendOp(expr.Mul, expr.Add), id, b.trendAt(s, lag))
		}
		return id
	}
	return b.pool.Load(expr.Input{Kind: expr.Exo, Index: s.Index, Lag: lag})
}

func (b *builder) lag(call, arg *mod.Expr) int {
	lag, ok := arg.Integer()
	switch {
	case !ok:
		b.fail(arg.Errorf("a lead or lag is a whole number, as in %s(-1)\n  for a product write %[1]s*(%s)", call.Name, arg.Excerpt()))
	case max(lag, -lag) > MaxLag:
		b.fail(arg.Errorf("leads and lags reach at most %d periods", MaxLag))
	default:
		return lag
	}
	return 0
}

// steady returns the steady state of an expression, which is a constant in the dynamic model.
func (b *builder) steady(id expr.ID) expr.ID {
	return b.pool.Rewrite(b.static(id), func(n expr.Node) expr.ID {
		switch n.Input.Kind {
		case expr.Var:
			n.Input.Kind = expr.SteadyVar
		case expr.Exo:
			n.Input.Kind = expr.SteadyExo
		}
		return b.pool.Intern(n)
	})
}

func (s *Symbol) trendOp(inLevels, inLogs expr.Op) expr.Op {
	if s.additive {
		return inLogs
	}
	return inLevels
}

// growth returns a trend relative to its current level, by which the equation has been divided.
func (b *builder) growth(s *Symbol, lag int) expr.ID {
	id := expr.One
	if s.additive {
		id = expr.Zero
	}
	for t := 1; t <= lag; t++ {
		id = b.pool.Binary(s.trendOp(expr.Mul, expr.Add), id, b.trendAt(s, t))
	}
	for t := 0; t > lag; t-- {
		id = b.pool.Binary(s.trendOp(expr.Div, expr.Sub), id, b.trendAt(s, t))
	}
	return id
}

// trendAt interns a symbol's deflator or growth factor as it reads in the given period.
func (b *builder) trendAt(s *Symbol, lag int) expr.ID {
	if slices.Contains(b.inTrend, s) || len(b.inTrend) > 8 {
		return b.fail(s.trend.Errorf("the trend of %s depends on itself", s.Name))
	}
	b.inTrend = append(b.inTrend, s)
	defer func() { b.inTrend = b.inTrend[:len(b.inTrend)-1] }()
	return b.lower(b.shifted(s.trend, lag))
}

// shifted moves a formula in time before it is interned, while its trends can still be seen.
func (b *builder) shifted(e *mod.Expr, periods int) *mod.Expr {
	moved := *e
	if moved.Args = nil; b.symbols[e.Name] != nil {
		if len(e.Args) > 0 {
			periods += b.lag(e, e.Args[0])
		}
		moved.Kind, moved.Args = mod.Call, []*mod.Expr{{Span: e.Span, Value: float64(periods)}}
		return &moved
	}
	for _, arg := range e.Args {
		moved.Args = append(moved.Args, b.shifted(arg, periods))
	}
	return &moved
}
