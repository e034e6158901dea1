package mathml

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// token is a command with its backslash, one character, or " " for a run of white space. Its
// text is empty at the end of the input.
type token struct {
	text   string
	offset int
}

func (t token) isCommand() bool { return strings.HasPrefix(t.text, `\`) }

func (t token) isDigit() bool { return len(t.text) == 1 && '0' <= t.text[0] && t.text[0] <= '9' }

func (t token) isLetter() bool { return len(t.text) == 1 && isLetter(rune(t.text[0])) }

func isLetter(r rune) bool { return 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' }

const whiteSpace = " \t\r\n"

func (p *parser) tokenize(tex string) []token {
	var tokens []token
	for i := 0; i < len(tex); {
		text, size := scan(tex[i:])
		if tex[i] == '%' && i > 0 && '0' <= tex[i-1] && tex[i-1] <= '9' {
			p.warn(token{offset: i}, `%% starts a comment; write \%% for a percent sign`)
		}
		t := token{strings.Map(printable, text), i}
		if strings.ContainsRune(t.text, utf8.RuneError) {
			p.warn(t, "unprintable character %q", text)
		}
		if text != "" {
			tokens = append(tokens, t)
		}
		i += size
	}
	return tokens
}

// scan returns the first token of s, which is empty for a comment, and the bytes it takes up.
func scan(s string) (text string, size int) {
	switch {
	case s[0] == '%':
		comment, _, _ := strings.Cut(s, "\n")
		return "", len(s) - len(strings.TrimLeft(s[len(comment):], whiteSpace))
	case strings.IndexByte(whiteSpace, s[0]) >= 0:
		return " ", len(s) - len(strings.TrimLeft(s, whiteSpace))
	case s[0] == '\\':
		return scanCommand(s)
	}
	r, size := utf8.DecodeRuneInString(s)
	if unicode.IsLetter(r) { // combining accents stay with their letter
		size = len(s) - len(strings.TrimLeftFunc(s[size:], unicode.IsMark))
	}
	return s[:size], size
}

func scanCommand(s string) (text string, size int) {
	rest := strings.TrimLeftFunc(s[1:], isLetter)
	if name := s[:len(s)-len(rest)]; len(name) > 1 {
		return name, len(s) - len(strings.TrimLeft(rest, whiteSpace))
	}
	r, size := utf8.DecodeRuneInString(rest)
	if size == 0 || unicode.IsSpace(r) {
		return controlSpace, 1 + size
	}
	return s[:1+size], 1 + size
}

// printable replaces the characters that XML forbids.
func printable(r rune) rune {
	if unicode.IsControl(r) || r == 0xFFFE || r == 0xFFFF {
		return utf8.RuneError
	}
	return r
}

func spell(tokens []token) string {
	var s strings.Builder
	for _, t := range tokens {
		s.WriteString(t.text)
	}
	return strings.TrimSpace(s.String())
}

// push puts tokens in front of the input.
func (p *parser) push(tokens []token) {
	for _, t := range slices.Backward(tokens) {
		p.input = append(p.input, t)
	}
}

// ahead returns the token i places from the front, without expanding macros.
func (p *parser) ahead(i int) token {
	if i >= len(p.input) {
		return token{}
	}
	return p.input[len(p.input)-1-i]
}

func (p *parser) pop() token {
	t := p.ahead(0)
	p.input = p.input[:max(0, len(p.input)-1)]
	return t
}

func (p *parser) skipSpace() {
	for p.ahead(0).text == " " {
		p.pop()
	}
}

// accept consumes the next token if it has the given text.
func (p *parser) accept(text string) bool {
	p.skipSpace()
	if p.ahead(0).text != text {
		return false
	}
	p.pop()
	return true
}

// until consumes the tokens up to a closer that stands outside braces, and the closer too.
func (p *parser) until(opener token, closer string) []token {
	var tokens []token
	for depth := 0; len(p.input) > 0; {
		t := p.pop()
		switch {
		case t.text == closer && depth <= 0:
			return tokens
		case t.text == "{":
			depth++
		case t.text == "}":
			depth--
		}
		tokens = append(tokens, t)
	}
	p.warn(opener, "%s has no closing %s", opener.text, closer)
	return tokens
}

// rawArgument consumes one token or the contents of a pair of braces.
func (p *parser) rawArgument(command token) []token {
	p.skipSpace()
	switch t := p.ahead(0); {
	case t.text == "{":
		return p.until(p.pop(), "}")
	case p.lacksArgument(command, t):
		return nil
	}
	return []token{p.pop()}
}

func (p *parser) lacksArgument(command, next token) bool {
	switch next.text {
	case "", "}", "&", "^", "_", `\\`, `\end`, `\right`:
		p.warn(command, "%s lacks an argument", command.text)
		return true
	}
	return false
}

// option consumes an argument in square brackets, if there is one.
func (p *parser) option() (tokens []token, found bool) {
	p.skipSpace()
	if p.ahead(0).text != "[" {
		return nil, false
	}
	return p.until(p.pop(), "]"), true
}
