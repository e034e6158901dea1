//go:build linux || darwin

package kernel

import (
	"os"
	"syscall"
	"testing"
	"unsafe"
)

// fenced returns whole pages between two that may not be touched.
func (t trial) fenced(numbers int) []float64 {
	page := os.Getpagesize()
	size := (8*numbers/page + 1) * page
	memory, err := syscall.Mmap(-1, 0, size+2*page, syscall.PROT_NONE, syscall.MAP_ANON|syscall.MAP_PRIVATE)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = syscall.Munmap(memory) })
	if err := syscall.Mprotect(memory[page:page+size], syscall.PROT_READ|syscall.PROT_WRITE); err != nil {
		t.Fatal(err)
	}
	return unsafe.Slice((*float64)(unsafe.Pointer(&memory[page])), size/8)
}

// A load past either end of a slice would crash this test, even if its value went unused.
func TestStaysWithinSlices(t *testing.T) {
	onEachPath(t, func(t trial) {
		for _, n := range append(upTo(35)[1:], 67) {
			for _, atEnd := range []bool{false, true} {
				run, _ := everything(t, n, func(rows, cols int) View {
					data := t.fenced(rows * cols)
					if atEnd {
						data = data[len(data)-rows*cols:]
					}
					return View{rows, cols, cols, data[:rows*cols]}
				})
				run()
			}
		}
	})
}
