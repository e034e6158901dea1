package gocell

import (
	"bytes"
	"errors"
	"fmt"
	"maps"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/stdlib/symbols"
)

// These stand for the compiled API.
type (
	Params map[string]float64
	Model  struct {
		Name   string
		params Params
	}
)

func (m Model) With(p Params) Model {
	m.params = maps.Collect(maps.All(m.params))
	maps.Copy(m.params, p)
	return m
}

func (m Model) Param(name string) float64 {
	if _, ok := m.params[name]; !ok {
		panic(errors.New("no parameter " + name))
	}
	return m.params[name]
}

func (m Model) Solve() Model {
	panic(doc.Problem{Pos: doc.Pos{File: m.Name, Line: 7, Col: 2}, Message: "no stable solution"})
}

func (m Model) Scan(f func(Model) float64) float64 { return f(m) }

func apiMembers() map[string]any {
	return map[string]any{
		"Params": reflect.TypeFor[Params](),
		"Model":  reflect.TypeFor[Model](),
		"Open":   func(name string) Model { return Model{Name: name} },
		"Types":  func(items ...any) string { return fmt.Sprintf(strings.Repeat("%T ", len(items)), items...) },
	}
}

func apiSession(o Options) *Session {
	return newSession(o, append(symbols.All(), symbols.Package{Path: "api", Name: "api", Preloaded: true, Members: apiMembers}))
}

func source(text string) Source {
	return Source{Text: text, Pos: doc.Pos{File: "nb.md", Line: 1, Col: 1}}
}

// transcript runs the cells between lines "---" and returns all that the user would see.
func transcript(cells string) string {
	var out bytes.Buffer
	s := apiSession(Options{Stdout: &out, Stderr: &out, Warn: func(p doc.Problem) { fmt.Fprintln(&out, "warning:", p) }})
	line := 1
	for text := range strings.SplitSeq(cells, "---\n") {
		cell := source(text)
		cell.Pos.Line = line
		line += strings.Count(text, "\n") + 1
		if value, err := s.Run(cell); err != nil {
			fmt.Fprintln(&out, err)
		} else if value != nil {
			fmt.Fprintln(&out, "=", value)
		}
	}
	return out.String()
}

// Each file in testdata/sessions holds cells, a line "===", and what they show.
func TestTranscripts(t *testing.T) {
	for _, c := range cases(t, "testdata/sessions/*.txt") {
		t.Run(c.Name, func(t *testing.T) {
			cells, want, _ := strings.Cut(string(c.Data), "===\n")
			if got := transcript(cells); got != want {
				t.Errorf("got\n%swant\n%s", got, want)
			}
		})
	}
}

func TestValuesKeepTheirCompiledTypes(t *testing.T) {
	s := apiSession(Options{})
	for text, want := range map[string]any{
		`api.Open("nk")`: Model{Name: "nk"}, `api.Params{"a": 3}`: Params{"a": 3}, "1 + 2": 3, "0.5": 0.5,
		"[]float64{1}": []float64{1}, "nil": nil, `strconv.Atoi("4")`: 4, "1 < 2": true,
	} {
		if got, err := s.Eval(source(text)); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s = %#v, %v; want %#v", text, got, err, want)
		}
	}
}

func TestSyntaxIsCheckedWithoutRunning(t *testing.T) {
	cell := Source{Text: "x := unknown\ny := (1", Pos: doc.Pos{File: "nb.md", Line: 10, Col: 3}, Indent: 2}
	if got, want := CheckSyntax(cell).Error(), "nb.md:11:8: this ( is never closed"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	if CheckExprSyntax(source("x := 1")) == nil || CheckExprSyntax(source("f(x) + 1")) != nil {
		t.Error("inline code must be an expression, and may be any")
	}
}

func TestPanicInGoroutineIsReported(t *testing.T) {
	for text, want := range map[string]string{
		"done := make(chan bool)\ngo func() { panic(\"lost\") }()\n<-done":              "nb.md:2:13: panic: lost",
		"import \"sync\"\nvar wg sync.WaitGroup\nwg.Go(func() { panic(1) })\nwg.Wait()": "nb.md:3:16: panic: 1",
	} {
		crashes := make(chan doc.Problem, 1)
		s := apiSession(Options{Crash: func(p doc.Problem) { crashes <- p }})
		if _, err := s.Run(source(text)); err == nil || err.Error() != want {
			t.Fatalf("the cell returned %v, want %s", err, want)
		}
		if got := (<-crashes).Error(); got != want {
			t.Errorf("Crash got %s, want %s", got, want)
		}
	}
}

func TestPanicInACellIsNoCrash(t *testing.T) {
	s := apiSession(Options{Crash: func(p doc.Problem) { t.Errorf("Crash got %v", p) }})
	if _, err := s.Run(source("panic(1)")); err == nil {
		t.Error("the cell did not fail")
	}
}

func TestPosFollowsTheRunningCell(t *testing.T) {
	s := apiSession(Options{})
	value, _ := s.Run(source("gate := make(chan bool)\ngate"))
	gate := value.(chan bool)
	defer close(gate)
	go func() { _, _ = s.Run(source("func wait() {\n  <-gate\n}\nwait()")) }()
	for start := time.Now(); s.Pos().String() != "nb.md:2:3"; time.Sleep(time.Millisecond) {
		if time.Since(start) > 5*time.Second {
			t.Fatalf("stuck at %s", s.Pos())
		}
	}
}

func TestEveryPackageLoads(t *testing.T) {
	s := apiSession(Options{})
	for _, p := range symbols.All() {
		if _, err := s.Run(source(fmt.Sprintf("import %q", p.Path))); err != nil {
			t.Error(err)
		}
	}
}

func benchmarkRun(b *testing.B, s *Session, text string) {
	if _, err := s.Run(source(text)); err != nil {
		b.Fatal(err)
	}
}

func BenchmarkStartUp(b *testing.B) {
	for b.Loop() {
		s, _ := New(Options{})
		benchmarkRun(b, s, "fmt.Println(math.Sqrt(2))")
	}
}

func BenchmarkLoopStep(b *testing.B) {
	for _, step := range []struct{ name, body string }{
		{"arithmetic", "x = 0.9*x + 1"}, {"index", "x += list[i%2]"}, {"compiled call", "x = math.Sqrt(x)"}, {"cell call", "x = half(x)"},
	} {
		b.Run(step.name, func(b *testing.B) {
			const cell = "func half(x float64) float64 { return x / 2 }\nx, list := 1.0, []float64{1, 2}\nfor i := range %d { %s }"
			benchmarkRun(b, apiSession(Options{}), fmt.Sprintf(cell, b.N, step.body))
		})
	}
}
