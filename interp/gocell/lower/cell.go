package lower

import (
	"go/ast"
	"go/types"
	"regexp"

	"github.com/dsgebook/dsgebook/interp/gocell/check"
	"github.com/dsgebook/dsgebook/interp/gocell/machine"
)

// cell lowers the statements of a cell as a function that returns the value to show.
func (c *Compiler) cell(u *check.Unit) *machine.Code {
	f := c.newFunction(nil, signature(nil, []types.Type{anyType}, false))
	f.inCell = true
	f.begin(nil, f.sig.Results(), u.Body)
	for i, s := range u.Body.List {
		f.reach(s.Pos())
		if i == len(u.Body.List)-1 && u.Last() != nil && !f.isEffect(u.Last()) {
			f.at = s.Pos()
			f.show(f.values(u.Last()))
		} else {
			f.statement(s)
		}
	}
	f.end()
	return f.code
}

func (f *function) show(values []operand) {
	var args []any
	for _, x := range values {
		args = append(args, f.convert(x, anyType))
	}
	f.emit("%s = (%s)", f.variable(f.results[0]), f.helper(machine.Shown, args...))
}

var writers = regexp.MustCompile(`^((Fp|P)rint(f|ln)?|Write(String|Rune|Byte)?)$`)

// isEffect reports whether e is a call whose result, a count, nobody wants to see.
func (f *function) isEffect(e ast.Expr) bool {
	call, ok := ast.Unparen(e).(*ast.CallExpr)
	if !ok {
		return false
	}
	switch callee := f.callee(call).(type) {
	case *types.Builtin:
		return callee.Name() == "copy"
	case *types.Func:
		return f.checker.Decls[callee.Origin()] == nil && writers.MatchString(callee.Name())
	}
	return false
}
