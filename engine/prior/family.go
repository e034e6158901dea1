package prior

import (
	"math"

	"gonum.org/v1/gonum/mathext"
)

// A family is a distribution in its standard position. Its methods get arguments within range.
type family interface {
	logDensity(y float64) float64
	cdf(y float64) float64
	quantile(p float64) float64
}

type uniform struct{}

func (uniform) logDensity(float64) float64 { return 0 }
func (uniform) cdf(y float64) float64      { return y }
func (uniform) quantile(p float64) float64 { return p }

type normal struct{}

func (normal) logDensity(y float64) float64 { return -(y*y + math.Log(2*math.Pi)) / 2 }
func (normal) cdf(y float64) float64        { return math.Erfc(-y/math.Sqrt2) / 2 }
func (normal) quantile(p float64) float64   { return mathext.NormalQuantile(p) }

type beta struct{ a, b, logBeta float64 }

func newBeta(a, b float64) beta { return beta{a, b, mathext.Lbeta(a, b)} }

func (f beta) logDensity(y float64) float64 {
	return timesLog(f.a-1, y) + timesLog(f.b-1, 1-y) - f.logBeta
}
func (f beta) cdf(y float64) float64      { return mathext.RegIncBeta(f.a, f.b, y) }
func (f beta) quantile(p float64) float64 { return mathext.InvRegIncBeta(f.a, f.b, p) }

// A poweredGamma is the distribution of y when y^power is gamma with shape k. The power is 1 for a
// gamma, −1 and −2 for the inverse gammas of type 2 and 1, and free for a Weibull, where k is 1.
type poweredGamma struct{ k, power, constant float64 }

func newPoweredGamma(k, power float64) poweredGamma {
	return poweredGamma{k, power, math.Log(math.Abs(power)) - logGamma(k)}
}

// withVariation returns the member of a shape whose standard deviation is cv times its mean.
func withVariation(shape string, cv float64) poweredGamma {
	switch {
	case shape == "gamma":
		return newPoweredGamma(1/(cv*cv), 1)
	case shape == "inv_gamma2":
		return newPoweredGamma(2+1/(cv*cv), -1)
	case shape == "weibull":
		return matchVariation(cv, func(t float64) poweredGamma { return newPoweredGamma(1, t) })
	case math.IsInf(cv, 1):
		return newPoweredGamma(1, -2)
	case cv < 1e-2: // differences of log Γ lose their digits, and the expansion in 1/k has all of them
		return newPoweredGamma(1/(4*cv*cv)+9.0/8-3*cv*cv/16, -2)
	}
	return matchVariation(cv, func(t float64) poweredGamma { return newPoweredGamma(1+t, -2) })
}

// matchVariation solves E[y²]/E[y]² = 1 + cv² by bisection in log t. The ratio falls with t.
func matchVariation(cv float64, member func(t float64) poweredGamma) poweredGamma {
	lo, hi := 1e-16, 1e9
	for range 100 {
		t := math.Sqrt(lo * hi)
		if f := member(t); f.logMoment(2)-2*f.logMoment(1) > math.Log1p(cv*cv) {
			lo = t
		} else {
			hi = t
		}
	}
	return member(hi)
}

// logMoment returns log E[yʳ] = log Γ(k + r/power) − log Γ(k).
func (f poweredGamma) logMoment(r float64) float64 {
	d := r / f.power
	if f.k < 1e3 {
		return logGamma(f.k+d) - logGamma(f.k)
	}
	return (f.k+d-0.5)*math.Log1p(d/f.k) + d*(math.Log(f.k)-1) - d/(12*f.k*(f.k+d)) // Stirling
}

func (f poweredGamma) logDensity(y float64) float64 {
	return f.constant + timesLog(f.k*f.power-1, y) - math.Pow(y, f.power)
}

func (f poweredGamma) cdf(y float64) float64 {
	if y == 0 || math.IsInf(y, 1) {
		return min(y, 1)
	}
	g := min(math.Pow(y, f.power), 1e100)
	if f.power < 0 {
		return mathext.GammaIncRegComp(f.k, g)
	}
	return mathext.GammaIncReg(f.k, g)
}

// quantile bisects in log y, since the library's inverse loses the far tails.
func (f poweredGamma) quantile(p float64) float64 {
	lo, hi := 1e-300, 1e300
	for range 64 {
		if y := math.Sqrt(lo) * math.Sqrt(hi); f.cdf(y) < p {
			lo = y
		} else {
			hi = y
		}
	}
	return hi
}

// timesLog returns a·log y, which is 0 if a is.
func timesLog(a, y float64) float64 {
	if a == 0 {
		return 0
	}
	return a * math.Log(y)
}

func logGamma(x float64) float64 {
	y, _ := math.Lgamma(x)
	return y
}
