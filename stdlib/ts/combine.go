package ts

import (
	"math"
	"reflect"
	"slices"

	"github.com/dsgebook/dsgebook/engine/series"
	"github.com/dsgebook/dsgebook/stdlib/internal/cell"
)

// Join returns the series of all frames, on all their dates.
func Join(frames ...Frame) Frame {
	all := make([]series.Frame, len(frames))
	for i, f := range frames {
		all[i] = f.data
	}
	return Frame{cell.Must(series.Join(all...))}
}

// Join adds the series of other frames, on all their dates.
func (f Frame) Join(others ...Frame) Frame { return Join(append([]Frame{f}, others...)...) }

// With adds the series of other frames as Join does, but each replaces any series of its name.
func (f Frame) With(others ...Frame) Frame {
	added := Join(others...)
	both := cell.Must(series.Align(f.data, added.data))
	data, names := both[0], f.Names()
	for _, s := range both[1].Columns {
		if i := slices.Index(names, s.Name); i >= 0 {
			data.Columns[i] = s
		} else {
			data.Columns = append(data.Columns, s)
		}
	}
	return Frame{data}
}

// number reads an argument that is not a frame.
func number(value any) float64 {
	switch v := reflect.ValueOf(value); {
	case v.CanFloat():
		return v.Float()
	case v.CanInt():
		return float64(v.Int())
	}
	cell.Failf("expected a number or a frame, found a %T\n  pick a series of a frame f with f.Of(\"name\")", value)
	return 0
}

// operand returns a frame as it is, and a number as a constant series on f's dates.
func (f Frame) operand(value any) Frame {
	if other, ok := value.(Frame); ok {
		return other
	}
	constant := New("the number", slices.Repeat([]float64{number(value)}, f.Len()))
	constant.data.Start = f.data.Start
	return constant
}

// labelledWith changes each label in view of that of the series' partner in another frame.
func (f Frame) labelledWith(other Frame, change func(l *series.Label, partner series.Label)) Frame {
	partners := cell.Must(f.data.Partners(other.data)).Labels()
	return f.relabelled(func(l *series.Label) {
		change(l, partners[0])
		partners = partners[1:]
	})
}

// combined applies an operation. A series that is combined with a different one loses its long name.
func (f Frame) combined(other any, operation func(x, y float64) float64) Frame {
	f = Frame{cell.Must(f.data.Combine(f.operand(other).data, operation))}
	g, isFrame := other.(Frame)
	if !isFrame {
		return f
	}
	return f.labelledWith(g, func(l *series.Label, partner series.Label) {
		if l.Name != partner.Name {
			l.Long, l.TeX = "", ""
		}
		if l.Unit != partner.Unit {
			l.Unit = ""
		}
	})
}

// Plus adds a number or a frame. As in all arithmetic, a frame with one series applies to every
// series, others are matched by name, and the result has the dates that both frames have.
func (f Frame) Plus(other any) Frame {
	return f.combined(other, func(x, y float64) float64 { return x + y })
}

// Minus subtracts a number or a frame.
func (f Frame) Minus(other any) Frame {
	return f.combined(other, func(x, y float64) float64 { return x - y }).asDifference()
}

// Times multiplies by a number or a frame. A number also scales the bands.
func (f Frame) Times(other any) Frame {
	if _, isFrame := other.(Frame); isFrame {
		return f.combined(other, func(x, y float64) float64 { return x * y }).Unit("")
	}
	factor := number(other)
	if f.data = f.data.Map(func(s series.Series) series.Series { return s.Scaled(factor) }); math.Abs(factor) != 1 {
		return f.Unit("")
	}
	return f
}

// Over divides by a number or a frame.
func (f Frame) Over(other any) Frame {
	ratio := Frame{cell.Must(f.data.Over(f.operand(other).data))}.Unit("")
	if _, isFrame := other.(Frame); isFrame {
		return ratio.relabelled(func(l *series.Label) { l.Long, l.TeX = "", "" })
	}
	return ratio
}

// PerCapita divides by the population.
func (f Frame) PerCapita(population Frame) Frame { return f.per(population, "per capita") }

// PerHour divides by the hours worked.
func (f Frame) PerHour(hours Frame) Frame { return f.per(hours, "per hour") }

func (f Frame) per(base Frame, words string) Frame {
	return result(words)(f.data.Over(base.data)).labelledWith(base, func(l *series.Label, partner series.Label) {
		if l.Unit != "" && partner.Unit != "" {
			l.Unit += " / " + partner.Unit
		} else {
			l.Unit = ""
		}
	})
}

// Deflate divides by a price index and multiplies by 100, which gives the prices of the index's base.
func (f Frame) Deflate(prices Frame) Frame {
	return result("real")(f.data.Over(prices.data)).Times(100)
}

// Splice continues each series, before its first value and after its last, with the growth rates of
// another frame. The two must overlap at each joint.
func (f Frame) Splice(other Frame) Frame { return Frame{cell.Must(f.data.Splice(other.data))} }

// Then continues each series, after its last value, with the values and bands of another frame, such
// as a forecast.
func (f Frame) Then(other Frame) Frame {
	for _, name := range f.Names() {
		if len(f.data.Columns) > 1 { // one series does not continue them all
			cell.Find("the other frame has no series", other.Names(), name)
		}
	}
	return Frame{cell.Must(f.data.Then(other.data))}
}

// Sum adds up the series to one of the given name. It is missing where one of them is.
func (f Frame) Sum(name string) Frame {
	f.data.Columns = []series.Series{{Label: series.Label{Name: name, Unit: f.data.Unit()}, Values: f.data.Total()}}
	return f
}

// Weighted averages the series to one of the given name. Each has the weights of its name, which
// need not add up to one.
//
//	growth.Of("fr", "it", "es").Weighted("rest", nominal.Lag(1))
func (f Frame) Weighted(name string, weights Frame) Frame {
	var arguments []any
	for _, part := range f.Names() {
		cell.Find("the weights have no series", weights.Names(), part)
		arguments = append(arguments, f.Of(part).As(name), weights.Of(part))
	}
	return Aggregate(arguments...).Label(name, "", f.data.Unit())
}

// Aggregate averages frames with the same series, such as those of several countries. After each
// frame comes its weight: a number, or a series such as nominal GDP.
//
//	ts.Aggregate(fr, frGDP, it, itGDP, es, esGDP)
func Aggregate(framesAndWeights ...any) Frame {
	const usage = "give each frame and then its weight, as in ts.Aggregate(fr, frGDP, it, itGDP)"
	if len(framesAndWeights) == 0 {
		cell.Failf(usage)
	}
	var parts, weights []series.Frame
	for pair := range slices.Chunk(framesAndWeights, 2) {
		part, isFrame := pair[0].(Frame)
		if !isFrame || len(pair) < 2 {
			cell.Failf(usage)
		}
		parts, weights = append(parts, part.data), append(weights, part.operand(pair[1]).data)
	}
	average := Frame{cell.Must(series.Aggregate(parts, weights))}
	for _, part := range parts { // a long name such as "GDP, France" is not the aggregate's
		average = average.labelledWith(Frame{part}, func(l *series.Label, partner series.Label) {
			if l.Long != partner.Long {
				l.Long, l.TeX = "", ""
			}
			if l.Unit != partner.Unit {
				l.Unit = ""
			}
		})
	}
	return average
}
