package macro

import (
	"errors"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/dsgebook/dsgebook/engine/mod/source"
)

// An includer finds files, and remembers them, since a loop may include one many times.
type includer struct {
	main    string
	read    func(path string) (*source.Text, error)
	folders []string // from @#includepath
	found   map[request]*file
	open    []inclusion
}

// A request is a file's name as written in another file.
type request struct{ from, name string }

type file struct {
	path string
	text *source.Text
	body []*statement
}

type inclusion struct {
	path string
	at   source.Span
}

func newIncluder(main string, read func(string) (*source.Text, error)) includer {
	if read == nil {
		read = source.ReadFile
	}
	return includer{main: main, read: read, found: map[request]*file{}, open: []inclusion{{path: filepath.Clean(main)}}}
}

func (in *includer) current() string { return in.open[len(in.open)-1].path }

// cycle returns an error if a file is open twice. That is asked only once a limit is reached,
// because files may include each other under a condition that ends the recursion.
func (in *includer) cycle() *source.Error {
	var paths []string
	for _, o := range in.open {
		if first := slices.Index(paths, o.path); first >= 0 {
			return o.at.Errorf("the includes form a cycle: %s -> %s\n  remove this @#include, or guard it with @#ifndef", strings.Join(paths[first:], " -> "), o.path)
		}
		paths = append(paths, o.path)
	}
	return nil
}

// path evaluates a directive's argument as a path, which may have been written on Windows.
func (x *expander) path(s *statement) string {
	v := x.eval(s.expr)
	if v.kind != stringKind {
		panic(fail(s.expr.Span, "@#%s takes a string, but this is %s\n  put the path in double quotes", s.keyword, v.describe()))
	}
	x.spend(hashCost+len(v.text), s.Span)
	return filepath.FromSlash(strings.ReplaceAll(v.text, `\`, "/"))
}

func (x *expander) includePath(s *statement) {
	in := &x.files
	x.spend(fileCost, s.Span)
	path := x.path(s)
	in.folders = append(in.folders, within(filepath.Dir(in.main), path), within(filepath.Dir(in.current()), path))
}

func within(folder, path string) string {
	if filepath.IsAbs(path) {
		return filepath.Clean(path)
	}
	return filepath.Join(folder, path)
}

func (x *expander) include(s *statement) {
	in := &x.files
	r := request{in.current(), x.path(s)}
	f := in.found[r]
	if f == nil {
		f = x.find(r, s.Span)
		f.body = x.parse(f.text)
		in.found[r] = f
	}
	if in.open = append(in.open, inclusion{f.path, s.Span}); len(in.open) > MaxIncludeDepth+1 {
		panic(exceeded(s.Span, "files include each other more than %d deep, the limit\n  include them one after another from the main file", MaxIncludeDepth))
	}
	x.run(f.body)
	in.open = in.open[:len(in.open)-1]
	if all := f.text.All(); !strings.HasSuffix(all.Source(), "\n") { // a last comment must not swallow the next line
		x.write("\n", source.Span{Text: f.text, From: all.To, To: all.To})
	}
}

func (x *expander) find(r request, at source.Span) *file {
	in := &x.files
	var tried []string
	hint := ""
	for _, folder := range slices.Concat([]string{filepath.Dir(r.from), filepath.Dir(in.main)}, in.folders) {
		x.spend(fileCost, at)
		path := within(folder, r.name)
		if slices.Contains(tried, path) {
			continue
		}
		text, err := in.read(path)
		if err == nil {
			x.warnOfNamesake(r.name, path, text, at)
			return &file{path: path, text: text}
		}
		if !errors.Is(err, fs.ErrNotExist) && !strings.Contains(err.Error(), ": no such file") {
			panic(fail(at, "cannot include %v", err))
		}
		if i := strings.Index(err.Error(), "; did you mean"); i >= 0 && hint == "" {
			hint = err.Error()[i:]
		}
		tried = append(tried, path)
	}
	panic(fail(at, "cannot find the included file %s%s\n  looked for %s\n  put it there, or name its folder with @#includepath", r.name, hint, strings.Join(tried, ", ")))
}

// warnOfNamesake marks a choice that differs from Dynare's, which looks in the main folder first.
func (x *expander) warnOfNamesake(name, path string, text *source.Text, at source.Span) {
	in := &x.files
	if other := within(filepath.Dir(in.main), name); other != path && path == within(filepath.Dir(in.current()), name) {
		if t, err := in.read(other); err == nil && t.String() != text.String() {
			x.warn(at, "this includes %s, where Dynare would take %s\n  rename one of the two", path, other)
		}
	}
}
