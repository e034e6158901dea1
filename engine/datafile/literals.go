package datafile

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/dsgebook/dsgebook/engine/matfile"
)

// literals reads a .m file that only assigns numbers, matrices, strings and lists of strings. If it
// does more, the line on which that shows is returned.
func literals(text string) (variables []matfile.Variable, line int) {
	s := &scanner{rest: text}
	places := map[string]int{}
	for s.skipSeparators(); s.rest != ""; s.skipSeparators() {
		v, ok := s.assignment()
		if !ok {
			return nil, 1 + strings.Count(text[:len(text)-len(s.rest)], "\n")
		}
		if i, found := places[v.Name]; found {
			variables[i] = v
		} else {
			places[v.Name], variables = len(variables), append(variables, v)
		}
	}
	return variables, 0
}

// A scanner holds what is left of a script.
type scanner struct{ rest string }

func (s *scanner) take(prefix string) (found bool) {
	s.rest, found = strings.CutPrefix(s.rest, prefix)
	return found
}

func (s *scanner) line() string {
	line, _, _ := strings.Cut(s.rest, "\n")
	return line
}

// skipBlanks also skips continuations, and a comment up to the end of its line.
func (s *scanner) skipBlanks() {
	for {
		s.rest = strings.TrimLeft(s.rest, " \t")
		switch {
		case s.take("..."):
			_, s.rest, _ = strings.Cut(s.rest, "\n")
		case strings.HasPrefix(s.rest, "%") || strings.HasPrefix(s.rest, "#"):
			s.skipComment()
		default:
			return
		}
	}
}

func (s *scanner) skipComment() {
	for depth := 0; ; s.take("\n") {
		line := s.line()
		switch s.rest = s.rest[len(line):]; strings.TrimSpace(line) {
		case "%{", "#{":
			depth++
		case "%}", "#}":
			depth--
		}
		if depth <= 0 || s.rest == "" {
			return
		}
	}
}

// skipSeparators reports whether there were any.
func (s *scanner) skipSeparators() (found bool) {
	for s.skipBlanks(); s.take("\n") || s.take(";") || s.take(","); s.skipBlanks() {
		found = true
	}
	return found
}

var (
	assigned = regexp.MustCompile(`^([A-Za-z]\w*)[ \t]*=`)
	quoted   = regexp.MustCompile(`^'((?:[^'\n]|'')*)'`)
)

func (s *scanner) assignment() (v matfile.Variable, ok bool) {
	parts := assigned.FindStringSubmatch(s.rest[:min(len(s.rest), 200)])
	if parts == nil || slices.Contains([]string{"nan", "inf", "na"}, strings.ToLower(parts[1])) {
		return v, false
	}
	v.Name, s.rest = parts[1], s.rest[len(parts[0]):]
	switch s.skipBlanks(); {
	case s.take("["):
		v.Value, ok = s.matrix()
	case s.take("{"):
		v.Value, ok = s.list()
	case strings.HasPrefix(s.rest, "'"):
		v.Value, ok = s.text()
	default:
		var x float64
		x, ok = s.number()
		v.Value = matfile.Value{Kind: matfile.Numeric, Dims: []int{1, 1}, Numbers: []float64{x}}
	}
	return v, ok && (s.skipSeparators() || s.rest == "")
}

func (s *scanner) text() (matfile.Value, bool) {
	parts := quoted.FindStringSubmatch(s.rest)
	if parts == nil {
		return matfile.Value{}, false
	}
	s.rest = s.rest[len(parts[0]):]
	chars := []rune(strings.ReplaceAll(parts[1], "''", "'"))
	return matfile.Value{Kind: matfile.Char, Dims: []int{1, len(chars)}, Chars: chars}, true
}

func (s *scanner) list() (matfile.Value, bool) {
	var cells []matfile.Value
	for s.skipSeparators(); !s.take("}"); s.skipSeparators() {
		text, ok := s.text()
		if !ok {
			return text, false
		}
		cells = append(cells, text)
	}
	return matfile.Value{Kind: matfile.Cell, Dims: []int{len(cells), 1}, Cells: cells}, true
}

// number takes a number with its sign attached, so that [1 -2] is read, and [1 - 2] and [1-2] are not.
func (s *scanner) number() (float64, bool) {
	end := strings.IndexAny(s.rest, " \t\n,;]%#")
	if end < 0 {
		end = len(s.rest)
	}
	word, _, _ := strings.Cut(s.rest[:end], "...")
	x, err := strconv.ParseFloat(word, 64)
	switch unsigned := strings.TrimPrefix(strings.TrimPrefix(word, "+"), "-"); unsigned {
	case "NaN", "nan", "NA":
		x = math.NaN()
	case "Inf", "inf":
	default:
		if err != nil || strings.Trim(unsigned, "0123456789.eE+-") != "" {
			return 0, false
		}
	}
	s.rest = s.rest[len(word):]
	return x, true
}

func (s *scanner) matrix() (matfile.Value, bool) {
	var numbers []float64
	rows, columns := 0, 0
	for closed := false; !closed; {
		s.skipBlanks()
		if closed = s.take("]"); !closed && !s.take(";") && !s.take("\n") {
			x, ok := s.number()
			if !ok {
				return matfile.Value{}, false
			}
			numbers = append(numbers, x)
			s.skipBlanks()
			s.take(",")
		} else if length := len(numbers) - rows*columns; length > 0 {
			if rows > 0 && length != columns {
				return matfile.Value{}, false
			}
			rows, columns = rows+1, length
		}
	}
	if s.take("'") || s.take(".'") {
		return matfile.Value{Kind: matfile.Numeric, Dims: []int{columns, rows}, Numbers: numbers}, true
	}
	byColumn := make([]float64, len(numbers))
	for i, x := range numbers {
		byColumn[i%columns*rows+i/columns] = x
	}
	return matfile.Value{Kind: matfile.Numeric, Dims: []int{rows, columns}, Numbers: byColumn}, true
}
