package script

import (
	"slices"

	"github.com/dsgebook/dsgebook/engine/matlab"
	"github.com/dsgebook/dsgebook/engine/suggest"
)

// dynareFunctions are Dynare's own MATLAB functions that read or change a calibration.
var dynareFunctions = map[string]matlab.Builtin{
	"set_param_value": {Most: 2,
		Run: func(c matlab.Call) []matlab.Value {
			setParameter(c, c.Arg(1))
			return nil
		},
		Suspect: func(c matlab.Call, why *matlab.Unknown) {
			if len(c.Args) == 0 || matlab.Attempt(func() { setParameter(c, why) }) != nil {
				forget(c, why, "M_", "params")
			}
		},
	},
	"get_param_by_name": {Most: 1, Run: func(c matlab.Call) []matlab.Value {
		return []matlab.Value{c.Element(matlab.Field(c.Globals["M_"], "params"), placeOf(c, "param_names"))}
	}},
	"set_shock_stderr_value": {Most: 2,
		Run: func(c matlab.Call) []matlab.Value {
			k, std := placeOf(c, "exo_names"), matlab.Scalar(c.Arg(1))
			covariance := matlab.Field(c.Globals["M_"], "Sigma_e")
			n := len(matlab.Field(c.Globals["M_"], "exo_names").(*matlab.Cell).Items)
			c.SetField("M_", "Sigma_e", c.WithElement(covariance, k*n+k, matlab.Number(std*std)))
			return nil
		},
		Suspect: func(c matlab.Call, why *matlab.Unknown) { forget(c, why, "M_", "Sigma_e") },
	},
	"varlist_indices": {Most: 2, Run: func(c matlab.Call) []matlab.Value {
		var places []float64
		for _, name := range matlab.TextsOf(c.Arg(0)) {
			if places = append(places, float64(1+slices.Index(matlab.TextsOf(c.Arg(1)), trimmed(name)))); slices.Contains(places, 0) {
				c.Raise("the list has no " + name)
			}
		}
		return []matlab.Value{matlab.Column(places), matlab.Number(float64(len(places)))}
	}},
	"dynare_version":     {Run: func(matlab.Call) []matlab.Value { return []matlab.Value{matlab.Text("5.3")} }},
	"stoch_simul":        solving("info", "oo_", "options_", "M_"),
	"resol":              solving("dr", "info", "M_", "oo_"),
	"set_all_parameters": changing(), "set_parameters": changing(), "steady": changing(), "dynare": changing(), "osr": changing(),
}

func forget(c matlab.Call, why *matlab.Unknown, global, field string) {
	if _, ok := c.Globals[global].(*matlab.Struct); ok {
		c.SetField(global, field, why)
	}
}

// placeOf returns the place, in one of M_'s lists, of the name in the first argument.
func placeOf(c matlab.Call, list string) int {
	name, names := matlab.TextsOf(c.Arg(0)), matlab.TextsOf(matlab.Field(c.Globals["M_"], list))
	wanted := trimmed(append(name, "")[0])
	place := slices.Index(names, wanted)
	if place < 0 {
		c.Raise("the model has nothing named " + wanted + suggest.Hint(wanted, names))
	}
	return place
}

func setParameter(c matlab.Call, v matlab.Value) {
	c.SetField("M_", "params", c.WithElement(matlab.Field(c.Globals["M_"], "params"), placeOf(c, "param_names"), v))
}

// changing is a function that is not supported, and that may change any value.
func changing() matlab.Builtin {
	return matlab.Builtin{Most: -1,
		Run: func(c matlab.Call) []matlab.Value {
			panic(c.Here("it calls a function of Dynare's that is not supported"))
		},
		Suspect: func(c matlab.Call, why *matlab.Unknown) {
			forget(c, why, "M_", "params")
			forget(c, why, "M_", "Sigma_e")
		},
	}
}

// solving is a function that solves the model from MATLAB code. It is not run. It hands back the
// structures that it was given, in which its results are unknown.
func solving(outputs ...string) matlab.Builtin {
	return matlab.Builtin{Most: -1,
		Run: func(c matlab.Call) (values []matlab.Value) {
			why := c.Decline("it solves the model from MATLAB code; write it as a command of Dynare's to have its results")
			for _, field := range results {
				forget(c, why, "oo_", field)
			}
			outputs := outputs
			if outputs[0] == "dr" && c.Wanted == 5 { // before Dynare 5, resol returned the options too
				outputs = []string{"dr", "info", "M_", "options_", "oo_"}
			}
			for _, name := range outputs {
				values = append(values, why)
				if v := c.Globals[name]; v != nil {
					values[len(values)-1] = v
				}
			}
			return values
		},
	}
}
