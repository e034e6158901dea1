package markup

import (
	"regexp"
	"slices"
	"strings"

	"github.com/dsgebook/dsgebook/render/doc"
)

// A Cell is a fence that runs.
type Cell struct {
	Index int    // in Notebook.Cells
	Lang  string // "go" or "dynare"
	Code  Code   // without the option lines
	Pos   doc.Pos
	Label string
	Execute
	Target      *Target // set if the label numbers the cell's figures or tables
	Figures     Captions
	Tables      Captions
	FigAlt      [][]Node // a phrase for each figure; the last serves the rest
	CodeSummary []Node
}

// Execute holds the options that the front matter may set for all cells.
type Execute struct {
	Eval                bool // run the code
	Echo                bool // show the code
	Output              bool // show the results
	Warning             bool // show warnings among them
	Include             bool // show anything at all
	Error               bool // show a failure and go on
	CodeFold            Fold
	FigWidth, FigHeight float64 // inches; 0 leaves the figure's own
}

// Captions are the phrases over a cell's figures, or over its tables.
type Captions struct {
	Main []Node
	Sub  [][]Node // one for each, if there are several
}

// A Fold says how code is first shown.
type Fold int

// The values of code-fold.
const (
	Folded   Fold = iota // true
	Unfolded             // show
	NoFold               // false
)

func (r *reader) cell(lang string, start excerpt, lines []excerpt) *Cell {
	if r.aside != "" {
		r.errorf(start.pos(), "a cell cannot stand in %s", r.aside)
	}
	options, code := r.cutOptions(lines)
	c := &Cell{Index: len(r.nb.Cells), Lang: lang, Code: codeOf(code, start), Pos: start.pos(), Execute: r.nb.Front.Execute}
	r.nb.Cells = append(r.nb.Cells, c)
	r.nb.Steps = append(r.nb.Steps, Step{Cell: c})
	r.readOptions(c, start.join(options))
	return c
}

var (
	optionPrefix = regexp.MustCompile(`^\s*(?://|#|%) ?\|\x{a0}? ?`) // gofmt puts a space before the bar
	optionLine   = regexp.MustCompile(`^\s*(?:(?://|#|%)\||(?://|#|%) \| ?[\w-]+:)`)
)

// cutOptions returns the leading option lines without their comment marks, and the rest.
func (r *reader) cutOptions(lines []excerpt) (options, code []excerpt) {
	code = lines
	for len(code) > 0 && (code[0].blank() || optionLine.MatchString(code[0].text) || continuesOption(options, code[0])) {
		option := code[0].from(len(optionPrefix.FindString(code[0].text)))
		option.text = strings.Replace(option.text, ":\u00a0", ":  ", 1) // a Mac types it by accident; YAML takes it for a letter
		options, code = append(options, option), code[1:]
	}
	if i := slices.IndexFunc(code, func(l excerpt) bool { return optionLine.MatchString(l.text) }); i >= 0 {
		r.warnf(code[i].trim().pos(), "this option is ignored; options go before the cell's code")
	}
	return options, code
}

func continuesOption(options []excerpt, line excerpt) bool {
	return optionPrefix.MatchString(line.text) && slices.ContainsFunc(options, func(o excerpt) bool { return !o.blank() })
}

func (r *reader) readOptions(c *Cell, src excerpt) {
	label := src.upTo(0)
	var texts []*func() // read once it is known whether the cell shows them; a later value replaces one
	later := func(read func(value)) func(value) {
		text := new(func())
		return func(v value) {
			if *text == nil {
				texts = append(texts, text)
			}
			*text = func() { read(v) }
		}
	}
	phrase := func(to *[]Node) func(value) { return later(func(v value) { *to = v.phrase() }) }
	phrases := func(to *[][]Node) func(value) { return later(func(v value) { *to = v.phrases() }) }
	keys := executeKeys(&c.Execute)
	keys["label"] = func(v value) { label = v.text() }
	keys["fig-cap"], keys["fig-subcap"] = phrase(&c.Figures.Main), phrases(&c.Figures.Sub)
	keys["tbl-cap"], keys["tbl-subcap"] = phrase(&c.Tables.Main), phrases(&c.Tables.Sub)
	keys["fig-alt"], keys["code-summary"] = phrases(&c.FigAlt), phrase(&c.CodeSummary)
	translate := r.translated(keys, "fig-cap", "fig-subcap", "tbl-cap", "tbl-subcap", "fig-alt", "code-summary")
	r.yaml(src, "a cell's options").read(keys, func(key value, hint string) {
		r.errorf(key.pos(), "unknown cell option %s%s", key.Value, hint)
	})
	translate()
	r.labelCell(c, label)
	if c.Eval && c.Include {
		for _, read := range texts {
			(*read)()
		}
	}
}

func executeKeys(x *Execute) keys {
	return keys{
		"eval":       func(v value) { x.Eval = v.boolean() },
		"echo":       func(v value) { x.Echo = v.boolean() },
		"output":     func(v value) { x.Output = v.boolean() },
		"warning":    func(v value) { x.Warning = v.boolean() },
		"include":    func(v value) { x.Include = v.boolean() },
		"error":      func(v value) { x.Error = v.boolean() },
		"code-fold":  func(v value) { x.CodeFold = v.fold() },
		"fig-width":  func(v value) { x.FigWidth = v.inches() },
		"fig-height": func(v value) { x.FigHeight = v.inches() },
	}
}

func (r *reader) labelCell(c *Cell, label excerpt) {
	c.Label = label.text
	switch kind := kindOf(c.Label); {
	case c.Label == "":
	case (kind == FigureKind || kind == TableKind) && c.Eval && c.Include && c.Output:
		c.Target = r.target(kind, label)
	default:
		r.define(label, nil)
	}
}
