// Package tab makes and changes tables. Rows and columns are found by name. A table does not
// change: each method gives a new one.
package tab

import (
	"math"
	"slices"

	"github.com/dsgebook/dsgebook/engine/model"
	"github.com/dsgebook/dsgebook/engine/series"
	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/stdlib/internal/cell"
)

// A Table holds numbers and texts in named rows and columns.
type Table struct{ data Data }

// Data is the content of a table, for Go code that makes or draws one.
type Data struct {
	Caption       string
	Rows, Columns Axis
	Entries       [][]doc.Entry // by row
	Notes         []string
	Classes       []string // the texts that entries may be, in the order of a legend; optional
	Simulated     bool     // the numbers follow from simulated data
}

// An Axis lists the rows or the columns of a table.
type Axis struct {
	Title  series.Label
	Labels []series.Label
	Values []float64 // set if each stands for a number, such as the value of a parameter
	Groups []string  // set if each stands under a heading; only columns show it
}

// From returns the table with the given content, which must not change afterwards.
func From(d Data) Table { return Table{d} }

// Fill returns a table of numbers, which it computes from the places of their row and column.
func Fill(rows, columns Axis, value func(row, column int) float64) Table {
	d := Data{Rows: rows, Columns: columns}
	return Table{d.filled(func(i, j int) doc.Entry { return doc.Number(value(i, j), automatic) })}
}

// automatic asks for as many decimals as suit the column.
const automatic = -2

func (d Data) filled(entry func(i, j int) doc.Entry) Data {
	entries := make([][]doc.Entry, len(d.Rows.Labels))
	for i := range entries {
		entries[i] = make([]doc.Entry, len(d.Columns.Labels))
		for j := range entries[i] {
			entries[i][j] = entry(i, j)
		}
	}
	d.Entries = entries
	return d
}

// Data returns the table's content, which must not be changed.
func (t Table) Data() Data { return t.data }

// RowNames returns the names of the rows.
func (t Table) RowNames() []string { return series.Names(t.data.Rows.Labels) }

// ColumnNames returns the names of the columns.
func (t Table) ColumnNames() []string { return series.Names(t.data.Columns.Labels) }

const noRow, noColumn = "the table has no row", "the table has no column"

// Entry returns what stands in a row and column, whether number or text. The result has the fields
// Text, Number and IsNumber.
func (t Table) Entry(row, column string) doc.Entry {
	return t.data.Entries[cell.Find(noRow, t.RowNames(), row)][cell.Find(noColumn, t.ColumnNames(), column)]
}

// At returns the number in a row and column. An empty entry gives NaN.
func (t Table) At(row, column string) float64 { return number(t.Entry(row, column), row, column) }

// Values returns the numbers in a column.
func (t Table) Values(column string) []float64 {
	j := cell.Find(noColumn, t.ColumnNames(), column)
	values := make([]float64, len(t.data.Entries))
	for i, row := range t.data.Entries {
		values[i] = number(row[j], t.data.Rows.Labels[i].Name, column)
	}
	return values
}

// ByRow returns a column's numbers under the names of their rows, as With takes parameters.
//
//	m.With(e.Table().ByRow("mode"))
func (t Table) ByRow(column string) map[string]float64 {
	named := map[string]float64{}
	for i, value := range t.Values(column) {
		named[t.data.Rows.Labels[i].Name] = value
	}
	return named
}

func number(e doc.Entry, row, column string) float64 {
	if e == (doc.Entry{}) {
		return math.NaN()
	}
	if !e.IsNumber {
		cell.Failf("row %s and column %s hold the text %q, not a number", row, column, e.Text)
	}
	return e.Number
}

// Of keeps the named rows, in the given order. In a name, * stands for any text.
func (t Table) Of(rows ...string) Table {
	places := cell.Match(noRow, t.RowNames(), rows)
	t.data.Rows, t.data.Entries = t.data.Rows.pick(places), model.Pick(t.data.Entries, places)
	return t
}

// Columns keeps the named columns, in the given order. In a name, * stands for any text.
func (t Table) Columns(columns ...string) Table {
	old, places := t.data, cell.Match(noColumn, t.ColumnNames(), columns)
	t.data.Columns = old.Columns.pick(places)
	return Table{t.data.filled(func(i, j int) doc.Entry { return old.Entries[i][places[j]] })}
}

func (a Axis) pick(places []int) Axis {
	if a.Labels = model.Pick(a.Labels, places); a.Values != nil {
		a.Values = model.Pick(a.Values, places)
	}
	if a.Groups != nil {
		a.Groups = model.Pick(a.Groups, places)
	}
	return a
}

// Transpose swaps rows and columns.
func (t Table) Transpose() Table {
	old := t.data
	t.data.Rows, t.data.Columns = old.Columns, old.Rows
	return Table{t.data.filled(func(i, j int) doc.Entry { return old.Entries[j][i] })}
}

// Times multiplies every number by a factor, such as 100 for percent.
func (t Table) Times(factor float64) Table {
	return t.changed(func(e *doc.Entry) { e.Number *= factor })
}

// Digits shows every number with the given decimals. The values stay exact.
func (t Table) Digits(decimals int) Table {
	cell.Between("the number of decimals", decimals, 0, 17)
	return t.changed(func(e *doc.Entry) { e.Digits = decimals })
}

func (t Table) changed(change func(*doc.Entry)) Table {
	return Table{t.data.filled(func(i, j int) doc.Entry {
		e := t.data.Entries[i][j]
		if e.IsNumber {
			change(&e)
		}
		return e
	})}
}

// Caption sets the caption, which a cell's tbl-cap replaces.
func (t Table) Caption(text string) Table {
	t.data.Caption = text
	return t
}

// MarkSimulated with true marks the numbers as following from simulated data. The report then says
// so, also for the tables and figures that are made from this one.
func (t Table) MarkSimulated(simulated bool) Table {
	t.data.Simulated = t.data.Simulated || simulated
	return t
}

// Note adds a note below the table.
func (t Table) Note(text string) Table {
	t.data.Notes = append(slices.Clone(t.data.Notes), text)
	return t
}
