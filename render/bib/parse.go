// Package bib reads BibTeX files, and words citations and references in author-year style.
//
// A file is cut into entries, whose values are joined from their pieces and @string names but
// stay TeX. A mistake spoils only its own entry, and matters only if that is cited, since people
// keep one file for all their papers. TeX becomes plain text when a field is used (tex.go), after
// names have been split at the braces' top level (name.go). No TeX leaves this package.
package bib

import (
	"fmt"
	"maps"
	"regexp"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/dsgebook/dsgebook/render/doc"
)

// An Entry is one work.
type Entry struct {
	Key      string
	Pos      doc.Pos
	Errors   doc.Problems // it cannot be cited
	Warnings doc.Problems

	kind   string
	fields map[string]string // as TeX
	suffix string            // the letter after the year
}

// A Library holds the entries of some files. Its zero value is empty.
type Library struct {
	Entries map[string]*Entry
	strings map[string]string
}

var (
	entryStart = regexp.MustCompile(`(?m)^[ \t]*%.*|@\s*(\w+)\s*([{(])`) // or a comment
	nextEntry  = regexp.MustCompile(`\n[ \t]*@\w+\s*[{(]`)
	keyPattern = regexp.MustCompile(`^[^\s,{}]+`)
	word       = regexp.MustCompile(`^[^\s,{}()="#%]+`)
	gap        = regexp.MustCompile(`^(?:\s|%.*)*`)
)

// Read adds a file's entries. It knows the @string names of the files before it.
func (l *Library) Read(name, text string) {
	if l.Entries == nil {
		l.Entries, l.strings = map[string]*Entry{}, months()
	}
	s := &scanner{Library: l, file: name, text: text, line: 1}
	for m := entryStart.FindStringSubmatchIndex(text); m != nil; m = entryStart.FindStringSubmatchIndex(text[s.at:]) {
		rest := text[s.at:]
		if s.at += m[1]; m[2] >= 0 {
			s.entry(strings.ToLower(rest[m[2]:m[3]]), rest[m[4]])
		}
	}
	l.inherit()
}

func months() map[string]string {
	names := map[string]string{}
	for m := time.January; m <= time.December; m++ {
		names[strings.ToLower(m.String()[:3])] = m.String()
	}
	return names
}

// inherit fills the gaps in each entry from the one that its crossref names.
func (l *Library) inherit() {
	for _, e := range l.Entries {
		if parent := l.Entries[e.fields["crossref"]]; parent != nil && parent.fields["crossref"] == "" {
			fields := map[string]string{"booktitle": parent.fields["title"]}
			maps.Copy(fields, parent.fields)
			delete(fields, "doi")
			maps.Copy(fields, e.fields)
			e.fields = fields
		}
	}
}

type scanner struct {
	*Library
	file, text    string
	at, end       int // the entry ends where a line starts the next, whatever its braces say
	line, counted int // the line at an offset
	current       *Entry
}

func (s *scanner) pos() doc.Pos {
	s.line, s.counted = s.line+strings.Count(s.text[s.counted:s.at], "\n"), s.at
	start := strings.LastIndexByte(s.text[:s.at], '\n') + 1
	return doc.Pos{File: s.file, Line: s.line, Col: 1 + utf8.RuneCountInString(s.text[start:s.at])}
}

func (s *scanner) problem(format string, args ...any) doc.Problem {
	return doc.Problem{Pos: s.pos(), Message: fmt.Sprintf(format, args...)}
}

func (s *scanner) fail(format string, args ...any) {
	if s.current.Errors == nil {
		s.current.Errors = doc.Problems{s.problem("cannot read the entry %s: "+format, append([]any{s.current.Key}, args...)...)}
	}
	s.at = s.end
}

// rest skips space and comments, and returns what is left of the entry.
func (s *scanner) rest() string {
	s.at += len(gap.FindString(s.text[s.at:s.end]))
	return s.text[s.at:s.end]
}

func (s *scanner) take(pattern *regexp.Regexp) string {
	found := pattern.FindString(s.rest())
	s.at += len(found)
	return found
}

func (s *scanner) accept(c string) bool {
	found := strings.HasPrefix(s.rest(), c)
	if found {
		s.at++
	}
	return found
}

func (s *scanner) entry(kind string, opener byte) {
	s.end = len(s.text)
	if next := nextEntry.FindStringIndex(s.text[s.at:]); next != nil {
		s.end = s.at + next[0]
	}
	e := &Entry{kind: kind, fields: map[string]string{}, Pos: s.pos()}
	s.current = e
	closer := map[byte]string{'{': "}", '(': ")"}[opener]
	switch kind {
	case "comment", "preamble":
	case "string":
		s.fields(closer)
		maps.Copy(s.strings, e.fields)
	default:
		e.Key = s.take(keyPattern)
		s.fields(closer)
		s.add(e)
	}
}

func (l *Library) add(e *Entry) {
	if first := l.Entries[e.Key]; first != nil {
		first.Warnings = append(first.Warnings, doc.Problem{Pos: e.Pos, Message: fmt.Sprintf("this second entry %s is ignored; the first is at %v", e.Key, first.Pos)})
	} else if e.Key != "" {
		l.Entries[e.Key] = e
	}
}

func (s *scanner) fields(closer string) {
	for s.current.Errors == nil && !s.accept(closer) {
		if s.accept(",") {
			continue
		}
		name := strings.ToLower(s.take(word))
		if name == "" || !s.accept("=") {
			s.fail("expected a field such as year = {2007}, or the closing %s\n  check the braces and quotes before this place", closer)
		} else if value := s.value(); s.current.fields[name] == "" {
			s.current.fields[name] = value
		}
	}
}

// value reads pieces that are joined by #.
func (s *scanner) value() string {
	value := s.piece()
	for s.accept("#") {
		value += s.piece()
	}
	return value
}

func (s *scanner) piece() string {
	rest := s.rest()
	if strings.HasPrefix(rest, "{") || strings.HasPrefix(rest, `"`) {
		n := groupLength(rest)
		if n < 0 {
			s.fail("this %c is never closed", rest[0])
			return ""
		}
		s.at += n
		return rest[1 : n-1]
	}
	name := word.FindString(rest)
	value, defined := s.strings[strings.ToLower(name)]
	if !defined {
		value = name
	}
	if !defined && strings.Trim(name, "0123456789-") != "" {
		s.current.Warnings = append(s.current.Warnings, s.problem("no @string defines %s, so it is shown as it is; put text in braces", name))
	}
	s.at += len(name)
	return value
}

// groupLength measures the text in braces or quotes that starts s. It is −1 if that never ends.
func groupLength(s string) int {
	depth := 0
	for i := 0; i < len(s); i++ {
		switch s[i] {
		case '{':
			depth++
		case '}':
			if depth--; depth == 0 && s[0] == '{' {
				return i + 1
			}
		case '"':
			if i > 0 && depth == 0 && s[i-1] != '\\' {
				return i + 1
			}
		}
	}
	return -1
}
