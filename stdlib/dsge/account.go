package dsge

import (
	"fmt"
	"slices"
	"strings"

	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/stdlib/internal/cell"
	"github.com/dsgebook/dsgebook/stdlib/session"
)

// Basis returns sentences for a report's prose: whether its series are simulated, and whether the
// estimate was made from them.
func (e Estimate) Basis() string {
	var sentences []string
	if e.checked().Data.Simulated {
		sentences = append(sentences, cell.Say("The series and their history are simulated, and say nothing about a real economy."))
	}
	origin := cell.Say("The estimates are stored ones, from real data that are not those in this report.")
	if e.SameData() {
		origin = cell.Say("The estimates were made from the data in this report.")
	} else if e.simulated() {
		origin = cell.Say("The estimates are stored ones, from simulated data that are not those in this report.")
	}
	return strings.Join(append(sentences, origin), " ")
}

// Reliability returns sentences for a report's prose: the number of draws, the largest split R-hat, the
// smallest effective sample size, and the parameters for which these miss the usual limits.
func (e Estimate) Reliability() string {
	if e.checked(); !e.HasDraws() {
		return cell.Say("No draws were made, so the estimates are the mode.")
	}
	diagnostics, lang := e.Diagnostics(), session.Current().Lang
	rHat, ess := diagnostics.ByRow("rhat"), diagnostics.ByRow("ess")
	text := fmt.Sprintf(cell.Say("The sampler made %d draws. The largest split R-hat is %s, and the smallest effective sample size %s."),
		e.DrawsMade(), doc.FormatNumber(slices.Max(diagnostics.Values("rhat")), 3, lang), doc.FormatNumber(slices.Min(diagnostics.Values("ess")), 0, lang))
	unsettled := slices.DeleteFunc(diagnostics.RowNames(), func(name string) bool { return rHat[name] < 1.05 && ess[name] >= 100 })
	if len(unsettled) == 0 {
		return text
	}
	return text + " " + fmt.Sprintf(cell.Say("These parameters miss the usual limits of 1.05 and 100, so their estimates are provisional: %s."), strings.Join(unsettled, ", "))
}

// Starts returns the log posterior that each start of the search reached, from the highest to the lowest.
func (e Estimate) Starts() []float64 {
	heights := slices.Sorted(slices.Values(e.mode().Starts))
	slices.Reverse(heights)
	return heights
}
