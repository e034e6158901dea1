package bayes

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/dsgebook/dsgebook/engine/linalg"
)

const (
	// fall is by how much the log posterior should fall over a step of the Hessian's differences: far
	// above the noise of a likelihood, and within a fiftieth of a standard deviation.
	fall = 2e-4
	// flatness is the least eigenvalue of the Hessian, scaled to a unit diagonal, that counts as curved.
	flatness = 1e-5
)

// A section describes the log posterior along one parameter, relative to the mode.
type section struct {
	step, up, down float64 // the changes over a step to each side
	scale          float64
	kind           sectionKind
}

type sectionKind int

const (
	curved sectionKind = iota
	flat
	atBound
	atEdge // of the points that the likelihood accepts
)

// A survey measures the log posterior around a mode, in the parameters' own units.
type survey struct {
	*work
	mode     *Mode
	sections []section
	free     []int // the parameters whose sections are curved
}

// examine fills in all that follows from the Hessian.
func (w *work) examine(ctx context.Context, m *Mode) error {
	s := survey{work: w, mode: m}
	s.sections = spread(w.pool, len(m.Theta), s.section)
	s.free = s.ofKind(curved)
	hessian, err := s.hessian(ctx)
	if err != nil {
		return err
	}
	m.Scale = each(s.sections, func(c section) float64 { return c.scale })
	m.AtBound = slices.Sorted(slices.Values(append(s.ofKind(atBound), s.ofKind(atEdge)...)))
	for _, i := range s.ofKind(flat) {
		m.Flat = append(m.Flat, []int{i})
	}
	s.invert(hessian)
	s.explain()
	return nil
}

func (s *survey) ofKind(kind sectionKind) []int {
	return slices.DeleteFunc(linalg.Span(0, len(s.sections)), func(i int) bool { return s.sections[i].kind != kind })
}

// change returns by how much the log posterior changes over a move, which a function adds to the mode.
func (s *survey) change(t *target, move func(theta []float64)) float64 {
	copy(t.u, s.mode.Theta)
	move(t.u)
	return t.atValues(t.u).posterior() - s.mode.LogPosterior()
}

// section looks for the step over which the log posterior falls by the desired amount.
func (s *survey) section(t *target, i int) section {
	along := func(step float64) float64 { return s.change(t, func(theta []float64) { theta[i] += step }) }
	spread := s.problem.Parameters[i].spread()
	room, inward := t.space[i].room(s.mode.Theta[i])
	longest := min(10*max(spread, math.Abs(s.mode.Theta[i])), (t.space[i].hi-t.space[i].lo)/4)
	c := section{step: min(1e-3*spread, longest)}
	for tries := 0; ; tries++ {
		c.up, c.down = along(c.step), along(-c.step)
		fallen := math.Abs(c.up+c.down) / 2
		if !linalg.Finite(fallen) {
			fallen = math.Abs(max(c.up, c.down))
		}
		next := min(c.step*min(max(math.Sqrt(fall/fallen), 0.1), 10), longest)
		if tries == 15 || math.Abs(next/c.step-1) < 0.3 {
			break
		}
		c.step = next
	}
	switch bend := -(c.up + c.down); {
	case c.step > 0.7*longest && math.Abs(max(c.up, c.down)) < fall/2, bend <= 0:
		c.kind, c.scale = flat, min(spread, c.step/math.Sqrt(math.Abs(max(c.up, c.down))))
		return c
	case linalg.Finite(bend):
		c.scale = c.step / math.Sqrt(bend)
		return c
	case room <= c.step:
		c.kind = atBound
	default:
		c.kind, inward = atEdge, math.Copysign(1, c.up-c.down)
	}
	for c.scale = c.step; c.scale < spread && along(2*inward*c.scale) > -1; {
		c.scale *= 2
	}
	return c
}

// hessian returns minus the Hessian of the free parameters, in units of their scales.
func (s *survey) hessian(ctx context.Context) (linalg.Matrix, error) {
	n := len(s.free)
	s.meter.restart("Measuring the curvature", n*(n-1))
	s.meter.begin(make([]Status, n))
	h := linalg.Identity(n)
	spread(s.pool, n, func(t *target, k int) bool {
		a := n - 1 - k // long rows first
		for b := 0; b < a && ctx.Err() == nil; b++ {
			h.Set(a, b, s.cross(t, s.free[a], s.free[b]))
			h.Set(b, a, h.At(a, b))
		}
		s.meter.set(a, Status{Done: 2 * a, Finished: ctx.Err() == nil})
		return true
	})
	return h, ctx.Err()
}

// cross returns an element of the scaled Hessian from two opposite corners. Where one is rejected it
// takes the other pair, and then the middle of the steps, which the accepted points surround.
func (s *survey) cross(t *target, i, j int) float64 {
	a, b := s.sections[i], s.sections[j]
	for _, size := range [][2]float64{{1, 1}, {1, -1}, {0.5, 0.5}} {
		corner := func(sign float64) float64 {
			return s.change(t, func(theta []float64) {
				theta[i] += sign * size[0] * a.step
				theta[j] += sign * size[1] * b.step
			})
		}
		x, y := size[0]*a.step/a.scale, size[1]*b.step/b.scale
		if bend := -corner(1) - corner(-1); linalg.Finite(bend) {
			return (bend - x*x - y*y) / (2 * x * y)
		}
	}
	return 0
}

// remeasure returns the curvature along a weak direction of the scaled Hessian, where the errors of
// its elements could be all that there is. Two steps take out the quartic term of a bent ridge.
func (s *survey) remeasure(t *target, direction []float64, value float64) float64 {
	bend := func(step float64) (sum float64) {
		for _, signed := range []float64{step, -step} {
			sum -= s.change(t, func(theta []float64) {
				for k, i := range s.free {
					theta[i] += signed * direction[k] * s.sections[i].scale
				}
			})
		}
		return sum / (step * step)
	}
	if better := (4*bend(0.1) - bend(0.2)) / 3; linalg.Finite(better) {
		return better
	}
	return value
}

// invert sets the covariance, the flat groups and the Laplace approximation.
func (s *survey) invert(hessian linalg.Matrix) {
	m, n := s.mode, len(s.free)
	values, vectors := eigen(hessian)
	values = spread(s.pool, n, func(t *target, k int) float64 {
		if math.Abs(values[k]) < 1e-3 {
			return s.remeasure(t, vectors.Col(k), values[k])
		}
		return values[k]
	})
	inverse, projector := linalg.New(n, n), linalg.New(n, n)
	m.Laplace = m.LogPosterior()
	for k, value := range values {
		if value > flatness {
			addOuter(inverse, 1/value, vectors.Col(k))
		} else {
			addOuter(projector, 1, vectors.Col(k))
		}
		m.Laplace += (logTwoPi-math.Log(value))/2 + math.Log(m.Scale[s.free[k]])
	}
	for _, group := range linked(projector) {
		m.Flat = append(m.Flat, each(group, func(k int) int { return s.free[k] }))
	}
	s.setCovariance(inverse)
	if rise := s.rise(inverse); rise > 0.05 {
		m.Notes = append(m.Notes, fmt.Sprintf("this point is not a mode: its slope and curvature promise a rise of %.3g; search on from it", rise))
		if rise > 1 {
			m.Laplace = math.NaN()
		}
	}
	if len(m.AtBound)+len(m.Flat) > 0 || !s.problem.hasPriors() {
		m.Laplace = math.NaN()
	}
}

func (s *survey) setCovariance(scaled linalg.Matrix) {
	m, n := s.mode, len(s.sections)
	m.Covariance = stacked(n, slices.Repeat([]float64{math.NaN()}, n*n))
	unknown := slices.Concat(m.Flat...)
	for a, i := range s.free {
		for b, j := range s.free[:a+1] {
			if !slices.Contains(unknown, i) && !slices.Contains(unknown, j) {
				m.Covariance.Set(i, j, scaled.At(a, b)*m.Scale[i]*m.Scale[j])
				m.Covariance.Set(j, i, m.Covariance.At(i, j))
			}
		}
	}
}

// rise returns what a Newton step would gain.
func (s *survey) rise(inverse linalg.Matrix) float64 {
	gradient := each(s.free, func(i int) float64 {
		c := s.sections[i]
		return (c.up - c.down) / (2 * c.step) * c.scale
	})
	step := make([]float64, len(gradient))
	inverse.AddMulVec(step, gradient)
	return floats.Dot(step, gradient) / 2
}

// linked returns the groups of coordinates that a projector mixes, without those that it hardly touches.
func linked(projector linalg.Matrix) (groups [][]int) {
	const least = 1e-4
	left := slices.DeleteFunc(linalg.Span(0, projector.Rows), func(i int) bool { return projector.At(i, i) < least })
	for len(left) > 0 {
		group := []int{left[0]}
		left = left[1:]
		for k := 0; k < len(group); k++ {
			i := group[k]
			left = slices.DeleteFunc(left, func(j int) bool {
				joins := math.Abs(projector.At(i, j)) > 0.05*math.Sqrt(projector.At(i, i)*projector.At(j, j))
				if joins {
					group = append(group, j)
				}
				return joins
			})
		}
		slices.Sort(group)
		groups = append(groups, group)
	}
	return groups
}

// explain writes the notes, and labels the proposal.
func (s *survey) explain() {
	m := s.mode
	note := func(format string, values ...any) { m.Notes = append(m.Notes, fmt.Sprintf(format, values...)) }
	for _, i := range s.ofKind(atBound) {
		note("%s is at its bound (%.4g), so it has no standard error; widen the bound, or calibrate it", s.named(i), m.Theta[i])
	}
	if edge := s.ofKind(atEdge); len(edge) > 0 {
		note("the mode is at the edge of the points that have a likelihood, in %s; the model may be close to losing its solution there", s.named(edge...))
	}
	for _, group := range m.Flat {
		if len(group) == 1 {
			note("the Hessian is not positive definite: it is flat or bends upwards in %s; give it a tighter prior, or calibrate it", s.named(group...))
		} else {
			note("the Hessian is not positive definite: it is flat or bends upwards along a combination of %s; give one a tighter prior, or calibrate it", s.named(group...))
		}
	}
	switch unknown := append(slices.Concat(m.Flat...), m.AtBound...); len(unknown) {
	case 0:
		m.Proposal = "inverse Hessian"
	case len(m.Theta):
		m.Proposal = "independent steps"
	default:
		m.Proposal = "inverse Hessian, with independent steps for " + s.named(unknown...)
	}
}

func (s *survey) named(indices ...int) string {
	return listed(each(indices, func(i int) string { return s.problem.Parameters[i].Name }))
}
