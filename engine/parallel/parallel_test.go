package parallel

import (
	"slices"
	"testing"
)

func TestMapKeepsTheOrder(t *testing.T) {
	if got := Map(4, func(i int) int { return i * i }); !slices.Equal(got, []int{0, 1, 4, 9}) {
		t.Errorf("got %v", got)
	}
}

func TestTheFirstPanicReachesTheCaller(t *testing.T) {
	defer func() {
		if got := recover(); got != 50 {
			t.Errorf("got the panic %v, want 50", got)
		}
	}()
	Map(100, func(i int) int {
		if i >= 50 {
			panic(i)
		}
		return i
	})
}
