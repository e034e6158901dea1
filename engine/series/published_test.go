package series

import (
	"encoding/csv"
	"math"
	"os"
	"slices"
	"strconv"
	"testing"

	"github.com/dsgebook/dsgebook/engine/series/x11"
	"github.com/dsgebook/dsgebook/engine/sharedtest"
)

// published reads a column of a file of macro data, under the name y.
func published(t testing.TB, file, column string) Frame {
	source, err := os.Open(sharedtest.Path(t, "data", "macro", file))
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = source.Close() }()
	rows := must(csv.NewReader(source).ReadAll())
	values := Missing(len(rows) - 1)
	for i, row := range rows[1:] {
		if text := row[slices.Index(rows[0], column)]; text != "" {
			values[i] = must(strconv.ParseFloat(text, 64))
		}
	}
	return dated(rows[1][0], values...).Trim(1)
}

func adjusted(f Frame) Frame { return must(f.Over(must(f.Seasonal(x11.Multiplicative)))) }

// dummyAdjusted is the naive method: it takes each season's mean out of the growth rates.
func dummyAdjusted(f Frame) Frame {
	rates, period := must(f.Growth(Logarithmic, 1, 1)), int(f.Frequency())
	x := values(rates)
	return must(rates.computed(f.Len(), func(_ []float64, t int) float64 {
		var season []float64
		for s := t % period; s < len(x); s += period {
			season = append(season, x[s])
		}
		return x[t] - Mean(season) + Mean(x)
	}).Compound(Logarithmic))
}

// distance is the root mean square difference of two series' growth rates, in percentage points.
func distance(a, b Frame) float64 {
	a, b = must(a.Growth(Logarithmic, 1, 1)), must(b.Growth(Logarithmic, 1, 1))
	return math.Sqrt(Mean(values(must(a.Combine(b, func(x, y float64) float64 { return (x - y) * (x - y) })))))
}

// Ours must close at least half the distance that no adjustment leaves, and beat the naive method.
func TestAdjustmentIsNearThePublishedOne(t *testing.T) {
	quarterly := func(f Frame) Frame { return must(f.Summarise(Quarterly, Average, false)).Trim(1) }
	for _, c := range []struct{ file, raw, official, until string }{
		{"ea_m.csv", "hicp", "hicp_sa", "2024-09"}, {"us_m.csv", "cpi", "cpi_sa", "2025-09"},
	} {
		raw, official := published(t, c.file, c.raw), published(t, c.file, c.official)
		raw = raw.Window(raw.Start, date(c.until))
		t.Logf("%s by months, then averaged: X-11 %.3f", c.file, distance(quarterly(adjusted(raw)), quarterly(official)))
		for _, pair := range [][2]Frame{{raw, official}, {quarterly(raw), quarterly(official)}} {
			raw, official := pair[0], pair[1]
			ours, naive, none := distance(adjusted(raw), official), distance(dummyAdjusted(raw), official), distance(raw, official)
			pandemic := official.Window(date("2020").In(raw.Frequency()), date("2022").LastIn(raw.Frequency()))
			t.Logf("%s %s: X-11 %.3f (2020–22: %.3f), dummies %.3f, unadjusted %.3f", c.file, raw.Frequency(), ours, distance(adjusted(raw), pandemic), naive, none)
			if !(ours < none/2 && ours < naive) {
				t.Error("that is too far")
			}
		}
	}
}

// Published adjusted GDP, with its fall of up to a fifth in 2020, gets a known pattern to be found again.
func TestAdjustmentSurvives2020(t *testing.T) {
	pattern := []float64{0.96, 1.01, 0.99, 1.04}
	for _, file := range []string{"de_q.csv", "es_q.csv", "uk_q.csv"} {
		for _, until := range []string{"2020Q2", "2020Q3", "2021Q2", "2023Q4"} {
			truth := published(t, file, "gdp").Window(date("1996Q1"), date(until))
			raw := truth.computed(truth.Len(), func(x []float64, t int) float64 { return x[t] * pattern[t%4] })
			errors := must(adjusted(raw).Combine(truth, func(x, y float64) float64 { return 100 * math.Abs(x/y-1) }))
			worst := slices.Max(values(errors.Window(date("2017Q1"), truth.End())))
			if t.Logf("%s until %s: the worst error since 2017 is %.2f%%", file, until, worst); !(worst < 0.5) {
				t.Error("that is too large")
			}
		}
	}
}

func BenchmarkAdjustingThirtyYearsOfMonths(b *testing.B) {
	raw := published(b, "ea_m.csv", "hicp")
	for b.Loop() {
		adjusted(raw)
	}
}
