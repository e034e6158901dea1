package ts

import (
	"slices"
	"strings"

	"github.com/dsgebook/dsgebook/engine/model"
	"github.com/dsgebook/dsgebook/engine/series"
	"github.com/dsgebook/dsgebook/stdlib/internal/cell"
)

// Dated returns a frame with one series, whose frequency is that of its first date.
//
//	ts.Dated("rate", "2024Q1", 4.5, 4.25, 3.65)
func Dated(name, start string, values ...float64) Frame { return New(name, values).Dated(start) }

// Dated gives the first period a date, and the others those that follow it.
func (f Frame) Dated(start string) Frame {
	date := cell.Must(series.ParseDate(start))
	if f.dated() && date.Frequency != f.data.Frequency() {
		cell.Failf("the frame is %s, but %s is %s\n  convert it with .Quarterly(), .Annual() or .Interpolate", f.Frequency(), date, date.Frequency)
	}
	f.data.Start = date
	return f
}

// Undated counts the periods from 1 instead of giving them dates.
func (f Frame) Undated() Frame {
	f.data.Start = series.Period(1)
	return f
}

func (f Frame) dated() bool { return f.data.Frequency() != series.Undated }

// Frequency returns "daily", "monthly", "quarterly", "annual" or "undated".
func (f Frame) Frequency() string { return f.data.Frequency().String() }

// Start returns the frame's first date.
func (f Frame) Start() string { return f.data.Start.String() }

// End returns the frame's last date.
func (f Frame) End() string { return f.data.End().String() }

// Dates returns the date of each period.
func (f Frame) Dates() []string {
	dates := make([]string, f.Len())
	for t := range dates {
		dates[t] = f.data.Start.Add(t).String()
	}
	return dates
}

// First returns the date of the first value that a series has.
func (f Frame) First(name string) string { return f.Of(name).Trim().Start() }

// Last returns the date of the last value that a series has.
func (f Frame) Last(name string) string { return f.Of(name).Trim().End() }

// PeakDate returns the first date on which a series lies farthest from zero.
func (f Frame) PeakDate(name string) string {
	return f.data.Start.Add(f.PeakPeriod(name) - f.firstPeriod()).String()
}

// span returns the frame's periods from the start of one date to the end of another.
func (f Frame) span(from, to string) (first, last series.Date) {
	first, last = cell.Span(from, to, f.dated())
	frequency := f.data.Frequency()
	for _, date := range []series.Date{first, last} {
		if date.Frequency > frequency {
			cell.Failf("the frame is %s, but the date %s is %s\n  write it as %q", frequency, date, date.Frequency, date.In(frequency))
		}
	}
	if !f.dated() {
		return first, last
	}
	return first.In(frequency), last.LastIn(frequency)
}

// On returns the value of a series on a date.
func (f Frame) On(name, date string) float64 {
	first, last := f.span(date, date)
	if first != last {
		cell.Failf("the frame is %s, so %s has several values\n  name one of them, such as %q, or average them with .Annual(), .Quarterly() or .Monthly()", f.Frequency(), date, first)
	}
	return f.window(first, last, date).column(name).Values[0]
}

// window keeps the frame's periods between two dates, which a message calls what.
func (f Frame) window(first, last series.Date, what string) Frame {
	first.N, last.N = max(first.N, f.data.Start.N), min(last.N, f.data.End().N)
	if first.N > last.N {
		cell.Failf("the frame runs from %s to %s, so it has nothing for %s\n  choose a date in that range", f.Start(), f.End(), what)
	}
	return Frame{f.data.Window(first, last)}
}

// Between keeps the periods from one date to another, both included. A year stands for all its periods.
func (f Frame) Between(from, to string) Frame {
	first, last := f.span(from, to)
	return f.window(first, last, from+" to "+to)
}

// From keeps the periods from a date on.
func (f Frame) From(date string) Frame {
	first, _ := f.span(date, date)
	return f.window(first, f.data.End(), date+" or later")
}

// Until keeps the periods up to a date, which is included.
func (f Frame) Until(date string) Frame {
	_, last := f.span(date, date)
	return f.window(f.data.Start, last, date+" or earlier")
}

// Trim drops the periods at both ends in which no series has a value.
func (f Frame) Trim() Frame {
	return f.unlessEmpty(f.data.Trim(1), "there is no value of %s\n  choose other series or dates")
}

// Balanced drops the periods at both ends in which some series has no value.
func (f Frame) Balanced() Frame {
	return f.unlessEmpty(f.data.Trim(len(f.data.Columns)), "no period has a value for all of %s\n  .Coverage() shows their dates")
}

func (f Frame) unlessEmpty(result series.Frame, complaint string) Frame {
	if result.Len() == 0 {
		cell.Failf(complaint, model.List(f.Names()))
	}
	return Frame{result}
}

// covering adds missing values until the frame includes two dates.
func (f Frame) covering(first, last series.Date) series.Frame {
	first.N, last.N = min(first.N, f.data.Start.N), max(last.N, f.data.End().N)
	return f.data.Window(first, last)
}

// Hold extends each series to a date, by repeating its last value.
func (f Frame) Hold(until string) Frame {
	_, last := f.span(until, until)
	held := Frame{f.covering(f.data.Start, last).Hold()}.Until(until)
	return f.Then(held).withoutBands()
}

// FillGaps draws a straight line across each gap within a series.
func (f Frame) FillGaps() Frame { return Frame{f.data.FillGaps()} }

// Set gives a series values from one date to another: one for all periods, or one for each. The frame
// grows if it has to. In the name, * stands for any text.
func (f Frame) Set(name, from, to string, values ...float64) Frame {
	first, last := f.span(from, to)
	n := last.N - first.N + 1
	if len(values) == 1 {
		values = slices.Repeat(values, n)
	}
	if len(values) != n {
		cell.Failf("there are %s for the %s from %s to %s\n  give one for each, or one for all", model.Count(len(values), "value"), model.Count(n, "period"), first, last)
	}
	data := f.covering(first, last) // a copy
	for _, i := range cell.Match(noSeries, f.Names(), []string{name}) {
		copy(data.Columns[i].Values[first.N-data.Start.N:], values)
		data.Columns[i].Bands = nil
	}
	return Frame{cell.Must(data.Finite())}
}

// Omit makes a series missing from one date to another. In the name, * stands for any text.
func (f Frame) Omit(name, from, to string) Frame {
	part := f.Between(from, to)
	return f.Set(name, part.Start(), part.End(), series.Missing(1)...)
}

var frequencies = []series.Frequency{series.Annual, series.Quarterly, series.Monthly, series.Daily}

// Annual averages over each year. An incomplete one is missing. The options are Sum, Last and Partial.
func (f Frame) Annual(options ...Option) Frame { return f.summarised(series.Annual, options) }

// Quarterly averages over each quarter. An incomplete one is missing. The options are Sum, Last and Partial.
func (f Frame) Quarterly(options ...Option) Frame { return f.summarised(series.Quarterly, options) }

// Monthly averages over each month. An incomplete one is missing. The options are Sum, Last and Partial.
func (f Frame) Monthly(options ...Option) Frame { return f.summarised(series.Monthly, options) }

func (f Frame) summarised(to series.Frequency, options []Option) Frame {
	others := slices.DeleteFunc(slices.Clone(options), func(o Option) bool { return o == Partial })
	return Frame{cell.Must(f.data.Summarise(to, summaries[choose(others, Average, Sum, Last, Partial)], len(others) < len(options)))}
}

// Interpolate fills in "quarterly", "monthly" or "daily" values, on straight lines between the middles
// of the periods. The options are Last, Average, Sum and Repeat.
func (f Frame) Interpolate(frequency string, options ...Option) Frame {
	var names []string
	for _, f := range frequencies {
		names = append(names, f.String())
	}
	to := frequencies[cell.Find("there is no frequency", names, strings.ToLower(frequency))]
	return Frame{cell.Must(f.data.Interpolate(to, summaries[choose(options, Linear, Last, Average, Sum, Repeat)]))}
}
