package macro

import (
	"fmt"
	"strings"

	"github.com/dsgebook/dsgebook/engine/mod/source"
)

// A loop is a @#for in progress.
type loop struct {
	*statement
	item value
}

func (l *loop) describe() string {
	var names []string
	for _, s := range l.over.variables {
		names = append(names, s.name)
	}
	return fmt.Sprintf("\n  (in the loop at %s, with %s = %s)", l.Pos(), strings.Join(names, ", "), l.item.brief())
}

func (x *expander) run(body []*statement) {
	for _, s := range body {
		switch s.action {
		case copyText:
			x.copy(s.Span)
		case substitute:
			x.substitute(s)
		case substituteInComment:
			if !x.succeeds(func() { x.substitute(s) }) {
				x.copy(s.Span)
			}
		case directive:
			x.spend(1, s.Span)
			x.obey(s)
		}
	}
}

func (x *expander) copy(text source.Span) {
	x.spend(emitCost, text)
	checkSize(x.out.Len()+text.To-text.From, text)
	x.out.Copy(text)
}

func (x *expander) write(text string, origin source.Span) {
	x.spend(emitCost, origin)
	checkSize(x.out.Len()+len(text), origin)
	x.out.Write(strings.ToValidUTF8(text, "?"), origin) // indices count bytes, and can split a character
}

func (x *expander) substitute(s *statement) {
	x.write(x.format(x.eval(s.expr), plain, s.Span), s.Span)
}

func (x *expander) obey(s *statement) {
	switch s.keyword {
	case "define":
		x.define(s)
	case "if":
		x.conditional(s)
	case "for":
		x.repeat(s)
	case "include":
		x.include(s)
	case "includepath":
		x.includePath(s)
	case "echo":
		x.echo(x.format(x.eval(s.expr), plain, s.Span), s.Span)
	case "echomacrovars":
		x.echoVariables(s)
	case "error":
		panic(fail(s.Span, "the model stops with @#error: %s", x.format(x.eval(s.expr), plain, s.Span)))
	}
}

func (x *expander) define(s *statement) {
	switch {
	case s.function && s.symbol.defined:
		panic(fail(s.Span, "%s is already a macro variable\n  give the function another name", s.symbol.name))
	case s.function:
		s.symbol.function = s
	case !x.overridden(s):
		x.assign(s.symbol, x.eval(s.expr), s.Span)
	}
}

func (x *expander) conditional(s *statement) {
	for _, branch := range s.body {
		if branch.expr == nil || x.truth(branch.expr) {
			x.passDefaults(s, branch)
			x.run(branch.body)
			return
		}
	}
	x.passDefaults(s, nil)
}

// repeat tests all elements before the first pass, so the body cannot change which are chosen.
func (x *expander) repeat(s *statement) {
	items := x.collect(s.over, nil)
	l := &loop{statement: s}
	x.spend(itemCost, s.Span)
	x.loops = append(x.loops, l)
	for _, l.item = range items {
		x.bind(s.over, l.item)
		x.run(s.body)
	}
	x.loops = x.loops[:len(x.loops)-1]
}

func (x *expander) echo(text string, at source.Span) {
	x.spend(len(text)/bytesPerStep, at)
	switch x.echoes++; {
	case x.echoes <= MaxEchoes:
		x.notes = append(x.notes, at.Errorf("%s", text))
	case x.echoes == MaxEchoes+1:
		x.notes = append(x.notes, at.Errorf("output after the first %d messages is left out", MaxEchoes))
	}
}

// echoVariables lists variables and functions, as a note or as the MATLAB lines that save them.
func (x *expander) echoVariables(s *statement) {
	x.spend(failureCost+hashCost*(len(x.symbols)+len(s.names)), s.Span)
	symbols := s.names
	if symbols == nil {
		for _, name := range x.names(func(*symbol) bool { return true }) {
			symbols = append(symbols, x.symbols[name])
		}
	}
	var variables, functions strings.Builder
	variable, function, n := "\n  %s = %s", "\n  %[2]s", quoted
	if s.save {
		x.spend(s.From/bytesPerStep/bytesPerStep, s.Span)
		field := fmt.Sprintf("options_.macrovars_line_%d.", s.Pos().Line)
		variable, function, n = field+"%s = %s;\n", field+"function.%s = '%s';\n", matlab
	}
	for _, sym := range symbols {
		if sym.defined {
			fmt.Fprintf(&variables, variable, sym.name, x.format(sym.value, n, s.Span))
		} else if f := sym.function; f != nil {
			x.spend(f.To-f.From, s.Span)
			text := f.Source()[strings.Index(strings.ToLower(f.Source()), "define")+len("define"):]
			fmt.Fprintf(&functions, function, sym.name, strings.Join(strings.Fields(text), " "))
		}
	}
	if text := variables.String() + functions.String(); s.save {
		x.write(text, s.Span)
	} else {
		x.echo("macro variables and functions:"+text, s.Span)
	}
}
