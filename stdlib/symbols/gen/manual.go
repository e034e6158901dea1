package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"go/doc/comment"
	"strings"

	"github.com/dsgebook/dsgebook/stdlib/reference"
)

// The files of the documentation, from the folder of package symbols.
const (
	root        = "../.."
	entriesFile = "../reference/entries.gen.json"
	pageFile    = root + "/docs/reference.md"
)

// documented returns the entries of the listed packages that are this module's.
func documented(moduleDir string, listed []entry) (all []reference.Entry, err error) {
	for _, e := range listed {
		if !strings.HasPrefix(e.path, module) {
			continue
		}
		s, err := parse(moduleDir, e.path)
		if err != nil {
			return nil, err
		}
		entries, err := s.entries()
		if err != nil {
			return nil, err
		}
		all = append(all, entries...)
	}
	return all, nil
}

// asJSON gives each entry a line, so that a change is easy to read.
func asJSON(entries []reference.Entry) []byte {
	var lines [][]byte
	for _, e := range entries {
		line, _ := json.Marshal(e) // it holds only texts
		lines = append(lines, line)
	}
	return fmt.Appendf(nil, "[\n%s\n]\n", bytes.Join(lines, []byte(",\n")))
}

const pageHead = "<!-- Code generated from the doc comments by go generate ./stdlib/symbols; DO NOT EDIT. -->\n\n" +
	"# Reference\n\nEvery name that a cell can use without an import. `dsgebook doc NAME` prints the same text, and\n" +
	"[the API](api.md) is the shorter guide. An argument written with `...` may be left out or repeated.\n\n" +
	"| Package | Types |\n| --- | --- |"

func asPage(entries []reference.Entry) []byte {
	page := bytes.NewBufferString(pageHead + contents(entries) + "\n")
	for _, e := range entries {
		switch e.Kind {
		case reference.Package:
			fmt.Fprintf(page, "\n## %s\n", e.Name)
		case reference.Type:
			fmt.Fprintf(page, "\n### %s\n", e.Name)
		case reference.Function, reference.Method:
			fmt.Fprintf(page, "\n#### `%s`\n", e.Code)
		}
		fmt.Fprintf(page, "\n%s", markdown(e.Doc))
		if e.Kind == reference.Constants || e.Kind == reference.Type && e.Code != "type "+e.Name {
			fmt.Fprintf(page, "\n```\n%s\n```\n", e.Code)
		}
	}
	return page.Bytes()
}

func contents(entries []reference.Entry) (rows string) {
	link := func(text, name string) string {
		return fmt.Sprintf("[%s](#%s)", text, strings.ToLower(strings.ReplaceAll(name, ".", "")))
	}
	for _, pkg := range entries {
		if pkg.Kind != reference.Package {
			continue
		}
		var types []string
		for _, e := range entries {
			if e.Kind == reference.Type && e.Owner() == pkg.Name {
				types = append(types, link(strings.TrimPrefix(e.Name, pkg.Name+"."), e.Name))
			}
		}
		rows += fmt.Sprintf("\n| %s | %s |", link(pkg.Name, pkg.Name), strings.Join(types, ", "))
	}
	return rows
}

func markdown(text string) []byte {
	return new(comment.Printer).Markdown(new(comment.Parser).Parse(text))
}
