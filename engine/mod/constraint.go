package mod

import "github.com/dsgebook/dsgebook/engine/mod/source"

// A Constraint is an entry of occbin_constraints. Relax is nil if the entry has none.
type Constraint struct {
	Word
	Bind, Relax *Expr
}

// Constraints parses the rows of an occbin_constraints block.
func Constraints(block *Block) (list []Constraint, errors source.Errors) {
	for _, row := range block.Rows {
		p := newParser(row)
		p.recovering(func() { list = p.constraintRow(list) })
		errors = append(errors, p.errors...)
	}
	return list, errors
}

func (p *parser) constraintRow(list []Constraint) []Constraint {
	switch {
	case p.accept("name"):
		if p.tok.kind != stringToken {
			p.unexpected("a name in quotes, as in name 'ELB'")
		}
		name := p.next()
		list = append(list, Constraint{Word: Word{name.Span, name.inner()}})
	case len(list) == 0:
		p.unexpected(`"name"`)
	case p.accept("bind"):
		list[len(list)-1].Bind = p.expression()
	case p.accept("relax"):
		list[len(list)-1].Relax = p.expression()
	case p.accept("error_bind"), p.accept("error_relax"): // they only choose among guesses that cycle
		p.expression()
	default:
		p.unexpected(`"name", "bind" or "relax"`)
	}
	if !p.tok.is(";") && p.tok.kind != endOfFile {
		p.unexpected(`";"`)
	}
	return list
}
