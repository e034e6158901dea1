// Package mathml converts TeX formulas to MathML Core.
//
// A formula is cut into tokens, and macros are expanded as the parser reaches them. The parser
// descends recursively and builds MathML elements, each marked with its TeX class (ordinary,
// binary, relation, …). A second pass, which knows the style of every element, places limits
// and puts TeX's spaces between neighbours: browsers would space a subscript like a full line.
// A mistake never stops the conversion. It gives a warning, and the formula shows what it can.
//
// For other formats the elements are spelled as TeX again (tex.go).
package mathml

import (
	"slices"
	"strings"
)

// Warning describes a part of a formula that was not understood.
type Warning struct {
	Offset  int // in bytes from the start of the formula
	Message string
}

// Converter remembers the commands that formulas define, for use in later formulas. The zero
// value is ready to use. It must not be used by several goroutines at once.
type Converter struct {
	macros map[string]macro
}

// Convert returns one <math> element for a formula, given without its dollar signs.
func Convert(tex string, display bool) (string, []Warning) {
	return new(Converter).Convert(tex, display)
}

// Convert returns one <math> element for a formula, given without its dollar signs. Warnings
// come in the order of their offsets.
func (c *Converter) Convert(tex string, display bool) (string, []Warning) {
	formula, warnings := c.parse(tex)
	root := element("math", formula).set("xmlns", "http://www.w3.org/1998/Math/MathML")
	if display {
		root.set("display", "block").layout(displayStyle)
	} else {
		root.layout(textStyle)
	}
	var out strings.Builder
	root.write(&out)
	return out.String(), warnings
}

func (c *Converter) parse(tex string) (*node, []Warning) {
	if c.macros == nil {
		c.macros = map[string]macro{}
	}
	p := parser{macros: c.macros}
	p.push(p.tokenize(tex))
	formula := p.formula()
	slices.SortStableFunc(p.warnings, func(a, b Warning) int { return a.Offset - b.Offset })
	return formula, p.warnings
}
