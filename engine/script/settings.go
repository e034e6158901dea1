package script

import (
	"math"
	"slices"
	"strconv"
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
		{"filtered_theoretical_moments_grid", 512}, {"noprint", 0}, {"nograph", 0}, {"nomoments", 0}, {"TeX", 0}, {"loglinear", 0}, {"pruning", 0},
		{"mh_replic", 20000}, {"mh_nblocks", 2}, {"mh_drop", 0.5}, {"mode_compute", 4}, {"mh_conf_sig", 0.9}, {"conf_sig", 0.9}, {"prior_trunc", 1e-10}, {"riccati_tol", 1e-6}} {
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

// Text returns an option as it is written, without quotes. It is empty if the option is not set.
func (s Settings) Text(name string) string {
	v := s.fields.Get(name)
	if v == nil {
		return ""
	}
	text, why := matlab.String(v)
	if x, err := s.Float(name); why != nil && err == nil {
		return strconv.FormatFloat(x, 'g', -1, 64)
	}
	return text
}

// Words returns the names in an option's list, or nil if it is not set.
func (s Settings) Words(name string) []string {
	if s.Text(name) == "" {
		return nil
	}
	return strings.FieldsFunc(s.Text(name), func(r rune) bool { return strings.ContainsRune("(), \t\n'", r) })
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
	"estimation":               estimationOptions,
	"calib_smoother":           "parameter_set" + dataOptions,
	"shock_decomposition":      "parameter_set use_shock_groups colormap init_state" + dataOptions,
	"occbin_setup":             occbinOptions,
	"occbin_solver":            occbinOptions,
	"bvar_density":             bvarOptions,
	"bvar_forecast":            bvarOptions,
	"simul":                    "periods" + foresightOptions,
	"perfect_foresight_setup":  "periods endval_steady datafile",
	"perfect_foresight_solver": foresightOptions,
	"perfect_foresight_with_expectation_errors_setup":  "periods datafile",
	"perfect_foresight_with_expectation_errors_solver": foresightOptions,
}

const dataOptions = ` datafile xls_sheet xls_range first_obs nobs presample prefilter loglinear logdata noconstant lik_init diffuse_filter
	heteroskedastic_filter kalman_algo lik_algo kalman_tol diffuse_kalman_tol filtered_vars filter_step_ahead filter_decomposition
	filter_covariance smoothed_state_uncertainty smoother_redux` + solverOptions

const estimationOptions = `mode_file mode_compute mode_check mh_replic mh_nblocks mh_drop mh_conf_sig conf_sig prior_trunc posterior_sampling_method
	posterior_sampler_options smoother forecast bayesian_irf irf irf_shocks irf_plot_threshold moments_varendo conditional_variance_decomposition order
	dirname constant plot_priors posterior_nograph posterior_graph no_init_estimation_check_first_obs sub_draws posterior_max_subsample_draws mh_jscale
	mh_init_scale mh_init_scale_factor mh_tune_jscale mh_tune_guess mh_recover mh_posterior_mode_estimation silent_optimizer mcmc_jumping_covariance
	mode_check_neighbourhood_size mode_check_symmetric_plots mode_check_number_of_points huge_number load_mh_file load_results_after_load_mh
	mh_initialize_from_previous_mcmc optim nodiagnostic contemporaneous_correlation no_posterior_kernel_density fast_kalman_filter ar
	selected_variables_only cova_compute aim_solver sylvester sylvester_fixed_point_tol lyapunov lyapunov_fixed_point_tol lyapunov_doubling_tol dr
	use_penalized_objective_for_hessian analytic_derivation use_univariate_filters_if_singularity_is_detected keep_kalman_algo_if_singularity_is_detected
	rescale_prediction_error_covariance taper_steps geweke_interval raftery_lewis_diagnostics raftery_lewis_qrs consider_all_endogenous
	consider_all_endogenous_and_auxiliary consider_only_observed additional_optimizer_steps brooks_gelman_plotrows mh_mode` + dataOptions

const occbinOptions = `simul_periods simul_check_ahead_periods simul_maxit simul_curb_retrench simul_debug simul_max_check_ahead_periods
	simul_reset_check_ahead_periods smoother_periods smoother_check_ahead_periods smoother_maxit smoother_curb_retrench smoother_debug
	smoother_max_check_ahead_periods smoother_piecewise_kalman_filter likelihood_periods likelihood_check_ahead_periods likelihood_maxit
	likelihood_curb_retrench likelihood_max_check_ahead_periods likelihood_max_kalman_iterations likelihood_piecewise_kalman_filter`

const bvarOptions = `bvar_prior_tau bvar_prior_decay bvar_prior_lambda bvar_prior_mu bvar_prior_omega bvar_prior_flat bvar_prior_train
	bvar_replic forecast conf_sig constant` + dataOptions

// otherModels are the options that would give other results, and are not supported.
var otherModels = strings.Fields("partial_information dsge_var endogenous_prior number_of_particles filter_algorithm conditional_likelihood")

const foresightOptions = ` lmmcp stack_solve_algo robust_lin_solve no_homotopy minimal_solving_periods datafile linear_approximation
	endogenous_terminal_period constant_simulation_length` + solverOptions

func (r *runner) setOptions(c *mod.Command) error {
	if r.Settings.at = c.Span; c.Keyword == "periods" {
		digits := strings.Trim(c.Source()[len(c.Keyword):], " \t\n=;")
		from := c.From + strings.Index(c.Source(), digits)
		return r.setOption(mod.Option{Word: mod.Word{Span: c.Span, Name: "periods"}, Value: source.Span{Text: c.Text, From: from, To: from + len(digits)}})
	}
	if order, given := c.Options.Find("order"); c.Keyword == "estimation" && given && order.Text() != "1" {
		r.lose(&matlab.Unknown{Span: c.Span, Reason: "estimation is supported only at order=1"}, "the results")
	} else if c.Keyword == "estimation" {
		r.Settings.fields = r.Settings.fields.With("order", matlab.Number(1))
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
		case slices.Contains(otherModels, o.Name):
			r.lose(&matlab.Unknown{Span: c.Span, Reason: "the option " + o.Name + " is not supported"}, "the results")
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
	case name == "constant":
		name, v = "noconstant", matlab.Number(0)
	case strings.HasSuffix(name, "file") && text != "", strings.HasPrefix(name, "xls_"):
		v = matlab.Text(o.Text())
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
