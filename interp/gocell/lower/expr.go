package lower

import (
	"fmt"
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"reflect"
	"slices"

	"github.com/dsgebook/dsgebook/interp/gocell/machine"
)

// hoist runs the calls and receives within expressions, from left to right. Variables are read
// only afterwards. The language leaves that order open; this is the compiler's.
func (f *function) hoist(exprs ...ast.Expr) {
	for _, e := range exprs {
		ast.Inspect(e, func(n ast.Node) bool {
			e, ok := n.(ast.Expr)
			if !ok {
				return true
			}
			_, isLiteral := e.(*ast.FuncLit)
			if _, done := f.ready[e]; done || isLiteral || f.info.Types[e].Value != nil || f.info.Types[e].IsType() {
				return false
			}
			if f.isOrdered(e) {
				f.ready[e] = f.values(e)
				return false
			}
			return true
		})
	}
}

func (f *function) isOrdered(e ast.Expr) bool {
	switch e := e.(type) {
	case *ast.CallExpr:
		return !f.info.Types[e.Fun].IsType()
	case *ast.UnaryExpr:
		return e.Op == token.ARROW
	case *ast.BinaryExpr:
		return e.Op == token.LAND || e.Op == token.LOR
	}
	return false
}

// values evaluates an expression that may have any number of values.
func (f *function) values(e ast.Expr) []operand {
	if values, ok := f.ready[e]; ok {
		return values
	}
	tv := f.info.Types[e]
	if tv.Value != nil {
		return []operand{f.constant(tv.Value, f.typeOf(e))}
	}
	if tv.IsNil() {
		return []operand{{text: "nil", typ: types.Typ[types.UntypedNil]}}
	}
	if !f.isOrdered(e) {
		f.hoist(e)
	}
	_, commaOK := tv.Type.(*types.Tuple)
	switch e := e.(type) {
	case *ast.ParenExpr:
		return f.values(e.X)
	case *ast.CallExpr:
		return f.call(e)
	case *ast.TypeAssertExpr:
		return f.assertion(e, commaOK)
	case *ast.UnaryExpr:
		if e.Op == token.ARROW {
			values := f.receive(f.expr(e.X), e.Pos())
			if !commaOK {
				values = values[:1]
			}
			return values
		}
	case *ast.IndexExpr:
		if commaOK {
			return f.lookUp(e)
		}
	}
	return []operand{f.single(e)}
}

func (f *function) expr(e ast.Expr) operand { return f.values(e)[0] }

// all evaluates a list of expressions, or one that has several values.
func (f *function) all(exprs []ast.Expr) (values []operand) {
	f.hoist(exprs...)
	for _, e := range exprs {
		values = append(values, f.values(e)...)
	}
	return values
}

func (f *function) single(e ast.Expr) operand {
	switch e := e.(type) {
	case *ast.Ident:
		return f.object(e)
	case *ast.FuncLit:
		return f.literal(e, nil)
	case *ast.CompositeLit:
		return f.composite(e)
	case *ast.SelectorExpr:
		return f.selector(e)
	case *ast.IndexListExpr:
		return f.expr(e.X)
	case *ast.IndexExpr:
		return f.index(e)
	case *ast.SliceExpr:
		return f.slice(e)
	case *ast.StarExpr:
		return f.deref(f.expr(e.X), e.Pos())
	case *ast.UnaryExpr:
		return f.unary(e)
	}
	return f.binaryExpr(e.(*ast.BinaryExpr))
}

// literal lowers a function literal. Deferrer is the frame whose panic it may recover.
func (f *function) literal(e *ast.FuncLit, deferrer *types.Var) operand {
	declared := f.info.TypeOf(e).(*types.Signature)
	inner := f.newFunction(f, f.bound.apply(declared).(*types.Signature))
	inner.deferrer = deferrer
	inner.define(slices.Collect(declared.Params().Variables()), declared.Results(), e.Body)
	return f.closure(inner)
}

func (f *function) deref(p operand, pos token.Pos) operand {
	f.failIf(p.text+" == nil", pos, machine.NilPointer)
	return operand{text: "(*" + p.text + ")", typ: under[*types.Pointer](p.typ).Elem()}
}

// pointee is x, or what it points to if it is a pointer.
func (f *function) pointee(x operand, pos token.Pos) operand {
	if under[*types.Pointer](x.typ) != nil {
		return f.deref(x, pos)
	}
	return x
}

func (f *function) address(x operand) operand {
	return f.compute(types.NewPointer(x.typ), "&%s", x)
}

// view returns the memory of x as a variable of a type with the same layout.
func (f *function) view(x string, t types.Type) operand {
	p := f.temp(types.NewPointer(t))
	f.do(machine.View, "&"+p.text, "&"+x)
	return operand{text: "(*" + p.text + ")", typ: t}
}

func (f *function) selector(e *ast.SelectorExpr) operand {
	selection := f.info.Selections[e]
	if selection == nil {
		return f.object(e.Sel)
	}
	switch selection.Kind() {
	case types.MethodExpr:
		t := f.typeOf(e.X)
		method, _, _ := types.LookupFieldOrMethod(t, false, selection.Obj().Pkg(), e.Sel.Name)
		return operand{text: f.symbol(f.methodFunc(t, method.(*types.Func))), typ: f.typeOf(e)}
	case types.MethodVal:
		x := f.expr(e.X)
		f.site(e.Sel.Pos())
		fn, receiver := f.method(x, selection.Obj().(*types.Func))
		if receiver == nil {
			return fn
		}
		dest := f.temp(f.typeOf(e))
		f.do(machine.Bind, "&"+dest.text, fn, receiver[0])
		return dest
	}
	x := f.expr(e.X)
	for _, i := range selection.Index() {
		x = f.field(f.pointee(x, e.Sel.Pos()), i)
	}
	return x
}

func (f *function) field(x operand, i int) operand {
	t, stored := under[*types.Struct](x.typ).Field(i).Type(), f.stored(x.typ).Field(i)
	text := x.text + "." + stored.Name
	if stored.Type != f.stored(t) {
		return f.view(text, t)
	}
	return operand{text: text, typ: t}
}

func (f *function) integer(n int) operand { return f.constant(constant.MakeInt64(int64(n)), intType) }

func (f *function) length(x operand) operand { return f.compute(intType, "len(%s)", f.variableFor(x)) }

// variableFor keeps yaegi from doing arithmetic of its own on a constant.
func (f *function) variableFor(x operand) operand {
	if x.value != nil {
		return f.snapshot(x)
	}
	return x
}

func (f *function) index(e *ast.IndexExpr) operand {
	x := f.expr(e.X)
	switch t := x.typ.Underlying().(type) {
	case *types.Signature:
		return x // an instance of a generic function
	case *types.Map:
		return f.compute(t.Elem(), "%s[%s]", x, f.mapKey(t, e.Index))
	}
	x = f.variableFor(f.pointee(x, e.Pos()))
	i := f.variableFor(f.cast(f.expr(e.Index), intType))
	length := "len(" + x.text + ")"
	f.failIf(fmt.Sprintf("%s < %s || %[1]s >= %[3]s", i, f.integer(0), length), e.Pos(), machine.BadIndex, i, length)
	return element(x, i)
}

func element(x, i operand) operand {
	var t types.Type = types.Typ[types.Byte]
	if list, ok := x.typ.Underlying().(interface{ Elem() types.Type }); ok {
		t = list.Elem()
	}
	return operand{text: x.text + "[" + i.text + "]", typ: t}
}

func (f *function) mapKey(t *types.Map, e ast.Expr) operand {
	key := f.variableFor(f.convert(f.expr(e), t.Key()))
	if !is(t.Key(), types.IsConstType) {
		f.site(e.Pos()) // it may hold what cannot be hashed
	}
	return key
}

func (f *function) lookUp(e *ast.IndexExpr) []operand {
	m := f.expr(e.X)
	t := under[*types.Map](m.typ)
	key, value := f.snapshot(f.mapKey(t, e.Index)), f.temp(t.Elem())
	return []operand{value, f.compute(boolType, "%s", f.helper(machine.LookUp, "&"+value.text, m, "&"+key.text))}
}

func (f *function) slice(e *ast.SliceExpr) operand {
	x := f.variableFor(f.pointee(f.expr(e.X), e.Pos()))
	bound := func(e ast.Expr, otherwise operand) operand {
		if e != nil {
			otherwise = f.cast(f.expr(e), intType)
		}
		return f.variableFor(otherwise)
	}
	length := f.length(x)
	capacity, format := length, "%s[%s:%s]%.0s"
	if !is(x.typ, types.IsString) {
		capacity, format = f.compute(intType, "cap(%s)", x), "%s[%s:%s:%s]"
	}
	low, high, limit := bound(e.Low, f.integer(0)), bound(e.High, length), bound(e.Max, capacity)
	f.site(e.Pos())
	f.do(machine.CheckSlice, low, high, limit, capacity)
	return f.compute(f.typeOf(e), format, x, low, high, limit)
}

func (f *function) composite(e *ast.CompositeLit) operand {
	t := f.typeOf(e)
	if p := under[*types.Pointer](t); p != nil { // an element whose & is left out
		return f.allocate(f.fill(e, p.Elem()))
	}
	return f.fill(e, t)
}

func (f *function) allocate(x operand) operand {
	p := f.compute(types.NewPointer(x.typ), "new(%s)", f.typeName(f.stored(x.typ)))
	f.emit("*%s = %s", p, x)
	return p
}

func (f *function) makeSlice(t types.Type, length, capacity operand) operand {
	return f.compute(t, "make(%s, %s, %s)", f.typeName(f.stored(t)), length, capacity)
}

func (f *function) fill(e *ast.CompositeLit, t types.Type) (dest operand) {
	indices, length := f.indices(e, t)
	switch f.stored(t).Kind() {
	case reflect.Map:
		dest = f.compute(t, "make(%s)", f.typeName(f.stored(t)))
	case reflect.Slice:
		dest = f.makeSlice(t, f.integer(length), f.integer(length))
	default:
		dest = f.snapshot(f.zero(t))
	}
	for n, value := range e.Elts {
		mark := len(f.busy)
		pair, keyed := value.(*ast.KeyValueExpr)
		if keyed {
			value = pair.Value
		}
		switch u := t.Underlying().(type) {
		case *types.Map:
			f.store(element(dest, f.mapKey(u, pair.Key)), f.expr(value))
		case *types.Struct:
			f.store(f.field(dest, indices[n]), f.expr(value))
		default:
			f.store(element(dest, f.integer(indices[n])), f.expr(value))
		}
		f.release(mark)
	}
	return dest
}

// indices returns the field or position that each element of a literal fills, and the length.
func (f *function) indices(e *ast.CompositeLit, t types.Type) (indices []int, length int) {
	next := 0
	for _, element := range e.Elts {
		if pair, ok := element.(*ast.KeyValueExpr); ok {
			switch t := t.Underlying().(type) {
			case *types.Struct:
				named := func(v *types.Var) bool { return v.Name() == pair.Key.(*ast.Ident).Name }
				next = slices.IndexFunc(slices.Collect(t.Fields()), named)
			case *types.Array, *types.Slice:
				at, _ := constant.Int64Val(constant.ToInt(f.info.Types[pair.Key].Value))
				next = int(at)
			}
		}
		indices = append(indices, next)
		next++
		length = max(length, next)
	}
	return indices, length
}
