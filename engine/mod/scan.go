package mod

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/dsgebook/dsgebook/engine/mod/source"
)

type tokenKind int

const (
	endOfFile tokenKind = iota
	nameToken
	numberToken
	stringToken
	texToken
	markToken     // an operator, punctuation or a stray character
	unclosedToken // a comment, string or TeX name without its end
)

type token struct {
	source.Span
	kind tokenKind
	text string
}

// scan returns the token at or after an offset.
func scan(text *source.Text, offset int) token {
	all := text.String()
	offset = skipBlanks(all, offset)
	kind, size := classify(all[offset:])
	return token{source.Span{Text: text, From: offset, To: offset + size}, kind, all[offset : offset+size]}
}

func skipBlanks(s string, i int) int {
	for i < len(s) {
		r, size := utf8.DecodeRuneInString(s[i:])
		if !unicode.IsSpace(r) {
			if size = commentSize(s[i:]); size == 0 {
				break
			}
		}
		i += size
	}
	return i
}

// commentSize returns the length of the complete comment at the start of s, or 0.
func commentSize(s string) int {
	switch {
	case strings.HasPrefix(s, "%"), strings.HasPrefix(s, "//"):
		return lineSize(s)
	case strings.HasPrefix(s, "/*"):
		if end := strings.Index(s[2:], "*/"); end >= 0 {
			return end + 4
		}
	}
	return 0
}

func lineSize(s string) int {
	if end := strings.IndexByte(s, '\n'); end >= 0 {
		return end
	}
	return len(s)
}

var numberPattern = regexp.MustCompile(`^(\d+\.?\d*|\.\d+)([eEdD][-+]?\d+)?`)

func classify(s string) (kind tokenKind, size int) {
	switch {
	case s == "":
		return endOfFile, 0
	case isLetter(s[0]):
		for size < len(s) && isNameByte(s[size]) {
			size++
		}
		return nameToken, size
	case isDigit(s[0]), s[0] == '.' && len(s) > 1 && isDigit(s[1]):
		return numberToken, len(numberPattern.FindString(s))
	case s[0] == '\'', s[0] == '"':
		return delimited(s, stringToken)
	case s[0] == '$':
		return delimited(s, texToken)
	case strings.HasPrefix(s, "/*"):
		return unclosedToken, len(s)
	case len(s) > 1 && s[1] == '=' && strings.IndexByte("<>=!", s[0]) >= 0:
		return markToken, 2
	}
	_, size = utf8.DecodeRuneInString(s)
	return markToken, size
}

// delimited scans up to the next occurrence of the first character.
func delimited(s string, kind tokenKind) (tokenKind, int) {
	if end := strings.IndexByte(s[1:], s[0]); end >= 0 {
		return kind, end + 2
	}
	return unclosedToken, lineSize(s)
}

func isLetter(c byte) bool   { return c == '_' || 'a' <= c|0x20 && c|0x20 <= 'z' }
func isDigit(c byte) bool    { return '0' <= c && c <= '9' }
func isNameByte(c byte) bool { return isLetter(c) || isDigit(c) }

// is reports whether the token is the given mark, or the given keyword in any letter case.
func (t token) is(text string) bool {
	return t.kind == markToken && t.text == text || t.kind == nameToken && strings.EqualFold(t.text, text)
}

// inner returns a string or a TeX name without its delimiters.
func (t token) inner() string { return t.text[1 : len(t.text)-1] }

func (t token) String() string {
	switch t.kind {
	case endOfFile:
		return "the end of the model"
	case unclosedToken:
		return "an unclosed " + map[byte]string{'/': "comment", '\'': "string", '"': "string", '$': "TeX name"}[t.text[0]]
	case markToken:
		return `"` + t.text + `"`
	}
	return t.Excerpt()
}

// Tokens returns a text without its comments and its layout, with a blank after each token.
func Tokens(s source.Span) string {
	var b strings.Builder
	for t := scan(s.Text, s.From); t.kind != endOfFile && t.From < s.To; t = scan(s.Text, t.To) {
		b.WriteString(t.text + " ")
	}
	return b.String()
}
