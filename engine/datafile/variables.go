package datafile

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/dsgebook/dsgebook/engine/matfile"
	"github.com/dsgebook/dsgebook/engine/matlab"
	"github.com/dsgebook/dsgebook/engine/series"
)

func (r *reader) mat(data []byte) {
	r.format("MATLAB .mat")
	variables, err := matfile.Read(data)
	if err != nil {
		r.failf("%v", err)
	}
	r.variables(variables)
}

func (r *reader) script(name string, data []byte) {
	r.format("MATLAB .m")
	text := r.decode(data)
	variables, line := literals(text)
	if line > 0 {
		var err error
		if variables, err = matlab.RunData(name, []byte(text), r.Beside, map[string]matlab.Builtin{"xlsread": {Run: xlsread, Most: 3}}); err != nil {
			r.failf("%v", err)
		}
	}
	r.variables(variables)
}

// variables makes a series of each vector and of each column of a matrix. Names such as INIT__ have
// the meaning that Dynare's dseries gives them.
func (r *reader) variables(all []matfile.Variable) {
	r.result.Layout = "a series in each vector"
	special := map[string]matfile.Value{}
	for _, v := range all {
		if strings.HasSuffix(v.Name, "__") {
			special[v.Name] = v.Value
		} else {
			r.variable(v.Name, v.Value, true)
		}
	}
	names, tex := texts(special["NAMES__"]), texts(special["TEX__"])
	if data := special["DATA__"]; len(data.Dims) == 2 && data.Dims[1] == len(names) && len(data.Numbers) > 0 {
		for j, name := range names {
			r.addSeries(name, data.Numbers[j*data.Dims[0]:][:data.Dims[0]])
		}
	}
	r.alignVectors()
	f := &r.result.Frame
	for i := range f.Columns {
		s := &f.Columns[i]
		if j := slices.Index(names, s.Name); j >= 0 && j < len(tex) {
			s.TeX = tex[j]
		}
		s.Name = r.givenName(s.Name, i, len(f.Columns))
	}
	if !distinct(series.Names(f.Labels())) {
		r.failf("two series have the same name\n  name all series, as in %s", r.spell("Names", []string{"a", "b"}))
	}
	f.Start = r.initial(special["INIT__"], special["FREQ__"])
}

func (r *reader) variable(name string, v matfile.Value, outermost bool) {
	switch {
	case v.Kind == matfile.Struct && outermost && len(v.Cells) == len(v.Fields):
		for i, field := range v.Fields {
			r.variable(name+"."+field, v.Cells[i], false)
		}
	case len(v.Numbers) == 0 || len(v.Dims) != 2:
		r.notef("%s is %s, and was left out", name, cmp.Or(v.Reason, "no vector or matrix of numbers"))
	case len(v.Numbers) == 1:
		r.result.Constants = append(r.result.Constants, Constant{name, v.Numbers[0]})
	case slices.Contains(v.Dims, 1):
		r.addSeries(name, v.Numbers)
	default:
		for j := range v.Dims[1] {
			r.addSeries(fmt.Sprintf("%s_%d", name, j+1), v.Numbers[j*v.Dims[0]:][:v.Dims[0]])
		}
	}
}

func (r *reader) addSeries(name string, values []float64) {
	f := &r.result.Frame
	r.limitSeries(len(f.Columns) + 1)
	f.Columns = append(f.Columns, series.Series{Label: series.Label{Name: name}, Values: values})
}

// alignVectors lets all start together, as Dynare does. A file of single numbers has one period.
func (r *reader) alignVectors() {
	f := &r.result.Frame
	if len(f.Columns) == 0 {
		for _, c := range r.result.Constants {
			r.addSeries(c.Name, []float64{c.Value})
		}
		r.result.Layout, r.result.Constants = "single numbers, as one period", nil
	}
	if len(f.Columns) == 0 {
		r.failf("the file has no vector of numbers\n  save each series as a variable of its own")
	}
	longest := slices.MaxFunc(f.Columns, func(a, b series.Series) int { return len(a.Values) - len(b.Values) })
	r.limitValues(len(longest.Values), len(f.Columns))
	var short []string
	for i, s := range f.Columns {
		if lack := len(longest.Values) - len(s.Values); lack > 0 {
			f.Columns[i].Values, short = slices.Concat(s.Values, series.Missing(lack)), append(short, s.Name)
		}
	}
	if len(short) > 0 {
		r.warnf("%d of the vectors, such as %s, are shorter than %s; all were taken to start in the same period", len(short), short[0], longest.Name)
	}
}

// texts returns a string, or those of a cell array.
func texts(v matfile.Value) (all []string) {
	if v.Kind == matfile.Char {
		return []string{string(v.Chars)}
	}
	for _, cell := range v.Cells {
		all = append(all, string(cell.Chars))
	}
	return all
}

// initial reads INIT__: a date, or a year and its period at the frequency FREQ__. The year 1 means no date.
func (r *reader) initial(init, frequency matfile.Value) series.Date {
	s := parseStamp(string(init.Chars))
	switch n := init.Numbers; {
	case init.Dims == nil:
		return series.Date{}
	case len(n) == 1:
		s = stamp{kind: numeric, x: n[0]}
	case len(n) == 2 && len(frequency.Numbers) == 1 && slices.Contains([]float64{1, 4, 12}, frequency.Numbers[0]):
		s = stamp{kind: certain, frequency: series.Frequency(frequency.Numbers[0]), year: int(n[0]), number: int(n[1])}
	}
	if s.kind == numeric && isWhole(s.x) {
		s = stamp{kind: certain, frequency: series.Annual, year: int(s.x), number: 1}
	}
	date, ok := s.date(0)
	switch {
	case s.kind != certain || s.short || !ok || s.year < 0 || s.year > 9999:
		r.failf("INIT__ is not a year, quarter, month or day\n  write it as in INIT__ = '1999Q1';")
	case len(frequency.Numbers) == 1 && frequency.Numbers[0] != float64(date.Frequency):
		r.failf("INIT__ is %s, but FREQ__ is %g\n  correct one of them", date.Frequency, frequency.Numbers[0])
	case date == series.InYear(series.Annual, 1, 1):
		return series.Date{}
	}
	return date
}
