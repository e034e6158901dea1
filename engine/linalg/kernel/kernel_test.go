package kernel

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"
)

// A trial draws matrices for a test on one path.
type trial struct {
	*testing.T
	*rand.Rand
}

func onEachPath(t *testing.T, test func(trial)) {
	defer func(p path) { active = p }(active)
	for _, active = range paths() {
		t.Run(active.name, func(t *testing.T) { test(trial{t, rand.New(rand.NewPCG(1, 2))}) })
	}
}

// gap fills the storage around a view. Being a NaN, it spoils any result that reads it.
var gap = math.Float64frombits(0x7ff8_0000_dead_beef)

// matrix returns whole numbers, with which products are exact in any order. Most matrices have gaps
// between their rows and after the last.
func (t trial) matrix(rows, cols int) View {
	stride := cols + t.IntN(3)
	v := View{rows, cols, stride, slices.Repeat([]float64{gap}, rows*stride+8)}
	fill(v, func(int, int) float64 { return float64(t.IntN(201) - 100) })
	return v
}

func (t trial) vector(n int) []float64 { return t.matrix(1, n).Row(0) }

// definite returns a symmetric matrix with a dominant diagonal.
func (t trial) definite(n int) View {
	a := t.matrix(n, n)
	fill(a, func(i, j int) float64 {
		if i == j {
			return float64(101*n + i)
		}
		return a.at(min(i, j), max(i, j))
	})
	return a
}

func (v View) at(i, j int) float64 { return v.Data[i*v.Stride+j] }

func fill(v View, value func(i, j int) float64) {
	for i := range v.Rows {
		for j := range v.Cols {
			v.Data[i*v.Stride+j] = value(i, j)
		}
	}
}

func build(rows, cols int, value func(i, j int) float64) View {
	v := View{rows, cols, cols, make([]float64, rows*cols)}
	fill(v, value)
	return v
}

func clone(v View) View { return View{v.Rows, v.Cols, v.Stride, slices.Clone(v.Data)} }

func flipped(v View) View { return build(v.Cols, v.Rows, func(i, j int) float64 { return v.at(j, i) }) }

func asColumn(x []float64) View { return View{len(x), 1, 1, x[:len(x):len(x)]} }

// lower returns the lower triangle, with the given number above it.
func lower(v View, above float64) View {
	l := clone(v)
	for i := range l.Rows {
		for j := i + 1; j < l.Cols; j++ {
			l.Row(i)[j] = above
		}
	}
	return l
}

// plain returns alpha·a·b + beta·c by the definition.
func plain(c View, alpha float64, a, b View, beta float64) View {
	return build(a.Rows, b.Cols, func(i, j int) (sum float64) {
		for k := range a.Cols {
			sum += a.at(i, k) * b.at(k, j)
		}
		if beta == 0 {
			return alpha * sum
		}
		return alpha*sum + beta*c.at(i, j)
	})
}

func times(a, b View) View { return plain(View{}, 1, a, b, 0) }

// agree compares the elements, and checks that the gaps of got are intact.
func (t trial) agree(what string, got, want View, tolerance float64) {
	t.Helper()
	for k, x := range got.Data {
		i, j := k/max(1, got.Stride), k%max(1, got.Stride)
		if i >= got.Rows || j >= got.Cols {
			if math.Float64bits(x) != math.Float64bits(gap) {
				t.Fatalf("%s, %d by %d: wrote to (%d, %d)", what, got.Rows, got.Cols, i, j)
			}
		} else if y := want.at(i, j); x != y && !(math.Abs(x-y) <= tolerance) && (!math.IsNaN(x) || !math.IsNaN(y)) {
			t.Fatalf("%s, %d by %d: (%d, %d) is %v, want %v", what, got.Rows, got.Cols, i, j, x, y)
		}
	}
}

// everything calls each function once, on matrices of order n from the given source.
func everything(t trial, n int, matrix func(rows, cols int) View) (run func(), result View) {
	a, b, c, definite := matrix(n, n), matrix(n, n), matrix(n, n), t.definite(n)
	x, y, pivots := matrix(1, n).Row(0), matrix(1, n).Row(0), make([]int, n)
	sparse := NewCSR(n, slices.Repeat([][]int{{0, n - 1}}, n))
	return func() {
		Transpose(a, definite)
		Transpose(b, a)
		sparse.Fill(a)
		MulCSR(c, 1, sparse, b, 0)
		for _, p := range products {
			p.mul(c, 0.1, a, b, 1)
		}
		Mirror(c)
		MulVec(y, 1, c, x, 0)
		MulTVec(y, 1, c, x, 1)
		Axpy(y, Dot(x, y)/MaxAbs(c), x)
		if !Cholesky(a) || !LU(c, pivots) {
			t.Error("a factorisation failed")
		}
		SolveLower(a, b)
		SolveLowerT(a, b)
		SolveLU(c, pivots, b)
	}, b
}

func TestNothingAllocates(t *testing.T) {
	onEachPath(t, func(t trial) {
		for _, n := range []int{7, 27, 70} {
			if run, _ := everything(t, n, t.matrix); testing.AllocsPerRun(2, run) != 0 {
				t.Errorf("order %d allocates", n)
			}
		}
	})
}

// The goroutines differ in the strides and the alignment of their matrices, but not in the values.
func TestConcurrentCallsAgreeExactly(t *testing.T) {
	onEachPath(t, func(t trial) {
		var group sync.WaitGroup
		var results [4]View
		for k := range results {
			const n = 70
			var run func()
			run, results[k] = everything(trial{t.T, rand.New(rand.NewPCG(3, 3))}, n, func(rows, cols int) View {
				return View{rows, cols, cols + 9*k, slices.Repeat([]float64{gap}, k+rows*(cols+9*k))[k:]}
			})
			group.Go(run)
		}
		group.Wait()
		for _, result := range results {
			if t.agree("the result", result, results[0], 0); !(MaxAbs(result) > 0) {
				t.Fatal("the result is void")
			}
		}
	})
}

func TestMisfitsPanic(t *testing.T) {
	square := func(n int) View { return View{n, n, n, make([]float64, n*n)} }
	x := make([]float64, 3)
	for name, call := range map[string]func(){
		"short data":      func() { MaxAbs(View{2, 2, 2, x}) },
		"short stride":    func() { MaxAbs(View{2, 2, 1, x}) },
		"negative stride": func() { MaxAbs(View{2, 1, -1, x}) },
		"negative size":   func() { MaxAbs(View{-1, 1, 1, x}) },
		"overflow":        func() { MaxAbs(View{5, 1, math.MaxInt/2 + 1, x}) },
		"block":           func() { square(3).Sub(1, 1, 1, 3) },
		"row":             func() { square(3).Sub(0, 0, 2, 2).Row(2) },
		"product":         func() { Mul(square(2), 1, square(2), square(3).Sub(0, 0, 3, 2), 0) },
		"transpose":       func() { Transpose(square(2), square(3)) },
		"mirror":          func() { Mirror(asColumn(x)) },
		"vector":          func() { MulVec(x, 1, square(3), x[:2], 0) },
		"axpy":            func() { Axpy(x[:2], 1, x) },
		"dot":             func() { Dot(x, x[:2]) },
		"few pivots":      func() { LU(square(3), make([]int, 2)) },
		"wrong pivot":     func() { SolveLU(square(2), []int{0, 2}, square(2)) },
		"solve":           func() { SolveLower(square(2), square(3)) },
		"pattern":         func() { NewCSR(2, [][]int{{2}}) },
		"sparse":          func() { MulCSR(square(1), 1, NewCSR(2, [][]int{{1}}), square(1), 0) },
	} {
		t.Run(name, func(t *testing.T) {
			defer func() {
				if message, _ := recover().(string); !strings.HasPrefix(message, "kernel: ") {
					t.Error("no panic of ours")
				}
			}()
			call()
		})
	}
}

func TestChoice(t *testing.T) {
	for _, want := range paths() {
		if got, err := choose(want.name); err != nil || got.name != want.name {
			t.Errorf("%s gave %s, %v", want.name, got.name, err)
		}
	}
	if got, err := choose("sse"); err == nil || !strings.Contains(err.Error(), "portable") || got.name != paths()[0].name {
		t.Errorf("an unknown name gave %s, %v", got.name, err)
	}
}
