// Package cell holds what the API's packages share: how they fail, and how they find names.
//
// The API has no errors to handle. It panics with one, and the interpreter reports that at the
// line of the call.
package cell

import (
	"fmt"
	"runtime"
	"slices"
	"strings"

	"github.com/dsgebook/dsgebook/engine/series"
	"github.com/dsgebook/dsgebook/engine/suggest"
	"github.com/dsgebook/dsgebook/stdlib/session"
)

// Failf stops the cell.
func Failf(format string, args ...any) { panic(fmt.Errorf(format, args...)) }

// Check stops the cell if there is an error.
func Check(err error) {
	if err != nil {
		panic(session.Placed(err))
	}
}

// Must returns the value, or stops the cell.
func Must[T any](value T, err error) T {
	Check(err)
	return value
}

// Between stops the cell unless a count lies in its range.
func Between(what string, n, least, most int) {
	if n < least || n > most {
		Failf("%s must be between %d and %d, not %d", what, least, most, n)
	}
}

// Say returns one of the API's own words in the report's language.
func Say(english string) string { return session.Current().Say(english) }

// Word returns a label that is found by name, and shows one of the API's own words.
func Word(name, english string) series.Label { return series.Label{Name: name, Long: Say(english)} }

// Find returns the place of a name. The phrase, such as "the table has no row", starts the message.
func Find(phrase string, names []string, name string) int {
	i := slices.Index(names, name)
	if i < 0 {
		Failf("%s %q%s", phrase, name, suggest.Hint(name, names))
	}
	return i
}

// Match returns the places of the wanted names, each once. In a pattern, * stands for any text.
func Match(phrase string, names, wanted []string) (places []int) {
	if len(wanted) == 0 {
		Failf("name at least one%s", suggest.Hint("", names))
	}
	for _, pattern := range wanted {
		var found []int
		for i, name := range names {
			if matches(pattern, name) {
				found = append(found, i)
			}
		}
		if len(found) == 0 || slices.Contains(names, pattern) {
			found = []int{Find(phrase, names, pattern)}
		}
		places = append(places, slices.DeleteFunc(found, func(i int) bool { return slices.Contains(places, i) })...)
	}
	return places
}

func matches(pattern, name string) bool {
	head, rest, wild := strings.Cut(pattern, "*")
	name, ok := strings.CutPrefix(name, head)
	if !ok || !wild {
		return ok && name == ""
	}
	parts := strings.Split(rest, "*")
	for _, part := range parts[:len(parts)-1] {
		if _, name, ok = strings.Cut(name, part); !ok {
			return false
		}
	}
	return strings.HasSuffix(name, parts[len(parts)-1])
}

// Pairs splits arguments that alternate between a name and a value of type T.
func Pairs[T any](example string, args []any) (names []string, values []T) {
	if len(args) == 0 || len(args)&1 != 0 {
		Failf("give a name before each %T, as in %s", *new(T), example)
	}
	for pair := range slices.Chunk(args, 2) {
		name, isName := pair[0].(string)
		value, isValue := pair[1].(T)
		if !isName || !isValue {
			Failf("expected a name and a %T, found a %T and a %T\n  write it as in %s", value, pair[0], pair[1], example)
		}
		if slices.Contains(names, name) {
			Failf("the name %q is used twice; give each its own", name)
		}
		names, values = append(names, name), append(values, value)
	}
	return names, values
}

// Try returns the failure of calls of the API, in place of stopping the cell. A bug still panics.
func Try(calls func()) (err error) {
	defer func() {
		p := recover()
		if _, bug := p.(runtime.Error); bug {
			panic(p)
		}
		if err, _ = p.(error); err == nil && p != nil {
			panic(p)
		}
	}()
	calls()
	return nil
}
