package html

import (
	"math"
	"os"
	"strconv"
	"testing"

	"github.com/dsgebook/dsgebook/render/doc"
)

// sample is a report with every kind of output.
func sample(t testing.TB) *doc.Document {
	src, err := os.ReadFile("testdata/sample.md")
	if err != nil {
		t.Fatal(err)
	}
	d := document(src)
	d.Params = []doc.Param{{Name: "horizon", Value: "20"}, {Name: "shock", Value: "e_v"}}
	d.Outputs = [][]doc.Output{
		{{Equations: sampleEquations}},
		{{Text: "solved: 8 roots, 3 explosive\n"}, {Figure: sampleFigure("Home")}, {Figure: sampleFigure("Foreign")}},
		{{Table: sampleTable}, {Table: wideTable()}},
		{{Warning: "the variance of p is infinite, since it has a unit root"}, {Error: "n.md:80:1: many stable solutions\n  raise phi_pi above 1"}},
	}
	d.Checks = sampleChecks
	return d
}

var sampleEquations = []doc.Equation{
	{TeX: []string{`\kappa`, `= \frac{(1-\theta)(1-\beta\theta)}{\theta}`}},
	{Number: 1, Name: "Phillips curve", TeX: []string{`\pi_t`, `= \beta \pi_{t+1}`, `+ \kappa y_t`}},
	{Number: 2, TeX: []string{`y_t`, `= y_{t+1}`, `- \frac{1}{\sigma}\left(i_t - \pi_{t+1}\right)`}},
	{Number: 700, Name: "Wage setting", TeX: []string{`w_t`, `= \frac{\beta}{1+\beta} w_{t+1}`, `+ \frac{1}{1+\beta} w_{t-1}`,
		`- \frac{1+\beta\iota_w}{1+\beta} \pi_t`, `+ \frac{\iota_w}{1+\beta} \pi_{t-1}`,
		`- \frac{(1-\beta\xi_w)(1-\xi_w)}{(1+\beta)\xi_w} \left(w_t - \sigma_l l_t\right)`, `+ \varepsilon^w_t`}},
}

func sampleFigure(caption string) *doc.Figure {
	f := &doc.Figure{Caption: caption, Height: 2.2}
	for _, title := range []string{"Output", "Inflation"} {
		f.Panels = append(f.Panels, doc.Panel{Title: title, Series: []doc.Series{
			{Name: "Baseline", X: []float64{1, 2, 3, 4}, Y: []float64{-1, -0.5, -0.2, 0}},
		}})
	}
	return f
}

var sampleTable = &doc.Table{
	Caption: "Standard deviations",
	Groups:  []doc.Group{{Span: 2}, {Title: "Baseline", Span: 2}, {Title: "Tight rule", Span: 1}},
	Header:  []doc.Entry{doc.Text("Variable"), doc.Text("Name"), doc.Text("Mean"), {TeX: `\sigma`}, {TeX: `\sigma`}},
	Rows: [][]doc.Entry{
		{{TeX: "y", Text: "Output gap"}, {Text: "y_gap", Code: true}, doc.Number(0, 0), doc.Number(1.5, 2), doc.Number(12.25, doc.Shortest)},
		{{TeX: `\pi`, Text: "Inflation"}, {Text: "pi", Code: true}, doc.Number(-2.125, 3), doc.Number(math.NaN(), 2), doc.Number(1e-9, doc.Shortest)},
	},
	Notes: []string{"In percent. Theoretical moments at first order."},
}

func wideTable() *doc.Table {
	t := &doc.Table{Caption: "Autocorrelations", Header: []doc.Entry{doc.Text("Lag")}, Rows: [][]doc.Entry{{doc.Text("Output gap")}}}
	for lag := range 16 {
		t.Header = append(t.Header, doc.Text(strconv.Itoa(lag)))
		t.Rows[0] = append(t.Rows[0], doc.Number(math.Pow(-0.9, float64(lag)), 3))
	}
	return t
}

var sampleChecks = []doc.Check{
	{Group: "Table 1", Claim: "Standard deviation of the output gap", Paper: doc.Number(1.52, 2), Computed: doc.Number(1.498, 3), Tolerance: 0.05, Role: doc.Test, Holds: true},
	{Group: "Table 1", Claim: "Standard deviation of inflation", Paper: doc.Number(12.4, 1), Computed: doc.Number(10.91, 2), Tolerance: 0.123456, Role: doc.Test, Note: "Outside the spread of 2,100-period simulations."},
	{Group: "Text", Claim: "Real rate in the steady state", Paper: doc.Number(4, 0), Computed: doc.Number(4.02, 2), Tolerance: 0.1, Role: doc.Target, Holds: true},
	{Group: "Text", Claim: "The productivity process is stable", Paper: doc.Text("stable"), Computed: doc.Text("explosive"), Role: doc.Erratum},
	{Claim: "Ratio of variances", Paper: doc.Number(2, 1), Computed: doc.Number(2, 1), Tolerance: 0.1, Role: doc.Erratum, Holds: true},
}
