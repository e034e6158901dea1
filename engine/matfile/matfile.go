// Package matfile reads the .mat files of MATLAB and Octave.
//
// The first bytes tell the format: level 5 (what -v6 and -v7 write), a tree of tagged elements of
// which the outermost may be compressed; level 4, a flat run of matrices; or Octave's text. Each
// has a recursive reader. A size that a file states is checked against the bytes that are there,
// and drawn from one budget of memory, before anything is allocated. A failure unwinds by a panic
// that Read turns into an error.
package matfile

import (
	"bytes"
	"errors"
	"fmt"
)

// A Kind says which fields of a Value are set.
type Kind int

// The kinds of value.
const (
	Unsupported Kind = iota // Reason
	Numeric                 // Numbers, whatever the class; integers past 2^53 are rounded
	Logical                 // Numbers, each 0 or 1
	Char                    // Chars
	Cell                    // Cells
	Struct                  // Fields and Cells
)

func (k Kind) String() string {
	return [...]string{"unsupported", "numeric", "logical", "char", "cell", "struct"}[k]
}

// A Value is an array, with its elements in column-major order.
type Value struct {
	Kind    Kind
	Dims    []int // at least two; none for an unsupported value
	Numbers []float64
	Chars   []rune
	Cells   []Value // field f of a struct's element e is at e*len(Fields)+f
	Fields  []string
	Reason  string // what an unsupported value is, such as "a function handle"
}

// A Variable is a value with the name that it was saved under.
type Variable struct {
	Name string
	Value
}

const resave = "load it in MATLAB or Octave and save it again with save('-v7', FILE)"

// Read returns a file's variables in the order in which they were saved.
func Read(data []byte) (variables []Variable, err error) {
	r := &reader{memory: MaxMemory}
	defer func() {
		switch f := recover().(type) {
		case nil:
		case failure:
			if err = errors.New(string(f)); r.variable != "" {
				err = fmt.Errorf("variable %.63s: %w", r.variable, err)
			}
		default:
			panic(f)
		}
	}()
	order, version := level5Header(data)
	switch {
	case len(data) == 0:
		return nil, errors.New("the file is empty\n  save or download it again")
	case version == 0x0200 || bytes.HasPrefix(data, []byte("\x89HDF")):
		return nil, errors.New("this is a version 7.3 (HDF5) file, which cannot be read\n  " + resave)
	case version == 0x0100:
		return r.level5(data[headerSize:], order), nil
	case bytes.HasPrefix(data, []byte("MATLAB ")):
		panic(damaged("its header is incomplete"))
	case bytes.HasPrefix(data, []byte("Octave-1-")), bytes.HasPrefix(data, []byte("\x1f\x8b")):
		return nil, errors.New("this file is in Octave's binary or zipped format, which cannot be read\n  " + resave)
	case bytes.HasPrefix(data, []byte("\xff\xfe")), bytes.HasPrefix(data, []byte("\xfe\xff")):
		return nil, errors.New("this is text in UTF-16, which neither MATLAB nor Octave writes\n  use the original file, or save this one as UTF-8")
	case level4Order(data) != nil:
		return r.level4(data), nil
	}
	if text, ok := octaveText(data); ok {
		return r.octave(text), nil
	}
	return nil, errors.New("this is not a .mat file of MATLAB or Octave\n  if it is a table of numbers as text, " + resave)
}

// A failure is the message of an error.
type failure string

func damaged(format string, args ...any) failure {
	return failure("the file is damaged: " + fmt.Sprintf(format, args...) + "\n  save or download it again")
}

func unsupported(reason string) Value { return Value{Reason: reason} }

const (
	complexReason = "a complex array"
	handleReason  = "a function handle"
)
