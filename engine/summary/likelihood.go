package summary

import (
	"encoding/json"
	"fmt"
	"io"
	"math"

	"github.com/dsgebook/dsgebook/engine/estimate"
	"github.com/dsgebook/dsgebook/engine/mod"
	"github.com/dsgebook/dsgebook/engine/model"
)

// A Likelihood is a model's fit at one set of parameters.
type Likelihood struct {
	LogLikelihood float64 `json:"log_likelihood"`
	LogPrior      float64 `json:"log_prior"`
	Seconds       float64 `json:"seconds,omitempty"`

	problem *estimate.Problem
	theta   []float64
}

// LikelihoodOf evaluates an estimation command at its mode_file, or else at its starting values.
func LikelihoodOf(p *estimate.Problem, c *mod.Command) (*Likelihood, error) {
	theta, err := p.ModeFile(c)
	if err != nil {
		return nil, err
	}
	l := &Likelihood{LogPrior: p.Bayes().LogPrior(theta), problem: p, theta: theta}
	for k, b := range p.Parameters {
		if theta[k] < b.Lower || theta[k] > b.Upper || b.Prior != nil && math.IsInf(b.Prior.LogDensity(theta[k]), 0) {
			return nil, p.State.Estimated[k].Errorf("%s is %.6g, where its prior has no finite density or its bounds rule it out", b.Name, theta[k])
		}
	}
	l.LogLikelihood, err = p.NewEvaluator().LogLikelihood(theta)
	return l, err
}

// Time sets Seconds to the time that everything takes from the parameters to the log posterior.
func (l *Likelihood) Time() {
	problem := l.problem.Bayes()
	likelihood := problem.NewLikelihood()
	l.Seconds = MedianSeconds(func() { _ = likelihood(l.theta) + problem.LogPrior(l.theta) })
}

// WriteJSON writes the result on one line.
func (l *Likelihood) WriteJSON(w io.Writer) error { return json.NewEncoder(w).Encode(l) }

// WriteText writes the result for a reader.
func (l *Likelihood) WriteText(w io.Writer) error {
	p := l.problem
	_, err := fmt.Fprintf(w, "%s, %s, %s\nlog likelihood  %14.6f\nlog prior       %14.6f\nlog posterior   %14.6f\n",
		model.Count(len(p.Observed), "observable"), model.Count(p.Data.Len(), "period"), model.Count(len(p.Parameters), "estimated parameter"),
		l.LogLikelihood, l.LogPrior, l.LogLikelihood+l.LogPrior)
	if l.Seconds > 0 {
		fmt.Fprintf(w, "One evaluation takes %.3g ms.\n", 1000*l.Seconds)
	}
	return err
}
