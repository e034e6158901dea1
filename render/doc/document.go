// Package doc holds the plain values that pass from a running notebook to the renderers.
//
// They carry data and no behaviour that depends on an output format. Every string in them is
// plain text, to be escaped by the renderer, unless its field is named TeX. They cross a process
// boundary through encoding/gob, so they hold no interfaces and no functions.
package doc

// A Document is a notebook's source together with what running it produced.
type Document struct {
	File    string     // the notebook's name in messages
	Source  []byte     // Markdown, with its front matter
	Lang    string     // overrides the front matter's language when set
	Params  []Param    // the values that the run used
	Outputs [][]Output // one entry per cell, in source order
	Values  []string   // one entry per inline value, in order of evaluation
	Checks  []Check
	Inputs  []Input
}

// A Param is a notebook parameter as it would be typed after -P.
type Param struct {
	Name  string `json:"name"`
	Value string `json:"value"`
}

// An Output is one thing that a cell shows. Exactly one field is set.
type Output struct {
	Text      string // printed text
	Remark    string // a sentence about a result
	Warning   string // something the reader must know about a result
	Error     string // the failure of a cell that is allowed to fail
	Figure    *Figure
	Table     *Table
	Equations []Equation

	Once bool // beside a Warning: a report gives it only the first time
}

// An Equation is one line of a model.
type Equation struct {
	Number int    // its place in the model; 0 for a definition
	Name   string // from the equation's name tag
	// TeX holds the formula in pieces, each of them valid alone. A piece after the first starts
	// with a relation or an operator, and a line may break before it.
	TeX []string
}
