package outlook_test

import (
	"math"
	"os"
	"testing"

	"github.com/dsgebook/dsgebook/engine/script/scripttest"
	"github.com/dsgebook/dsgebook/stdlib/dsge"
	"github.com/dsgebook/dsgebook/stdlib/internal/celltest"
	"github.com/dsgebook/dsgebook/stdlib/outlook"
	"github.com/dsgebook/dsgebook/stdlib/ts"
	"github.com/xuri/excelize/v2"
)

// x is an AR(1), and y follows it.
const twoSeries = `
var x y; varexo e u idle;
model(linear); x = 0.5*x(-1) + e + idle; y = x + u; end;
shocks; var e = 1; var u = 1; end;
varobs x y;
`

func start(t *testing.T) dsge.Model {
	celltest.Start(t)
	t.Chdir(t.TempDir())
	write(t, "two.mod", twoSeries)
	return dsge.Open("two.mod")
}

func write(t *testing.T, name, text string) string {
	if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return name
}

// ragged has x until 2020Q3, and y until 2020Q2.
var ragged = ts.Join(ts.Dated("x", "2020Q1", 1, 2, 4), ts.Dated("y", "2020Q1", 1, 1))

const header = "variable,from,to,value,shocks,note\n"

func forecaster(m dsge.Model) func(outlook.Round) ts.Frame {
	return func(r outlook.Round) ts.Frame {
		return m.Observe(r.Data()).Smooth().Forecast(r.Periods(), r.Events()...).Variables("x", "y")
	}
}

func TestAssumptionsAreDeliveredByTheirShocks(t *testing.T) {
	m := start(t)
	book := excelize.NewFile()
	for cell, row := range map[string][]any{"A1": {"Variable", "From", "To", "Value", "Shocks"}, "A2": {"y", "2020Q3", "2020Q4", 3.5, "u"}, "A4": {"y", 2021, nil, 2.5}} {
		_ = book.SetSheetRow("Sheet1", cell, &row)
	}
	if err := book.SaveAs("a.xlsx"); err != nil {
		t.Fatal(err)
	}
	for _, file := range []string{"a.xlsx",
		write(t, "a.csv", "# a; comment\n"+header+"y,2020Q3,2020Q4,3.5,u,\"a note, with 1 comma\"\n\ny,2021,,2.5\n"),
		write(t, "b.csv", "value;variable;from;to;shocks\r\n3,5;y;2020Q3;2020Q4;u\r\n2,5;y;2021Q1;2021Q4\r\n"),
	} {
		r := outlook.Read(file, m, ragged, "2021")
		f := forecaster(m)(r)
		scripttest.Near(t, "the filled edge", r.Data().On("y", "2020Q3"), 3.5, 0)
		scripttest.Near(t, "y under its own shock", f.On("y", "2020Q4"), 3.5, 1e-6)
		scripttest.Near(t, "y under all shocks", f.On("y", "2021Q4"), 2.5, 1e-6)
		if r.Count() != 2 || r.Periods() != 5 || f.On("x", "2021Q4") < 1 {
			t.Errorf("%s: %d rows, %d periods, and x does not help to deliver y:\n%v", file, r.Count(), r.Periods(), f)
		}
	}
	r := outlook.Read(write(t, "c.csv", header+"y,2020Q4,2021Q1,3,u\n"), m, ragged, "2021Q1")
	f := forecaster(m)(r.Converted("y", func(x float64, date string) float64 { return x * float64(date[5]-'0') }))
	scripttest.Near(t, "x, which u does not move", f.On("x", "2021Q1"), 1, 1e-9)
	scripttest.Near(t, "the converted y", f.On("y", "2020Q4"), 12, 1e-9)
}

func TestMistakesAreReportedWithTheirRows(t *testing.T) {
	m := start(t)
	calls := map[string]func(){}
	for want, text := range map[string]string{
		`a.csv, row 2: unknown variable "z"`:                                 header + "z,2021Q1,,1",
		"row 2: 2020Q3 is outside the horizon, since x has data until":       header + "x,2020Q3,,1",
		"row 3: 2022Q1 is outside the horizon, which ends in 2021Q4":         header + "\nx,2021Q1,2022Q1,1",
		"row 2: no shock can deliver x: u has no variance, or does not":      header + "x,2021Q1,,1,u",
		"row 2: no shock can deliver x: idle has no variance":                header + "x,2021Q1,,1,idle",
		"row 3: no shock is left to deliver y in 2021Q2":                     header + "x,2021Q2,,1,e\ny,2021,,1,e",
		`row 2: the model has no shock "eps"`:                                header + "x,2021Q1,,1,eps",
		"row 3: row 2 already sets x in 2021Q2":                              header + "x,2021,,1\nx,2021Q2,,2",
		`row 2: the value "2%" is not a number`:                              header + "x,2021,,2%",
		`row 2: "soon" is not a date`:                                        header + "x,soon,,2",
		"row 2: the data are quarterly":                                      header + "x,2021-03,,2",
		"row 2: 2021Q3 comes after 2021Q1":                                   header + "x,2021Q3,2021Q1,2",
		`row 2: "5" stands in a column without a name`:                       "variable,from,value\nx,2021,0,5",
		`row 1: the header has the unknown column "valeu"`:                   "variable,from,valeu\nx,2021,1",
		"row 1: the header lacks the column from":                            "variable,value\nx,1",
		"lengthen the forecast\na.csv, row 3: 2020Q1 is outside the horizon": header + "x,2030,,1\ny,2020Q1,,1",
	} {
		calls[want] = func() { outlook.Read(write(t, "a.csv", text), m, ragged, "2021Q4") }
	}
	calls["the forecast ends in 2020Q3, but the data reach to 2020Q3"] = func() { outlook.Read("", m, ragged, "2020Q3") }
	celltest.Fails(t, calls)
}

// With x known, the forecast of y is x/2^h unless it is assumed.
func TestRevisionHasItsClosedForm(t *testing.T) {
	m := start(t)
	old := ts.Join(ts.Dated("x", "2020Q1", 1, 8), ts.Dated("y", "2020Q1", 0, 0))
	now := ts.Join(ts.Dated("x", "2020Q1", 1, 16, 2), ts.Dated("y", "2020Q1", 0, 0, 0))
	previous := outlook.Read(write(t, "old.csv", header+"y,2020Q3,,7,u"), m, old, "2021Q1")
	current := outlook.Read(write(t, "new.csv", header+"x,2020Q4,,5,e"), m, now, "2021Q1")
	table := outlook.Revise(previous, current, forecaster(m)).Table("y")
	for date, want := range map[string][]float64{"2020Q3": {7, 0, -7, 0, 0}, "2021Q1": {1, 1, -1.5, 2, 2.5}} {
		for i, row := range []string{"previous", "revised", "new", "assumed", "current"} {
			scripttest.Near(t, row+" in "+date, table.At(row, date), want[i], 1e-9)
		}
	}
}

func TestBacktestSeesOnlyThePast(t *testing.T) {
	celltest.Start(t)
	squares := ts.Dated("x", "2000", 0, 1, 4, 9, 16, 25, 36)
	unchanged := func(known ts.Frame, _ int) ts.Frame { return known.Hold("2010") }
	r := outlook.Backtest(squares, "2001", 1, 2).Method("last", unchanged).
		Method("line", func(known ts.Frame, _ int) ts.Frame {
			return known.Diff().Set("x", "2000", "2000", 0).Hold("2010").CumSum()
		})
	scripttest.Near(t, "the RMSE", r.RMSE("last", "x").At("x", "1"), math.Sqrt((9+25+49+81+121)/5.0), 1e-12)
	scripttest.Near(t, "the bias of a line", r.Bias("line", "x").At("x", "2"), 6, 1e-12)
	scripttest.Near(t, "the ratio", r.Relative("line", "last", "x").At("x", "1"), 2/math.Sqrt(57), 1e-12)
	scripttest.Near(t, "the share of 3, 5, 7, 9 and 11 within 7", r.Within("last", "x", 1, 7), 0.6, 1e-12)
	scripttest.Near(t, "that without 2003", r.Omit("2003", "2003").Within("last", "x", 1, 7), 1/3.0, 1e-12)
	// 2001 to 2002 and 2004 to 2005 to 2006 are left.
	scripttest.Near(t, "the bias without 2003", r.Omit("2003", "2003").Bias("last", "x").At("x", "1"), (3+9+11)/3.0, 1e-12)
	if n := r.Omit("2003", "2003").Count("x", 2); n != 1 {
		t.Errorf("%d forecasts over two years avoid 2003, want 1", n)
	}
	// At one step the corrected test is the t test of the losses 5, 21, 45, 77, 117, whose mean is 53
	// and whose variance is 2016. Student's t with four degrees of freedom has a closed form.
	x := 53 / math.Sqrt(2016/5.0)
	x /= math.Sqrt(4 + x*x)
	scripttest.Near(t, "the p-value", r.PValues("last", "line", "x").At("x", "1"), 1-x*(3-x*x)/2, 1e-10)

	celltest.Fails(t, map[string]func(){
		"but must cover 2002 to 2003": func() { r.Method("short", func(known ts.Frame, _ int) ts.Frame { return known }) },
		"is used twice":               func() { r.Method("last", unchanged) },
		"give zero or more":           func() { r.Within("last", "x", 1, -1) },
		"start earlier":               func() { outlook.Backtest(squares, "2006", 1) },
		"there is no method":          func() { r.RMSE("Last", "x") },
	})
}
