package ts

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/dsgebook/dsgebook/engine/series"
	"github.com/dsgebook/dsgebook/stdlib/internal/cell"
)

// Map applies a function to every value that is there. Where it gives NaN, the value is missing.
func (f Frame) Map(change func(float64) float64) Frame {
	f.data.Deviations = false
	return Frame{cell.Must(f.data.Map(func(s series.Series) series.Series {
		return s.Map(func(x float64) float64 {
			if math.IsNaN(x) {
				return x
			}
			return change(x)
		})
	}).Finite())}.Unit("")
}

// Log returns the natural logarithms.
func (f Frame) Log() Frame { return result("log")(f.data.Log()).Unit("") }

// Exp undoes Log.
func (f Frame) Exp() Frame {
	return f.Map(math.Exp).relabelled(func(l *series.Label) {
		steps := slices.DeleteFunc(strings.Split(l.Long, ", "), func(step string) bool { return step == cell.Say("log") })
		plain := strings.Join(steps, ", ")
		if l.TeX = ""; plain == l.Long && plain != "" {
			plain = "exp(" + plain + ")"
		}
		l.Long = plain
	})
}

// mostPeriods bounds a lag or a window.
const mostPeriods = 1_000_000

// Lag gives each period the value of n periods earlier.
func (f Frame) Lag(n int) Frame { return f.shifted(n, 1, "lag %d") }

// Lead gives each period the value of n periods later.
func (f Frame) Lead(n int) Frame { return f.shifted(n, -1, "lead %d") }

func (f Frame) shifted(n, direction int, words string) Frame {
	cell.Between("the number of periods", n, 0, mostPeriods)
	return Frame{f.data.Lag(n * direction)}.qualified(fmt.Sprintf(cell.Say(words), n))
}

// Diff returns the changes from the previous period.
func (f Frame) Diff() Frame { return result("change")(f.data.Diff(1), nil).asDifference() }

// DiffYoY returns the changes from the same period a year earlier. The units say so and the titles stay,
// which suits the parts of a decomposition.
func (f Frame) DiffYoY() Frame {
	return Frame{f.data.Diff(f.perYear("a year-on-year change"))}.relabelled(func(l *series.Label) {
		l.TeX, l.Unit = "", strings.TrimPrefix(l.Unit+", "+cell.Say("y/y"), ", ")
	})
}

// CumSum returns the sums from each series' first value on.
func (f Frame) CumSum() Frame { return result("cumulated")(f.data.CumSum()) }

// MovingAverage returns the mean of each period and the n − 1 before it.
func (f Frame) MovingAverage(n int) Frame {
	cell.Between("the number of periods", n, 1, f.Len())
	return result("moving average")(f.data.MovingAverage(n), nil)
}

// MovingSum adds up the last n periods. Of a quarterly log growth rate, or of the contributions to one,
// MovingSum(4) gives the growth on a year earlier.
func (f Frame) MovingSum(n int) Frame {
	sum := f.MovingAverage(n).Times(float64(n)).data
	for i := range sum.Columns {
		sum.Columns[i].Label = f.data.Columns[i].Label
	}
	return Frame{sum}
}

// CentredAverage returns the mean of the n periods around each. For an even n, the two outermost of
// n + 1 periods count half.
func (f Frame) CentredAverage(n int) Frame {
	cell.Between("the number of periods", n, 1, f.Len())
	return result("moving average")(f.data.CentredAverage(n), nil)
}

// perYear returns the number of periods in a year, which the thing that is named needs.
func (f Frame) perYear(what string) int {
	switch f.data.Frequency() {
	case series.Undated:
		cell.Failf("%s needs dates, but the frame has none\n  give it some, as in .Dated(\"2020Q1\")", what)
	case series.Daily:
		cell.Failf("%s needs months, quarters or years, but the frame is daily\n  average it with .Monthly() first", what)
	}
	return int(f.data.Frequency())
}

func (f Frame) percent() Frame { return f.Unit(cell.Say("percent")) }

// Growth returns the exact growth on the previous period, in percent.
func (f Frame) Growth() Frame { return f.growth(series.Exact) }

// LogGrowth returns 100 times the log difference from the previous period.
func (f Frame) LogGrowth() Frame { return f.growth(series.Logarithmic) }

func (f Frame) growth(r series.Rate) Frame { return result("growth")(f.data.Growth(r, 1, 1)).percent() }

// GrowthYoY returns the exact growth on the same period a year earlier, in percent.
func (f Frame) GrowthYoY() Frame { return f.yearOnYear(series.Exact) }

// LogGrowthYoY returns 100 times the log difference from the same period a year earlier.
func (f Frame) LogGrowthYoY() Frame { return f.yearOnYear(series.Logarithmic) }

func (f Frame) yearOnYear(r series.Rate) Frame {
	return result("year-on-year growth")(f.data.Growth(r, f.perYear("year-on-year growth"), 1)).percent()
}

// GrowthAnnualised returns the exact growth on the previous period, compounded over a year, in percent.
func (f Frame) GrowthAnnualised() Frame { return f.annualised(series.Exact) }

// LogGrowthAnnualised returns LogGrowth times the number of periods in a year.
func (f Frame) LogGrowthAnnualised() Frame { return f.annualised(series.Logarithmic) }

func (f Frame) annualised(r series.Rate) Frame {
	return result("annualised growth")(f.data.Growth(r, 1, f.perYear("annualised growth"))).percent()
}

// Compound undoes Growth: it gives an index that is 100 in the period before the first rate.
func (f Frame) Compound() Frame { return f.compound(series.Exact) }

// LogCompound undoes LogGrowth: it gives an index that is 100 in the period before the first rate.
func (f Frame) LogCompound() Frame { return f.compound(series.Logarithmic) }

func (f Frame) compound(r series.Rate) Frame {
	f = f.relabelled(func(l *series.Label) { l.Long = strings.TrimSuffix(l.Long, ", "+cell.Say("growth")) })
	f.data.Deviations = false
	return result("index")(f.data.Compound(r)).Unit("")
}

// Rebase scales each series to average 100 in a period, such as "2015" or "2019Q4".
func (f Frame) Rebase(base string) Frame {
	return Frame{cell.Must(f.data.Rebase(f.span(base, base)))}.Unit(base + " = 100")
}

// AnnualGrowth returns, from levels, the exact growth of each year's average, in percent.
func (f Frame) AnnualGrowth() Frame { return f.annualRates("annual growth", series.Year.Growth) }

// CarryOver returns the AnnualGrowth that each year would have if the level stayed where the previous
// year left it.
func (f Frame) CarryOver() Frame { return f.annualRates("carry-over", series.Year.CarryOver) }

// GrowthWithinYear returns the part of AnnualGrowth that is not CarryOver.
func (f Frame) GrowthWithinYear() Frame {
	return f.annualRates("growth within the year", series.Year.Within)
}

// YearEndGrowth returns the exact growth of each year's last quarter or month on that of the year before.
func (f Frame) YearEndGrowth() Frame {
	return f.annualRates("growth over the year", series.Year.EndGrowth)
}

func (f Frame) annualRates(words string, rate func(series.Year) float64) Frame {
	f.perYear(words)
	rates := result(words)(f.data.AnnualRates(rate)).percent()
	return f.unlessEmpty(rates.data, "there are too few complete years of %s\n  use a longer sample, or continue it with .Then or .Hold")
}
