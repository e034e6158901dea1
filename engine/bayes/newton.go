package bayes

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/dsgebook/dsgebook/engine/linalg"
)

// A climb is a search from one start, by BFGS on the real line. It maximises the posterior of the
// parameters, so there is no Jacobian.
//
// Differences take steps in proportion to each coordinate's own scale, which keeps them above the
// noise of a likelihood. Most gradients are forward differences, corrected by the last known
// curvature. When BFGS comes to rest, the climb starts it afresh until that gains nothing. When it
// is stuck on a slope, at the edge of the points that the likelihood accepts, CMA-ES takes over.
type climb struct {
	U                   []float64
	Height              float64
	Evaluations, Budget int
	Finished            bool
	Source              *rand.PCG
	Evolution           *evolution // while CMA-ES runs

	Widest    []float64     // the most that a scale can be
	Curvature []float64     // minus the second derivatives
	Gradient  []float64     // nil before a fresh start
	Inverse   linalg.Matrix // of minus the Hessian
	Iteration int           // since the fresh start
	Central   bool          // the end is near, so every gradient takes central differences
	Rested    float64       // the height at which BFGS last came to rest
	Evolved   float64       // the height at which CMA-ES last took over
}

func newClimb(p *pool, u []float64, guess Gaussian, s Search, source *rand.PCG) *climb {
	c := &climb{U: u, Height: p.at(u).posterior(), Budget: s.Evaluations, Source: source, Rested: math.Inf(-1), Evolved: math.Inf(-1)}
	for i, a := range spaceOf(p.problem) {
		scale := guess.Root.At(i, i)
		c.Widest, c.Curvature = append(c.Widest, a.stretch(u[i], 100*scale*a.slope(u[i]))), append(c.Curvature, 100/(scale*scale))
	}
	if s.Method == "cmaes" {
		c.Evolution = newEvolution(Gaussian{u, guess.Root}, 0.5, s.Evaluations/2)
	}
	return c
}

func (c *climb) status() Status { return Status{c.Evaluations, c.Finished, c.Height} }

func (c *climb) step(p *pool) {
	switch {
	case c.Evaluations >= c.Budget:
		c.Finished = true
	case c.Evolution != nil:
		c.evolve(p)
	case c.Gradient == nil:
		c.startAfresh(p)
	default:
		c.iterate(p)
	}
}

func (c *climb) evolve(p *pool) {
	u, height := c.Evolution.generation(p, rand.New(c.Source))
	if c.Evaluations += offspring(len(u)); height > c.Height {
		c.U, c.Height = u, height
	}
	if c.Evolution.Spent {
		c.Evolution, c.Gradient = nil, nil
	}
}

func (c *climb) startAfresh(p *pool) {
	if c.Iteration == 0 {
		c.differentiate(p, true) // for the scales
	}
	c.Gradient, c.Iteration = c.differentiate(p, true), 1
	c.Inverse = diagonal(each(linalg.Span(0, len(c.U)), func(i int) float64 { return c.scale(i) * c.scale(i) }))
}

func (c *climb) scale(i int) float64 { return min(1/math.Sqrt(math.Abs(c.Curvature[i])), c.Widest[i]) }

// differentiate returns the gradient. Beside a rejected point it takes the other side.
func (c *climb) differentiate(p *pool, central bool) []float64 {
	if c.Evaluations += len(c.U); central {
		c.Evaluations += len(c.U)
	}
	return spread(p, len(c.U), func(t *target, i int) float64 {
		h := max(2e-3*c.scale(i), 1e-12*math.Abs(c.U[i]))
		up, down := t.beside(c.U, i, h).posterior()-c.Height, math.Inf(-1)
		if central || !linalg.Finite(up) {
			down = t.beside(c.U, i, -h).posterior() - c.Height
		}
		switch {
		case linalg.Finite(up + down):
			c.Curvature[i] = -(up + down) / (h * h)
			return (up - down) / (2 * h)
		case linalg.Finite(up):
			return up/h + h*c.Curvature[i]/2
		case linalg.Finite(down):
			return -down/h - h*c.Curvature[i]/2
		}
		return 0
	})
}

func (c *climb) iterate(p *pool) {
	direction := make([]float64, len(c.U))
	c.Inverse.AddMulVec(direction, c.Gradient)
	from, before := c.U, c.Height
	if promise := floats.Dot(direction, c.Gradient); !(promise > 1e-11) || !c.searchLine(p, direction, promise) {
		c.rest(p)
		return
	}
	c.Iteration++
	c.Central = c.Central || c.Height-before < 1e-5
	gradient := c.differentiate(p, c.Central || c.Iteration%8 == 0)
	c.update(floats.SubTo(direction, c.U, from), floats.SubTo(c.Gradient, c.Gradient, gradient))
	if c.Gradient = gradient; c.Height-before < 1e-10 {
		c.rest(p)
	}
}

// searchLine moves to a higher point in a direction, along which the slope is given. Points on a line
// are cheap beside a gradient, so it goes on to the top of a parabola or doubles the step.
func (c *climb) searchLine(p *pool, direction []float64, slope float64) bool {
	longest := math.Inf(1) // a long step could strand a parameter where its axis is flat
	for i, d := range direction {
		longest = min(longest, c.Widest[i]/math.Abs(d))
	}
	from, before := c.U, c.Height
	try := func(length float64) (gain float64, best bool) {
		c.Evaluations++
		u := floats.AddScaledTo(make([]float64, len(from)), from, length, direction)
		height := p.at(u).posterior()
		if best = height > c.Height; best {
			c.U, c.Height = u, height
		}
		return height - before, best
	}
	for length, tries := min(1, longest), 0; tries < 25; tries++ {
		gain, best := try(length)
		if !best && c.Height > before {
			break
		}
		next := 4 * length
		if shortfall := slope*length - gain; shortfall > 0 {
			next = min(next, max(slope*length*length/(2*shortfall), length/4))
		}
		if next = min(next, longest); best && math.Abs(next/length-1) < 0.2 {
			break
		}
		length = next
	}
	return c.Height > before
}

// update applies the BFGS formula for a step s, over which the gradient fell by y.
func (c *climb) update(s, y []float64) {
	hy := make([]float64, len(s))
	c.Inverse.AddMulVec(hy, y)
	sy, yhy := floats.Dot(s, y), floats.Dot(y, hy)
	if !(sy > 1e-8*yhy) {
		return
	}
	for i := range s {
		floats.AddScaled(c.Inverse.Row(i), ((1+yhy/sy)*s[i]-hy[i])/sy, s)
		floats.AddScaled(c.Inverse.Row(i), -s[i]/sy, hy)
	}
}

// rest decides what follows when BFGS gets no further.
func (c *climb) rest(p *pool) {
	steepest := 0.0
	for i, g := range c.Gradient {
		steepest = max(steepest, math.Abs(g)*c.scale(i))
	}
	c.release(p)
	switch {
	case steepest > 0.05 && c.Height > c.Evolved+0.01 && c.Height < c.Rested+0.1:
		c.Evolved, c.Evolution = c.Height, newEvolution(c.neighbourhood(), 0.3, (c.Budget-c.Evaluations)/2)
	case c.Height < c.Rested+1e-6:
		c.Finished = true
	}
	c.Rested, c.Gradient = c.Height, nil
}

func (c *climb) neighbourhood() Gaussian {
	return Gaussian{c.U, diagonal(each(linalg.Span(0, len(c.U)), c.scale))}
}

// release tries to move parameters away from their bounds, near which the gradient on the real line
// vanishes even if the posterior rises inwards.
func (c *climb) release(p *pool) {
	for i, a := range spaceOf(p.problem) {
		theta, _ := a.value(c.U[i])
		room, inward := a.room(theta)
		for distance, tries := p.problem.Parameters[i].spread()/10, 0; distance > 2*room && tries < 5; distance, tries = distance/10, tries+1 {
			u := slices.Clone(c.U)
			u[i] = a.position(theta + inward*distance)
			c.Evaluations++
			if height := p.at(u).posterior(); height > c.Height+1e-7 {
				c.U, c.Height = u, height
				break
			}
		}
	}
}
