package session

import (
	"fmt"
	"reflect"
	"strings"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/plot"

	"github.com/dsgebook/dsgebook/render/chart"
	"github.com/dsgebook/dsgebook/render/doc"
)

// A Showable value says how it appears in a report.
type Showable interface {
	Outputs() []doc.Output
}

// Show adds a value to the running cell's output.
func (s *Session) Show(value any) {
	switch v := value.(type) {
	case nil:
	case Showable:
		for _, o := range v.Outputs() {
			s.Emit(o)
		}
	case *plot.Plot:
		figure, err := chart.FromPlot(v)
		if err != nil {
			panic(err)
		}
		s.Emit(doc.Output{Figure: &figure})
	case mat.Matrix:
		s.Emit(doc.Output{Text: fmt.Sprintf("%.6g\n", mat.Formatted(v, mat.Squeeze()))})
	default:
		s.showOther(reflect.ValueOf(value))
	}
}

func (s *Session) showOther(v reflect.Value) {
	switch {
	case v.Kind() == reflect.Slice && v.Type().Elem().Implements(reflect.TypeFor[Showable]()):
		for _, item := range v.Seq2() {
			s.Show(item.Interface())
		}
	case v.Kind() == reflect.Func:
		s.Warnf("this is a function, not its result; call it with ( )")
	default:
		s.Emit(doc.Output{Text: fmt.Sprintln(v.Interface())})
	}
}

// Inline returns a value as it reads in prose.
func (s *Session) Inline(value any) (string, error) {
	switch v := value.(type) {
	case float64:
		return doc.FormatNumber(v, doc.Shortest, s.Lang), nil
	case int:
		return doc.FormatNumber(float64(v), 0, s.Lang), nil
	case []string:
		return strings.Join(v, ", "), nil
	case []float64:
		words := make([]string, len(v))
		for i, x := range v {
			words[i] = doc.FormatNumber(x, doc.Shortest, s.Lang)
		}
		return strings.Join(words, s.Say(", ")), nil
	case Showable:
		return "", fmt.Errorf("a %T cannot stand in a sentence\n  show it in a cell, or pick one number from it", v)
	}
	if value == nil || reflect.TypeOf(value).Kind() == reflect.Func {
		return "", fmt.Errorf("this has no value to put in a sentence\n  write an expression such as nb.Num(x, 2)")
	}
	return fmt.Sprint(value), nil
}
