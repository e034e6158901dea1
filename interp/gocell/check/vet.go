package check

import (
	"fmt"
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"strings"
)

// vet finds valid Go that does not do what its author is likely to mean.
func (u *Unit) vet(n ast.Node) bool {
	switch n := n.(type) {
	case *ast.FuncDecl:
		if n.Recv == nil && (n.Name.Name == "main" || n.Name.Name == "init") {
			u.fail(n.Name.Pos(), "func "+n.Name.Name+" would never run\n  write its statements directly in the cell")
		}
	case *ast.BinaryExpr:
		u.vetOperands(n)
		switch n.Op {
		case token.XOR:
			u.vetPower(n)
		case token.QUO:
			u.vetDivision(n, u.Info.TypeOf(n))
		}
	}
	return true
}

// vetReceivers runs before go/types, which cannot add a method to a type that it has completed.
func (u *Unit) vetReceivers() {
	own := map[string]bool{}
	for _, d := range u.Decls {
		if d, ok := d.(*ast.GenDecl); ok && d.Tok == token.TYPE {
			for _, s := range d.Specs {
				spec := s.(*ast.TypeSpec)
				own[spec.Name.Name] = !spec.Assign.IsValid()
			}
		}
	}
	for _, d := range u.Decls {
		f, ok := d.(*ast.FuncDecl)
		if !ok || f.Recv.NumFields() == 0 {
			continue
		}
		name, _, _ := strings.Cut(strings.Trim(types.ExprString(f.Recv.List[0].Type), "*()"), "[")
		if !own[name] {
			u.fail(f.Name.Pos(), "the method "+f.Name.Name+" must be in the cell that declares its type "+name+
				"\n  move it there, or write a plain function")
		}
	}
}

// vetOperands covers 1/3 * 2.0, where the quotient keeps the type of an integer.
func (u *Unit) vetOperands(e *ast.BinaryExpr) {
	for _, operand := range []ast.Expr{e.X, e.Y} {
		if q, ok := ast.Unparen(operand).(*ast.BinaryExpr); ok && q.Op == token.QUO && is(u.Info.TypeOf(e), types.IsFloat) {
			u.vetDivision(q, u.Info.TypeOf(e))
		}
	}
}

// vetDivision warns of a constant division that drops a remainder.
func (u *Unit) vetDivision(e *ast.BinaryExpr, usedAs types.Type) {
	x, y, quotient := u.Info.Types[e.X].Value, u.Info.Types[e.Y].Value, u.Info.Types[e].Value
	if !isWhole(x) || !isWhole(y) || quotient == nil || constant.Sign(constant.BinaryOp(x, token.REM, y)) == 0 {
		return
	}
	if constant.ToInt(quotient).Kind() != constant.Int {
		return
	}
	fix := types.ExprString(e.X) + "/float64(" + types.ExprString(ast.Unparen(e.Y)) + ")"
	if isDecimal(e.Y) {
		fix = types.ExprString(e.X) + "/" + y.String() + ".0"
	}
	message := fmt.Sprintf("%s/%s is %s, because dividing whole numbers drops the remainder\n  for a fraction write %s",
		types.ExprString(e.X), types.ExprString(e.Y), quotient, fix)
	if is(usedAs, types.IsFloat|types.IsComplex) || isDecimal(e.X) && isDecimal(e.Y) {
		u.warn(e.Pos(), message)
	}
}

// vetPower objects to ^ before a decimal number. Those who want the bits write 0b10 or 0x2.
func (u *Unit) vetPower(e *ast.BinaryExpr) {
	if !is(u.Info.TypeOf(e), types.IsNumeric) {
		return
	}
	message := "^ is not a power in Go, but the exclusive or of bits\n  " + powerAdvice
	switch {
	case isDecimal(e.Y) && u.Info.Types[e].Value != nil:
		u.fail(e.OpPos, message)
	case isDecimal(e.X) || isDecimal(e.Y):
		u.warn(e.OpPos, message)
	}
}

func isWhole(v constant.Value) bool { return v != nil && v.Kind() == constant.Int }

// isDecimal reports whether e is a whole number in decimal digits, with or without a sign.
func isDecimal(e ast.Expr) bool {
	switch e := ast.Unparen(e).(type) {
	case *ast.UnaryExpr:
		return e.Op == token.SUB && isDecimal(e.X)
	case *ast.BasicLit:
		return e.Kind == token.INT && !strings.HasPrefix(e.Value, "0")
	}
	return false
}

func is(t types.Type, info types.BasicInfo) bool {
	if t == nil {
		return false
	}
	basic, ok := t.Underlying().(*types.Basic)
	return ok && basic.Info()&info != 0
}
