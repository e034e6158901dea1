package fig

import (
	"math"
	"slices"

	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/stdlib/internal/cell"
	"github.com/dsgebook/dsgebook/stdlib/tab"
)

// Curve draws columns of a table against the column x. If the rows stand for numbers, as those of a
// sweep do, x may also be the name of that parameter.
func Curve(t tab.Table, x string, y ...string) Figure {
	d := t.Data()
	across, label := d.Rows.Values, d.Rows.Title
	if across == nil || label.Name != x || slices.Contains(t.ColumnNames(), x) {
		across, label = t.Values(x), t.Columns(x).Data().Columns.Labels[0]
	}
	p := doc.Panel{X: doc.Axis{Title: label.TitleWithUnit()}}
	columns := t.Columns(y...).Data().Columns.Labels
	for _, column := range columns {
		values := t.Values(column.Name)
		p.Series, p.Y.Zero = append(p.Series, doc.Series{Name: column.Title(), X: across, Y: values}), p.Y.Zero || crossesZero(values)
	}
	if len(columns) == 1 {
		p.Y.Title, p.Series[0].Name = columns[0].TitleWithUnit(), ""
	}
	return single(p).MarkSimulated(d.Simulated)
}

// Bars draws a bar for each row of a table, with its columns stacked.
func Bars(t tab.Table) Figure {
	d := t.Data()
	var p doc.Panel
	var places []float64
	p.X, places = axisOf(d.Rows)
	p.Y.Zero = true
	for _, column := range d.Columns.Labels {
		p.Series = append(p.Series, doc.Series{Name: column.Title(), Style: doc.Bars, X: places, Y: t.Values(column.Name)})
	}
	if len(p.Series) == 1 {
		p.Y.Title, p.Series[0].Name = d.Columns.Labels[0].TitleWithUnit(), ""
	}
	return single(p).MarkSimulated(d.Simulated).Caption(d.Caption)
}

// axisOf places the rows or columns of a table: at their numbers if these rise, or else by name.
func axisOf(a tab.Axis) (axis doc.Axis, places []float64) {
	if rising(a.Values) {
		return doc.Axis{Title: a.Title.TitleWithUnit()}, a.Values
	}
	for i, label := range a.Labels {
		axis.Categories, places = append(axis.Categories, label.Title()), append(places, float64(i))
	}
	return axis, places
}

func rising(values []float64) bool {
	return values != nil && slices.IsSorted(values) && len(slices.Compact(slices.Clone(values))) == len(values)
}

// Heat draws a table as a heat map, with its columns across. A table of texts gets a colour for each.
func Heat(t tab.Table) Figure {
	d := t.Data()
	heat := &doc.Heat{Classes: classesOf(d)}
	p := doc.Panel{Heat: heat}
	p.X, heat.X = axisOf(d.Columns)
	p.Y, heat.Y = axisOf(d.Rows)
	for i, row := range d.Entries {
		values := make([]float64, len(row))
		for j, e := range row {
			switch {
			case e == doc.Entry{}:
				values[j] = math.NaN()
			case e.IsNumber == (heat.Classes != nil):
				cell.Failf("a heat map shows numbers or texts, but the table has both, as in row %s", d.Rows.Labels[i].Name)
			case e.IsNumber:
				values[j] = e.Number
			default:
				values[j] = float64(slices.Index(heat.Classes, e.Text))
			}
		}
		heat.Z = append(heat.Z, values)
	}
	if p.Y.Categories != nil { // named rows read from the top, as in the table
		slices.Reverse(p.Y.Categories)
		slices.Reverse(heat.Z)
	}
	if heat.Classes == nil {
		heat.Title = d.Caption
	}
	return single(p).MarkSimulated(d.Simulated).Caption(d.Caption)
}

// classesOf returns the texts that occur in a table, in the table's own order if it has one.
func classesOf(d tab.Data) (classes []string) {
	for _, e := range slices.Concat(d.Entries...) {
		if e.Text != "" && !slices.Contains(classes, e.Text) {
			classes = append(classes, e.Text)
		}
	}
	slices.SortStableFunc(classes, func(a, b string) int { return slices.Index(d.Classes, a) - slices.Index(d.Classes, b) })
	return classes
}
