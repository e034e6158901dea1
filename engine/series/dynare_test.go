//go:build dynare

package series

import (
	"fmt"
	"testing"

	"github.com/dsgebook/dsgebook/engine/dynaretest"
)

func TestHPTrendsAgreeWithDynare(t *testing.T) {
	f := walk("2000Q1", 100)
	path := dynaretest.Write(t, "var y; varexo e; model; y = e; end;")
	x := fmt.Sprintf("transpose(%v)", values(f))
	trends := dynaretest.Run(t, path, "sample_hp_filter("+x+", 1600)", "one_sided_hp_filter("+x+", 1600)")
	dynaretest.Agree(t, "two-sided", values(must(f.HPTrend(1600))), trends[0].Data, 1e-10)
	// Dynare starts its filter with a variance of 1e5, where ours is infinite.
	dynaretest.Agree(t, "one-sided", values(must(f.OneSidedHPTrend(1600))), trends[1].Data, 1e-6)
}
