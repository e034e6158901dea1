package kernel

import (
	"fmt"
	"hash/fnv"
	"math"
	"testing"
)

var orders = append(upTo(41), 64, 67, 130)

func TestTriangularSolves(t *testing.T) {
	onEachPath(t, func(t trial) {
		check := func(m, n int) {
			l, x := lower(t.definite(m), 0), t.matrix(m, n)
			b := clone(x)
			fill(b, times(l, x).at)
			SolveLower(lower(l, gap), b)
			t.agree("SolveLower", b, x, 1e-12)
			fill(b, times(flipped(l), x).at)
			SolveLowerT(lower(l, gap), b)
			t.agree("SolveLowerT", b, x, 1e-12)
		}
		for _, m := range upTo(19) {
			for _, n := range upTo(42) {
				check(m, n)
			}
		}
		check(150, 70)
	})
}

// The factors must multiply to the exchanged rows, with no multiplier above one.
func TestLU(t *testing.T) {
	onEachPath(t, func(t trial) {
		for _, n := range orders {
			a, pivots := t.matrix(n, n), make([]int, n)
			fill(a, func(int, int) float64 { return t.NormFloat64() })
			lu, b := clone(a), t.matrix(n, 1+t.IntN(40))
			if !LU(lu, pivots) {
				t.Fatalf("order %d is singular", n)
			}
			x := clone(b)
			SolveLU(lu, pivots, x)
			t.agree("a·x", b, times(a, x), 1e-14*float64(n)*MaxAbs(x))
			l := lower(lu, 0)
			for i, other := range pivots {
				swap(a.Row(i), a.Row(other))
				l.Row(i)[i] = 1
			}
			t.agree("l·u", a, times(l, flipped(lower(flipped(lu), 0))), 1e-15*float64(n))
			t.agree("the gaps", lu, lu, 0)
			t.agree("the gaps", x, x, 0)
			if MaxAbs(l) > 1 {
				t.Fatalf("order %d has a multiplier of %v", n, MaxAbs(l))
			}
		}
	})
}

func TestLUFindsSingularMatrices(t *testing.T) {
	onEachPath(t, func(t trial) {
		for _, n := range orders[1:] {
			a, j := t.matrix(n, n), t.IntN(n)
			fill(a.Sub(0, j, n, 1), func(int, int) float64 { return 0 })
			if LU(a, make([]int, n)) {
				t.Errorf("order %d: column %d of zeros went unnoticed", n, j)
			}
		}
		if LU(View{2, 2, 2, []float64{1, 2, 3, 6}}, make([]int, 2)) {
			t.Error("proportional rows went unnoticed")
		}
	})
}

func TestLUPassesNaNOn(t *testing.T) {
	onEachPath(t, func(t trial) {
		for _, n := range orders[1:] {
			a, b, pivots := t.definite(n), t.matrix(n, 1), make([]int, n)
			a.Row(t.IntN(n))[t.IntN(n)] = math.NaN()
			if !LU(a, pivots) {
				t.Fatalf("order %d is singular", n)
			}
			if SolveLU(a, pivots, b); !math.IsNaN(MaxAbs(b)) {
				t.Errorf("order %d lost a NaN", n)
			}
		}
	})
}

func TestCholesky(t *testing.T) {
	onEachPath(t, func(t trial) {
		for _, n := range orders {
			want := lower(t.definite(n), 0)
			a := clone(want)
			fill(a, lower(times(want, flipped(want)), gap).at)
			if !Cholesky(a) {
				t.Fatalf("order %d is not definite", n)
			}
			t.agree("l", a, want, 1e-13*float64(n))
		}
	})
}

func TestCholeskyRefuses(t *testing.T) {
	onEachPath(t, func(t trial) {
		for _, n := range orders[1:] {
			for _, bad := range []float64{-1e9, math.NaN(), math.Inf(1)} {
				a, i := t.definite(n), t.IntN(n)
				j := t.IntN(i + 1)
				if a.Row(i)[j] = bad; Cholesky(a) {
					t.Errorf("order %d: accepted %v at (%d, %d)", n, bad, i, j)
				}
			}
		}
		if Cholesky(View{2, 2, 2, []float64{1, 2, 2, 4}}) {
			t.Error("accepted a singular matrix")
		}
	})
}

// The digest was recorded on amd64. It changes with the order of operations, but must be the same on
// all processors.
func TestPortableRoundsAlikeEverywhere(t *testing.T) {
	onEachPath(t, func(t trial) {
		if Name() != "portable" {
			return
		}
		run, result := everything(t, 70, t.matrix)
		run()
		digest := fnv.New32()
		if fmt.Fprint(digest, result.Data); digest.Sum32() != 0x477756b3 {
			t.Errorf("the digest is %#x", digest.Sum32())
		}
	})
}
