package macro

import (
	"maps"
	"math"
	"slices"
)

var ofOneNumber = map[string]func(float64) float64{
	"exp": math.Exp, "log": math.Log, "ln": math.Log, "log10": log10,
	"sin": math.Sin, "cos": math.Cos, "tan": math.Tan, "asin": math.Asin, "acos": math.Acos, "atan": math.Atan,
	"sqrt": math.Sqrt, "cbrt": math.Cbrt, "sign": sign, "abs": math.Abs,
	"floor": math.Floor, "ceil": math.Ceil, "trunc": math.Trunc, "round": math.Round,
	"erf": math.Erf, "erfc": math.Erfc, "gamma": math.Gamma, "lgamma": lgamma,
}

var ofTwoNumbers = map[string]func(a, b float64) float64{"max": math.Max, "min": math.Min, "mod": math.Mod}

var kindTests = map[string]kind{
	"isboolean": boolKind, "isreal": realKind, "isstring": stringKind, "istuple": tupleKind, "isarray": arrayKind,
}

var otherFunctions = []string{"length", "isempty", "empty", "sum", "normpdf", "normcdf", "defined"}

// log10 is exact at powers of ten, where floor(log10(n)) counts digits.
func log10(n float64) float64 {
	l := math.Log10(n)
	if whole := math.Round(l); math.Abs(whole) < 300 && math.Pow10(int(whole)) == n {
		return whole
	}
	return l
}

func sign(n float64) float64 { return boolean(n > 0).num - boolean(n < 0).num }

func lgamma(n float64) float64 {
	l, _ := math.Lgamma(n)
	return l
}

func (x *expander) call(e *expr) value {
	if f := e.symbol.function; f != nil {
		return x.callDefined(f, e)
	}
	x.spend(formatCost, e.Span)
	if f, ok := ofOneNumber[e.op]; ok {
		if checkArguments(e, 1); e.op == "asin" {
			x.warn(e.Span, "this is the arcsine; the macro processor of Dynare 5.3 computes atan in its place")
		}
		return number(f(x.number(e.args[0])))
	}
	if f, ok := ofTwoNumbers[e.op]; ok {
		checkArguments(e, 2)
		a, b := x.number(e.args[0]), x.number(e.args[1])
		if e.op == "mod" { // its time grows with the gap between the exponents
			_, high := math.Frexp(a)
			_, low := math.Frexp(b)
			x.spend(max(0, high-low), e.Span)
		}
		return number(f(a, b))
	}
	if k, ok := kindTests[e.op]; ok {
		checkArguments(e, 1)
		return boolean(x.eval(e.args[0]).kind == k)
	}
	switch e.op {
	case "length":
		return number(float64(x.length(e)))
	case "isempty", "empty":
		return boolean(x.length(e) == 0)
	case "sum":
		return number(x.sum(e))
	case "normpdf", "normcdf":
		return number(x.normal(e))
	}
	panic(&failure{at: e.Span, undefined: e.symbol, called: true})
}

func (x *expander) functionNames() []string {
	return slices.Concat(x.names(func(s *symbol) bool { return s.function != nil }), otherFunctions,
		slices.Sorted(maps.Keys(ofOneNumber)), slices.Sorted(maps.Keys(ofTwoNumbers)), slices.Sorted(maps.Keys(kindTests)))
}

func checkArguments(e *expr, wanted int) {
	if len(e.args) != wanted {
		panic(fail(e.Span, "wrong number of arguments: %s takes %d, but has %d here", e.symbol.name, wanted, len(e.args)))
	}
}

func (x *expander) callDefined(f *statement, e *expr) value {
	checkArguments(e, len(f.names))
	args := x.evalAll(e.args)
	x.warnOfCapture(f, e, args)
	outer := x.frame
	x.frame = len(x.locals)
	for i, s := range f.names {
		x.locals = append(x.locals, binding{s, args[i]})
	}
	v := x.eval(f.expr)
	x.locals, x.frame = x.locals[:x.frame], outer
	return v
}

// warnOfCapture marks a call that Dynare 5.3 gets wrong: it binds each parameter before it
// evaluates the next argument, so that after f(a,b) = a-b the call f(b,a) gives 0.
func (x *expander) warnOfCapture(f *statement, e *expr, args []value) {
	for i, s := range f.names {
		for _, later := range e.args[i+1:] {
			if !x.uses(later, variableForm, s) {
				continue
			}
			if v, _ := x.lookup(s, e.Span); !x.equal(v, args[i], e.Span) {
				x.warn(later.Span, "Dynare 5 would take %s here for the parameter of %s, and may get another result\n  rename the parameter to make the two agree", s.name, f.symbol.name)
			}
		}
	}
}

func (x *expander) length(e *expr) int {
	checkArguments(e, 1)
	v := x.eval(e.args[0])
	if v.numeric() {
		panic(fail(e.Span, "%s takes an array, a tuple or a string, but this is %s", e.op, v.describe()))
	}
	return len(v.text) + len(v.items)
}

func (x *expander) sum(e *expr) (total float64) {
	checkArguments(e, 1)
	v := x.eval(e.args[0])
	x.spend(len(v.items), e.Span)
	if !v.list() || slices.ContainsFunc(v.items, func(item value) bool { return !item.numeric() }) {
		panic(fail(e.Span, "sum takes an array of numbers, but this is %s", v.describe()))
	}
	for _, item := range v.items {
		total += item.num
	}
	return total
}

func (x *expander) normal(e *expr) float64 {
	mean, deviation := 0.0, 1.0
	if len(e.args) != 1 {
		checkArguments(e, 3)
		mean, deviation = x.number(e.args[1]), x.number(e.args[2])
	}
	z := (x.number(e.args[0]) - mean) / deviation
	if e.op == "normcdf" {
		return (1 + math.Erf(z/math.Sqrt2)) / 2
	}
	return 1 / (deviation * math.Sqrt(2*math.Pi) * math.Exp(z*z/2))
}
