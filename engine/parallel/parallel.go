// Package parallel spreads independent tasks over the processor's cores.
package parallel

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// Map returns the results of task(0) to task(n-1). If tasks panic, the panic of the first of them
// goes on in the caller, so that the outcome does not depend on the number of threads.
func Map[T any](n int, task func(i int) T) []T {
	results, panics := make([]T, n), make([]any, n)
	var next atomic.Int64
	var failed atomic.Bool
	run := func(i int) {
		defer func() {
			if panics[i] = recover(); panics[i] != nil {
				failed.Store(true)
			}
		}()
		results[i] = task(i)
	}
	var workers sync.WaitGroup
	for range min(n, runtime.GOMAXPROCS(0)) {
		workers.Go(func() {
			for !failed.Load() {
				i := int(next.Add(1)) - 1
				if i >= n {
					return
				}
				run(i)
			}
		})
	}
	workers.Wait()
	for _, p := range panics {
		if p != nil {
			panic(p)
		}
	}
	return results
}
