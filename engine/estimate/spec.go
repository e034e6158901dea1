package estimate

import (
	"bytes"
	"crypto/sha256"
	"encoding/gob"
	"fmt"
	"path/filepath"

	"github.com/dsgebook/dsgebook/engine/bayes"
	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/mod"
	"github.com/dsgebook/dsgebook/engine/mod/source"
	"github.com/dsgebook/dsgebook/engine/model"
	"github.com/dsgebook/dsgebook/engine/script"
	"github.com/dsgebook/dsgebook/engine/series"
)

// version changes whenever the same problem may get another likelihood, so that no cached result outlives that.
const version = 1

// A spec is a problem without pointers, from which another process rebuilds it.
type spec struct {
	Path, Text  string // of the model, after its macros
	Values      model.Values
	Covariance  linalg.Matrix
	Noise       []pair
	Covariances []pair
	Estimated   []line
	Observed    []string
	Data        [][]float64
	Options     Options
	Unchecked   bool
}

type pair struct {
	First, Second string
	Value         float64
}

type line struct {
	First, Second, Shape                          string
	Start, Lower, Upper, Mean, Std, Third, Fourth float64
}

func (p *Problem) spec() spec {
	state := p.State
	s := spec{Values: state.Values, Covariance: state.Covariance, Observed: model.Names(p.Observed), Options: p.Options}
	s.Unchecked, _ = state.Settings.Flag("nocheck")
	for _, n := range state.Noise {
		s.Noise = append(s.Noise, pair{n.First.Name, n.Second.Name, n.Value})
	}
	for _, c := range state.Covariances {
		s.Covariances = append(s.Covariances, pair{First: c[0].Name, Second: c[1].Name})
	}
	for k, e := range state.Estimated {
		l := line{e.First.Name, "", e.Shape, p.Parameters[k].Start, e.Lower, e.Upper, e.Mean, e.Std, e.Third, e.Fourth}
		if e.Second != nil {
			l.Second = e.Second.Name
		}
		s.Estimated = append(s.Estimated, l)
	}
	for _, column := range p.Data.Columns {
		s.Data = append(s.Data, column.Values)
	}
	return s
}

// ModelHash identifies the equations, whatever their comments and layout.
func (p *Problem) ModelHash() string {
	m, h := p.State.Model, sha256.New()
	fmt.Fprintln(h, model.Names(m.Vars), model.Names(m.Exo), model.Names(m.Params), m.States, m.Forward)
	for _, eq := range m.Written {
		_, static := eq.Tags["static"]
		fmt.Fprintln(h, static, mod.Tokens(eq.Span))
	}
	for _, eq := range m.ClosedForm {
		fmt.Fprintln(h, mod.Tokens(eq.Span))
	}
	for _, v := range p.Observed {
		if slope := p.State.Trends[v]; slope != nil {
			fmt.Fprintln(h, v.Name, mod.Tokens(slope.Span))
		}
	}
	h.Write(p.State.SteadyFile())
	return fmt.Sprintf("%x", h.Sum(nil))[:24]
}

// DataHash identifies the data to eight digits, so that it does not depend on a machine's rounding.
func (p *Problem) DataHash() string {
	h := sha256.New()
	for _, column := range p.Data.Columns {
		fmt.Fprintf(h, "%s %v %.8f\n", column.Name, p.Data.Start, column.Values)
	}
	return fmt.Sprintf("%x", h.Sum(nil))[:24]
}

// Bayes returns the problem as the searches and samplers see it.
func (p *Problem) Bayes() *bayes.Problem {
	s := p.spec()
	key := sha256.Sum256(fmt.Appendf(nil, "%d %s %v", version, p.ModelHash(), s))
	s.Text = p.State.File.Source()
	s.Path, _ = filepath.Abs(p.State.Beside(p.State.Name + ".mod")) // without it, only a MATLAB file beside the model is not found
	var encoded bytes.Buffer
	_ = gob.NewEncoder(&encoded).Encode(s) // plain values into memory
	return &bayes.Problem{
		Parameters: p.Parameters, Key: fmt.Sprintf("%x", key), Spec: encoded.Bytes(),
		NewLikelihood: func() func([]float64) float64 { return p.NewEvaluator().Draw },
	}
}

// Rebuild returns the problem that a bayes.Problem's Spec stands for.
func Rebuild(encoded []byte) (*bayes.Problem, error) {
	var s spec
	if err := gob.NewDecoder(bytes.NewReader(encoded)).Decode(&s); err != nil {
		return nil, fmt.Errorf("the description of the estimation is damaged: %w", err)
	}
	file, err := script.Load(source.NewText(s.Text, source.Pos{File: s.Path, Line: 1, Col: 1}, 0), script.Options{})
	if err != nil {
		return nil, err
	}
	state, err := file.Calibrate(nil)
	if err != nil {
		return nil, err
	}
	state, symbol := state.At(s.Values).Unchecked(s.Unchecked), file.Model.Symbol
	state.Covariance, state.Noise, state.Covariances, state.Estimated = s.Covariance, nil, nil, nil
	for _, n := range s.Noise {
		state.SetMoment(symbol(n.First), symbol(n.Second), n.Value)
	}
	for _, c := range s.Covariances {
		state.Covariances = append(state.Covariances, [2]*model.Symbol{symbol(c.First), symbol(c.Second)})
	}
	for _, l := range s.Estimated {
		state.Estimated = append(state.Estimated, script.Estimated{Span: file.Model.Span, First: symbol(l.First), Second: symbol(l.Second),
			Shape: l.Shape, Start: l.Start, Lower: l.Lower, Upper: l.Upper, Mean: l.Mean, Std: l.Std, Third: l.Third, Fourth: l.Fourth})
	}
	var observed []*model.Symbol
	var data series.Frame
	for i, name := range s.Observed {
		observed, data.Columns = append(observed, symbol(name)), append(data.Columns, series.Series{Label: series.Label{Name: name}, Values: s.Data[i]})
	}
	p, err := New(state, observed, data, s.Options)
	if err != nil {
		return nil, err
	}
	return p.Bayes(), nil
}
