package check

import (
	"fmt"
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
)

// Original returns the declaration whose storage obj shares. A variable or function that a later
// cell declares again with the same type is the same one with a new value, so that functions from
// earlier cells follow it.
func (c *Checker) Original(obj types.Object) types.Object {
	if first, ok := c.first[obj]; ok {
		return first
	}
	return obj
}

// redeclare ties the cell's names to their originals, and warns where that is impossible and an
// earlier function would quietly keep the old meaning.
func (u *Unit) redeclare() {
	for name, obj := range u.declared {
		old := u.names[name]
		if _, isPackage := old.(*types.PkgName); old == nil || isPackage {
			continue
		}
		if continues(old, obj) {
			u.first[obj] = u.Original(old)
			continue
		}
		for _, reader := range u.readers[u.Original(old)] {
			if u.names[reader.Name()] == reader && u.declared[reader.Name()] == nil {
				u.warn(obj.Pos(), fmt.Sprintf("%s goes on using the %s declared at %s\n"+
					"  it would follow only a variable or function of the same type; declare %[1]s again, or choose another name",
					reader.Name(), name, u.files.Pos(old.Pos())))
				break
			}
		}
	}
}

func continues(old, obj types.Object) bool {
	if !types.Identical(old.Type(), obj.Type()) {
		return false
	}
	if c, ok := old.(*types.Const); ok {
		d, ok := obj.(*types.Const)
		return ok && constant.Compare(c.Val(), token.EQL, d.Val())
	}
	return hasStorage(old) && hasStorage(obj)
}

func hasStorage(obj types.Object) bool {
	switch obj := obj.(type) {
	case *types.Var:
		return true
	case *types.Func:
		return obj.Signature().TypeParams().Len() == 0
	}
	return false
}

// noteReaders records what the cell's functions mention. A method counts as its type, and a
// function literal as the variable that receives it.
func (u *Unit) noteReaders() {
	for _, fn := range u.Funcs {
		var reader types.Object = fn
		if recv := fn.Signature().Recv(); recv != nil {
			reader = namedOf(recv.Type()).Obj()
		}
		u.noteReader(reader, u.Library.Decls[fn].Body)
	}
	for _, s := range u.Body.List {
		a, ok := s.(*ast.AssignStmt)
		if !ok || len(a.Rhs) != 1 {
			continue
		}
		id, isName := a.Lhs[0].(*ast.Ident)
		if literal, ok := a.Rhs[0].(*ast.FuncLit); ok && isName && u.Info.ObjectOf(id) != nil {
			u.noteReader(u.Info.ObjectOf(id), literal)
		}
	}
}

func (u *Unit) noteReader(reader types.Object, body ast.Node) {
	for n := range ast.Preorder(body) {
		if id, ok := n.(*ast.Ident); ok && u.Info.Uses[id] != nil {
			read := u.Original(u.Info.Uses[id])
			u.readers[read] = append(u.readers[read], reader)
		}
	}
}

// namedOf returns the named type that t is or points to, or nil.
func namedOf(t types.Type) *types.Named {
	if p, ok := types.Unalias(t).(*types.Pointer); ok {
		t = p.Elem()
	}
	named, _ := types.Unalias(t).(*types.Named)
	return named
}
