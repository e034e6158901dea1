package series

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// Partners returns, for each series of f, its partner in g: the only series that g has, or else the
// one of the same name.
func (f Frame) Partners(g Frame) (Frame, error) {
	names, partners := Names(g.Labels()), make([]Series, len(f.Columns))
	for i, s := range f.Columns {
		j := slices.Index(names, s.Name)
		if len(names) == 1 {
			j = 0
		}
		if j < 0 {
			return Frame{}, fmt.Errorf("the other frame has no series %q, but has: %s\n  give it the same names, or pick one series for all with .Of", s.Name, strings.Join(names, ", "))
		}
		partners[i] = g.Columns[j]
	}
	g.Columns = partners
	return g, nil
}

// paired returns f and its partners in g, on the union of their dates.
func (f Frame) paired(g Frame) (Frame, Frame, error) {
	g, err := f.Partners(g)
	if err != nil {
		return f, g, err
	}
	both, err := Align(f, g)
	if err != nil {
		return f, g, err
	}
	return both[0], both[1], nil
}

// shared returns f and its partners in g, on the dates that they share.
func (f Frame) shared(g Frame) (Frame, Frame, error) {
	from, to := Date{f.Frequency(), max(f.Start.N, g.Start.N)}, Date{f.Frequency(), min(f.End().N, g.End().N)}
	a, b, err := f.paired(g)
	if err == nil && from.N > to.N {
		err = fmt.Errorf("the frames share no date: one runs from %s to %s, the other from %s to %s\n  check their dates, or continue one with .Hold", f.Start, f.End(), g.Start, g.End())
	}
	return a.Window(from, to), b.Window(from, to), err
}

// zip combines the values of two frames of one shape.
func (f Frame) zip(g Frame, operation func(x, y float64) float64) Frame {
	f.Columns, f.Deviations = slices.Clone(f.Columns), f.Deviations && g.Deviations
	for i, s := range f.Columns {
		values := make([]float64, len(s.Values))
		for t, x := range s.Values {
			values[t] = operation(x, g.Columns[i].Values[t])
		}
		f.Columns[i] = Series{Label: s.Label, Values: values}
	}
	return f
}

// Combine applies an operation to each series and its partner in g, on the dates that the frames share.
func (f Frame) Combine(g Frame, operation func(x, y float64) float64) (Frame, error) {
	f, g, err := f.shared(g)
	if err != nil {
		return Frame{}, err
	}
	return f.zip(g, operation).Finite()
}

// Over divides each series by its partner in g.
func (f Frame) Over(g Frame) (Frame, error) {
	f, g, err := f.shared(g)
	if err != nil {
		return Frame{}, err
	}
	return f.zip(g, func(x, y float64) float64 { return x / y }),
		g.require(func(y float64) bool { return y != 0 }, "so nothing can be divided by it\n  leave the period out with .Omit")
}

// Total returns the sum of the series, which is missing where one of them is.
func (f Frame) Total() []float64 {
	total := make([]float64, f.Len())
	for _, s := range f.Columns {
		for t, x := range s.Values {
			total[t] += x
		}
	}
	return total
}

// Aggregate returns Σ wᵢ xᵢ / Σ wᵢ for each series of the first part, on the dates that all share.
// Every part must have these series by name. Their weights are their partners in the part's weights.
func Aggregate(parts, weights []Frame) (Frame, error) {
	add := func(x, y float64) float64 { return x + y }
	var sum, total Frame
	for i, part := range parts {
		x, w, err := weighted(parts[0], part, weights[i])
		if err == nil && i > 0 {
			if x, err = sum.Combine(x, add); err == nil {
				w, err = total.Combine(w, add)
			}
		}
		if err != nil {
			return Frame{}, fmt.Errorf("part %d of the aggregate: %w", i+1, err)
		}
		sum, total = x, w
	}
	if err := total.require(positive, "as the sum of its weights\n  give at least one part a positive weight"); err != nil {
		return Frame{}, err
	}
	return sum.Over(total)
}

// weighted returns a part times its weights, and the weights under the part's names.
func weighted(first, part, weights Frame) (x, w Frame, err error) {
	for _, s := range first.Columns {
		if !slices.Contains(Names(part.Labels()), s.Name) {
			return x, w, fmt.Errorf("it has no series %q\n  give all parts the names of the first", s.Name)
		}
	}
	part, _ = first.Partners(part) // all are there
	if x, w, err = part.shared(weights); err != nil {
		return x, w, err
	}
	err = w.require(func(y float64) bool { return y >= 0 }, "but a weight cannot be negative\n  weight by levels, such as nominal GDP")
	return x.zip(w, func(x, y float64) float64 { return x * y }), x.zip(w, func(_, y float64) float64 { return y }), err
}

// Splice continues each series, before its first value and after its last, with the growth rates of
// its partner in g.
func (f Frame) Splice(g Frame) (Frame, error) {
	f, g, err := f.paired(g)
	if err != nil {
		return Frame{}, err
	}
	for i, s := range f.Columns {
		values, err := splice(s.Values, g.Columns[i].Values, f.Start)
		if err != nil {
			return Frame{}, fmt.Errorf("%s %w", s.Name, err)
		}
		f.Columns[i] = Series{Label: s.Label, Values: values}
	}
	return f, nil
}

func splice(x, guide []float64, start Date) ([]float64, error) {
	from, to := Span(x)
	if to == 0 {
		return nil, errNoValues
	}
	spliced := slices.Clone(x)
	for t, y := range guide {
		joint := min(max(t, from), to-1)
		switch {
		case t == joint || !known(y):
		case !known(guide[joint]):
			return nil, fmt.Errorf("cannot be spliced in %s, where the other series has no value\n  the two must overlap at the joint; move it with .From or .Until", start.Add(joint))
		case min(x[joint], guide[joint], y) <= 0:
			return nil, fmt.Errorf("cannot be continued to %s by growth rates, since a level is not positive\n  join rates and balances as they are, with .Then", start.Add(t))
		default:
			spliced[t] = y * x[joint] / guide[joint]
		}
	}
	return spliced, nil
}

// Then continues each series, after its last value, with the values and bands of its partner in g.
func (f Frame) Then(g Frame) (Frame, error) {
	start := f.Start
	f, g, err := f.paired(g)
	if err != nil {
		return Frame{}, err
	}
	for i, s := range f.Columns {
		f.Columns[i] = s.then(g.Columns[i])
	}
	return f.Window(start, f.End()), nil
}

func (s Series) then(next Series) Series {
	_, joint := Span(s.Values)
	join := func(a, b []float64) []float64 { return slices.Concat(a[:joint], b[joint:]) }
	joined := Series{Label: s.Label, Values: join(s.Values, next.Values)}
	for _, b := range slices.Concat(s.Bands, next.Bands) {
		early, _ := s.Band(b.Level)
		late, _ := next.Band(b.Level)
		joined = joined.WithBand(Band{b.Level, join(early.Lower, late.Lower), join(early.Upper, late.Upper)})
	}
	return joined
}

func (b Band) at(level float64) bool { return math.Abs(b.Level-level) < 1e-9 }

// Band returns the band of a level. If there is none, its edges are missing.
func (s Series) Band(level float64) (band Band, found bool) {
	for _, b := range s.Bands {
		if b.at(level) {
			return b, true
		}
	}
	return Band{level, Missing(len(s.Values)), Missing(len(s.Values))}, false
}

// WithBand adds a band, in place of one of its level.
func (s Series) WithBand(band Band) Series {
	s.Bands = append(slices.DeleteFunc(slices.Clone(s.Bands), func(b Band) bool { return b.at(band.Level) }), band)
	return s
}

// WithBand gives each series the band between its partners in lower and upper.
func (f Frame) WithBand(level float64, lower, upper Frame) (Frame, error) {
	edges := []Frame{lower, upper}
	for i, edge := range edges {
		_, edge, err := f.shared(edge)
		if err != nil {
			return Frame{}, err
		}
		edges[i], f.Simulated = edge.Window(f.Start, f.End()), f.Simulated || edge.Simulated
	}
	f.Columns = slices.Clone(f.Columns)
	for i, s := range f.Columns {
		f.Columns[i] = s.WithBand(Band{level, edges[0].Columns[i].Values, edges[1].Columns[i].Values})
	}
	width := f.zip(edges[1], func(_, y float64) float64 { return y }).zip(edges[0], func(x, y float64) float64 { return x - y })
	return f, width.require(func(x float64) bool { return x >= 0 }, "as the width of its band\n  give the lower edge first")
}
