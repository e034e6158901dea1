// Package ts holds the frame: the one type for all that runs over time, whether data, responses or
// simulations. A frame does not change: each method gives a new one.
package ts

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/model"
	"github.com/dsgebook/dsgebook/engine/series"
	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/stdlib/internal/cell"
	"github.com/dsgebook/dsgebook/stdlib/tab"
)

// A Frame is a set of named series over the same periods, which count from 1. A missing value is NaN.
type Frame struct{ data series.Frame }

// New returns a frame with one series.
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

// Values returns the values of a series. In the slice, period 1 has the index 0.
func (f Frame) Values(name string) []float64 { return slices.Clone(f.column(name).Values) }

// At returns the value of a series in a period. In a response, period 1 is the impact.
func (f Frame) At(name string, period int) float64 {
	cell.Between("the period", period, 1, f.Len())
	return f.column(name).Values[period-1]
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
	return peak + 1
}

// Times multiplies every value.
func (f Frame) Times(factor float64) Frame {
	return Frame{f.data.Map(func(s series.Series) series.Series {
		if s = s.Map(func(x float64) float64 { return x * factor }); math.Abs(factor) != 1 {
			s.Unit = ""
		}
		return s
	})}
}

// Unit sets the unit of every series, which figures show on their axes.
func (f Frame) Unit(unit string) Frame {
	return Frame{f.data.Map(func(s series.Series) series.Series {
		s.Unit = unit
		return s
	})}
}

// Table returns the frame with a row for each period.
func (f Frame) Table() tab.Table {
	periods := tab.Axis{Title: cell.Word("period", "Period")}
	for t := 1; t <= f.Len(); t++ {
		periods.Labels, periods.Values = append(periods.Labels, series.Label{Name: strconv.Itoa(t)}), append(periods.Values, float64(t))
	}
	return tab.Fill(periods, tab.Axis{Labels: f.data.Labels()}, func(t, j int) float64 { return f.data.Columns[j].Values[t] })
}

// Outputs returns the frame as a report shows it: as a table.
func (f Frame) Outputs() []doc.Output { return f.Table().Outputs() }

// String returns the frame as aligned text.
func (f Frame) String() string { return f.Table().String() }
