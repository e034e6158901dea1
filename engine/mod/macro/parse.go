package macro

import (
	"slices"
	"strings"

	"github.com/dsgebook/dsgebook/engine/mod/source"
)

type action uint8

const (
	copyText action = iota
	substitute
	substituteInComment
	directive
)

// A statement is a run of text, a substitution or a directive.
type statement struct {
	source.Span
	action   action
	keyword  string
	expr     *expr // the argument, or the condition of a branch
	symbol   *symbol
	names    []*symbol // a function's parameters, or the list of @#echomacrovars
	function bool
	save     bool
	over     *iteration
	body     []*statement // for a conditional, its branches, each with a body of its own
}

// Dynare needs no space after a keyword, so each stands before those that it starts with.
var keywords = []string{
	"define", "ifdef", "ifndef", "if", "elseif", "else", "endif", "for", "endfor",
	"includepath", "include", "echomacrovars", "echo", "error", "line",
}

var openers = map[string]string{"elseif": "if", "else": "if", "endif": "if", "endfor": "for"}

func (x *expander) parse(text *source.Text) []*statement {
	p := &parser{x: x, text: text, src: text.String()}
	x.spend(len(p.src)/bytesPerStep, text.All())
	body, closer := p.block()
	if closer != nil {
		panic(fail(closer.Span, "this @#%s has no @#%s before it in this file\n  remove it, or add the missing directive", closer.keyword, openers[closer.keyword]))
	}
	return body
}

// block reads lines up to a directive that ends a block, which it also returns, or the text's end.
func (p *parser) block() (body []*statement, closer *statement) {
	pending := p.offset // the start of text that is not yet in the body
	add := func(s *statement) {
		if pending < s.From {
			body = append(body, &statement{Span: p.span(pending, s.From)})
		}
		body = append(body, s)
		pending = p.offset
	}
	for p.offset < len(p.src) {
		start := p.offset
		rest := strings.TrimLeft(p.src[start:], " \t")
		if !strings.HasPrefix(rest, "@#") {
			p.textLine(add)
			continue
		}
		if pending < start {
			body = append(body, &statement{Span: p.span(pending, start)})
		}
		s := p.directiveLine(len(p.src) - len(rest))
		if openers[s.keyword] != "" {
			return body, s
		}
		p.readBody(s)
		body, pending = append(body, s), p.offset
	}
	if pending < p.offset {
		body = append(body, &statement{Span: p.span(pending, p.offset)})
	}
	return body, nil
}

// textLine passes a line that is no directive, and hands over its substitutions.
func (p *parser) textLine(add func(*statement)) {
	end := p.offset + lineSize(p.src[p.offset:])
	comment := p.offset + commentStart(p.src[p.offset:end])
	for {
		i := strings.Index(p.src[p.offset:end], "@{")
		if i < 0 {
			p.offset = min(end+1, len(p.src))
			return
		}
		if from := p.offset + i; from < comment {
			s := p.substitution(from)
			p.acceptOldRange(s)
			add(s)
		} else if s := p.commentedSubstitution(from, end); s != nil {
			add(s)
		}
		if p.offset > end { // the substitution ran over several lines
			end = p.offset + lineSize(p.src[p.offset:])
			comment = end
		}
	}
}

// commentStart returns the offset from which the line is certainly a comment, or its length.
func commentStart(line string) int {
	i := strings.IndexAny(line, `%'"$`)
	if i < 0 {
		i = len(line)
	}
	if j := strings.Index(line[:i], "//"); j >= 0 {
		i = j
	} else if !strings.HasPrefix(line[i:], "%") {
		return len(line)
	}
	if strings.Contains(line[i:], "*/") {
		return len(line)
	}
	return i
}

func (p *parser) substitution(from int) *statement {
	p.offset, p.directive = from+len("@{"), false
	p.next()
	e := p.expression()
	if !p.is("}") {
		panic(p.unexpected(`"}"`))
	}
	return &statement{Span: p.span(from, p.offset), action: substitute, expr: e}
}

// acceptOldRange reads "@#for i in [1:n]" as Dynare did before 4.6 if @{i} ends a name or a lead,
// where the array that i would now hold could only be a syntax error.
func (p *parser) acceptOldRange(s *statement) {
	before := p.src[max(0, s.From-2):s.From]
	if s.expr.form != variableForm || len(before) < 2 || wordSize(before[1:]) == 0 && before != "(+" && before != "(-" {
		return
	}
	for _, it := range slices.Backward(p.loops) {
		if !slices.Contains(it.variables, s.expr.symbol) {
			continue
		}
		if it.array.bracketsRange() {
			p.x.warn(it.array.Span, "this is read as a plain range, as before Dynare 4.6\n  for later versions, remove the brackets")
			it.array = it.array.args[0]
		}
		return
	}
}

// commentedSubstitution returns nil for what cannot be read: in a comment it harms nothing.
func (p *parser) commentedSubstitution(from, lineEnd int) (s *statement) {
	trial := *p
	trial.src = p.src[:lineEnd]
	if !p.x.succeeds(func() { s = trial.substitution(from) }) {
		p.offset = lineEnd
		return nil
	}
	s.action, p.offset = substituteInComment, trial.offset
	return s
}

// directiveLine reads the directive whose "@#" is at the offset, and its line's end.
func (p *parser) directiveLine(from int) *statement {
	s := &statement{action: directive, keyword: p.keyword(from)}
	p.directive = true
	p.next()
	switch s.keyword {
	case "define":
		p.definition(s)
	case "ifdef", "ifndef":
		enclosed := p.accept("(")
		if s.expr = p.definedTest(); enclosed {
			p.expect(")")
		}
		if s.keyword == "ifndef" {
			s.expr = &expr{Span: s.expr.Span, form: unaryForm, op: "!", args: []*expr{s.expr}}
		}
		s.keyword = "if"
	case "for":
		s.over = p.iteration()
	case "echomacrovars":
		p.variableList(s)
	case "line": // a mark in Dynare's saved expansions
		for p.tok.kind != endToken {
			p.next()
		}
	case "else", "endif", "endfor":
		if s.keyword == "else" && p.is("if") {
			panic(fail(p.tok.Span, "write @#elseif as one word"))
		}
		if p.is("%") { // with no expression before it, this cannot be meant as a remainder
			p.offset += lineSize(p.src[p.offset:])
			p.next()
		}
	default:
		s.expr = p.expression()
	}
	s.Span = p.since(from)
	if p.accept(";"); p.tok.kind != endToken {
		panic(p.unexpected("the end of the directive"))
	}
	p.offset = min(p.offset+1, len(p.src))
	return s
}

func (p *parser) keyword(from int) string {
	rest := strings.TrimLeft(p.src[from+len("@#"):], " \t")
	word := strings.ToLower(rest[:min(wordSize(rest), MaxNameLength)])
	for _, k := range keywords {
		if strings.HasPrefix(word, k) {
			p.offset = len(p.src) - len(rest) + len(k)
			return k
		}
	}
	panic(fail(p.span(from, from), "unknown directive @#%s%s\n  the directives are %s", word, didYouMean(word, keywords), strings.Join(keywords, ", ")))
}

func (p *parser) definition(s *statement) {
	s.expr = &expr{Span: p.tok.Span, value: number(1)}
	s.symbol = p.name()
	if s.function = p.accept("("); s.function {
		if !p.is(")") {
			s.names = p.names()
		}
		p.expect(")")
	} else if p.tok.kind == endToken || p.is(";") {
		return
	}
	p.expect("=")
	s.expr = p.expression()
}

func (p *parser) variableList(s *statement) {
	if s.save = p.accept("("); s.save {
		p.expect("save")
		p.expect(")")
	}
	for p.tok.kind == wordToken {
		s.names = append(s.names, p.names()...)
	}
}

// readBody reads the lines that belong to a loop or a conditional.
func (p *parser) readBody(s *statement) {
	if s.keyword != "for" && s.keyword != "if" {
		return
	}
	p.nest()
	defer p.unnest()
	if s.keyword == "for" {
		p.loops = append(p.loops, s.over)
		s.body, _ = p.blockOf(s)
		p.loops = p.loops[:len(p.loops)-1]
		return
	}
	first := *s
	for branch := &first; branch.keyword != "endif"; {
		var closer *statement
		if branch.body, closer = p.blockOf(s); branch.keyword == "else" && closer.keyword != "endif" {
			panic(fail(closer.Span, "this @#%s follows the @#else of line %d\n  make @#else the last branch, or add a missing @#endif", closer.keyword, branch.Pos().Line))
		}
		s.body, branch = append(s.body, branch), closer
	}
}

// blockOf reads a block whose closing directive must belong to the opener.
func (p *parser) blockOf(opener *statement) (body []*statement, closer *statement) {
	switch body, closer = p.block(); {
	case closer == nil:
		panic(fail(opener.Span, "this @#%s is never closed\n  add @#end%[1]s at the start of a line in this file", opener.keyword))
	case openers[closer.keyword] != opener.keyword:
		panic(fail(closer.Span, "found @#%s while the @#%s of line %d is still open\n  close that with @#end%[2]s first", closer.keyword, opener.keyword, opener.Pos().Line))
	}
	return body, closer
}
