package main

import (
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/text"
)

var notInAnchors = regexp.MustCompile(`[^\pL\pN _-]`)

// linksOf returns where a page's links and images lead, and the anchors that GitHub gives its headings.
func linksOf(path string) (links, anchors []string) {
	source, seen := must(os.ReadFile(path)), map[string]int{}
	page := goldmark.New(goldmark.WithExtensions(extension.Table)).Parser().Parse(text.NewReader(source))
	_ = ast.Walk(page, func(node ast.Node, entering bool) (ast.WalkStatus, error) {
		if !entering {
			return ast.WalkContinue, nil
		}
		switch n := node.(type) {
		case *ast.Link:
			links = append(links, string(n.Destination))
		case *ast.Image:
			links = append(links, string(n.Destination))
		case *ast.Heading:
			anchor := strings.ReplaceAll(notInAnchors.ReplaceAllString(strings.ToLower(string(n.Lines().Value(source))), ""), " ", "-")
			if seen[anchor]++; seen[anchor] > 1 {
				anchor = fmt.Sprint(anchor, "-", seen[anchor]-1)
			}
			anchors = append(anchors, anchor)
		}
		return ast.WalkContinue, nil
	})
	return links, anchors
}

func TestTheManualsLinksResolve(t *testing.T) {
	links, anchors, linked := map[string][]string{}, map[string][]string{}, map[string]bool{}
	for _, page := range manualPages() {
		page = filepath.Clean(page)
		links[page], anchors[page] = linksOf(page)
	}
	for page := range links {
		for _, link := range links[page] {
			u, target := must(url.Parse(link)), page
			if u.IsAbs() {
				continue
			} else if u.Path != "" {
				target = filepath.Join(filepath.Dir(page), u.Path)
				linked[target] = true
			}
			if _, err := os.Stat(target); err != nil || u.Fragment != "" && !slices.Contains(anchors[target], u.Fragment) {
				t.Errorf("%s: the link %s leads nowhere", page, link)
			}
		}
	}
	for page := range links {
		if !linked[page] && filepath.Base(page) != "README.md" {
			t.Errorf("no page links to %s", page)
		}
	}
}
