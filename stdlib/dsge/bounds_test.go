package dsge_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/dsgebook/dsgebook/stdlib/dsge"
	"github.com/dsgebook/dsgebook/stdlib/internal/celltest"
	"github.com/dsgebook/dsgebook/stdlib/ts"
)

// withPolicy returns a New Keynesian model in which the given lines set the rate i from the rule's.
func withPolicy(policy string) string {
	return `var y pi i rule d u; varexo e_d e_u e_i e_x; parameters floor; floor = 0.4;
model;
y = 0.6*y(+1) + 0.4*y(-1) - 0.2*(i - 1 - pi(+1)) + d + e_x;
pi = 0.6*pi(+1) + 0.3*pi(-1) + 0.03*y + u;
rule = 0.6*rule(-1) + 0.4*(1 + 1.8*pi + 0.4*y) + e_i;
d = 0.7*d(-1) + e_d;
u = 0.3*u(-1) + e_u;
` + policy + `
steady_state_model; y = 0; pi = 0; i = 1; rule = 1; d = 0; u = 0; end;
shocks; var e_d; stderr 0.12; var e_u; stderr 0.08; var e_i; stderr 0.1; var e_x; stderr 0.1; end;
`
}

var lowerBound = withPolicy(`[name='policy', relax='ELB'] i = rule; [name='policy', bind='ELB'] i = floor; end;
occbin_constraints; name 'ELB'; bind rule <= floor; relax rule > floor; end;`)

var corridor = withPolicy(`[name='policy', relax='ELB,cap'] i = rule; [name='policy', bind='ELB'] i = floor;
[name='policy', bind='cap', relax='ELB'] i = 1.5; end;
occbin_constraints; name 'ELB'; bind rule <= floor; name 'cap'; bind rule > 1.5; end;`)

func sameFrames(t *testing.T, what string, got, want ts.Frame, tolerance float64) {
	t.Helper()
	for _, name := range want.Names() {
		if len(got.Values(name)) != want.Len() {
			t.Fatalf("%s: %s has %d periods, not %d", what, name, got.Len(), want.Len())
		}
		for k, x := range want.Values(name) {
			if y := got.Values(name)[k]; !math.IsNaN(x) && !(math.Abs(x-y) <= tolerance) {
				t.Fatalf("%s: %s is %.12g in period %d, not %.12g", what, name, y, k+1, x)
			}
		}
	}
}

// Where all regimes are linear, the piecewise path is the exact one under perfect foresight.
func TestBoundedPathsAreThoseOfPerfectForesight(t *testing.T) {
	// This regime has a lead, lags and a shock that the reference regime lacks.
	const stimulus = "floor + 0.05*pi(+2) - 0.1*i(-1) + 0.02*y(-3) + 0.3*e_x"
	for name, c := range map[string]struct{ bounded, exact, constraint string }{
		"a floor":    {lowerBound, "i = max(rule, floor);", "ELB"},
		"a corridor": {corridor, "i = min(max(rule, floor), 1.5);", "cap"},
		"other terms": {withPolicy(`[name='p', relax='low'] i = rule; [name='p', bind='low'] i = rule + 0.3*(floor - rule) + 0.1*(` + stimulus + `); end;
			occbin_constraints; name 'low'; bind d < -0.1; end;`), "i = rule + (d < -0.1)*(0.3*(floor - rule) + 0.1*(" + stimulus + "));", "low"},
	} {
		b, exact := open(t, c.bounded).Solve().Bounded(dsge.Bounds{Horizon: 4}), open(t, withPolicy(c.exact+" end;")).Foresight
		events := []dsge.Event{dsge.Shock("e_d", 1, -0.5), dsge.Shock("e_x", 3, -0.2, 0.1), dsge.Shock("e_u", 4, -0.1).Surprise(), dsge.Shock("e_d", 14, 0.5).Announced(11)}
		sameFrames(t, name, b.Levels(40, events...), exact(300, events...).Without("e_*").Between("1", "40"), 1e-8)
		if b.Regimes(40, events...).Count(c.constraint) == 0 {
			t.Errorf("%s: the constraint never binds", name)
		}
	}
}

func TestRegimesSayWhenAndHowLong(t *testing.T) {
	b, fall := open(t, lowerBound).Solve().Bounded(), dsge.Shock("e_d", 1, -0.5).Surprise()
	rates, regimes := b.Levels(30, fall).Values("i"), b.Regimes(30, fall).Frame()
	first := slices.IndexFunc(rates, func(i float64) bool { return i < 0.4+1e-12 })
	length := slices.IndexFunc(rates[first:], func(i float64) bool { return i > 0.4+1e-12 })
	if first == 0 || length < 2 {
		t.Fatal("the spell should start later, and last:", rates)
	}
	near(t, "the expected start", regimes.At("ELB_start", 1), float64(first), 0)
	near(t, "the expected length", regimes.At("ELB_length", 1), float64(length), 0)
	near(t, "the length that is left", regimes.At("ELB_length", first+2), float64(length-1), 0)
	near(t, "the count", float64(b.Regimes(30, fall).Count("ELB")), float64(length), 0)
	near(t, "the rows of the table", float64(len(b.Regimes(30, fall).Table().RowNames())), float64(first+length), 0)
}

// slump returns 60 quarters with spells at the bound, and the rate missing during them.
func slump(m dsge.Model, observed ...string) ts.Frame {
	var events []dsge.Event
	shocks := m.Solve().Stream(3).Simulate(61)
	for shock, values := range map[string][]float64{"e_d": shocks.Values("d"), "e_u": shocks.Values("u"), "e_i": shocks.Values("pi")} {
		for k := range 60 {
			events = append(events, dsge.Shock(shock, k+1, 0.4*(values[k+1]-values[k])).Surprise())
		}
	}
	events = append(events, dsge.Shock("e_d", 20, -0.4, -0.35).Surprise(), dsge.Shock("e_d", 45, -0.5).Surprise())
	levels := m.Solve().Bounded().Levels(60, events...)
	rates := levels.Of("i").Map(func(i float64) float64 {
		if i < 0.4+1e-9 {
			return math.NaN()
		}
		return i
	})
	return levels.Without("i").Join(rates).Of(observed...).Dated("2000Q1")
}

func datedSlump(m dsge.Model) dsge.Observed {
	return m.Observe(slump(m, "y", "pi", "i").Omit("pi", "2003Q1", "2003Q4").Omit("y", "2005Q2", "2005Q2"), dsge.Filter{Presample: 2}).
		ScaleStd("e_d", "2004Q4", "2005Q1", 3).OnlyBetween("e_x", "2004Q1", "2006Q4")
}

func TestABoundOutOfReachLeavesTheLinearFilter(t *testing.T) {
	const noisy = "varobs y pi i; shocks; var pi; stderr 0.05; var y; stderr 0.1; corr y, pi = 0.3; corr e_d, e_u = -0.4; end;"
	o := datedSlump(open(t, lowerBound+noisy)).With(dsge.Params{"floor": -100})
	near(t, "the likelihood", o.Bounded().LogLikelihood(), o.LogLikelihood(), 1e-9)
	h, linear := o.Bounded().Smooth(), o.Smooth()
	sameFrames(t, "variables", h.Variables(), linear.Variables(), 1e-9)
	sameFrames(t, "shocks", h.Shocks(), linear.Shocks(), 1e-9)
	sameFrames(t, "errors", h.MeasurementErrors(), linear.MeasurementErrors(), 1e-9)
	sameFrames(t, "parts", h.Decompose("y"), linear.Decompose("y"), 1e-9)
	sameFrames(t, "the forecast", h.Forecast(8), linear.Forecast(8).Ahead(), 1e-9)
	sameFrames(t, "a response", h.Impulse(dsge.Params{"e_d": 1}, "2005Q1", 12), o.Model().Solve().Impulse(dsge.Params{"e_d": 1}, 12), 1e-9)
}

func TestUnitRootsUnderABound(t *testing.T) {
	m := open(t, strings.Replace(lowerBound, "model;", "var p; model; p = p(-1) + pi;", 1))
	data := slump(m, "y", "pi", "p", "i")
	hidden := m.With(dsge.Params{"floor": -100}).Observe(data.Without("p"))
	near(t, "the likelihood", hidden.Bounded().LogLikelihood(), hidden.LogLikelihood(), 1e-8)
	seen := hidden.Model().Observe(data.Without("pi"), dsge.Filter{Start: "diffuse"})
	sameFrames(t, "after a diffuse start", seen.Bounded().Smooth().Shocks(), seen.Smooth().Shocks(), 1e-6)
}

func TestTheSmootherFindsTheShocksThatMadeTheData(t *testing.T) {
	m := open(t, lowerBound).WithStd(dsge.Params{"e_i": 0, "e_x": 0})
	demand := make([]float64, 50)
	copy(demand[30:], []float64{-0.3, -0.3, 0.1, -0.2, 0, 0.2})
	events := []dsge.Event{dsge.Shock("e_d", 1, demand...).Surprise(), dsge.Shock("e_u", 33, -0.1).Surprise()}
	b := m.Solve().Bounded()
	o := m.Observe(b.Levels(50, events...).Of("y", "pi"))
	h := o.Bounded().Smooth()
	sameFrames(t, "shocks", h.Shocks(), ts.New("e_d", demand), 1e-7)
	sameFrames(t, "regimes", h.Regimes().Frame(), b.Regimes(50, events...).Frame(), 0)
	if gap := o.Smooth().Shocks().At("e_d", 32) - demand[31]; math.Abs(gap) < 0.01 {
		t.Errorf("the linear smoother misses by only %g, so the bound hardly matters", gap)
	}
}

func TestABoundedHistoryAddsUp(t *testing.T) {
	o := datedSlump(open(t, lowerBound))
	h := o.Bounded().Smooth()
	if n := h.Regimes().Count("ELB"); n < 6 {
		t.Fatalf("the bound binds in only %d periods", n)
	}
	sameFrames(t, "the data", h.Variables(), o.Data(), 1e-9)
	sameFrames(t, "the bound", h.Variables("i"), h.Variables("rule").Map(func(x float64) float64 { return max(x, 0.4) }).As("i"), 1e-9)
	sameFrames(t, "a replay without a shock that is zero until then", h.Without("e_x").Variables().Until("2003Q4"), h.Variables().Until("2003Q4"), 1e-9)
	for _, name := range []string{"y", "i"} {
		sameFrames(t, "shared parts", h.Decompose(name, dsge.Group("Demand", "e_d", "e_x")).Sum(name), h.Deviations(name), 1e-9)
		sameFrames(t, "parts", h.DecomposeApart(name).Sum(name), h.Deviations(name), 1e-9)
	}
	apart := h.DecomposeApart("y")
	weights := apart.Of("e_*").Map(math.Abs)
	share := weights.Of("e_d").Over(weights.Sum("e_d")).Times(apart.Of("regime").As("e_d"))
	sameFrames(t, "a share of the regime effect", h.Decompose("y"), apart.Of("e_d").Plus(share), 1e-9)
}

func TestResponsesAroundADate(t *testing.T) {
	m := open(t, lowerBound)
	h := datedSlump(m).Bounded().Smooth()
	size := h.Shocks().On("e_d", "2005Q1")
	response := h.IRF("e_d", "2005Q1", 12)
	sameFrames(t, "taking the shock back", h.Impulse(dsge.Params{"e_d": -size}, "2005Q1", 12).Times(-1), response, 1e-9)
	if linear := m.Solve().Impulse(dsge.Params{"e_d": size}, 12); response.Peak("y") > 1.05*linear.Peak("y") {
		t.Errorf("output falls by %g at the bound, and by %g without it", response.Peak("y"), linear.Peak("y"))
	}
	only := datedSlump(m).OnlyBetween("e_x", "2005Q1", "2005Q1").Bounded().Smooth()
	sameFrames(t, "with later shocks", only.Onward().IRF("e_x", "2005Q1", 12),
		only.Variables().Minus(only.Without("e_x").Variables()).Between("2005Q1", "2007Q4"), 1e-9)
}

func TestARateThatIsObservedAtItsBound(t *testing.T) {
	m := open(t, lowerBound)
	data := m.Solve().Bounded().Levels(40, dsge.Shock("e_d", 10, -0.4, -0.3).Surprise()).Of("y", "pi", "i").Dated("2000Q1")
	h := m.Observe(data).Bounded().Smooth()
	sameFrames(t, "the data", h.Variables(), data, 1e-9)
	celltest.Fails(t, map[string]func(){
		"in 2003Q1: no shock can explain i": func() { m.Observe(data.Set("i", "2003Q1", "2003Q1", -0.6)).Bounded().Smooth() },
	})
}

// Without states each period stands alone: x is normal above −1, and below that twice as spread out.
func TestAPiecewiseLikelihoodInClosedForm(t *testing.T) {
	m := open(t, `var x z; varexo e; model; z = e; [name='x', relax='c'] x = z; [name='x', bind='c'] x = 2*z + 1; end;
		occbin_constraints; name 'c'; bind z < -1; end; shocks; var e = 1; end;`)
	b := m.Observe(ts.New("x", []float64{0.5, math.NaN(), -3, -0.9})).Bounded()
	near(t, "the likelihood", b.LogLikelihood(), -(3*math.Log(2*math.Pi)+0.25+4+0.81)/2-math.Log(2), 1e-12)
	sameFrames(t, "shocks", b.Smooth().Shocks(), ts.New("e", []float64{0.5, 0, -2, -0.9}), 1e-12)
}

// No shock gives an x between −2 and −1, where the regimes leave a hole.
func TestDataThatNoRegimeConfirms(t *testing.T) {
	m := open(t, `var x z; varexo e; model; z = e; [name='x', relax='c'] x = z; [name='x', bind='c'] x = z - 1; end;
		occbin_constraints; name 'c'; bind z < -1; end; shocks; var e = 1; end;`)
	o := m.Observe(ts.Dated("x", "2020Q1", 0.5, -1.1, -3))
	celltest.Fails(t, map[string]func(){
		"in 2020Q2: the guesses cycle": func() { o.Bounded().Smooth() },
		"Approximate: true":            func() { o.Bounded().LogLikelihood() },
	})
	shown := celltest.Start(t)
	sameFrames(t, "the data", o.Bounded(dsge.Bounds{Approximate: true}).Smooth().Variables(), o.Data(), 1e-12)
	if len(*shown) != 1 || !strings.Contains((*shown)[0].Warning, "no regime confirms itself in 2020Q2,") {
		t.Errorf("the warnings are %+v", *shown)
	}
}

func TestFailuresOfBounds(t *testing.T) {
	toy := func(reference, alternative, constraint string) dsge.Model {
		return open(t, fmt.Sprintf("var x; varexo e; model; %s; %s; end; occbin_constraints; %s; end;", reference, alternative, constraint))
	}
	const slack, tight = "[name='x', relax='c'] x = 0.5*x(-1) + e", "[name='x', bind='c'] x = 1"
	path := func(m dsge.Model) { m.Solve().Bounded().Path(9, dsge.Shock("e", 3, -2).Surprise()) }
	celltest.Fails(t, map[string]func(){
		"in period 3: the guesses cycle": func() { path(toy(slack, tight, "name 'c'; bind x < -1")) },
		"in period 3: the horizon is too short": func() {
			path(toy("[name='x', relax='c'] x = x(-1) + e", "[name='x', bind='c'] x = -2", "name 'c'; bind x < -1"))
		},
		"have no unique solution":                   func() { path(toy(slack, "[name='x', bind='c'] e = 1", "name 'c'; bind x < -1")) },
		"a condition is not a finite number":        func() { path(toy(slack, tight, "name 'c'; bind log(1+x) < -1")) },
		"c binds in the steady state":               func() { path(toy(slack, tight, "name 'c'; bind x < 1")) },
		"names c, which no occbin_constraints":      func() { toy(slack, tight, "name 'd'; bind x < -1") },
		"0 versions for the case that c is slack":   func() { toy("x = e", tight, "name 'c'; bind x < -1") },
		"needs a name tag":                          func() { toy(slack, "[bind='c'] x = 1", "name 'c'; bind x < -1") },
		"no shock, lead or lag":                     func() { toy(slack, tight, "name 'c'; bind x(-1) < -1") },
		"compares two formulas":                     func() { toy(slack, tight, "name 'c'; bind x") },
		"does not say when it binds":                func() { toy(slack, tight, "name 'c'; relax x > 0") },
		"the constraint d changes no equation":      func() { toy(slack, tight, "name 'c'; bind x < -1; name 'd'; bind x > 1") },
		"at most 2":                                 func() { toy(slack, tight, "name 'c'; bind x < -1; name 'd'; bind x > 1; name 'f'; bind x > 2") },
		"has no occasionally binding constraint":    func() { path(open(t, "var x; varexo e; model; x = e; end;")) },
		"takes only passing shocks":                 func() { open(t, lowerBound).Solve().Bounded().Path(9, dsge.Shock("e_d", 1, 1).Permanent()) },
		"2030Q1 is not one of the history's dates,": func() { datedSlump(open(t, lowerBound)).Bounded().Smooth().IRF("e_d", "2030Q1", 4) },
	})
}

func TestAFileSimulatesItsConstraints(t *testing.T) {
	m := open(t, lowerBound+`shocks(surprise); var e_d; periods 2:3, 5; values -0.3, 0.1; end;
		occbin_setup(simul_periods=25); occbin_solver; occbin_graph(noconstant) i e_d e_u; stoch_simul(order=1, irf=0);`)
	run := m.Run()
	sameFrames(t, "the path", run.Path(), m.Solve().Bounded().Levels(25, dsge.Shock("e_d", 2, -0.3, -0.3, 0, 0.1).Surprise()), 0)
	if warning := run.Step(3).Outputs()[0].Warning; !strings.Contains(warning, "stoch_simul leaves out the occasionally binding constraints") {
		t.Errorf("the warning is %q", warning)
	}
}
