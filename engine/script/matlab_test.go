package script_test

import (
	"os"
	"strings"
	"testing"

	"github.com/dsgebook/dsgebook/engine/mod"
	"github.com/dsgebook/dsgebook/engine/script"
	. "github.com/dsgebook/dsgebook/engine/script/scripttest" //nolint:revive // the helpers read as part of the tests
)

const process = "var y; varexo e; parameters rho unused;\nmodel; y = 1 + rho*y(-1) + e; end;\n"

func TestMATLABLinesCalibrate(t *testing.T) {
	for lines, want := range map[string]float64{
		"half = 0.5\nrho = half^2;":                                       0.25,
		"v = [1 2; 3 4]/10; s.w = 2;\nrho = v(2, 1)*s.w;":                 0.6,
		"v = [0.1 0.7];\nrho = max(v) - round(0.2);":                      0.7,
		"rho = fzero(@(x) 4*x^2 - 1, 0.4);":                               0.5,
		"rho = 0.1;\nfor k = 1:3\nrho = 2*rho;\nend":                      0.8,
		"rho = 0.1;\nM_.params(1) = 3*rho;":                               0.3,
		"rho = 0.1;\nset_param_value('rho', 0.2)\nrho = 2*rho;":           0.4,
		"rho = 0.1;\nx = 1; rho = 0.9;":                                   0.1, // only MATLAB's variable, as in Dynare
		"rho = 0.5;\nsteady;\nx = oo_.steady_state(1);\nrho = 1/(x + 2);": 0.25,
		"verbatim;\nx = 0.3; % a comment\nend;\nrho = x;":                 0.3,
		"rho = 0.5;\nx = mystery(1);\nunused = x;\nplot(x)":               0.5,
		"x = mystery(1);\nrho = x;\nrho = 0.2;":                           0.2,
		"rho = 0.5;\nstoch_simul;\nrecalibrate":                           0.5,
	} {
		Near(t, lines, Solve(t, process+lines).Steady.Params[0], want, 1e-12)
	}
}

func TestMATLABLinesUseResults(t *testing.T) {
	s, err := script.Load(Text(process+`rho = 0.6;
		shocks; var e = 1; end;
		for k = 1:2
			stoch_simul(order=1, irf=3);
			scale = oo_.irfs.y_e(2)/sqrt(oo_.var(1, 1));
			shocks; var e; stderr scale; end;
		end
		check;`), script.Options{})
	if err != nil {
		t.Fatal(err)
	}
	var variances []float64
	if _, err := s.Run(nil, func(_ *mod.Command, at *script.State) error {
		variances = append(variances, at.Covariance.Data[0])
		return nil
	}); err != nil || len(variances) != 3 {
		t.Fatal(variances, err)
	}
	Near(t, "the first variance", variances[0], 1, 0)
	Near(t, "the second", variances[1], 0.48*0.48, 1e-12)
}

func TestSteadyStateFiles(t *testing.T) {
	const current, old = "function [ys, params, check] = test_steadystate(ys, exo, M_, options_)\ncheck = 0; params = M_.params;\n",
		"function [ys, check] = test_steadystate(ys, exo)\nglobal M_\ncheck = 0;\n"
	const squares = "var y; parameters a; a = 4; model; y*y(-1) = a; end;"
	for _, c := range []struct {
		model, file string
		want        float64
		message     string
	}{
		{squares, current + "ys = -sqrt(params(1));", -2, ""},
		{squares, current + "ys = 3; params(1) = 9;", 3, ""},
		{squares, old + "eval([deblank(M_.param_names(1, :)) ' = 25;']); M_.params(1) = a; ys = 5;", 5, ""},
		{squares, current + "y = -1; ys = fminsearch(@(y) (y^2 - 4)^2, y);", -2, "found numerically"},
		{squares, current + "ys = 1;", 0, "violate 1 equation"},
		{squares, current + "check = 1;", 0, "reports a failure"},
		{squares, current + "params(1) = mystery; ys = 2;", 0, "test_steadystate.m:3:1: this line could change the parameter a"},
		{squares, old + "prepare\nys = 2;", 0, "could change the parameters"},
		{"var y; model; y = y(-1); end;", current + "ys = mystery;", 0, "many steady states"},
	} {
		t.Chdir(t.TempDir())
		if err := os.WriteFile("test_steadystate.m", []byte(c.file), 0o600); err != nil {
			t.Fatal(err)
		}
		state, message := Calibrate(t, c.model), ""
		values, err := state.Steady()
		if note := state.SteadyNote(); err != nil {
			message = err.Error()
		} else if Near(t, c.file, values.Vars[0], c.want, 1e-12); note != nil {
			message = note.Message
		}
		if !strings.Contains(message, c.message) || (err != nil) != (c.want == 0) || c.message == "" && message != "" {
			t.Errorf("%s\ngives %q, want %q", c.file, message, c.message)
		}
	}
}

func TestRetiredForms(t *testing.T) {
	state := Calibrate(t, "periods 500;\nvar y; varexo a b;\nmodel; y = a + b; end;\nr = 0.5;\nSigma_e = [4, (2*r); 9];\nstoch_simul(dr_algo=0);")
	periods, _ := state.Settings.Int("periods")
	if c := state.Covariance; periods != 500 || c.At(1, 0) != 1 || c.At(1, 1) != 9 {
		t.Errorf("there are %d periods and the covariance %v", periods, c)
	}
}

func TestHomotopyMovesParameters(t *testing.T) {
	state := Calibrate(t, "var y; parameters a; a = 1; model; y^2 = a; end; initval; y = -1; end; homotopy_setup; a, 400; end; steady(homotopy_mode=1);")
	Near(t, "y", state.Values.Vars[0], -20, 1e-12)
}
