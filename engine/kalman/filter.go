package kalman

import (
	"math"
	"slices"

	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/linalg/kernel"
)

// A Filter computes likelihoods for one system. Except with a diffuse start, it allocates nothing.
// It is not safe for concurrent use.
type Filter struct {
	*System
	sample *Sample
	p, n   int
	phi    kernel.View
	sparse *kernel.CSR

	joint, shocks kernel.View // Σ, and the part of it that the period's shocks add
	shockStds     []float64   // for which shocks was computed
	states        kernel.View // the covariance of s given the data so far
	previous      kernel.View
	reference     []float64 // the size of each variance in Σ, for judging rounding error
	ignored       []bool    // the observables that are missing or redundant in this period

	// With L·Lᵀ = Var(y), gain is L⁻¹·Cov(y, s).
	factor, gain kernel.View
	logDet       float64
	mean, state  []float64 // the prediction of [y; s]; the estimate of s

	change   lowRank
	lastGain []float64     // Var(y)⁻¹·Cov(y, s) of the period before
	trends   linalg.Matrix // the directions of a diffuse start
	prior    linalg.Matrix // the covariance of the states in period 0
	scratch  [3][]float64
	record   func() // is called after each period's gain is known
	failure  Error
}

// NewFilter returns a filter for a system whose sizes and pattern are final.
func NewFilter(sys *System) *Filter {
	p, n, m, k := sys.Observed, sys.Phi.Cols, sys.Phi.Rows, sys.Impact.Cols
	view := func(rows, cols int) kernel.View { return linalg.New(rows, cols).View() }
	f := &Filter{
		System: sys, p: p, n: n, phi: sys.Phi.View(), sparse: kernel.NewCSR(n, sys.Sparse),
		joint: view(m, m), shocks: view(m, m), shockStds: make([]float64, k), states: view(n, n), previous: view(n, n),
		reference: make([]float64, m), ignored: make([]bool, p), factor: view(p, p), gain: view(p, n),
		mean: make([]float64, m), state: make([]float64, n), prior: linalg.New(n, n), change: newLowRank(p, n), lastGain: make([]float64, p*n),
	}
	for i := range f.scratch {
		f.scratch[i] = make([]float64, m*max(m, k))
	}
	return f
}

func (f *Filter) temp(i, rows, cols int) kernel.View {
	return kernel.View{Rows: rows, Cols: cols, Stride: cols, Data: f.scratch[i][:rows*cols]}
}

// LogLikelihood returns the log density of the data after the presample. Its error is an *Error.
func (f *Filter) LogLikelihood(s *Sample) (float64, error) {
	if f.Start == Diffuse {
		smoother, err := f.Smoother(s)
		if err != nil {
			return 0, err
		}
		return smoother.logLikelihood, nil
	}
	return f.run(s)
}

func (f *Filter) run(s *Sample) (float64, error) {
	f.sample = s
	f.sparse.Fill(f.phi.Sub(f.phi.Rows-len(f.Sparse), 0, len(f.Sparse), f.n))
	sum, ok, err := f.pass(true)
	if !ok && err == nil {
		sum, _, err = f.pass(false)
	}
	return sum, err
}

// pass runs through the sample. With shortcuts it gives up if an observable turns out to be redundant.
func (f *Filter) pass(shortcuts bool) (sum float64, ok bool, err error) {
	if err := f.start(); err != nil {
		return 0, false, err
	}
	clear(f.state)
	for i := range f.lastGain {
		f.lastGain[i] = math.Inf(1)
	}
	periods := f.sample.Data.Rows
	runEnd, short, nextTry, wait := 0, false, 0, 1 // the periods before runEnd are like this one
	for t := range periods {
		if t == runEnd {
			runEnd, short, nextTry, wait = f.endOfRun(t), false, t, 1
		}
		regular := true
		if !short {
			regular = f.fullStep(t)
		} else if !f.shortStep(runEnd < periods) {
			return 0, false, nil
		}
		if f.record != nil {
			f.record()
		}
		term := f.observe(t)
		if !regular && !f.consistent(t) {
			return 0, false, &f.failure
		}
		if t >= f.sample.Presample {
			sum += term
		}
		if shortcuts && regular && f.GainTolerance > 0 && runEnd == periods && (!short || f.change.rank > 0) && f.gainSettles() {
			short, f.change.rank = true, 0
		}
		if shortcuts && regular && !short && t >= nextTry && t+4 < runEnd && (t > 0 || f.Start != Wide) {
			short, nextTry, wait = f.compress(), t+wait, wait+1
		}
	}
	return sum, true, nil
}

func (f *Filter) gainSettles() bool {
	gain := f.temp(0, f.p, f.n)
	copy(gain.Data, f.gain.Data)
	kernel.SolveLowerT(f.factor, gain)
	kernel.Axpy(f.lastGain, -1, gain.Data)
	change := kernel.MaxAbs(kernel.View{Rows: 1, Cols: len(f.lastGain), Stride: len(f.lastGain), Data: f.lastGain})
	copy(f.lastGain, gain.Data)
	return change <= f.GainTolerance && f.n > 0
}

// endOfRun returns the next period that has other gaps or other variances.
func (f *Filter) endOfRun(from int) int {
	s := f.sample
	first := s.Data.Row(from)
	for t := from + 1; t < s.Data.Rows; t++ {
		for i, x := range s.Data.Row(t) {
			if math.IsNaN(x) != math.IsNaN(first[i]) {
				return t
			}
		}
		if s.Stds.Rows > 0 && !slices.Equal(s.Stds.Row(t), s.Stds.Row(from)) {
			return t
		}
	}
	return s.Data.Rows
}

// setShocks computes what shocks of the given sizes, and the noise, add to Σ.
func (f *Filter) setShocks(stds []float64) {
	m, k := f.phi.Rows, len(stds)
	scaled, root := f.temp(0, m, k), f.temp(1, m, k)
	for i := range m {
		to := scaled.Row(i)
		for j, x := range f.Impact.Row(i) {
			to[j] = x * stds[j]
		}
	}
	kernel.Mul(root, 1, scaled, f.Mix.View(), 0)
	kernel.MulNT(f.shocks, 1, root, root, 0)
	for i := range f.p {
		kernel.Axpy(f.shocks.Row(i)[:f.p], 1, f.Noise.Row(i))
	}
	copy(f.shockStds, stds)
}

// times sets c = Φ·b.
func (f *Filter) times(c, b kernel.View) {
	dense := f.phi.Rows - len(f.Sparse)
	kernel.Mul(c.Sub(0, 0, dense, c.Cols), 1, f.phi.Sub(0, 0, dense, f.n), b, 0)
	if len(f.Sparse) > 0 {
		kernel.MulCSR(c.Sub(dense, 0, len(f.Sparse), c.Cols), 1, f.sparse, b, 0)
	}
}

func (f *Filter) predict(t int) {
	if stds := f.sample.stds(f.System, t); !slices.Equal(stds, f.shockStds) {
		f.setShocks(stds)
	}
	m, dense := f.phi.Rows, f.phi.Rows-len(f.Sparse)
	half, turned := f.temp(0, m, f.n), f.temp(1, f.n, m)
	f.times(half, f.states)
	kernel.Transpose(turned, half)
	copy(f.joint.Data, f.shocks.Data)
	kernel.MulLower(f.joint.Sub(0, 0, dense, dense), 1, f.phi.Sub(0, 0, dense, f.n), turned.Sub(0, 0, f.n, dense), 1)
	kernel.MulCSR(f.joint.Sub(dense, 0, m-dense, m), 1, f.sparse, turned, 1)
	kernel.Mirror(f.joint)
}

// fullStep computes a period's gain. It reports false if it has left out a redundant observable.
func (f *Filter) fullStep(t int) (regular bool) {
	if t > 0 || f.Start != Wide {
		f.predict(t)
	}
	for i := range f.reference {
		if variance := f.joint.Data[i*f.joint.Stride+i]; t == 0 || variance > f.reference[i] {
			f.reference[i] = variance
		}
	}
	top := f.change.top
	copy(top.Data, f.joint.Data)
	for i, x := range f.sample.Data.Row(t) {
		if f.ignored[i] = false; math.IsNaN(x) {
			f.ignore(i)
		}
	}
	for regular = true; !f.factorise(); regular = false {
		f.ignore(f.firstRedundant())
	}
	linalg.Copy(f.gain, top.Sub(0, f.p, f.p, f.n))
	kernel.SolveLower(f.factor, f.gain)
	f.states, f.previous = f.previous, f.states
	linalg.Copy(f.states, f.joint.Sub(f.p, f.p, f.n, f.n))
	kernel.MulTN(f.states, -1, f.gain, f.gain, 1)
	return regular
}

func (f *Filter) ignore(i int) {
	top := f.change.top
	clear(top.Row(i))
	for j := range f.p {
		top.Row(j)[i] = 0
	}
	top.Row(i)[i], f.ignored[i] = 1, true
}

// redundancy is the share of its variance below which an observable counts as known from the others.
const redundancy = 1e-13

// factorise sets the factor from the first rows of Σ, and reports whether no observable is redundant.
func (f *Filter) factorise() bool {
	linalg.Copy(f.factor, f.change.top.Sub(0, 0, f.p, f.p))
	if !kernel.Cholesky(f.factor) {
		return false
	}
	f.logDet = 0
	product := 1.0
	for i := range f.p {
		pivot := f.factor.Data[i*f.p+i]
		if pivot*pivot <= redundancy*f.reference[i] && !f.ignored[i] {
			return false
		}
		if product *= pivot; product < 1e-100 || product > 1e100 {
			f.logDet, product = f.logDet+math.Log(product), 1
		}
	}
	f.logDet = 2 * (f.logDet + math.Log(product))
	return true
}

// firstRedundant eliminates one observable after another, until one has no variance left. If rounding
// hides that, it takes the one with the least.
func (f *Filter) firstRedundant() int {
	a := f.temp(0, f.p, f.p)
	linalg.Copy(a, f.change.top.Sub(0, 0, f.p, f.p))
	weakest, least := 0, math.Inf(1)
	for i := range f.p {
		pivot := a.Row(i)[i]
		if share := pivot / f.reference[i]; !f.ignored[i] && !(share > redundancy) {
			return i
		} else if !f.ignored[i] && share < least {
			weakest, least = i, share
		}
		for j := i + 1; j < f.p; j++ {
			kernel.Axpy(a.Row(j), -a.Row(j)[i]/pivot, a.Row(i))
		}
	}
	return weakest
}

// observe moves the estimate of the states on by one period, and returns the log density of its data.
func (f *Filter) observe(t int) float64 {
	kernel.MulVec(f.mean, 1, f.phi, f.state, 0)
	e, count := f.scratch[2][:f.p], 0.0
	for i, y := range f.sample.Data.Row(t) {
		if e[i] = 0; !f.ignored[i] {
			e[i], count = y-f.mean[i], count+1
		}
	}
	whiten(f.factor, e)
	copy(f.state, f.mean[f.p:])
	kernel.MulTVec(f.state, 1, f.gain, e, 1)
	return -(count*math.Log(2*math.Pi) + f.logDet + kernel.Dot(e, e)) / 2
}

// whiten sets e = l⁻¹·e.
func whiten(l kernel.View, e []float64) {
	for i := range e {
		x, row := e[i], l.Data[i*l.Stride:][:i+1]
		for j, done := range e[:i] {
			x -= row[j] * done
		}
		e[i] = x / row[i]
	}
}

// consistent reports whether each redundant observable has the value that the others imply. It
// follows observe.
func (f *Filter) consistent(t int) bool {
	const tolerance = 1e-5
	weights := f.temp(2, f.p, 1)
	kernel.SolveLowerT(f.factor, weights)
	for i, y := range f.sample.Data.Row(t) {
		miss := y - f.mean[i] - kernel.Dot(f.joint.Row(i)[:f.p], weights.Data)
		if f.ignored[i] && !math.IsNaN(y) && !(math.Abs(miss) <= tolerance*math.Sqrt(f.reference[i])+1e-12) {
			f.failure = Error{Period: t, Observable: i}
			return false
		}
	}
	return true
}
