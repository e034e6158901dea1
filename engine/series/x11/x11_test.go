package x11

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
)

func near(t *testing.T, what string, got, want []float64, tolerance float64) {
	t.Helper()
	if distance := floats.Distance(got, want, math.Inf(1)); !(distance <= tolerance) {
		t.Errorf("%s is off by %g: got %.4f, want %.4f", what, distance, got, want)
	}
}

func TestHendersonWeightsAreTheTabulatedOnes(t *testing.T) {
	near(t, "5 terms", henderson(5, 1).weights, shares(-21, 84, 160, 84, -21), 1e-15)
	near(t, "13 terms", henderson(13, 3.5).weights[:7], []float64{-0.019, -0.028, 0, 0.066, 0.147, 0.214, 0.240}, 6e-4)
	near(t, "their end", henderson(13, 3.5).ends[0], []float64{-0.092, -0.058, 0.012, 0.120, 0.244, 0.353, 0.421}, 6e-4)
}

func TestHendersonKeepsCubicsAndItsEndsKeepLinesWithoutNoise(t *testing.T) {
	cubic, line := fill(40, func(t int) float64 { return math.Pow(float64(t)/10-1, 3) }), floats.Span(make([]float64, 40), 1, 9)
	for _, terms := range []int{5, 7, 9, 13, 23} {
		f := henderson(terms, 1e-7)
		near(t, "a cubic", f.smooth(cubic)[11:29], cubic[11:29], 1e-12)
		near(t, "a line", f.smooth(line), line, 1e-10)
	}
}

// simulated follows an airline model.
func simulated(a airline, n int, seed uint64) []float64 {
	random, s := rand.New(rand.NewPCG(seed, 1)), a.period
	e, x := fill(n, func(int) float64 { return random.NormFloat64() }), make([]float64, n)
	for t := s + 1; t < n; t++ {
		x[t] = x[t-1] + x[t-s] - x[t-s-1] + e[t] - a.theta*e[t-1] - a.seasonal*e[t-s] + a.theta*a.seasonal*e[t-s-1]
	}
	return x
}

func TestAirlineModelIsFoundAgain(t *testing.T) {
	fit := airline{4, 0.3, 0.6}.fitted(simulated(airline{4, -0.4, 0.8}, 3000, 1), nil)
	near(t, "the fit", []float64{fit.theta, fit.seasonal}, []float64{-0.4, 0.8}, 0.05) // three standard errors
}

// In a long sample the exact forecasts are those of the recursion from errors of zero.
func TestForecastsFollowTheRecursion(t *testing.T) {
	a := airline{4, 0.4, 0.5}
	x := simulated(a, 300, 2)
	want, e := append(slices.Clone(x), 0, 0, 0, 0), make([]float64, 304)
	for t := 5; t < len(want); t++ {
		forecast := want[t-1] + want[t-4] - want[t-5] - 0.4*e[t-1] - 0.5*e[t-4] + 0.2*e[t-5]
		if t < len(x) {
			e[t] = x[t] - forecast
		} else {
			want[t] = forecast
		}
	}
	near(t, "the forecast", a.extended(x)[300:], want[300:], 1e-9)
}

func TestAFixedPatternIsFoundExactly(t *testing.T) {
	for _, period := range []int{4, 12} {
		for _, years := range []int{LeastYears, 4, 7, 20} {
			pattern := fill(years*period+years%2, func(t int) float64 { return math.Sin(2 * math.Pi * float64(t) / float64(period)) })
			got, _ := Seasonal(fill(len(pattern), func(t int) float64 { return pattern[t] - 5 }), period, Additive)
			near(t, "an additive pattern", got, pattern, 1e-9)
			got, _ = Seasonal(apply(func(s float64) float64 { return 70 + 7*s }, pattern), period, Multiplicative)
			near(t, "a multiplicative pattern", got, apply(func(s float64) float64 { return 1 + s/10 }, pattern), 1e-9)
		}
	}
}

func TestAMovingPatternIsFollowedThroughACrash(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	pattern := fill(240, func(t int) float64 { return (2 + float64(t)/80) * math.Cos(math.Pi*float64(t)/6) })
	x := fill(240, func(t int) float64 { return float64(t)/5 + pattern[t] + 0.1*random.NormFloat64() })
	floats.Add(x[195:200], []float64{-15, -30, -18, -9, -5})
	got, _ := Seasonal(x, 12, Additive)
	near(t, "the pattern", got, pattern, 0.3) // three standard deviations of the noise
}

func TestSeasonalFilterLengthensWithNoise(t *testing.T) {
	for noise, want := range map[float64]filter{0.01: threeByThree, 100: threeByNine} {
		random := rand.New(rand.NewPCG(5, 6))
		x := fill(600, func(t int) float64 { return float64(t/12*(t%2*2-1)) + noise*random.NormFloat64() })
		if got := (method{Additive, 12}).seasonalFilter(x); len(got.weights) != len(want.weights) {
			t.Errorf("noise of %g gets %d terms", noise, len(got.weights))
		}
	}
}

func TestAnExtremeValueLosesItsWeight(t *testing.T) {
	irregular := fill(61, func(t int) float64 { return float64(t%2*2 - 1) })
	irregular[10], irregular[30] = 2, 50
	want := slices.Repeat([]float64{1}, 61)
	want[10], want[30] = 2.5-2/math.Sqrt(63.0/60), 0
	near(t, "the weights", method{Additive, 12}.weights(irregular), want, 1e-12)
}
