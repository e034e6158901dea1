package ts

import (
	"math"
	"slices"

	"github.com/dsgebook/dsgebook/engine/model"
	"github.com/dsgebook/dsgebook/engine/series"
	"github.com/dsgebook/dsgebook/stdlib/internal/cell"
	"github.com/dsgebook/dsgebook/stdlib/tab"
)

func (f Frame) relabelled(change func(*series.Label)) Frame {
	return Frame{f.data.Map(func(s series.Series) series.Series {
		change(&s.Label)
		return s
	})}
}

// qualified adds to the long names what was done to the series. Their symbols no longer apply.
func (f Frame) qualified(words string) Frame {
	return f.relabelled(func(l *series.Label) {
		if l.TeX = ""; l.Long != "" {
			l.Long += ", " + words
		}
	})
}

// result is the outcome of a transformation, which the English words describe.
func result(words string) func(series.Frame, error) Frame {
	return func(data series.Frame, err error) Frame {
		return Frame{cell.Must(data, err)}.qualified(cell.Say(words))
	}
}

// Unit sets the unit of every series, which figures show on their axes.
func (f Frame) Unit(unit string) Frame { return f.relabelled(func(l *series.Label) { l.Unit = unit }) }

// asDifference gives a difference of percentages its unit.
func (f Frame) asDifference() Frame {
	return f.relabelled(func(l *series.Label) {
		if slices.Contains([]string{"%", "percent", "Prozent"}, l.Unit) {
			l.Unit = cell.Say("percentage points")
		}
	})
}

// Label sets the long name and the unit of a series, which tables and figures show.
func (f Frame) Label(name, long, unit string) Frame {
	f.column(name)
	return f.relabelled(func(l *series.Label) {
		if l.Name == name {
			*l = series.Label{Name: name, Long: long, Unit: unit}
		}
	})
}

// Rename changes the names of series. It takes pairs of an old and a new name.
//
//	f.Rename("gdp", "dy", "hicp", "pi")
func (f Frame) Rename(oldAndNew ...string) Frame {
	if len(oldAndNew)%2 != 0 {
		cell.Failf(`give a new name after each old one, as in .Rename("gdp", "y"), or name a frame's only series with .As("y")`)
	}
	names := f.Names()
	for pair := range slices.Chunk(oldAndNew, 2) {
		names[cell.Find(noSeries, f.Names(), pair[0])] = pair[1]
	}
	return f.As(names...)
}

// As gives the series new names, in their order.
func (f Frame) As(names ...string) Frame {
	if len(names) != len(f.data.Columns) {
		cell.Failf("give one name for each series, not %d for %s", len(names), model.List(f.Names()))
	}
	for i, name := range names {
		if slices.Contains(names[:i], name) {
			cell.Failf("two series would be named %q; give each its own name", name)
		}
	}
	return f.relabelled(func(l *series.Label) { l.Name, names = names[0], names[1:] })
}

// Prefix puts a text before every name.
func (f Frame) Prefix(text string) Frame {
	return f.relabelled(func(l *series.Label) { l.Name = text + l.Name })
}

// Suffix puts a text after every name.
func (f Frame) Suffix(text string) Frame {
	return f.relabelled(func(l *series.Label) { l.Name += text })
}

// Without drops the named series. In a name, * stands for any text.
func (f Frame) Without(names ...string) Frame {
	dropped := f.Of(names...).Names()
	f.data.Columns = slices.DeleteFunc(slices.Clone(f.data.Columns), func(s series.Series) bool { return slices.Contains(dropped, s.Name) })
	return f
}

// Coverage returns a table of each series' first and last date, its number of values, and the number
// that are missing between them.
func (f Frame) Coverage() tab.Table {
	t := tab.New("", "first", "last", "values", "gaps")
	for _, s := range f.data.Columns {
		from, to := series.Span(s.Values)
		if n := len(slices.DeleteFunc(slices.Clone(s.Values), math.IsNaN)); n > 0 {
			t = t.Row(s.Name, f.data.Start.Add(from).String(), f.data.Start.Add(to-1).String(), n, to-from-n)
		} else {
			t = t.Row(s.Name, nil, nil, 0, nil)
		}
	}
	d := t.MarkSimulated(f.data.Simulated).Data()
	d.Columns.Labels = []series.Label{cell.Word("first", "From"), cell.Word("last", "Until"), cell.Word("values", "Values"), cell.Word("gaps", "Gaps")}
	return tab.From(d)
}
