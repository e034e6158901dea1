package mathml

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"testing"
)

// sketch abbreviates MathML: text as it is, tag[attributes](children) for an element, and
// ‹width› for a space. It leaves out zero spaces and what only adjusts the glyphs.
func sketch(t testing.TB, mathml string) string {
	t.Helper()
	var root tree
	if err := xml.Unmarshal([]byte(mathml), &root); err != nil {
		t.Fatalf("%v in %s", err, mathml)
	}
	return strings.Join(root.parts(), " ")
}

type tree struct {
	XMLName  xml.Name
	Attrs    []xml.Attr `xml:",any,attr"`
	Text     string     `xml:",chardata"`
	Children []tree     `xml:",any"`
}

func (n tree) parts() []string {
	var attrs, inside, before, after []string
	for _, a := range n.Attrs {
		switch name := a.Name.Local; {
		case a.Value == "tex-lean":
			return nil
		case a.Value == "0" && strings.HasSuffix(name, "space"), a.Value == "tex-accent", a.Value == "tex-prime":
		case name == "symmetric", name == "accent", a.Value == "false" && name == "stretchy":
		case name == "lspace", name == "width" && n.XMLName.Local == "mspace":
			before = []string{"‹" + strings.TrimSuffix(a.Value, "em") + "›"}
		case name == "rspace":
			after = []string{"‹" + strings.TrimSuffix(a.Value, "em") + "›"}
		default:
			attrs = append(attrs, name+"="+a.Value)
		}
	}
	for _, child := range n.Children {
		inside = append(inside, child.parts()...)
	}
	head := n.XMLName.Local
	if n.Text != "" {
		head = strings.ReplaceAll(n.Text, noBreakSpace, "␣")
	}
	switch {
	case head == "math" && len(n.Children) > 0, head == "mrow" && len(inside) == 1 && attrs == nil:
		return inside
	case head == "mspace" && before != nil:
		return before
	case attrs != nil:
		head += "[" + strings.Join(attrs, " ") + "]"
	}
	if n.Text == "" {
		head = strings.TrimPrefix(head, "mrow") + "(" + strings.Join(inside, " ") + ")"
	}
	return slices.Concat(before, []string{head}, after)
}

// examples reads blocks of a formula, its sketch in display style, and its warnings.
func examples(t testing.TB) [][]string {
	t.Helper()
	text, err := os.ReadFile("testdata/examples.txt")
	if err != nil {
		t.Fatal(err)
	}
	var blocks [][]string
	for block := range strings.SplitSeq(strings.TrimSpace(string(text)), "\n\n") {
		if !strings.HasPrefix(block, "# ") {
			blocks = append(blocks, strings.Split(block, "\n"))
		}
	}
	return blocks
}

func TestExamples(t *testing.T) {
	for _, want := range examples(t) {
		mathml, warnings := Convert(want[0], true)
		got := []string{want[0], sketch(t, mathml)}
		for _, w := range warnings {
			got = append(got, fmt.Sprintf("%d: %s", w.Offset, w.Message))
		}
		if !slices.Equal(got, want) {
			t.Errorf("got\n%s\nwant\n%s", strings.Join(got, "\n"), strings.Join(want[1:], "\n"))
		}
	}
}

func TestMarkup(t *testing.T) {
	const start = `<math xmlns="http://www.w3.org/1998/Math/MathML"`
	for _, c := range []struct {
		tex     string
		display bool
		want    string
	}{
		{`x`, true, ` display="block"><mi>x</mi>`},
		{`(12.5)`, false, `><mrow><mo stretchy="false">(</mo><mn>12.5</mn><mo stretchy="false">)</mo></mrow>`},
		{`{<}`, false, `><mo lspace="0" rspace="0">&lt;</mo>`},
		{`\text{<b a="&">}`, false, "><mtext>&lt;b\u00a0a=&#34;&amp;&#34;&gt;</mtext>"},
		{`P^2`, false, `><msup><mi>P</mi><mrow><mspace width="0.2em" class="tex-lean"></mspace><mn>2</mn></mrow></msup>`},
		{"x % comment\n", false, `><mi>x</mi>`},
	} {
		if got, _ := Convert(c.tex, c.display); got != start+c.want+"</math>" {
			t.Errorf("%s gives %s", c.tex, got)
		}
	}
}

func TestInlineLimits(t *testing.T) {
	for tex, want := range map[string]string{
		`\sum_i`:              `msub(∑ i)`,
		`\max_i`:              `msub(max i)`,
		`\sum\limits_i`:       `munder(∑[movablelimits=false] i)`,
		`\displaystyle\sum_i`: `mstyle[displaystyle=true scriptlevel=0](munder(∑ i))`,
	} {
		if got, _ := Convert(tex, false); sketch(t, got) != want {
			t.Errorf("%s gives %s, want %s", tex, sketch(t, got), want)
		}
	}
}

func TestConverterRemembersMacros(t *testing.T) {
	var c Converter
	c.Convert(`\newcommand{\E}{\mathbb{E}} \def\bad{x \nosuchcommand}`, false)
	if got, warnings := c.Convert(`\E_t`, false); sketch(t, got) != "msub(𝔼 t)" || warnings != nil {
		t.Errorf("got %s, %v", got, warnings)
	}
	if _, warnings := c.Convert(`a \bad`, false); len(warnings) != 1 || warnings[0].Offset != 2 {
		t.Errorf("a mistake in a macro belongs at the call, got %v", warnings)
	}
	if _, warnings := Convert(`\E`, false); warnings == nil {
		t.Error("a macro reached another converter")
	}
}

func TestLimits(t *testing.T) {
	const deep, far = "levels deep", "expands too far"
	repeat := func(s string) string { return strings.Repeat(s, 3000) }
	for tex, want := range map[string]string{
		repeat("{") + repeat("}"): deep,
		repeat(`\hat`) + " x":     deep,
		repeat(`\left(`):          deep,
		repeat(`a\over `):         deep,
		repeat(`\displaystyle`):   deep,
		repeat(`\begin{matrix}`):  deep,
		`\def\a{\text{\a}}\a`:     deep,
		`\def\a{\a}\a`:            far,
		`\def\a{x\a\a}\text{\a}`:  far,
		`\def\a#1{\a{#1#1}}\a x`:  far,
		"a\x00\xff":               "unprintable",
	} {
		mathml, warnings := Convert(tex, true)
		checkWellFormed(t, mathml)
		if !slices.ContainsFunc(warnings, func(w Warning) bool { return strings.Contains(w.Message, want) }) {
			t.Errorf("%.30q: no warning with %q in %v", tex, want, warnings)
		}
	}
}

// arities holds the elements that may appear, with the number of their children if it is fixed.
var arities = map[string]int{
	"mi": 0, "mn": 0, "mo": 0, "mtext": 0, "mspace": 0,
	"mfrac": 2, "mroot": 2, "msub": 2, "msup": 2, "munder": 2, "mover": 2, "msubsup": 3, "munderover": 3,
	"mrow": -1, "msqrt": -1, "mstyle": -1, "merror": -1, "mpadded": -1, "mphantom": -1,
	"mtable": -1, "mtr": -1, "mtd": -1,
}

func checkWellFormed(t testing.TB, mathml string) {
	t.Helper()
	var root tree
	decoder := xml.NewDecoder(strings.NewReader(mathml))
	if err := decoder.Decode(&root); err != nil || root.XMLName.Local != "math" {
		t.Fatalf("%v in %s", err, mathml)
	}
	if _, err := decoder.Token(); !errors.Is(err, io.EOF) {
		t.Fatalf("more than one element: %s", mathml)
	}
	for todo := root.Children; len(todo) > 0; todo = append(todo[1:], todo[0].Children...) {
		n := todo[0]
		if arity, ok := arities[n.XMLName.Local]; !ok || arity >= 0 && arity != len(n.Children) {
			t.Fatalf("<%s> with %d children in %s", n.XMLName.Local, len(n.Children), mathml)
		}
	}
}

func FuzzConvert(f *testing.F) {
	for _, example := range examples(f) {
		f.Add(example[0], true)
	}
	f.Fuzz(func(t *testing.T, tex string, display bool) {
		mathml, warnings := Convert(tex, display)
		checkWellFormed(t, mathml)
		for _, w := range warnings {
			if w.Offset < 0 || w.Offset >= len(tex) {
				t.Errorf("warning %v lies outside the formula", w)
			}
		}
		if strings.Contains(mathml, "<merror>") && warnings == nil {
			t.Error("an error is shown without a warning")
		}
	})
}

// TestEveryCommand puts each command where it has too little to work on.
func TestEveryCommand(t *testing.T) {
	for name := range commands {
		for _, context := range []string{`%s`, `x^%s`, `%s{}{}_a`, `\text{%s}`, `\left(%s\right)`, `a&%s\\b`} {
			mathml, _ := Convert(fmt.Sprintf(context, name), true)
			checkWellFormed(t, mathml)
		}
	}
}
