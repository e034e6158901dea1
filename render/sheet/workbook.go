package sheet

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/render/markup"
)

// An exhibit is a table or a figure with what the report says about it.
type exhibit struct {
	Sheet
	name, caption string
	notes         []string
}

// Workbook returns an xlsx file with a list of contents, and a sheet for each table and figure.
func Workbook(d *doc.Document) ([]byte, error) {
	nb, err := markup.ParseIn(d.Lang, d.File, d.Source)
	if err != nil {
		return nil, err
	}
	c := &collector{Document: d, lang: cmp.Or(d.Lang, nb.Front.Lang), taken: map[string]int{}}
	c.blocks(nb.Body)
	c.scorecard()
	contents := exhibit{name: c.say("Contents", "Inhalt"), caption: c.plain(nb.Title), Sheet: Sheet{{doc.Text(c.say("Sheet", "Blatt")), doc.Text(c.say("Caption", "Titel"))}}}
	for _, e := range c.exhibits {
		contents.Sheet = append(contents.Sheet, []doc.Entry{doc.Text(e.name), doc.Text(e.caption)})
	}
	f := excelize.NewFile()
	err = f.SetSheetName(f.GetSheetName(0), contents.name)
	for _, e := range append([]exhibit{contents}, c.exhibits...) {
		err = cmp.Or(err, e.addTo(f))
	}
	b, failure := f.WriteToBuffer()
	if err := errors.Join(err, failure, f.Close()); err != nil {
		return nil, fmt.Errorf("the workbook cannot be written: %w", err)
	}
	return b.Bytes(), nil
}

// addTo writes the header into the first row, as programs expect, and the caption below the numbers.
func (e exhibit) addTo(f *excelize.File) error {
	_, err := f.NewSheet(e.name)
	rows := e.Sheet
	rows = append(rows, nil)
	for _, line := range append([]string{e.caption}, e.notes...) {
		rows = append(rows, []doc.Entry{doc.Text(line)})
	}
	for i, row := range rows {
		for j, entry := range row {
			place, failure := excelize.CoordinatesToCellName(j+1, i+1)
			err = cmp.Or(err, failure, setCell(f, e.name, place, entry))
		}
	}
	heading, failure := f.NewStyle(&excelize.Style{Font: &excelize.Font{Bold: true}, Alignment: &excelize.Alignment{WrapText: true, Vertical: "top"}})
	return errors.Join(err, failure, f.SetRowStyle(e.name, 1, 1, heading), f.SetColWidth(e.name, "A", "A", 30), f.SetColWidth(e.name, "B", "BZ", 16),
		f.SetPanes(e.name, &excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}))
}

func setCell(f *excelize.File, sheet, place string, e doc.Entry) error {
	switch {
	case text(e) == "":
		return nil
	case e.IsNumber && !math.IsInf(e.Number, 0): // as digits, since the library would round a float64
		return f.SetCellDefault(sheet, place, text(e))
	}
	return f.SetCellStr(sheet, place, text(e)) // which is never a formula
}

// A collector finds a report's exhibits, in their order.
type collector struct {
	*doc.Document
	lang     string
	exhibits []exhibit
	taken    map[string]int // how often each name was asked for
}

func (c *collector) say(english, german string) string {
	if doc.BaseLang(c.lang) == "de" {
		return german
	}
	return english
}

func (c *collector) plain(phrase []markup.Node) string {
	return markup.PlainText(phrase, c.Values, c.lang)
}

func (c *collector) blocks(nodes []markup.Node) {
	for _, node := range nodes {
		switch n := node.(type) {
		case *markup.Cell:
			if n.Include && n.Output {
				c.cell(n)
			}
		case *markup.Table:
			c.add(OfTyped(n, c.Values, c.lang), markup.TableKind, n.Target, c.plain(n.Caption), nil, false)
		case *markup.Quote:
			c.blocks(n.Body)
		case *markup.Callout:
			c.blocks(n.Body)
		case *markup.Items:
			for _, item := range n.Items {
				c.blocks(item)
			}
		}
	}
}

func (c *collector) cell(cell *markup.Cell) {
	figures, tables := 0, 0
	caption := func(given markup.Captions, own string, count *int) string {
		if *count++; *count <= len(given.Sub) {
			own = c.plain(given.Sub[*count-1])
		}
		return joined(c.plain(given.Main), own)
	}
	for _, o := range c.Outputs[cell.Index] {
		if f := o.Figure; f != nil {
			c.add(OfFigure(*f), markup.FigureKind, cell.Target, caption(cell.Figures, f.Caption, &figures), f.Notes, f.Simulated)
		} else if t := o.Table; t != nil {
			c.add(OfTable(*t), markup.TableKind, cell.Target, caption(cell.Tables, t.Caption, &tables), t.Notes, t.Simulated)
		}
	}
}

func (c *collector) add(s Sheet, kind string, target *markup.Target, caption string, notes []string, simulated bool) {
	if s == nil {
		s = Sheet{{doc.Text(c.say("This picture has no numbers.", "Dieses Bild hat keine Zahlen."))}}
	}
	name := c.say("Unnumbered table", "Tabelle ohne Nummer")
	if target != nil && target.Kind == kind {
		name = strings.ReplaceAll(target.Name(c.lang), "\u00a0", " ")
	} else if kind == markup.FigureKind {
		name = c.say("Unnumbered figure", "Abbildung ohne Nummer")
	}
	if c.taken[name]++; c.taken[name] > 1 {
		name = fmt.Sprintf("%s (%d)", name, c.taken[name])
	}
	if simulated {
		caption += c.say(" (simulated data)", " (simulierte Daten)")
	}
	c.exhibits = append(c.exhibits, exhibit{s, name, caption, notes})
}

func (c *collector) scorecard() {
	if len(c.Checks) > 0 {
		c.exhibits = append(c.exhibits, exhibit{Sheet: OfChecks(c.Checks), name: c.say("Scorecard", "Prüfbilanz")})
	}
}
