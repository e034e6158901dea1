package lower

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"

	"github.com/dsgebook/dsgebook/interp/gocell/machine"
)

// receive returns the value and whether the channel was open.
func (f *function) receive(channel operand, pos token.Pos) []operand {
	cases := fresh[machine.Select](f)
	value := f.addReceive(cases, channel)
	_, open := f.wait(cases, pos)
	return []operand{value, open}
}

func (f *function) send(s *ast.SendStmt) {
	cases := fresh[machine.Select](f)
	f.addSend(cases, s)
	f.wait(cases, s.Pos())
}

func (f *function) addReceive(cases string, channel operand) operand {
	value := f.temp(under[*types.Chan](channel.typ).Elem())
	f.do((*machine.Select).Receive, cases, channel, "&"+value.text)
	return value
}

func (f *function) addSend(cases string, s *ast.SendStmt) {
	operands := f.all([]ast.Expr{s.Chan, s.Value})
	value := f.snapshot(f.convert(operands[1], under[*types.Chan](operands[0].typ).Elem()))
	f.do((*machine.Select).Send, cases, operands[0], "&"+value.text)
}

func (f *function) wait(cases string, pos token.Pos) (chosen, open operand) {
	chosen, open = f.temp(intType), f.temp(boolType)
	f.reach(pos)
	f.emit("%s, %s = %s", chosen, open, f.helper((*machine.Select).Wait, cases))
	return chosen, open
}

func (f *function) selectStmt(s *ast.SelectStmt, l *labelled) {
	cases := fresh[machine.Select](f)
	received := make([]operand, len(s.Body.List))
	source := func(e ast.Expr) operand { return f.expr(ast.Unparen(e).(*ast.UnaryExpr).X) }
	for i, clause := range s.Body.List {
		switch comm := clause.(*ast.CommClause).Comm.(type) {
		case *ast.SendStmt:
			f.addSend(cases, comm)
		case *ast.ExprStmt:
			f.addReceive(cases, source(comm.X))
		case *ast.AssignStmt:
			received[i] = f.addReceive(cases, source(comm.Rhs[0]))
		default:
			f.do((*machine.Select).Default, cases)
		}
	}
	chosen, open := f.wait(cases, s.Pos())
	done := f.target()
	for i, stmt := range s.Body.List {
		clause, other := stmt.(*ast.CommClause), f.target()
		f.jumpWhen(fmt.Sprint(chosen, " != ", f.integer(i)), true, other)
		if assign, ok := clause.Comm.(*ast.AssignStmt); ok {
			f.assign(assign.Lhs, []operand{received[i], open})
		}
		f.within(l, done, f.continues, clause.Body)
		f.jump(done)
		f.place(other)
	}
	f.place(done)
}
