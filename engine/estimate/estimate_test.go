package estimate_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat/distmv"

	"github.com/dsgebook/dsgebook/engine/estimate"
	"github.com/dsgebook/dsgebook/engine/kalman"
	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/model"
	"github.com/dsgebook/dsgebook/engine/script/scripttest"
	"github.com/dsgebook/dsgebook/engine/series"
)

// Each prior has another shape.
const calibration = `
varexo e_g e_u e_v e_w; parameters kappa phi rho_g rho_u inertia gbar;
kappa = 0.1; phi = 1.5; rho_g = 0.8; rho_u = 0.5; inertia = 0.6; gbar = 1.4;
shocks; var e_g; stderr 0.3; var e_u; stderr 0.2; var e_v; stderr 0.25; var e_w; stderr 0.1; end;
estimated_params;
  kappa, gamma_pdf, 0.1, 0.05; phi, 1.7, 1.01, 3, normal_pdf, 1.5, 0.2; rho_g, beta_pdf, 0.7, 0.1; rho_u, 0.4, uniform_pdf, , , 0, 0.9;
  inertia, beta_pdf, 0.6, 0.1, 0.2, 0.95; gbar, gamma_pdf, 1.4, 0.2, 0.5;
  stderr e_g, inv_gamma_pdf, 0.3, inf; stderr e_u, inv_gamma2_pdf, 0.2, 0.3; stderr e_v, weibull_pdf, 0.25, 0.1;
end;
`

const economy = "var y pi i g u dy;" + calibration + `
model;
  y = 0.5*y(+1) + 0.5*y(-1) - (i - 2 - (pi(+1) - 1)) + g;
  pi - 1 = 0.99*(pi(+1) - 1) + kappa*y + u;
  i - 2 = inertia*(i(-1) - 2) + (1 - inertia)*phi*(pi - 1) + e_v;
  g = rho_g*g(-1) + e_g + e_w;
  u = rho_u*u(-1) + e_u - 0.3*e_u(-1);
  dy = gbar + y - y(-1);
end;
initval; pi = 1; i = 2; dy = 1.4; end;
`

// In this version every steady state is positive, and has a closed form.
const inLevels = "var y pi i g u dy;" + calibration + `
model;
  y = sqrt(y(+1)*y(-1))*2*pi(+1)/i*g;
  pi = pi(+1)^0.99*y^kappa*u;
  i/2 = (i(-1)/2)^inertia*pi^((1 - inertia)*phi)*exp(e_v);
  g = g(-1)^rho_g*exp(e_g + e_w);
  u = u(-1)^rho_u*exp(e_u);
  dy = gbar*y/y(-1);
end;
steady_state_model; y = 1; pi = 1; i = 2; g = 1; u = 1; dy = gbar; end;
`

func testData(gaps bool) (f series.Frame) {
	rng := rand.New(rand.NewPCG(1, 2))
	for k, name := range []string{"dy", "pi", "i", "level"} {
		values, x := make([]float64, 60), 0.0
		for t := range values {
			x = []float64{0.2, 0.6, 0.8, 1}[k]*x + 0.2*rng.NormFloat64()
			if values[t] = []float64{1.4, 1, 2, 5}[k] + x; gaps && (t == 17 || t%19 == 3*k+5 || k == 1 && t < 8 || t > 58-k) {
				values[t] = math.NaN()
			}
		}
		f.Columns = append(f.Columns, series.Series{Label: series.Label{Name: name}, Values: values})
	}
	return f
}

func problem(t testing.TB, text string, data series.Frame, o estimate.Options) *estimate.Problem {
	t.Helper()
	state := scripttest.Calibrate(t, text)
	observed, all := state.Observed(), data.Columns
	data.Columns = nil
	for _, v := range observed {
		data.Columns = append(data.Columns, all[slices.IndexFunc(all, func(s series.Series) bool { return s.Name == v.Name })])
	}
	p, err := estimate.New(state, observed, data, o)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// density is the log density of all the data as one normal vector, from the model's autocovariances.
func density(t *testing.T, p *estimate.Problem) float64 {
	s, err := p.State.Solve()
	if err != nil {
		t.Fatal(err)
	}
	process, err := s.Process(linalg.Span(0, s.Model.Declared), s.Root)
	if err != nil {
		t.Fatal(err)
	}
	type value struct{ variable, period int }
	var values []value
	var y, mean []float64
	for i, v := range p.Observed {
		for period, x := range p.Data.Columns[i].Values {
			if !math.IsNaN(x) {
				values, y, mean = append(values, value{v.Index, period}), append(y, x), append(mean, s.Steady.Vars[v.Index])
			}
		}
	}
	c, covariance := process.Autocovariances(p.Data.Len()), mat.NewSymDense(len(y), nil)
	for i, a := range values {
		for j, b := range values {
			if a.period >= b.period {
				covariance.SetSym(i, j, c[a.period-b.period].At(a.variable, b.variable))
			}
			if a.period == b.period {
				covariance.SetSym(i, j, covariance.At(i, j)+p.State.Moment(s.Model.Vars[a.variable], s.Model.Vars[b.variable]))
			}
		}
	}
	normal, _ := distmv.NewNormal(mean, covariance, nil)
	return normal.LogProb(y)
}

// In this model debt has no effect unless monetary policy is passive, when it pins down inflation.
const fiscal = `var pi b; varexo e u; parameters phi gamma; phi = 0.5; gamma = 1.05;
model; pi(+1) = phi*pi + e; b = gamma*b(-1) - pi + u; end;
shocks; var e = 0.1; var u = 0.2; end; varobs pi;`

func ring(countries int) (text string, data series.Frame) {
	text, rng := scripttest.Countries(countries)+"varobs", rand.New(rand.NewPCG(3, 4))
	for j := 1; j <= countries; j += 2 {
		s := series.Series{Label: series.Label{Name: fmt.Sprint("a", j)}}
		if j%4 == 1 {
			s.Name = fmt.Sprint("r", j)
		}
		for t := range 40 {
			if s.Values = append(s.Values, 1e-3*rng.NormFloat64()+0.035*float64(j%4%3)); t == 30 && j == 3 {
				s.Values[t] = math.NaN()
			}
		}
		text, data.Columns = text+" "+s.Name, append(data.Columns, s)
	}
	return text + ";", data
}

func TestLikelihoodIsTheDensityOfAllData(t *testing.T) {
	large, largeData := ring(20)
	for name, p := range map[string]*estimate.Problem{
		"whole":       problem(t, economy+"varobs dy pi i;", testData(false), estimate.Options{}),
		"gaps":        problem(t, economy+"varobs dy pi i;", testData(true), estimate.Options{}),
		"noise":       problem(t, economy+"varobs dy pi i; shocks; var pi = 0.01; var i = 0.04; corr pi, i = 0.5; corr e_g, e_v = 0.3; end;", testData(true), estimate.Options{}),
		"closed form": problem(t, inLevels+"varobs pi;", testData(false), estimate.Options{}),
		"fiscal":      problem(t, fiscal, testData(true), estimate.Options{}),
		"large":       problem(t, large, largeData, estimate.Options{}),
	} {
		got, err := p.NewEvaluator().LogLikelihood(nil)
		if err != nil {
			t.Fatal(name, err)
		}
		scripttest.Near(t, name, got, density(t, p), 1e-10)
	}
}

func TestADiffuseLevelLeavesTheDensityOfItsChanges(t *testing.T) {
	const walk = "var level d; varexo e; model; level = level(-1) + d; d = 0.5*d(-1) + e; end; shocks; var e = 0.05; end;"
	data := testData(false)
	got, err := problem(t, walk+"varobs level;", data, estimate.Options{Start: kalman.Diffuse, Presample: 1}).NewEvaluator().LogLikelihood(nil)
	if err != nil {
		t.Fatal(err)
	}
	changes := data.Diff(1)
	changes.Columns[3].Name = "d"
	scripttest.Near(t, "the likelihood", got, density(t, problem(t, walk+"varobs d;", changes, estimate.Options{})), 1e-10)
}

func TestDrawsAllocateNothingAndLeaveNoTrace(t *testing.T) {
	for _, text := range []string{economy, inLevels} {
		p := problem(t, text+"varobs dy pi i;", testData(true), estimate.Options{Sizes: []estimate.Size{{From: 5, To: 9, Scales: true, Value: 2}}})
		theta, _ := p.Start()
		e, other := p.NewEvaluator(), slices.Clone(theta)
		want := e.Draw(theta)
		other[len(other)-1] *= 1.1 // gbar, which moves the steady state
		if allocations := testing.AllocsPerRun(3, func() { e.Draw(other) }); allocations > 0 {
			t.Errorf("a draw makes %g allocations", allocations)
		}
		other[slices.Index(p.Bayes().Names(), "phi")] = 0.2
		if rejected := e.Draw(other); !math.IsInf(rejected, -1) {
			t.Errorf("an indeterminate draw has the likelihood %g", rejected)
		}
		rebuilt, err := estimate.Rebuild(p.Bayes().Spec)
		if err != nil || e.Draw(theta) != want || rebuilt.NewLikelihood()(theta) != want || rebuilt.Key != p.Bayes().Key {
			t.Errorf("the likelihood or its key does not repeat (%v)", err)
		}
	}
}

func TestDrawnHistoriesKeepTheDataAndSpreadAsTheyShould(t *testing.T) {
	data := series.Frame{Columns: []series.Series{{Label: series.Label{Name: "y"}, Values: []float64{1, math.NaN(), 2}}}}
	for _, start := range []kalman.Start{kalman.Stationary, kalman.Wide, kalman.Diffuse} {
		s, err := problem(t, "var y; varexo e; model; y = 0.5*y(-1) + e; end; shocks; var e = 1; end; varobs y;", data, estimate.Options{Start: start}).Smooth(nil)
		if err != nil {
			t.Fatal(err)
		}
		scripttest.Near(t, "the expected value in the gap", s.Expected().Deviations.At(1, 0), 0.5*3/1.25, 1e-12)
		rng, gap := rand.New(rand.NewPCG(5, 6)), make([]float64, 20_000)
		for i := range gap {
			y := s.Draw(rng).Deviations
			gap[i] = y.At(1, 0)
			scripttest.Near(t, "a drawn observation", y.At(0, 0)+y.At(2, 0), 3, 1e-12)
		}
		scripttest.Near(t, "the mean in the gap", series.Mean(gap), 1.2, 0.02)
		scripttest.Near(t, "the variance in the gap", series.MomentsOf(gap).Variance, 1/1.25, 0.025)
	}
}

func TestChecks(t *testing.T) {
	scaled := func(factor, shift float64) series.Frame {
		return testData(false).Map(func(s series.Series) series.Series { return s.Map(func(x float64) float64 { return factor*x + shift }) })
	}
	const simple = "var i; varexo e; parameters mean rho half; mean = 2; rho = 0.8; half = rho/2; shocks; var e = 0.04; end; varobs i;\n"
	const process = simple + "model; i = mean + rho*(i(-1) - mean) + e; end;"
	for want, p := range map[string]*estimate.Problem{
		"":                                  problem(t, economy+"varobs dy pi i;", testData(true), estimate.Options{}),
		"dy and twice are tied":             problem(t, economy+"var twice; model; twice = 2*dy(-1); end; varobs dy pi twice;", withTwice(), estimate.Options{}),
		"a factor of about 100":             problem(t, process, scaled(0.01, 0), estimate.Options{}),
		"a factor of about 4":               problem(t, process, scaled(4, 0), estimate.Options{}),
		"demean the data":                   problem(t, process+"mean = 0;", scaled(1, 0), estimate.Options{}),
		"half is computed once from rho":    problem(t, simple+"model; i = mean + 2*half*(i(-1) - mean) + e; end; estimated_params; rho, beta_pdf, 0.8, 0.1; end;", scaled(1, 0), estimate.Options{}),
		"no equation uses it":               problem(t, process+"estimated_params; half, 0.3; end;", scaled(1, 0), estimate.Options{}),
		"it moves {i}":                      problem(t, process+"rho = 1;", scaled(1, 0), estimate.Options{}),
		"in 4 no shock can explain i":       problem(t, process, scaled(1, 0), estimate.Options{Sizes: []estimate.Size{{From: 3, To: 3}}}),
		"rho starts at 1.2, outside its":    problem(t, process+"estimated_params; rho, 1.2, beta_pdf, 0.8, 0.1; end;", scaled(1, 0), estimate.Options{}),
		"no stable solution: 1 explosive r": problem(t, process+"estimated_params; rho, 1.2; end;", scaled(1, 0), estimate.Options{}),
	} {
		theta, err := p.Start()
		got := fmt.Sprint(err)
		if err == nil {
			warnings, err := p.Check(theta)
			if got = warnings.Error(); err != nil {
				got = err.Error()
			}
		}
		if !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestCheckBlamesTheUnitsOnlyIfTheStartingValuesMisfitToo(t *testing.T) {
	const text = `var i; varexo e; model; i = 2 + 0.8*(i(-1) - 2) + e; end; varobs i;
		estimated_params; stderr e, %g, gamma_pdf, 4, 1.6; end;`
	for start, want := range map[float64]int{0.2: 0, 4: 1} {
		p := problem(t, fmt.Sprintf(text, start), testData(false), estimate.Options{})
		if warnings, err := p.Check([]float64{start}); err != nil || len(warnings) != want {
			t.Errorf("from %g: got %v and %v, want %d warnings", start, warnings, err, want)
		}
	}
}

func withTwice() series.Frame {
	f := testData(false)
	f.Columns[3].Name = "twice"
	return f
}

func TestIdentificationNamesTheTiedParameters(t *testing.T) {
	p := problem(t, `var i; varexo e; parameters a b rho idle; model; i = rho*i(-1) + a*b*e + 0*idle; end; shocks; var e = 1; end; varobs i;
		estimated_params; a, 2; rho, 0.5; b, 0.3; idle, 1; end;`, testData(false), estimate.Options{})
	theta, _ := p.Start()
	id, err := p.Identify(theta)
	if err != nil {
		t.Fatal(err)
	}
	var sets []string
	for _, set := range id.Tied {
		sets = append(sets, strings.Join(model.Pick(p.Bayes().Names(), set), " "))
	}
	if slices.Sort(sets); !slices.Equal(sets, []string{"a b", "idle"}) || id.Distinct[1] < 0.5 {
		t.Errorf("got %q and the own effects %v", sets, id.Distinct)
	}
}
