package dsge

import (
	"context"
	"errors"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/dsgebook/dsgebook/engine/atomicfile"
	"github.com/dsgebook/dsgebook/engine/bayes"
	"github.com/dsgebook/dsgebook/engine/estimate"
	"github.com/dsgebook/dsgebook/engine/model"
	"github.com/dsgebook/dsgebook/models"
	"github.com/dsgebook/dsgebook/stdlib/internal/cell"
	"github.com/dsgebook/dsgebook/stdlib/session"
)

// A Search says how to look for the mode. If it is left out, a quasi-Newton search sets out from the
// starting values.
type Search struct {
	Method      string // "newton" unless set; "cmaes", or "none" to take the starting values for the mode
	Starts      int    // 1 unless set; further ones are scattered around the starting values
	Evaluations int    // of the posterior: about the most for each start
}

// Sampling says how to draw from the posterior. What is left out has a default.
type Sampling struct {
	Method    string  // "metropolis" unless set; "slice", "rotated slice" or "smc"
	Chains    int     // 2 unless set
	Draws     int     // for each chain, with the burn-in; for metropolis 1,000 a parameter, and at least 20,000
	Burn      float64 // the share of the draws that is burn-in: 0.4 unless set, and negative for none
	Keep      int     // the most draws to keep of each chain, by thinning: 5,000 unless set
	RHat      float64 // if set, go on until split R-hat is below this
	MostDraws int     // but not beyond this many for each chain: ten times Draws unless set
	Particles int     // for smc: 60 a parameter, and at least 4,000, unless set
}

// An Estimate is a mode, draws from the posterior, or both, together with their model and data.
type Estimate struct {
	observed  Observed
	problem   *estimate.Problem
	posterior *bayes.Posterior // without chains it holds only the mode
	shown     []int            // the parameters in its tables and figures
}

func (o Observed) estimate(p *estimate.Problem, posterior *bayes.Posterior) Estimate {
	e := Estimate{observed: o, problem: p, posterior: posterior}
	// Parameters go before the sizes of shocks, as in most papers.
	for _, first := range []bool{true, false} {
		for k, line := range p.State.Estimated {
			if (line.First.Kind == model.Parameter) == first {
				e.shown = append(e.shown, k)
			}
		}
	}
	return e
}

// ready returns the problem, once the checks before a long run have passed.
func (o Observed) ready(check bool) *estimate.Problem {
	p := o.problem()
	if len(p.Parameters) == 0 {
		cell.Failf("the model estimates nothing\n  give it an estimated_params block, or use WithPriors")
	}
	if check {
		warn(cell.Must(p.Check(cell.Must(p.Start())))...)
	}
	return p
}

// Check runs the checks that come before every estimation, and says what they find.
func (o Observed) Check() (r Results) {
	p := o.problem()
	var theta []float64
	if len(p.Parameters) > 0 {
		theta = cell.Must(p.Start())
	}
	for _, w := range cell.Must(p.Check(theta)) {
		r.warn(w)
	}
	if len(r.outputs) == 0 {
		r.say("%s", cell.Say("The checks find nothing wrong with the model and its data."))
	}
	return r
}

func runner() (context.Context, bayes.Runner, func()) { return session.Current().Estimation() }

func provenance(p *estimate.Problem) map[string]string {
	return map[string]string{"model": p.ModelHash(), "data": p.DataHash(), "sample": p.Data.Start.String() + " to " + p.Data.End().String(),
		"simulated": map[bool]string{true: "true", false: "false"}[p.Data.Simulated]}
}

// Mode returns the highest point of the posterior, or without priors of the likelihood.
func (o Observed) Mode(search ...Search) Estimate {
	p, s := o.ready(true), one(search)
	ctx, r, done := runner()
	defer done()
	exact := *p
	exact.GainTolerance = 0 // its small jumps would spoil derivatives
	b := exact.Bayes()
	mode := cell.Must(r.FindMode(ctx, b, bayes.Search{Method: s.Method, Starts: s.Starts, Evaluations: s.Evaluations}))
	return o.estimate(p, &bayes.Posterior{Names: b.Names(), Mode: mode, Metadata: provenance(p)})
}

// Estimate finds the mode and draws from the posterior. The slice samplers and smc need no mode, and
// skip it. The result is cached, so a second render does not estimate again.
//
//	e := o.Estimate(dsge.Sampling{Chains: 4, Draws: 20000})
func (o Observed) Estimate(sampling ...Sampling) Estimate {
	if s := one(sampling); s.Method != "" && s.Method != "metropolis" {
		return o.sample(o.ready(true), nil, nil, s)
	}
	return o.Mode().Sample(sampling...)
}

// Sample draws from the posterior, starting around the estimate's mode.
func (e Estimate) Sample(sampling ...Sampling) Estimate {
	return e.observed.sample(e.checked(), e.posterior.Mode, nil, one(sampling))
}

// Update draws from the posterior for other data, starting from this estimate's draws. No mode is needed.
func (e Estimate) Update(o Observed, sampling ...Sampling) Estimate {
	e.drawn()
	o = o.at(e.For(o).problem, e.values())
	return o.sample(o.ready(false), nil, e.posterior, one(sampling))
}

func (o Observed) sample(p *estimate.Problem, mode *bayes.Mode, from *bayes.Posterior, s Sampling) Estimate {
	if p.Parameters[0].Prior == nil {
		cell.Failf("without priors there is no posterior to draw from; Mode gives the maximum of the likelihood")
	}
	ctx, r, done := runner()
	defer done()
	posterior := *cell.Must(r.Sample(ctx, p.Bayes(), mode, bayes.Sampling{
		Method: s.Method, Chains: s.Chains, Draws: s.Draws, Burn: s.Burn, Keep: s.Keep, RHat: s.RHat, MostDraws: s.MostDraws, Particles: s.Particles, From: from,
	}))
	posterior.Metadata = provenance(p)
	for _, warning := range posterior.Warnings() {
		session.Current().WarnOnce(warning)
	}
	return o.estimate(p, &posterior)
}

func (e Estimate) checked() *estimate.Problem {
	if e.posterior == nil {
		cell.Failf("the estimate is empty; get one from Mode, Estimate or Stored")
	}
	return e.problem
}

// drawn returns the posterior, which must have draws.
func (e Estimate) drawn() *bayes.Posterior {
	if e.checked(); !e.HasDraws() {
		cell.Failf("this estimate is only a mode; call Sample for draws from the posterior")
	}
	return e.posterior
}

// HasDraws reports whether the estimate is more than a mode.
func (e Estimate) HasDraws() bool { return e.posterior != nil && len(e.posterior.Chains) > 0 }

// storedDraws is the size to which Save thins a posterior.
const storedDraws = 2000

// Save writes the estimate to a file, with at most 2,000 draws, the summaries of all, the hashes of the
// model and the data, and a note such as the command that makes it again. A missing folder is made.
func (e Estimate) Save(path, note string) Estimate {
	e.checked()
	stored := *e.posterior
	if e.HasDraws() {
		stored = *e.posterior.Thin(storedDraws)
	}
	stored.Metadata = map[string]string{"note": note}
	for key, value := range e.posterior.Metadata {
		if key != "note" {
			stored.Metadata[key] = value
		}
	}
	cell.Check(os.MkdirAll(filepath.Dir(path), 0o777))
	cell.Check(atomicfile.Write(strings.TrimSuffix(path, ".estimate")+".estimate", bayes.Save(&stored)))
	return e
}

// Stored returns the estimate in the file NAME.estimate, or else the bundled one of that name, for this
// model and these data. They may be other data than it was made from.
func (o Observed) Stored(name string) Estimate {
	const limit = 1 << 30
	s, path := session.Current(), strings.TrimSuffix(name, ".estimate")+".estimate"
	data, bundled := models.Estimate(strings.TrimSuffix(name, ".estimate"))
	if _, err := os.Stat(path); !bundled || !s.PrefersBundled(name) && !errors.Is(err, fs.ErrNotExist) {
		data = cell.Must(s.ReadFile(path, limit))
	}
	posterior, err := bayes.Load(data)
	if err != nil {
		cell.Failf("%s: %v", path, err)
	}
	e := Estimate{posterior: posterior}.For(o)
	if posterior.Metadata["model"] != e.problem.ModelHash() {
		s.WarnOnce("the estimate " + path + " was made with other equations than the model now has; estimate it again")
	}
	return e
}

// For returns the same parameters for other data, or another variant of the model, without estimating again.
func (e Estimate) For(o Observed) Estimate {
	p := o.ready(false)
	if names := o.model.EstimatedNames(); !slices.Equal(names, e.posterior.Names) {
		for _, name := range slices.Concat(names, e.posterior.Names) {
			if !slices.Contains(names, name) || !slices.Contains(e.posterior.Names, name) {
				cell.Failf("the estimate does not fit the model: only one of them estimates %s; estimate it again", name)
			}
		}
		cell.Failf("the estimate lists its parameters in another order than the model; estimate it again")
	}
	return o.estimate(p, e.posterior)
}

// SameData reports whether the estimate was made from the data that it now stands with.
func (e Estimate) SameData() bool { return e.posterior.Metadata["data"] == e.checked().DataHash() }

// Info returns a fact about how the estimate was made: "sample", "data" or "model" (hashes), or Save's "note".
func (e Estimate) Info(key string) string {
	e.checked()
	cell.Find("an estimate has no information on", []string{"sample", "data", "model", "note"}, key)
	return e.posterior.Metadata[key]
}

func (e Estimate) simulated() bool { return e.posterior.Metadata["simulated"] == "true" }

// values returns the posterior mean, or without draws the mode.
func (e Estimate) values() []float64 {
	if e.checked(); e.HasDraws() {
		return e.posterior.Mean()
	}
	return e.posterior.Mode.Theta
}

func (e Estimate) mode() *bayes.Mode {
	if e.checked(); e.posterior.Mode == nil {
		cell.Failf("this estimate has no mode, since its sampler needs none; Mode finds it")
	}
	return e.posterior.Mode
}

// Value returns a parameter's posterior mean, or without draws its mode.
func (e Estimate) Value(name string) float64 { return e.values()[e.place(name)] }

func (e Estimate) place(name string) int {
	e.checked()
	return cell.Find(notEstimated, e.posterior.Names, name)
}

// Observed returns the model and its data at the posterior mean, or without draws at the mode.
func (e Estimate) Observed() Observed { return e.observed.at(e.problem, e.values()) }

// AtMode returns the model and its data, with the parameters at the mode.
func (e Estimate) AtMode() Observed { return e.observed.at(e.problem, e.mode().Theta) }

// Model returns the model with its parameters at the posterior mean, or without draws at the mode.
func (e Estimate) Model() Model { return e.Observed().model }

// LogPosterior returns the log likelihood plus the log prior at the mode.
func (e Estimate) LogPosterior() float64 { return e.mode().LogLikelihood + e.mode().LogPrior }

// Laplace returns the log marginal likelihood by Laplace's approximation, or NaN if the Hessian at the mode does not allow it.
func (e Estimate) Laplace() float64 { return e.mode().Laplace }

// LogMarginalLikelihood returns the log marginal likelihood, which Dynare calls the log data density: by
// smc if that drew the sample, or else by the modified harmonic mean, or without draws by Laplace's approximation.
func (e Estimate) LogMarginalLikelihood() float64 {
	if !e.HasDraws() {
		return e.Laplace()
	}
	if x, _ := e.posterior.SMCMarginal(); !math.IsNaN(x) {
		return x
	}
	x, _ := e.posterior.HarmonicMean()
	return x
}
