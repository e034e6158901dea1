package dsge_test

import (
	"math"
	"strings"
	"testing"

	"github.com/dsgebook/dsgebook/stdlib/dsge"
)

func TestAStoredEstimateKnowsWhereEachStartEnded(t *testing.T) {
	t.Chdir(t.TempDir())
	o := open(t, unknownMean).Observe(sample)
	e := o.Mode(dsge.Search{Starts: 3}).Save("new/mean", "")
	starts := o.Stored("new/mean").Starts()
	if len(starts) != 3 || starts[0] < starts[1] || starts[1] < starts[2] {
		t.Fatalf("the starts reached %v, want three heights in falling order", starts)
	}
	near(t, "the lowest start", starts[2], e.Laplace()-math.Log(2*math.Pi*posteriorVariance)/2, 1e-5)
}

func TestAnEstimateSaysWhatItRestsOn(t *testing.T) {
	m := open(t, unknownMean)
	observed, simulated := m.Observe(sample), m.Observe(sample.Plus(1).MarkSimulated(true))
	for _, c := range []struct{ got, want string }{
		{observed.Mode().Basis(), "The estimates were made from the data in this report."},
		{simulated.Mode().Basis(), "The series and their history are simulated, and say nothing about a real economy. The estimates were made from the data in this report."},
		{observed.Mode().For(simulated).Basis(), "The series and their history are simulated, and say nothing about a real economy. The estimates are stored ones, from real data that are not those in this report."},
		{simulated.Mode().For(observed).Basis(), "The estimates are stored ones, from simulated data that are not those in this report."},
		{observed.Mode().Reliability(), "No draws were made, so the estimates are the mode."},
	} {
		if c.got != c.want {
			t.Errorf("got %q, want %q", c.got, c.want)
		}
	}
}

func TestOnlyShortChainsAreCalledProvisional(t *testing.T) {
	o := open(t, unknownMean).Observe(sample)
	for draws, provisional := range map[int]bool{60: true, 5000: false} {
		if text := o.Estimate(dsge.Sampling{Draws: draws}).Reliability(); strings.Contains(text, "provisional: mu.") != provisional {
			t.Errorf("after %d draws a chain: %s", draws, text)
		}
	}
}
