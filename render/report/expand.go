package report

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/dsgebook/dsgebook/render/chart"
	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/render/markup"
)

// Printed is a block of text that a cell has printed.
type Printed string

// Equations is a block with a model's equations.
type Equations struct {
	Lines []doc.Equation
	Pos   doc.Pos
}

// An Exhibit is a block with one figure or table. It has at most one of Chart, Image and Grid.
type Exhibit struct {
	Kind       string
	Name       string         // unique, and fit to name a file
	Target     *markup.Target // nil unless it starts a number
	Caption    []markup.Node
	Subcaption []markup.Node // with its letter, if it is one of several
	Notes      []string
	Pos        doc.Pos

	Chart *doc.Figure // whose Alt is set
	Image *markup.Image
	Grid  *Grid
}

// Expand replaces a cell, a table or a figure by simpler blocks, and returns any other as it is.
// Folded code is left out, since paper does not unfold.
func (r *Report) Expand(block markup.Node) []markup.Node {
	switch n := block.(type) {
	case *markup.Cell:
		return r.cell(n)
	case *markup.Table:
		e := r.exhibit(Single(markup.TableKind, n.Target, n.Caption), "", false)
		e.Grid = r.typedGrid(n)
		return []markup.Node{e}
	case *markup.Figure:
		e := r.exhibit(Single(markup.FigureKind, n.Target, n.Caption), "", false)
		e.Image, e.Pos = n.Image, n.Pos
		return []markup.Node{e}
	}
	return []markup.Node{block}
}

// Opening returns the blocks between the abstract and the contents.
func (r *Report) Opening() (blocks []markup.Node) {
	if len(r.Doc.Params) > 0 {
		line := []markup.Node{styled(markup.Emphasis, r.Say("Parameters")+":")}
		space := markup.Text(" ")
		for _, p := range r.Doc.Params {
			line, space = append(line, space, markup.Verbatim(p.Name+"="+p.Value)), ", "
		}
		blocks = append(blocks, &markup.Paragraph{Text: line})
	}
	if r.Simulated() {
		blocks = append(blocks, &markup.Callout{Kind: "warning", Title: Text(r.Say("Simulated data")), Body: paragraph(r.Say(SimulatedBanner))})
	}
	return blocks
}

func paragraph(s string) []markup.Node { return []markup.Node{&markup.Paragraph{Text: Text(s)}} }

// CalloutTitle starts with the callout's kind, which may also be "error".
func (r *Report) CalloutTitle(c *markup.Callout) []markup.Node {
	kind := r.Say(strings.ToUpper(c.Kind[:1]) + c.Kind[1:])
	if len(c.Title) > 0 {
		kind += ": "
	}
	return append(Text(kind), c.Title...)
}

func (r *Report) cell(c *markup.Cell) (blocks []markup.Node) {
	if !c.Include {
		return nil
	}
	if c.Echo && c.Code.Text != "" && c.CodeFold != markup.Folded {
		blocks = append(blocks, &markup.Listing{Lang: c.Lang, Text: c.Code.Text})
	}
	figures, tables := r.SeriesOf(c)
	for _, o := range r.Shown(c) {
		if block := r.output(c, o, figures, tables); block != nil {
			blocks = append(blocks, block)
		}
	}
	for _, s := range []*Series{figures, tables} {
		if r.NeedsBareCaption(c, s) {
			blocks = append(blocks, r.exhibit(s, "", false))
		}
	}
	return blocks
}

func (r *Report) output(c *markup.Cell, o doc.Output, figures, tables *Series) markup.Node {
	switch {
	case o.Figure != nil:
		f := r.Chart(c, *o.Figure, figures.Done)
		e := r.exhibit(figures, f.Caption, f.Simulated)
		e.Chart, e.Notes, e.Pos = &f, f.Notes, c.Pos
		return e
	case o.Table != nil:
		e := r.exhibit(tables, o.Table.Caption, o.Table.Simulated)
		e.Grid, e.Notes = r.dataGrid(o.Table, c.Pos), o.Table.Notes
		return e
	case len(o.Equations) > 0:
		return &Equations{o.Equations, c.Pos}
	case o.Remark != "":
		return paragraph(o.Remark)[0]
	case o.Error != "":
		return &markup.Callout{Kind: "error", Body: []markup.Node{Printed(strings.TrimRight(o.Error, "\n"))}}
	case o.Warning != "" && c.Warning:
		return &markup.Callout{Kind: "warning", Body: paragraph(o.Warning)}
	case strings.TrimSpace(o.Text) != "":
		return Printed(strings.TrimRight(o.Text, "\n"))
	}
	return nil
}

// Chart applies a cell's options to its figure of the given index.
func (r *Report) Chart(c *markup.Cell, f doc.Figure, index int) doc.Figure {
	if f.PNG == nil {
		f.Width, f.Height = cmp.Or(c.FigWidth, f.Width), cmp.Or(c.FigHeight, f.Height)
	}
	f.Alt = chart.Alt(f, string(r.Language))
	if n := len(c.FigAlt); n > 0 {
		f.Alt = r.Plain(c.FigAlt[min(index, n-1)])
	}
	return f
}

func (r *Report) exhibit(s *Series, ownCaption string, simulated bool) *Exhibit {
	e := &Exhibit{Kind: s.Kind, Name: r.exhibitName(s)}
	if s.Done == 0 {
		e.Target = s.Target
	}
	e.Caption, e.Subcaption = s.Captioned(ownCaption)
	s.Done++
	last := &e.Caption
	if e.Subcaption != nil {
		last = &e.Subcaption
	}
	if simulated {
		*last = slices.Concat(*last, Text(" ("+r.Say("simulated data")+")"))
	}
	return e
}

func (r *Report) exhibitName(s *Series) string {
	switch {
	case s.Target == nil:
		return r.freeName("unnumbered-" + s.Kind)
	case s.Total > 1:
		return r.freeName(s.Target.Label + "-" + Letter(s.Done))
	}
	return r.freeName(s.Target.Label)
}

var (
	umlauts       = strings.NewReplacer("ä", "ae", "ö", "oe", "ü", "ue", "Ä", "Ae", "Ö", "Oe", "Ü", "Ue", "ß", "ss")
	unfitForFiles = regexp.MustCompile(`[^A-Za-z0-9_-]+`)
)

// FileName keeps the characters that mean nothing to TeX or to any file system.
func FileName(name string) string {
	return fmt.Sprintf("%.100s", unfitForFiles.ReplaceAllString(umlauts.Replace(name), "-"))
}

// freeName counts up from the second use of a name. Some file systems ignore case.
func (r *Report) freeName(label string) string {
	name := FileName(label)
	for i := 2; r.names[strings.ToLower(name)]; i++ {
		name = fmt.Sprint(FileName(label), "-", i)
	}
	r.names[strings.ToLower(name)] = true
	return name
}
