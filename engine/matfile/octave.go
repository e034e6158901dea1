package matfile

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
)

var octaveStart = regexp.MustCompile(`(?m)^[#%] *(Created by Octave|name:)`)

// octaveText recognises Octave's text format, and undoes what an editor or Git may have done to it.
func octaveText(data []byte) (text string, ok bool) {
	data = bytes.TrimPrefix(data, []byte("\uFEFF"))
	if !octaveStart.Match(data[:min(len(data), 4096)]) {
		return "", false
	}
	text = string(data)
	if i := strings.IndexByte(text, '\r'); i >= 0 && !strings.Contains(text[:i], "\n") {
		text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text)
	}
	return text, true
}

// An octaveReader reads values that each have lines of "# key: value", and then their data.
type octaveReader struct {
	*reader
	text, rest string
}

func (r *reader) octave(text string) (variables []Variable) {
	o := &octaveReader{r, text, text}
	for o.skipSpace(); o.rest != ""; o.skipSpace() {
		switch key, _ := o.peek(); {
		case key == "name":
			variables = append(variables, o.named())
			r.variable = ""
		case o.rest[0] == '#' || o.rest[0] == '%':
			o.line()
		default:
			panic(o.expected(`"# name:"`))
		}
	}
	return variables
}

func (o *octaveReader) expected(what string) failure {
	line := 1 + strings.Count(o.text[:len(o.text)-len(o.rest)], "\n")
	return damaged("expected %s in line %d", what, line)
}

func (o *octaveReader) skipSpace() { o.rest = strings.TrimLeft(o.rest, " \t\r\n") }

func (o *octaveReader) line() (line string) {
	line, o.rest, _ = strings.Cut(o.rest, "\n")
	return line
}

// peek returns the key and the value of the next line, if it has them.
func (o *octaveReader) peek() (key, value string) {
	if o.skipSpace(); o.rest == "" || o.rest[0] != '#' && o.rest[0] != '%' {
		return "", ""
	}
	line, _, _ := strings.Cut(o.rest[1:], "\n")
	key, value, _ = strings.Cut(line, ":")
	return strings.TrimSpace(key), strings.TrimSpace(value)
}

func (o *octaveReader) has(key string) bool {
	next, _ := o.peek()
	return next == key
}

func (o *octaveReader) header(key string) string {
	next, value := o.peek()
	if next != key {
		panic(o.expected(`"# ` + key + `:"`))
	}
	o.line()
	return value
}

func (o *octaveReader) size(key string) int {
	before := o.rest
	n, err := strconv.ParseUint(o.header(key), 10, 31)
	if err != nil {
		o.rest = before
		panic(o.expected("a size"))
	}
	return int(n)
}

func (o *octaveReader) number() float64 {
	o.skipSpace()
	end := strings.IndexAny(o.rest, " \t\r\n")
	if end < 0 {
		end = len(o.rest)
	}
	x, err := strconv.ParseFloat(o.rest[:end], 64)
	if o.rest[:end] == "NA" {
		x = math.NaN()
	} else if errors.Is(err, strconv.ErrSyntax) {
		panic(o.expected("a number"))
	}
	o.rest = o.rest[end:]
	return x
}

func (o *octaveReader) dims() []int {
	if !o.has("ndims") {
		return []int{o.size("rows"), o.size("columns")}
	}
	n := o.size("ndims")
	checkRank(n)
	dims := make([]int, n)
	for i := range dims {
		dims[i] = whole(o.number())
	}
	return dims
}

func (o *octaveReader) named() Variable {
	o.enter()
	defer o.leave()
	name := strings.Clone(o.header("name"))
	if o.depth == 1 {
		o.variable = name
	}
	kind := strings.TrimPrefix(o.header("type"), "global ")
	v := o.value(kind)
	if strings.HasPrefix(kind, "float ") { // printed with just the digits that single precision needs
		for i, x := range v.Numbers {
			v.Numbers[i] = float64(float32(x))
		}
	}
	return Variable{name, v}
}

var numericPrefix = regexp.MustCompile(`^(float|u?int\d+) `)

func (o *octaveReader) value(kind string) Value {
	switch kind[len(numericPrefix.FindString(kind)):] {
	case "scalar":
		return Value{Kind: Numeric, Dims: []int{1, 1}, Numbers: []float64{o.number()}}
	case "bool":
		return Value{Kind: Logical, Dims: []int{1, 1}, Numbers: []float64{o.number()}}
	case "matrix", "null_matrix":
		return o.full(Numeric)
	case "bool matrix":
		return o.full(Logical)
	case "sparse matrix":
		return o.entries(Numeric)
	case "sparse bool matrix":
		return o.entries(Logical)
	case "diagonal matrix":
		return o.diagonal()
	case "permutation matrix":
		return o.permutation()
	case "range", "double_range":
		return o.progression()
	case "string", "sq_string", "null_string", "null_sq_string":
		return o.characters()
	case "cell":
		dims := o.dims()
		return Value{Kind: Cell, Dims: dims, Cells: o.values(elements(dims...))}
	case "struct", "scalar struct":
		return o.structure(kind == "struct")
	case "lazy_index":
		return o.named().Value
	}
	return o.skip(kind)
}

func (o *octaveReader) values(n int) (values []Value) {
	for range n {
		values = append(values, o.named().Value)
	}
	return values
}

// structure reads a struct. In an array of them, each field is a cell array of the same size.
func (o *octaveReader) structure(array bool) Value {
	v := Value{Kind: Struct, Dims: []int{1, 1}}
	sized := o.has("ndims")
	if sized {
		v.Dims = o.dims()
	}
	var columns [][]Value
	for i := range o.size("length") {
		field := o.named()
		if !array {
			field.Value = Value{Kind: Cell, Dims: []int{1, 1}, Cells: []Value{field.Value}}
		}
		if field.Kind == Cell && !sized && i == 0 {
			v.Dims = field.Dims
		}
		if field.Kind != Cell || len(field.Cells) != elements(v.Dims...) {
			panic(damaged("the field %.63s differs in size from its struct", field.Name))
		}
		v.Fields, columns = append(v.Fields, field.Name), append(columns, field.Cells)
	}
	n := elements(v.Dims...)
	o.reserve(n, 1+len(columns)*valueSize)
	v.Cells = make([]Value, n*len(columns))
	for f, column := range columns {
		for e, value := range column {
			v.Cells[e*len(columns)+f] = value
		}
	}
	return v
}

// skip passes a value that cannot be represented, with the values that it holds.
func (o *octaveReader) skip(kind string) Value {
	reason := fmt.Sprintf("a value of type %.63s", kind)
	handle := kind == "function handle"
	if handle {
		reason = handleReason
	} else if strings.Contains(kind, "complex") {
		reason = complexReason
	}
	for !o.has("name") && o.rest != "" {
		switch key, value := o.peek(); {
		case key == "length":
			o.values(o.size(key))
		case key == "rows" && handle:
			o.values(elements(o.dims()...))
		case key == "classname":
			reason = "an object of class " + value
			fallthrough
		default:
			o.line()
		}
	}
	return unsupported(reason)
}
