package linalg

import "github.com/dsgebook/dsgebook/engine/linalg/kernel"

// Copy copies one view into another of its shape.
func Copy(to, from kernel.View) {
	for i := range from.Rows {
		copy(to.Row(i), from.Row(i))
	}
}
