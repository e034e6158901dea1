package lower

import (
	"go/ast"
	"go/token"
	"go/types"
)

// A target is a label in a lowered function.
type target struct {
	label string
	in    *function
}

// A labelled holds the targets of a label in the source.
type labelled struct{ start, breaks, continues *target }

func (f *function) target() *target { return &target{f.name("L"), f} }

func (f *function) place(t *target) { f.emit("%s: {}", t.label) }

// jump leaves the body of a loop over a function on its way, if need be.
func (f *function) jump(to *target) {
	if to.in == f {
		f.emit("goto %s", to.label)
		return
	}
	f.escapes = append(f.escapes, to)
	f.escape(len(f.escapes))
}

// jumpWhen does not negate the condition, which for NaN is not the opposite comparison.
func (f *function) jumpWhen(condition string, wanted bool, to *target) {
	if f.emit("if %s {", condition); !wanted {
		f.emit("} else {")
	}
	f.jump(to)
	f.emit("}")
}

// findLabels makes the targets for the labels that will lie in this function.
func (f *function) findLabels(body *ast.BlockStmt) {
	ast.Inspect(body, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.LabeledStmt:
			f.labels[f.info.Defs[n.Label]] = &labelled{start: f.target()}
		case *ast.RangeStmt:
			return under[*types.Signature](f.typeOf(n.X)) == nil
		case *ast.FuncLit:
			return false
		}
		return true
	})
}

func (f *function) branchStmt(s *ast.BranchStmt) {
	l := &labelled{breaks: f.breaks, continues: f.continues}
	if s.Label != nil {
		l = f.labels[f.info.Uses[s.Label]]
	}
	switch s.Tok {
	case token.BREAK:
		f.jump(l.breaks)
	case token.CONTINUE:
		f.jump(l.continues)
	case token.GOTO:
		f.jump(l.start)
	}
}

// within lowers statements in which break and continue have these targets.
func (f *function) within(l *labelled, breaks, continues *target, body []ast.Stmt) {
	outerBreaks, outerContinues := f.breaks, f.continues
	f.breaks, f.continues, l.breaks, l.continues = breaks, continues, breaks, continues
	f.block(body)
	f.breaks, f.continues = outerBreaks, outerContinues
}
