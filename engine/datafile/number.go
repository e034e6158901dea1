package datafile

import (
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/width"
)

// A numeral is a number as it is written, before its marks have a meaning.
type numeral struct {
	digits, exponent             string // the digits hold the marks
	negative, bracketed, percent bool
	flag                         string
}

var (
	plainSigns = strings.NewReplacer("−", "-", "–", "-", "‐", "-", "‑", "-", "\u00a0", " ", "\u202f", " ", "\u2009", " ", "’", "'", "€", "$", "£", "$", "¥", "$")
	// Letters that also stand for a magnitude, as in 2k, 2 m, 2B and 2 bn, are no flags.
	flagPattern = regexp.MustCompile(`^(?:\*+|[¹²³⁴]+|\d\)|[bcdefinprsuvxz]{1,4}|[DEFPRSU]|[(\[][a-zA-Z*]{1,3}[)\]])?(?: ?[|@][A-Z])?$`)
)

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func isASCII(text string) bool {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

// plain replaces typographic signs and digits by those of ASCII.
func plain(text string) string {
	if isASCII(text) {
		return text
	}
	return plainSigns.Replace(width.Fold.String(text))
}

func lex(text string) (n numeral, ok bool) {
	text = plain(text)
	if n.bracketed = len(text) > 2 && text[0] == '(' && text[len(text)-1] == ')'; n.bracketed {
		text = text[1 : len(text)-1]
	}
	if text != "" && !isDigit(text[0]) {
		text = strings.TrimLeft(text, "$ ")
		if text, n.negative = strings.CutPrefix(text, "-"); !n.negative {
			text = strings.TrimPrefix(text, "+")
		}
		text = strings.TrimLeft(text, "$ ")
	}
	end := digitsEnd(text)
	if end == 0 {
		return n, false
	}
	n.digits, text = text[:end], text[end:]
	end = exponentEnd(text)
	n.exponent = text[:end]
	return n, end == len(text) || n.takeSuffix(text[end:])
}

func digitsEnd(text string) (end int) {
	for ; end < len(text); end++ {
		c := text[end]
		groups := (c == ' ' || c == '\'') && len(text) > end+3 && isDigit(text[end+1]) && isDigit(text[end+2])
		if !isDigit(c) && c != '.' && c != ',' && !groups {
			break
		}
	}
	return end
}

func exponentEnd(text string) int {
	if text == "" || text[0] != 'e' && text[0] != 'E' {
		return 0
	}
	digits := strings.TrimLeft(text[1:], "+-")
	if rest := strings.TrimLeft(digits, "0123456789"); rest != digits {
		return len(text) - len(rest)
	}
	return 0
}

func (n *numeral) takeSuffix(text string) bool {
	if text == "-" && !n.negative {
		n.negative = true
		return true
	}
	text, n.percent = strings.CutPrefix(strings.TrimLeft(text, " "), "%")
	n.flag = strings.TrimLeft(text, "$ ")
	return n.flag != "bn" && n.flag != "pc" && flagPattern.MatchString(n.flag)
}

// value reads a numeral with the given decimal mark. Any other mark must separate thousands.
func (n numeral) value(mark byte) (float64, bool) {
	whole, fraction, hasMark := strings.Cut(n.digits, string(rune(mark)))
	text := n.digits
	if at := strings.IndexAny(whole, "., '"); at >= 0 {
		if !isGrouped(whole, at) {
			return 0, false
		}
		text = strings.ReplaceAll(whole, whole[at:at+1], "") + "." + fraction
	} else if hasMark && mark != '.' {
		text = whole + "." + fraction
	}
	x, err := strconv.ParseFloat(text+n.exponent, 64)
	if n.negative && x != 0 {
		x = -x
	}
	return x, err == nil
}

// isGrouped reports whether the separator at the given place cuts the digits into thousands.
func isGrouped(digits string, first int) bool {
	if first == 0 || first > 3 || digits[0] == '0' || (len(digits)-first)%4 != 0 {
		return false
	}
	for i := first; i < len(digits); i++ {
		if between := (i-first)%4 == 0; between && digits[i] != digits[first] || !between && !isDigit(digits[i]) {
			return false
		}
	}
	return true
}

// A vote is what a numeral says about the decimal mark.
type vote int

const (
	abstains vote = iota
	forPoint
	forComma
	undecided // 1,234
)

func (n numeral) vote() vote {
	if !strings.ContainsAny(n.digits, ".,") {
		return abstains
	}
	_, point := n.value('.')
	_, comma := n.value(',')
	switch {
	case point && comma && n.exponent == "":
		return undecided
	case point && (!comma || strings.Contains(n.digits, ".")):
		return forPoint
	case comma:
		return forComma
	}
	return abstains
}

// parseNumber reads a cell with either decimal mark, and prefers the point.
func parseNumber(text string) (float64, bool) {
	n, ok := lex(text)
	if !ok {
		return 0, false
	}
	x, ok := n.value('.')
	if !ok {
		return n.value(',')
	}
	return x, true
}

func isNumber(text string) bool {
	_, ok := parseNumber(text)
	return ok
}

func isValue(text string) bool { return isNumber(text) || isMissing(text) }
func isText(text string) bool  { return !isValue(text) }

var (
	missingMarks = words(`. .. ... .... … : - -- --- – — / x na n/a n.a. n.a nan -nan null none nd n.d. k.a. #n/a #na #nv #n/d`)
	errorMarks   = words(`#div/0! #value! #ref! #num! #name? #null! #wert! #bezug! #zahl! inf -inf +inf infinity -infinity`)
)

func words(list string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(list) {
		set[word] = true
	}
	return set
}

func isMissing(text string) bool {
	_, ok := missingFlag(text)
	return ok
}

// missingFlag recognises the mark of a missing value, which may carry a flag as in ": c".
func missingFlag(text string) (flag string, ok bool) {
	const longest = 10
	if text == "" || len(text) > longest || isDigit(text[0]) {
		return "", text == ""
	}
	if text[0] == ':' {
		return strings.TrimSpace(text[1:]), true
	}
	lower := strings.ToLower(text)
	return "", missingMarks[lower] || errorMarks[lower]
}
