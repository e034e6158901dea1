package interp

import (
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/dsgebook/dsgebook/render/doc"
)

func TestMain(m *testing.M) {
	Worker()
	os.Exit(m.Run())
}

// An editor saves a notebook, and compares each preview with a run from the start.
type editor struct {
	*testing.T
	preview *Preview
	steps   int // that the last preview ran
}

func newEditor(t *testing.T) *editor {
	t.Chdir(t.TempDir())
	e := &editor{T: t}
	e.write("n.md", "")
	var err error
	if e.preview, err = NewPreview("n.md", Settings{}, Options{Running: func(doc.Pos) { e.steps++ }}); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(e.preview.Close)
	return e
}

func (e *editor) write(name, text string) {
	if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
		e.Fatal(err)
	}
}

// save takes cells, and prose that starts with a capital. It returns the number of steps that ran.
func (e *editor) save(blocks ...string) int {
	e.Helper()
	text := ""
	for _, b := range blocks {
		if b[0] < 'A' || b[0] > 'Z' {
			b = "```go\n" + b + "\n```"
		}
		text += b + "\n\n"
	}
	e.write("n.md", text)
	e.steps = 0
	got, failure := e.preview.Render(e.Context())
	s, _ := Find("n.md")
	var want []byte
	d, err := Run(e.Context(), s, Options{})
	if err == nil {
		want, _, err = pageOf(s, d, Options{}, nil)
	}
	if fmt.Sprint(failure) != fmt.Sprint(err) || string(got) != string(want) {
		_, got, _ := strings.Cut(string(got), "<main>")
		_, want, _ := strings.Cut(string(want), "<main>")
		e.Fatalf("the preview of\n%s\ngives %v\n%s\nbut a run from the start %v\n%s", text, failure, got, err, want)
	}
	return e.steps
}

func (e *editor) expect(what string, steps int, blocks ...string) {
	e.Helper()
	if got := e.save(blocks...); got != steps {
		e.Errorf("%s ran %d steps, want %d", what, got, steps)
	}
}

func TestAPreviewRunsOnlyWhatAChangeAffects(t *testing.T) {
	e := newEditor(t)
	e.write("y.csv", "date,y\n2020Q1,1\n2020Q2,3\n")
	read, draw, mean := `y := data.Read("y.csv"); names := []string{"y"}`, `fig.Lines(y.Of(names...))`, "The mean is `{go} y.Mean(\"y\")`."
	e.expect("the first render", 3, read, draw, mean)
	e.expect("new prose", 0, "Now with\n\nan introduction.", read, draw, mean)
	e.expect("a changed figure", 1, read, `fig.Lines(y.Log())`, mean)
	e.expect("a new inline value", 1, read, `fig.Lines(y.Log())`, "It has `{go} y.Len()` values.", mean)
	e.expect("a syntax error", 0, read, `fig.Lines(y.Log()`, mean)
	e.expect("its correction", 1, read, draw, mean)
	e.expect("a changed value", 3, read+"; y = y.Times(2)", draw, mean)
	e.write("y.csv", "date,y\n2020Q1,5\n2020Q2,3\n")
	e.expect("changed data", 3, read+"; y = y.Times(2)", draw, mean)
}

// The cells share names, memory and the scorecard in every way that could make a preview differ.
var tangled = []string{
	"a = a + %d; a", "a := %d; a", "b[0] += %d; b", "c := b; c[1] = %d", "b = append(b, %d)", "b := []int{%d, 7}", "fmt.Println(a, b, m, s, %d)",
	"m[\"k\"] += %d", "bump(); next() + %d", "bump := func() { a += %d }", "get() + %d", "get := func() int { return b[0] * %d }", "fill(b, %d)",
	"sort.Ints(b); %d", "s.x = %d; s", "w.WriteString(\"%d\"); w.String()", "a := \"text %d\"", "p := &a; *p += %d", "late := %d", "late + %d",
	"nb.Group(\"g%d\")", "r := nb.Check(\"c\", %d, 1, 0.5, nb.Test)", "r.Note(\"n%d\"); 0", "for i := range b { b[i] += %d }", "data := %d", "1/3*1.0 + %d",
	"//| error: true\nb[10+%d]", "Then `{go} a` and `{go} len(b) + %d`.", "A line\nand line %d.",
}

const tangledStart = `type pair struct{ x, y int }
func fill(v []int, x int) { v[1] = x }
func counter() func() int { n := 0; return func() int { n++; return n } }
a, b, m, s, next := 1, []int{3, 2}, map[string]int{}, pair{}, counter()
var w strings.Builder
r := nb.Check("first", 1, 1, 0, nb.Test)`

func TestAPreviewAlwaysEqualsARunFromTheStart(t *testing.T) {
	seeds, saved := 4, 0
	if os.Getenv("PREVIEW_SEEDS") != "" {
		_, _ = fmt.Sscan(os.Getenv("PREVIEW_SEEDS"), &seeds)
	}
	for seed := range uint64(seeds) {
		e, rng := newEditor(t), rand.New(rand.NewPCG(seed, 1))
		blocks := []string{tangledStart, "bump := func() { a++ }", "get := func() int { return a }", "fmt.Println(a, b, m, s, get(), next())"}
		for range 16 {
			edited, block, at := slices.Clone(blocks), fmt.Sprintf(tangled[rng.IntN(len(tangled))], rng.IntN(9)), 3+rng.IntN(len(blocks)-3)
			switch choice := rng.IntN(5); {
			case choice < 3 || at == len(blocks)-1:
				edited = slices.Insert(edited, at, block)
			case choice == 3:
				edited[at] = block
			default:
				edited = slices.Delete(edited, at, at+1)
			}
			if e.save(edited...) < len(edited) && e.preview.last != nil {
				saved++
			}
			if e.preview.last != nil {
				blocks = edited
			}
		}
		e.preview.Close()
	}
	if saved < seeds {
		t.Errorf("only %d previews ran less than everything", saved)
	}
}
