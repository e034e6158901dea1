package model

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// listed is the number of items after which a list in a message is cut.
const listed = 10

// Count returns a number with its noun: "1 root", "2 roots".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

// List joins words for a message: "a, b and c".
func List(words []string) string {
	switch n := len(words); {
	case n > listed:
		return fmt.Sprintf("%s and %d more", strings.Join(words[:listed-1], ", "), n-listed+1)
	case n > 1:
		return strings.Join(words[:n-1], ", ") + " and " + words[n-1]
	}
	return strings.Join(words, "")
}

// Pick returns the items at the given places.
func Pick[T any](items []T, indices []int) []T {
	picked := make([]T, len(indices))
	for k, i := range indices {
		picked[k] = items[i]
	}
	return picked
}

// UserNames returns the names of variables as the user knows them, each once: a lead or lag counts
// as its variable.
func (m *Model) UserNames(variables []int) (names []string) {
	seen := map[string]bool{}
	for _, s := range Pick(m.Vars, variables) {
		if s.Base != nil {
			s = s.Base
		}
		if !seen[s.Name] {
			seen[s.Name], names = true, append(names, s.Name)
		}
	}
	return names
}

// Set writes variables as "{a, b}".
func (m *Model) Set(variables []int) string { return "{" + commas(m.UserNames(variables)) + "}" }

// Lines writes the places of equations as "line 3" or "lines 3, 4".
func Lines(equations []*Equation) string {
	var lines []int
	for _, eq := range equations {
		lines = append(lines, eq.Pos().Line)
	}
	slices.Sort(lines)
	var words []string
	for _, line := range slices.Compact(lines) {
		words = append(words, strconv.Itoa(line))
	}
	if len(words) == 1 {
		return "line " + words[0]
	}
	return "lines " + commas(words)
}

func commas(words []string) string {
	if len(words) > listed {
		words = append(words[:listed:listed], "…")
	}
	return strings.Join(words, ", ")
}
