// Package series holds what runs over time, transforms it, and computes its sample statistics.
//
// A frame has a value for each period from its start, and a missing value is NaN. A date is a count
// of periods, so aligning frames is a matter of offsets. A transformation works on each series by
// itself, keeps its label and drops its bands; where the result would be nonsense, the error names
// the series and the date. Frames and series share their values, so nothing here changes its
// arguments.
package series

import (
	"cmp"
	"fmt"
)

// A Label says what a series, a row or a column is.
type Label struct {
	Name string // by which it is found
	Long string
	TeX  string
	Unit string
}

// Title returns the long name, or else the name.
func (l Label) Title() string { return cmp.Or(l.Long, l.Name) }

// TitleWithUnit returns the title, and the unit in brackets if there is one.
func (l Label) TitleWithUnit() string {
	if l.Unit == "" {
		return l.Title()
	}
	return l.Title() + " (" + l.Unit + ")"
}

// Names returns the names in labels.
func Names(labels []Label) []string {
	names := make([]string, len(labels))
	for i, l := range labels {
		names[i] = l.Name
	}
	return names
}

// A Series has one value for each period of its frame.
type Series struct {
	Label
	Values []float64
	Bands  []Band // optional
}

// A Band is a range that holds a series' value with some probability.
type Band struct {
	Level        float64   // the probability, such as 0.68
	Lower, Upper []float64 // as long as the series; NaN where there is no band
}

// A Frame is a set of series over the same periods.
type Frame struct {
	Start      Date // of the first value; the others follow without a gap
	Columns    []Series
	Deviations bool // the values are distances from a baseline, so figures show zero
	Simulated  bool // the values stand in for real data, or follow from such values, so reports say so
}

// Len returns the number of periods.
func (f Frame) Len() int {
	if len(f.Columns) == 0 {
		return 0
	}
	return len(f.Columns[0].Values)
}

// Labels returns the labels of the columns.
func (f Frame) Labels() []Label {
	labels := make([]Label, len(f.Columns))
	for i, s := range f.Columns {
		labels[i] = s.Label
	}
	return labels
}

// Unit returns the unit that all series have, if there is one.
func (f Frame) Unit() (unit string) {
	for i, s := range f.Columns {
		if i > 0 && s.Unit != unit {
			return ""
		}
		unit = s.Unit
	}
	return unit
}

// Map returns the frame whose columns are the results of change.
func (f Frame) Map(change func(Series) Series) Frame {
	columns := make([]Series, len(f.Columns))
	for i, s := range f.Columns {
		columns[i] = change(s)
	}
	f.Columns = columns
	return f
}

// Map returns the series whose values are the results of change. It has no bands.
func (s Series) Map(change func(float64) float64) Series {
	values := make([]float64, len(s.Values))
	for t, x := range s.Values {
		values[t] = change(x)
	}
	return Series{Label: s.Label, Values: values}
}

// reshaped applies one change to the values and to the edges of the bands.
func (s Series) reshaped(change func([]float64) []float64) Series {
	changed := Series{Label: s.Label, Values: change(s.Values)}
	for _, b := range s.Bands {
		changed.Bands = append(changed.Bands, Band{b.Level, change(b.Lower), change(b.Upper)})
	}
	return changed
}

// Scaled multiplies the values and the bands.
func (s Series) Scaled(factor float64) Series {
	s = s.reshaped(func(x []float64) []float64 {
		return Series{Values: x}.Map(func(v float64) float64 { return v * factor }).Values
	})
	for i, b := range s.Bands {
		if factor < 0 {
			s.Bands[i].Lower, s.Bands[i].Upper = b.Upper, b.Lower
		}
	}
	return s
}

// transformed replaces the values of each series. An error of change continues the series' name.
func (f Frame) transformed(change func([]float64) ([]float64, error)) (Frame, error) {
	columns := make([]Series, len(f.Columns))
	for i, s := range f.Columns {
		values, err := change(s.Values)
		if err != nil {
			return Frame{}, fmt.Errorf("%s %w", s.Name, err)
		}
		columns[i] = Series{Label: s.Label, Values: values}
	}
	f.Columns = columns
	return f, nil
}

// computed replaces the values of each series by n others.
func (f Frame) computed(n int, value func(x []float64, t int) float64) Frame {
	return f.Map(func(s Series) Series {
		values := make([]float64, n)
		for t := range values {
			values[t] = value(s.Values, t)
		}
		return Series{Label: s.Label, Values: values}
	})
}
