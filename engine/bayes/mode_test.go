package bayes

import (
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
)

func free(name string, lower, upper, start float64) Parameter {
	return Parameter{Name: name, Lower: lower, Upper: upper, Start: start}
}

func square(x float64) float64 { return x * x }

func findMode(t *testing.T, p *Problem, s Search) *Mode {
	t.Helper()
	return must(Runner{Seed: 1}.FindMode(t.Context(), p, s))
}

func wantText(t *testing.T, got string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(got, part) {
			t.Errorf("%q should contain %q", got, part)
		}
	}
}

func TestSearchesFindAKnownMode(t *testing.T) {
	k := conjugate()
	for _, method := range []string{"newton", "cmaes"} {
		m := findMode(t, k.Problem, Search{Method: method, Starts: 3})
		near(t, method+": the distance from the mode", floats.Distance(m.Theta, k.mode, inf), 0, 1e-5)
		near(t, "the spread of the starts", floats.Max(m.Starts)-floats.Min(m.Starts), 0, 1e-8)
		near(t, "the variance of p", m.Covariance.At(3, 3)*(19/square(19.0/22)+3/square(3.0/22)), 1, 1e-3)
		if len(m.Notes) > 0 || m.Proposal != "inverse Hessian" {
			t.Errorf("%s: a regular mode has the notes %q and the proposal %q", method, m.Notes, m.Proposal)
		}
	}
}

func TestLaplaceIsExactForANormalOfAHundredParameters(t *testing.T) {
	k := regression(100)
	m := findMode(t, k.Problem, Search{})
	near(t, "the Laplace approximation", m.Laplace, k.logMarginal, 1e-4)
	for i, std := range k.std {
		near(t, "a standard error", math.Sqrt(m.Covariance.At(i, i))/std, 1, 1e-5)
	}
}

func TestMaximumLikelihoodWithOddScales(t *testing.T) {
	const n, average, variance = 50.0, 2e4, 1e-6
	p := problemOf(func(x []float64) float64 {
		return -n*math.Log(x[1]) - n*(variance+square((x[0]-average)/1e6))/(2*x[1]*x[1])
	},
		free("mean", nan, nan, 1e4), free("std", 0, inf, 1))
	m := findMode(t, p, Search{})
	near(t, "the mean", m.Theta[0], average, 0.01)
	near(t, "the standard deviation", m.Theta[1], 1e-3, 1e-8)
	near(t, "its standard error", math.Sqrt(m.Covariance.At(1, 1)), 1e-3/math.Sqrt(2*n), 1e-7)
	if !math.IsNaN(m.Laplace) {
		t.Error("there is no marginal likelihood without priors")
	}
}

func TestSearchFollowsANoisyValley(t *testing.T) {
	p := problemOf(func(x []float64) (sum float64) {
		for i := range len(x) - 1 {
			sum -= 100*square(x[i+1]-x[i]*x[i]) + square(1-x[i])
		}
		return sum + 1e-8*math.Sin(1e12*floats.Sum(x))
	}, slices.Repeat([]Parameter{free("x", -3, 3, 0)}, 20)...)
	m := findMode(t, p, Search{})
	near(t, "the height", m.LogLikelihood, 0, 1e-5)
	if len(m.Notes) > 0 {
		t.Errorf("noise caused the notes %q", m.Notes)
	}
}

func TestSearchSlidesAlongAnEdge(t *testing.T) {
	p := problemOf(func(x []float64) float64 {
		if x[0]+2*x[1] > 1 {
			return nan
		}
		return -50 * (square(x[0]-2) + square(x[1]-2) + square(x[2]))
	}, free("a", -9, 9, -3), free("b", -9, 9, 1), free("c", -9, 9, 1))
	m := findMode(t, p, Search{})
	near(t, "the distance from the highest point", floats.Distance(m.Theta, []float64{1, 0, 0}, 2), 0, 2e-3)
	near(t, "the variance of c", m.Covariance.At(2, 2), 0.01, 1e-6)
	wantText(t, strings.Join(m.Notes, "\n"), "edge of the points that have a likelihood, in a, b;")
}

func TestSearchLeavesABoundAndARejectedStart(t *testing.T) {
	p := problemOf(func(x []float64) float64 { return -20*square(x[0]-0.5) + math.Log(x[1]-1) - x[1] }, free("a", 0, 1, 1), free("b", 0, inf, 0.9))
	near(t, "the distance from the mode", floats.Distance(findMode(t, p, Search{}).Theta, []float64{0.5, 2}, 2), 0, 1e-4)
}

func TestSeveralStartsFindTheHigherMode(t *testing.T) {
	p := problemOf(func(x []float64) float64 { return max(-50*square(x[0]-0.2), 3-50*square(x[0]-0.8)) }, free("a", 0, 1, 0.25))
	near(t, "the nearest mode", findMode(t, p, Search{}).Theta[0], 0.2, 1e-5)
	m := findMode(t, p, Search{Starts: 30})
	near(t, "the highest mode", m.Theta[0], 0.8, 1e-5)
	wantText(t, strings.Join(m.Notes, "\n"), "of 30 starts", "several modes")
}

// irregular has a product and a sum that alone are identified, an idle parameter, and one at a bound.
func irregular() *Problem {
	return problemOf(func(x []float64) float64 {
		return -200*square(x[0]*x[1]-0.3) - 90*square(x[2]+x[3]-1) + 30*x[5] - 50*square(x[6]-0.4)
	}, free("a", 0, 1, 0.4), free("b", 0, 1, 0.5), free("c", 0, 1, 0.3), free("d", 0, 1, 0.3), free("idle", 0, 1, 0.5), free("high", 0, 1, 0.5), free("fine", -1, 2, 0.5))
}

func TestFlatDirectionsAndBoundsAreNamed(t *testing.T) {
	m := findMode(t, irregular(), Search{})
	if !reflect.DeepEqual(m.Flat, [][]int{{4}, {0, 1}, {2, 3}}) || !slices.Equal(m.AtBound, []int{5}) {
		t.Errorf("flat are %v, and at a bound %v", m.Flat, m.AtBound)
	}
	for i := range 6 {
		if !math.IsNaN(m.Covariance.At(i, i)) {
			t.Errorf("parameter %d has a standard error", i)
		}
	}
	near(t, "the variance of the regular parameter", m.Covariance.At(6, 6), 0.01, 1e-6)
	wantText(t, strings.Join(m.Notes, "\n"), "high is at its bound (1)", "in idle;", "of a, b;", "of c, d;")
	wantText(t, m.Proposal, "independent steps for idle, a, b, c, d, high")

	p := must(Runner{}.Sample(t.Context(), irregular(), m, Sampling{Draws: 60000}))
	near(t, "the mean of the parameter at a bound", p.Mean()[5], 1-1.0/30, 0.003)
	near(t, "the spread of the idle one", p.Std()[4], math.Sqrt(1.0/12), 0.015)
}

func TestNoSearchExaminesTheStart(t *testing.T) {
	k := regression(3)
	m := findMode(t, k.Problem, Search{Method: "none"})
	near(t, "the distance from the start", floats.Norm(m.Theta, 2), 0, 0)
	near(t, "a standard error", math.Sqrt(m.Covariance.At(0, 0)), k.std[0], 1e-5)
	wantText(t, strings.Join(m.Notes, "\n"), "not a mode")
	wantText(t, strings.Join(findMode(t, regression(20).Problem, Search{Evaluations: 100}).Notes, "\n"), "limit of 100 evaluations")
}

func TestBadRequestsAreExplained(t *testing.T) {
	level := func([]float64) float64 { return 0 }
	good, nowhere := problemOf(level, free("a", 0, 1, 0.5)), problemOf(func([]float64) float64 { return -inf }, free("a", 0, 1, 0.5))
	search := func(p *Problem, s Search) error {
		_, err := Runner{}.FindMode(t.Context(), p, s)
		return err
	}
	sample := func(p *Problem, s Sampling) error {
		_, err := Runner{}.Sample(t.Context(), p, nil, s)
		return err
	}
	for want, err := range map[string]error{
		"nothing to estimate":     search(problemOf(level), Search{}),
		"leave no room":           search(problemOf(level, free("a", 1, 1, 1)), Search{}),
		"a starts at 2":           search(problemOf(level, free("a", 0, 1, 2)), Search{}),
		"a has no starting value": search(problemOf(level, free("a", 0, 1, nan)), Search{}),
		"choose newton":           search(good, Search{Method: "simplex"}),
		"all points tried":        search(nowhere, Search{}),
		"search for the mode":     search(nowhere, Search{Method: "none"}),
		"choose metropolis":       sample(good, Sampling{Method: "gibbs"}),
		"cannot be negative":      sample(good, Sampling{Draws: -1}),
		"must be below 1":         sample(good, Sampling{Burn: 500}),
		"must be above 1":         sample(good, Sampling{RHat: 0.05}),
		"too few":                 sample(good, Sampling{Method: "smc", Particles: 3}),
		"a has none":              sample(problemOf(level, free("a", 0, inf, 1)), Sampling{Method: "smc"}),
		"one in a thousand":       sample(nowhere, Sampling{Method: "smc"}),
		"other parameters (b)":    sample(good, Sampling{From: &Posterior{Names: []string{"b"}}}),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("the error should say %q, but it is: %v", want, err)
		}
	}
}
