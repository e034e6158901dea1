package series

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

var nan = math.NaN()

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func date(text string) Date { return must(ParseDate(text)) }

func dated(start string, values ...float64) Frame {
	return Frame{Start: date(start), Columns: []Series{{Label: Label{Name: "y"}, Values: values}}}
}

func values(f Frame) []float64 { return f.Columns[0].Values }

// walk is a random walk with drift.
func walk(start string, n int) Frame {
	random, x := rand.New(rand.NewPCG(1, 2)), make([]float64, n)
	for t, level := 0, 100.0; t < n; t++ {
		level += 0.3 + random.NormFloat64()
		x[t] = level
	}
	return dated(start, x...)
}

func agree(t *testing.T, what string, got, want []float64, tolerance float64) {
	t.Helper()
	if !slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) <= tolerance || !known(a) && !known(b) }) {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func TestDatesReadAndConvert(t *testing.T) {
	for text, want := range map[string]string{
		"1999": "1999", "1999q4": "1999Q4", "1999-Q1": "1999Q1", "1999M01": "1999-01", "1999-12": "1999-12", "1960-02-29": "1960-02-29",
	} {
		if got := date(text).String(); got != want {
			t.Errorf("%q is read as %s", text, got)
		}
	}
	for _, text := range []string{"", "99", "1999Q5", "1999Q0", "1999-13", "1999-02-29", "1999-00-01", "Q1"} {
		if got, err := ParseDate(text); err == nil {
			t.Errorf("%q is read as %s", text, got)
		}
	}
	for got, want := range map[Date]string{
		date("2020Q1").LastIn(Daily): "2020-03-31", date("2020Q3").In(Monthly): "2020-07", date("1969-12-31").In(Quarterly): "1969Q4",
		date("2020").LastIn(Monthly): "2020-12", date("2020-06").LastIn(Annual): "2020",
	} {
		if got.String() != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	if d := date("2020-03-01"); d.Year() != 2020 || d.Number() != 61 || date("2020Q4").Number() != 4 || Period(0).Number() != 0 {
		t.Error("a period has the wrong number")
	}
}

func TestHPTrendSolvesItsNormalEquations(t *testing.T) {
	for _, n := range []int{3, 4, 5, 60} {
		f, d := walk("2000Q1", n), mat.NewDense(n-2, n, nil)
		for i := range n - 2 {
			copy(d.RawRowView(i)[i:], []float64{1, -2, 1})
		}
		trend := mat.NewVecDense(n, values(must(f.HPTrend(1600))))
		var x mat.Dense
		x.Product(d.T(), d, trend)
		x.Scale(1600, &x)
		x.Add(&x, trend)
		agree(t, "(I + λD′D)τ", x.RawMatrix().Data, values(f), 1e-7)
	}
}

func TestHPTrendTendsToTheLine(t *testing.T) {
	f := walk("2000Q1", 60).Window(date("1999Q3"), date("2015Q2"))
	agree(t, "the trend", values(must(f.HPTrend(1e15))), values(must(f.LinearTrend())), 1e-7)
}

func TestOneSidedTrendEndsEachTwoSidedOne(t *testing.T) {
	f := walk("2000Q1", 50)
	want := slices.Clone(values(f))
	for n := 2; n < f.Len(); n++ {
		want[n] = values(must(f.Window(f.Start, f.Start.Add(n)).HPTrend(1600)))[n]
	}
	agree(t, "the trend", values(must(f.OneSidedHPTrend(1600))), want, 1e-9)
}

func TestHamiltonTrendIsTheLeastSquaresFit(t *testing.T) {
	f := walk("2000Q1", 80)
	x, regressors := values(f), mat.NewDense(69, 5, nil)
	for i := range 69 {
		regressors.SetRow(i, append([]float64{1}, x[i:i+4]...))
	}
	var coefficients, fit mat.VecDense
	must(0, coefficients.SolveVec(regressors, mat.NewVecDense(69, x[11:])))
	fit.MulVec(regressors, &coefficients)
	agree(t, "the trend", values(must(f.HamiltonTrend(8, 4))), append(Missing(11), fit.RawVector().Data...), 1e-9)

	line := floats.Span(make([]float64, 30), 1, 30)
	agree(t, "a line's trend", values(must(dated("2000Q1", line...).HamiltonTrend(8, 4)))[11:], line[11:], 1e-9)
}

func TestCompoundingUndoesGrowth(t *testing.T) {
	f := walk("2000Q1", 20)
	for _, r := range []Rate{Exact, Logarithmic} {
		index := must(must(f.Growth(r, 1, 1)).Trim(1).Compound(r))
		if agree(t, "the index", values(index), values(must(f.Rebase(f.Start, f.Start))), 1e-10); index.Start != f.Start {
			t.Errorf("it starts in %s", index.Start)
		}
	}
}

func TestAnnualGrowthIsCarryOverPlusTheRest(t *testing.T) {
	f := walk("2000-03", 75)
	growth, carried := must(f.AnnualRates(Year.Growth)), must(f.AnnualRates(Year.CarryOver))
	parts := must(carried.Combine(must(f.AnnualRates(Year.Within)), func(x, y float64) float64 { return x + y }))
	agree(t, "the parts", values(parts), values(growth), 1e-12)
	agree(t, "the averages' growth", values(must(must(f.Summarise(Annual, Average, false)).Growth(Exact, 1, 1)).Trim(1)), values(growth), 1e-12)

	flat := f.Window(f.Start, date("2003-12")).Window(f.Start, date("2004-12")).Hold()
	agree(t, "growth at a flat level", values(must(flat.AnnualRates(Year.Growth)))[2:], values(carried)[2:3], 1e-12)
	if growth.Start != date("2002") || growth.End() != date("2005") || carried.End() != date("2006") {
		t.Errorf("growth runs from %s to %s, and the carry-over to %s", growth.Start, growth.End(), carried.End())
	}
}

func TestInterpolationAveragesBack(t *testing.T) {
	f := walk("2000", 8)
	values(f)[1] = nan
	for _, to := range []Frequency{Quarterly, Monthly, Daily} {
		for summary, back := range map[Summary]Summary{Average: Average, Sum: Sum, Last: Last, Each: Average} {
			agree(t, to.String(), values(must(must(f.Interpolate(to, summary)).Summarise(Annual, back, false))), values(f), 1e-8)
		}
	}
}

func TestBusinessDaysCompleteAMonth(t *testing.T) {
	f := walk("2021-01-01", 31+28+29) // until Monday, 29 March
	x := values(f)
	for i := range x {
		if x[i] = float64(f.Start.Add(i).Time().Month()); i == 0 || i == 17 || i%7 == 1 || i%7 == 2 {
			x[i] = nan // New Year's Day, a Monday, and weekends
		}
	}
	agree(t, "business days", values(must(f.Summarise(Monthly, Average, false))), []float64{1, 2, nan}, 0)
	agree(t, "partial", values(must(f.Summarise(Monthly, Sum, true))), []float64{19, 2 * 20, 3 * 21}, 0)
	copy(x[38:], Missing(5))
	agree(t, "without a week", values(must(f.Summarise(Monthly, Average, false))), []float64{1, nan, nan}, 0)
}
