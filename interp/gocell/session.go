// Package gocell runs the Go cells of a notebook in one scope.
//
// A cell passes through four packages: syntax parses it, check type-checks it as the compiler
// would, lower rewrites it in the part of Go that yaegi runs correctly, and machine supports it
// while it runs.
package gocell

import (
	"errors"
	"fmt"
	"go/token"
	"io"
	"os"
	"slices"
	"sync/atomic"

	"github.com/dsgebook/dsgebook/interp/gocell/check"
	"github.com/dsgebook/dsgebook/interp/gocell/lower"
	"github.com/dsgebook/dsgebook/interp/gocell/machine"
	"github.com/dsgebook/dsgebook/interp/gocell/syntax"
	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/stdlib/symbols"
)

// A Source is Go text and its place in a notebook.
type Source = syntax.Source

// CheckSyntax returns the syntax errors of a cell.
func CheckSyntax(cell Source) doc.Problems {
	_, problems := syntax.NewFiles().Parse(cell)
	return problems
}

// CheckExprSyntax returns the syntax errors of an inline expression.
func CheckExprSyntax(expr Source) doc.Problems {
	_, problems := syntax.NewFiles().ParseExpr(expr)
	return problems
}

// Options connect a session to its surroundings. Any of them may be nil.
type Options struct {
	Stdout, Stderr io.Writer
	// Crash is called on a goroutine that has panicked. If it returns, the running cell fails too.
	Crash func(doc.Problem)
	Warn  func(doc.Problem)
	Reads func(path string) // hears of each file that a cell opens
}

// A Session runs cells in one scope, one at a time.
type Session struct {
	options  Options
	files    *syntax.Files
	checker  *check.Checker
	compiler *lower.Compiler
	machine  *machine.Machine
	usage    Usage
	start    atomic.Value // the doc.Pos of the cell last begun
}

// New returns a session with the preloaded packages in scope.
func New(o Options) (*Session, error) { return newSession(o, symbols.All()), nil }

func newSession(o Options, packages []symbols.Package) *Session {
	s := &Session{options: o, files: syntax.NewFiles()}
	s.machine = machine.New(o.Stdout, o.Stderr, s.crash)
	overrides := s.machine.Overrides()
	if o.Reads != nil {
		overrides["os.Open"] = func(path string) (*os.File, error) { o.Reads(path); return os.Open(path) }
		overrides["os.ReadFile"] = func(path string) ([]byte, error) { o.Reads(path); return os.ReadFile(path) }
	}
	s.checker = check.New(s.files, packages, overrides)
	s.compiler = lower.New(s.checker, s.machine)
	return s
}

// Run runs a cell and returns the value of its last expression, or nil. An error is a doc.Problems.
func (s *Session) Run(cell Source) (any, error) { return s.run(cell, s.files.Parse) }

// Eval is Run for an inline expression.
func (s *Session) Eval(expr Source) (any, error) { return s.run(expr, s.files.ParseExpr) }

// A Usage says which names a cell touches.
type Usage = check.Usage

// TakeUsage returns the usage of the cell that ran since it was last asked, if one did.
func (s *Session) TakeUsage() (u Usage) {
	u, s.usage = s.usage, Usage{}
	return u
}

// Pos returns the place now running. Any goroutine may call it.
func (s *Session) Pos() doc.Pos { return s.place(s.machine.Site()) }

func (s *Session) run(src Source, parse func(Source) (*syntax.Cell, doc.Problems)) (_ any, err error) {
	defer func() {
		if r := recover(); r != nil { // go/types is not made for a scope that changes
			err = doc.Problems{{Pos: src.Pos, Message: fmt.Sprint("the interpreter cannot check this cell: ", r)}}
		}
	}()
	s.start.Store(src.Pos)
	s.machine.Reach(&machine.Frame{}, token.NoPos)
	cell, problems := parse(src)
	if problems != nil {
		return nil, problems
	}
	unit, problems := s.checker.Check(cell)
	if problems != nil {
		return nil, problems
	}
	program, refusal := s.compiler.Compile(unit)
	if refusal != nil {
		return nil, doc.Problems{{Pos: s.place(refusal.Pos), Message: refusal.Message}}
	}
	if s.options.Warn != nil {
		for _, warning := range unit.Warnings {
			s.options.Warn(warning)
		}
	}
	s.usage = unit.Usage()
	value, failure := s.machine.Run(program)
	unit.Commit(s.compiler.HasValue)
	if failure != nil {
		return nil, s.explain(failure)
	}
	return value, nil
}

// place falls back on the start of the cell.
func (s *Session) place(site token.Pos) doc.Pos {
	pos := s.files.Pos(site)
	if pos.Line == 0 {
		pos, _ = s.start.Load().(doc.Pos)
	}
	return pos
}

func (s *Session) crash(failure *machine.Failure) {
	if s.options.Crash != nil {
		s.options.Crash(s.explain(failure)[0])
	}
}

// explain places a failure at its site, unless it brings a place of its own, as in a model.
func (s *Session) explain(failure *machine.Failure) doc.Problems {
	const calledAt = "\n  called at "
	site := s.place(failure.Site)
	if problems := placed(failure); len(problems) > 0 {
		problems[len(problems)-1].Message += calledAt + site.String()
		return problems
	}
	message := failure.Error()
	if failure.Hint != "" {
		message += "\n  " + failure.Hint
	}
	return doc.Problems{{Pos: site, Message: message}}
}

func placed(err error) doc.Problems {
	if problems, ok := errors.AsType[doc.Problems](err); ok {
		return slices.Clone(problems)
	}
	if problem, ok := errors.AsType[doc.Problem](err); ok {
		return doc.Problems{problem}
	}
	return nil
}
