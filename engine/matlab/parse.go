package matlab

import (
	"slices"
	"strconv"
	"strings"

	"github.com/dsgebook/dsgebook/engine/mod/source"
)

// hostMark starts the line that stands for a statement of the host's language.
const hostMark = "\x00"

// HostLine returns the line that stands for the host's statement of the given number.
func HostLine(number int) string { return hostMark + strconv.Itoa(number) + "\n" }

var closers = []string{"end", "endif", "endfor", "endwhile", "endswitch", "endfunction", "end_try_catch"}

var keywords = func() map[string]bool {
	all := map[string]bool{}
	for _, word := range append(strings.Fields("if elseif else for parfor while switch case otherwise try catch function global break continue return"), closers...) {
		all[word] = true
	}
	return all
}()

// Parse reads MATLAB code. A statement that it cannot read is kept, to be skipped when it is
// reached. The only errors are blocks that do not close, since they leave all that follows in doubt.
func Parse(text *source.Text) (program *Program, err error) {
	defer func() {
		switch failure := recover().(type) {
		case nil:
		case *source.Error:
			program, err = nil, failure
		default:
			panic(failure)
		}
	}()
	p := &parser{text: text, src: text.String()}
	program = &Program{body: p.block()}
	for p.word() == "function" {
		program.functions = append(program.functions, p.definition(program))
	}
	if word := p.word(); word != "" {
		panic(p.since(p.at).Errorf("this %s belongs to no block\n  look for a misspelt or missing keyword above it", word))
	}
	return program, nil
}

func (p *parser) since(start int) source.Span {
	return source.Span{Text: p.text, From: start, To: p.at}
}

// block reads statements up to a keyword that ends or divides a block, and leaves that keyword.
func (p *parser) block() (body []*statement) {
	if p.depth++; p.depth > maxNesting/2 {
		panic(p.since(p.at).Errorf("MATLAB blocks are nested more than %d deep", maxNesting/2))
	}
	defer func() { p.depth-- }()
	for {
		p.skipSeparators()
		word := p.word()
		if p.at == len(p.src) || slices.Contains(closers, word) || slices.Contains([]string{"elseif", "else", "case", "otherwise", "catch", "function"}, word) {
			return body
		}
		body = append(body, p.statement())
	}
}

func (p *parser) skipSeparators() {
	for p.atSeparator() && p.at < len(p.src) {
		p.at++
	}
}

func (p *parser) keyword(words ...string) bool {
	word := p.word()
	found := slices.Contains(words, word)
	if found {
		p.at += len(word)
	}
	return found
}

// recovering returns the reason why read failed, after it has passed the rest of the line.
func (p *parser) recovering(read func()) (reason string) {
	start := p.at
	defer func() {
		switch failure := recover().(type) {
		case nil:
		case syntaxError:
			if p.at = max(start, p.at); p.peek() != hostMark[0] {
				p.skipLine()
			}
			reason = "it cannot be read as MATLAB: " + string(failure)
		default:
			panic(failure)
		}
	}()
	read()
	return ""
}

// header reads a block's condition. One that cannot be read has an unknown value.
func (p *parser) header(read func() *node) (n *node) {
	start := p.at
	if reason := p.recovering(func() { n = read() }); reason != "" {
		return &node{value: &Unknown{Span: p.since(start), Reason: reason}}
	}
	return n
}

func (p *parser) statement() *statement {
	s, start, word := &statement{}, p.at, p.word()
	switch {
	case p.accept(hostMark):
		digits, _, _ := strings.Cut(p.rest(), "\n")
		number, err := strconv.Atoi(digits)
		if p.skipLine(); err != nil {
			return &statement{Span: p.since(start), kind: unreadStatement, text: "it is not text"}
		}
		s.kind, s.number = hostStatement, number
	case p.keyword("break", "continue", "return"):
		s.kind, s.text = jumpStatement, word
	case p.keyword("if", "while", "for", "parfor", "switch", "try"):
		p.compound(s, word, start)
		return s
	default:
		if reason := p.recovering(func() { p.simple(s) }); reason != "" {
			s.kind, s.text = unreadStatement, reason
		}
	}
	s.Span = p.since(start)
	return s
}

// compound reads a statement with a body. Its span is only its first line.
func (p *parser) compound(s *statement, word string, start int) {
	var first clause
	switch word {
	case "if":
		s.kind, first.condition = ifStatement, p.header(p.expression)
	case "while":
		s.kind, first.condition = whileStatement, p.header(p.expression)
	case "switch":
		s.kind, s.value = switchStatement, p.header(p.expression)
	case "try":
		s.kind = tryStatement
	default:
		s.kind, s.value = forStatement, p.header(func() *node { return p.loopValues(s) })
	}
	s.Span, first.body = p.since(start), p.block()
	if s.kind != switchStatement {
		s.clauses = []clause{first}
	}
	for !p.keyword(closers...) {
		var c clause
		switch {
		case s.kind == ifStatement && p.keyword("elseif"), s.kind == switchStatement && p.keyword("case"):
			c.condition = p.header(p.expression)
		case s.kind == ifStatement && p.keyword("else"), s.kind == switchStatement && p.keyword("otherwise"):
		case s.kind == tryStatement && p.keyword("catch"):
			if name := p.word(); name != "" && p.ahead(len(name)) == '\n' {
				p.name() // of the exception, which stays without a value
			}
		default:
			panic(s.Errorf(`this %s is never closed; add "end" after its last line`, word))
		}
		c.body = p.block()
		s.clauses = append(s.clauses, c)
	}
}

func (p *parser) loopValues(s *statement) *node {
	enclosed := p.accept("(")
	s.targets = []*node{{kind: nameNode, text: p.name()}}
	if p.expect("="); enclosed {
		return p.enclosed()
	}
	return p.expression()
}

func (p *parser) simple(s *statement) {
	if p.keyword("persistent") { // files keep there what they can compute again, so each call starts afresh
		for s.kind, s.value = assignStatement, (&node{kind: parenNode, args: []*node{{kind: nameNode, text: "deal"}, {value: &Matrix{}}}}); !p.atSeparator(); {
			s.targets = append(s.targets, &node{kind: nameNode, text: p.name()})
		}
		return
	}
	if p.keyword("global") {
		for s.kind = globalStatement; !p.atSeparator(); {
			s.targets = append(s.targets, &node{kind: nameNode, text: p.name()})
		}
		return
	}
	s.kind, s.value = expressionStatement, &node{kind: nameNode, text: p.word()}
	if p.atCommand() {
		s.value = p.command()
		return
	}
	s.value = p.expression()
	if p.skipBlanks(); p.peek() == '=' || p.ahead(1) == '=' && strings.IndexByte("+-*/", p.peek()) >= 0 {
		p.assignment(s)
	}
	if !p.atSeparator() && !slices.Contains(closers, p.word()) {
		p.fail(`";" or an operator`)
	}
}

func (p *parser) assignment(s *statement) {
	left, op := s.value, p.peek()
	targets := []*node{left}
	if left.kind == matrixNode && len(left.args) == 1 {
		targets = left.args[0].args
	}
	if len(targets) == 0 || slices.ContainsFunc(targets, func(n *node) bool { return n.root() == "" && n.kind != ignoreNode }) {
		p.fail("a variable on the left of =")
	}
	s.kind, s.targets, s.value = assignStatement, targets, nil
	if p.at++; op == '=' {
		s.value = p.expression()
		return
	}
	p.at++
	s.value = &node{kind: binaryNode, text: string(op), args: []*node{left, p.expression()}}
}

// atCommand recognises a call without parentheses, such as "hold on" or "print -depsc name".
func (p *parser) atCommand() bool {
	start := p.at
	defer func() { p.at = start }()
	word := p.word()
	if p.at += len(word); word == "" || !p.skipBlanks() || p.atSeparator() {
		return false
	}
	c := p.peek()
	return isLetter(c) && !keywords[p.word()] || isDigit(c) || c == '\'' || c == '-' && isLetter(p.ahead(1)) || c == '.' && (p.ahead(1) == '.' || p.ahead(1) == '/')
}

func (p *parser) command() *node {
	call := &node{kind: parenNode, args: []*node{{kind: nameNode, text: p.name()}}}
	for !p.atSeparator() {
		var word strings.Builder
		for strings.IndexByte(" \t\n;,%", p.peek()) < 0 {
			if p.peek() == '\'' {
				word.WriteString(p.quoted())
			} else {
				word.WriteByte(p.peek())
				p.at++
			}
		}
		call.args = append(call.args, &node{value: Text(word.String())})
	}
	return call
}

func (p *parser) definition(file *Program) *definition {
	d, start := &definition{file: file}, p.at
	p.keyword("function")
	if reason := p.recovering(func() { p.signature(d) }); reason != "" {
		panic(p.since(start).Errorf("this function's first line is wrong; %s", reason))
	}
	d.body = p.block()
	p.keyword(closers...)
	if p.skipSeparators(); p.at < len(p.src) && p.word() != "function" {
		panic(p.since(p.at).Errorf("this stands outside any function"))
	}
	return d
}

func (p *parser) signature(d *definition) {
	if p.accept("[") {
		d.outputs = p.names("]")
		p.expect("=")
	}
	if d.name = p.name(); d.outputs == nil && p.accept("=") {
		d.outputs, d.name = []string{d.name}, p.name()
	}
	if p.accept("(") {
		d.inputs = p.names(")")
	}
}
