package dsge

import (
	"fmt"
	"math"
	"slices"

	"github.com/dsgebook/dsgebook/engine/model"
	"github.com/dsgebook/dsgebook/engine/occbin"
	"github.com/dsgebook/dsgebook/engine/series"
	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/stdlib/internal/cell"
	"github.com/dsgebook/dsgebook/stdlib/tab"
	"github.com/dsgebook/dsgebook/stdlib/ts"
)

// Regimes say for each period which constraints bind, and what agents then expect of them.
type Regimes struct {
	bounds    *model.Bounds
	outlooks  []occbin.Outlook
	start     series.Date
	simulated bool
}

func (r Regimes) names() (names []string) {
	if r.bounds == nil {
		cell.Failf("the regimes are empty; get them from a bounded solution or history")
	}
	for _, c := range r.bounds.Constraints {
		names = append(names, c.Name)
	}
	return names
}

// Frame returns three series for each constraint. For ELB they are ELB, which is 1 while it binds;
// ELB_start, in how many periods it is next expected to bind; and ELB_length, for how many.
func (r Regimes) Frame() ts.Frame {
	f := series.Frame{Start: r.start, Simulated: r.simulated}
	for k, name := range r.names() {
		var binds, starts, lengths []float64
		for _, o := range r.outlooks {
			start, length := math.NaN(), 0
			if spells := o.Spells(k); spells != nil {
				start, length = float64(spells[0].Start), spells[0].Length
			}
			binds, starts, lengths = append(binds, float64(oneIf(start == 0))), append(starts, start), append(lengths, float64(length))
		}
		add := func(suffix, words string, values []float64) {
			f.Columns = append(f.Columns, series.Series{Label: series.Label{Name: name + suffix, Long: fmt.Sprintf(cell.Say(words), name)}, Values: values})
		}
		add("", "%s binds", binds)
		add("_start", "%s: periods until it binds", starts)
		add("_length", "%s: expected length", lengths)
	}
	return ts.From(f)
}

// Count returns the number of periods in which a constraint binds.
func (r Regimes) Count(constraint string) (periods int) {
	k := cell.Find("the model has no constraint", r.names(), constraint)
	for _, o := range r.outlooks {
		periods += oneIf(o.At(0).Binds(k))
	}
	return periods
}

func (r Regimes) matter() bool {
	return slices.ContainsFunc(r.outlooks, func(o occbin.Outlook) bool { return len(o) > 0 })
}

// Table returns the frame for the periods in which a constraint binds or is expected to, or for all if there is none.
func (r Regimes) Table() tab.Table {
	t := r.Frame().Table().Digits(0).Caption(cell.Say("Regimes"))
	var rows []string
	for i, name := range t.RowNames() {
		if len(r.outlooks[i]) > 0 {
			rows = append(rows, name)
		}
	}
	if rows == nil || len(rows) == len(r.outlooks) {
		return t
	}
	return t.Of(rows...).Note(cell.Say("In all other periods no constraint binds, and none is expected to."))
}

// Outputs returns the regimes as a report shows them: as their table.
func (r Regimes) Outputs() []doc.Output {
	if r.names(); !r.matter() {
		return []doc.Output{{Remark: cell.Say("No constraint binds in any period, and none is expected to.")}}
	}
	return r.Table().Outputs()
}
