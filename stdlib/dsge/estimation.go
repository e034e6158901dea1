package dsge

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/dsgebook/dsgebook/engine/estimate"
	"github.com/dsgebook/dsgebook/engine/mod"
	"github.com/dsgebook/dsgebook/engine/model"
	"github.com/dsgebook/dsgebook/stdlib/bvar"
	"github.com/dsgebook/dsgebook/stdlib/fig"
	"github.com/dsgebook/dsgebook/stdlib/internal/cell"
	"github.com/dsgebook/dsgebook/stdlib/ts"
)

// Observed returns the model as it stands at its file's first estimation, with that command's data and options.
func (m Model) Observed() Observed {
	m.equations()
	state := cell.Must(m.script.AtEstimation(m.pins))
	return m.at(state).observedBy(state.Stop)
}

// Estimate returns the result of the file's last estimation.
func (r Run) Estimate() Estimate {
	if r.estimate.posterior == nil {
		cell.Failf("the model's file estimates nothing")
	}
	return r.estimate
}

func (m Model) observedBy(c *mod.Command) Observed {
	p, warnings, err := estimate.FromCommand(m.state, c)
	cell.Check(err)
	warn(warnings...)
	return Observed{model: m, variables: p.Observed, data: p.Data, options: p.Options}
}

// listed returns the variables after the command, or else the observed ones.
func (s *step) listed(o Observed) []string {
	for _, word := range s.command.Names {
		cell.Must(o.model.equations().Resolve(word, model.Variable))
	}
	if s.command.Names == nil {
		return model.Names(o.variables)
	}
	return s.names()
}

// startingAt returns the same with other starting values of the estimated parameters.
func (o Observed) startingAt(theta []float64) Observed {
	list := slices.Clone(o.model.state.Estimated)
	for k := range list {
		list[k].Start = theta[k]
	}
	o.model = o.model.estimating(list)
	return o
}

func (s *step) estimation(m Model) {
	settings, o := options{m.state.Settings}, m.observedBy(s.command)
	if m.state.Estimated == nil { // which Dynare takes for a smoother
		s.run.estimate = Estimate{}
		s.history(o.Smooth(), settings)
		return
	}
	s.ignoresBounds(m, "the likelihood of estimation, from the linear filter,")
	search := Search{Method: cmp.Or(map[string]string{"0": "none", "9": "cmaes"}[settings.Text("mode_compute")], "newton")}
	e := o.startingAt(cell.Must(o.problem().ModeFile(s.command))).Mode(search)
	s.say("The data have %s and %s. At the mode the log likelihood is %.4f, and with the log prior %.4f.",
		model.Count(len(o.variables), "observable"), model.Count(o.data.Len(), "period"), e.mode().LogLikelihood, e.LogPosterior())
	bayesian := e.problem.Parameters[0].Prior != nil
	if bayesian && settings.count("mh_replic") > 0 {
		e = e.Sample(sampling(settings))
	}
	s.run.estimate = e
	s.show(e.Table(settings.number("mh_conf_sig")))
	if bayesian {
		s.show(e.MarginalLikelihoods())
	}
	if settings.on("mode_check") {
		s.byParameter(e, Estimate.ModeCheck)
	}
	if e.HasDraws() {
		s.posterior(e, settings)
	}
	if settings.on("smoother") || settings.count("forecast") > 0 {
		s.history(e.Smooth(), settings)
	}
}

func sampling(o options) Sampling {
	s := Sampling{Chains: o.count("mh_nblocks"), Draws: o.count("mh_replic"), Burn: cmp.Or(o.number("mh_drop"), -1)}
	switch method := o.Text("posterior_sampling_method"); {
	case method == "slice" && strings.Contains(strings.ReplaceAll(o.Text("posterior_sampler_options"), " ", ""), "'rotated',1"):
		s.Method = "rotated slice"
	case method == "slice":
		s.Method = method
	case method == "hssmc" || method == "dsmh":
		s = Sampling{Method: "smc"}
	}
	return s
}

// byParameter draws a figure about the parameters in pieces that fit a page.
func (s *step) byParameter(e Estimate, draw func(Estimate) fig.Figure) {
	for e.shown = range slices.Chunk(e.shown, panelsPerFigure) {
		s.show(draw(e))
	}
}

func (s *step) posterior(e Estimate, o options) {
	const solutions, fewest = 200, 100
	s.show(e.Chains(), e.Diagnostics())
	if e.posterior.Chains[0].Draws.Rows >= fewest {
		s.byParameter(e, Estimate.Densities)
		s.show(e.Convergence())
	}
	if !o.on("bayesian_irf") && !o.on("moments_varendo") {
		return
	}
	all := e.Solutions(solutions).Of(s.listed(e.observed)...).Bands(o.number("mh_conf_sig"))
	if o.on("moments_varendo") {
		s.table(all.VarianceDecomposition().Table().Digits(1))
		for _, horizon := range o.list("conditional_variance_decomposition") {
			s.table(all.ErrorDecomposition(int(horizon)).Table().Digits(1))
		}
	}
	m, shocks := e.Model(), o.Words("irf_shocks")
	if shocks == nil {
		shocks = m.ShockNames()
	}
	for _, shock := range shocks[:len(shocks)*oneIf(o.on("bayesian_irf"))] {
		if m.Std(shock) > 0 {
			s.figures(all.IRF(shock, o.count("irf")), fmt.Sprintf(cell.Say("Responses to one standard deviation of %s"), label(m.symbol(shock, model.Shock)).Title()))
		}
	}
}

func (s *step) history(h History, o options) {
	const recent = 24
	names, past := s.listed(h.observed), h
	if h.model().hasBounds() {
		past = s.piecewise(h.observed)
	}
	s.figures(past.Variables(names...), cell.Say("Smoothed variables"))
	if shocks := past.Shocks().Moving(); shocks.Len() > 0 {
		s.figures(shocks, cell.Say("Smoothed shocks"))
	}
	if errors := past.MeasurementErrors().Moving(); errors.Len() > 0 {
		s.figures(errors, cell.Say("Smoothed measurement errors"))
	}
	if periods := o.count("forecast"); periods > 0 && s.command.Keyword == "estimation" {
		s.ignoresBounds(h.model(), "the forecast")
		f := h.Forecast(periods).Bands(o.number("conf_sig"))
		s.figures(f.Fan(names...).From(h.observed.data.Start.Add(max(0, h.periods()-recent)).String()), cell.Say("Forecast"))
		s.table(f.Ahead(names...).Table().Caption(cell.Say("Forecast")))
	}
}

// atParameterSet returns the model and its data at the values that the command asks for.
func (s *step) atParameterSet(m Model) Observed {
	o, e := m.observedBy(s.command), s.run.estimate
	set, given := s.command.Options.Find("parameter_set")
	if !given || set.Text() == "calibration" {
		return o
	}
	p := o.ready(false)
	theta := make([]float64, len(p.Parameters))
	switch name := set.Text(); {
	case name == "prior_mean" && p.Parameters[0].Prior != nil:
		for k, b := range p.Parameters {
			theta[k] = b.Prior.Mean()
		}
	case e.posterior == nil && !strings.HasPrefix(name, "prior"):
		cell.Check(set.Errorf("parameter_set=%s needs an estimation before it", name))
	case name == "posterior_mode", name == "mle_mode":
		theta = e.mode().Theta
	case name == "posterior_mean":
		theta = e.drawn().Mean()
	case name == "posterior_median":
		theta = e.drawn().Median()
	default:
		cell.Check(set.Errorf("parameter_set=%s is not supported", name))
	}
	return o.at(p, theta)
}

func (s *step) smoother(m Model) { s.history(s.atParameterSet(m).Smooth(), options{m.state.Settings}) }

func (s *step) decomposition(m Model) {
	h := s.atParameterSet(m).Smooth()
	decompose := h.Decompose
	if m.hasBounds() {
		decompose = s.boundedHistory(h.observed).Decompose
	}
	var groups []ShockGroup
	if o, grouped := s.command.Options.Find("use_shock_groups"); grouped {
		groups = m.Groups(o.Text())
	} else {
		for _, name := range m.ShockNames() {
			groups = append(groups, Group(name, name))
		}
	}
	names := s.listed(h.observed)
	for _, name := range names[:min(len(names), mostFigures)] {
		title := label(m.symbol(name, model.Variable)).Title()
		s.show(fig.Stacked(decompose(name, groups...)).Caption(fmt.Sprintf(cell.Say("What drove %s"), title)))
	}
}

func (s *step) identification(m Model) {
	if m.state.Estimated == nil {
		s.warn(s.command.Errorf("identification is left out: it needs an estimated_params block"))
		return
	}
	var nothing []ts.Frame
	for _, v := range cell.Must(m.script.Varobs()) {
		nothing = append(nothing, ts.New(v.Name, []float64{0}))
	}
	if nothing == nil {
		cell.Failf("identification needs to know the observed variables; list them after varobs")
	}
	s.show(m.Observe(ts.Join(nothing...)).Identification())
}

// autoregression returns the data, the lags and the options of a BVAR command.
func (s *step) autoregression(m Model) (data ts.Frame, lags int, b bvar.Options) {
	lags, err := strconv.Atoi(strings.TrimSpace(s.command.Rest.Source()))
	if err != nil {
		cell.Failf("%s needs the number of lags, as in %[1]s(datafile=data) 4;", s.command.Keyword)
	}
	o := options{m.state.Settings}
	weight := func(name string) float64 {
		if o.list(name) != nil && o.number(name) == 0 {
			return bvar.Zero
		}
		return o.number(name)
	}
	return ts.From(cell.Must(estimate.DataOf(m.state, s.command))), lags, bvar.Options{
		Tau: weight("bvar_prior_tau"), Decay: weight("bvar_prior_decay"), Lambda: weight("bvar_prior_lambda"), Mu: weight("bvar_prior_mu"),
		Omega: int(weight("bvar_prior_omega")), Flat: o.on("bvar_prior_flat"), Train: o.count("bvar_prior_train"),
		NoConstant: o.on("noconstant"), Prefilter: o.on("prefilter"), FirstObs: o.count("first_obs"), Presample: o.count("presample"), Nobs: o.count("nobs"),
	}
}

func (s *step) bvarDensity(m Model) { s.show(bvar.MarginalLikelihoods(s.autoregression(m))) }

func (s *step) bvarForecast(m Model) {
	periods := options{m.state.Settings}.count("forecast")
	if periods == 0 {
		cell.Failf("bvar_forecast needs the number of periods, as in forecast=8")
	}
	s.figures(bvar.Fit(s.autoregression(m)).Forecast(periods), cell.Say("Forecast"))
}
