package kernel

import (
	"fmt"
	"os"
	"strings"
)

//go:generate go run -C generate .

// A path describes the inner loops for one instruction set.
type path struct {
	name  string
	set   instructionSet
	lanes int // numbers in a vector
	strip int // most columns for multiply and substitute
	block int // fewest rows and columns for transpose
}

type instructionSet int

const (
	plainGo       instructionSet = iota
	narrowVectors                // AVX2 or NEON
	wideVectors                  // AVX-512
)

var portable = path{name: "portable", set: plainGo, lanes: 4, strip: 32, block: 1}

// Most vectors in a row for eliminate and sparse.
const panelVectors, sparseVectors = 4, 6

var active = fromEnvironment()

// Name returns the instruction set in use: avx512, avx2, neon or portable. It is the fastest that
// the processor has, unless the environment variable DSGEBOOK_KERNEL names another.
func Name() string { return active.name }

func fromEnvironment() path {
	p, err := choose(os.Getenv("DSGEBOOK_KERNEL"))
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
	}
	return p
}

// choose returns the named path, or else the fastest.
func choose(name string) (path, error) {
	var names []string
	for _, p := range paths() {
		if name == "" || strings.EqualFold(name, p.name) {
			return p, nil
		}
		names = append(names, p.name)
	}
	return paths()[0], fmt.Errorf("DSGEBOOK_KERNEL: this processor has no kernel %q, so %s is used and rounding may differ\n  choose one of %s",
		name, names[0], strings.Join(names, ", "))
}

// paths lists what this processor can run, the fastest first.
func paths() []path { return append(vectorPaths(), portable) }

// nextStrip returns how many of the remaining columns to take. It avoids a last strip of a single
// vector, which needs a load for each multiplication.
func nextStrip(remaining, width int) int {
	switch {
	case remaining <= width:
		return remaining
	case remaining <= width+active.lanes && width > 2*active.lanes:
		return width - active.lanes
	}
	return width
}
