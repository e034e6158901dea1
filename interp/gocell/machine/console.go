package machine

import (
	"fmt"
	"io"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"sync"
)

// A Stream is os.Stdout or os.Stderr in a cell. Like a file, it is safe for concurrent use.
type Stream struct {
	lock *sync.Mutex
	w    io.Writer
}

// newStreams shares one lock, since both may write to the same buffer.
func newStreams(stdout, stderr io.Writer) (*Stream, *Stream) {
	lock := &sync.Mutex{}
	return &Stream{lock, stdout}, &Stream{lock, stderr}
}

func (s *Stream) Write(p []byte) (int, error) {
	if s.w == nil {
		return len(p), nil
	}
	s.lock.Lock()
	defer s.lock.Unlock()
	return s.w.Write(p)
}

// WriteString is Write for a string.
func (s *Stream) WriteString(text string) (int, error) { return s.Write([]byte(text)) }

// Overrides returns the members of the standard library that must know of the machine, because
// they print, end the process or look at types.
func (m *Machine) Overrides() map[string]any {
	logf := func(text string) { fmt.Fprintln(m.stderr, strings.TrimSuffix(text, "\n")) }
	return map[string]any{
		"errors.As":     errorsAs,
		"errors.Is":     errorsIs,
		"errors.Unwrap": errorsUnwrap,

		"fmt.Errorf":  errorf,
		"fmt.Fprint":  func(w io.Writer, a ...any) (int, error) { return io.WriteString(w, sprint(a...)) },
		"fmt.Fprintf": func(w io.Writer, f string, a ...any) (int, error) { return io.WriteString(w, sprintf(f, a...)) },
		"fmt.Print":   func(a ...any) (int, error) { return m.stdout.WriteString(sprint(a...)) },
		"fmt.Printf":  func(f string, a ...any) (int, error) { return m.stdout.WriteString(sprintf(f, a...)) },
		"fmt.Println": func(a ...any) (int, error) { return fmt.Fprintln(m.stdout, a...) },
		"fmt.Sprint":  sprint,
		"fmt.Sprintf": sprintf,

		"log.Fatal":   func(a ...any) { m.exit(sprint(a...)) },
		"log.Fatalf":  func(f string, a ...any) { m.exit(sprintf(f, a...)) },
		"log.Fatalln": func(a ...any) { m.exit(fmt.Sprintln(a...)) },
		"log.Print":   func(a ...any) { logf(sprint(a...)) },
		"log.Printf":  func(f string, a ...any) { logf(sprintf(f, a...)) },
		"log.Println": func(a ...any) { logf(fmt.Sprintln(a...)) },

		"os.Exit":   func(code int) { m.exit(fmt.Sprintf("the cell called os.Exit(%d)", code)) },
		"os.Stderr": &m.stderr,
		"os.Stdout": &m.stdout,
	}
}

func (m *Machine) exit(message string) {
	panic(&Failure{Value: runtimeError(strings.TrimSuffix(message, "\n")), fatal: true})
}

// Print is the built-in print or println.
func (m *Machine) Print(line bool, args ...any) {
	if line {
		fmt.Fprintln(m.stderr, args...)
		return
	}
	for _, a := range args {
		fmt.Fprint(m.stderr, a)
	}
}

// sprint keeps fmt.Sprint from putting spaces around boxed text.
func sprint(args ...any) string {
	args = slices.Clone(args)
	for i, a := range args {
		if box, ok := unpack(a); ok && box.typ.Stored.Kind() == reflect.String {
			args[i] = fmt.Sprint(box)
		}
	}
	return fmt.Sprint(args...)
}

func sprintf(format string, args ...any) string {
	format, args = nameTypes(format, args)
	return fmt.Sprintf(format, args...)
}

func errorf(format string, args ...any) error {
	format, args = nameTypes(format, args)
	return fmt.Errorf(format, args...)
}

var verbs = regexp.MustCompile(`%[-+# 0-9.*]*.`)

// nameTypes answers the verb %T, about which fmt does not ask a box.
func nameTypes(format string, args []any) (string, []any) {
	if !strings.Contains(format, "T") || strings.Contains(format, "%[") {
		return format, args
	}
	args, next := slices.Clone(args), 0
	return verbs.ReplaceAllStringFunc(format, func(verb string) string {
		if strings.HasSuffix(verb, "%") {
			return verb
		}
		next += 1 + strings.Count(verb, "*")
		if flags, ok := strings.CutSuffix(verb, "T"); ok && next <= len(args) {
			args[next-1] = typeName(args[next-1])
			return flags + "s"
		}
		return verb
	}), args
}
