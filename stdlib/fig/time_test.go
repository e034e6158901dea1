package fig_test

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/dsgebook/dsgebook/engine/series"
	"github.com/dsgebook/dsgebook/stdlib/fig"
	"github.com/dsgebook/dsgebook/stdlib/internal/celltest"
	"github.com/dsgebook/dsgebook/stdlib/tab"
	"github.com/dsgebook/dsgebook/stdlib/ts"
)

var quarters = ts.Dated("y", "2020Q1", 1, 2)

func TestPeriodsStandAtTheirMiddles(t *testing.T) {
	p := panels(t, fig.Compare("A", ts.Dated("y", "2020", 1), "Q", quarters).Shade("2020Q2", "2020", "S"))[0]
	if p.X.PerYear != 4 || p.Series[0].X[0] != 2020.5 || !slices.Equal(p.Series[1].X, []float64{2020.125, 2020.375}) || p.Shades[0].From != 2020.25 || p.Shades[0].To != 2021 {
		t.Errorf("got %+v", p)
	}
	fromZero := quarters.Data()
	fromZero.Start = series.Period(0)
	if p := panels(t, fig.Lines(ts.From(fromZero)))[0]; !slices.Equal(p.Series[0].X, []float64{0, 1}) {
		t.Errorf("got %+v", p)
	}
}

func TestALineCrossesAWeekend(t *testing.T) {
	friday := ts.Dated("y", "2021-01-08", 1, math.NaN(), math.NaN(), 2)
	if y := panels(t, fig.Lines(friday))[0].Series[0].Y; !slices.Equal(y, []float64{1, 2}) {
		t.Errorf("got %v", y)
	}
}

func TestAFanOpensFromTheLastObservation(t *testing.T) {
	forecast := ts.Dated("y", "2020Q3", 3)
	forecast = forecast.WithBand(0.68, forecast.Minus(1), forecast.Plus(2))
	fan := panels(t, fig.Lines(quarters.Then(forecast)).Named("A"))[0].Series[1]
	if fan.Name != "68%" || fan.Around != "A" || !floats.Same(fan.Y, []float64{math.NaN(), 2, 2}) || !floats.Same(fan.Upper, []float64{math.NaN(), 2, 5}) {
		t.Errorf("got %+v", fan)
	}
}

func TestRightAxisAndStackedTotal(t *testing.T) {
	other := quarters.Times(-3).As("z").Unit("EUR")
	if p := panels(t, fig.Lines(quarters).Right(fig.Lines(other)))[0]; p.Title != "" || p.Right.Title != "EUR" ||
		p.Series[0].Name != "y" || p.Series[0].Right || p.Series[1].Name != "z (right axis)" || !p.Series[1].Right {
		t.Errorf("got %+v", p)
	}
	if total := panels(t, fig.Stacked(quarters.Join(other)))[0].Series[2]; !slices.Equal(total.Y, []float64{-2, -4}) {
		t.Errorf("got %+v", total)
	}
}

func TestSimulatedDataMarkEveryFigureAndTable(t *testing.T) {
	for _, want := range []bool{false, true} {
		f, plain := quarters.MarkSimulated(want), fig.Lines(quarters)
		table, other := f.Table(), quarters.Table()
		for i, figure := range []fig.Figure{
			fig.Compare("A", quarters, "B", f), fig.Overlay(f), fig.Stacked(f), fig.Grid(plain, fig.Lines(f)), plain.And(fig.Lines(f)),
			plain.Right(fig.Lines(f)), fig.Bars(table), fig.Heat(table), fig.Curve(table, "y", "y"),
		} {
			if figure.Outputs()[0].Figure.Simulated != want {
				t.Errorf("figure %d is not %v", i, want)
			}
		}
		for i, table := range []tab.Table{
			f.Across(), f.Moments(), f.Correlations(), f.Autocorrelations(1), f.Coverage(), table.Where(other), other.Join(f.As("z").Table()),
			tab.Compare("A", other, "B", table), tab.Stack("A", other, "B", table), tab.Mean([]tab.Table{other, table}),
		} {
			if table.Outputs()[0].Table.Simulated != want {
				t.Errorf("table %d is not %v", i, want)
			}
		}
	}
}

func TestFailuresOverTime(t *testing.T) {
	celltest.Fails(t, map[string]func(){
		"cannot share a panel":        func() { fig.Compare("A", quarters, "B", quarters.Undated()) },
		"give the earlier date first": func() { fig.Lines(quarters).Shade("2021", "2020", "") },
		"these periods have no dates": func() { fig.Lines(quarters.Undated()).Shade("2020Q1", "2020Q2", "") },
		"does not show time":          func() { fig.Roots(nil).Between("2020", "2021") },
	})
}
