package script

import (
	"errors"
	"slices"
	"strings"

	"github.com/dsgebook/dsgebook/engine/mod"
	"github.com/dsgebook/dsgebook/engine/mod/source"
	"github.com/dsgebook/dsgebook/engine/suggest"
)

// An Effect says what a statement that is not supported means for the others.
type Effect int

// The effects of a statement.
const (
	Supported    Effect = iota
	WritesFiles         // it only writes files or draws again what a report shows
	OwnResults          // its results are missing, and no others suffer
	LaterResults        // it would change values that later commands use
	TheModel            // it would change the equations
)

var effects = func() map[string]Effect {
	all := map[string]Effect{}
	for effect, keywords := range map[Effect]string{
		WritesFiles: `write_latex_dynamic_model write_latex_static_model write_latex_original_model write_latex_steady_state_model
			write_latex_parameter_table write_latex_definitions write_latex_prior_table collect_latex_files print_bytecode_dynamic_model
			print_bytecode_static_model save_params_and_steady_state dynatype dynasave generate_trace_plots
			plot_conditional_forecast plot_shock_decomposition occbin_write_regimes`,
		OwnResults: `extended_path dynare_sensitivity sensitivity model_info evaluate_planner_objective model_comparison
			realtime_shock_decomposition initial_condition_decomposition squeeze_shock_decomposition
			prior_function posterior_function sbvar ms_estimation ms_simulation ms_compute_mdd
			ms_compute_probabilities ms_irf ms_forecast ms_variance_decomposition epilogue generate_irfs`,
		LaterResults: `osr olr calib method_of_moments smoother2histval histval_file initval_file filter_initial_state`,
		TheModel: `ramsey_model ramsey_policy discretionary_policy model_remove model_replace var_remove
			var_expectation_model pac_model external_function`,
	} {
		for keyword := range strings.FieldsSeq(keywords) {
			all[keyword] = effect
		}
	}
	return all
}()

// EffectOf returns whether the statement of a keyword is supported, and else what that means.
func EffectOf(keyword string) Effect { return effects[keyword] }

func keywordOf(statement mod.Statement) string {
	switch s := statement.(type) {
	case *mod.Command:
		return s.Keyword
	case *mod.Block:
		return s.Keyword
	}
	return ""
}

func refuseOtherModels(file *mod.File) error {
	for _, statement := range file.Statements {
		switch keyword := keywordOf(statement); {
		case strings.HasSuffix(keyword, "_policy"), keyword == "ramsey_model":
			return statement.Errorf("%s is not supported: dsgebook does not derive optimal policy\n"+
				"  write the planner's first-order conditions, or a rule, into the model block, and remove this line", keyword)
		case keyword == "external_function" && !usesExternal(file, statement.(*mod.Command)):
		case effects[keyword] == TheModel:
			return statement.Errorf("%s is not supported\n  write the equations that it stands for into the model block, and remove this line", keyword)
		}
	}
	return nil
}

// usesExternal reports whether a model block calls the function that a command declares.
func usesExternal(file *mod.File, declaration *mod.Command) (used bool) {
	name, _ := declaration.Options.Find("name")
	for _, statement := range file.Statements {
		if b, ok := statement.(*mod.Block); ok && b.Keyword == "model" {
			used = used || name.Value.Text == nil || strings.Contains(b.Source(), name.Text())
		}
	}
	return used
}

// withMisspeltKeywords puts first the likely cause of a model's errors: a line that was taken for
// MATLAB, but nearly starts with a keyword.
func withMisspeltKeywords(file *mod.File, err error) error {
	for _, statement := range file.Statements {
		native, ok := statement.(*mod.Native)
		if !ok {
			continue
		}
		word, rest := leadingName(native.Code)
		near := suggest.Nearest(word, []string{"varexo", "varexo_det", "parameters", "model", "predetermined_variables"})
		if word == "vars" || word == "variables" {
			near = "var"
		}
		if all, ok := errors.AsType[source.Errors](err); ok && near != "" && !strings.Contains(rest, "=") {
			return slices.Insert(all[:1], 0, native.Errorf("unknown statement %s; did you mean %s?", word, near))
		}
	}
	return err
}

func leadingName(code string) (name, rest string) {
	end := strings.IndexAny(code+" ", " \t\n(=;")
	return code[:end], code[end:]
}
