package html

import (
	"flag"
	"os"
	"regexp"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/render/markup"
	"golang.org/x/tools/txtar"
)

var (
	update = flag.Bool("update", false, "rewrite the expected outputs in testdata")
	keep   = flag.String("sample", "", "write the sample report to this `file`")
)

var options = Options{ReadFile: fstest.MapFS{"a dot.svg": {Data: []byte("<svg/>")}, "notes.txt": {Data: []byte("text")}}.ReadFile}

// document stands in for a run in which each inline value is the text of its expression.
func document(src []byte) *doc.Document {
	d := &doc.Document{File: "n.md", Source: src}
	if nb, err := markup.Parse(d.File, src); err == nil {
		for _, v := range nb.Inlines {
			d.Values = append(d.Values, v.Code.Text)
		}
	}
	return d
}

var (
	frame       = regexp.MustCompile(`(?s)^.*<body>\n|</?main>\n|</body>.*`)
	mathElement = regexp.MustCompile(`(?s)<math.*?</math>`)
	pngData     = regexp.MustCompile(` width="\d+" height="\d+" src="data:image/png[^"]*"`)
)

// outline returns the page without what other packages make, and then the problems.
func outline(d *doc.Document) string {
	page, warnings, err := Render(d, options)
	if err != nil {
		return err.Error() + "\n"
	}
	s := pngData.ReplaceAllString(frame.ReplaceAllString(string(page), ""), "")
	s = mathElement.ReplaceAllStringFunc(s, func(m string) string { return "⟦" + strings.Map(dropInvisible, visibleText(m)) + "⟧" })
	for _, w := range warnings {
		s += "warning at " + w.Pos.String() + "\n"
	}
	return s
}

var notVisible = regexp.MustCompile(`(?s)<annotation.*?</annotation>|<[^>]*>`)

func visibleText(html string) string { return notVisible.ReplaceAllString(html, "") }

func dropInvisible(c rune) rune {
	if c >= '\u2061' && c <= '\u2064' {
		return -1
	}
	return c
}

func pairs(t testing.TB) *txtar.Archive {
	archive, err := txtar.ParseFile("testdata/markup.txtar")
	if err != nil {
		t.Fatal(err)
	}
	return archive
}

func write(t *testing.T, name string, data []byte) {
	if err := os.WriteFile(name, data, 0o644); err != nil {
		t.Fatal(err)
	}
}

func TestPairs(t *testing.T) {
	archive := pairs(t)
	for i := 0; i < len(archive.Files); i += 2 {
		in, want := archive.Files[i], &archive.Files[i+1]
		if got := outline(document(in.Data)); *update {
			want.Data = []byte(got)
		} else if got != string(want.Data) {
			t.Errorf("%s: got\n%swant\n%s", in.Name, got, want.Data)
		}
	}
	if *update {
		write(t, "testdata/markup.txtar", txtar.Format(archive))
	}
}

func render(t *testing.T, d *doc.Document) string {
	t.Helper()
	page, warnings, err := Render(d, options)
	if err != nil || len(warnings) > 0 {
		t.Fatal(err, warnings)
	}
	return string(page)
}

func contains(t *testing.T, page string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(page, part) {
			t.Errorf("the page lacks %s", part)
		}
	}
}

func TestSample(t *testing.T) {
	d := sample(t)
	page := render(t, d)
	if *keep != "" {
		write(t, *keep, []byte(page))
	}
	if d.File = "/elsewhere/n.md"; render(t, d) != page {
		t.Error("two renderings differ")
	}
	for _, m := range regexp.MustCompile(`href="#([^"]*)"`).FindAllStringSubmatch(page, -1) {
		if n := strings.Count(page, ` id="`+m[1]+`"`); n != 1 {
			t.Errorf("the link to %s has %d targets", m[1], n)
		}
	}
	if m := regexp.MustCompile(`<script|@import|(?:src="|url\(["']?)(?:[^d"']|d[^a])`).FindString(page); m != "" {
		t.Errorf("the page is not self-contained: %s", m)
	}
	contains(t, outline(d), "31 March 2024", "<code>horizon=20</code>", "by 38 percent",
		"<b>Figure\u00a01</b> Responses to a policy shock of 25 basis points"+`<span class="part">(a) Home</span>`,
		`<figcaption><span class="part">(b) Foreign</span>`, "<b>Table\u00a02</b> Moments", `<th colspan="2"><span>Baseline</span></th>`,
		`−2<span data-tails=".000">.125</span>`, `[700]</span><span class="name">Wage setting`, "solved: 8 roots", "unit root", "many stable solutions")
}

func TestScorecard(t *testing.T) {
	d := document(nil)
	d.Checks = sampleChecks
	page := render(t, d)
	contains(t, page, `1 of 2 hold, <strong class="miss">1 missed</strong>`, "<dd>1 of 1 met<", "no evidence",
		`1 of 2 as expected, <strong class="surprise">1 in agreement after all</strong>`, ">.123<")
	var verdicts []string
	for _, m := range regexp.MustCompile(`"true">.</span>(\w+)`).FindAllStringSubmatch(page, -1) {
		verdicts = append(verdicts, m[1])
	}
	if got, want := strings.Join(verdicts, " "), "holds miss met differs agrees"; got != want {
		t.Errorf("the verdicts are %s, want %s", got, want)
	}
}

func TestLanguageOverride(t *testing.T) {
	d := sample(t)
	d.Lang, d.Outputs[1] = "de", d.Outputs[1][:2]
	contains(t, outline(d), "31. März 2024", "Zusammenfassung", "Abbildung\u00a01", "„staggered“", ">,125<", "1 verfehlt")
}

func TestValuesStayText(t *testing.T) {
	const s = `"><evil>`
	e := []doc.Entry{doc.Text(s), {Text: s, Code: true}, {TeX: `\text{` + s + `}`, Text: s}}
	d := document([]byte("---\ntitle: '`{go} a`'\nauthor: {name: '" + s + "', email: '" + s + "', affiliation: '" + s + "'}\n---\n" +
		"# `{go} a` $`{go} a`$\n![`{go} a`](<a dot.svg>)\n```go\n//| label: '" + s + "'\n```\n"))
	d.Lang, d.Params, d.Values = s, []doc.Param{{Name: s, Value: s}}, []string{s, s, s, s}
	d.Outputs = [][]doc.Output{{{Text: s}, {Warning: s}, {Error: s}, {Figure: sampleFigure(s)},
		{Equations: []doc.Equation{{Name: s, TeX: []string{"x"}}}},
		{Table: &doc.Table{Caption: s, Groups: []doc.Group{{Title: s, Span: 3}}, Header: e, Rows: [][]doc.Entry{e}, Notes: []string{s}}}}}
	d.Outputs[0][3].Figure.Alt = s
	d.Checks = []doc.Check{{Claim: s, Paper: e[0], Computed: e[1], Role: s, Group: s, Note: s}}
	if before, _, found := strings.Cut(render(t, d), "<evil"); found {
		t.Errorf("markup came alive after %s", before[len(before)-80:])
	}
}

func TestCellOptions(t *testing.T) {
	outputs := []doc.Output{{Text: "printed"}, {Warning: "warned"}, {Error: "failed"}}
	for option, want := range map[string]string{
		"label: fig-a":   "source printed warned failed Figure",
		"echo: false":    "printed warned failed",
		"warning: false": "source printed failed",
		"output: false":  "source",
		"include: false": "",
	} {
		d := document([]byte("```go\n//| " + option + "\nsource\n```"))
		d.Outputs = [][]doc.Output{outputs}
		shown := regexp.MustCompile(`source|printed|warned|failed|Figure`).FindAllString(visibleText(outline(d)), -1)
		if got := strings.Join(shown, " "); got != want {
			t.Errorf("%s shows %q, want %q", option, got, want)
		}
	}
}

func TestFigureOptions(t *testing.T) {
	d := document([]byte("```go\n//| fig-width: 4\n//| fig-height: 3\n//| fig-cap: Both\n//| fig-subcap: [One, Two]\n//| fig-alt: Lines\n```"))
	d.Outputs = [][]doc.Output{{{Figure: sampleFigure("")}, {Figure: sampleFigure("")}}}
	contains(t, render(t, d), `<img alt="Lines" width="384" height="288"`, "Both<span", "(a) One", "(b) Two")
}

func TestLongFormulasStateTheirWidth(t *testing.T) {
	terms := strings.Repeat(`a_t b_t +`, 9) + "c"
	for tex, long := range map[string]bool{
		terms + terms:                         true,
		`\frac{` + terms + `}{` + terms + `}`: false,
		`\begin{aligned}` + terms + `\\` + terms + `\end{aligned}`: false,
	} {
		if got := strings.Contains(outline(document([]byte("$$"+tex+"$$"))), "--em:"); got != long {
			t.Errorf("%s counts as long: %t", tex, got)
		}
	}
}

func TestMathFontOnlyWhenNeeded(t *testing.T) {
	if page := render(t, document([]byte("Costs $5."))); strings.Contains(page, "@font-face") {
		t.Error("a page without formulas embeds their font")
	}
	contains(t, render(t, document([]byte("$x$"))), "@font-face")
}

func TestResultsOfAnotherNotebook(t *testing.T) {
	if _, _, err := Render(&doc.Document{Source: []byte("`{go} x`")}, Options{}); err == nil {
		t.Error("a missing value went unnoticed")
	}
}

func TestTeXWarningInCaption(t *testing.T) {
	d := document([]byte("```go\n//| tbl-cap: >\n//|   Größe\n//|   and $a \\bta$\n```"))
	d.Outputs = [][]doc.Output{{{Table: sampleTable}}}
	contains(t, outline(d), "warning at n.md:4:14\n")
}
