package kernel

import "unsafe"

// The sizes of the buffers on the stack. Go clears a buffer before use, so a small job takes a small
// one, in a function of its own. The largest still fits the first cache.
const smallBuffer, mediumBuffer, largeBuffer = 256, 1024, 4096

// cacheLine is the room that a buffer needs for alignment, in numbers.
const cacheLine = 8

// aligned returns a place for so many numbers that starts a cache line.
func aligned(buffer []float64, size int) *float64 {
	skip := -uintptr(unsafe.Pointer(&buffer[0])) / 8 % cacheLine
	return &buffer[skip:][:size][0]
}

// padded rounds up to whole vectors.
func padded(n int) int { return (n + active.lanes - 1) & -active.lanes }

// copyGrid sets dst = src, which may stand for a transpose.
func copyGrid(dst, src grid, rows, cols int) {
	if src.right != 1 {
		transpose(dst, src.transposed(), cols, rows)
		return
	}
	var t task
	t.c, t.a, t.m, t.n = dst, src, rows, cols
	t.run(copyLoop)
}
