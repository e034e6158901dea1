package kernel

import (
	"fmt"
	"math/rand/v2"
	"testing"
	"time"
)

func normal(rows, cols int) View {
	rng := rand.New(rand.NewPCG(uint64(rows), uint64(cols)))
	return build(rows, cols, func(int, int) float64 { return rng.NormFloat64() })
}

// fastest returns the seconds that a call takes in the best of many short batches, which other
// work on the machine hardly affects.
func fastest(call func()) float64 {
	batch := func(calls int) float64 {
		start := time.Now()
		for range calls {
			call()
		}
		return time.Since(start).Seconds() / float64(calls)
	}
	best := min(batch(1), batch(1))
	for start := time.Now(); time.Since(start) < 200*time.Millisecond; {
		best = min(best, batch(1+int(2e-4/best)))
	}
	return best
}

// A job is a call of order n with its number of operations. Factorisations include a copy of their
// input, as they do in Octave.
type job func(n int) (call func(), operations int)

func productJob(mul func(View, float64, View, View, float64)) job {
	return func(n int) (func(), int) {
		a, b, c := normal(n, n), normal(n, n), normal(n, n)
		return func() { mul(c, 1, a, b, 0) }, 2 * n * n * n
	}
}

func luJob(n int) (func(), int) {
	a, lu, pivots := normal(n, n), normal(n, n), make([]int, n)
	return func() { copy(lu.Data, a.Data); LU(lu, pivots) }, 2 * n * n * n / 3
}

func solveJob(n int) (func(), int) {
	a, lu, x, pivots := normal(n, n), normal(n, n), normal(n, n), make([]int, n)
	return func() {
		copy(lu.Data, a.Data)
		copy(x.Data, a.Data)
		LU(lu, pivots)
		SolveLU(lu, pivots, x)
	}, 8 * n * n * n / 3
}

func choleskyJob(n int) (func(), int) {
	a, l := trial{Rand: rand.New(rand.NewPCG(1, 1))}.definite(n), normal(n, n)
	a = build(n, n, a.at)
	return func() { copy(l.Data, a.Data); Cholesky(l) }, n * n * n / 3
}

func report(b *testing.B, call func(), operations int) (seconds float64) {
	seconds = fastest(call)
	b.ReportMetric(1e9*seconds, "ns/op")
	b.ReportMetric(1e-9*float64(operations)/seconds, "GFLOP/s")
	return seconds
}

func measure(b *testing.B, name string, call func(), operations int) {
	b.Run(name, func(b *testing.B) { report(b, call, operations) })
}

func BenchmarkSquare(b *testing.B) {
	names := []string{"Mul", "MulTN", "MulNT", "MulLower", "LU", "Solve", "Cholesky"}
	for k, job := range []job{productJob(Mul), productJob(MulTN), productJob(MulNT), productJob(MulLower), luJob, solveJob, choleskyJob} {
		for _, n := range []int{7, 12, 16, 20, 27, 40, 60, 100, 128, 200, 256, 400} {
			call, operations := job(n)
			measure(b, fmt.Sprint(names[k], "/", n), call, operations)
		}
	}
}

// The shapes are those of a filter with 27 states and 7 observables.
func BenchmarkFilterStep(b *testing.B) {
	transition, gain, next, wide := normal(27, 20), normal(27, 7), normal(27, 7), normal(7, 27)
	small, covariance, l := normal(7, 7), normal(27, 27), build(7, 7, func(i, j int) float64 { return float64(max(0, 1-i+j)) })
	x, y, solved := normal(1, 27).Data, normal(1, 27).Data, normal(7, 27)
	sparse := NewCSR(27, [][]int{{0, 3, 9}, {1}, {2, 4}, {5, 8, 20}, {26}, {7, 11}, {13, 14}})
	measure(b, "Mul27x20x7", func() { Mul(next, 1, transition, gain.Sub(0, 0, 20, 7), 0) }, 2*27*20*7)
	measure(b, "Mul7x27x7", func() { Mul(small, 1, wide, gain, 1) }, 2*7*27*7)
	measure(b, "MulNT7x27x7", func() { MulNT(small, 1, wide, wide, 0) }, 2*7*27*7)
	measure(b, "MulTNLower27x7x27", func() { MulTNLower(covariance, -1, wide, wide, 1) }, 27*7*27)
	measure(b, "SolveLower7x27", func() { SolveLower(l, solved) }, 7*7*27)
	measure(b, "SolveLower7x1", func() { SolveLower(l, asColumn(x[:7])) }, 7*7)
	measure(b, "MulCSR", func() { MulCSR(solved, 1, sparse, covariance, 0) }, 2*14*27)
	measure(b, "MulVec", func() { MulVec(y, 1, transition, x[:20], 0) }, 2*27*20)
	measure(b, "MulTVec", func() { MulTVec(y, 1, wide, x[:7], 0) }, 2*27*7)
	measure(b, "Dot", func() { Dot(x, y) }, 2*27)
	measure(b, "Mirror", func() { Mirror(covariance) }, 0)
	measure(b, "Transpose", func() { Transpose(solved, gain) }, 0)
}
