package main

import (
	"regexp"
	"slices"
	"testing"

	"github.com/dsgebook/dsgebook/stdlib/reference"
)

func TestEveryEntryIsDocumentedInTheUsersTerms(t *testing.T) {
	listed, err := readList("../packages.txt")
	if err != nil {
		t.Fatal(err)
	}
	entries, err := documented("../"+root, listed)
	if err != nil {
		t.Fatal(err)
	}
	known := func(name string) bool {
		return name == "doc.Entry" || slices.ContainsFunc(entries, func(e reference.Entry) bool { return e.Name == name })
	}
	qualified := regexp.MustCompile(`(?:[ (\]*]|\.\.\.)([a-z]+\.[A-Z]\w*)`)
	for _, e := range entries {
		if e.Doc == "" {
			t.Errorf("%s has no doc comment", e.Name)
		}
		for _, match := range qualified.FindAllStringSubmatch(e.Code, -1) {
			if e.Kind != reference.Constants && !known(match[1]) {
				t.Errorf("%s shows the type %s, which a cell does not know; use another, or list it as plumbing", e.Name, match[1])
			}
		}
	}
}
