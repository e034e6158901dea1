package dsge

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/dsgebook/dsgebook/engine/estimate"
	"github.com/dsgebook/dsgebook/engine/model"
	"github.com/dsgebook/dsgebook/engine/script"
	"github.com/dsgebook/dsgebook/engine/series"
	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/stdlib/internal/cell"
	"github.com/dsgebook/dsgebook/stdlib/tab"
)

func estimatedLabel(e script.Estimated) series.Label {
	l := series.Label{Name: e.Name(), Long: label(e.First).Long, TeX: e.First.Typeset()}
	switch {
	case l.Long == e.First.Name && e.First.TeX == "":
		return series.Label{Name: e.Name()}
	case e.Second != nil:
		l.Long, l.TeX = cell.Say("Correlation")+": "+l.Long+", "+label(e.Second).Long, `\mathrm{corr}(`+l.TeX+", "+e.Second.Typeset()+")"
	case e.First.Kind == model.Shock:
		l.Long, l.TeX = cell.Say("Std. dev.")+": "+l.Long, `\sigma(`+l.TeX+")"
	case e.First.Kind == model.Variable:
		l.Long, l.TeX = cell.Say("Measurement error")+": "+l.Long, `\sigma(`+l.TeX+")"
	}
	return l
}

// Of limits the tables and figures to the named parameters. In a name, * stands for any text.
func (e Estimate) Of(names ...string) Estimate {
	e.checked()
	e.shown = cell.Match(notEstimated, e.posterior.Names, names)
	return e
}

// A statistic is a column of a table about parameters.
type statistic struct {
	name, title string
	of          func(k int) float64
}

func parameterTable(p *estimate.Problem, shown []int, statistics ...statistic) tab.Table {
	rows, columns := tab.Axis{Title: cell.Word("parameter", "Parameter")}, tab.Axis{}
	for _, k := range shown {
		rows.Labels = append(rows.Labels, estimatedLabel(p.State.Estimated[k]))
	}
	for _, s := range statistics {
		columns.Labels = append(columns.Labels, cell.Word(s.name, s.title))
	}
	return tab.Fill(rows, columns, func(i, j int) float64 { return statistics[j].of(shown[i]) })
}

func priorTable(p *estimate.Problem, shown []int) tab.Table {
	d := parameterTable(p, shown,
		statistic{"prior", "Prior", func(int) float64 { return 0 }},
		statistic{"prior_mean", "Prior mean", func(k int) float64 { return p.Parameters[k].Prior.Mean() }},
		statistic{"prior_std", "Prior s.d.", func(k int) float64 { return p.Parameters[k].Prior.Std() }}).Data()
	for i, k := range shown {
		d.Entries[i][0] = doc.Text(strings.ReplaceAll(strings.TrimSuffix(p.Parameters[k].Prior.Shape(), "_pdf"), "inv_", "inv. "))
		d.Entries[i][1].Digits, d.Entries[i][2].Digits = doc.Shortest, doc.Shortest
	}
	return tab.From(d)
}

// Priors returns a table with the columns prior, prior_mean, prior_std, and the 5% and 95% quantiles lower and upper.
func (o Observed) Priors() tab.Table {
	p := o.ready(false)
	if p.Parameters[0].Prior == nil {
		cell.Failf("the estimated parameters have no priors")
	}
	shown := o.estimate(p, nil).shown
	return priorTable(p, shown).Join(parameterTable(p, shown,
		statistic{"lower", "5%", func(k int) float64 { return p.Parameters[k].Prior.Quantile(0.05) }},
		statistic{"upper", "95%", func(k int) float64 { return p.Parameters[k].Prior.Quantile(0.95) }})).Caption(cell.Say("Priors"))
}

// Table returns priors and estimates, with a row for each parameter. Its columns are prior, prior_mean
// and prior_std; mode; and with draws mean, std, and the ends lower and upper of the shortest (HPD)
// interval that holds 90% of them, or the given share. Without draws, std comes from the Hessian.
func (e Estimate) Table(level ...float64) tab.Table {
	p, post := e.checked(), e.posterior
	share := checkedLevels(append(level, 0.9)[:1])[0]
	var statistics []statistic
	if post.Mode != nil {
		statistics = append(statistics, statistic{"mode", "Mode", func(k int) float64 { return post.Mode.Theta[k] }})
	}
	caption, notes := cell.Say("Estimates"), []string(nil)
	if e.HasDraws() {
		mean, std := post.Mean(), post.Std()
		statistics = append(statistics,
			statistic{"mean", "Mean", func(k int) float64 { return mean[k] }}, statistic{"std", "S.d.", func(k int) float64 { return std[k] }},
			statistic{"lower", "HPD from", func(k int) float64 { x, _ := post.HPD(k, share); return x }},
			statistic{"upper", "HPD to", func(k int) float64 { _, x := post.HPD(k, share); return x }})
		caption, notes = cell.Say("Priors and posteriors"), []string{fmt.Sprintf(cell.Say("HPD is the shortest interval that holds %g%% of the draws."), 100*share)}
	} else {
		statistics = append(statistics, statistic{"std", "S.d.", func(k int) float64 { return math.Sqrt(post.Mode.Covariance.At(k, k)) }})
		notes = post.Mode.Notes
	}
	t := parameterTable(p, e.shown, statistics...).Rounded()
	if p.Parameters[0].Prior != nil {
		t = priorTable(p, e.shown).Join(t)
	}
	for _, note := range notes {
		t = t.Note(note)
	}
	return e.marked(t.Caption(caption))
}

// marked says what data a table about the parameters comes from, if not from the real ones at hand.
func (e Estimate) marked(t tab.Table) tab.Table {
	if !e.SameData() {
		t = t.Note(fmt.Sprintf(cell.Say("Estimated earlier, on other data than this report's, for %s."), strings.Replace(e.Info("sample"), " to ", "–", 1)))
	}
	return t.MarkSimulated(e.simulated())
}

// Outputs returns the estimate as a report shows it: as its Table.
func (e Estimate) Outputs() []doc.Output { return e.Table().Outputs() }

// Diagnostics returns the columns rhat, the split R-hat, and ess, the effective sample size.
func (e Estimate) Diagnostics() tab.Table {
	post := e.drawn()
	return e.marked(parameterTable(e.problem, e.shown, statistic{"rhat", "Split R-hat", post.RHat}).Digits(3).
		Join(parameterTable(e.problem, e.shown, statistic{"ess", "Effective draws", post.ESS}).Digits(0)).Caption(cell.Say("Convergence")))
}

// RHat returns the largest split R-hat among the parameters. Above 1.05 the chains have not converged.
func (e Estimate) RHat() float64 { return slices.Max(e.Diagnostics().Values("rhat")) }

// ESS returns the smallest effective sample size among the parameters.
func (e Estimate) ESS() float64 { return slices.Min(e.Diagnostics().Values("ess")) }

// Chains returns a row for each chain, with the columns draws, burned, kept and acceptance.
func (e Estimate) Chains() tab.Table {
	t := tab.New(cell.Say("Chain"), "draws", "burned", "kept", "acceptance")
	for i, c := range e.drawn().Chains {
		t = t.Row(fmt.Sprint(i+1), c.Made, c.Burned, c.Draws.Rows, c.Acceptance)
	}
	d := t.Data()
	d.Columns.Labels = []series.Label{cell.Word("draws", "Draws"), cell.Word("burned", "Burn-in"), cell.Word("kept", "Kept"), cell.Word("acceptance", "Acceptance rate")}
	return e.marked(tab.From(d).Caption(cell.Say("Chains")))
}

// DrawsMade returns the number of draws of all chains, with the burn-in.
func (e Estimate) DrawsMade() (n int) {
	for _, c := range e.drawn().Chains {
		n += c.Made
	}
	return n
}

// MarginalLikelihoods returns the column value: the log marginal likelihood by each method that applies.
func (e Estimate) MarginalLikelihoods() tab.Table {
	e.checked()
	t := tab.New(cell.Say("Method"), "value")
	if mode := e.posterior.Mode; mode != nil {
		t = t.Row("Laplace", mode.Laplace)
	}
	if e.HasDraws() {
		x, _ := e.posterior.HarmonicMean()
		if t = t.Row(cell.Say("Modified harmonic mean"), x); e.LogMarginalLikelihood() != x && !math.IsNaN(e.LogMarginalLikelihood()) {
			t = t.Row(cell.Say("Sequential Monte Carlo"), e.LogMarginalLikelihood())
		}
	}
	d := t.Digits(2).Data()
	d.Columns.Labels = []series.Label{cell.Word("value", "Log marginal likelihood")}
	return e.marked(tab.From(d).Caption(cell.Say("Marginal likelihood")))
}

// Values returns the kept draws of a parameter.
func (e Estimate) Values(name string) []float64 { return e.drawn().Column(e.place(name)) }

// Identification says which parameters the data cannot tell apart at their starting values, and lists
// those that are hardest to separate.
func (o Observed) Identification() (r Results) {
	const listed = 10
	p := o.ready(false)
	id, names := cell.Must(p.Identify(cell.Must(p.Start()))), o.model.EstimatedNames()
	for _, set := range id.Tied {
		if first := p.State.Estimated[set[0]]; len(set) == 1 {
			r.warn(first.Errorf("%s is not identified: it changes no moment of the observables\n  fix its value, or observe more", first.Name()))
		} else {
			r.warn(first.Errorf("%s are not identified: they can move together without changing any moment of the observables\n  fix one of them, or observe more", model.List(model.Pick(names, set))))
		}
	}
	if len(id.Tied) == 0 {
		r.say("%s", cell.Say("All parameters are identified near these values."))
	}
	weakest := o.estimate(p, nil).shown
	slices.SortStableFunc(weakest, func(a, b int) int { return cmp.Compare(id.Distinct[a], id.Distinct[b]) })
	weakest = weakest[:min(listed, len(weakest))]
	d := parameterTable(p, weakest, statistic{"distinct", "Own effect, percent", func(k int) float64 { return 100 * id.Distinct[k] }},
		statistic{"nearest", "Most alike", func(int) float64 { return 0 }}).Digits(2).Data()
	for i, k := range weakest {
		d.Entries[i][1] = doc.Entry{Text: names[id.Nearest[k]], Code: true}
	}
	r.show(tab.From(d).Caption(cell.Say("The parameters that are hardest to separate")).
		Note(cell.Say("The own effect is the part of a parameter's effect on the observables' means and spectrum that the other parameters cannot mimic.")))
	return r
}
