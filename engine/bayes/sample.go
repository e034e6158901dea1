package bayes

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/parallel"
)

const (
	methodMetropolis = "metropolis"
	methodSlice      = "slice"
	methodRotated    = "rotated slice"
	methodSMC        = "smc"
)

// Sampling says how to draw. Zero values are defaults.
type Sampling struct {
	Method string // "metropolis", "slice", "rotated slice" or "smc"

	// Draws counts for each chain, with its burn-in. A draw is one evaluation for Metropolis, and a
	// sweep over all parameters for the slice samplers.
	Chains, Draws int
	Burn          float64 // the share of the draws in which the sampler adapts; negative for none
	Keep          int     // the most draws kept of each chain, by thinning

	RHat      float64 // if positive, carry on in rounds until every split R-hat is below it
	MostDraws int     // for each chain, when carrying on

	Particles int        // for "smc": in all populations together, of which there are Chains
	From      *Posterior // an earlier estimate that gives starting points and the first proposal; "smc" ignores it
}

func (s Sampling) withDefaults(n int) (Sampling, error) {
	if err := s.check(); err != nil {
		return s, err
	}
	switch s.Method = cmp.Or(s.Method, methodMetropolis); s.Method {
	case methodMetropolis:
		s.Draws = cmp.Or(s.Draws, max(20000, 1000*n))
	case methodSlice, methodRotated:
		s.Draws = cmp.Or(s.Draws, 1000)
	case methodSMC:
		s = Sampling{Method: s.Method, Chains: s.Chains, Keep: s.Keep, Particles: cmp.Or(s.Particles, max(4000, 60*n))}
		s.Chains = cmp.Or(s.Chains, min(max(s.Particles/max(15*n, 200), 1), 4))
		if least := s.Chains * max(4*n, 20); s.Particles < least {
			return s, fmt.Errorf("%d particles are too few for %d parameters; use at least %d, and better %d", s.Particles, n, least, 4*least)
		}
	default:
		return s, fmt.Errorf("unknown sampler %q; choose metropolis, slice, rotated slice or smc", s.Method)
	}
	s.Chains, s.Burn, s.Keep = cmp.Or(s.Chains, 2), max(cmp.Or(s.Burn, 0.4), 0), cmp.Or(s.Keep, 5000)
	if s.MostDraws = cmp.Or(s.MostDraws, 10*s.Draws); s.RHat == 0 {
		s.MostDraws = s.Draws
	}
	s.Draws = min(s.Draws, s.MostDraws)
	return s, nil
}

func (s Sampling) check() error {
	switch {
	case min(s.Chains, s.Draws, s.Keep, s.MostDraws, s.Particles) < 0:
		return errors.New("the numbers of chains, draws and particles cannot be negative")
	case s.Chains > mostTasks || s.Particles > 1e7 || max(s.Draws, s.MostDraws) > 1e11:
		return fmt.Errorf("that is too much work: ask for at most %d chains, 1e11 draws and 1e7 particles", mostTasks)
	case !(s.Burn < 1):
		return fmt.Errorf("the burn-in is a share of the draws, so it must be below 1, not %g", s.Burn)
	case s.RHat != 0 && !(s.RHat > 1):
		return fmt.Errorf("the target for R-hat must be above 1, such as 1.05, not %g", s.RHat)
	}
	return nil
}

// Sample draws from the posterior. The mode may be nil: chains then start from s.From, or else from
// the starting values, and need a longer burn-in.
func (r Runner) Sample(ctx context.Context, p *Problem, mode *Mode, s Sampling) (*Posterior, error) {
	s, err := s.withDefaults(len(p.Parameters))
	if err := cmp.Or(err, p.check(), p.checkProper(s.Method)); err != nil {
		return nil, err
	}
	var o origin
	if s.Method != methodSMC {
		if o, err = originOf(p, mode, s); err != nil {
			return nil, err
		}
	}
	s.From = nil
	result, err := r.cached(ctx, p, "Sampling", fingerprint("sample", s, o), func(w *work) (*Posterior, error) {
		if s.Method == methodSMC {
			return w.temper(ctx, s)
		}
		return w.walk(ctx, s, o)
	})
	if err != nil {
		return nil, err
	}
	result.Mode = mode
	return result, nil
}

func (p *Problem) checkProper(method string) error {
	for _, q := range p.Parameters {
		if lo, hi := q.bounds(); method == methodSMC && q.Prior == nil && !linalg.Finite(hi-lo) {
			return fmt.Errorf("sequential Monte Carlo starts from the priors, and %s has none; give it one, or two bounds", q.Name)
		}
	}
	return nil
}

func (w *work) posterior(method string, chains []Chain) *Posterior {
	p := &Posterior{Names: w.problem.Names(), Method: method, Chains: chains}
	for _, a := range spaceOf(w.problem) {
		p.Lower, p.Upper = append(p.Lower, a.lo), append(p.Upper, a.hi)
	}
	return p
}

// chains runs Markov chains in step.
type chains struct {
	*work
	Sampling
	tasks     []task
	reference Gaussian
	made      int // draws of each chain
	note      string
}

// walk runs the chains until they meet the target for R-hat, if there is one. While they are far from
// it, all that went before becomes burn-in, and they adapt again.
func (w *work) walk(ctx context.Context, s Sampling, o origin) (*Posterior, error) {
	c := &chains{work: w, Sampling: s, reference: o.Reference}
	if err := c.start(o); err != nil {
		return nil, err
	}
	for burn, total := int(s.Burn*float64(s.Draws)), s.Draws; ; {
		if err := c.run(ctx, burn, total); err != nil {
			return nil, err
		}
		p := c.result()
		if s.RHat == 0 {
			return p, nil
		}
		worst := slices.Max(parallel.Map(len(p.Names), p.RHat))
		if worst < s.RHat {
			return p, nil
		}
		if total == s.MostDraws {
			p.Notes = append(p.Notes, fmt.Sprintf("split R-hat is still %.3f after the most draws allowed, %d a chain; allow more to reach %g", worst, total, s.RHat))
			return p, nil
		}
		c.note = fmt.Sprintf("R-hat was %.3f", worst)
		if s.Burn > 0 && !(worst < max(1.25, s.RHat)) && 3*total <= s.MostDraws {
			burn, total = total/2, 5*total/2
		} else {
			burn, total = 0, min(total+(total-p.Chains[0].Burned)/2+1, s.MostDraws)
		}
	}
}

func (c *chains) start(o origin) error {
	for k := range c.Chains {
		source := stream(c.Seed, "chain", k)
		u, ok := o.start(c.work, k, rand.New(source))
		if !ok {
			return errNoStart
		}
		c.tasks = append(c.tasks, task{Chain: newWalker(c.Method, u, c.pool.at(u), c.Keep, source)})
	}
	return nil
}

// windows are the shares of a burn-in after which the chains pool what they have learnt. The first
// only lets them settle, and the last only tunes the steps for the final reference.
var windows = []float64{0.04, 0.1, 0.18, 0.3, 0.46, 0.68, 0.95, 1}

// run makes some draws of burn-in, and then draws up to a total.
func (c *chains) run(ctx context.Context, burn, total int) error {
	from := c.made
	c.meter.plan(c.Chains*total, cmp.Or(c.note, "burn-in"))
	for k, share := range windows {
		until, learning := from+int(share*float64(burn)), k > 0 && share < 1
		if until == c.made {
			continue
		}
		if err := c.advance(ctx, func(w *walker) { w.burnUntil(until, learning) }); err != nil {
			return err
		}
		if c.made = until; learning {
			c.reference = adapt(c.reference, each(c.tasks, func(t task) lesson { return t.Chain.Lesson }))
		}
	}
	c.meter.plan(c.Chains*total, c.note)
	c.made = total
	if burn > 0 {
		c.shareStrides()
	}
	return c.advance(ctx, func(w *walker) { w.keepUntil(total) })
}

// shareStrides gives all chains the mean of their strides, since each is tuned to where its chain just was.
func (c *chains) shareStrides() {
	shared := strides{
		Walk:  mean(each(c.tasks, func(t task) float64 { return t.Chain.Strides.Walk })),
		Crank: mean(each(c.tasks, func(t task) float64 { return t.Chain.Strides.Crank })),
	}
	for _, t := range c.tasks {
		t.Chain.Strides = shared
	}
}

func (c *chains) advance(ctx context.Context, instruct func(*walker)) error {
	for _, t := range c.tasks {
		t.Chain.refer(c.reference)
		instruct(t.Chain)
	}
	return c.round(ctx, c.tasks)
}

func (c *chains) result() *Posterior {
	p := c.posterior(c.Method, each(c.tasks, func(t task) Chain { return t.Chain.chain() }))
	p.Tuned = &c.reference
	return p
}
