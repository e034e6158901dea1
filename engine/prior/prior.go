// Package prior holds the prior distributions of Dynare's estimated_params block.
//
// A prior is given by its mean and standard deviation. The third parameter moves the lower end of
// the support, and the fourth the upper end of a beta or uniform. The moments are those of the moved
// distribution, except for the inverse gammas, which Dynare moves afterwards. Each prior is a standard family in y = (x − shift)/scale, whose parameters are solved
// from the moments. For a normal, the third and fourth parameters cut the support and leave the
// density as it is.
package prior

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"

	"github.com/dsgebook/dsgebook/engine/suggest"
)

// A Prior is a distribution of one parameter. It is a value that never changes.
type Prior struct {
	shape        string
	mean, std    float64
	lower, upper float64
	shift, scale float64
	logScale     float64
	family       family
}

// narrowest is the least standard deviation, relative to the mean, that the special functions can handle.
const narrowest = 1e-6

var errExtreme = errors.New("its density is beyond the precision of numbers; choose a less extreme standard deviation, or calibrate the parameter")

// Shapes lists the names that New accepts, each also with the suffix _pdf.
func Shapes() []string {
	return []string{"beta", "gamma", "normal", "inv_gamma", "inv_gamma1", "inv_gamma2", "uniform", "weibull"}
}

// New returns a prior. NaN stands for a number that is not given.
func New(shape string, mean, std, third, fourth float64) (Prior, error) {
	p := Prior{shape: strings.TrimSuffix(strings.ToLower(shape), "_pdf"), mean: mean, std: std}
	var err error
	switch p.shape {
	case "uniform":
		err = p.fitUniform(third, fourth)
	case "normal":
		err = p.fitNormal(third, fourth)
	case "beta":
		err = p.fitBeta(third, fourth)
	case "inv_gamma1":
		p.shape = "inv_gamma"
		fallthrough
	case "gamma", "inv_gamma", "inv_gamma2", "weibull":
		err = p.fitHalfLine(third)
	default:
		return Prior{}, unknownShape(shape, p.shape)
	}
	if err != nil {
		return Prior{}, fmt.Errorf("%s prior: %w", p.shape, err)
	}
	return p, nil
}

func unknownShape(given, name string) error {
	if near := suggest.Nearest(name, Shapes()); near != "" {
		return fmt.Errorf("unknown prior shape %s; did you mean %s_pdf?", given, near)
	}
	return fmt.Errorf("unknown prior shape %s; choose one of %s", given, strings.Join(Shapes(), ", "))
}

func (p *Prior) place(f family, shift, scale float64) {
	p.family, p.shift, p.scale, p.logScale = f, shift, scale, math.Log(scale)
}

func (p *Prior) checkMoments(infiniteStd bool) error {
	switch {
	case !finite(p.mean):
		return errors.New("give a finite mean")
	case !(p.std > 0):
		return errors.New("give a positive standard deviation")
	case !finite(p.std) && !infiniteStd:
		return errors.New("only an inverse gamma may have an infinite standard deviation; give a finite one")
	case !(p.lower < p.upper):
		return fmt.Errorf("the third parameter, %g, must be below the fourth, %g", p.lower, p.upper)
	}
	return nil
}

func (p *Prior) fitUniform(third, fourth float64) error {
	moments := !math.IsNaN(p.mean) || !math.IsNaN(p.std)
	if moments && (!math.IsNaN(third) || !math.IsNaN(fourth)) {
		return errors.New("give either the mean and standard deviation, or the ends as third and fourth parameters, not both")
	}
	p.lower, p.upper = or(third, 0), or(fourth, 1)
	if moments {
		if err := p.checkMoments(false); err != nil {
			return err
		}
		p.lower, p.upper = p.mean-math.Sqrt(3)*p.std, p.mean+math.Sqrt(3)*p.std
	} else {
		p.mean, p.std = (p.lower+p.upper)/2, (p.upper-p.lower)/math.Sqrt(12)
	}
	if !finite(p.std) || !(p.lower < p.upper) {
		return fmt.Errorf("the ends are %g and %g; give finite ones, the lower first", p.lower, p.upper)
	}
	p.place(uniform{}, p.lower, p.upper-p.lower)
	return nil
}

func (p *Prior) fitNormal(third, fourth float64) error {
	p.lower, p.upper = or(third, math.Inf(-1)), or(fourth, math.Inf(1))
	p.place(normal{}, p.mean, p.std)
	return p.checkMoments(false)
}

func (p *Prior) fitBeta(third, fourth float64) error {
	p.lower, p.upper = or(third, 0), or(fourth, 1)
	if err := p.checkMoments(false); err != nil {
		return err
	}
	width := p.upper - p.lower
	if !finite(width) || p.mean <= p.lower || p.mean >= p.upper {
		return fmt.Errorf("the mean, %g, must lie between finite ends, which are %g and %g; the third and fourth parameters move them", p.mean, p.lower, p.upper)
	}
	m, s := (p.mean-p.lower)/width, p.std/width
	size := m*(1-m)/(s*s) - 1
	if size > 1/(narrowest*narrowest) || size*min(m, 1-m) < narrowest && size > 0 {
		return errExtreme
	}
	if size <= 0 {
		return fmt.Errorf("with the mean %g, the standard deviation must be below %.4g, but it is %g", p.mean, width*math.Sqrt(m*(1-m)), p.std)
	}
	p.place(newBeta(m*size, (1-m)*size), p.lower, width)
	return nil
}

func (p *Prior) fitHalfLine(third float64) error {
	p.lower, p.upper = or(third, 0), math.Inf(1)
	inverse := strings.HasPrefix(p.shape, "inv_")
	if err := p.checkMoments(inverse); err != nil {
		return err
	}
	m := p.mean - p.lower
	if inverse && m > 0 {
		m, p.mean = p.mean, p.mean+p.lower
	}
	if !finite(p.mean-p.lower) || m <= 0 {
		return fmt.Errorf("the mean, %g, must be above a finite lower end, which is %g; the third parameter moves it", p.mean, p.lower)
	}
	if cv := p.std / m; finite(p.std) && (cv < narrowest || cv > 1/narrowest) || min(m, 1/m) < 1e-100 {
		return errExtreme
	}
	f := withVariation(p.shape, p.std/m)
	p.place(f, p.lower, m/math.Exp(f.logMoment(1)))
	return nil
}

// Shape returns the name of the shape, without _pdf. That of inv_gamma1 is inv_gamma.
func (p Prior) Shape() string { return p.shape }

// Mean returns the mean, before any truncation.
func (p Prior) Mean() float64 { return p.mean }

// Std returns the standard deviation, before any truncation. It may be infinite.
func (p Prior) Std() float64 { return p.std }

// Support returns the ends of the range in which the density is positive.
func (p Prior) Support() (lo, hi float64) { return p.lower, p.upper }

// String describes the prior completely.
func (p Prior) String() string {
	return fmt.Sprintf("%s(%v, %v) on [%v, %v]", p.shape, p.mean, p.std, p.lower, p.upper)
}

// LogDensity returns the logarithm of the density. It is -Inf outside the support, and at a pole.
func (p Prior) LogDensity(x float64) float64 {
	if x >= p.lower && x <= p.upper {
		if d := p.family.logDensity((x-p.shift)/p.scale) - p.logScale; finite(d) {
			return d
		}
	}
	return math.Inf(-1)
}

// CDF returns the probability of a value up to x. That of a cut normal is renormalised.
func (p Prior) CDF(x float64) float64 {
	from, to := p.mass()
	return (p.below(min(max(x, p.lower), p.upper)) - from) / (to - from)
}

// Quantile is the inverse of CDF.
func (p Prior) Quantile(probability float64) float64 {
	switch {
	case math.IsNaN(probability):
		return probability
	case probability <= 0:
		return p.lower
	case probability >= 1:
		return p.upper
	}
	from, to := p.mass()
	x := p.shift + p.scale*p.family.quantile(min(from+probability*(to-from), 1))
	return min(max(x, p.lower), p.upper)
}

// Mass returns the integral of the density between two points.
func (p Prior) Mass(lo, hi float64) float64 {
	from, to := p.mass()
	return (p.CDF(hi) - p.CDF(lo)) * (to - from)
}

// Draw returns a random value.
func (p Prior) Draw(rng *rand.Rand) float64 {
	return p.Quantile((float64(rng.Uint64()>>12) + 0.5) / (1 << 52))
}

func (p Prior) mass() (from, to float64) { return p.below(p.lower), p.below(p.upper) }

func (p Prior) below(x float64) float64 { return p.family.cdf((x - p.shift) / p.scale) }

func or(x, otherwise float64) float64 {
	if math.IsNaN(x) {
		return otherwise
	}
	return x
}

func finite(x float64) bool { return x-x == 0 }
