package datafile

import (
	"cmp"
	"slices"

	"github.com/dsgebook/dsgebook/engine/series"
)

// A calendar turns the distinct stamps of a column into dates.
type calendar struct {
	*reader
	stamps []stamp
	show   func(i int) string // the first cell that has a stamp
}

func (c calendar) dates() []series.Date {
	c.readNumbers()
	c.settleNumbered()
	c.settleOrder()
	firstYear, assumed := c.firstYear(c.stamps)
	dates, bad := datesOf(c.stamps, firstYear)
	if bad >= 0 {
		c.failf("%s is no day of the calendar\n  correct it", c.show(bad))
	}
	if assumed >= 0 {
		c.warnf("the year of %s has two digits, and was taken as %d; %s sets the earliest year that such digits can mean",
			c.show(assumed), dates[assumed].Year(), c.spell("FirstYear", 1900))
	}
	if f := cmp.Or(c.frequency(), frequencyOfDays(dates)); f != series.Daily && convertDays(dates, f) {
		c.notef("the dates are days, each of which stands for its %s", periodNames[f])
	}
	return dates
}

var periodNames = map[series.Frequency]string{series.Annual: "year", series.Quarterly: "quarter", series.Monthly: "month"}

func (c calendar) ofKind(kind stampKind) (places []int) {
	for i, s := range c.stamps {
		if s.kind == kind {
			places = append(places, i)
		}
	}
	return places
}

// readNumbers applies the first notation that fits all numeric stamps.
func (c calendar) readNumbers() {
	places := c.ofKind(numeric)
	if len(places) == 0 {
		return
	}
	culprit, misfit := places[0], true
	for _, n := range notations {
		stamps, bad := c.apply(n, places)
		if bad < 0 && (stamps[0].frequency != series.Undated || stamps[0].kind == numbered || c.isCounter(stamps)) {
			for k, i := range places {
				c.stamps[i] = stamps[k]
			}
			if n.note != "" {
				c.notef("%s", n.note)
			}
			return
		}
		if bad > 0 && misfit {
			culprit, misfit = places[bad], false
		}
	}
	c.failf("%s is not a date like the others of its column\n  correct it, or give %s if these are no dates", c.show(culprit), c.spell("Layout", "undated"))
}

func (c calendar) apply(n notation, places []int) (stamps []stamp, misfit int) {
	for k, i := range places {
		s, ok := n.read(c.stamps[i].x)
		if !ok {
			return nil, k
		}
		stamps = append(stamps, s)
	}
	return stamps, -1
}

// isCounter reports whether the stamps are all there are, and number periods without a gap.
func (c calendar) isCounter(stamps []stamp) bool {
	dates, _ := datesOf(stamps, 0)
	return len(stamps) == len(c.stamps) && isGapless(dates)
}

// settleNumbered decides whether 1999:1 is a quarter or a month.
func (c calendar) settleNumbered() {
	places := c.ofKind(numbered)
	if len(places) == 0 {
		return
	}
	f, quarters := c.frequency(), []series.Date{}
	for _, i := range places {
		if s := c.stamps[i]; s.number > 4 {
			f = series.Monthly
		} else {
			quarters = append(quarters, series.InYear(series.Quarterly, s.year, s.number))
		}
	}
	if f != series.Monthly && f != series.Quarterly {
		if !isGapless(quarters) || !spansYears(quarters) {
			c.failf("%s could be a quarter or a month\n  give %s", c.show(places[0]), c.either("Frequency", "quarterly", "monthly"))
		}
		f = series.Quarterly
	}
	for _, i := range places {
		c.stamps[i].kind, c.stamps[i].frequency = certain, f
	}
}

var orderNames = map[string]string{"dmy": "day, month, year", "mdy": "month, day, year", "ymd": "year, month, day"}

// A reading is the dates that follow from one order of day, month and year.
type reading struct {
	order string
	dates []series.Date
}

// settleOrder takes the only order of day and month that gives valid dates, or else the only one that
// gives an unbroken run of months, quarters or years.
func (c calendar) settleOrder() {
	places := c.ofKind(unordered)
	if len(places) == 0 {
		return
	}
	readings := c.readings(c.stamps[places[0]])
	chosen, reason := readings[0], ""
	for _, other := range readings[1:] {
		i := firstDifference(readings[0].dates, other.dates)
		if i < 0 {
			continue
		}
		regular := slices.DeleteFunc(slices.Clone(readings), func(r reading) bool { return !isGapless(r.periods()) })
		if len(regular) != 1 || !regular[0].isConvincing() {
			c.failf("the date %s is ambiguous: it could be %s or %s\n  give %s",
				c.show(i), orderNames[readings[0].order], orderNames[other.order], c.either("DateOrder", readings[0].order, other.order))
		}
		chosen, reason = regular[0], ", the only order in which they have no gaps"
	}
	c.notef("dates are read as %s%s", orderNames[chosen.order], reason)
	copy(c.stamps, inOrder(c.stamps, chosen.order))
}

// readings returns those that are valid, of which there is at least one.
func (c calendar) readings(example stamp) (valid []reading) {
	orders := []string{"dmy", "mdy"}
	if c.DateOrder != "" {
		orders = []string{c.DateOrder}
	} else if example.short && example.dashes {
		orders = append(orders, "ymd")
	}
	culprit := 0
	for _, order := range orders {
		stamps := inOrder(c.stamps, order)
		firstYear, _ := c.firstYear(stamps)
		dates, bad := datesOf(stamps, firstYear)
		if culprit = max(culprit, bad); bad < 0 {
			valid = append(valid, reading{order, dates})
		}
	}
	if len(valid) == 0 {
		c.failf("%s is no date in the order of day and month that the others have\n  correct it, or give %s", c.show(culprit), c.either("DateOrder", "dmy", "mdy"))
	}
	return valid
}

func (r reading) periods() []series.Date {
	periods := slices.Clone(r.dates)
	convertDays(periods, frequencyOfDays(periods))
	return periods
}

// isConvincing rules out a run that a few scattered days could form by chance.
func (r reading) isConvincing() bool {
	firsts := !slices.ContainsFunc(r.dates, func(d series.Date) bool { return d.Time().Day() != 1 })
	return len(r.dates) > 2 && frequencyOfDays(r.dates) != series.Daily && (firsts || spansYears(r.dates))
}

func spansYears(dates []series.Date) bool {
	return slices.ContainsFunc(dates, func(d series.Date) bool { return d.Year() != dates[0].Year() })
}

func firstDifference(a, b []series.Date) int {
	for i := range a {
		if a[i] != b[i] {
			return i
		}
	}
	return -1
}

func inOrder(stamps []stamp, order string) []stamp {
	stamps = slices.Clone(stamps)
	for i := range stamps {
		s := &stamps[i]
		if s.kind != unordered {
			continue
		}
		switch s.kind = certain; order {
		case "dmy":
			s.number, s.day = s.day, s.number
		case "ymd":
			s.year, s.number, s.day = s.number, s.day, s.year
		}
	}
	return stamps
}

// firstYear returns the start of the hundred years that two digits stand for. Years that run from 99
// to 00 show it. Otherwise it is assumed, and the place of a stamp that depends on it is returned.
func (c calendar) firstYear(stamps []stamp) (year, assumed int) {
	var seen [100]bool
	for _, s := range stamps {
		seen[s.year%100] = seen[s.year%100] || s.short
	}
	if c.FirstYear != 0 {
		return c.FirstYear, -1
	}
	if !seen[99] || !seen[0] {
		return 1950, slices.IndexFunc(stamps, func(s stamp) bool { return s.short })
	}
	for year = 1999; year > 1900 && seen[year%100-1]; {
		year--
	}
	return min(year, 1950), -1
}

// datesOf returns the dates, or the place of a stamp that is none.
func datesOf(stamps []stamp, firstYear int) (dates []series.Date, bad int) {
	for i, s := range stamps {
		d, ok := s.date(firstYear)
		if !ok {
			return nil, i
		}
		dates = append(dates, d)
	}
	return dates, -1
}

func sorted(dates []series.Date) []series.Date {
	dates = slices.Clone(dates)
	slices.SortFunc(dates, func(a, b series.Date) int { return cmp.Compare(a.N, b.N) })
	return slices.Compact(dates)
}

// isGapless reports whether the dates follow each other, in any order. Days may skip a long weekend.
func isGapless(dates []series.Date) bool {
	dates = sorted(dates)
	for i := 1; i < len(dates); i++ {
		long := 0
		if day := dates[i-1]; day.Frequency == series.Daily && day.Time().Weekday() >= 4 {
			long = 4
		}
		if dates[i].N-dates[i-1].N > 1+long {
			return false
		}
	}
	return true
}

// frequencyOfDays recognises days that stand for longer periods: they lie in different months, and
// at about the same distance from the start or from the end of each.
func frequencyOfDays(dates []series.Date) series.Frequency {
	days := sorted(slices.DeleteFunc(slices.Clone(dates), func(d series.Date) bool { return d.Frequency != series.Daily }))
	if len(days) < 2 {
		return series.Daily
	}
	step, fromStart, fromEnd := 0, []int{}, []int{}
	for i, d := range days {
		month := d.In(series.Monthly)
		fromStart, fromEnd = append(fromStart, d.Time().Day()), append(fromEnd, month.LastIn(series.Daily).N-d.N)
		if i > 0 {
			gap := month.N - days[i-1].In(series.Monthly).N
			if step = gcd(step, gap); gap == 0 {
				return series.Daily
			}
		}
	}
	const slack = 4 // for the first or last working day
	switch {
	case slices.Max(fromStart)-slices.Min(fromStart) > slack && slices.Max(fromEnd) > slack:
		return series.Daily
	case step%12 == 0:
		return series.Annual
	case step%3 == 0:
		return series.Quarterly
	}
	return series.Monthly
}

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// convertDays replaces days by the periods that hold them, and reports whether there were any.
func convertDays(dates []series.Date, f series.Frequency) (found bool) {
	for i, d := range dates {
		if d.Frequency == series.Daily {
			dates[i], found = d.In(f), true
		}
	}
	return found
}
