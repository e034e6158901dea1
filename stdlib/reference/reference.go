// Package reference holds the documentation of the API in a cell, and finds the entries for a name.
//
// The one source is the doc comments of the API's packages. go generate ./stdlib/symbols copies them
// into entries.gen.json, for this package, and into the manual's reference page.
package reference

import (
	_ "embed"
	"encoding/json"
	"errors"
	"slices"
	"strings"
	"sync"

	"github.com/dsgebook/dsgebook/engine/suggest"
)

// A Kind says what an entry documents.
type Kind string

// The kinds of entries.
const (
	Package   Kind = "package"
	Constants Kind = "constants"
	Function  Kind = "function"
	Type      Kind = "type"
	Method    Kind = "method"
)

// An Entry documents one name, or a group of constants.
type Entry struct {
	Kind    Kind
	Name    string   // in full: dsge, dsge.Open, dsge.Model or dsge.Model.Solve
	Code    string   `json:",omitempty"` // the declaration, without what is private
	Doc     string   // in the syntax of Go's doc comments
	Members []string `json:",omitempty"` // the full names of a type's fields, or of a group's constants
	Result  string   `json:",omitempty"` // the full name of the API's type that a call returns
}

// Owner returns the full name of the package or type that the entry belongs to.
func (e Entry) Owner() string { return e.Name[:max(strings.LastIndex(e.Name, "."), 0)] }

func (e Entry) names() []string { return append([]string{e.Name}, e.Members...) }

//go:embed entries.gen.json
var stored []byte

var entries = sync.OnceValue(func() (all []Entry) {
	if err := json.Unmarshal(stored, &all); err != nil {
		panic(err) // our own generator wrote them
	}
	return all
})

func where(holds func(Entry) bool) []Entry {
	return slices.DeleteFunc(slices.Clone(entries()), func(e Entry) bool { return !holds(e) })
}

// spellings returns the ways to ask for an entry: dsge.Model.Solve, Model.Solve, Solve and dsge.Solve.
func (e Entry) spellings() (all []string) {
	for _, name := range e.names() {
		words := strings.Split(name, ".")
		for i := range words {
			all = append(all, strings.Join(words[i:], "."))
		}
		if len(words) == 3 {
			all = append(all, words[0]+"."+words[2])
		}
	}
	return all
}

// Names returns every name that Find knows, in alphabetical order.
func Names() (names []string) {
	for _, e := range entries() {
		names = append(names, e.spellings()...)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// Find returns the entries that a name can mean. Letter case counts only to tell the package data from
// the methods Data. A name in full means only itself.
func Find(name string) ([]Entry, error) {
	name, _, _ = strings.Cut(strings.TrimSpace(name), "(")
	alike := func(s string) bool { return strings.EqualFold(s, name) }
	for _, matches := range []func(Entry) bool{
		func(e Entry) bool { return slices.Contains(e.names(), name) },
		func(e Entry) bool { return slices.Contains(e.spellings(), name) },
		func(e Entry) bool { return slices.ContainsFunc(e.spellings(), alike) },
	} {
		if found := where(matches); len(found) > 0 {
			return found, nil
		}
	}
	return nil, errors.New("the API has no " + name + hint(name))
}

// hint also tries the last word alone, since the manual writes m.Solve for Model.Solve.
func hint(name string) string {
	last := name[strings.LastIndex(name, ".")+1:]
	for _, attempt := range []string{name, last} {
		if near := suggest.Nearest(attempt, Names()); near != "" {
			return "; did you mean " + near + "?"
		}
	}
	return "; dsgebook doc lists its packages"
}
