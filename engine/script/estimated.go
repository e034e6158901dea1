package script

import (
	"cmp"
	"errors"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/dsgebook/dsgebook/engine/mod"
	"github.com/dsgebook/dsgebook/engine/mod/source"
	"github.com/dsgebook/dsgebook/engine/model"
	"github.com/dsgebook/dsgebook/engine/suggest"
)

// An Estimated is a line of estimated_params: a parameter, the standard deviation of a shock or of a
// measurement error, or with Second a correlation. A number that is not given is NaN.
type Estimated struct {
	source.Span
	First, Second            *model.Symbol
	Start, Lower, Upper      float64
	Shape                    string // empty for maximum likelihood
	Mean, Std, Third, Fourth float64
}

// Name returns the parameter's name, or else one such as "stderr e" or "corr e, u".
func (e Estimated) Name() string {
	switch {
	case e.Second != nil:
		return "corr " + e.First.Name + ", " + e.Second.Name
	case e.First.Kind != model.Parameter:
		return "stderr " + e.First.Name
	}
	return e.First.Name
}

// rank gives Dynare's order: the sizes of shocks and of errors, their correlations, and then parameters.
func (e Estimated) rank() int {
	rank := map[model.Kind]int{model.Shock: 0, model.Variable: 1, model.Parameter: 4}[e.First.Kind]
	if e.Second != nil {
		rank += 2
	}
	return rank
}

// Value returns the present value of what an Estimated stands for.
func (s *State) Value(e Estimated) float64 {
	switch {
	case e.Second != nil:
		return s.Moment(e.First, e.Second) / math.Sqrt(s.Moment(e.First, e.First)*s.Moment(e.Second, e.Second))
	case e.First.Kind != model.Parameter:
		return math.Sqrt(s.Moment(e.First, e.First))
	}
	return s.Values.Params[e.First.Index]
}

// WithEstimated returns the state with the lines of an estimated_params block in place of its own.
func (s *State) WithEstimated(text *source.Text) (*State, error) {
	var b source.Builder
	start := source.Span{Text: text}
	b.Write("estimated_params;", start)
	b.Copy(text.All())
	b.Write("\n;end;", start)
	file, err := mod.Parse(b.Text())
	if err != nil {
		return nil, err
	}
	r := &runner{State: s.clone()}
	r.Estimated = nil
	return r.State, r.setEstimated(file.Statements[0].(*mod.Block))
}

func (r *runner) setEstimated(b *mod.Block) error {
	r.Estimated = slices.Clone(r.Estimated)
	if b.Options.Has("overwrite") {
		r.Estimated = nil
	}
	for i := range r.Estimated {
		if x := r.Value(r.Estimated[i]); b.Options.Has("use_calibration") && !math.IsNaN(x) && !r.guessed[r.Estimated[i].First] &&
			(x != 0 || r.Estimated[i].First.Kind == model.Parameter) {
			r.Estimated[i].Start = x
		}
	}
	for _, row := range b.Rows {
		e, entries, err := r.subject(row)
		if err == nil {
			err = r.enter(b.Keyword, e, entries)
		}
		if err != nil {
			return err
		}
	}
	slices.SortStableFunc(r.Estimated, func(a, b Estimated) int { return a.rank() - b.rank() })
	r.guessUncalibrated()
	return nil
}

// subject reads what a row is about, and returns the entries after that.
func (r *runner) subject(row source.Span) (e Estimated, entries []*mod.Expr, err error) {
	nan := math.NaN()
	e = Estimated{Span: row, Start: nan, Lower: nan, Upper: nan, Mean: nan, Std: nan, Third: nan, Fourth: nan}
	word, _ := leadingName(strings.Replace(row.Source(), ",", " ", 1))
	kinds, names := []model.Kind{model.Parameter}, 1
	switch keyword := strings.ToLower(word); {
	case keyword == "dsge_prior_weight":
		return e, nil, row.Errorf("a DSGE-VAR is not supported")
	case (keyword == "stderr" || keyword == "corr") && r.Model.Symbol(word) == nil:
		kinds, row.From = []model.Kind{model.Shock, model.Variable}, row.From+len(word)
		if keyword == "corr" {
			names = 2
		}
	}
	if entries, err = mod.Entries(row); err != nil {
		return e, nil, err
	}
	for i, target := range []**model.Symbol{&e.First, &e.Second}[:names] {
		if i >= len(entries) || entries[i] == nil || entries[i].Kind != mod.Name {
			return e, nil, e.Errorf("a line starts with a parameter, with stderr and a shock, or with corr and two shocks")
		}
		if *target, err = r.Model.Resolve(mod.Word{Span: entries[i].Span, Name: entries[i].Name}, kinds...); err != nil {
			return e, nil, err
		}
	}
	if e.Second != nil && (e.Second.Kind != e.First.Kind || e.Second == e.First) {
		return e, nil, e.Errorf("a correlation is between two shocks, or between the measurement errors of two variables")
	}
	return e, entries[names:], nil
}

func (r *runner) enter(keyword string, e Estimated, entries []*mod.Expr) error {
	place := slices.IndexFunc(r.Estimated, func(old Estimated) bool {
		return old.First == e.First && old.Second == e.Second || old.First == e.Second && old.Second == e.First
	})
	switch {
	case keyword == "estimated_params" && place >= 0:
		return e.Errorf("%s is estimated twice; it already stands in line %d", e.Name(), r.Estimated[place].Pos().Line)
	case keyword == "estimated_params":
		r.Estimated = append(r.Estimated, e)
		return r.readPrior(&r.Estimated[len(r.Estimated)-1], entries)
	case place < 0:
		return e.Errorf("%s is not among the estimated parameters; list it in estimated_params first", e.Name())
	case keyword == "estimated_params_init":
		return r.fill(e.Span, entries, &r.Estimated[place].Start)
	case keyword == "estimated_params_bounds":
		return r.fill(e.Span, entries, &r.Estimated[place].Lower, &r.Estimated[place].Upper)
	}
	r.Estimated = slices.Delete(r.Estimated, place, place+1)
	return nil
}

var shapes = strings.Fields("beta_pdf gamma_pdf normal_pdf uniform_pdf inv_gamma_pdf inv_gamma1_pdf inv_gamma2_pdf weibull_pdf")

func (r *runner) readPrior(e *Estimated, entries []*mod.Expr) error {
	at := slices.IndexFunc(entries, func(x *mod.Expr) bool {
		return x != nil && x.Kind == mod.Name && r.Model.Symbol(x.Name) == nil && strings.HasSuffix(strings.ToLower(x.Name), "pdf")
	})
	if at < 0 {
		return r.fill(e.Span, entries, &e.Start, &e.Lower, &e.Upper)
	}
	if e.Shape = strings.ToLower(entries[at].Name); !slices.Contains(shapes, e.Shape) {
		return entries[at].Errorf("there is no prior shape %s%s", entries[at].Name, suggest.Hint(e.Shape, shapes))
	}
	if at == 2 {
		return e.Errorf("before the shape stands nothing, a starting value, or a starting value and both bounds")
	}
	var jumpScale float64 // the samplers tune themselves
	return cmp.Or(r.fill(e.Span, entries[:at], &e.Start, &e.Lower, &e.Upper), r.fill(e.Span, entries[at+1:], &e.Mean, &e.Std, &e.Third, &e.Fourth, &jumpScale))
}

// fill computes entries into their targets. An empty one leaves its target alone.
func (r *runner) fill(row source.Span, entries []*mod.Expr, targets ...*float64) error {
	for i, entry := range entries {
		if entry == nil {
			continue
		} else if i >= len(targets) {
			return row.Errorf("this line has more numbers than it can use\n  write it as in: rho, beta_pdf, 0.5, 0.2;")
		}
		x, err := model.Scope(r.lookup).Evaluate(entry)
		if unknown, ok := errors.AsType[unknownError](err); ok {
			r.lose(unknown.Unknown, "the priors")
		} else if err != nil {
			return err
		} else if math.IsNaN(x) && !strings.EqualFold(entry.Name, "nan") {
			return r.notFinite(r.lookup, "this entry", entry)
		}
		*targets[i] = x
	}
	return nil
}

// guessUncalibrated gives each estimated parameter that has no value its starting value, as Dynare does.
func (r *runner) guessUncalibrated() {
	r.guessed = maps.Clone(r.guessed)
	for _, e := range r.Estimated {
		start := e.Start
		if math.IsNaN(start) {
			start = e.Mean
		}
		if e.First.Kind == model.Parameter && (math.IsNaN(r.Value(e)) && r.doubts[e.First] == nil || r.guessed[e.First]) {
			if r.setParam(e.First, start, nil); r.guessed == nil {
				r.guessed = map[*model.Symbol]bool{}
			}
			r.guessed[e.First] = true
		}
	}
}

func (r *runner) setTrends(b *mod.Block) error {
	r.Trends = map[*model.Symbol]*mod.Expr{}
	for _, row := range b.Rows {
		entries, err := mod.Entries(row)
		if err != nil || len(entries) != 1 || entries[0] == nil || entries[0].Kind != mod.Call || len(entries[0].Args) != 1 {
			return cmp.Or[error](err, row.Errorf("a trend is a variable with its slope in parentheses, as in y (gamma);"))
		}
		variable, err := r.Model.Resolve(mod.Word{Span: row, Name: entries[0].Name}, model.Variable)
		if err != nil {
			return err
		}
		r.Trends[variable] = entries[0].Args[0]
	}
	return nil
}

// datedValues reads heteroskedastic_shocks and conditional_forecast_paths.
func (r *runner) datedValues(b *mod.Block, kind model.Kind) (list []Shock, err error) {
	for _, written := range b.Shocks {
		if len(written.Periods) == 0 {
			return nil, written.Errorf("%s needs periods and values", b.Keyword)
		}
		for i, periods := range written.Periods {
			shock := Shock{Span: written.Span, From: periods.From, To: periods.To, Scales: written.Kind == mod.Scales}
			if shock.Symbol, err = r.Model.Resolve(written.Names[0], kind); err != nil {
				return nil, err
			}
			if shock.Values, err = r.series(shock, written.Values[i]); err != nil {
				return nil, err
			}
			list = append(list, shock)
		}
	}
	return list, nil
}

// At returns the state with other values, and without doubts about them.
func (s *State) At(values model.Values) *State {
	changed := s.clone()
	changed.Values, changed.unsteady, changed.pins = values.Clone(), nil, nil
	return changed
}

// Pinned returns the parameters that the caller holds.
func (s *State) Pinned() Pins { return maps.Clone(s.pins) }

// UsedParameters returns the parameters that the equations, the closed form or the trends mention.
// A MATLAB function for the steady state may use any.
func (s *State) UsedParameters() map[*model.Symbol]bool {
	used := map[*model.Symbol]bool{}
	for _, param := range s.Model.Params {
		used[param] = s.steadyFile != ""
	}
	for _, param := range s.Model.ParamsOf(slices.Concat(s.Model.Equations, s.Model.Statics)...) {
		used[param] = true
	}
	formulas := slices.Collect(maps.Values(s.Trends))
	for _, eq := range s.Model.ClosedForm {
		formulas = append(formulas, eq.Right)
	}
	for _, formula := range formulas {
		formula.Walk(func(e *mod.Expr) { used[s.Model.Symbol(e.Name)] = true })
	}
	return used
}

// Pinning returns the state that counts the given parameters as held by the caller.
func (s *State) Pinning(pins Pins) *State {
	changed := *s
	changed.pins = pins
	return &changed
}
