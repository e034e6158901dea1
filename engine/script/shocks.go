package script

import (
	"cmp"
	"errors"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/matlab"
	"github.com/dsgebook/dsgebook/engine/mod"
	"github.com/dsgebook/dsgebook/engine/mod/source"
	"github.com/dsgebook/dsgebook/engine/model"
)

// A Noise is a variance or covariance of measurement errors. A later one replaces an earlier one.
type Noise struct {
	First, Second *model.Symbol
	Value         float64
}

// A Group is a named set of shocks.
type Group struct {
	Name    string
	Members []*model.Symbol
}

// setShocks takes the variances first, wherever they stand, because correlations refer to them.
func (r *runner) setShocks(b *mod.Block) error {
	if err := r.setPaths(b); err != nil {
		return err
	}
	if b.Options.Has("overwrite") && b.Keyword == "shocks" && !b.Options.Has("surprise") && !b.Options.Has("learnt_in") {
		clear(r.Covariance.Data)
		clear(r.sizes)
		r.Noise, r.Covariances = nil, nil
	}
	for _, names := range []int{1, 2} {
		for _, shock := range b.Shocks {
			if len(shock.Names) != names || len(shock.Periods) > 0 {
				continue
			}
			r.shocksAt = b.Span
			if err := r.setMoment(shock); err != nil {
				return err
			}
		}
	}
	return nil
}

func (r *runner) setMoment(shock mod.Shock) error {
	kind := model.Shock
	if s := r.Model.Symbol(shock.Names[0].Name); s != nil && s.Kind == model.Variable && slices.Contains(r.Observed(), s) {
		kind = model.Variable
	}
	first, err := r.Model.Resolve(shock.Names[0], kind)
	if err != nil {
		return err
	}
	second, err := r.Model.Resolve(shock.Names[len(shock.Names)-1], kind)
	if err != nil {
		return err
	}
	x, doubt, err := r.value("the size of "+first.Name, shock.Values[0])
	switch {
	case err != nil:
		return err
	case shock.Kind == mod.StandardDeviation:
		x *= x
	case shock.Kind == mod.Correlation && math.Abs(x) > 1:
		return shock.Values[0].Errorf("a correlation lies between -1 and 1, but this is %g\n  for a covariance write var in place of corr", x)
	case shock.Kind == mod.Correlation:
		x *= math.Sqrt(r.Moment(first, first) * r.Moment(second, second))
	case first == second && x < 0:
		return shock.Values[0].Errorf("the variance of %s is negative: %g", first.Name, x)
	}
	if first != second {
		pair := func(p [2]*model.Symbol) bool {
			return p == [2]*model.Symbol{first, second} || p == [2]*model.Symbol{second, first}
		}
		if r.Covariances = slices.DeleteFunc(slices.Clone(r.Covariances), pair); shock.Kind == mod.Covariance {
			r.Covariances = append(r.Covariances, [2]*model.Symbol{first, second})
		}
	}
	if r.SetMoment(first, second, x); doubt != nil {
		r.sizes[first] = doubt
	}
	return nil
}

// Varobs returns the variables that varobs lists, with an error for a name that is none.
func (s *Script) Varobs() (observed []*model.Symbol, err error) {
	for _, statement := range s.File.Statements {
		if c, ok := statement.(*mod.Command); ok && c.Keyword == "varobs" {
			for _, name := range c.Names {
				symbol, wrong := s.Model.Resolve(name, model.Variable)
				if err = cmp.Or(err, wrong); wrong == nil && !slices.Contains(observed, symbol) {
					observed = append(observed, symbol)
				}
			}
		}
	}
	return observed, err
}

// Observed is Varobs without the names that are no variables.
func (s *Script) Observed() []*model.Symbol {
	observed, _ := s.Varobs()
	return observed
}

// Moment returns the covariance of two shocks, or of the measurement errors of two variables.
func (s *State) Moment(first, second *model.Symbol) float64 {
	if first.Kind == model.Shock {
		return s.Covariance.At(first.Index, second.Index)
	}
	for _, n := range slices.Backward(s.Noise) {
		if n.First == first && n.Second == second || n.First == second && n.Second == first {
			return n.Value
		}
	}
	return 0
}

// SetMoment changes what Moment returns.
func (s *State) SetMoment(first, second *model.Symbol, x float64) {
	if first.Kind == model.Shock {
		s.Covariance.Set(first.Index, second.Index, x)
		s.Covariance.Set(second.Index, first.Index, x)
	} else {
		s.Noise = append(slices.Clip(s.Noise), Noise{first, second, x})
	}
}

// setCovariance runs the retired Sigma_e = [...], whose rows may form either triangle.
func (r *runner) setCovariance(c *mod.Command) error {
	from, to, n := strings.Index(c.Source(), "["), strings.LastIndex(c.Source(), "]"), r.Model.Shocks
	wrong := c.Errorf("Sigma_e needs a triangle, or the whole matrix, of the covariances of %s", model.Count(n, "shock"))
	rows := strings.Split(strings.TrimRight(c.Source()[from+1:max(to, from+1)], "; \t\n"), ";")
	if from < 0 || len(rows) != n {
		return wrong
	}
	upper := true
	for i, offset := 0, c.From+from+1; i < n; i++ {
		var text source.Builder
		place := source.Span{Text: c.Text, From: offset, To: offset + len(rows[i])}
		text.Write("["+strings.ReplaceAll(strings.ReplaceAll(rows[i], "...", ""), "\n", " ")+"]", place)
		v, err := r.matlab().evaluate(text.Text().All())
		row, why := matlab.Numbers(v)
		if err != nil || why != nil {
			return cmp.Or[error](err, wrong)
		}
		if upper = upper && (i > 0 || len(row.Data) == n); len(row.Data) != n && len(row.Data) != map[bool]int{true: n - i, false: i + 1}[upper] {
			return wrong
		}
		for k, x := range row.Data {
			if upper {
				k += n - len(row.Data)
			}
			r.SetMoment(r.Model.Exo[i], r.Model.Exo[k], x)
		}
		offset += len(rows[i]) + 1
	}
	return nil
}

func (r *runner) setGroups(b *mod.Block) error {
	var groups []Group
	for _, written := range b.Groups {
		g := Group{Name: written.Name}
		for _, member := range written.Members {
			shock, err := r.Model.Resolve(member, model.Shock)
			if err != nil {
				return err
			}
			g.Members = append(g.Members, shock)
		}
		groups = append(groups, g)
	}
	name := "default"
	if o, named := b.Options.Find("name"); named {
		name = o.Text()
	}
	all := map[string][]Group{}
	maps.Copy(all, r.Groups)
	all[name], r.Groups = groups, all
	return nil
}

// WithStd returns the state with another standard deviation of a shock. Its correlations stay.
func (s *State) WithStd(shock *model.Symbol, std float64) *State {
	changed, k := *s, shock.Index
	changed.Covariance = s.Covariance.Clone()
	if old := math.Sqrt(s.Covariance.At(k, k)); old > 0 {
		for i := range s.Covariance.Rows {
			changed.SetMoment(s.Model.Exo[i], shock, s.Covariance.At(i, k)*std/old)
		}
	}
	changed.SetMoment(shock, shock, std*std)
	return &changed
}

// Root returns the lower triangular root of the covariance. Its columns are the shocks of one
// standard deviation, made orthogonal in the order of their declaration.
func (s *State) Root() (linalg.Matrix, error) {
	if s.lost != nil {
		return linalg.Matrix{}, s.lost
	}
	for k, shock := range s.Model.Exo[:s.Model.Shocks] {
		if doubt := s.sizes[shock]; doubt != nil && !linalg.Finite(linalg.MaxAbs(s.Covariance.Row(k))) {
			return linalg.Matrix{}, doubt
		}
	}
	root, err := linalg.Cholesky(s.Covariance)
	if err == nil {
		return root, nil
	}
	return root, s.explainCovariance()
}

func (s *State) explainCovariance() error {
	size := 1
	for ; size < s.Covariance.Rows; size++ {
		first := linalg.Span(0, size)
		if _, err := linalg.Cholesky(s.Covariance.PickRows(first).PickCols(first)); err != nil {
			break
		}
	}
	var partners []string
	for i, x := range s.Covariance.Row(size - 1)[:size-1] {
		if x != 0 {
			partners = append(partners, s.Model.Exo[i].Name)
		}
	}
	name := s.Model.Exo[size-1].Name
	if len(partners) == 0 {
		return s.shocksAt.Errorf("the variance of %s is %g; give it one that is finite and not negative", name, s.Covariance.At(size-1, size-1))
	}
	return s.shocksAt.Errorf("no shocks can have these variances and covariances: %s is too closely tied to %s\n  make its covariances or correlations smaller",
		name, model.List(partners))
}

// setPaths records the values that a block gives to shocks in certain periods.
func (r *runner) setPaths(b *mod.Block) (err error) {
	list, known := &r.Shocks, 1
	if b.Options.Has("surprise") {
		list = &r.Surprises
	}
	if o, learnt := b.Options.Find("learnt_in"); learnt {
		if known, err = o.Int(); err != nil {
			return err
		}
	}
	if b.Options.Has("overwrite") {
		*list = slices.DeleteFunc(slices.Clone(*list), func(s Shock) bool { return s.Known == known && !s.Permanent })
	}
	for _, written := range b.Shocks {
		for i, periods := range written.Periods {
			shock := Shock{Span: written.Span, From: periods.From, To: periods.To, Known: known, Scales: b.Keyword == "mshocks"}
			if shock.Symbol, err = r.Model.Resolve(written.Names[0], model.Shock, model.Deterministic); err != nil {
				return err
			}
			if shock.Values, err = r.series(shock, written.Values[i]); err != nil {
				return err
			}
			*list = append(slices.Clip(*list), shock)
		}
	}
	return nil
}

// series computes a shock's values: one for all its periods, or one for each.
func (r *runner) series(shock Shock, e *mod.Expr) ([]float64, error) {
	what := "the value of " + shock.Symbol.Name
	x, doubt, err := r.value(what, e)
	if err == nil {
		r.lost = cmp.Or(r.lost, doubt)
		return []float64{x}, nil
	}
	values, again := r.fromMATLAB(e)
	if unknown, ok := errors.AsType[unknownError](again); ok && r.program != nil {
		r.lose(unknown.Unknown, what)
		return []float64{math.NaN()}, nil
	}
	if periods := shock.To - shock.From + 1; again == nil && len(values) != periods {
		return nil, e.Errorf("there are %s for %s", model.Count(len(values), "value"), model.Count(periods, "period"))
	} else if again != nil {
		return nil, err
	}
	return values, nil
}

// setPermanent records an endval that is learnt in a later period.
func (r *runner) setPermanent(b *mod.Block, learnt mod.Option) error {
	known, err := learnt.Int()
	for _, eq := range b.Equations {
		shock := Shock{Span: eq.Span, From: known, To: known, Known: known, Permanent: true}
		if err == nil {
			shock.Symbol, err = r.Model.Resolve(mod.Word{Span: eq.Left.Span, Name: eq.Left.Name}, model.Shock, model.Deterministic)
		}
		if err == nil {
			shock.Values, err = r.series(shock, eq.Right)
		}
		r.Shocks = append(slices.Clip(r.Shocks), shock)
	}
	return err
}
