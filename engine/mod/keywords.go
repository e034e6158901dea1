package mod

import (
	"maps"
	"slices"
	"strings"
)

// A form is the syntax that follows a keyword.
type form int

const (
	declarationForm form = iota + 1
	commandForm
	looseCommandForm // a command whose arguments are not a list of names
	equationsForm
	shocksForm
	groupsForm
	rowsForm
	verbatimForm
)

var forms = keywords(map[form]string{
	declarationForm: `var varexo varexo_det parameters predetermined_variables change_type
		trend_var log_trend_var model_local_variable`,
	commandForm: `resid steady check model_diagnostics model_info stoch_simul simul
		perfect_foresight_setup perfect_foresight_solver extended_path
		perfect_foresight_with_expectation_errors_setup perfect_foresight_with_expectation_errors_solver
		varobs varexobs estimation calib_smoother shock_decomposition realtime_shock_decomposition
		plot_shock_decomposition initial_condition_decomposition squeeze_shock_decomposition
		forecast conditional_forecast plot_conditional_forecast identification dynare_sensitivity
		sensitivity method_of_moments unit_root_vars smoother2histval histval_file initval_file
		occbin_setup occbin_solver occbin_graph occbin_write_regimes rplot
		ramsey_model ramsey_policy discretionary_policy evaluate_planner_objective osr osr_params
		olr olr_inst calib external_function prior_function posterior_function generate_trace_plots
		write_latex_dynamic_model write_latex_static_model write_latex_original_model
		write_latex_steady_state_model write_latex_parameter_table write_latex_definitions
		write_latex_prior_table collect_latex_files print_bytecode_dynamic_model
		print_bytecode_static_model
		var_model trend_component_model var_expectation_model pac_model model_options
		model_remove var_remove sbvar ms_estimation ms_simulation ms_compute_mdd
		ms_compute_probabilities ms_irf ms_forecast ms_variance_decomposition markov_switching svar
		data`,
	looseCommandForm: `periods dsample planner_objective bvar_density bvar_forecast model_comparison sigma_e
		load_params_and_steady_state save_params_and_steady_state dynatype dynasave compilation_setup set_time`,
	equationsForm: `model steady_state_model initval endval histval filter_initial_state epilogue model_replace`,
	shocksForm:    `shocks mshocks heteroskedastic_shocks conditional_forecast_paths`,
	groupsForm:    `shock_groups`,
	rowsForm: `estimated_params estimated_params_init estimated_params_bounds estimated_params_remove
		observation_trends deterministic_trends optim_weights osr_params_bounds homotopy_setup
		occbin_constraints ramsey_constraints moment_calibration irf_calibration matched_moments
		svar_identification generate_irfs init2shocks calib_var pac_target_info matched_irfs
		matched_irfs_weights`,
	verbatimForm: `verbatim`,
})

func keywords(lists map[form]string) map[string]form {
	all := map[string]form{}
	for f, list := range lists {
		for word := range strings.FieldsSeq(list) {
			all[word] = f
		}
	}
	return all
}

// Keywords returns the words that start a statement, sorted.
func Keywords() []string { return slices.Sorted(maps.Keys(forms)) }
