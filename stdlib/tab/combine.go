package tab

import (
	"math"
	"slices"

	"github.com/dsgebook/dsgebook/engine/series"
	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/stdlib/internal/cell"
)

// Compare sets named tables side by side. It has the rows and columns of the first, which the others
// must have too. The result's columns have names such as "std Paper".
//
//	tab.Compare("Paper", paper, "Ours", s.Moments())
func Compare(namesAndTables ...any) Table {
	names, tables := cell.Pairs[Table](`tab.Compare("Paper", a, "Ours", b)`, namesAndTables)
	tables = aligned(tables)
	d := Data{Caption: tables[0].data.Caption, Rows: best(tables, func(d Data) Axis { return d.Rows })}
	for _, column := range best(tables, func(d Data) Axis { return d.Columns }).Labels {
		for _, name := range names {
			d.Columns.Labels = append(d.Columns.Labels, series.Label{Name: column.Name + " " + name, Long: name})
			d.Columns.Groups = append(d.Columns.Groups, column.Title())
		}
	}
	d.Notes, d.Simulated = notesOf(tables), anySimulated(tables)
	return Table{d.filled(func(i, j int) doc.Entry { return tables[j%len(tables)].data.Entries[i][j/len(tables)] })}
}

// Stack is Compare for wide tables: it sets their rows one below the other. These have names such
// as "y Paper".
func Stack(namesAndTables ...any) Table {
	names, tables := cell.Pairs[Table](`tab.Stack("Paper", a, "Ours", b)`, namesAndTables)
	tables = aligned(tables)
	rows := best(tables, func(d Data) Axis { return d.Rows })
	d := Data{Caption: tables[0].data.Caption, Rows: Axis{Title: rows.Title}, Columns: best(tables, func(d Data) Axis { return d.Columns })}
	for i, row := range rows.Labels {
		for k, name := range names {
			label := series.Label{Name: row.Name + " " + name, TeX: row.TeX, Long: name}
			if row.TeX == "" {
				label.Long = row.Title() + ", " + name
			}
			d.Rows.Labels, d.Entries = append(d.Rows.Labels, label), append(d.Entries, tables[k].data.Entries[i])
		}
	}
	d.Notes, d.Simulated = notesOf(tables), anySimulated(tables)
	return Table{d}
}

// Join adds the columns of other tables, which must have the rows of this one.
func (t Table) Join(others ...Table) Table {
	d := t.data
	d.Columns, d.Entries = Axis{}, make([][]doc.Entry, len(d.Entries))
	tables := append([]Table{t}, others...)
	for k, other := range tables {
		tables[k] = other.Of(t.RowNames()...)
		for j, column := range other.data.Columns.Labels {
			if slices.Contains(series.Names(d.Columns.Labels), column.Name) {
				cell.Failf("two of the tables have a column %q; set them side by side with tab.Compare", column.Name)
			}
			d.Columns.Labels, d.Columns.Groups = append(d.Columns.Labels, column), append(d.Columns.Groups, other.data.Columns.group(j))
		}
		for i, row := range tables[k].data.Entries {
			d.Entries[i] = append(d.Entries[i], row...)
		}
	}
	d.Rows, d.Notes, d.Simulated = best(tables, func(d Data) Axis { return d.Rows }), notesOf(tables), anySimulated(tables)
	return Table{d}
}

func (a Axis) group(place int) string {
	if a.Groups == nil {
		return ""
	}
	return a.Groups[place]
}

// Mean returns, entry by entry, the mean of tables with the same rows and columns.
func Mean(tables []Table) Table { return across(tables, series.Mean) }

// Std returns, entry by entry, the standard deviation of tables with the same rows and columns.
func Std(tables []Table) Table {
	return across(tables, func(values []float64) float64 { return math.Sqrt(series.MomentsOf(values).Variance) })
}

func across(tables []Table, statistic func([]float64) float64) Table {
	if len(tables) == 0 {
		cell.Failf("there are no tables")
	}
	tables = aligned(tables)
	first, values := tables[0].data, make([]float64, len(tables))
	return Fill(first.Rows, first.Columns, func(i, j int) float64 {
		for k, t := range tables {
			values[k] = number(t.data.Entries[i][j], first.Rows.Labels[i].Name, first.Columns.Labels[j].Name)
		}
		return statistic(values)
	}).Caption(first.Caption).MarkSimulated(anySimulated(tables))
}

// aligned gives all tables the rows and columns of the first.
func aligned(tables []Table) []Table {
	rows, columns := tables[0].RowNames(), tables[0].ColumnNames()
	same := make([]Table, len(tables))
	for k, t := range tables {
		same[k] = t.Of(rows...).Columns(columns...)
	}
	return same
}

// best returns the first of equal axes that has more than bare names, as a model's has.
func best(tables []Table, of func(Data) Axis) Axis {
	for _, t := range tables {
		if slices.ContainsFunc(of(t.data).Labels, func(l series.Label) bool { return l.Long != "" || l.TeX != "" }) {
			return of(t.data)
		}
	}
	return of(tables[0].data)
}

func anySimulated(tables []Table) bool {
	return slices.ContainsFunc(tables, func(t Table) bool { return t.data.Simulated })
}

func notesOf(tables []Table) (notes []string) {
	for _, t := range tables {
		for _, note := range t.data.Notes {
			if !slices.Contains(notes, note) {
				notes = append(notes, note)
			}
		}
	}
	return notes
}

// Where keeps the rows and columns of another table, and only the entries that it fills.
func (t Table) Where(pattern Table) Table {
	kept := t.Of(pattern.RowNames()...).Columns(pattern.ColumnNames()...).data
	return Table{kept.filled(func(i, j int) doc.Entry {
		if pattern.data.Entries[i][j] == (doc.Entry{}) {
			return doc.Entry{}
		}
		return kept.Entries[i][j]
	})}
}
