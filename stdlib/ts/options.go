package ts

import (
	"slices"
	"strings"

	"github.com/dsgebook/dsgebook/engine/series"
	"github.com/dsgebook/dsgebook/stdlib/internal/cell"
)

// An Option changes how a frequency is converted, or a series is seasonally adjusted.
type Option string

// The options of Annual, Quarterly, Monthly and Interpolate, and those of SeasonallyAdjusted.
const (
	Average Option = "Average" // a long period's value is the average of the short ones in it
	Sum     Option = "Sum"     // it is their sum, as for a flow
	Last    Option = "Last"    // it is the last of them, as for a stock
	Linear  Option = "Linear"  // it lies on their line, in the middle of the period
	Repeat  Option = "Repeat"  // they all equal it
	Partial Option = "Partial" // an incomplete period uses the values that it has

	Multiplicative Option = "Multiplicative" // the seasonal pattern grows with the series
	Additive       Option = "Additive"       // it does not
)

var summaries = map[Option]series.Summary{
	Average: series.Average, Sum: series.Sum, Last: series.Last, Linear: series.Middle, Repeat: series.Each,
}

// choose returns the one option that is given, or else the first that is allowed.
func choose(given []Option, allowed ...Option) Option {
	switch {
	case len(given) == 0:
		return allowed[0]
	case len(given) > 1:
		cell.Failf("ts.%s and ts.%s do not go together; choose one", given[0], given[1])
	case !slices.Contains(allowed, given[0]):
		var names []string
		for _, o := range allowed {
			names = append(names, "ts."+string(o))
		}
		cell.Failf("%q is not an option of this call; choose from %s", given[0], strings.Join(names, ", "))
	}
	return given[0]
}
