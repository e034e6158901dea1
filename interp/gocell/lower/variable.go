package lower

import (
	"go/ast"
	"go/token"
	"go/types"
	"reflect"

	"github.com/dsgebook/dsgebook/interp/gocell/machine"
)

// A variable is where a local variable of the source is kept.
type variable struct {
	name     string
	pointer  reflect.Type // the type of name, if indirect
	indirect bool
}

// survey finds the labels of a function's body and the variables that are reached from outside
// its frame, and reports whether it defers a call.
func (f *function) survey(body *ast.BlockStmt) (defers bool) {
	ast.Inspect(body, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.FuncLit:
			f.shareFree(n)
			return false
		case *ast.RangeStmt:
			if under[*types.Signature](f.typeOf(n.X)) != nil {
				f.shareFree(n)
				for _, v := range f.results {
					f.shared[v] = true
				}
			}
		case *ast.UnaryExpr:
			if n.Op == token.AND {
				f.shareRoot(n.X)
			}
		case *ast.SliceExpr:
			if under[*types.Array](f.typeOf(n.X)) != nil {
				f.shareRoot(n.X)
			}
		case *ast.SelectorExpr:
			if s := f.info.Selections[n]; s != nil && s.Kind() == types.MethodVal && under[*types.Pointer](f.typeOf(n.X)) == nil {
				f.shareRoot(n.X)
			}
		case *ast.DeferStmt:
			defers = true
		}
		return true
	})
	f.findLabels(body)
	return defers
}

// shareFree marks the variables that a node uses but does not declare.
func (f *function) shareFree(node ast.Node) {
	for n := range ast.Preorder(node) {
		id, _ := n.(*ast.Ident)
		if v, ok := f.info.Uses[id].(*types.Var); ok && (v.Pos() < node.Pos() || v.Pos() >= node.End()) {
			f.shared[v] = true
		}
	}
}

// shareRoot marks the variable of which e may be a part.
func (f *function) shareRoot(e ast.Expr) {
	switch e := ast.Unparen(e).(type) {
	case *ast.Ident:
		if v, ok := f.info.Uses[e].(*types.Var); ok {
			f.shared[v] = true
		}
	case *ast.SelectorExpr:
		f.shareRoot(e.X)
	case *ast.IndexExpr:
		f.shareRoot(e.X)
	}
}

// declare gives v fresh storage, which holds zero if it is indirect.
func (f *function) declare(v *types.Var) {
	t := f.stored(f.bound.apply(v.Type()))
	if !f.shared[v] {
		f.vars[v] = variable{name: f.local(t)}
		return
	}
	f.vars[v] = variable{f.local(reflect.PointerTo(t)), reflect.PointerTo(t), true}
	f.emit("%s = (new(%s))", f.vars[v].name, f.typeName(t))
}

// initialise runs the declaration of v.
func (f *function) initialise(v *types.Var, x operand) {
	x = f.convert(x, f.bound.apply(v.Type()))
	if g := f.globals[f.checker.Original(v)]; g != nil {
		f.emit("*%s = %s", f.symbol(g.pointer), x)
		f.emit("*%s = %s", f.symbol(&g.set), f.symbol(true))
		return
	}
	f.declare(v)
	f.emit("%s = %s", f.variable(v), x)
}

func (f *function) declareParameter(v *types.Var, x operand) {
	if f.shared[v] {
		f.initialise(v, x)
	} else {
		f.vars[v] = variable{name: x.text}
	}
}

// keep returns a new variable that holds x, for a closure to capture.
func (f *function) keep(x operand) *types.Var {
	v := newVar(x.typ)
	f.shared[v] = true
	f.initialise(v, x)
	return v
}

// renew moves a loop's variable to new storage, leaving the old to the iteration that has ended.
func (f *function) renew(v *types.Var) {
	if place := f.vars[v]; place.indirect {
		old := f.snapshot(f.variable(v))
		f.emit("%s = (new(%s))", place.name, f.typeName(place.pointer.Elem()))
		f.emit("*%s = %s", place.name, old)
	}
}

// find captures v if it belongs to a function around this one.
func (f *function) find(v *types.Var) variable {
	if place, ok := f.vars[v]; ok {
		return place
	}
	outer := f.parent.find(v)
	f.vars[v] = variable{f.name("c"), outer.pointer, true}
	f.captures = append(f.captures, f.vars[v].name+" "+f.typeName(outer.pointer))
	f.captured = append(f.captured, outer.name)
	return f.vars[v]
}

func (f *function) variable(v *types.Var) operand {
	x := operand{typ: f.bound.apply(v.Type())}
	place := f.find(v)
	if x.text = place.name; place.indirect {
		x.text = "(*" + place.name + ")"
	}
	return x
}

// object returns the variable or function that a name stands for.
func (f *function) object(id *ast.Ident) operand {
	obj := f.info.Uses[id]
	if member, ok := f.checker.Members[obj]; ok {
		if _, isVar := obj.(*types.Var); isVar {
			return operand{text: "(*" + f.symbol(member) + ")", typ: obj.Type()}
		}
		return operand{text: f.symbol(member), typ: obj.Type()}
	}
	if g := f.globals[f.checker.Original(obj)]; g != nil {
		if _, isVar := obj.(*types.Var); isVar && f.hoisted && !g.set {
			f.failIf("!(*"+f.symbol(&g.set)+")", id.Pos(), machine.Unset, f.symbol(id.Name))
		}
		return operand{text: "(*" + f.symbol(g.pointer) + ")", typ: obj.Type()}
	}
	fn, ok := obj.(*types.Func)
	if !ok {
		return f.variable(obj.(*types.Var))
	}
	var args []types.Type
	t := fn.Type()
	if generic, ok := f.info.Instances[id]; ok {
		t = f.bound.apply(generic.Type)
		for arg := range generic.TypeArgs.Types() {
			args = append(args, f.bound.apply(arg))
		}
	}
	return operand{text: f.symbol(f.instance(fn, args)), typ: t}
}
