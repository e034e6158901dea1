package dsge_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/dsgebook/dsgebook/engine/script/scripttest"
	"github.com/dsgebook/dsgebook/stdlib/dsge"
	"github.com/dsgebook/dsgebook/stdlib/internal/celltest"
	"github.com/dsgebook/dsgebook/stdlib/ts"
)

// y is 2 plus two independent processes, of which only one persists.
const twoParts = `var y a; varexo e u; parameters rho; rho = 0.8;
model(linear); y = 2 + a + u; a = rho*a(-1) + e; end;
shocks; var e; stderr 0.5; var u; stderr 0.3; end;`

func bothSeen(t *testing.T) dsge.History {
	return open(t, twoParts).Observe(ts.Join(ts.Dated("y", "2020Q1", 3.2, 2.1, 2.9), ts.Dated("a", "2020Q1", 1, 0.5, 0.6))).Smooth()
}

func TestADecompositionHasItsClosedForm(t *testing.T) {
	parts := bothSeen(t).Decompose("y")
	// Given a in period 1, its share rho² stems from the state before the data.
	initial := 0.64
	for i, date := range parts.Dates() {
		a := []float64{1, 0.5, 0.6}[i]
		near(t, "the initial state in "+date, parts.On("initial", date), initial, 1e-12)
		near(t, "e in "+date, parts.On("e", date), a-initial, 1e-12)
		near(t, "u in "+date, parts.On("u", date), []float64{3.2, 2.1, 2.9}[i]-2-a, 1e-12)
		initial *= 0.8
	}
}

func TestGroupsAndTheMeasurementErrorAddUpToTheData(t *testing.T) {
	data := ts.Dated("y", "2020Q1", 3.2, 2.1, 2.9, 1.5, 2.2, 2.6)
	h := open(t, twoParts+"shocks; var y; stderr 0.2; end; varobs y;").Observe(data).Smooth()
	parts := h.Decompose("y", dsge.Group("Lasting", "e"))
	if got := fmt.Sprint(parts.Names()); got != "[Lasting others initial error]" {
		t.Fatalf("the parts are %s", got)
	}
	// Two white noises share what they explain in the ratio of their variances.
	near(t, "the error's share", parts.On("error", "2020Q3")/parts.On("others", "2020Q3"), 0.04/0.09, 1e-9)
	near(t, "the sum over a year", parts.MovingSum(4).Sum("y").On("y", "2021Q1"), data.MovingSum(4).On("y", "2021Q1")-8, 1e-12)
}

func TestAFanHasTheForecastErrorVariance(t *testing.T) {
	f := bothSeen(t).Forecast(4).Draws(8000).Bands(0.9).Fan("y")
	variance := 0.0
	for k, date := range []string{"2020Q4", "2021Q1", "2021Q2", "2021Q3"} {
		variance = 0.64*variance + 0.25
		mean, half := 2+0.6*math.Pow(0.8, float64(k+1)), 1.6449*math.Sqrt(variance+0.09)
		near(t, "the mean in "+date, f.On("y", date), mean, 1e-12)
		near(t, "the band in "+date, (f.Upper(0.9).On("y", date)-f.Lower(0.9).On("y", date))/2/half, 1, 0.035)
	}
	if upper := f.Upper(0.9).On("y", "2020Q2"); !math.IsNaN(upper) {
		t.Errorf("exact data have a band up to %g", upper)
	}
}

func TestAnAssumptionIsDeliveredInTheMostLikelyWay(t *testing.T) {
	h, wish := bothSeen(t), ts.Dated("y", "2020Q4", 3.48)
	free := h.Forecast(2, dsge.Assume(wish))
	near(t, "the lasting shock's share", free.Shocks().On("e", "2020Q4"), 0.25/(0.25+0.09), 1e-12)
	chosen := h.Forecast(2, dsge.Assume(wish).Using("u"))
	near(t, "the chosen shock", chosen.Shocks().On("u", "2020Q4"), 1, 1e-9)
	near(t, "the period after", chosen.Ahead("y").On("y", "2021Q1"), 2+0.6*0.64, 1e-9)
	near(t, "the band around an assumption", chosen.Fan("y").Upper(0.9).On("y", "2020Q4"), 3.48, 1e-9)
}

func TestAnticipatedAssumptionsActAtOnce(t *testing.T) {
	s := open(t, scripttest.NewKeynesian).With(dsge.Params{"rho": 0}).Solve()
	wish := dsge.Assume(ts.New("v", []float64{math.NaN(), 1})).Using("e")
	near(t, "y before a surprise", s.Path(3, wish).At("y", 1), 0, 1e-12)
	// With y and pi of period 2 known, the demand and Phillips curves give period 1.
	y2 := -1 / (1 + 1.5*0.1)
	y1 := (y2 + 0.1*y2 - 1.5*0.99*0.1*y2) / (1 + 1.5*0.1)
	near(t, "y before known news", s.Path(3, wish.Anticipated()).At("y", 1), y1, 1e-12)
	near(t, "y on the day", s.Path(3, wish.Anticipated()).At("y", 2), y2, 1e-12)
}

func TestShocksOutsideTheirWindowAreZero(t *testing.T) {
	data := ts.Dated("y", "2020Q1", 3.2, 2.1, 2.9, 1.5)
	shocks := open(t, twoParts).Observe(data).OnlyBetween("u", "2020Q2", "2020Q3").Smooth().Shocks()
	near(t, "u after its window", shocks.On("u", "2020Q4"), 0, 1e-12)
	if shocks.On("u", "2020Q2") == 0 {
		t.Error("u is zero within its window")
	}
}

func TestMistakesInHistoriesAreNamed(t *testing.T) {
	h := bothSeen(t)
	celltest.Fails(t, map[string]func(){
		"lies outside the horizon, 2020Q4 to 2021Q1": func() { h.Forecast(2, dsge.Assume(ts.Dated("y", "2021Q2", 1))) },
		"no shock can deliver the assumption for a":  func() { h.Forecast(2, dsge.Assume(ts.Dated("a", "2020Q4", 1)).Using("u")) },
		"dates such as 2020-10":                      func() { h.Forecast(2, dsge.Assume(ts.Dated("y", "2020-10", 1))) },
		`in the groups "A" and "B"`:                  func() { h.Decompose("y", dsge.Group("A", "e"), dsge.Group("B", "*")) },
		"call Forecast first":                        func() { h.Ahead() },
		"the data lack":                              func() { h.Observed().Observing(ts.Dated("y", "2020Q1", 1)) },
	})
}
