// Package ts holds the frame: the one type for all that runs over time, whether data, responses or
// simulations. A frame does not change: each method gives a new one.
//
// Dates are texts such as "1999", "1999Q1", "1999-01" or "1999-01-31". A method applies to every series
// of the frame, and keeps long names and units true to what was done.
package ts

import (
	"math"
	"slices"
	"strings"

	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/model"
	"github.com/dsgebook/dsgebook/engine/series"
	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/stdlib/internal/cell"
	"github.com/dsgebook/dsgebook/stdlib/tab"
)

// A Frame is a set of named series over the same periods, which have dates or are only counted. A
// missing value is NaN.
type Frame struct{ data series.Frame }

// New returns a frame with one series, whose periods are counted from 1. Dated gives it dates.
//
//	ts.New("rate", []float64{4.5, 4.25, 3.65})
func New(name string, values []float64) Frame {
	return From(series.Frame{Columns: []series.Series{{Label: series.Label{Name: name}, Values: slices.Clone(values)}}})
}

// From returns the frame with the given content, which must not change afterwards.
func From(data series.Frame) Frame { return Frame{data} }

// Data returns the frame's content, which must not be changed.
func (f Frame) Data() series.Frame { return f.data }

// Len returns the number of periods.
func (f Frame) Len() int { return f.data.Len() }

// Names returns the names of the series.
func (f Frame) Names() []string { return series.Names(f.data.Labels()) }

const noSeries = "the frame has no series"

func (f Frame) column(name string) series.Series {
	return f.data.Columns[cell.Find(noSeries, f.Names(), name)]
}

// Values returns the values of a series. In the slice, the first period has the index 0.
func (f Frame) Values(name string) []float64 { return slices.Clone(f.column(name).Values) }

// At returns the value of a series in a period. In a response, period 1 is the impact. The
// periods of a frame with dates count from 1.
func (f Frame) At(name string, period int) float64 {
	first := f.firstPeriod()
	if f.dated() && (period < 1 || period > f.Len()) {
		cell.Failf("the period must be between 1 and %d, not %d\n  for a date, write .On(%q, %q)", f.Len(), period, name, f.End())
	}
	cell.Between("the period", period, first, first+f.Len()-1)
	return f.column(name).Values[period-first]
}

func (f Frame) firstPeriod() int {
	if f.dated() {
		return 1
	}
	return f.data.Start.Number()
}

// Of keeps the named series, in the given order. In a name, * stands for any text.
func (f Frame) Of(names ...string) Frame {
	f.data.Columns = model.Pick(f.data.Columns, cell.Match(noSeries, f.Names(), names))
	return f
}

// noise is the size, relative to a frame's largest value, of what is only rounding error.
const noise = 1e-10

func (f Frame) largest() (size float64) {
	for _, s := range f.data.Columns {
		for _, x := range s.Values {
			if linalg.Finite(x) {
				size = max(size, math.Abs(x))
			}
		}
	}
	return size
}

// Moving drops the series that stay at zero, such as those that a shock does not reach.
func (f Frame) Moving() Frame {
	floor := noise * f.largest()
	f.data.Columns = slices.DeleteFunc(slices.Clone(f.data.Columns), func(s series.Series) bool {
		return !slices.ContainsFunc(s.Values, func(x float64) bool { return math.Abs(x) > floor })
	})
	return f
}

// Directions gives the sign of each series in a period, in words: "down, flat, up".
func (f Frame) Directions(period int) string {
	floor := noise * f.largest()
	var words []string
	for _, name := range f.Names() {
		switch x := f.At(name, period); {
		case math.IsNaN(x):
			words = append(words, "–")
		case x > floor:
			words = append(words, cell.Say("up"))
		case x < -floor:
			words = append(words, cell.Say("down"))
		default:
			words = append(words, cell.Say("flat"))
		}
	}
	return strings.Join(words, ", ")
}

// Peak returns the value of a series that lies farthest from zero, with its sign.
func (f Frame) Peak(name string) float64 { return f.At(name, f.PeakPeriod(name)) }

// PeakPeriod returns the first period in which a series lies farthest from zero.
func (f Frame) PeakPeriod(name string) int {
	peak, size := 0, -1.0
	for t, x := range f.column(name).Values {
		if math.Abs(x) > size {
			peak, size = t, math.Abs(x)
		}
	}
	return peak + f.firstPeriod()
}

// MarkSimulated with true marks the values as a stand-in for real data. All that follows from
// them says so in the report.
func (f Frame) MarkSimulated(simulated bool) Frame {
	f.data.Simulated = f.data.Simulated || simulated
	return f
}

// IsSimulated reports whether the values stand in for real data, or follow from such values.
func (f Frame) IsSimulated() bool { return f.data.Simulated }

// Table returns the frame with a row for each period.
func (f Frame) Table() tab.Table {
	t := tab.Fill(f.periods(), tab.Axis{Labels: f.data.Labels()}, func(t, j int) float64 { return f.data.Columns[j].Values[t] })
	t = t.MarkSimulated(f.data.Simulated)
	if unit := f.data.Unit(); unit != "" && f.dated() {
		return t.Note(cell.Say("Unit") + ": " + unit)
	}
	return t
}

// Across returns the frame as a table with a column for each period, as annual figures are printed.
func (f Frame) Across() tab.Table {
	d := f.Table().Transpose().Data()
	if f.data.Unit() == "" || !f.dated() {
		d.Rows.Labels = f.relabelled(func(l *series.Label) { l.Long = l.TitleWithUnit() }).data.Labels()
	}
	return tab.From(d)
}

func (f Frame) periods() tab.Axis {
	axis := tab.Axis{Title: cell.Word("period", "Period")}
	if f.dated() {
		axis.Title = cell.Word("date", "Date")
	}
	for t, date := range f.Dates() {
		if axis.Labels = append(axis.Labels, series.Label{Name: date}); !f.dated() {
			axis.Values = append(axis.Values, float64(f.firstPeriod()+t))
		}
	}
	return axis
}

// Outputs returns the frame as a report shows it: as a table.
func (f Frame) Outputs() []doc.Output { return f.Table().Outputs() }

// String returns the frame as aligned text.
func (f Frame) String() string { return f.Table().String() }
