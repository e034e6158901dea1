package prior

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"gonum.org/v1/gonum/integrate/quad"
)

var nan, inf = math.NaN(), math.Inf(1)

type example struct {
	shape                    string
	mean, std, third, fourth float64
}

var examples = []example{
	{"normal", 1.5, 0.25, nan, nan},
	{"beta", 0.75, 0.1, nan, nan},
	{"beta", 0.993, 0.002, nan, nan},
	{"beta", 0, 0.3, -1, 1},
	{"gamma", 0.25, 0.1, nan, nan},
	{"gamma", 2, 0.5, 1, nan},
	{"inv_gamma", 0.5, 0.1, nan, nan},
	{"inv_gamma1", 1.5, 0.2, 1, nan},
	{"inv_gamma", 1, 0.009, nan, nan},
	{"inv_gamma2", 0.5, 0.1, nan, nan},
	{"inv_gamma2", 1.5, 0.2, 1, nan},
	{"weibull", 0.5, 0.1, nan, nan},
	{"weibull", 2, 0.6, 1, nan},
	{"uniform", 1, 0.5, nan, nan},
	{"uniform", nan, nan, -1, 3},
}

// heavy have tails or poles that quadrature cannot follow.
var heavy = []example{
	{"inv_gamma", 0.1, 2, nan, nan},
	{"inv_gamma", 0.035, inf, nan, nan},
	{"inv_gamma2", 0.1, inf, nan, nan},
	{"gamma", 0.5, 0.7, nan, nan},
	{"beta", 0.2, 0.2, nan, nan},
	{"weibull", 0.5, 0.8, nan, nan},
}

func (e example) prior(t *testing.T) Prior {
	t.Helper()
	p, err := New(e.shape+"_pdf", e.mean, e.std, e.third, e.fourth)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func near(t *testing.T, p Prior, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%v: %s is %.12g, want %.12g", p, what, got, want)
	}
}

// moment integrates (x − mean)ᵏ times the density between two quantiles.
func moment(p Prior, k, from, to float64) float64 {
	return quad.Fixed(func(x float64) float64 { return math.Pow(x-p.Mean(), k) * math.Exp(p.LogDensity(x)) }, p.Quantile(from), p.Quantile(to), 2000, nil, 0)
}

func TestDensitiesHaveTheGivenMoments(t *testing.T) {
	for _, e := range examples {
		p := e.prior(t)
		near(t, p, "the mass", moment(p, 0, 1e-15, 1-1e-15), 1, 1e-9)
		near(t, p, "the distance from the mean", moment(p, 1, 1e-15, 1-1e-15), 0, 1e-9)
		near(t, p, "the variance", moment(p, 2, 1e-15, 1-1e-15)/(p.Std()*p.Std()), 1, 1e-7)
	}
}

func TestQuantilesFollowTheDensity(t *testing.T) {
	for _, e := range append(heavy, examples...) {
		p := e.prior(t)
		near(t, p, "the mass between two quantiles", moment(p, 0, 0.2, 0.9), 0.7, 1e-8)
		near(t, p, "the far tail", p.CDF(p.Quantile(1e-10)), 1e-10, 1e-14)
	}
}

func TestDrawsFollowTheQuantiles(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, e := range append(heavy, examples...) {
		p, share := e.prior(t), 0.0
		limit := p.Quantile(0.3)
		for range 2000 {
			if p.Draw(rng) < limit {
				share += 1.0 / 2000
			}
		}
		near(t, p, "the share below a quantile", share, 0.3, 0.04)
	}
}

func TestACutNormalKeepsItsDensity(t *testing.T) {
	p := example{"normal", 0, 1, 0, nan}.prior(t)
	near(t, p, "the log density", p.LogDensity(1), -0.5-math.Log(2*math.Pi)/2, 1e-15)
	near(t, p, "the mass", p.Mass(-inf, inf), 0.5, 1e-15)
	near(t, p, "the median", p.Quantile(0.5), 0.6744897501960817, 1e-12)
}

func TestNothingLiesOutsideTheSupport(t *testing.T) {
	for _, e := range append(heavy, examples...) {
		p := e.prior(t)
		lo, hi := p.Support()
		for _, x := range []float64{lo - 1e-9, hi + 1e-9, nan} {
			if d := p.LogDensity(x); d != -inf {
				t.Errorf("%v: the log density at %g is %g", p, x, d)
			}
		}
		if testing.AllocsPerRun(10, func() { p.LogDensity(p.Mean()) }) > 0 {
			t.Errorf("%v allocates", p)
		}
	}
}

func TestImpossiblePriorsAreExplained(t *testing.T) {
	for want, e := range map[string]example{
		"did you mean gamma_pdf":   {"gama_pdf", 1, 1, nan, nan},
		"must be below 0.3":        {"beta", 0.9, 0.4, nan, nan},
		"must lie between":         {"beta", 1.5, 0.1, nan, nan},
		"must be above":            {"gamma", 1, 1, 2, nan},
		"only an inverse gamma":    {"weibull", 1, inf, nan, nan},
		"positive standard":        {"normal", 1, 0, nan, nan},
		"finite mean":              {"inv_gamma", nan, 1, nan, nan},
		"not both":                 {"uniform", 0.5, 0.1, 0, 1},
		"the lower first":          {"uniform", nan, nan, 1, 0},
		"less extreme":             {"gamma", 1, 1e-200, nan, nan},
		"must be below the fourth": {"normal", 0, 1, 2, 1},
	} {
		if _, err := New(e.shape, e.mean, e.std, e.third, e.fourth); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: the error should say %q, but it is: %v", e, want, err)
		}
	}
}

func TestExtremeMomentsGiveAnErrorOrAPrior(t *testing.T) {
	sizes := []float64{1e-300, 1e-30, 1e-9, 1e-4, 0.5, 1e4, 1e9, 1e200, inf}
	for _, shape := range Shapes() {
		for _, mean := range sizes {
			for _, std := range sizes {
				if p, err := New(shape, mean, std, nan, nan); err == nil && !(p.Quantile(1e-10) <= p.Quantile(1-1e-10)) {
					t.Errorf("%v has no range", p)
				}
			}
		}
	}
}
