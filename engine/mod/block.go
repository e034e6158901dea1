package mod

import (
	"strconv"

	"github.com/dsgebook/dsgebook/engine/mod/source"
)

func (p *parser) block(keyword string) *Block {
	start := p.next()
	b := &Block{Keyword: keyword}
	p.recovering(func() {
		b.Options = p.options()
		p.expect(";")
	})
	for !p.tok.is("end") && len(p.errors) < source.MaxErrors {
		if p.tok.kind == endOfFile || p.startsBlock() {
			p.errors.Add(start.Errorf(`this %s block is never closed; add "end;" after its last line`, keyword))
			return b
		}
		if !p.accept(";") {
			p.recovering(func() { p.entry(b) })
		}
	}
	p.next()
	p.expect(";")
	b.Span = p.since(start.Span)
	return b
}

// startsBlock recognises a statement that cannot be part of a block.
func (p *parser) startsBlock() bool {
	return p.tok.is("stoch_simul") || p.tok.is("steady_state_model") || forms[p.tok.text] != 0 && p.peek().is(";")
}

func (p *parser) entry(b *Block) {
	switch forms[b.Keyword] {
	case equationsForm:
		b.Equations = append(b.Equations, p.equation(b.Keyword))
	case shocksForm:
		b.Shocks = append(b.Shocks, p.shock())
	case groupsForm:
		b.Groups = append(b.Groups, p.group())
	default:
		b.Rows = append(b.Rows, p.skipValue(";"))
	}
	p.expect(";")
}

func (p *parser) equation(keyword string) Equation {
	var eq Equation
	if keyword != "steady_state_model" && p.accept("[") {
		tags := p.last
		eq.Tags = p.tags("]")
		for tag, declaration := range map[string]string{"endogenous": "var", "exogenous": "varexo", "parameter": "parameters"} {
			if name := eq.Tags[tag]; name != "" {
				p.declareOnTheFly(declaration, Word{tags.Span, name})
			}
		}
	}
	start := p.tok
	eq.Local = p.accept("#")
	if keyword == "steady_state_model" && p.accept("[") {
		eq.Left = &Expr{Span: start.Span, Kind: List, Args: p.arguments("]")}
	} else {
		eq.Left = p.expression()
	}
	if p.tok.is("=") || eq.Local || keyword != "model" && keyword != "model_replace" {
		p.expect("=")
		eq.Right = p.expression()
	}
	eq.Span = p.since(start.Span)
	return eq
}

func (p *parser) declareOnTheFly(keyword string, name Word) {
	d := &Declaration{Span: name.Span, Keyword: keyword, Names: []Declared{{Word: name}}}
	p.noteParameters(d)
	p.add(d)
}

func (p *parser) shock() Shock {
	start := p.tok
	s := Shock{Kind: Covariance}
	if p.accept("corr") {
		s.Kind = Correlation
	} else if !p.accept("var") {
		p.unexpected(`"var" or "corr"`)
	}
	s.Names = []Word{p.word()}
	if p.accept(",") || s.Kind == Correlation {
		s.Names = append(s.Names, p.word())
	}
	switch {
	case len(s.Names) == 2 || !p.accept(";"):
		p.expect("=")
		s.Values = []*Expr{p.expression()}
	case p.accept("stderr"):
		s.Kind, s.Values = StandardDeviation, []*Expr{p.expression()}
	case p.accept("periods"):
		p.path(&s)
	default:
		p.unexpected(`"stderr" or "periods"`)
	}
	s.Span = p.since(start.Span)
	return s
}

func (p *parser) path(s *Shock) {
	for len(s.Periods) == 0 || !p.accept(";") {
		start := p.tok
		periods := Periods{From: p.period()}
		if periods.To = periods.From; p.accept(":") {
			periods.To = p.period()
		}
		if periods.To < periods.From {
			panic(start.Errorf("the periods %d:%d run backwards", periods.From, periods.To))
		}
		s.Periods = append(s.Periods, periods)
		p.accept(",")
	}
	if s.Kind = Scales; !p.accept("scales") {
		s.Kind = Path
		p.expect("values")
	}
	start := p.last
	for !p.tok.is(";") {
		s.Values = append(s.Values, p.binary(productLevel)) // a sign starts the next value
		p.accept(",")
	}
	if len(s.Values) != len(s.Periods) {
		panic(start.Errorf("the number of values, %d, is not that of the periods or ranges, %d\n  give one value for each, and put a sum in parentheses",
			len(s.Values), len(s.Periods)))
	}
}

func (p *parser) period() int {
	n, err := strconv.ParseInt(p.tok.text, 10, 32)
	if err != nil {
		p.unexpected("the number of a period")
	}
	p.next()
	return int(n)
}

func (p *parser) group() Group {
	var g Group
	if p.tok.kind == stringToken {
		name := p.next()
		g.Word = Word{name.Span, name.inner()}
	} else {
		g.Word = p.word()
	}
	p.expect("=")
	g.Members = p.words()
	return g
}
