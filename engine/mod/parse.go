package mod

import (
	"strings"

	"github.com/dsgebook/dsgebook/engine/mod/source"
)

// Parse reads a model whose macros have been expanded. Its error is a source.Errors.
func Parse(text *source.Text) (*File, error) {
	p := newParser(text.All())
	for p.tok.kind != endOfFile && len(p.errors) < source.MaxErrors {
		p.recovering(p.statement)
	}
	return &File{text.All(), p.statements}, p.errors.Err()
}

type parser struct {
	tok, last  token
	statements []Statement
	errors     source.Errors
	parameters map[string]bool
	depth      int  // of parentheses and signs in the current expression
	operands   int  // in the current statement
	unbalanced bool // a bracket in MATLAB code has been found to stay open
}

func newParser(s source.Span) *parser {
	return &parser{tok: scan(s.Text, s.From), parameters: map[string]bool{}}
}

func (p *parser) next() token {
	p.last, p.tok = p.tok, p.peek()
	return p.last
}

func (p *parser) peek() token { return scan(p.tok.Text, p.tok.To) }

func (p *parser) accept(text string) bool {
	found := p.tok.is(text)
	if found {
		p.next()
	}
	return found
}

func (p *parser) expect(text string) {
	if !p.accept(text) {
		p.unexpected(`"` + text + `"`)
	}
}

func (p *parser) word() Word {
	if p.tok.kind != nameToken {
		p.unexpected("a name")
	}
	t := p.next()
	return Word{t.Span, t.text}
}

// since returns the span from the start of s to the last token taken.
func (p *parser) since(s source.Span) source.Span {
	s.To = max(s.From, p.last.To)
	return s
}

var strayHints = map[string]string{
	"−": "type the minus sign as -", "–": "type the minus sign as -", "×": "type the product as *", "·": "type the product as *",
	"‘": "type quotes as '", "’": "type quotes as '", "“": "type quotes as '", "”": "type quotes as '",
	"~": `"not equal" is written !=`, "[": "brackets in a formula are round", "{": "brackets in a formula are round",
	",": "decimals are written with a point", ")": `there is no "(" that it could close`,
}

// unexpected abandons the statement.
func (p *parser) unexpected(wanted string) {
	err := p.tok.Errorf("expected %s, found %v", wanted, p.tok)
	switch hint := strayHints[p.tok.text]; {
	case hint != "":
		err.Message += "\n  " + hint
	case wanted == `";"` && (p.tok.kind == endOfFile || p.last.Pos().Line < p.tok.Pos().Line):
		err = source.Span{Text: p.last.Text, From: p.last.To, To: p.last.To}.Errorf(`missing ";" after %v`, p.last)
	case p.tok.text != "" && p.tok.text[0] > 127:
		err.Message += "\n  names consist of the letters a to z, digits and _"
	}
	panic(err)
}

// recovering runs parse. If that fails, it records the error and moves past the next semicolon.
func (p *parser) recovering(parse func()) {
	defer func() {
		switch failure := recover().(type) {
		case nil:
		case *source.Error:
			p.errors.Add(failure)
			for p.tok.kind != endOfFile && !p.atEnd() && !p.next().is(";") {
				continue
			}
		default:
			panic(failure)
		}
	}()
	p.depth, p.operands = 0, 0
	parse()
}

func (p *parser) atEnd() bool { return p.tok.is("end") && p.peek().is(";") }

func (p *parser) statement() {
	keyword := strings.ToLower(p.tok.text)
	assigns := p.peek().is("=")
	switch f := forms[keyword]; {
	case p.accept(";"):
	case p.tok.kind == unclosedToken && strings.HasPrefix(keyword, "/*"):
		panic(p.tok.Errorf(`this comment is never closed; end it with "*/"`))
	case assigns && p.parameters[p.tok.text]:
		p.add(p.assignment())
	case f == 0, assigns && keyword != "sigma_e", p.peek().is("."):
		p.add(p.native())
	case f == declarationForm:
		p.add(p.declaration(keyword))
	case f == commandForm, f == looseCommandForm:
		p.add(p.command(keyword))
	case f == verbatimForm:
		p.add(p.verbatim())
	default:
		p.add(p.block(keyword))
	}
}

func (p *parser) add(s Statement) { p.statements = append(p.statements, s) }

func (p *parser) assignment() *Assignment {
	target := p.word()
	p.expect("=")
	value := p.foreign()
	if value == nil {
		value = p.expression()
	}
	p.expect(";")
	return &Assignment{p.since(target.Span), target, value}
}

func (p *parser) command(keyword string) *Command {
	start := p.next()
	c := &Command{Keyword: keyword}
	if forms[keyword] == looseCommandForm {
		if strings.HasPrefix(keyword, "bvar_") {
			c.Options = p.options()
		}
		c.Rest = p.skipValue(";")
	} else {
		c.Options = p.options()
		c.Names = p.words()
	}
	p.expect(";")
	c.Span = p.since(start.Span)
	return c
}

// words reads names that blanks or commas separate.
func (p *parser) words() (list []Word) {
	for p.tok.kind == nameToken && !p.startsStatement() {
		list = append(list, p.word())
		p.accept(",")
	}
	return list
}

// startsStatement recognises, within a list of names, that a semicolon has been forgotten.
func (p *parser) startsStatement() bool {
	next := p.peek()
	keyword := forms[strings.ToLower(p.tok.text)]
	likely := next.is("=") || keyword == declarationForm || keyword == equationsForm || keyword == shocksForm
	return likely && strings.Contains(p.tok.Text.String()[p.last.To:p.tok.From], "\n")
}

func (p *parser) declaration(keyword string) *Declaration {
	start := p.next()
	d := &Declaration{Keyword: keyword, Options: p.options()}
	for p.tok.kind == nameToken && !p.startsStatement() {
		name := Declared{Word: p.word()}
		if p.tok.kind == texToken {
			name.TeX = strings.TrimSpace(p.next().inner())
		}
		if p.accept("(") {
			name.Attributes = p.tags(")")
		}
		p.accept(",")
		d.Names = append(d.Names, name)
	}
	p.noteParameters(d)
	p.expect(";")
	d.Span = p.since(start.Span)
	return d
}

func (p *parser) noteParameters(d *Declaration) {
	for _, name := range d.Names {
		if d.Keyword == "parameters" || d.Keyword == "change_type" {
			p.parameters[name.Name] = d.Keyword == "parameters" || d.Options.Has("parameters")
		}
	}
}

// tags reads key='value' pairs up to a closing bracket. A key alone has the empty value.
func (p *parser) tags(closing string) map[string]string {
	tags := map[string]string{}
	for more := true; more; more = p.accept(",") {
		key := strings.ToLower(p.word().Name)
		tags[key] = ""
		if p.accept("=") {
			if p.tok.kind != stringToken {
				p.unexpected("a text in quotes")
			}
			tags[key] = p.next().inner()
		}
	}
	p.expect(closing)
	return tags
}
