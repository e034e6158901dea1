package dsge

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/model"
	"github.com/dsgebook/dsgebook/engine/perturb"
	"github.com/dsgebook/dsgebook/engine/series"
	"github.com/dsgebook/dsgebook/stdlib/internal/cell"
	"github.com/dsgebook/dsgebook/stdlib/internal/moments"
	"github.com/dsgebook/dsgebook/stdlib/tab"
)

func (s Solution) process() *perturb.Process {
	return cell.Must(s.rule().Process(s.shown, s.rule().Root))
}

// covariances returns Cov(y, y(−k)) for k = 0 to lags.
func (s Solution) covariances(lags int) []linalg.Matrix {
	switch r := s.rule(); {
	case s.filter != nil:
		all, _ := r.Filtered(*s.filter, s.shown, r.Root, lags)
		return all
	case s.second != nil && !s.unpruned:
		return cell.Must(cell.Must(s.second.Pruned(s.shown, r.Root)).Autocovariances(lags))
	}
	return s.process().Autocovariances(lags)
}

func (s Solution) stds() []float64 {
	if s.filter == nil && s.second == nil {
		return s.process().Std()
	}
	c, stds := s.covariances(0)[0], make([]float64, len(s.shown))
	for i := range stds {
		stds[i] = math.Sqrt(max(0, c.At(i, i)))
	}
	return stds
}

func (s Solution) means() []float64 {
	means := model.Pick(s.rule().Steady.Vars, s.shown)
	if s.second != nil {
		floats.Add(means, cell.Must(s.second.Pruned(s.shown, s.solved.Root)).Means)
		return means
	}
	for i, std := range s.process().Std() {
		means[i] += 0 * std
	}
	return means
}

func (s Solution) only(variable string) Solution {
	s.rule()
	s.shown = []int{s.model.symbol(variable, model.Variable).Index}
	return s
}

// Mean returns the theoretical mean of a variable, which to first order is its steady state. With a
// unit root it is NaN.
func (s Solution) Mean(variable string) float64 { return s.only(variable).means()[0] }

// Std returns the theoretical standard deviation of a variable. With a unit root it is NaN.
func (s Solution) Std(variable string) float64 { return s.only(variable).stds()[0] }

// Variance returns the square of Std.
func (s Solution) Variance(variable string) float64 { return math.Pow(s.Std(variable), 2) }

// Moments returns the theoretical moments, in the columns mean, std, variance, skewness and kurtosis.
// To first order, with normal shocks, the last two are zero. At second order they are left out.
func (s Solution) Moments() tab.Table {
	all, means := make([]series.Moments, len(s.shown)), s.means()
	for i, std := range s.stds() {
		shape := 0 * (std / std) // undefined without a finite, positive variance
		all[i] = series.Moments{Mean: means[i], Variance: std * std, Skewness: shape, Kurtosis: shape}
	}
	t := moments.Table(labels(s.variables()), all)
	if s.second != nil {
		t = t.Columns("mean", "std", "variance")
	}
	return explainDashes(t)
}

// autocovariances has NaN for the variance of a variable that only rounding error moves.
func (s Solution) autocovariances(lags int) []linalg.Matrix {
	const roundingError = 1e-12
	all := s.covariances(lags)
	for i, std := range s.stds() {
		if std <= roundingError*s.solved.Root.MaxAbs() {
			all[0].Set(i, i, math.NaN())
		}
	}
	return all
}

// Correlations returns the theoretical correlations, with a row and a column for each variable.
func (s Solution) Correlations() tab.Table {
	c := s.autocovariances(0)[0]
	return explainDashes(moments.Correlations(labels(s.variables()), func(i, j int) float64 {
		return c.At(i, j) / math.Sqrt(c.At(i, i)*c.At(j, j))
	}))
}

// Autocorrelations returns the theoretical autocorrelations, in the columns 1 to lags.
func (s Solution) Autocorrelations(lags int) tab.Table {
	moments.CheckLags(lags)
	c := s.autocovariances(lags)
	return explainDashes(moments.Autocorrelations(labels(s.variables()), lags, func(i, lag int) float64 {
		return c[lag].At(i, i) / c[0].At(i, i)
	}))
}

// VarianceDecomposition returns each shock's share in the variance of each variable, in percent.
// Given groups, it adds up their shocks. The shares are those of the first-order solution.
func (s Solution) VarianceDecomposition(groups ...ShockGroup) tab.Table {
	var parts linalg.Matrix
	if s.filter != nil {
		_, parts = s.rule().Filtered(*s.filter, s.shown, s.solved.Root, 0)
	} else {
		parts = s.process().Contributions()
	}
	return s.shares(parts, groups).Caption(cell.Say("Shares of the variance, in percent"))
}

// ErrorDecomposition returns each shock's share, in percent, in the variance of the error of a forecast
// that looks the given number of periods ahead. The horizon 1 is the impact. It is Dynare's conditional
// variance decomposition.
func (s Solution) ErrorDecomposition(horizon int, groups ...ShockGroup) tab.Table {
	s.checkPeriods(horizon)
	return s.shares(s.solved.ErrorContributions(s.shown, s.solved.Root, horizon), groups).
		Caption(fmt.Sprintf(cell.Say("Shares of the forecast error variance %d periods ahead, in percent"), horizon))
}

func (s Solution) shares(parts linalg.Matrix, given []ShockGroup) tab.Table {
	const roundingError = 1e-12
	root := s.solved.Root
	shocks := tab.Axis{Title: cell.Word("shock", "Shock")}
	if given == nil {
		for _, name := range s.model.ShockNames() {
			given = append(given, Group(name, name))
		}
	}
	groups := s.model.groups(given)
	for _, g := range groups {
		shocks.Labels = append(shocks.Labels, s.model.groupLabel(g))
	}
	t := explainDashes(tab.Fill(moments.Rows(labels(s.variables())), shocks, func(i, k int) float64 {
		total := floats.Sum(parts.Row(i))
		if math.Sqrt(total) <= roundingError*root.MaxAbs() {
			return math.NaN()
		}
		share := 0.0
		for _, shock := range groups[k].Members {
			share += 100 * parts.At(i, shock.Index) / total
		}
		return share
	}).Digits(2))
	for k := range root.Rows {
		if linalg.MaxAbs(root.Row(k)[:k]) > 0 {
			return t.Note(cell.Say("Correlated shocks are made orthogonal in the order shown."))
		}
	}
	return t
}

func explainDashes(t tab.Table) tab.Table {
	for _, column := range t.ColumnNames() {
		if slices.ContainsFunc(t.Values(column), math.IsNaN) {
			return t.Note(cell.Say("A dash marks a variable with a unit root, or without variance."))
		}
	}
	return t
}
