package fig_test

import (
	"math"
	"slices"
	"testing"

	"github.com/dsgebook/dsgebook/render/chart"
	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/stdlib/dsge"
	"github.com/dsgebook/dsgebook/stdlib/fig"
	"github.com/dsgebook/dsgebook/stdlib/internal/celltest"
	"github.com/dsgebook/dsgebook/stdlib/tab"
	"github.com/dsgebook/dsgebook/stdlib/ts"
)

// panels returns a figure's panels, once it is known that they can be drawn.
func panels(t *testing.T, f fig.Figure) []doc.Panel {
	t.Helper()
	figure := f.Outputs()[0].Figure
	if _, err := chart.PNG(*figure, "en"); err != nil {
		t.Fatal(err)
	}
	return figure.Panels
}

func TestCompareCarriesTheModelsLabels(t *testing.T) {
	s := dsge.Open("gunter2009").Solve()
	a, b := s.IRF("e_v_home", 8), s.IRF("e_u_home", 12)
	got := panels(t, fig.Compare("A", a, "B", b).Of("pi_*", "x_home"))
	gap := got[2]
	if len(got) != 3 || gap.Title != "Output gap, EU" || gap.Y.Title != "percent" || !gap.Y.Zero ||
		gap.Series[1].Name != "B" || !slices.Equal(gap.Series[1].Y, b.Values("x_home")) || gap.Series[1].X[0] != 1 {
		t.Errorf("got %+v", gap)
	}
}

func TestMethodsLeaveTheirFigureAlone(t *testing.T) {
	base := fig.Lines(ts.New("y", []float64{1, 2}))
	changed := base.And(fig.Points([]float64{1}, []float64{3})).Named("A").Mark(1, 1, "here").Titles("T").YRange(0, 5)
	if p := panels(t, base)[0]; len(p.Series) != 1 || p.Series[0].Name != "" || p.Marks != nil || p.Title != "y" || p.Y.Zero {
		t.Errorf("the first figure became %+v", p)
	}
	if p := panels(t, changed)[0]; len(p.Series) != 2 || p.Title != "T" || p.Y.Max != 5 {
		t.Errorf("the second figure is %+v", p)
	}
}

func TestHeatKeepsTheTablesOrientation(t *testing.T) {
	p := panels(t, fig.Heat(tab.Parse("left right\ntop a b\nbottom . a")))[0]
	if z := p.Heat.Z; p.Y.Categories[1] != "top" || p.Heat.Classes[int(z[1][1])] != "b" || !math.IsNaN(z[0][0]) {
		t.Errorf("got %+v on %+v", p.Heat, p.Y)
	}
}

func TestTablesAsCurvesAndBars(t *testing.T) {
	sweep := dsge.Open("gunter2009").Sweep(dsge.Values("iota", 0, 0.5)).Std("x_foreign", "x_home")
	if p := panels(t, fig.Curve(sweep, "iota", "x_foreign"))[0]; p.Series[0].X[1] != 0.5 || math.Abs(p.Series[0].Y[1]-3.1564) > 1e-4 {
		t.Errorf("got %+v", p)
	}
	if p := panels(t, fig.Bars(sweep.Transpose()))[0]; p.X.Categories[1] != "Output gap, EU" || len(p.Series) != 2 {
		t.Errorf("got %+v", p)
	}
}

func TestRootsSaysWhatItLeavesOut(t *testing.T) {
	f := fig.Roots([]complex128{0.5, 1, 1.2i, complex(math.Inf(1), 0)})
	if p := panels(t, f)[0]; len(p.Series[0].X) != 2 || len(p.Series[1].X) != 1 || len(f.Outputs()[0].Figure.Notes) != 1 {
		t.Errorf("got %+v", f.Outputs()[0].Figure)
	}
}

func TestFailures(t *testing.T) {
	frame := ts.New("output", []float64{1})
	celltest.Fails(t, map[string]func(){
		"did you mean output?":    func() { fig.Lines(frame).Of("Output") },
		"give a name before each": func() { fig.Compare(frame) },
		"give one y for each x":   func() { fig.Line([]float64{1}, nil) },
		"the table has both":      func() { fig.Heat(tab.Parse("a b\nx 1 text")) },
		"the figure is empty":     func() { fig.Lines(ts.Frame{}).Outputs() },
	})
}
