package chart

import (
	"fmt"
	"math"
	"strings"
	"time"

	"gonum.org/v1/plot/vg"

	"github.com/dsgebook/dsgebook/render/doc"
)

const daily = 365

// A dateStep is a distance between ticks on an axis of dates, in months or else in days.
type dateStep struct{ months, days int }

var dateSteps = []dateStep{
	{0, 1}, {0, 2}, {0, 7}, {0, 14}, {1, 0}, {2, 0}, {3, 0}, {6, 0},
	{12, 0}, {24, 0}, {60, 0}, {120, 0}, {240, 0}, {600, 0},
}

func (s dateStep) years() float64 { return float64(s.months)/12 + float64(s.days)/daily }

// suits reports whether the step is a whole number of periods.
func (s dateStep) suits(perYear int) bool {
	return perYear == daily || s.days == 0 && s.months*perYear%12 == 0
}

// starts returns the days in a year on which the step has a tick. Days count from the first of each
// month, and leave room before the next.
func (s dateStep) starts(year int) (days []time.Time) {
	for month := range 12 {
		first := time.Date(year, time.Month(1+month), 1, 0, 0, 0, 0, time.UTC)
		if s.days == 0 && (12*year+month)%s.months == 0 {
			days = append(days, first)
		}
		for day := 0; s.days > 0 && day+s.days <= first.AddDate(0, 1, -1).Day(); day += s.days {
			days = append(days, first.AddDate(0, 0, day))
		}
	}
	return days
}

// dated returns a scale of exactly r with the closest round dates that stay calm and apart. A tick
// stands where the value of its period does. Ranges of centuries are only numbered.
func (u ruler) dated(r interval, perYear int) scale {
	most := 0.62 * math.Sqrt(float64(u.length))
	for _, s := range dateSteps {
		if r.lo < 0 || r.hi > 10000 || !s.suits(perYear) || r.span()/s.years() > 1.5*most {
			continue
		}
		sc := s.scale(r, perYear, u.lang)
		calm := float64(len(sc.ticks)) <= most || s.months == 12 && len(sc.ticks) <= 8
		if calm && u.apart(sc) {
			return sc
		}
	}
	return u.tight(r, u.step(r))
}

func (u ruler) apart(sc scale) bool {
	for i := 1; i < len(sc.ticks); i++ {
		a, b := sc.ticks[i-1], sc.ticks[i]
		need := max(lineWidth(a.label, u.face), lineWidth(b.label, u.face)) + 0.9*u.face.Font.Size
		if u.length*vg.Length((b.value-a.value)/sc.span()) < need {
			return false
		}
	}
	return true
}

func (s dateStep) scale(r interval, perYear int, lang string) scale {
	sc, within := scale{interval: r}, r.grown(1e-6*r.span())
	for year := int(r.lo); year <= int(r.hi); year++ {
		for _, start := range s.starts(year) {
			end := start.AddDate(0, 12/perYear, perYear/daily)
			if at := (doc.Years(start) + doc.Years(end)) / 2; within.lo <= at && at <= within.hi {
				sc.ticks = append(sc.ticks, tick{at, s.label(start, perYear, lang)})
			}
		}
	}
	return sc
}

var germanMonths = strings.NewReplacer("Mar", "Mär", "May", "Mai", "Oct", "Okt", "Dec", "Dez")

func (s dateStep) label(t time.Time, perYear int, lang string) string {
	switch german := doc.BaseLang(lang) == "de"; {
	case s.months >= 12:
		return t.Format("2006")
	case perYear == 4:
		return fmt.Sprintf("%dQ%d", t.Year(), (t.Month()+2)/3)
	case s.days > 0 && german:
		return t.Format("2.1.2006")
	case s.days > 0:
		return t.Format("2 Jan 2006")
	case german:
		return germanMonths.Replace(t.Format("Jan 2006"))
	}
	return t.Format("Jan 2006")
}
