package estimate

import (
	"cmp"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/dsgebook/dsgebook/engine/datafile"
	"github.com/dsgebook/dsgebook/engine/kalman"
	"github.com/dsgebook/dsgebook/engine/matfile"
	"github.com/dsgebook/dsgebook/engine/mod"
	"github.com/dsgebook/dsgebook/engine/mod/source"
	"github.com/dsgebook/dsgebook/engine/model"
	"github.com/dsgebook/dsgebook/engine/script"
	"github.com/dsgebook/dsgebook/engine/series"
	"github.com/dsgebook/dsgebook/engine/suggest"
)

// A reader takes a problem from the options that are in force at one of Dynare's commands. It keeps
// the first error, after which its results mean nothing.
type reader struct {
	*script.State
	command  *mod.Command
	err      error
	warnings source.Errors
}

func (r *reader) failf(format string, args ...any) {
	r.err = cmp.Or[error](r.err, r.command.Errorf(format, args...))
}

func (r *reader) number(name string) float64 {
	x, err := r.Settings.Float(name)
	r.err = cmp.Or(r.err, err)
	return x
}

func (r *reader) count(name string) int {
	n, err := r.Settings.Int(name)
	r.err = cmp.Or(r.err, err)
	return n
}

func (r *reader) on(name string) bool { return r.number(name) != 0 }

// FromCommand returns the problem of an estimation, a calib_smoother or the like, with warnings about its data.
func FromCommand(state *script.State, c *mod.Command) (*Problem, source.Errors, error) {
	r := &reader{State: state, command: c}
	r.refuseRestrictions()
	observed, all := r.data()
	first := max(1, r.count("first_obs"))
	o := Options{Presample: r.count("presample"), Demean: r.on("prefilter"), Logs: r.on("loglinear"),
		Start: r.start(), Skipped: first - 1, Truncation: r.number("prior_trunc"), GainTolerance: r.number("riccati_tol")}
	data := r.window(all, first)
	if o.Logs && !r.on("logdata") && r.err == nil {
		var err error
		if data, err = data.Log(); err != nil {
			r.failf("with loglinear the data are logged, but %v\n  if they are logarithms already, add logdata", err)
		}
	}
	if len(state.Sizes) > 0 && !r.on("heteroskedastic_filter") {
		r.warnings.Add(c.Errorf("heteroskedastic_shocks has no effect, as in Dynare, without the option heteroskedastic_filter"))
	}
	for _, size := range state.Sizes[:len(state.Sizes)*indicator(r.on("heteroskedastic_filter"))] {
		for t := size.From; t <= size.To; t++ {
			x := size.Values[min(t-size.From, len(size.Values)-1)]
			o.Sizes = append(o.Sizes, Size{Shock: size.Symbol.Index, From: t - first, To: t - first, Scales: size.Scales, Value: x})
		}
	}
	if r.err != nil {
		return nil, nil, r.err
	}
	p, err := New(state, observed, data, o)
	return p, r.warnings, err
}

// refuseRestrictions fails if the file narrows the priors in a way that would be left out.
func (r *reader) refuseRestrictions() {
	const message = "%s restricts the priors, which is not supported\n  remove it, or state the restriction as bounds in estimated_params"
	if r.command.Keyword != "estimation" {
		return
	}
	for _, statement := range r.File.Statements {
		if b, ok := statement.(*mod.Block); ok && strings.HasSuffix(b.Keyword, "_calibration") {
			r.err = b.Errorf(message, b.Keyword)
		}
	}
	if _, found := r.ReadBeside(r.Name + "_prior_restrictions.m"); found {
		r.failf(message, r.Name+"_prior_restrictions.m")
	}
}

// DataOf returns the observed variables' series in a command's whole data file.
func DataOf(state *script.State, c *mod.Command) (series.Frame, error) {
	r := &reader{State: state, command: c}
	_, data := r.data()
	return data, r.err
}

func (r *reader) start() kalman.Start {
	switch init := r.count("lik_init"); {
	case r.on("diffuse_filter"), init == 3:
		return kalman.Diffuse
	case init == 2:
		return kalman.Wide
	case init > 3:
		r.failf("lik_init=%d is not supported; use 1 (stationary), 2 (wide) or 3 (diffuse)", init)
	}
	return kalman.Stationary
}

func (r *reader) window(all series.Frame, first int) series.Frame {
	periods := cmp.Or(r.count("nobs"), all.Len()-first+1)
	if r.err == nil && (periods < 1 || first+periods-1 > all.Len()) {
		r.failf("first_obs and nobs ask for the periods %d to %d, but the data have %d", first, first+periods-1, all.Len())
	}
	if r.err != nil {
		return all
	}
	return all.Window(all.Start.Add(first-1), all.Start.Add(first+periods-2))
}

var extensions = []string{"", ".m", ".mat", ".csv", ".xlsx", ".xls"}

func (r *reader) data() (observed []*model.Symbol, data series.Frame) {
	observed, err := r.Varobs()
	name := r.Settings.Text("datafile")
	switch {
	case err != nil:
		r.err = err
	case observed == nil:
		r.failf("%s needs to know the observed variables; list them after varobs", r.command.Keyword)
	case name == "":
		r.failf("%s needs data; name their file, as in datafile='data.csv'", r.command.Keyword)
	}
	var found []string
	for _, extension := range extensions[indicator(filepath.Ext(name) == ""):] {
		if _, ok := r.ReadBeside(name + extension); ok && !slices.Contains(found, name) {
			found = append(found, name+extension)
		}
	}
	if len(found) == 0 {
		r.failf("there is no data file %s beside the model, with any of the extensions %s", name, model.List(extensions[1:]))
	} else if len(found) > 1 {
		r.failf("datafile=%s may mean %s; give the extension", name, strings.Join(found, " or "))
	}
	if r.err != nil {
		return nil, data
	}
	return observed, r.columns(found[0], observed)
}

func (r *reader) columns(name string, observed []*model.Symbol) series.Frame {
	content, _ := r.ReadBeside(name)
	result, err := datafile.Read(r.Beside(name), content, datafile.Options{
		Settings: datafile.Settings{Sheet: r.Settings.Text("xls_sheet"), Range: r.Settings.Text("xls_range")},
		Beside: func(path string) ([]byte, bool) {
			relative, _ := filepath.Rel(r.Beside("."), path) // empty for an absolute one
			return r.ReadBeside(cmp.Or(relative, path))
		},
		Spell: func(setting string, value any) string {
			if option := map[string]string{"Sheet": "xls_sheet", "Range": "xls_range"}[setting]; option != "" {
				return fmt.Sprint(option, "=", value)
			}
			return fmt.Sprintf("a copy made by: dsgebook data show %s --csv (see its option for %s)", name, setting)
		},
	})
	if err != nil {
		r.failf("the data cannot be read:\n  %v", strings.ReplaceAll(err.Error(), "\n", "\n  "))
		return series.Frame{}
	}
	for _, warning := range result.Warnings {
		r.warnings.Add(r.command.Errorf("%s: %s", name, warning))
	}
	data, names := result.Frame, series.Names(result.Frame.Labels())
	data.Columns = nil
	for _, v := range observed {
		if i := slices.Index(names, v.Name); i < 0 {
			r.failf("%s has no series %s%s", name, v.Name, suggest.Hint(v.Name, names))
		} else {
			data.Columns = append(data.Columns, result.Frame.Columns[i])
		}
	}
	// Another vector in a MATLAB file may be longer. But rows that are empty in all were put there on purpose.
	padded := result.Frame.Trim(1).End() != result.Frame.End()
	if r.err == nil && !padded && data.Trim(1).Len() > 0 && strings.HasPrefix(filepath.Ext(name), ".m") {
		data = data.Window(data.Start, data.Trim(1).End())
	}
	return data
}

// ModeFile returns the values in a command's mode_file, or without one the starting values. A file that
// names its parameters may lack some.
func (p *Problem) ModeFile(c *mod.Command) ([]float64, error) {
	name := p.State.Settings.Text("mode_file")
	if name == "" {
		return p.Start()
	}
	name = strings.TrimSuffix(name, ".mat") + ".mat"
	content, found := p.State.ReadBeside(name)
	if !found {
		return nil, c.Errorf("there is no mode file %s beside the model\n  remove mode_file to search from the starting values", name)
	}
	variables, err := matfile.Read(content)
	if err != nil {
		return nil, c.Errorf("%s cannot be read: %v", name, err)
	}
	var values []float64
	var names []string
	for _, v := range variables {
		if v.Name == "xparam1" {
			values = v.Numbers
		}
		for _, item := range v.Cells[:len(v.Cells)*indicator(v.Name == "parameter_names")] {
			names = append(names, strings.TrimSpace(string(item.Chars)))
		}
	}
	theta, err := p.byName(names, values)
	if err != nil {
		return nil, c.Errorf("%s %v", name, err)
	}
	return theta, nil
}

func (p *Problem) byName(names []string, values []float64) ([]float64, error) {
	if len(names) != len(values) || len(names) == 0 {
		if len(values) != len(p.Parameters) {
			return nil, fmt.Errorf("has %s in xparam1, but %d parameters are estimated", model.Count(len(values), "value"), len(p.Parameters))
		}
		return values, nil
	}
	theta, used := make([]float64, len(p.Parameters)), 0
	for k, e := range p.State.Estimated {
		spellings := []string{e.First.Name, "SE_" + e.First.Name, "SE_EOBS_" + e.First.Name}
		if e.Second != nil {
			spellings = []string{"corr " + e.First.Name + ", " + e.Second.Name, "CC_" + e.First.Name + "_" + e.Second.Name}
		}
		theta[k] = p.Parameters[k].Start
		if i := slices.IndexFunc(names, func(name string) bool { return slices.Contains(spellings, name) }); i >= 0 {
			theta[k], used = values[i], used+1
		}
	}
	if used < min(len(names), len(theta)) || slices.ContainsFunc(theta, math.IsNaN) {
		return nil, fmt.Errorf("is for other parameters than are estimated: it has %s", model.List(names))
	}
	return theta, nil
}
