package bib

import (
	"slices"
	"strings"
	"unicode"
)

// A name is a person or a body. Its family name includes a particle such as von.
type name struct{ given, family, suffix string }

func (n name) natural() string { return join(" ", n.given, n.family, n.suffix) }

func (n name) inverted() string { return join(", ", n.family, n.given, n.suffix) }

// join leaves out the empty parts.
func join(separator string, parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(s string) bool { return s == "" }), separator)
}

// words splits TeX outside braces. A comma is a word of its own.
func words(tex string) (all []string) {
	start, depth := 0, 0
	for i, c := range tex + " " {
		switch {
		case c == '{':
			depth++
		case c == '}':
			depth--
		case depth == 0 && strings.ContainsRune(" \t\n~,", c) && !continuesCommand(tex[start:i], c):
			all = append(all, tex[start:i], strings.Trim(string(c), " \t\n~"))
			start = i + 1
		}
	}
	return slices.DeleteFunc(all, func(s string) bool { return s == "" })
}

// continuesCommand holds for the tilde in Mu\~noz and the space in Dvo\v rak.
func continuesCommand(before string, c rune) bool {
	i := strings.LastIndexByte(before, '\\')
	if i < 0 || c == ',' {
		return false
	}
	last := before[i+1:]
	return last == "" || c == ' ' && unicode.IsLetter(rune(last[0])) && accents[last] != ""
}

func split(words []string, separator string) [][]string {
	parts := [][]string{nil}
	for _, w := range words {
		if strings.EqualFold(w, separator) {
			parts = append(parts, nil)
		} else {
			parts[len(parts)-1] = append(parts[len(parts)-1], w)
		}
	}
	return parts
}

// parseNames also reports whether the list ends with "and others".
func parseNames(tex string) (names []name, others bool) {
	for _, person := range split(words(tex), "and") {
		if slices.Equal(person, []string{"others"}) {
			others = true
		} else if n := parseName(person); n.family != "" {
			names = append(names, n)
		}
	}
	return names, others
}

// parseName reads BibTeX's three forms: First von Last; von Last, First; and von Last, Jr, First.
func parseName(person []string) name {
	text := func(words ...[]string) string { return plain(strings.Join(slices.Concat(words...), " ")) }
	switch parts := split(person, ","); {
	case len(person) == 0:
		return name{}
	case len(parts) == 2:
		return name{given: text(parts[1]), family: text(parts[0])}
	case len(parts) > 2:
		return name{given: text(parts[2:]...), family: text(parts[0]), suffix: text(parts[1])}
	}
	family := slices.IndexFunc(person, isParticle)
	if family < 0 {
		family = len(person) - 1
	}
	return name{given: text(person[:family]), family: text(person[family:])}
}

// isParticle holds for a word in lower case that braces do not protect.
func isParticle(word string) bool {
	text := []rune(plain(word))
	protected := strings.HasPrefix(word, "{") && !strings.HasPrefix(word, `{\`)
	return len(text) > 0 && unicode.IsLower(text[0]) && !protected
}
