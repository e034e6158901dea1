package script

import (
	"math"

	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/mod"
	"github.com/dsgebook/dsgebook/engine/model"
)

// setShocks takes the variances first, wherever they stand, because correlations refer to them.
func (s *State) setShocks(b *mod.Block) error {
	if s.shocksAt = b.Span; b.Options.Has("overwrite") {
		clear(s.Covariance.Data)
	}
	for _, names := range []int{1, 2} {
		for _, shock := range b.Shocks {
			if len(shock.Names) != names || len(shock.Periods) > 0 {
				continue
			}
			if err := s.setMoment(shock); err != nil {
				return err
			}
		}
	}
	return nil
}

func (s *State) setMoment(shock mod.Shock) error {
	first, err := s.Model.Resolve(shock.Names[0], model.Shock)
	if err != nil {
		return err
	}
	second, err := s.Model.Resolve(shock.Names[len(shock.Names)-1], model.Shock)
	if err != nil {
		return err
	}
	x, err := s.number(s.lookup, "the size of "+first.Name, shock.Values[0])
	i, j := first.Index, second.Index
	switch {
	case err != nil:
		return err
	case shock.Kind == mod.StandardDeviation:
		x *= x
	case shock.Kind == mod.Correlation && math.Abs(x) > 1:
		return shock.Values[0].Errorf("a correlation lies between -1 and 1, but this is %g\n  for a covariance write var in place of corr", x)
	case shock.Kind == mod.Correlation:
		x *= math.Sqrt(s.Covariance.At(i, i) * s.Covariance.At(j, j))
	case i == j && x < 0:
		return shock.Values[0].Errorf("the variance of %s is negative: %g", first.Name, x)
	}
	s.Covariance.Set(i, j, x)
	s.Covariance.Set(j, i, x)
	return nil
}

// WithStd returns the state with another standard deviation of a shock. Its correlations stay.
func (s *State) WithStd(shock *model.Symbol, std float64) *State {
	changed, k := *s, shock.Index
	changed.Covariance = s.Covariance.Clone()
	if old := math.Sqrt(s.Covariance.At(k, k)); old > 0 {
		for i := range s.Covariance.Rows {
			changed.Covariance.Set(i, k, s.Covariance.At(i, k)*std/old)
			changed.Covariance.Set(k, i, s.Covariance.At(i, k)*std/old)
		}
	}
	changed.Covariance.Set(k, k, std*std)
	return &changed
}

// Root returns the lower triangular root of the covariance. Its columns are the shocks of one
// standard deviation, made orthogonal in the order of their declaration.
func (s *State) Root() (linalg.Matrix, error) {
	root, err := linalg.Cholesky(s.Covariance)
	if err == nil {
		return root, nil
	}
	size := 1
	for ; size < s.Covariance.Rows; size++ {
		first := linalg.Span(0, size)
		if _, err := linalg.Cholesky(s.Covariance.PickRows(first).PickCols(first)); err != nil {
			break
		}
	}
	var partners []string
	for i, x := range s.Covariance.Row(size - 1)[:size-1] {
		if x != 0 {
			partners = append(partners, s.Model.Exo[i].Name)
		}
	}
	return root, s.shocksAt.Errorf("no shocks can have these variances and covariances: %s is too closely tied to %s\n  make its covariances or correlations smaller",
		s.Model.Exo[size-1].Name, model.List(partners))
}
