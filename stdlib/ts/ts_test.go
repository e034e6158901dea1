package ts_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/dsgebook/dsgebook/engine/series"
	"github.com/dsgebook/dsgebook/stdlib/internal/celltest"
	"github.com/dsgebook/dsgebook/stdlib/ts"
)

var nan = math.NaN()

func y(start string, values ...float64) ts.Frame { return ts.Dated("y", start, values...) }

type transformation struct{ got, want ts.Frame }

// transformations has results that can be worked out on paper.
func transformations(simulated bool) map[string]transformation {
	x := func(start string, values ...float64) ts.Frame { return y(start, values...).MarkSimulated(simulated) }
	f, months, years := x("2020Q1", 1, 2, 4, 8, 16), x("2020-02", 1, 2, 3, 4, 8, 6), x("2020", 8, 16)
	double, two := 100*math.Ln2, x("2020Q2", 2, 2).Join(ts.Dated("z", "2020Q2", 6, 10))
	return map[string]transformation{
		"Between":      {f.Between("2019", "2020"), y("2020Q1", 1, 2, 4, 8)},
		"From":         {f.From("2020Q3").Until("2020Q4"), y("2020Q3", 4, 8)},
		"Lag":          {f.Lag(2), y("2020Q1", nan, nan, 1, 2, 4)},
		"Lead":         {f.Lead(3).Trim(), y("2020Q1", 8, 16)},
		"Diff":         {f.Diff().CumSum(), y("2020Q1", nan, 1, 3, 7, 15)},
		"Log":          {f.Log().Over(math.Ln2), y("2020Q1", 0, 1, 2, 3, 4)},
		"Exp":          {f.Log().Exp(), f},
		"Growth":       {f.Growth().Until("2020Q2"), y("2020Q1", nan, 100)},
		"LogGrowth":    {f.LogGrowth().From("2021"), y("2021Q1", double)},
		"YoY":          {f.GrowthYoY().Trim(), y("2021Q1", 1500)},
		"LogYoY":       {f.LogGrowthYoY().Trim(), y("2021Q1", 4*double)},
		"Annualised":   {f.GrowthAnnualised().From("2021"), y("2021Q1", 1500)},
		"LogAnnual":    {f.LogGrowthAnnualised().From("2021"), y("2021Q1", 4*double)},
		"Compound":     {x("2020", 10, -50).Compound(), y("2019", 100, 110, 55)},
		"CarryOver":    {f.CarryOver(), y("2021", 100*(8/3.75-1))},
		"YearEnd":      {f.Hold("2021").YearEndGrowth(), y("2021", 100)},
		"Moving":       {f.MovingAverage(2), y("2020Q1", nan, 1.5, 3, 6, 12)},
		"Centred":      {f.CentredAverage(4).Trim(), y("2020Q3", (0.5+2+4+8+8)/4)},
		"Rebase":       {years.Rebase("2021"), y("2020", 50, 100)},
		"Quarterly":    {months.Quarterly(), y("2020Q1", nan, 5, nan)},
		"Partial":      {months.Quarterly(ts.Partial, ts.Sum), y("2020Q1", 3, 15, 6)},
		"Last":         {months.Quarterly(ts.Last), y("2020Q1", 2, 8, nan)},
		"Interpolate":  {years.Interpolate("quarterly"), y("2020Q1", 5, 7, 9, 11, 13, 15, 17, 19)},
		"Stock":        {years.Interpolate("quarterly", ts.Last).Trim(), y("2020Q4", 8, 10, 12, 14, 16)},
		"PerCapita":    {y("2020Q3", 8, 8, 8, 8).PerCapita(f.As("people")), y("2020Q3", 2, 1, 0.5)},
		"Deflate":      {y("2021", 32).Deflate(years), y("2021", 200)},
		"By name":      {two.Minus(two.Of("z", "y").Times(2)).Of("z").As("y"), y("2020Q2", -6, -10)},
		"Against all":  {two.Times(f).Sum("y"), y("2020Q2", 16, 48)},
		"Splice":       {y("2020Q2", 10, 30).Splice(f), y("2020Q1", 5, 10, 30, 60, 120)},
		"Then":         {y("2020Q3", 0, nan).Then(f), y("2020Q3", 0, 8, 16)},
		"Aggregate":    {ts.Aggregate(y("2020Q1", 0, 0, 0), 2, y("2020Q2", 6, 6, 6), f), y("2020Q2", 3, 4)},
		"Weighted":     {two.Weighted("y", two.Lag(1)), y("2020Q2", nan, 8)},
		"Demean":       {x("2020", 1, nan, 5).Demean(), y("2020", -2, nan, 2)},
		"Detrend":      {x("2020", 1, 5, 3, nan).Detrend(), y("2020", -1, 2, -1, nan)},
		"HPCycle":      {x("2020", 0, 7, 0).HPCycle(1), y("2020", -2, 4, -2)},
		"Set":          {years.Set("y", "2021", "2022", 0), y("2020", 8, 0, 0)},
		"Omit":         {f.Omit("*", "2020Q2", "2020Q4").FillGaps(), y("2020Q1", 1, 4.75, 8.5, 12.25, 16)},
		"With":         {y("2020Q1", 7).With(two).Without("z"), y("2020Q1", nan, 2, 2)},
		"Balanced":     {f.Join(ts.Dated("z", "2020Q4", 1, 1, 1)).Balanced().Of("y"), y("2020Q4", 8, 16)},
		"Seasonal":     {x("2020Q2", slices.Repeat([]float64{3, -1, 0, 2}, 3)...).SeasonallyAdjusted(ts.Additive).From("2023"), y("2023Q1", 1)},
		"Band, scaled": {years.WithBand(0.9, years.Minus(1), years.Plus(2)).Times(-1).From("2021").Lower(0.9), y("2021", -18)},
	}
}

func TestTransformations(t *testing.T) {
	same := func(a, b float64) bool { return math.Abs(a-b) < 1e-10 || math.IsNaN(a) && math.IsNaN(b) }
	for _, simulated := range []bool{false, true} {
		for name, c := range transformations(simulated) {
			if c.got.Start() != c.want.Start() || !slices.EqualFunc(c.got.Values("y"), c.want.Values("y"), same) || c.got.IsSimulated() != simulated {
				t.Errorf("%s gives (simulated: %v)\n%v\nwant\n%v", name, c.got.IsSimulated(), c.got, c.want)
			}
		}
	}
}

func TestTransformationsLeaveTheirFrameAlone(t *testing.T) {
	f := y("2020", 1, 2, nan)
	f = f.WithBand(0.5, f, f.Plus(1))
	before := f.String() + f.Upper(0.5).String()
	f.Set("y", "2020", "2020", 9).Hold("2022")
	f.With(f.Log()).Splice(y("2021", 1, 2))
	f.Times(-1).Then(f).WithBand(0.5, f, f)
	if after := f.String() + f.Upper(0.5).String(); after != before {
		t.Errorf("it became\n%s", after)
	}
}

func TestLabelsFollow(t *testing.T) {
	gdp, people := y("2020", 1, 2).Label("y", "GDP", "EUR m"), y("2020", 1, 1).As("n").Unit("millions")
	for want, f := range map[string]ts.Frame{
		"GDP, per capita (EUR m / millions)":      gdp.PerCapita(people),
		"GDP, per capita, growth (percent)":       gdp.PerCapita(people).LogGrowth(),
		"GDP, growth, change (percentage points)": gdp.Growth().Diff(),
		"GDP (2020 = 100)":                        gdp.Rebase("2020"),
		"GDP":                                     gdp.Log().Exp(),
		"y":                                       gdp.Plus(people),
	} {
		if got := f.Data().Columns[0].TitleWithUnit(); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestPeriodsAndDatesAreFound(t *testing.T) {
	f := y("2020Q4", nan, 5, -7, nan)
	if f.On("y", "2021Q2") != -7 || f.At("y", 2) != 5 || f.First("y") != "2021Q1" || f.Last("y") != "2021Q2" || f.PeakDate("y") != "2021Q2" || f.Across().At("y", "2021Q1") != 5 {
		t.Errorf("something is misplaced in\n%v", f)
	}
	data := f.Data()
	data.Start = series.Period(0)
	if f = ts.From(data); f.At("y", 1) != 5 || f.PeakPeriod("y") != 2 || f.Peak("y") != -7 || f.Table().At("1", "y") != 5 || f.From("2").At("y", 2) != -7 {
		t.Errorf("something is misplaced in\n%v", f)
	}
	if text := y("2020-12", 1).String(); !strings.Contains(text, "2020-12") {
		t.Errorf("got %s", text)
	}
}

func TestAYearOnYearChangeFollowsTheFrequency(t *testing.T) {
	quarterly, annual := y("2020Q1", 1, 2, 4, 8, 16, 32).DiffYoY(), y("2020", 1, 2, 4).DiffYoY()
	if quarterly.First("y") != "2021Q1" || quarterly.On("y", "2021Q2") != 30 || annual.On("y", "2022") != 2 {
		t.Errorf("got\n%v\n%v", quarterly, annual)
	}
}

func TestFailures(t *testing.T) {
	f, signs, gap := y("2020Q1", 1, 2, 3), y("2020Q1", 1, 0, -1), y("2020Q1", 1, nan, 3, 4)
	celltest.Fails(t, map[string]func(){
		`fill in the annual one with .Interpolate("quarterly")`: func() { f.Plus(y("2020", 1)) },
		"another has no dates":                      func() { f.Join(ts.New("z", []float64{1})) },
		"share no date":                             func() { f.Minus(y("2030Q1", 1)) },
		`two series are named "y"`:                  func() { f.Join(f) },
		`has no series "y", but has: a, b`:          func() { f.Over(f.As("a").Join(f.As("b"))) },
		"y is 0 in 2020Q2, but a logarithm":         func() { signs.Log() },
		"y is 0 in 2020Q2, but a growth rate":       func() { signs.Growth() },
		"nothing can be divided by it":              func() { f.Over(signs) },
		"pass ts.Additive":                          func() { signs.SeasonallyAdjusted() },
		"a weight cannot be negative":               func() { ts.Aggregate(f, signs) },
		`part 2 of the aggregate: it has no series`: func() { ts.Aggregate(f, 1, f.As("z"), 1) },
		"y has a gap in 2020Q2":                     func() { gap.HPTrend() },
		"seasonal adjustment needs 12, not 3":       func() { f.SeasonallyAdjusted() },
		"no value in 2020Q4":                        func() { f.Rebase("2020") },
		"must overlap at the joint":                 func() { f.Splice(y("2020Q4", 1, 2)) },
		"not a finite number":                       func() { f.Times(1000).Exp() },
		"2020 has several values":                   func() { f.On("y", "2020") },
		`write it as "2020Q2"`:                      func() { f.From("2020-05") },
		"has nothing for 2021Q1":                    func() { f.On("y", "2021Q1") },
		"for a date, write .On":                     func() { f.At("y", 2020) },
		"is not a date":                             func() { f.Until("Q1") },
		"too few complete years":                    func() { f.AnnualGrowth() },
		"cannot be averaged to monthly":             func() { f.Monthly() },
		"did you mean monthly?":                     func() { f.Interpolate("montly") },
		"is not an option of this call":             func() { f.Annual(ts.Additive) },
		"give one positive smoothing parameter":     func() { f.Undated().HPCycle() },
		"give the lower edge first":                 func() { f.WithBand(0.9, f.Plus(1), f) },
		"a transformation drops them":               func() { f.WithBand(0.9, f, f).Log().Lower(0.9) },
	})
}
