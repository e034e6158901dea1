package outlook

import (
	"maps"
	"slices"
	"strings"

	"github.com/dsgebook/dsgebook/engine/series"
	"github.com/dsgebook/dsgebook/stdlib/dsge"
	"github.com/dsgebook/dsgebook/stdlib/ts"
)

// edge returns the last period with any data.
func (r Round) edge() series.Date { return r.known.Trim().Data().End() }

// Data returns the data, with the assumptions that fill their ragged edge. These count as
// observations, whatever shocks they name.
func (r Round) Data() ts.Frame {
	f := r.known.Trim()
	for _, s := range r.rows {
		if edge := r.edge(); s.first.N <= edge.N {
			f = f.Set(s.variable, s.first.String(), s.last.Add(min(0, edge.N-s.last.N)).String(), s.value)
		}
	}
	return f
}

// Periods returns the number of periods from the ragged edge to the end.
func (r Round) Periods() int { return r.end.N - r.edge().N }

// Events returns the assumptions after the ragged edge, one for each variable and choice of shocks.
func (r Round) Events() (events []dsge.Event) {
	paths, start := map[[2]string]ts.Frame{}, r.edge().Add(1)
	for _, s := range r.rows {
		if s.last.N < start.N {
			continue
		}
		key, from := [2]string{s.variable, strings.Join(s.shocks, " ")}, s.first.Add(max(0, start.N-s.first.N)).String()
		if paths[key].Len() == 0 {
			paths[key] = ts.Dated(s.variable, from, s.value)
		}
		paths[key] = paths[key].Set(s.variable, from, s.last.String(), s.value)
	}
	for _, key := range slices.SortedFunc(maps.Keys(paths), func(a, b [2]string) int { return slices.Compare(a[:], b[:]) }) {
		event := dsge.Assume(paths[key])
		if key[1] != "" {
			event = event.Using(strings.Fields(key[1])...)
		}
		events = append(events, event)
	}
	return events
}

// Converted returns the round with the assumptions for a variable changed, such as from the units in
// which they are published to those of the model. The change sees one period at a time.
func (r Round) Converted(variable string, change func(value float64, date string) float64) Round {
	r.known.Of(variable)
	var rows []assumption
	for _, s := range r.rows {
		if s.variable != variable {
			rows = append(rows, s)
		}
		for date := s.first; s.variable == variable && date.N <= s.last.N; date = date.Add(1) {
			one := s
			one.first, one.last, one.value = date, date, change(s.value, date.String())
			rows = append(rows, one)
		}
	}
	r.rows = rows
	return r
}
