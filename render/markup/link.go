package markup

import (
	"regexp"
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"
)

// A Link leads to a web page, an e-mail address, a file or a place in the report.
type Link struct {
	URL  string
	Text []Node
}

var (
	schemePattern = regexp.MustCompile(`^([[:alpha:]][[:alnum:]+.-]+):`)
	ignoredInURLs = regexp.MustCompile(`^[\x00-\x20]+|[\x00-\x1f]`) // by browsers, so also here
	liveSchemes   = []string{"", "http", "https", "ftp", "mailto"}
)

// scheme is empty for a path, with or without a drive letter.
func scheme(url string) string {
	if m := schemePattern.FindStringSubmatch(url); m != nil {
		return strings.ToLower(m[1])
	}
	return ""
}

func (r *reader) link(url string, text []Node, at excerpt) []Node {
	url = ignoredInURLs.ReplaceAllString(url, "")
	if !slices.Contains(liveSchemes, scheme(url)) {
		r.warnf(at.pos(), "a %s: link is shown as text; a report links only to web pages, files and e-mail addresses", scheme(url))
		return text
	}
	return []Node{&Link{url, text}}
}

func (r *reader) autoLink(n *ast.AutoLink, src excerpt) []Node {
	url := string(n.Label([]byte(src.text)))
	text := []Node{Text(url)}
	if n.AutoLinkType == ast.AutoLinkEmail {
		url = "mailto:" + url
	}
	return r.link(url, text, startOf(n, src))
}
