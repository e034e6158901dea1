package dsge_test

import (
	"math"
	"path/filepath"
	"testing"

	"github.com/dsgebook/dsgebook/stdlib/internal/celltest"
)

// An earlier version saved the file, which is never written again. It must still fit its model and data.
func TestAnEarlierEstimateStillFits(t *testing.T) {
	path, err := filepath.Abs("testdata/format1/mean")
	if err != nil {
		t.Fatal(err)
	}
	o := open(t, unknownMean).Observe(sample)
	shown := celltest.Start(t)
	e := o.Stored(path)
	if len(*shown) > 0 || !e.SameData() {
		t.Errorf("users keep their estimates, so the hashes of a model and of data must not change; the cell shows %v", *shown)
	}
	if got := e.Info("note") + ", " + e.Info("sample"); got != "an unknown mean, 2020Q1 to 2020Q4" || len(e.Values("mu")) != 300 || e.DrawsMade() != 40000 {
		t.Errorf("the estimate is of %s, with %d of %d draws", got, len(e.Values("mu")), e.DrawsMade())
	}
	near(t, "the mode", e.AtMode().Model().Param("mu"), posteriorMean, 1e-6)
	near(t, "the mean", e.Value("mu"), posteriorMean, 3*math.Sqrt(posteriorVariance/300))
}
