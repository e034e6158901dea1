package nb_test

import (
	"math"
	"testing"

	"github.com/dsgebook/dsgebook/stdlib/internal/celltest"
	"github.com/dsgebook/dsgebook/stdlib/nb"
	"github.com/dsgebook/dsgebook/stdlib/session"
	"github.com/dsgebook/dsgebook/stdlib/tab"
)

func TestAMissIsAMiss(t *testing.T) {
	celltest.Start(t)
	for _, c := range []struct {
		paper, computed, tolerance float64
		holds                      bool
	}{{1, 1.1, 0.1, true}, {1, 1.1000001, 0.1, false}, {0, 1e-300, 0, false}, {1, math.NaN(), 1e300, false}, {1, math.Inf(1), 1e300, false}} {
		if holds := nb.Check("claim", c.paper, c.computed, c.tolerance, nb.Test).Agreeing() == 1; holds != c.holds {
			t.Errorf("%+v gives %v", c, holds)
		}
	}
}

func TestCheckTableSkipsEmptyEntries(t *testing.T) {
	celltest.Start(t)
	nb.Group("Fit")
	checked := nb.CheckTable("Table 1", tab.Parse("a b\nx 1.0 .\ny 3.0 4.0"), tab.Parse("b a\ny 5 3\nx 9 1"), 0.5, nb.Target)
	last := session.Current().Checks()[2]
	if checked.Count() != 3 || checked.Agreeing() != 2 || last.Claim != "Table 1: y; b" || last.Group != "Fit" || last.Computed.Number != 5 {
		t.Errorf("got %+v", session.Current().Checks())
	}
}

func TestNumFollowsTheLanguage(t *testing.T) {
	celltest.Start(t)
	session.Current().Lang = "de"
	if got := nb.Num(-1.256, 2); got != "−1,26" {
		t.Errorf("got %s", got)
	}
}

func TestFailures(t *testing.T) {
	celltest.Start(t)
	celltest.Fails(t, map[string]func(){
		"did you mean erratum?": func() { nb.Check("claim", 1, 1, 0, "errata") },
		"the tolerance for":     func() { nb.Check("claim", 1, 1, math.Inf(1), nb.Test) },
		"the paper's value for": func() { nb.Check("claim", math.NaN(), 1, 0, nb.Test) },
	})
}
