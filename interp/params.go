package interp

import (
	"cmp"
	"fmt"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/dsgebook/dsgebook/engine/suggest"
	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/render/markup"
)

// A ParamError says that a setting does not fit the notebook's parameters, or names no format.
// The call is wrong, not the notebook.
type ParamError string

func (e ParamError) Error() string { return string(e) }

// bind returns the notebook's parameters, with settings of the form name=value in place of their defaults.
func bind(declared []markup.Param, settings []string) ([]doc.Param, error) {
	params, names := make([]doc.Param, len(declared)), make([]string, len(declared))
	for i, p := range declared {
		params[i], names[i] = doc.Param{Name: p.Name, Value: p.Value}, p.Name
	}
	for _, setting := range settings {
		name, value, found := strings.Cut(setting, "=")
		i := slices.Index(names, name)
		switch {
		case !found:
			return nil, ParamError(fmt.Sprintf("-P %s gives no value; write -P name=value", setting))
		case len(names) == 0:
			return nil, ParamError(fmt.Sprintf("the notebook has no parameter %s; give it a default under params: in the front matter", name))
		case i < 0:
			return nil, ParamError("the notebook has no parameter " + name + suggest.Hint(name, names))
		}
		if wanted := misfit(declared[i].Kind, value); wanted != "" {
			return nil, ParamError(fmt.Sprintf("-P %s: the parameter %s needs %s, like its default %s", setting, name, wanted, declared[i].Value))
		}
		if name == markup.LangParam && !markup.KnownLang(value) {
			return nil, ParamError(fmt.Sprintf("-P %s: the parameter lang sets the report's language, so it must be en or de", setting))
		}
		params[i].Value = value
	}
	return params, nil
}

// langOf returns the language that the parameters choose, if they do.
func langOf(params []doc.Param) string {
	if i := slices.IndexFunc(params, func(p doc.Param) bool { return p.Name == markup.LangParam }); i >= 0 {
		return params[i].Value
	}
	return ""
}

// origins maps each parameter that has a setting to the folder in which that was typed.
func (o Options) origins() map[string]string {
	folder, _ := os.Getwd() // without one, no relative path leads anywhere
	folders := map[string]string{}
	for _, setting := range o.Params {
		name, _, _ := strings.Cut(setting, "=")
		folders[name] = cmp.Or(o.typedIn[name], folder)
	}
	return folders
}

// misfit names the kind that a value should be of, if it is not. A default of 2 may well become 2.5.
func misfit(kind markup.Kind, value string) string {
	switch kind {
	case markup.Int, markup.Float:
		if x, err := strconv.ParseFloat(value, 64); err != nil || math.IsNaN(x) {
			return "a number"
		}
	case markup.Bool:
		if _, err := strconv.ParseBool(value); err != nil {
			return "true or false"
		}
	}
	return ""
}
