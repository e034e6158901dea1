package report

import (
	"regexp"
	"slices"
	"strings"

	"github.com/alecthomas/chroma/v2"
)

var dynareKeywords = strings.Fields(`calib_smoother check conditional_forecast conditional_forecast_paths corr
	end endval estimated_params estimated_params_bounds estimated_params_init estimation forecast histval initval
	model model_diagnostics model_local_variable mshocks observation_trends occbin_constraints occbin_setup
	occbin_solver parameters perfect_foresight_setup perfect_foresight_solver periods predetermined_variables
	resid shock_decomposition shock_groups shocks simul stderr steady steady_state steady_state_model stoch_simul
	values var varexo varexo_det varobs`)

// dynareToken has a group for each of dynareTypes.
var (
	dynareToken = regexp.MustCompile(`(//.*|%.*|/\*(?s:.*?)\*/)|('[^'\n]*'|"[^"\n]*"|\$[^$\n]*\$)|(@#\s*\w+|@\{[^}\n]*\})|` +
		`([\pL_][\pL\d_]*)|((?:\d+\.?\d*|\.\d+)(?:[eEdD][-+]?\d+)?)`)
	dynareTypes = []chroma.TokenType{chroma.Comment, chroma.String, chroma.CommentPreproc, chroma.Keyword, chroma.Number}
)

func dynareTokens(source string) []chroma.Token {
	var tokens []chroma.Token
	done := 0
	for _, m := range dynareToken.FindAllStringSubmatchIndex(source, -1) {
		t := chroma.Token{Type: dynareTypes[slices.Index(m[2:], m[0])/2], Value: source[m[0]:m[1]]}
		if t.Type != chroma.Keyword || slices.Contains(dynareKeywords, t.Value) {
			tokens = append(tokens, chroma.Token{Type: chroma.Text, Value: source[done:m[0]]}, t)
			done = m[1]
		}
	}
	return append(tokens, chroma.Token{Type: chroma.Text, Value: source[done:]})
}
