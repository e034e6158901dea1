package lower

import (
	"fmt"
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"

	"github.com/dsgebook/dsgebook/interp/gocell/machine"
)

func (f *function) unary(e *ast.UnaryExpr) operand {
	x := f.expr(e.X)
	_, isLiteral := ast.Unparen(e.X).(*ast.CompositeLit)
	switch {
	case e.Op == token.AND && isLiteral:
		return f.allocate(x)
	case e.Op == token.AND:
		return f.address(x)
	case e.Op == token.ADD:
		return x
	}
	return f.compute(x.typ, "%s%s", e.Op, f.variableFor(x))
}

func isComparison(op token.Token) bool { return op.Precedence() == token.EQL.Precedence() }

func (f *function) binaryExpr(e *ast.BinaryExpr) operand {
	switch {
	case isComparison(e.Op):
		return f.compute(f.typeOf(e), "%s", f.compare(f.expr(e.X), e.Op, f.expr(e.Y), e.OpPos))
	case e.Op != token.LAND && e.Op != token.LOR:
		return f.arithmetic(f.convert(f.expr(e.X), f.typeOf(e)), e.Op, f.expr(e.Y), e.OpPos)
	}
	dest, done := f.snapshot(f.expr(e.X)), f.target()
	f.jumpWhen(dest.text, e.Op == token.LOR, done)
	f.store(dest, f.expr(e.Y))
	f.place(done)
	return dest
}

func (f *function) arithmetic(x operand, op token.Token, y operand, pos token.Pos) operand {
	dest := f.temp(x.typ)
	f.emit("%s = %s", dest, f.operation(x, op, y, pos))
	return dest
}

// operation checks the operands and returns the text of x op y.
func (f *function) operation(x operand, op token.Token, y operand, pos token.Pos) string {
	zero := constant.MakeInt64(0)
	if op == token.SHL || op == token.SHR {
		if y.value == nil && !is(y.typ, types.IsUnsigned) {
			f.failIf(fmt.Sprint(y, " < ", f.constant(zero, y.typ)), pos, machine.NegativeShift)
		}
		return fmt.Sprint(f.variableFor(x), op, f.cast(y, types.Typ[types.Uint64]))
	}
	y = f.convert(y, x.typ)
	if (op == token.QUO || op == token.REM) && y.value == nil && is(y.typ, types.IsInteger) {
		f.failIf(fmt.Sprint(y, " == ", f.constant(zero, y.typ)), pos, machine.ZeroDivisor)
	}
	if y.value != nil {
		x = f.variableFor(x)
	}
	return fmt.Sprint(x, op, y)
}

// compare returns the text of a condition.
func (f *function) compare(x operand, op token.Token, y operand, pos token.Pos) string {
	switch {
	case isNil(x.typ):
		return fmt.Sprint(f.snapshot(y), op, x)
	case isNil(y.typ):
		return fmt.Sprint(f.snapshot(x), op, y)
	case types.IsInterface(x.typ) || types.IsInterface(y.typ):
		x, y = f.convert(x, anyType), f.convert(y, anyType)
	case x.value != nil:
		x = f.convert(x, y.typ)
	default:
		y = f.convert(y, x.typ)
	}
	if is(x.typ, types.IsConstType) {
		if y.value != nil {
			x = f.variableFor(x)
		}
		return fmt.Sprint(x, op, y)
	}
	f.site(pos)
	equal := f.compute(boolType, "%s", f.helper(machine.Equal, x, y))
	if op == token.NEQ {
		return "!" + equal.text
	}
	return equal.text
}

// branch jumps if the condition has the wanted value.
func (f *function) branch(e ast.Expr, wanted bool, to *target) {
	b, ok := ast.Unparen(e).(*ast.BinaryExpr)
	switch {
	case !ok || f.info.Types[e].Value != nil:
		f.jumpWhen(f.snapshot(f.expr(e)).text, wanted, to)
	case isComparison(b.Op):
		f.hoist(b.X, b.Y)
		f.jumpWhen(f.compare(f.expr(b.X), b.Op, f.expr(b.Y), b.OpPos), wanted, to)
	case wanted == (b.Op == token.LOR):
		f.branch(b.X, wanted, to)
		f.branch(b.Y, wanted, to)
	default:
		decided := f.target()
		f.branch(b.X, !wanted, decided)
		f.branch(b.Y, wanted, to)
		f.place(decided)
	}
}
