package datafile

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/dsgebook/dsgebook/engine/series"
)

// A clock says where a table keeps its dates. A year may have its quarter or month, and its day, in
// columns of their own.
type clock struct {
	column, part, day int    // the last two are -1 if there are none
	prefix            string // Q or M, for a part that is a bare number
	start             int    // the first row with a date
}

func (c clock) columns() []int { return []int{c.column, c.part, c.day} }

// An axis is the dates of a table's rows.
type axis struct {
	clock
	rows  []int         // those that have a date
	dates []series.Date // by row
}

// fold reduces a header to its letters.
func fold(header string) string {
	return strings.Map(func(c rune) rune {
		if unicode.IsLetter(c) {
			return unicode.ToLower(c)
		}
		return -1
	}, header)
}

var (
	dateWords      = words("date dates datum time zeit zeitraum period periods periode timeperiod observationdate sasdate year years jahr yearq yearquarter qdate obs stichtag")
	quarterHeaders = words("quarter qtr quartal q vierteljahr trimestre")
	monthHeaders   = words("month monat m mois")
	dayHeaders     = words("day tag")
)

// isDateWord reports whether a header announces dates.
func isDateWord(header string) bool {
	const longest = 200
	if len(header) > longest || strings.ContainsFunc(header, unicode.IsDigit) {
		return false
	}
	word := fold(header)
	return dateWords[word] || len(word) > 2 && (quarterHeaders[word] || monthHeaders[word] || dayHeaders[word]) || isPackedHeader(header)
}

// isPackedHeader recognises the first cell of Eurostat's TSV, as in freq,unit,geo\TIME_PERIOD.
func isPackedHeader(header string) bool { return strings.Contains(strings.ToLower(header), `\time`) }

// clockAt returns the clock whose dates start in a cell, with the columns that complete a year.
func clockAt(t table, start, column int) clock {
	c := clock{column: column, part: -1, day: -1, start: start}
	if s := parseStamp(t.at(start, column)); s.kind != numeric || !isWhole(s.x) || !isYear(int(s.x)) {
		return c
	}
	for other := max(column-2, 0); other <= column+2; other++ {
		text, header := t.at(start, other), fold(t.at(headerAbove(t, start, other), other))
		x, bare := parseNumber(text)
		switch {
		case other == column || text == "":
		case bare && dayHeaders[header]:
			c.day = other
		case c.part >= 0:
		case bare && isWhole(x) && x >= 1 && x <= 4 && quarterHeaders[header] && cycles(t, start, other):
			c.part, c.prefix = other, "Q"
		case bare && isWhole(x) && x >= 1 && x <= 12 && monthHeaders[header] && cycles(t, start, other):
			c.part, c.prefix = other, "M"
		case !bare && isPart(text):
			c.part = other
		}
	}
	if c.part < 0 {
		c.day = -1
	}
	return c
}

func isPart(text string) bool {
	s := parseStamp("2000 " + text)
	return s.kind == certain && (s.frequency == series.Quarterly || s.frequency == series.Monthly)
}

// cycles tells a column of quarters from a series that is named q.
func cycles(t table, start, column int) bool {
	for row := start; row < start+12; row++ {
		if x, ok := parseNumber(t.at(row, column)); ok && !isWhole(x) {
			return false
		}
	}
	return true
}

// headerAbove returns the nearest row above the data that has something in a column, or -1.
func headerAbove(t table, start, column int) int {
	row := start - 1
	for row >= 0 && isMissing(t.at(row, column)) {
		row--
	}
	return row
}

// text returns a row's date. A year that is left out is the one above.
func (c clock) text(t table, row int, year *string) string {
	text := t.at(row, c.column)
	if c.part < 0 {
		return text
	}
	if *year = cmp.Or(text, *year); t.at(row, c.part) == "" {
		return text
	}
	return *year + " " + c.prefix + t.at(row, c.part) + " " + t.at(row, c.day)
}

// axis reads the dates from the clock's start up to a row.
func (r *reader) axis(t table, c clock, end int) *axis {
	a := &axis{clock: c, rows: make([]int, 0, max(end-c.start, 0)), dates: make([]series.Date, end)}
	var stamps []stamp
	var firstRows []int
	known, year := map[string]int{}, ""
	for row := c.start; row < end; row++ {
		text := c.text(t, row, &year)
		i, found := known[text]
		if !found {
			s := parseStamp(text)
			if s.kind == noStamp || len(stamps) > 0 && a.isAfterword(t, row, s, stamps[len(stamps)-1]) {
				continue
			}
			i, stamps, firstRows = len(stamps), append(stamps, s), append(firstRows, row)
			known[text] = i
		}
		a.rows, a.dates[row].N = append(a.rows, row), i
	}
	dates := calendar{r, stamps, func(i int) string { return t.show(firstRows[i], c.column) }}.dates()
	for _, row := range a.rows {
		a.dates[row] = dates[a.dates[row].N]
	}
	return a
}

// isAfterword recognises a footnote's number or the date of an export: it has no value beside it, and
// does not continue the dates above.
func (a *axis) isAfterword(t table, row int, s, previous stamp) bool {
	if s.resembles(previous) {
		return a.rows[len(a.rows)-1] < row-1 && !t.any(row, anything, a.columns()...)
	}
	return !t.any(row, isValue, a.columns()...)
}

// strays visits the rows from the first date on that have none.
func (a *axis) strays(t table, visit func(row int)) {
	next := a.rows
	for row := a.start; row < t.height(); row++ {
		if len(next) > 0 && next[0] == row {
			next = next[1:]
		} else {
			visit(row)
		}
	}
}

// checkStrays makes sure that no row with data is lost for want of a date. A row above or below the
// data whose label is a word, such as Total, is not data.
func (r *reader) checkStrays(t table, a *axis, values []int, header int) {
	visit := func(row int) {
		k := slices.IndexFunc(values, func(column int) bool { return isNumber(t.at(row, column)) })
		inside, label := row > a.start && row < a.rows[len(a.rows)-1], t.at(row, a.column)+t.at(row, a.part)
		switch {
		case k >= 0 && (inside || resemblesDate(label)):
			r.failf("%s is not a date, but there are values beside it\n  write it as in 1999Q1, 1999-01 or 1999-01-31, or %s", t.show(row, a.column), r.leaveOut(t, row))
		case k >= 0 && row > a.start:
			r.warnf("%s was left out, since %s is not a date", t.show(row, values[k]), t.show(row, a.column))
		case inside && !t.turned && header >= 0 && isNewHeader(t, row, header, values):
			r.failf("a second table seems to start with %s\n  choose one, as in %s", t.show(row, values[0]), r.spell("Range", cellRange(header, row-1, t.width()-1)))
		}
	}
	for row := a.start - 1; row > header && resemblesDate(t.at(row, a.column)); row-- {
		visit(row)
	}
	a.strays(t, visit)
}

func (r *reader) leaveOut(t table, row int) string {
	if t.turned {
		return "delete its column"
	}
	return "leave out the row with " + r.spell("Skip", []int{row + 1})
}

func resemblesDate(text string) bool {
	return text != "" && isDigit(text[0]) || strings.ContainsFunc(text, unicode.IsDigit) && len(fold(text)) <= 3
}

func isNewHeader(t table, row, header int, values []int) bool {
	same := true
	for _, column := range values {
		if !isLabel(t.at(row, column)) {
			return false
		}
		same = same && t.at(row, column) == t.at(header, column)
	}
	return !same && len(values) > 0
}
