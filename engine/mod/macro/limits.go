package macro

import "github.com/dsgebook/dsgebook/engine/mod/source"

// The limits of an expansion.
const (
	MaxSize         = 64 << 20   // bytes in the result, and in one string
	MaxSteps        = 20_000_000 // steps of work; an operator is one, and an emitted run of text 16
	MaxArrayLength  = 1_000_000
	MaxNesting      = 200    // brackets within brackets, or directives within directives
	MaxRecursion    = 10_000 // operators and function calls under evaluation at one time
	MaxIncludeDepth = 64
	MaxNameLength   = 256
	MaxEchoes       = 200 // notes from @#echo and @#echomacrovars; later ones are dropped
)

// What things cost in steps, roughly in proportion to their time and memory.
const (
	tokenCost    = 16
	emitCost     = 16
	itemCost     = 4
	formatCost   = 6
	hashCost     = 10
	failureCost  = 100
	fileCost     = 5000
	bytesPerStep = 8
)

// A budget counts work and depth.
type budget struct {
	steps, depth int
}

func exceeded(at source.Span, format string, args ...any) *failure {
	f := fail(at, format, args...)
	f.limit = true
	return f
}

func (b *budget) spend(steps int, at source.Span) {
	if b.steps += steps; b.steps > MaxSteps {
		panic(tooManySteps(at))
	}
}

func tooManySteps(at source.Span) *failure {
	return exceeded(at, "the macros take more than %d million steps, the limit\n  check the ranges of the loops around this place", MaxSteps/1_000_000)
}

// enter counts a step into a recursion; leave undoes it.
func (b *budget) enter(at source.Span) {
	b.spend(1, at)
	if b.depth++; b.depth > MaxRecursion {
		panic(exceeded(at, "this macro expression is more than %d levels deep, the limit\n  check for a function that calls itself without end", MaxRecursion))
	}
}

func (b *budget) leave() { b.depth-- }

func checkLength(n int, at source.Span) {
	if n > MaxArrayLength {
		panic(exceeded(at, "this array has more than %d elements, the limit\n  check its bounds", MaxArrayLength))
	}
}

func checkSize(n int, at source.Span) {
	if n > MaxSize {
		panic(exceeded(at, "the expanded text is larger than %d MB, the limit\n  check the ranges of the loops around this place", MaxSize>>20))
	}
}
