package source

import (
	"fmt"
	"strings"
)

// A Pos is a place in a file. Lines and columns start at 1, and columns count characters.
type Pos struct {
	File      string
	Line, Col int
}

func (p Pos) String() string {
	if p.Line == 0 {
		return p.File
	}
	return fmt.Sprintf("%s:%d:%d", p.File, p.Line, p.Col)
}

// An Error is a failure or a warning at a place. The message's first line gives the cause; further
// lines, indented by two spaces, give details and the next step.
type Error struct {
	Pos     Pos
	Message string
}

func (e *Error) Error() string { return e.Pos.String() + ": " + e.Message }

// Errors holds everything found wrong, in the order of discovery.
type Errors []*Error

// MaxErrors is the length beyond which a list of errors helps nobody.
const MaxErrors = 20

// Add appends e, unless the list is full or has it already, as happens inside a macro loop.
func (es *Errors) Add(e *Error) {
	for _, old := range *es {
		if *old == *e {
			return
		}
	}
	if len(*es) < MaxErrors {
		*es = append(*es, e)
	}
}

func (es Errors) Error() string {
	var b strings.Builder
	for _, e := range es {
		fmt.Fprintln(&b, e)
	}
	return strings.TrimSuffix(b.String(), "\n")
}

// Err returns es as an error, or nil if it is empty.
func (es Errors) Err() error {
	if len(es) > 0 {
		return es
	}
	return nil
}
