package series

import (
	"fmt"
	"math"
	"slices"
)

// Missing returns n missing values.
func Missing(n int) []float64 { return slices.Repeat([]float64{math.NaN()}, n) }

// Frequency returns the frequency of the frame's dates.
func (f Frame) Frequency() Frequency { return f.Start.Frequency }

// End returns the date of the last value.
func (f Frame) End() Date { return f.Start.Add(f.Len() - 1) }

// Window returns the frame from one date of its frequency to another, with missing values where it
// does not reach.
func (f Frame) Window(from, to Date) Frame {
	n, offset := max(to.N-from.N+1, 0), from.N-f.Start.N
	f.Start = from
	return f.Map(func(s Series) Series {
		return s.reshaped(func(x []float64) []float64 { return cut(x, offset, n) })
	})
}

// cut returns the n values from the given place on, which are missing outside x.
func cut(x []float64, from, n int) []float64 {
	part := Missing(n)
	if -n < from && from < len(x) {
		copy(part[max(-from, 0):], x[max(from, 0):])
	}
	return part
}

// Align returns frames of one frequency on the union of their dates. If one is simulated, all are.
func Align(frames ...Frame) ([]Frame, error) {
	var from, to Date
	simulated, found := false, false
	for _, f := range frames {
		switch simulated = simulated || f.Simulated; {
		case len(f.Columns) == 0:
		case !found:
			from, to, found = f.Start, f.End(), true
		case f.Frequency() != from.Frequency:
			return nil, mixedFrequencies(from.Frequency, f.Frequency())
		default:
			from.N, to.N = min(from.N, f.Start.N), max(to.N, f.End().N)
		}
	}
	aligned := make([]Frame, len(frames))
	for i, f := range frames {
		aligned[i] = f.Window(from, to)
		aligned[i].Simulated = simulated
	}
	return aligned, nil
}

// averaging names the call in a cell that averages to a frequency.
var averaging = map[Frequency]string{Annual: "Annual", Quarterly: "Quarterly", Monthly: "Monthly"}

func mixedFrequencies(a, b Frequency) error {
	low, high := min(a, b), max(a, b)
	if low == Undated {
		return fmt.Errorf("one frame is %s and another has no dates\n  give it dates, as in .Dated(%q)", high, Day(2020, 1, 1).In(high))
	}
	return fmt.Errorf("one frame is %s and another %s\n  average the %[1]s one with .%[3]s(), or fill in the %[2]s one with .Interpolate(%[1]q)", high, low, averaging[low])
}

// Join returns the series of all frames on the union of their dates. The frames must have one
// frequency, and the series distinct names.
func Join(frames ...Frame) (Frame, error) {
	aligned, err := Align(frames...)
	if err != nil || len(aligned) == 0 {
		return Frame{}, err
	}
	joined := Frame{Start: aligned[0].Start, Simulated: aligned[0].Simulated, Deviations: true}
	seen := map[string]bool{}
	for _, f := range aligned {
		for _, s := range f.Columns {
			if seen[s.Name] {
				return Frame{}, fmt.Errorf("two series are named %q\n  give one another name with .Rename, or all of a frame's with .Suffix", s.Name)
			}
			seen[s.Name], joined.Columns, joined.Deviations = true, append(joined.Columns, s), joined.Deviations && f.Deviations
		}
	}
	return joined, nil
}
