package bvar

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/dsgebook/dsgebook/engine/bvar"
	"github.com/dsgebook/dsgebook/engine/series"
	"github.com/dsgebook/dsgebook/stdlib/internal/cell"
)

// Zero sets a weight of the prior to zero, where a plain 0 means its default.
const Zero = math.MinInt32

// Options set the prior and the sample. What is left out has Dynare's default, which stands after the
// colon.
//
//	bvar.Options{From: "2000Q1", Tau: 5, Mu: bvar.Zero}
type Options struct {
	Tau    float64            // the weight on each variable being a random walk: 3
	Decay  float64            // that weight grows as lag^Decay: 0.5
	Lambda float64            // the weight on co-persistence: 5
	Mu     float64            // the weight on each variable's own persistence: 2
	Omega  int                // the weight on the covariance of the shocks: 1
	Flat   bool               // a flat prior in place of Jeffreys's
	Train  int                // the periods before the sample that join the prior
	Scale  map[string]float64 // the size of a series' shocks, in place of the one from the initial values

	NoConstant bool // the VAR has no constant
	Prefilter  bool // subtract the means, and have no constant

	From, Until               string // the first and last period of the likelihood
	FirstObs, Presample, Nobs int    // or else the rows, as in Dynare's estimation
}

func only(options []Options) Options {
	if len(options) > 1 {
		cell.Failf("there are %d sets of options; put them all into one bvar.Options{…}", len(options))
	}
	return append(options, Options{})[0]
}

func weight[T int | float64](given, standard T) T {
	if given == Zero {
		return 0
	}
	return cmp.Or(given, standard)
}

// resolve returns the engine's options, for at most the given number of lags.
func (o Options) resolve(data series.Frame, lags int) bvar.Options {
	d := bvar.Defaults()
	e := bvar.Options{
		Tau: weight(o.Tau, d.Tau), Decay: weight(o.Decay, d.Decay), Lambda: weight(o.Lambda, d.Lambda),
		Mu: weight(o.Mu, d.Mu), Omega: weight(o.Omega, d.Omega), Train: weight(o.Train, 0),
		Flat: o.Flat, Scale: o.scales(data), NoConstant: o.NoConstant, Prefilter: o.Prefilter,
		FirstObs: cmp.Or(o.FirstObs, 1), Presample: weight(o.Presample, 0), Nobs: o.Nobs,
	}
	switch counted := o.FirstObs != 0 || o.Presample != 0; {
	case o.From != "" && counted:
		cell.Failf("both From and FirstObs or Presample set the sample's start; give only one")
	case o.From != "":
		e.Presample, _ = places(data, o.From)
	case !counted:
		first, _ := bvar.Complete(data)
		e.Presample = min(first+max(e.Train, 0)+max(lags, 0), data.Len())
	}
	if o.Until != "" {
		e.Nobs = o.nobs(data, e.FirstObs)
	}
	return e
}

func (o Options) nobs(data series.Frame, firstObs int) int {
	if o.Nobs != 0 {
		cell.Failf("both Until and Nobs set the sample's end; give only one")
	}
	_, last := places(data, o.Until)
	if last+1 < firstObs {
		cell.Failf("the sample would end in %s, before its first observation; lower FirstObs", o.Until)
	}
	return last + 2 - firstObs
}

// places returns the first and the last row of the data within a date, such as a quarter or a year.
func places(data series.Frame, date string) (first, last int) {
	frequency := data.Frequency()
	from, to := cell.Span(date, date, frequency != series.Undated)
	if from.Frequency > frequency {
		cell.Failf("the date %s is %v, but the data are %v; give one such as %v", date, from.Frequency, frequency, data.Start)
	}
	if from.Frequency != frequency {
		from, to = from.In(frequency), to.LastIn(frequency)
	}
	first, last = from.N-data.Start.N, to.N-data.Start.N
	if last < 0 || first >= data.Len() {
		cell.Failf("%s is outside the data; give a date from %v to %v", date, data.Start, data.End())
	}
	return max(first, 0), min(last, data.Len()-1)
}

func (o Options) scales(data series.Frame) []float64 {
	scales := make([]float64, len(data.Columns))
	for _, name := range slices.Sorted(maps.Keys(o.Scale)) {
		scales[cell.Find("the data have no series", series.Names(data.Labels()), name)] = o.Scale[name]
	}
	return scales
}
