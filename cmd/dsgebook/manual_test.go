package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/dsgebook/dsgebook/interp"
	"github.com/dsgebook/dsgebook/render/doc"
)

// The examples of a page run in a copy of this folder, after the cells in its file of the page's name.
const manualContext = "testdata/manual"

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func manualPages() []string {
	return append(must(filepath.Glob("../../docs/*.md")), "../../README.md")
}

// An example is a block of a page. The line before it may be <!-- not run: REASON -->.
type example struct {
	lang, text string
	line       int // of its text
	notRun     bool
}

var (
	notRunMark = regexp.MustCompile(`<!-- not run: \S.* -->\s*$`)
	fenceStart = regexp.MustCompile("(?m)^ *(`{3,}) *\\{?(\\w*).*\n")
	indented   = regexp.MustCompile(`(?m)(^\t.*\n)+`)
)

// split returns a page's fenced blocks, and its prose with empty lines in their place.
func split(page string) (blocks []example, prose string) {
	for {
		at := fenceStart.FindStringSubmatchIndex(page)
		if at == nil {
			return blocks, prose + page
		}
		prose += page[:at[0]]
		text, rest, _ := strings.Cut(page[at[1]:], page[at[2]:at[3]])
		blocks = append(blocks, example{page[at[4]:at[5]], text, strings.Count(prose, "\n") + 2, notRunMark.MatchString(page[:at[0]])})
		prose, page = prose+strings.Repeat("\n", strings.Count(text, "\n")+1), rest
	}
}

// commentExamples returns the examples of doc comments, which the reference indents. Each has names of its own.
func commentExamples(prose string) (examples []example) {
	for _, at := range indented.FindAllStringIndex(prose, -1) {
		examples = append(examples, example{"go", prose[at[0]:at[1]], strings.Count(prose[:at[0]], "\n") + 1, true})
	}
	return examples
}

// A trial is a notebook made of examples. It knows the page's line for each of its own, or else 0.
type trial struct {
	text  string
	lines []int
}

func (n *trial) add(text string, line int) {
	for l := range strings.Lines(text) {
		n.text, n.lines = n.text+l, append(n.lines, line)
		line += min(line, 1)
	}
}

// typeChecked is how a cell fails that is not to run. It gets that far only if its types are right.
const typeChecked = "the types are right"

func (n *trial) addCell(e example) {
	if n.add("\n```go\n", 0); e.notRun {
		n.add(fmt.Sprintf("//| error: true\npanic(%q)\n", typeChecked), 0)
	}
	n.add(e.text, e.line)
	n.add("```\n", 0)
}

var frontMatter = regexp.MustCompile(`(?s)\A---\n.*?\n---\n`)

// trialsOf makes one notebook of a page's cells, and one of each example that is a notebook itself.
func trialsOf(page, context string) []trial {
	blocks, prose := split(page)
	var cells trial
	var whole []trial
	cells.add(context, 0)
	for _, e := range append(blocks, commentExamples(prose)...) {
		switch {
		case e.lang == "go":
			cells.addCell(e)
		case e.lang == "markdown" && e.notRun:
			inner, _ := split(e.text)
			for _, cell := range inner {
				if cell.lang == "go" {
					cells.addCell(example{"go", cell.text, e.line + cell.line - 1, true})
				}
			}
		case e.lang == "markdown":
			var n trial
			front := frontMatter.FindString(e.text)
			n.add(front, e.line)
			n.add(context+"\n", 0)
			n.add(e.text[len(front):], e.line+strings.Count(front, "\n"))
			whole = append(whole, n)
		}
	}
	return append(whole, cells)
}

var trialPlace = regexp.MustCompile(`[^\s]*example\.md:(\d+)`)

// placed turns the notebook's lines in a message into the page's.
func (n trial) placed(page, message string) string {
	return trialPlace.ReplaceAllStringFunc(message, func(place string) string {
		var line int
		_, _ = fmt.Sscan(trialPlace.FindStringSubmatch(place)[1], &line)
		if line > len(n.lines) || n.lines[line-1] == 0 {
			return "the context of " + page
		}
		return fmt.Sprint(page, ":", n.lines[line-1])
	})
}

// run returns the notebook's errors and warnings.
func (n trial) run(t *testing.T) (failures error) {
	source := interp.Source{Dir: t.TempDir(), Name: "example.md", Text: []byte(n.text)}
	if err := errors.Join(os.CopyFS(source.Dir, os.DirFS(manualContext)), writeWorkbook(source.Dir)); err != nil {
		return err
	}
	options := interp.Options{Warn: func(p doc.Problem) { failures = errors.Join(failures, p) }}
	document, err := interp.Run(t.Context(), source, options)
	if err != nil {
		return err
	}
	for _, outputs := range document.Outputs {
		for _, o := range outputs {
			if o.Error != "" && !strings.Contains(o.Error, typeChecked) {
				failures = errors.Join(failures, errors.New(o.Error))
			}
		}
	}
	_, err = interp.HTML(source, document, options)
	return errors.Join(failures, err)
}

func writeWorkbook(dir string) error {
	book := excelize.NewFile()
	for i, row := range [][]any{{"date", "gdp"}, {"2024Q1", 100.0}, {"2024Q2", 100.4}} {
		if err := book.SetSheetRow("Sheet1", fmt.Sprint("A", i+1), &row); err != nil {
			return err
		}
	}
	return book.SaveAs(filepath.Join(dir, "gdp.xlsx"))
}

func TestTheManualsExamplesRun(t *testing.T) {
	t.Setenv("XDG_CACHE_HOME", t.TempDir())
	for _, page := range manualPages() {
		context, _ := os.ReadFile(filepath.Join(manualContext, filepath.Base(page))) // a page may need none
		for _, n := range trialsOf(string(must(os.ReadFile(page))), string(context)) {
			if n.text == string(context) {
				continue
			}
			t.Run(filepath.Base(page), func(t *testing.T) {
				t.Parallel()
				if err := n.run(t); err != nil {
					t.Error(n.placed(page, err.Error()))
				}
			})
		}
	}
}

func TestAWrongExampleIsFound(t *testing.T) {
	t.Setenv("XDG_CACHE_HOME", t.TempDir())
	for page, want := range map[string]string{
		"Text\n\n```go\nx := 1\n```\n\n```go\nx++\ndsge.Open(\"absent\")\n```\n":    "page:9:",
		"<!-- not run: it downloads -->\n```go\ndata.FRED(\"A\").Grwth()\n```\n":    "page:3:",
		"````markdown\n---\ntitle: A\n---\n\n```go\n1\n```\nSee @fig-gone.\n````\n": "page:9:",
	} {
		n := trialsOf(page, "Context\n")[0]
		if err := n.run(t); err == nil || !strings.HasPrefix(n.placed("page", err.Error()), want) {
			t.Errorf("want a failure at %s, got %s", want, n.placed("page", fmt.Sprint(err)))
		}
	}
}
