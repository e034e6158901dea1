package machine

import (
	"errors"
	"fmt"
	"go/token"
	"runtime"
	"strings"
)

// A Failure is a panic on its way out of interpreted code.
type Failure struct {
	Value any
	Site  token.Pos // where it happened
	Hint  string    // the next step, for a run-time error
	fatal bool      // it cannot be recovered and runs no deferred calls
}

func (f *Failure) Error() string {
	switch value := f.Value.(type) {
	case runtime.Error:
		return strings.TrimPrefix(value.Error(), "runtime error: ")
	case error:
		return value.Error()
	}
	return fmt.Sprint("panic: ", f.Value)
}

// Unwrap returns the value of the panic if it is an error.
func (f *Failure) Unwrap() error {
	err, _ := f.Value.(error)
	return err
}

// failureAt returns the failure for a panic seen by a frame at the site. Compiled code in between
// may have wrapped an earlier failure, whose site is the more exact.
func failureAt(site token.Pos, value any) *Failure {
	failure := &Failure{Value: value}
	if err, ok := value.(error); ok {
		if inner, ok := errors.AsType[*Failure](err); ok {
			*failure = *inner
			if value != any(inner) {
				failure.Value = value
			}
		}
	}
	if failure.Site == token.NoPos {
		failure.Site = site
	}
	return failure
}

// A runtimeError is a runtime.Error with the text that compiled Go gives.
type runtimeError string

func (e runtimeError) Error() string { return string(e) }
func (runtimeError) RuntimeError()   {}

func fail(hint, format string, args ...any) {
	panic(&Failure{Value: runtimeError(fmt.Sprintf(format, args...)), Hint: hint})
}

func tooDeep() *Failure {
	return &Failure{
		Value: runtimeError(fmt.Sprintf("endless recursion: more than %d nested calls", MaxDepth)),
		Hint:  "the function needs a case in which it does not call itself",
		fatal: true,
	}
}

// Panic is the built-in panic.
func Panic(value any) { panic(value) }

// BadIndex fails for an index outside a list.
func BadIndex(index, length int) {
	hint := fmt.Sprintf("indices run from 0 to %d", length-1)
	if length == 0 {
		hint = "the list is empty; create it with make([]float64, n), or lengthen it with append"
	}
	if index < 0 {
		fail(hint, "runtime error: index out of range [%d]", index)
	}
	fail(hint, "runtime error: index out of range [%d] with length %d", index, length)
}

// CheckSlice fails unless 0 ≤ low ≤ high ≤ limit ≤ capacity.
func CheckSlice(low, high, limit, capacity int) {
	const hint, text = "x[i:j] holds the elements from i to j-1, counted from 0", "runtime error: slice bounds out of range "
	switch {
	case limit > capacity:
		fail(hint, text+"[::%d] with capacity %d", limit, capacity)
	case high > limit:
		fail(hint, text+"[:%d] with capacity %d", high, limit)
	case low < 0 || low > high:
		fail(hint, text+"[%d:%d]", low, high)
	}
}

// CheckSize fails unless make can create a slice of that size. A request beyond all memory would
// otherwise end the process.
func CheckSize(length, capacity, elementBytes int) {
	const mostBytes = 1 << 36
	switch {
	case length < 0 || elementBytes > 0 && length > mostBytes/elementBytes:
		fail(fmt.Sprint("the length is ", length), "runtime error: makeslice: len out of range")
	case capacity < length || elementBytes > 0 && capacity > mostBytes/elementBytes:
		fail(fmt.Sprint("the capacity is ", capacity), "runtime error: makeslice: cap out of range")
	}
}

// NilPointer fails for the use of a nil pointer, function or interface.
func NilPointer() {
	fail("this value is nil: it was declared but never set", "runtime error: invalid memory address or nil pointer dereference")
}

// NilMap fails for an assignment to a nil map.
func NilMap() {
	fail("create the map first, as in m := map[string]float64{}", "assignment to entry in nil map")
}

// ZeroDivisor fails for an integer division by zero.
func ZeroDivisor() { fail("", "runtime error: integer divide by zero") }

// NegativeShift fails for a shift by a negative count.
func NegativeShift() { fail("", "runtime error: negative shift amount") }

// Resumed fails for an iterator that goes on after its loop has ended.
func Resumed() {
	fail("", "runtime error: range function continued iteration after function for loop body returned false")
}

// Unset fails for a function that uses a variable before the variable's declaration has run.
func Unset(name string) {
	fail("declare it before the function is called", "%s has no value yet", name)
}
