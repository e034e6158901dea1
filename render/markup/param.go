package markup

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/dsgebook/dsgebook/render/doc"
	"go.yaml.in/yaml/v3"
)

// A Param is a notebook parameter with its default.
type Param struct {
	Name  string
	Value string // as it would be typed after -P
	Kind  Kind
	Pos   doc.Pos
}

// A Kind is the type of a parameter's default.
type Kind int

// The kinds of parameter.
const (
	Int Kind = iota
	Float
	Bool
	String
	List // Value holds the items, separated by commas
)

var paramName = regexp.MustCompile(`^[\pL_][\pL\pN_.-]*$`)

func (r *reader) readParam(key, v value) {
	p := Param{Name: key.Value, Pos: key.pos()}
	switch {
	case !paramName.MatchString(p.Name):
		r.errorf(p.Pos, "%q cannot name a parameter; use letters, digits and _", p.Name)
	case v.Kind == yaml.SequenceNode:
		p.Kind, p.Value = List, listValue(v)
	case v.Kind != yaml.ScalarNode || v.empty():
		r.errorf(p.Pos, "the parameter %s needs a default: a number, true or false, a text or a list", p.Name)
	default:
		p.Kind, p.Value = scalarValue(v)
	}
	r.nb.Front.Params = append(r.nb.Front.Params, p)
}

func scalarValue(v value) (Kind, string) {
	if v.Tag == "!!bool" {
		return Bool, strings.ToLower(v.Value)
	}
	if v.Tag == "!!int" || v.Tag == "!!float" {
		digits := strings.ReplaceAll(v.Value, "_", "")
		if _, err := strconv.Atoi(digits); err == nil {
			return Int, digits
		}
		if _, err := strconv.ParseFloat(digits, 64); err == nil {
			return Float, digits
		}
	}
	return String, v.Value
}

func listValue(v value) string {
	var items []string
	for _, item := range v.items() {
		if item.Kind != yaml.ScalarNode || strings.Contains(item.Value, ",") {
			item.want("a list of numbers, or of texts without commas")
		}
		_, s := scalarValue(item)
		items = append(items, s)
	}
	return strings.Join(items, ",")
}
