package lower

import (
	"go/ast"
	"go/token"
	"go/types"

	"github.com/dsgebook/dsgebook/interp/gocell/machine"
)

func (f *function) declaration(d *ast.GenDecl) {
	if d.Tok != token.VAR {
		return
	}
	for _, s := range d.Specs {
		spec := s.(*ast.ValueSpec)
		var names []ast.Expr
		values := f.all(spec.Values)
		for _, id := range spec.Names {
			if names = append(names, id); spec.Values == nil {
				values = append(values, f.zero(f.typeOf(spec.Type)))
			}
		}
		f.assign(names, values)
	}
}

func (f *function) assignment(s *ast.AssignStmt) {
	f.hoist(s.Lhs...)
	values := f.all(s.Rhs)
	if s.Tok == token.ASSIGN || s.Tok == token.DEFINE {
		f.assign(s.Lhs, values)
	} else {
		f.update(s.Lhs[0], s.Tok-token.ADD_ASSIGN+token.ADD, values[0], s.TokPos)
	}
}

// steady copies several values, so that storing one cannot change the next.
func (f *function) steady(values []operand) []operand {
	for i, x := range values {
		if len(values) > 1 && x.value == nil && !isNil(x.typ) {
			values[i] = f.snapshot(x)
		}
	}
	return values
}

// assign finds all its destinations before it stores to any.
func (f *function) assign(dests []ast.Expr, values []operand) {
	values = f.steady(values)
	stores := make([]func(operand), len(dests))
	for i, e := range dests {
		stores[i] = f.destination(e, len(dests) > 1)
	}
	for i, store := range stores {
		store(values[i])
	}
}

func isBlank(e ast.Expr) bool {
	id, ok := ast.Unparen(e).(*ast.Ident)
	return ok && id.Name == "_"
}

func (f *function) destination(e ast.Expr, pin bool) (store func(operand)) {
	if isBlank(e) {
		return func(operand) {}
	}
	id, isName := ast.Unparen(e).(*ast.Ident)
	if v, ok := f.info.Defs[id].(*types.Var); ok {
		return func(x operand) { f.initialise(v, x) }
	}
	if entry, ok := f.mapEntry(e); ok {
		return func(x operand) { f.store(entry, x) }
	}
	dest := f.expr(e)
	if pin && !isName {
		dest.text = "(*" + f.address(dest).text + ")"
	}
	return func(x operand) { f.store(dest, x) }
}

// mapEntry returns e as a destination, if it is an entry of a map.
func (f *function) mapEntry(e ast.Expr) (entry operand, ok bool) {
	index, ok := ast.Unparen(e).(*ast.IndexExpr)
	if !ok || under[*types.Map](f.typeOf(index.X)) == nil {
		return entry, false
	}
	f.hoist(index)
	m := f.snapshot(f.expr(index.X))
	key := f.snapshot(f.mapKey(under[*types.Map](m.typ), index.Index))
	f.failIf(m.text+" == nil", e.Pos(), machine.NilMap)
	return element(m, key), true
}

// update is x op= y.
func (f *function) update(e ast.Expr, op token.Token, y operand, pos token.Pos) {
	if entry, ok := f.mapEntry(e); ok {
		f.store(entry, f.arithmetic(f.compute(entry.typ, "%s", entry), op, y, pos))
		return
	}
	x := f.expr(e)
	if token.IsIdentifier(x.text) {
		f.emit("%s = %s", x, f.operation(x, op, y, pos))
	} else {
		f.store(x, f.arithmetic(x, op, y, pos))
	}
}
