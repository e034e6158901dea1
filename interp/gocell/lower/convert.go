package lower

import (
	"go/ast"
	"go/constant"
	"go/types"
	"reflect"

	"github.com/dsgebook/dsgebook/interp/gocell/machine"
)

func (f *function) constant(value constant.Value, t types.Type) operand {
	v, fits := reflect.New(f.stored(t)).Elem(), true
	switch {
	case v.CanInt():
		var n int64
		n, fits = constant.Int64Val(constant.ToInt(value))
		v.SetInt(n)
	case v.CanUint():
		var n uint64
		n, fits = constant.Uint64Val(constant.ToInt(value))
		v.SetUint(n)
	case v.CanFloat():
		v.SetFloat(float(constant.Real(value)))
	case v.CanComplex():
		v.SetComplex(complex(float(constant.Real(value)), float(constant.Imag(value))))
	case v.Kind() == reflect.Bool:
		v.SetBool(constant.BoolVal(value))
	default:
		v.SetString(constant.StringVal(value))
	}
	if !fits {
		f.refuse("%s is too large for an %s\n  write it as a float64, as in 1e30", value, t)
	}
	return operand{f.symbol(v.Interface()), t, value}
}

func float(value constant.Value) float64 {
	x, _ := constant.Float64Val(value)
	return x
}

// store assigns x to a variable.
func (f *function) store(dest, x operand) { f.emit("%s = %s", dest, f.convert(x, dest.typ)) }

// convert returns x as a type to which it is assignable.
func (f *function) convert(x operand, to types.Type) operand {
	switch {
	case isNil(x.typ):
		return f.zero(to)
	case types.Identical(x.typ, to):
		return x
	case types.IsInterface(to):
		return f.toInterface(x, to)
	}
	return f.cast(x, to)
}

// cast is a conversion between types that are not interfaces.
func (f *function) cast(x operand, to types.Type) operand {
	from, stored := f.stored(x.typ), f.stored(to)
	switch {
	case from == stored:
		return operand{x.text, to, x.value}
	case x.value != nil && is(x.typ, types.IsNumeric) && is(to, types.IsNumeric):
		return f.constant(x.value, to)
	case from.ConvertibleTo(stored):
		return f.compute(to, "%s(%s)", f.typeName(stored), f.variableFor(x))
	}
	return f.view(f.snapshot(x).text, to) // structs that differ in the stored names of their fields
}

func (f *function) conversion(e *ast.CallExpr) operand {
	x, to := f.expr(e.Args[0]), f.typeOf(e.Fun)
	if isNil(x.typ) || types.IsInterface(to) {
		return f.convert(x, to)
	}
	if !is(to, types.IsConstType) {
		f.site(e.Pos()) // a slice may be too short for an array
	}
	return f.cast(x, to)
}

func (f *function) toInterface(x operand, to types.Type) operand {
	stored := f.stored(to)
	if f.erased(x.typ) && !types.IsInterface(x.typ) {
		if stored.NumMethod() > 0 && !machine.CanImplement(stored) {
			f.refuse("%s is declared in a cell, so it cannot be used as %s\n  use one of the package's own types", spelled(x.typ), stored)
		}
		x = f.compute(anyType, "%s", f.helper(machine.Pack, f.symbol(f.describe(x.typ)), x))
	}
	if f.stored(x.typ) == stored {
		return operand{text: x.text, typ: to}
	}
	dest := f.temp(to)
	if stored.NumMethod() == 0 && !types.IsInterface(x.typ) {
		f.emit("%s = %s", dest, x)
	} else {
		f.do(machine.Convert, "&"+dest.text, x)
	}
	return dest
}

func (f *function) assertion(e *ast.TypeAssertExpr, commaOK bool) []operand {
	x, t := f.expr(e.X), f.typeOf(e.Type)
	f.site(e.Pos())
	if commaOK {
		value, ok := f.assert(x, t)
		return []operand{value, ok}
	}
	dest := f.temp(t)
	f.do(machine.MustAssert, "&"+dest.text, x, f.symbol(f.describe(t)), f.symbol(runtimeName(x.typ)))
	return []operand{dest}
}

func (f *function) assert(x operand, t types.Type) (value, ok operand) {
	value = f.snapshot(f.zero(t))
	return value, f.compute(boolType, "%s", f.helper(machine.Assert, "&"+value.text, x, f.symbol(f.describe(t))))
}
