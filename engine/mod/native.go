package mod

import (
	"regexp"
	"strings"

	"github.com/dsgebook/dsgebook/engine/mod/source"
)

// native takes the rest of the line, and more lines after "..." or within square or curly brackets.
func (p *parser) native() *Native {
	span := p.tok.Span
	rest := span.Text.String()[span.From:]
	code, closed := matlabLine(rest, !p.unbalanced)
	if !closed && !p.unbalanced {
		p.unbalanced = true
		code, _ = matlabLine(rest, false)
	}
	span.To = span.From + len(code)
	p.resume(span.To)
	return &Native{span, code}
}

var foreignMarks = regexp.MustCompile(`[@\[{'\\]|\.[*/^]|\(\s*:|:\s*[,)]|\bend\b|\.\.\.`)

// foreign takes the rest of an assignment if it is plainly MATLAB, and else returns nil.
func (p *parser) foreign() *Expr {
	rest := p.tok.Text.String()[p.tok.From:]
	if end := strings.IndexAny(rest, ";\n"); end < 0 || !foreignMarks.MatchString(rest[:end]) {
		return nil
	}
	code, closed := matlabLine(rest, !p.unbalanced)
	end, depth := -1, 0
	for i := 0; i < len(code) && end < 0; i++ {
		if depth += strings.Count(code[i:i+1], "[") - strings.Count(code[i:i+1], "]"); code[i] == ';' && depth == 0 {
			end = i
		}
	}
	if p.unbalanced = p.unbalanced || !closed; end < 0 || !foreignMarks.MatchString(code[:end]) {
		return nil
	}
	span := source.Span{Text: p.tok.Text, From: p.tok.From, To: p.tok.From + end}
	p.resume(span.To)
	return &Expr{Span: span, Kind: Foreign}
}

func (p *parser) resume(offset int) {
	p.last.Span = source.Span{Text: p.tok.Text, From: offset, To: offset}
	p.tok = scan(p.tok.Text, offset)
}

// matlabLine returns the logical line at the start of s with its comments blanked, and whether it
// closes its brackets.
func matlabLine(s string, joinBrackets bool) (code string, closed bool) {
	var b strings.Builder
	depth, continued := 0, false
	for b.Len() < len(s) {
		rest := s[b.Len():]
		if size := commentSize(rest); size > 0 {
			b.WriteString(strings.Repeat(" ", size))
			continue
		}
		size := 1
		switch c := rest[0]; {
		case continued:
			continued = c != '\n'
		case c == '\n' && (depth <= 0 || !joinBrackets):
			return b.String(), depth <= 0
		case c == '[', c == '{':
			depth++
		case c == ']', c == '}':
			depth--
		case strings.HasPrefix(rest, "..."):
			continued = true
		case c == '"', c == '\'' && !endsInValue(s[:b.Len()]):
			if end := strings.IndexAny(rest[1:], string(c)+"\n"); end >= 0 && rest[end+1] == c {
				size = end + 2
			}
		}
		b.WriteString(rest[:size])
	}
	return b.String(), depth <= 0
}

// endsInValue reports whether a quote after s transposes. One after a quote goes on with a string
// or transposes again, and is harmless either way.
func endsInValue(s string) bool {
	return s != "" && (isNameByte(s[len(s)-1]) || strings.IndexByte(")]}.", s[len(s)-1]) >= 0)
}

var verbatimEnd = regexp.MustCompile(`(?i)\bend\s*;`)

func (p *parser) verbatim() *Native {
	start := p.next()
	if !p.tok.is(";") {
		p.unexpected(`";"`)
	}
	all, from := start.Text.String(), p.tok.To
	end := verbatimEnd.FindStringIndex(all[from:])
	if end == nil { // Dynare lets it run to the end of the file
		end = []int{len(all) - from, len(all) - from}
	}
	p.resume(from + end[1])
	span := source.Span{Text: start.Text, From: from, To: from + end[0]}
	return &Native{span, span.Source()}
}
