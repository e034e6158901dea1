package mod

import (
	"slices"
	"strconv"
	"strings"

	"github.com/dsgebook/dsgebook/engine/mod/source"
)

// An Option is name or name=value in the parentheses after a keyword. Its Name is in lower case.
type Option struct {
	Word
	Value source.Span // empty without an equals sign
}

// Options are the options of one statement.
type Options []Option

// Find returns the last option of the given name.
func (os Options) Find(name string) (Option, bool) {
	for _, o := range slices.Backward(os) {
		if o.Name == name {
			return o, true
		}
	}
	return Option{}, false
}

// Has reports whether an option is present.
func (os Options) Has(name string) bool {
	_, found := os.Find(name)
	return found
}

// Text returns the value as it is typed, without quotes.
func (o Option) Text() string { return strings.Trim(o.Value.Source(), `'"`) }

// Int returns a value that is a whole number.
func (o Option) Int() (int, error) {
	x, err := strconv.ParseFloat(o.Text(), 64)
	if err != nil || x != float64(int32(x)) {
		return 0, o.Errorf("the option %s needs a whole number, as in %[1]s=1", o.Name)
	}
	return int(x), nil
}

// Float returns a value that is a number.
func (o Option) Float() (float64, error) {
	x, err := strconv.ParseFloat(strings.Replace(strings.ToLower(o.Text()), "d", "e", 1), 64)
	if err != nil {
		return 0, o.Errorf("the option %s needs a number, as in %[1]s=0.5", o.Name)
	}
	return x, nil
}

// Words returns the items of a value such as (a, b) or [1 4 8].
func (o Option) Words() []string {
	return strings.FieldsFunc(o.Value.Source(), func(r rune) bool { return strings.ContainsRune("()[],;' \t\n", r) })
}

// Expr returns a value that is a formula.
func (o Option) Expr() (e *Expr, err error) {
	p := newParser(o.Value)
	p.recovering(func() { e = p.expression() })
	return e, p.errors.Err()
}

func (p *parser) options() (list Options) {
	if !p.accept("(") {
		return nil
	}
	for !p.accept(")") {
		start := p.tok
		name := p.skipValue("=", ",", ")")
		if name.Source() == "" {
			p.unexpected("an option")
		}
		o := Option{Word{name, strings.ToLower(name.Source())}, source.Span{Text: start.Text, From: name.To, To: name.To}}
		if p.accept("=") {
			o.Value = p.skipValue(",", ")")
		}
		list = append(list, o)
		if !p.accept(",") && !p.tok.is(")") {
			p.unexpected(`"," or ")"`)
		}
	}
	return list
}

// skipValue takes tokens up to a semicolon or one of the given marks, outside brackets.
func (p *parser) skipValue(ends ...string) source.Span {
	start := p.tok
	round, square := 0, 0
	for p.tok.kind != endOfFile && (square > 0 || !p.tok.is(";") && (round > 0 || !slices.ContainsFunc(ends, p.tok.is))) {
		switch p.next().text {
		case "(":
			round++
		case ")":
			round--
		case "[":
			square++
		case "]":
			square--
		}
	}
	return p.since(start.Span)
}
