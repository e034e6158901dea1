package series

import (
	"math"
	"testing"
)

func TestMomentsOfABernoulliSample(t *testing.T) {
	const p, q = 0.25, 0.75
	got := MomentsOf([]float64{0, math.NaN(), 1, 0, 0})
	want := Moments{p, p * q, (q - p) / math.Sqrt(p*q), (1 - 6*p*q) / (p * q)}
	if distance := math.Abs(got.Mean-want.Mean) + math.Abs(got.Variance-want.Variance) +
		math.Abs(got.Skewness-want.Skewness) + math.Abs(got.Kurtosis-want.Kurtosis); !(distance < 1e-14) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestAConstantHasNoVarianceAndNoCorrelation(t *testing.T) {
	constant := []float64{0.1, 0.1, 0.1}
	if v, c := MomentsOf(constant).Variance, Correlation(constant, []float64{1, 2, 4}); v != 0 || !math.IsNaN(c) {
		t.Errorf("the variance is %g and the correlation %g", v, c)
	}
}

func TestCorrelationSkipsPeriodsWithAGap(t *testing.T) {
	if got := Correlation([]float64{1, 2, 99, 3}, []float64{6, 4, math.NaN(), 2}); math.Abs(got+1) > 1e-15 {
		t.Errorf("got %g, want -1", got)
	}
}
