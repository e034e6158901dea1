package script

import (
	"math"
	"slices"
	"strings"

	"github.com/dsgebook/dsgebook/engine/matlab"
	"github.com/dsgebook/dsgebook/engine/mod"
	"github.com/dsgebook/dsgebook/engine/mod/source"
	"github.com/dsgebook/dsgebook/engine/model"
	"github.com/dsgebook/dsgebook/engine/suggest"
)

// Settings are Dynare's options_. As there, an option stays in force for later commands.
type Settings struct {
	fields *matlab.Struct
	at     source.Span // the last command, for errors
}

var defaultSettings = func() Settings {
	fields := &matlab.Struct{Open: true}
	for _, d := range []struct {
		name  string
		value float64
	}{{"order", 2}, {"irf", 40}, {"periods", 0}, {"drop", 100}, {"ar", 5}, {"hp_filter", 0}, {"irf_plot_threshold", 1e-10},
		{"filtered_theoretical_moments_grid", 512}, {"noprint", 0}, {"nograph", 0}, {"nomoments", 0}, {"TeX", 0}, {"loglinear", 0}, {"pruning", 0}} {
		fields = fields.With(d.name, matlab.Number(d.value))
	}
	return Settings{fields: fields}
}()

// Numbers returns an option's numbers, or nil if it is not set.
func (s Settings) Numbers(name string) ([]float64, error) {
	v := s.fields.Get(name)
	if v == nil {
		return nil, nil
	}
	numbers, why := matlab.Numbers(v)
	switch {
	case why != nil && why.Text != nil:
		return nil, skipError(&model.Model{}, why, "the option "+name, nil)
	case why != nil || numbers.Class == matlab.Char:
		return nil, s.at.Errorf("the option %s needs a number, as in %[1]s=1", name)
	}
	return numbers.Data, nil
}

// Float returns an option's number, or zero if it is not set.
func (s Settings) Float(name string) (float64, error) {
	numbers, err := s.Numbers(name)
	if len(numbers) > 1 {
		err = s.at.Errorf("the option %s needs one number, not %d", name, len(numbers))
	}
	return append(slices.Clip(numbers), 0)[0], err
}

// Int returns an option's whole number, or zero if it is not set.
func (s Settings) Int(name string) (int, error) {
	x, err := s.Float(name)
	if err == nil && (x != math.Trunc(x) || x < 0 || x > math.MaxInt32) {
		return 0, s.at.Errorf("the option %s needs a whole number that is not negative, but is %g", name, x)
	}
	return int(x), err
}

// Flag reports whether an option is on.
func (s Settings) Flag(name string) (bool, error) {
	x, err := s.Float(name)
	return x != 0, err
}

// Words returns the names in an option's list, or nil if it is not set.
func (s Settings) Words(name string) []string {
	v := s.fields.Get(name)
	if v == nil {
		return nil
	}
	text, _ := matlab.String(v)
	return strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune("(), \t\n'", r) })
}

// solverOptions choose or tune a numerical method, or a display. Some are retired. None changes a result.
const solverOptions = ` solve_algo maxit tolf tolx markowitz cutoff qz_criterium qz_zero_threshold noprint print nograph graph nodisplay
	graph_format tex homotopy_mode homotopy_steps homotopy_force_continue`

// knownOptions lists, for the commands whose options stay in force, those that are honoured or harmless.
var knownOptions = map[string]string{
	"steady": "nocheck non_zero" + solverOptions,
	"check":  "nocheck" + solverOptions,
	"stoch_simul": `order irf irf_shocks irf_plot_threshold relative_irf periods drop ar hp_filter one_sided_hp_filter bandpass_filter hp_ngrid
		filtered_theoretical_moments_grid loglinear pruning conditional_variance_decomposition nomoments nocorr nodecomposition nofunctions
		contemporaneous_correlation replic simul_replic k_order_solver aim_solver sylvester sylvester_fixed_point_tol dr dr_display_tol
		dr_cycle_reduction_tol dr_logarithmic_reduction_tol dr_logarithmic_reduction_maxiter dr_cycle_reduction_maxiter nomodelsummary
		dr_algo simul_algo simul_seed simul linear useautocorr` + solverOptions,
	"simul":                    "periods" + foresightOptions,
	"perfect_foresight_setup":  "periods endval_steady datafile",
	"perfect_foresight_solver": foresightOptions,
	"perfect_foresight_with_expectation_errors_setup":  "periods datafile",
	"perfect_foresight_with_expectation_errors_solver": foresightOptions,
}

const foresightOptions = ` lmmcp stack_solve_algo robust_lin_solve no_homotopy minimal_solving_periods datafile linear_approximation
	endogenous_terminal_period constant_simulation_length` + solverOptions

func (r *runner) setOptions(c *mod.Command) error {
	if r.Settings.at = c.Span; c.Keyword == "periods" {
		digits := strings.Trim(c.Source()[len(c.Keyword):], " \t\n=;")
		from := c.From + strings.Index(c.Source(), digits)
		return r.setOption(mod.Option{Word: mod.Word{Span: c.Span, Name: "periods"}, Value: source.Span{Text: c.Text, From: from, To: from + len(digits)}})
	}
	list, persistent := knownOptions[c.Keyword]
	known := strings.Fields(list)
	for _, o := range c.Options {
		switch {
		case !persistent:
		case slices.Contains(known, o.Name):
			if err := r.setOption(o); err != nil {
				return err
			}
		case o.Name == "partial_information":
			r.lose(&matlab.Unknown{Span: c.Span, Reason: "the option partial_information is not supported"}, "the solution")
		case suggest.Nearest(o.Name, known) != "":
			return o.Errorf("%s has no option %s%s", c.Keyword, o.Name, suggest.Hint(o.Name, known))
		default:
			r.Warnings.Add(o.Errorf("the option %s of %s is not supported, and is left out", o.Name, c.Keyword))
		}
	}
	return nil
}

// withoutValue holds what an option means if it is given alone, where that is not 1.
var withoutValue = map[string]matlab.Value{
	"hp_filter": matlab.Number(1600), "one_sided_hp_filter": matlab.Number(1600), "bandpass_filter": matlab.Column([]float64{6, 32}),
}

var sameOption = map[string]string{"hp_ngrid": "filtered_theoretical_moments_grid", "tex": "TeX"}

func (r *runner) setOption(o mod.Option) (err error) {
	name, text := o.Name, o.Value.Source()
	var v matlab.Value = matlab.Number(1)
	switch x, notNumber := o.Float(); {
	case name == "print" || name == "graph":
		name, v = "no"+name, matlab.Number(0)
	case text == "" && withoutValue[name] != nil:
		v = withoutValue[name]
	case text == "":
	case notNumber == nil:
		v = matlab.Number(x)
	case text[0] == '[' || '0' <= text[0] && text[0] <= '9':
		v, err = r.matlab().evaluate(o.Value)
	default:
		v = matlab.Text(o.Text())
	}
	if other, renamed := sameOption[name]; renamed {
		name = other
	}
	r.Settings.fields = r.Settings.fields.With(name, v)
	return err
}
