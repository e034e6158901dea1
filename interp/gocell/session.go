// Package gocell runs the Go cells of a notebook.
package gocell

import (
	"go/constant"
	"go/token"
	"io"
	"reflect"
	"sync/atomic"

	"github.com/traefik/yaegi/interp"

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

// Options connect a session to its surroundings.
type Options struct {
	Stdout, Stderr io.Writer
	Crash, Warn    func(doc.Problem)
}

// A Session runs cells in one scope.
type Session struct {
	yaegi *interp.Interpreter
	pos   atomic.Value
}

// New returns a session with the preloaded packages in scope.
func New(o Options) (*Session, error) {
	s := &Session{yaegi: interp.New(interp.Options{Stdout: o.Stdout, Stderr: io.Discard})}
	for _, p := range symbols.All() {
		if p.Members == nil || !p.Preloaded {
			continue
		}
		table := map[string]reflect.Value{}
		for name, m := range p.Members() {
			table[name] = reflect.Indirect(reflect.ValueOf(m))
			switch m := m.(type) {
			case reflect.Type:
				table[name] = reflect.Zero(reflect.PointerTo(m))
			case symbols.Untyped:
				table[name] = reflect.ValueOf(constant.MakeFromLiteral(m.Exact, token.INT, 0))
			}
		}
		if err := s.yaegi.Use(interp.Exports{p.Path + "/" + p.Name: table}); err != nil {
			return nil, err
		}
	}
	s.yaegi.ImportUsed()
	return s, nil
}

// Run runs a cell and returns the value of its last expression.
func (s *Session) Run(cell Source) (any, error) {
	s.pos.Store(cell.Pos)
	v, err := s.yaegi.Eval(cell.Text)
	if err != nil {
		return nil, doc.Problem{Pos: cell.Pos, Message: err.Error()}
	}
	if !v.IsValid() {
		return nil, nil
	}
	return v.Interface(), nil
}

// Eval returns the value of an inline expression.
func (s *Session) Eval(expr Source) (any, error) { return s.Run(expr) }

// Pos returns the place now running.
func (s *Session) Pos() doc.Pos {
	pos, _ := s.pos.Load().(doc.Pos)
	return pos
}
