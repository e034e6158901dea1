package lower

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/dsgebook/dsgebook/interp/gocell/machine"
)

func (f *function) callee(e *ast.CallExpr) types.Object { return typeutil.Callee(f.info, e) }

func (f *function) call(e *ast.CallExpr) []operand {
	if f.info.Types[e.Fun].IsType() {
		return []operand{f.conversion(e)}
	}
	callee := f.callee(e)
	if builtin, ok := callee.(*types.Builtin); ok {
		return f.builtin(builtin.Name(), e)
	}
	f.hoist(e.Fun)
	f.hoist(e.Args...)
	fn, receiver, pos := f.function(e)
	library := f.libraryOf(callee)
	params := typesOf(under[*types.Signature](fn.typ).Params())[len(receiver):]
	args := f.all(e.Args)
	for i, x := range args {
		args[i] = f.forLibrary(x, library, params[min(i, len(params)-1)])
	}
	if last := len(params) - 1; under[*types.Signature](fn.typ).Variadic() && !e.Ellipsis.IsValid() {
		args = append(args[:last:last], f.sliceOf(params[last], args[last:]))
	}
	for i, x := range args {
		args[i] = f.convert(x, params[i])
	}
	if library == "" || library == "math" {
		f.site(pos)
	} else {
		f.reach(pos)
	}
	return f.invoke(fn, append(receiver, args...))
}

// function returns what a call calls, and its place: in a chain, the name of the method.
func (f *function) function(e *ast.CallExpr) (fn operand, receiver []operand, pos token.Pos) {
	sel, _ := ast.Unparen(e.Fun).(*ast.SelectorExpr)
	if s := f.info.Selections[sel]; s != nil && s.Kind() == types.MethodVal && f.ready[e.Fun] == nil {
		x := f.expr(sel.X)
		f.site(sel.Sel.Pos())
		fn, receiver = f.method(x, s.Obj().(*types.Func))
		return fn, receiver, sel.Sel.Pos()
	}
	fn = f.expr(e.Fun)
	if _, declared := f.callee(e).(*types.Func); !declared {
		fn = f.snapshot(fn)
		f.failIf(fn.text+" == nil", e.Pos(), machine.NilPointer)
	}
	return fn, nil, e.Pos()
}

// libraryOf returns the path of the package of a compiled function, or "".
func (f *function) libraryOf(callee types.Object) string {
	fn, ok := callee.(*types.Func)
	if !ok || fn.Pkg() == nil || fn.Pkg().Path() == "main" || f.checker.Decls[fn.Origin()] != nil {
		return ""
	}
	if recv := fn.Signature().Recv(); recv != nil {
		if named, ok := recv.Type().(*types.Named); ok {
			return named.Obj().Pkg().Path()
		}
		if p, ok := recv.Type().(*types.Pointer); ok {
			return p.Elem().(*types.Named).Obj().Pkg().Path()
		}
		return ""
	}
	return fn.Pkg().Path()
}

// forLibrary leaves an argument of type any unboxed for a library that will inspect it by
// reflection, rather than print it or hand it back.
func (f *function) forLibrary(x operand, library string, param types.Type) operand {
	if list, ok := param.(*types.Slice); ok && !types.AssignableTo(x.typ, param) {
		param = list.Elem()
	}
	switch {
	case slices.Contains([]string{"", "errors", "fmt", "log", "sync"}, library),
		!types.Identical(param, anyType), types.IsInterface(x.typ), !f.erased(x.typ):
		return x
	case library != "sort" && (types.NewMethodSet(x.typ).Len() > 0 || under[*types.Struct](x.typ) != nil):
		return x
	}
	return f.compute(anyType, "%s", x)
}

func (f *function) sliceOf(t types.Type, items []operand) operand {
	if len(items) == 0 {
		return f.zero(t)
	}
	dest := f.makeSlice(t, f.integer(len(items)), f.integer(len(items)))
	for i, x := range items {
		f.store(element(dest, f.integer(i)), x)
	}
	return dest
}

// invoke calls fn with one argument for each parameter.
func (f *function) invoke(fn operand, args []operand) (results []operand) {
	sig := under[*types.Signature](fn.typ)
	text := fn.text + "(" + list(args)
	if sig.Variadic() {
		text += "..."
	}
	text += ")"
	switch sig.Results().Len() {
	case 0:
		f.emit("%s", text)
	case 1:
		results = append(results, f.compute(sig.Results().At(0).Type(), "%s", text))
	default:
		for _, t := range typesOf(sig.Results()) {
			results = append(results, f.temp(t))
		}
		f.emit("%s = %s", list(results), text)
	}
	return results
}

// method resolves x.method to a function and, unless that is bound already, its first argument.
// It looks the method up again, since x may have had a type parameter for its type.
func (f *function) method(x operand, method *types.Func) (fn operand, receiver []operand) {
	obj, path, _ := types.LookupFieldOrMethod(x.typ, true, method.Pkg(), method.Name())
	method = obj.(*types.Func)
	for _, i := range path[:len(path)-1] {
		x = f.field(f.pointee(x, token.NoPos), i)
	}
	sig := method.Signature()
	if types.IsInterface(x.typ) {
		fn = f.temp(withReceiver(nil, sig))
		f.do(machine.Dispatch, "&"+fn.text, x, f.symbol(method.Name()))
		return fn, nil
	}
	switch byPointer := under[*types.Pointer](sig.Recv().Type()) != nil; {
	case !byPointer:
		x = f.pointee(x, token.NoPos)
	case under[*types.Pointer](x.typ) == nil:
		x = f.address(x)
	}
	fn.typ = withReceiver(x.typ, sig)
	if f.checker.Decls[method.Origin()] == nil {
		compiled, _ := f.stored(x.typ).MethodByName(method.Name())
		fn.text = f.symbol(compiled.Func)
		return fn, []operand{x}
	}
	base := x.typ
	if p := under[*types.Pointer](base); p != nil {
		base = p.Elem()
	}
	args := slices.Collect(types.Unalias(base).(*types.Named).TypeArgs().Types())
	fn.text = f.symbol(f.instance(method.Origin(), args))
	return fn, []operand{x}
}

// later evaluates the operands of the call in a go or defer statement, and returns a function
// that makes the call.
func (f *function) later(e *ast.CallExpr, deferrer *types.Var) operand {
	var operands []ast.Expr
	if literal, ok := ast.Unparen(e.Fun).(*ast.FuncLit); ok {
		f.ready[e.Fun] = []operand{f.literal(literal, deferrer)}
	}
	if !f.info.Types[e.Fun].IsBuiltin() {
		operands = append(operands, e.Fun)
	}
	operands = append(operands, e.Args...)
	f.hoist(operands...)
	inner := f.newFunction(f, signature(nil, nil, false))
	inner.deferrer = nil
	for _, arg := range operands {
		if tv := f.info.Types[arg]; tv.Value != nil || tv.IsNil() {
			continue
		}
		for _, x := range f.values(arg) {
			inner.ready[arg] = append(inner.ready[arg], inner.variable(f.keep(x)))
		}
	}
	inner.call(e)
	inner.finish()
	return f.closure(inner)
}
