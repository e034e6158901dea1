package lower

import (
	"go/ast"
	"go/token"
	"go/types"

	"github.com/dsgebook/dsgebook/interp/gocell/machine"
)

var (
	bytesType   = types.NewSlice(types.Typ[types.Byte])
	floatType   = types.Typ[types.Float64]
	complexType = types.Typ[types.Complex128]
)

func (f *function) builtin(name string, e *ast.CallExpr) []operand {
	if len(e.Args) > 0 && f.info.Types[e.Args[0]].IsType() {
		if name == "new" {
			return []operand{f.allocate(f.zero(f.typeOf(e.Args[0])))}
		}
		return []operand{f.make(f.typeOf(e), f.all(e.Args[1:]), e.Pos())}
	}
	args := f.all(e.Args)
	if !f.info.Types[e].IsVoid() {
		return []operand{f.builtinValue(name, e, args)}
	}
	f.site(e.Pos())
	switch name {
	case "clear":
		f.do(machine.Clear, args[0])
	case "close":
		f.do(machine.CloseChannel, args[0])
	case "delete":
		key := f.snapshot(f.convert(args[1], under[*types.Map](args[0].typ).Key()))
		f.do(machine.Delete, args[0], "&"+key.text)
	case "panic":
		f.do(machine.Panic, f.convert(args[0], anyType))
	default:
		f.do(f.machine.Print, f.symbol(name == "println"), f.sliceOf(types.NewSlice(anyType), args).text+"...")
	}
	return nil
}

func (f *function) builtinValue(name string, e *ast.CallExpr, args []operand) operand {
	t := f.typeOf(e)
	switch name {
	case "len", "cap":
		if p := under[*types.Pointer](args[0].typ); p != nil {
			return f.integer(int(under[*types.Array](p.Elem()).Len()))
		}
		return f.compute(t, "%s(%s)", name, f.variableFor(args[0]))
	case "new":
		return f.allocate(args[0])
	case "append":
		return f.append(args, e.Ellipsis.IsValid())
	case "copy":
		return f.compute(t, "copy(%s, %s)", args[0], f.cast(args[1], args[0].typ))
	case "min":
		return f.extreme(t, args, token.LSS, lesser)
	case "max":
		return f.extreme(t, args, token.GTR, greater)
	case "complex":
		return f.cast(f.compute(complexType, "%s", f.helper(complexOf, f.cast(args[0], floatType), f.cast(args[1], floatType))), t)
	case "real":
		return f.cast(f.compute(floatType, "%s", f.helper(realPart, f.cast(args[0], complexType))), t)
	case "imag":
		return f.cast(f.compute(floatType, "%s", f.helper(imagPart, f.cast(args[0], complexType))), t)
	}
	if f.deferrer == nil {
		f.at = e.Pos()
		f.refuse("in a cell, recover works only in a function written out after defer\n  write: defer func() { r := recover(); … }()")
	}
	return f.compute(anyType, "%s", f.helper((*machine.Frame).Recover, f.find(f.deferrer).name))
}

func complexOf(re, im float64) complex128 { return complex(re, im) }
func realPart(z complex128) float64       { return real(z) }
func imagPart(z complex128) float64       { return imag(z) }
func lesser(a, b float64) float64         { return min(a, b) }
func greater(a, b float64) float64        { return max(a, b) }

func (f *function) make(t types.Type, sizes []operand, pos token.Pos) operand {
	if len(sizes) == 0 {
		sizes = append(sizes, f.integer(0))
	}
	length, capacity := f.cast(sizes[0], intType), f.cast(sizes[len(sizes)-1], intType)
	f.site(pos)
	switch u := t.Underlying().(type) {
	case *types.Slice:
		f.do(machine.CheckSize, length, capacity, f.integer(int(f.stored(u.Elem()).Size())))
		return f.makeSlice(t, length, capacity)
	case *types.Chan:
		both := types.NewChan(types.SendRecv, u.Elem())
		return f.cast(f.compute(both, "make(%s, %s)", f.typeName(f.stored(both)), length), t)
	}
	return f.compute(t, "make(%s)", f.typeName(f.stored(t)))
}

// append uses yaegi's form for one element only where yaegi cannot take that for a list of them.
func (f *function) append(args []operand, spread bool) operand {
	s := args[0]
	elem := under[*types.Slice](s.typ).Elem()
	switch {
	case spread && is(args[1].typ, types.IsString):
		return f.compute(s.typ, "append(%s, %s...)", s, f.cast(f.cast(args[1], bytesType), s.typ))
	case spread:
		return f.compute(s.typ, "append(%s, %s...)", s, f.convert(args[1], s.typ))
	case len(args) == 2 && is(elem, types.IsConstType):
		return f.compute(s.typ, "append(%s, %s)", s, f.variableFor(f.convert(args[1], elem)))
	}
	return f.compute(s.typ, "append(%s, %s...)", s, f.sliceOf(s.typ, args[1:]))
}

// extreme is min or max. Floats go to compiled code, for the sake of NaN and negative zero.
func (f *function) extreme(t types.Type, args []operand, beats token.Token, pick func(a, b float64) float64) operand {
	best := f.snapshot(f.convert(args[0], t))
	for _, x := range args[1:] {
		if x = f.convert(x, t); is(t, types.IsFloat) {
			best = f.cast(f.compute(floatType, "%s", f.helper(pick, f.cast(best, floatType), f.cast(x, floatType))), t)
		} else {
			f.emit("if %s %s %s {\n%[3]s = %[1]s\n}", x, beats, best)
		}
	}
	return best
}
