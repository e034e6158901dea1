package syntax

import (
	"go/token"
	"regexp"
	"strconv"
	"strings"

	"github.com/dsgebook/dsgebook/render/doc"
)

// slips finds habits from MATLAB, R and Python that no Go program has. They are reported before
// parsing, because the text after them is seldom Go and would bury them in further errors.
func slips(src Source, words []word) doc.Problems {
	var problems doc.Problems
	for i, w := range words {
		startsStatement := i == 0 || words[i-1].tok == token.SEMICOLON || words[i-1].tok == token.LBRACE
		if message := slip(words[i:], startsStatement); message != "" {
			problems = append(problems, doc.Problem{Pos: src.pos(w.offset), Message: message})
		}
	}
	return problems
}

func slip(words []word, startsStatement bool) string {
	switch w := words[0]; {
	case w.tok == token.REM && startsStatement:
		return "a comment starts with //, not with %"
	case w.tok == token.ILLEGAL && w.text == "#":
		return "a comment starts with //, not with #"
	case startsWith(words, token.TILDE, token.ASSIGN):
		return `"not equal" is written !=, not ~=`
	case w.tok == token.CHAR && !isCharacter(w.text):
		if len(w.text) > 1 && strings.HasSuffix(w.text, "'") {
			return "text goes in double quotes: " + strconv.Quote(w.text[1:len(w.text)-1])
		}
		return "this ' is never closed\n  text goes in double quotes, and the transpose of a matrix a is a.T()"
	case startsWith(words, token.PERIOD, token.MUL), startsWith(words, token.PERIOD, token.QUO),
		startsWith(words, token.PERIOD, token.XOR):
		return "Go has no operator ." + words[1].tok.String() + "\n  work on one element at a time: for i := range x { … }"
	case w.tok == token.PACKAGE && startsStatement:
		return "a cell has no package clause\n  remove this line"
	}
	return ""
}

func isCharacter(literal string) bool {
	_, err := strconv.Unquote(literal)
	return err == nil
}

// PercentHint is the advice for an error that follows a % on its line.
const PercentHint = "\n  % is the remainder of a division; a comment starts with //"

// lineHints explain a syntax error by the look of its line.
var lineHints = []struct {
	line *regexp.Regexp
	hint string
}{
	{regexp.MustCompile(`^\s*for\s+\w+\s*(:?=\s*\w+\s*:|in\s)`), "a loop is written: for i := range n { … }"},
	{regexp.MustCompile(`^\s*while\b`), "a while loop is written: for condition { … }"},
	{regexp.MustCompile(`^\s*(function|def)\s`), "a function is written: func name(x float64) float64 { … }"},
	{regexp.MustCompile(`^[\s}]*(elseif|elif)\b`), "write: } else if condition {"},
	{regexp.MustCompile(`^\s*else\b`), "else goes on the line of the closing brace: } else {"},
	{regexp.MustCompile(`[=(,]\s*\[\s*-?[\d.]+[\s,;]+-?[\d.]`), "a list of numbers is written: []float64{1, 2, 3}"},
	{regexp.MustCompile(`^\s*\.\w`), "to continue a line, end it with the dot"},
}

func hint(src Source, offset int, message string) string {
	before, after := src.line(offset)
	for _, h := range lineHints {
		if h.line.MatchString(before + after) {
			return "\n  " + h.hint
		}
	}
	switch {
	case HasPercent(before):
		return PercentHint
	case strings.Contains(message, "before newline"):
		return "\n  end this line with a comma"
	}
	return ""
}

// HasPercent reports whether text holds the operator %.
func HasPercent(text string) bool {
	return find(scan(text), token.REM) < len(scan(text))
}
