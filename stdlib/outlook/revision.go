package outlook

import (
	"github.com/dsgebook/dsgebook/engine/series"
	"github.com/dsgebook/dsgebook/stdlib/internal/cell"
	"github.com/dsgebook/dsgebook/stdlib/tab"
	"github.com/dsgebook/dsgebook/stdlib/ts"
)

// A Revision leads from the previous round's forecast to the current one in three steps.
type Revision struct{ steps [4]ts.Frame }

// Revise makes four forecasts: the previous round's; that with today's values for the data it had;
// that with all of today's data, which replace the assumptions that they overtake; and the current one.
func Revise(previous, current Round, forecast func(Round) ts.Frame) Revision {
	for _, name := range previous.known.Names() {
		cell.Find("the current round has no series", current.known.Names(), name)
	}
	if previous.end != current.end {
		cell.Failf("the previous round ends in %v and the current one in %v; read both with the same end", previous.end, current.end)
	}
	revised := sifted(current.known, previous.known, true).Trim()
	return Revision{[4]ts.Frame{forecast(previous), forecast(previous.knowing(revised)), forecast(previous.knowing(current.known)), forecast(current)}}
}

// Parts returns the revision of a series as the series "revised", "new" and "assumed", which add up to it.
func (r Revision) Parts(name string) ts.Frame {
	step := func(i int, part, english string) ts.Frame {
		f := r.steps[i].Of(name)
		return f.Minus(r.steps[i-1].Of(name)).As(part).Label(part, cell.Say(english), cell.Say("percentage points"))
	}
	return ts.Join(step(1, "revised", "Revised data"), step(2, "new", "New data"), step(3, "assumed", "Changed assumptions"))
}

// Table returns the rows "previous", the three parts, and "current", with the dates across.
func (r Revision) Table(name string) tab.Table {
	level := func(i int, row, english string) ts.Frame {
		return r.steps[i].Of(name).As(row).Label(row, cell.Say(english), "")
	}
	all := ts.Join(level(0, "previous", "Previous round"), r.Parts(name), level(3, "current", "Current round"))
	return ts.From(all.Data().Map(func(s series.Series) series.Series {
		s.Unit, s.Bands = "", nil
		return s
	})).Across()
}
