// Package macro expands Dynare's macro language: the @# directives and @{…} substitutions.
//
// Each file is parsed once into a tree of text runs, substitutions and directives, with names
// resolved to shared symbols. The tree is then walked, and what it emits goes to a source.Builder,
// so the result still points into the files that the user wrote. All work, from reading a token to
// copying an array, draws on one budget of steps, which bounds both time and memory. A failure
// unwinds by a panic that Expand turns into an error.
//
// The meaning is that of Dynare 5.3. Forms that it rejects are accepted where they can mean only
// one thing, which covers the files of earlier and later versions.
package macro

import (
	"errors"
	"fmt"
	"strings"

	"github.com/dsgebook/dsgebook/engine/mod/source"
	"github.com/dsgebook/dsgebook/engine/suggest"
)

// Options holds what the caller adds to a file.
type Options struct {
	// Defines maps names to macro expressions; any other text, or an unknown word, is a string.
	// Each takes the place of the file's first @#define of that name outside a loop.
	Defines map[string]string
	// ReadFile reads an included file; nil means source.ReadFile. For a file that is absent it
	// must return fs.ErrNotExist or the error of source.ReadFile.
	ReadFile func(path string) (*source.Text, error)
}

// A Result is an expanded text.
type Result struct {
	Text  *source.Text
	Notes source.Errors // the output of @#echo, and warnings
}

// An expander holds the state of one expansion.
type expander struct {
	budget
	symbols map[string]*symbol
	locals  []binding // the parameters of the functions being called
	frame   int       // where those of the innermost call start, or -1 outside any
	loops   []*loop
	files   includer
	out     source.Builder
	notes   source.Errors
	echoes  int
	warned  map[source.Span]bool
}

// Expand returns the text with its macros expanded. The error is a *source.Error; the notes
// made before a failure are returned with it.
func Expand(text *source.Text, o Options) (Result, error) {
	if s := text.String(); len(o.Defines) == 0 && !strings.Contains(s, "@#") && !strings.Contains(s, "@{") {
		return Result{Text: text}, nil
	}
	all := text.All()
	x := &expander{symbols: map[string]*symbol{}, frame: -1, warned: map[source.Span]bool{}}
	x.files = newIncluder(all.Pos().File, o.ReadFile)
	if f := attempt(func() {
		given := x.give(o.Defines)
		x.run(x.parse(text))
		x.checkRead(given)
	}); f != nil {
		return Result{Notes: x.notes}, x.explain(f)
	}
	x.out.Copy(source.Span{Text: text, From: all.To, To: all.To}) // the place of the text's end
	return Result{x.out.Text(), x.notes}, nil
}

const undefinedPrefix = "undefined macro variable "

// Undefined reports whether err is Expand's error about a variable that has no value, and its name.
func Undefined(err error) (name string, ok bool) {
	var e *source.Error
	if !errors.As(err, &e) {
		return "", false
	}
	rest, ok := strings.CutPrefix(e.Message, undefinedPrefix)
	if !ok {
		return "", false
	}
	return rest[:wordSize(rest)], true
}

// A failure is an error whose line and column are not yet worked out, since it may be dropped.
type failure struct {
	at        source.Span
	message   string
	undefined *symbol
	called    bool // the undefined symbol stands for a function
	limit     bool
}

func fail(at source.Span, format string, args ...any) *failure {
	return &failure{at: at, message: fmt.Sprintf(format, args...)}
}

// attempt returns the failure that stops f, if any.
func attempt(f func()) (stopped *failure) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case *failure:
			stopped = r
		default:
			panic(r)
		}
	}()
	f()
	return nil
}

// explain adds to a failure what the expander was doing at the time.
func (x *expander) explain(f *failure) *source.Error {
	if cycle := x.files.cycle(); f.limit && cycle != nil {
		return cycle
	}
	message := f.message
	if s := f.undefined; f.called {
		message = "unknown macro function " + s.name + didYouMean(s.name, x.functionNames()) +
			fmt.Sprintf("\n  define it above this line with @#define %s(x) = …, or write %[1]s[…] for an element", s.name)
	} else if s != nil {
		message = undefinedPrefix + s.name + didYouMean(s.name, x.names(func(s *symbol) bool { return s.defined })) +
			fmt.Sprintf("\n  give it a value above this line: @#define %s = …", s.name) +
			fmt.Sprintf("\n  or, if the word itself is meant, put it in double quotes: %q", s.name)
	}
	if n := len(x.loops); n > 0 && !f.limit {
		message += x.loops[n-1].describe()
	}
	return f.at.Errorf("%s", message)
}

func didYouMean(name string, candidates []string) string {
	if near := suggest.Nearest(name, candidates); near != "" {
		return "; did you mean " + near + "?"
	}
	return ""
}

// warn makes one note for a place, however often a loop passes it.
func (x *expander) warn(at source.Span, format string, args ...any) {
	if !x.warned[at] && len(x.warned) < source.MaxErrors {
		x.warned[at] = true
		x.notes = append(x.notes, at.Errorf(format, args...))
	}
}
