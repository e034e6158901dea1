package outlook

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/dsgebook/dsgebook/engine/series"
	"github.com/dsgebook/dsgebook/stdlib/internal/cell"
	"github.com/dsgebook/dsgebook/stdlib/tab"
	"github.com/dsgebook/dsgebook/stdlib/ts"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// A Record holds the forecasts that some methods would have made in the past.
type Record struct {
	data     ts.Frame
	origins  []series.Date // the last known period of each forecast
	horizons []int
	methods  []string
	made     [][]series.Frame // by method and origin
	omitted  [][2]int         // the first and last period of each span
}

// Backtest starts a recursive comparison. Each period from the given one on is once the last that is known.
//
//	ar := func(known ts.Frame, periods int) ts.Frame { return bvar.AR(known, 1).PointForecast(periods) }
//	outlook.Backtest(obs, "2014Q4", 1, 4).Method("AR(1)", ar).RMSE("AR(1)", "dy")
func Backtest(data ts.Frame, from string, horizons ...int) Record {
	if len(horizons) == 0 {
		cell.Failf("give the horizons after the date, as in outlook.Backtest(data, %q, 1, 4)", from)
	}
	for _, h := range horizons {
		cell.Between("a horizon", h, 1, data.Len())
	}
	r, later := Record{data: data, horizons: slices.Compact(slices.Sorted(slices.Values(horizons)))}, data.From(from).Data()
	for t := range later.Len() - r.horizons[0] {
		r.origins = append(r.origins, later.Start.Add(t))
	}
	if len(r.origins) == 0 {
		cell.Failf("the data end in %s, so no forecast from %s can be judged; start earlier", data.End(), from)
	}
	return r
}

// Method adds the forecasts of a function, which sees only the data up to each origin.
func (r Record) Method(name string, forecast func(known ts.Frame, periods int) ts.Frame) Record {
	if slices.Contains(r.methods, name) {
		cell.Failf("the name %q is used twice; give each method its own", name)
	}
	var made []series.Frame
	for _, origin := range r.origins {
		f := forecast(r.data.Until(origin.String()), slices.Max(r.horizons)).Data()
		if last := origin.Add(slices.Max(r.horizons)); f.Start.Frequency != origin.Frequency || f.Start.N > origin.N+1 || f.End().N < last.N {
			cell.Failf("the forecast of %s from %v runs from %v to %v, but must cover %v to %v", name, origin, f.Start, f.End(), origin.Add(1), last)
		}
		made = append(made, f)
	}
	r.methods, r.made = append(slices.Clip(r.methods), name), append(slices.Clip(r.made), made)
	return r
}

// Omit leaves out the forecasts that start in these periods, end in them, or reach across them.
func (r Record) Omit(from, to string) Record {
	span := r.data.Between(from, to).Data()
	r.omitted = append(slices.Clip(r.omitted), [2]int{span.Start.N, span.End().N})
	return r
}

// errors returns outcome less forecast, by method, for each origin from which the outcome is known
// and counts. An origin that does not count has NaN.
func (r Record) errors(name string, horizon int) [][]float64 {
	cell.Find("the data have no series", r.data.Names(), name)
	errors := make([][]float64, len(r.methods))
	for i, origin := range r.origins {
		target := origin.Add(horizon)
		outcome := valueOn(r.data.Data(), name, target)
		if slices.ContainsFunc(r.omitted, func(span [2]int) bool { return origin.N <= span[1] && target.N >= span[0] }) {
			outcome = math.NaN()
		}
		for m, method := range r.methods {
			forecast := valueOn(r.made[m][i], name, target)
			if math.IsNaN(forecast) && !math.IsNaN(outcome) {
				cell.Failf("the forecast of %s from %v has no value of %s in %v", method, origin, name, target)
			}
			errors[m] = append(errors[m], outcome-forecast)
		}
	}
	return errors
}

func known(x []float64) []float64 { return slices.DeleteFunc(slices.Clone(x), math.IsNaN) }

func rootMeanSquare(x []float64) float64 { return math.Sqrt(floats.Dot(x, x) / float64(len(x))) }

// Count returns the number of forecasts of a series that are judged at a horizon.
func (r Record) Count(name string, horizon int) int {
	cell.Between("the number of methods", len(r.methods), 1, math.MaxInt32)
	return len(known(r.errors(name, horizon)[0]))
}

// Within returns the share of a method's errors that are no larger than a width, such as half that of a band.
func (r Record) Within(method, name string, horizon int, width float64) float64 {
	if !(width >= 0) {
		cell.Failf("the width is %v; give zero or more", width)
	}
	m := r.find(method)
	errors := known(r.errors(name, horizon)[m])
	return float64(floats.Count(func(e float64) bool { return math.Abs(e) <= width }, errors)) / float64(len(errors))
}

// RMSE returns a method's root mean square errors, with a row for each series and a column for each horizon.
func (r Record) RMSE(method string, names ...string) tab.Table {
	m := r.find(method)
	return r.table(names, func(e [][]float64, _ int) float64 { return rootMeanSquare(known(e[m])) })
}

// Bias returns a method's mean errors, as outcome less forecast, by series and horizon.
func (r Record) Bias(method string, names ...string) tab.Table {
	m := r.find(method)
	return r.table(names, func(e [][]float64, _ int) float64 { return stat.Mean(known(e[m]), nil) })
}

// Relative returns a method's RMSE over that of a benchmark, by series and horizon. Below one, the
// method is the better.
func (r Record) Relative(method, benchmark string, names ...string) tab.Table {
	m, b := r.find(method), r.find(benchmark)
	return r.table(names, func(e [][]float64, _ int) float64 { return rootMeanSquare(known(e[m])) / rootMeanSquare(known(e[b])) })
}

// PValues returns two-sided Diebold–Mariano tests that two methods have the same mean square error, by
// series and horizon.
func (r Record) PValues(method, benchmark string, names ...string) tab.Table {
	m, b := r.find(method), r.find(benchmark)
	return r.table(names, func(e [][]float64, horizon int) float64 { return dieboldMariano(e[m], e[b], horizon) })
}

func (r Record) find(method string) int { return cell.Find("there is no method", r.methods, method) }

func (r Record) table(names []string, statistic func(errors [][]float64, horizon int) float64) tab.Table {
	rows, columns := tab.Axis{Labels: r.data.Of(names...).Data().Labels()}, tab.Axis{Title: series.Label{Name: "h"}}
	for _, h := range r.horizons {
		columns.Labels = append(columns.Labels, series.Label{Name: strconv.Itoa(h), Long: fmt.Sprint("h = ", h)})
		columns.Values = append(columns.Values, float64(h))
	}
	return tab.Fill(rows, columns, func(i, j int) float64 {
		return statistic(r.errors(rows.Labels[i].Name, r.horizons[j]), r.horizons[j])
	}).MarkSimulated(r.data.IsSimulated())
}

// dieboldMariano tests that d = a² − b² has a mean of zero. The variance of its mean has Bartlett
// weights on h − 1 autocovariances, and Harvey, Leybourne and Newbold's correction for few forecasts.
func dieboldMariano(a, b []float64, horizon int) float64 {
	d := make([]float64, len(a))
	for t := range d {
		d[t] = a[t]*a[t] - b[t]*b[t]
	}
	n, h, mean := float64(len(known(d))), float64(horizon), stat.Mean(known(d), nil)
	if n <= h {
		return math.NaN()
	}
	var variance float64
	for t := range d {
		for s := max(0, t-horizon+1); s < min(len(d), t+horizon); s++ {
			if product := (d[t] - mean) * (d[s] - mean); !math.IsNaN(product) {
				variance += (1 - math.Abs(float64(t-s))/h) * product / (n * n)
			}
		}
	}
	statistic := mean / math.Sqrt(variance) * math.Sqrt((n+1-2*h+h*(h-1)/n)/n)
	if math.IsNaN(statistic) {
		return math.NaN()
	}
	return 2 * distuv.StudentsT{Sigma: 1, Nu: n - 1}.Survival(math.Abs(statistic))
}
