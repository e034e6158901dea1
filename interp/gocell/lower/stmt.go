package lower

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"slices"

	"github.com/dsgebook/dsgebook/interp/gocell/machine"
)

func (f *function) block(statements []ast.Stmt) {
	for _, s := range statements {
		f.statement(s)
	}
}

func (f *function) statement(s ast.Stmt) {
	if s != nil {
		f.labelledStatement(s, &labelled{})
	}
}

func (f *function) labelledStatement(s ast.Stmt, l *labelled) {
	defer f.release(len(f.busy))
	if f.inCell {
		f.at = s.Pos()
	}
	switch s := s.(type) {
	case *ast.LabeledStmt:
		l = f.labels[f.info.Defs[s.Label]]
		f.place(l.start)
		f.labelledStatement(s.Stmt, l)
	case *ast.BlockStmt:
		f.block(s.List)
	case *ast.ExprStmt:
		f.values(s.X)
	case *ast.DeclStmt:
		f.declaration(s.Decl.(*ast.GenDecl))
	case *ast.AssignStmt:
		f.assignment(s)
	case *ast.IncDecStmt:
		op := map[token.Token]token.Token{token.INC: token.ADD, token.DEC: token.SUB}[s.Tok]
		f.update(s.X, op, f.constant(constant.MakeInt64(1), f.typeOf(s.X)), s.TokPos)
	case *ast.ReturnStmt:
		f.returnStmt(s)
	case *ast.BranchStmt:
		f.branchStmt(s)
	case *ast.IfStmt:
		f.ifStmt(s)
	case *ast.ForStmt:
		f.forStmt(s, l)
	case *ast.RangeStmt:
		f.rangeStmt(s, l)
	case *ast.SwitchStmt:
		f.switchStmt(s, l)
	case *ast.TypeSwitchStmt:
		f.typeSwitch(s, l)
	case *ast.SelectStmt:
		f.selectStmt(s, l)
	case *ast.SendStmt:
		f.send(s)
	case *ast.GoStmt:
		f.do(f.machine.Go, f.later(s.Call, nil))
	case *ast.DeferStmt:
		f.do((*machine.Frame).Defer, f.find(f.frame).name, f.later(s.Call, f.frame))
	}
}

func (f *function) returnStmt(s *ast.ReturnStmt) {
	for i, x := range f.steady(f.all(s.Results)) {
		f.store(f.variable(f.results[i]), x)
	}
	f.jump(f.exit)
}

func (f *function) ifStmt(s *ast.IfStmt) {
	f.statement(s.Init)
	otherwise, done := f.target(), f.target()
	f.branch(s.Cond, false, otherwise)
	f.block(s.Body.List)
	if s.Else == nil {
		f.place(otherwise)
		return
	}
	f.jump(done)
	f.place(otherwise)
	f.statement(s.Else)
	f.place(done)
}

// dispatch jumps to the first clause with a matching case, and returns the clauses' targets and
// the one after them.
func (f *function) dispatch(clauses []ast.Stmt, test func(e ast.Expr, match *target)) (starts []*target, done *target) {
	done = f.target()
	otherwise := done
	for _, clause := range clauses {
		start := f.target()
		starts = append(starts, start)
		cases := clause.(*ast.CaseClause).List
		if cases == nil {
			otherwise = start
		}
		for _, e := range cases {
			test(e, start)
		}
	}
	f.jump(otherwise)
	return starts, done
}

func (f *function) switchStmt(s *ast.SwitchStmt, l *labelled) {
	f.statement(s.Init)
	tag := f.constant(constant.MakeBool(true), boolType)
	if s.Tag != nil {
		tag = f.snapshot(f.expr(s.Tag))
	}
	starts, done := f.dispatch(s.Body.List, func(e ast.Expr, match *target) {
		f.jumpWhen(f.compare(tag, token.EQL, f.expr(e), e.Pos()), true, match)
	})
	for i, clause := range s.Body.List {
		body := clause.(*ast.CaseClause).Body
		f.place(starts[i])
		f.within(l, done, f.continues, body)
		if !slices.ContainsFunc(body, isFallthrough) {
			f.jump(done)
		}
	}
	f.place(done)
}

func isFallthrough(s ast.Stmt) bool {
	if labelled, ok := s.(*ast.LabeledStmt); ok {
		return isFallthrough(labelled.Stmt)
	}
	branch, ok := s.(*ast.BranchStmt)
	return ok && branch.Tok == token.FALLTHROUGH
}

func (f *function) typeSwitch(s *ast.TypeSwitchStmt, l *labelled) {
	f.statement(s.Init)
	var guard ast.Expr
	switch assign := s.Assign.(type) {
	case *ast.AssignStmt:
		guard = assign.Rhs[0]
	case *ast.ExprStmt:
		guard = assign.X
	}
	x := f.snapshot(f.expr(ast.Unparen(guard).(*ast.TypeAssertExpr).X))
	asserted := map[ast.Expr]operand{}
	f.site(guard.Pos())
	starts, done := f.dispatch(s.Body.List, func(e ast.Expr, match *target) {
		ok := operand{text: x.text + " == nil"}
		if asserted[e] = x; !f.info.Types[e].IsNil() {
			asserted[e], ok = f.assert(x, f.typeOf(e))
		}
		f.jumpWhen(ok.text, true, match)
	})
	for i, stmt := range s.Body.List {
		clause, value := stmt.(*ast.CaseClause), x
		if len(clause.List) == 1 {
			value = asserted[clause.List[0]]
		}
		f.place(starts[i])
		if v, ok := f.info.Implicits[clause].(*types.Var); ok {
			f.initialise(v, value)
		}
		f.within(l, done, f.continues, clause.Body)
		f.jump(done)
	}
	f.place(done)
}
