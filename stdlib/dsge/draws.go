package dsge

import (
	"maps"
	"math"
	"runtime"
	"slices"
	"strconv"
	"sync"

	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/model"
	"github.com/dsgebook/dsgebook/engine/parallel"
	"github.com/dsgebook/dsgebook/engine/perturb"
	"github.com/dsgebook/dsgebook/engine/series"
	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/stdlib/internal/cell"
	"github.com/dsgebook/dsgebook/stdlib/session"
	"github.com/dsgebook/dsgebook/stdlib/tab"
	"github.com/dsgebook/dsgebook/stdlib/ts"
)

// Draws are random calibrations of a model. They hold no solutions, which for a large model would
// fill the memory: each question solves them anew.
type Draws struct {
	model  Model
	drawn  []series.Label
	points []Params
}

// drawStreams keeps the random numbers of draws apart from those of simulations.
const drawStreams = 1 << 63

// Draws returns count random calibrations. The table has a row for each parameter, which is drawn
// uniformly between the columns low and high, independently of the others. A draw depends only on the
// table, the notebook's seed and its number.
//
//	m.Draws(200, tab.New("", "low", "high").Row("phi_pi", 1.1, 3))
func (m Model) Draws(count int, ranges tab.Table) Draws {
	cell.Between("the number of draws", count, 2, maxSteps)
	names, low, high := ranges.RowNames(), ranges.Values("low"), ranges.Values("high")
	if len(names) == 0 {
		cell.Failf("the table of ranges is empty; give a row for each parameter to draw")
	}
	d := Draws{model: m, points: make([]Params, count)}
	for j, name := range names {
		d.drawn = append(d.drawn, label(m.symbol(name, model.Parameter)))
		if !linalg.Finite(high[j]-low[j]) || low[j] > high[j] {
			cell.Failf("%s cannot range from %g to %g; give two numbers, the lower one under low", name, low[j], high[j])
		}
	}
	for i := range d.points {
		rng := session.Current().Random(drawStreams | uint64(i))
		d.points[i] = Params{}
		for j, name := range names {
			d.points[i][name] = low[j] + (high[j]-low[j])*rng.Float64()
		}
	}
	return d
}

// With returns the same draws for a variant of the model. A value given here replaces a drawn one.
func (d Draws) With(values Params) Draws {
	d.model.merged(nil, values, model.Parameter) // a wrong name stops the cell here
	d.points = slices.Clone(d.points)
	for i, point := range d.points {
		d.points[i] = maps.Clone(point)
		maps.Copy(d.points[i], values)
	}
	return d
}

// Table returns the drawn values, with a row for each draw.
func (d Draws) Table() tab.Table {
	return tab.Fill(numbered(len(d.points)), tab.Axis{Labels: d.drawn}, func(i, j int) float64 { return d.points[i][d.drawn[j].Name] })
}

// Outputs returns the draws as a report shows them: as their Table.
func (d Draws) Outputs() []doc.Output { return d.Table().Outputs() }

func numbered(count int) (rows tab.Axis) {
	for i := range count {
		rows.Labels = append(rows.Labels, series.Label{Name: strconv.Itoa(i + 1)})
	}
	return rows
}

// visit solves the draws in parallel, a batch at a time. It hands those with a unique stable solution
// to a cell's function one after the other, so that function may change the cell's variables.
func (d Draws) visit(do func(i int, s Solution)) {
	equations := d.model.equations()
	cell.Check(d.model.script.CanPin(d.model.merged(nil, d.points[0], model.Parameter)))
	solvers := sync.Pool{New: func() any { return perturb.NewSolver(equations) }}
	i, solved := 0, false
	for batch := range slices.Chunk(d.points, 8*runtime.GOMAXPROCS(0)) {
		for _, o := range parallel.Map(len(batch), func(k int) outcome { return d.model.solveReusing(&solvers, batch[k]) }) {
			if o.err == nil {
				do(i, o.Solution)
				solved = true
			}
			i++
		}
	}
	if !solved {
		_, err := d.model.TryWith(d.points[0])
		cell.Failf("none of the %d draws has a unique stable solution; at the first, %v", len(d.points), err)
	}
}

func (m Model) solveReusing(solvers *sync.Pool, values Params) outcome {
	changed, err := m.pinned(values)
	if err != nil {
		return outcome{err: err}
	}
	solver, _ := solvers.Get().(*perturb.Solver)
	defer solvers.Put(solver)
	solved, err := changed.state.SolveWith(solver)
	return outcome{Solution{model: changed, solved: solved, shown: linalg.Span(0, m.equations().Declared), drop: defaultDrop}, err}
}

// Values returns a number for each draw, or NaN if it has no unique stable solution.
func (d Draws) Values(of func(Solution) float64) []float64 {
	values := series.Missing(len(d.points))
	d.visit(func(i int, s Solution) { values[i] = of(s) })
	return values
}

// Share returns the share, among the draws with a unique stable solution, of those for which a claim holds.
func (d Draws) Share(holds func(Solution) bool) float64 {
	var found []bool
	d.visit(func(_ int, s Solution) { found = append(found, holds(s)) })
	return shareTrue(found)
}

func shareTrue(found []bool) float64 {
	all := len(found)
	return float64(len(slices.DeleteFunc(found, func(holds bool) bool { return !holds }))) / float64(all)
}

// Frames returns a frame for each draw, such as a response.
func (d Draws) Frames(of func(Solution) ts.Frame) Ensemble {
	e := Ensemble{make([]*ts.Frame, len(d.points))}
	d.visit(func(i int, s Solution) { e.frames[i] = new(of(s)) })
	return e
}

// An Ensemble holds a frame for each draw that has a unique stable solution.
type Ensemble struct{ frames []*ts.Frame } // nil for the other draws

func (e Ensemble) solved() (frames []ts.Frame) {
	for _, f := range e.frames {
		if f != nil {
			frames = append(frames, *f)
		}
	}
	if frames == nil {
		cell.Failf("no draw has a frame\n  get an ensemble from Frames, and join only variants that have solved draws in common")
	}
	return frames
}

// Count returns the number of draws that have a frame.
func (e Ensemble) Count() int { return len(e.solved()) }

// Join sets the frames of other variants of the same draws beside these, so that a claim can compare
// them. A draw stays if all have it. The series need different names, which Prefix can give them.
func (e Ensemble) Join(other Ensemble) Ensemble {
	if len(e.frames) != len(other.frames) {
		cell.Failf("cannot join the frames of %d draws to those of %d\n  make the variants from the same draws, with With", len(other.frames), len(e.frames))
	}
	joined := Ensemble{make([]*ts.Frame, len(e.frames))}
	for i, f := range e.frames {
		if f != nil && other.frames[i] != nil {
			joined.frames[i] = new(f.Join(*other.frames[i]))
		}
	}
	return joined
}

// Values returns a number for each draw, or NaN if it has no frame.
func (e Ensemble) Values(of func(ts.Frame) float64) []float64 {
	values := series.Missing(len(e.frames))
	for i, f := range e.frames {
		if f != nil {
			values[i] = of(*f)
		}
	}
	return values
}

// Share returns the share of the frames for which a claim holds.
func (e Ensemble) Share(holds func(ts.Frame) bool) float64 {
	var found []bool
	for _, f := range e.solved() {
		found = append(found, holds(f))
	}
	return shareTrue(found)
}

// Bands returns the medians over the draws, period by period, with a central band for each level.
// Without levels these are 0.68 and 0.9.
func (e Ensemble) Bands(levels ...float64) ts.Frame {
	if len(levels) == 0 {
		levels = series.Levels
	}
	for _, level := range levels {
		if !(0 < level && level < 1) {
			cell.Failf("a band's level is a probability such as 0.68, not %g", level)
		}
	}
	draws := alike(e.solved())
	return ts.From(medianOf(draws).Banded(draws, levels...))
}

func alike(frames []ts.Frame) (draws []series.Frame) {
	first := frames[0]
	for _, f := range frames {
		if !slices.Equal(f.Names(), first.Names()) || f.Len() != first.Len() || f.Data().Start != first.Data().Start {
			cell.Failf("the draws' frames differ in their series or periods, so they have no bands\n  return the same ones for every draw")
		}
		draws = append(draws, f.Data())
	}
	return draws
}

// medianOf returns the medians, value by value. One is missing if any draw lacks it.
func medianOf(draws []series.Frame) series.Frame {
	medians, n := draws[0], len(draws)
	medians.Columns = nil
	x := make([]float64, n)
	for j, s := range draws[0].Columns {
		values := series.Missing(len(s.Values))
		for t := range values {
			for k, draw := range draws {
				x[k] = draw.Columns[j].Values[t]
			}
			if slices.Sort(x); !math.IsNaN(x[0]) {
				values[t] = (x[(n-1)/2] + x[n/2]) / 2
			}
		}
		medians.Columns = append(medians.Columns, series.Series{Label: s.Label, Values: values})
	}
	return medians
}
