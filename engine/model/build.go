package model

import (
	"fmt"
	"slices"

	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/mod"
	"github.com/dsgebook/dsgebook/engine/mod/source"
	"github.com/dsgebook/dsgebook/engine/model/expr"
)

// MaxVariables limits the variables of a model, the auxiliary ones included.
const MaxVariables = 50_000

type builder struct {
	*Model
	declared []*Symbol
	errors   source.Errors
	timing   timing
	bounds   bounds
	inTrend  []*Symbol // the symbols whose trends are being expanded
}

// Build returns the model that a file's declarations and model blocks define, wherever they stand.
// Its error is a source.Errors.
func Build(file *mod.File) (*Model, error) {
	b := &builder{Model: &Model{symbols: map[string]*Symbol{}, pool: expr.NewPool()}}
	for _, step := range []func(){func() { b.read(file) }, b.lowerEquations, b.lowerBounds, b.checkCounts, b.addAuxiliary, b.compile, b.compileBounds} {
		if step(); len(b.errors) > 0 {
			return nil, b.errors
		}
	}
	return b.Model, nil
}

func (b *builder) read(file *mod.File) {
	for _, statement := range file.Statements {
		switch s := statement.(type) {
		case *mod.Declaration:
			b.declare(s)
		case *mod.Block:
			b.readBlock(s)
		}
	}
	b.number()
	if len(b.Written) == 0 {
		b.errors.Add(file.Errorf("there are no equations\n  write them between \"model;\" and \"end;\""))
	}
}

func (b *builder) readBlock(block *mod.Block) {
	switch block.Keyword {
	case "steady_state_model":
		b.ClosedForm = append(b.ClosedForm, block.Equations...)
	case "occbin_constraints":
		b.readConstraints(block)
	case "model":
		if b.Text == nil {
			b.Span = block.Span
		}
		for _, eq := range block.Equations {
			b.Written = append(b.Written, &Equation{Equation: eq})
		}
	}
}

func (b *builder) lowerEquations() {
	for _, eq := range b.Written {
		if eq.Local {
			b.define(eq)
			continue
		}
		if eq.residual = b.lower(eq.Left); eq.Right != nil {
			eq.residual = b.pool.Binary(expr.Sub, eq.residual, b.lower(eq.Right))
		}
		if b.setAside(eq) {
			continue
		}
		_, onlyStatic := eq.Tags["static"]
		_, onlyDynamic := eq.Tags["dynamic"]
		if eq.Number = len(b.Statics) + 1; !onlyStatic {
			b.Equations = append(b.Equations, eq)
			eq.Number = len(b.Equations)
		}
		if !onlyDynamic {
			b.Statics = append(b.Statics, &Equation{eq.Equation, eq.Number, b.static(eq.residual)})
		}
	}
}

// define records a # definition.
func (b *builder) define(eq *Equation) {
	name, s := eq.Left.Name, b.symbols[eq.Left.Name]
	switch {
	case eq.Left.Kind != mod.Name:
		b.errors.Add(eq.Errorf("a # definition has a name on its left, as in # ratio = k/y"))
		return
	case s == nil:
		s = &Symbol{Declared: mod.Declared{Word: mod.Word{Span: eq.Left.Span, Name: name}}, Kind: Local}
	case s.Kind != Local || s.Value != nil:
		b.errors.Add(eq.Left.Errorf("%s is already a %s, from line %d; choose another name", name, s.Kind, s.Pos().Line))
		return
	}
	s.definition = b.lower(eq.Right)
	s.Value, b.symbols[name] = eq.Right, s
}

// static returns an expression as it reads when nothing changes over time.
func (b *builder) static(id expr.ID) expr.ID {
	return b.pool.Rewrite(id, func(n expr.Node) expr.ID {
		switch n.Input.Lag = 0; {
		case n.Op == expr.Expect:
			return n.A
		case n.Input.Kind == expr.SteadyVar:
			n.Input.Kind = expr.Var
		case n.Input.Kind == expr.SteadyExo:
			n.Input.Kind = expr.Exo
		case n.Input.Kind == expr.Var && n.Input.Index >= b.Declared:
			return b.timing.steady[n.Input.Index-b.Declared]
		}
		return b.pool.Intern(n)
	})
}

// checkCounts makes sure that there is an equation for each variable.
func (b *builder) checkCounts() {
	pattern := make(linalg.Pattern, max(b.Declared, len(b.Equations)))
	for i, eq := range b.Equations {
		pattern[i] = b.VarsOf(eq)
	}
	rowOf := pattern.Match()
	switch {
	case len(b.Equations) != b.Declared:
		b.errors.Add(b.Errorf("the model has %s for %s%s", Count(len(b.Equations), "equation"), Count(b.Declared, "variable"), b.mismatch(pattern, rowOf)))
	case slices.Contains(rowOf, -1):
		b.errors.Add(b.Errorf("the equations do not determine every variable%s", b.mismatch(pattern, rowOf)))
	case len(b.Statics) != b.Declared:
		b.errors.Add(b.Errorf("each equation tagged [static] needs one tagged [dynamic], and the other way round"))
	}
}

// mismatch describes the parts of the model that have too few equations or too many: those that
// alternating paths reach from an unmatched variable or equation (Dulmage and Mendelsohn, 1958).
func (b *builder) mismatch(pattern linalg.Pattern, rowOf []int) (details string) {
	rowsOf, colOf := make([][]int, b.Declared), slices.Repeat([]int{-1}, len(b.Equations))
	for row, cols := range pattern {
		for _, col := range cols {
			if rowsOf[col] = append(rowsOf[col], row); rowOf[col] == row {
				colOf[row] = col
			}
		}
	}
	var unused []string
	for col, rows := range rowsOf {
		if len(rows) == 0 {
			unused = append(unused, b.Vars[col].Name)
		}
	}
	if cols, rows := alternate(rowsOf, rowOf[:b.Declared], colOf); len(unused) > 0 {
		details += "\n  no equation contains " + List(unused) + "; add one, or take the name out of var"
	} else if len(cols) > 0 {
		details += fmt.Sprintf("\n  the %d variables %s appear in only %s; add an equation for one of them",
			len(cols), b.Set(cols), Count(len(rows), "equation"))
	}
	if rows, cols := alternate(pattern, colOf, rowOf); len(cols) > 0 {
		details += fmt.Sprintf("\n  %d equations (%s) contain only %s %s; remove one, or declare with var a name that is now a parameter or shock",
			len(rows), Lines(Pick(b.Equations, rows)), Count(len(cols), "variable"), b.Set(cols))
	} else if len(rows) > 0 {
		details += fmt.Sprintf("\n  there is no variable in %v", b.Equations[rows[0]])
	}
	return details
}

// alternate returns the nodes on both sides of a matched bipartite graph that alternating paths
// reach from the unmatched nodes on the near side.
func alternate(edges [][]int, nearMatch, farMatch []int) (near, far []int) {
	for node, match := range nearMatch {
		if match < 0 {
			near = append(near, node)
		}
	}
	seen := map[int]bool{}
	for i := 0; i < len(near); i++ {
		for _, node := range edges[near[i]] {
			if !seen[node] {
				seen[node], far, near = true, append(far, node), append(near, farMatch[node])
			}
		}
	}
	slices.Sort(near)
	slices.Sort(far)
	return near, far
}
