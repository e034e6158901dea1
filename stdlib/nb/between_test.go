package nb_test

import (
	"math"
	"testing"

	"github.com/dsgebook/dsgebook/stdlib/internal/celltest"
	"github.com/dsgebook/dsgebook/stdlib/nb"
)

func TestCheckBetweenIncludesItsEnds(t *testing.T) {
	celltest.Start(t)
	for x, want := range map[float64]int{0.59: 0, 0.6: 1, 0.65: 1, 0.69: 1, 0.691: 0, math.NaN(): 0} {
		if got := nb.CheckBetween("theta", 0.6, 0.69, x, nb.Test).Agreeing(); got != want {
			t.Errorf("%d checks agree at %g, want %d", got, x, want)
		}
	}
	celltest.Fails(t, map[string]func(){"lower end first": func() { nb.CheckBetween("theta", 1, 0, 0.5, nb.Test) }})
}
