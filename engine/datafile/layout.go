package datafile

import (
	"fmt"
	"slices"
	"strings"

	"github.com/dsgebook/dsgebook/engine/series"
	"github.com/dsgebook/dsgebook/engine/suggest"
)

// The first rows decide on the layout.
const (
	sampleRows = 500
	headerRows = 100
)

// table finds the layout of a grid, and reads its series.
func (r *reader) table(g *grid) {
	t := table{grid: r.crop(g)}
	if r.raw != nil {
		r.raw(t)
		return
	}
	if r.Header > t.height() {
		r.failf("the table has only %d rows, so %s cannot be right", t.height(), r.spell("Header", r.Header))
	}
	tracks := r.tracks(t)
	if len(tracks) == 0 {
		r.failf("the table has no numbers%s\n  check that it is the right file, or say where the data are, as in %s", r.readAs(), r.spell("Range", "B3:F120"))
	}
	r.recordSkipped(t, tracks)
	r.fill(tracks)
}

func (r *reader) readAs() string {
	if r.result.Separator == "" {
		return ""
	}
	return " (read with " + r.spell("Separator", r.result.Separator) + ")"
}

func (r *reader) tracks(t table) []track {
	if r.Layout == "undated" {
		return r.undated(t)
	}
	if tracks := r.published(t); tracks != nil {
		return tracks
	}
	var down []candidate
	if r.Layout != "across" {
		down = r.dateColumns(t)
	}
	if r.Layout != "down" && r.DateColumn == "" && (len(down) == 0 || down[0].rank < announcedNumbers && !down[0].isFirst) {
		end := headerRows
		if len(down) > 0 {
			end = down[0].start
		}
		if c, ok := r.dateRow(t, end); ok {
			return r.across(t.turn(), c)
		}
	}
	switch {
	case len(down) > 0:
		return r.down(t, down)
	case r.Layout != "":
		r.failf("the table has no dates that run %s\n  write them as in 1999Q1, or give %s", r.Layout, r.spell("Layout", "undated"))
	}
	return r.undated(t)
}

// A candidate is a column that may hold the dates.
type candidate struct {
	clock
	header  int // the row that announces dates, or -1
	rank    int
	isFirst bool // nothing stands to its left
}

// The ranks of candidates.
const (
	counter = iota + 1
	regularNumbers
	plainDates
	announcedNumbers
	announcedDates
	announcedPeriods
	chosen
)

// dateColumns returns the columns with dates, the likeliest first.
func (r *reader) dateColumns(t table) (found []candidate) {
	wanted := -1
	if r.DateColumn != "" {
		wanted = r.columnNamed(t, r.DateColumn)
	}
	beside := neighbours{t, map[int][2]int{}}
	for column := range min(t.width(), 2*MaxSeries) {
		if c := r.candidate(t, column, beside, column == wanted); c.rank > 0 {
			found = append(found, c)
		} else if column == wanted {
			r.failf("column %s has no dates, so %s cannot be right", letters(column), r.spell("DateColumn", r.DateColumn))
		}
	}
	slices.SortStableFunc(found, func(a, b candidate) int { return b.rank - a.rank })
	return found
}

// columnNamed finds a column by its header, or else by its letter.
func (r *reader) columnNamed(t table, name string) int {
	var names []string
	for row := range min(t.height(), headerRows) {
		if column := t.find(row, func(text string) bool { return strings.EqualFold(text, name) }); column >= 0 {
			return column
		}
		for column := 0; column < t.width() && row < 10; column++ {
			if text := t.at(row, column); isText(text) && !isDate(text) && !slices.Contains(names, text) && len(names) < 200 {
				names = append(names, text)
			}
		}
	}
	_, column, ok := parseCell(name + "1")
	if !ok || column >= t.width() {
		r.failf("the table has no column %q%s", name, suggest.Hint(name, names))
	}
	return column
}

// neighbours remembers the first two values of each row, so that a wide table is searched once.
type neighbours struct {
	table table
	found map[int][2]int
}

// has reports whether a row has a value outside a column.
func (n neighbours) has(row, column int) bool {
	two, known := n.found[row]
	if !known {
		two[0] = n.table.find(row, isValue)
		two[1] = n.table.find(row, isValue, two[0])
		n.found[row] = two
	}
	return two[1] >= 0 || two[0] >= 0 && two[0] != column
}

// survey returns a column's first row that may be a date and has a value beside it, the row above
// that announces dates, and whether the column is mostly certain dates.
func (r *reader) survey(t table, column int, beside neighbours) (start, header int, dated bool) {
	start, header = -1, -1
	dates, others := 0, 0
	for row := r.Header; row < min(t.height(), r.Header+sampleRows) && dates+others < 40; row++ {
		text := t.at(row, column)
		s := parseStamp(text)
		if s.kind == noStamp {
			if isDateWord(text) && (start < 0 || header < 0 && dates+others <= 2) {
				start, header, dates, others = -1, row, 0, 0
			}
			continue
		}
		if s.kind == numeric && start >= 0 && s.x < 1000 {
			others++
		} else if header >= 0 && s.kind > numeric || beside.has(row, column) {
			if start < 0 && (s.kind > numeric || s.x >= 1000 || header >= 0) {
				start = row
			}
			if s.kind > numeric {
				dates++
			} else {
				others++
			}
		}
	}
	if r.Header > 0 && isDateWord(t.at(r.Header-1, column)) {
		header = r.Header - 1
	}
	return start, header, dates > 0 && dates >= others
}

func (r *reader) candidate(t table, column int, beside neighbours, wanted bool) candidate {
	start, header, dated := r.survey(t, column, beside)
	if start < 0 {
		return candidate{}
	}
	first := parseStamp(t.at(start, column))
	for start > r.Header && first.resembles(parseStamp(t.at(start-1, column))) {
		start-- // dates before the first value
	}
	c := candidate{clock: clockAt(t, start, column), header: header, isFirst: t.find(start, anything) == column}
	switch {
	case wanted:
		c.rank = chosen
	case dated && fold(t.at(header, column)) == "timeperiod":
		c.rank = announcedPeriods
	case dated && header >= 0:
		c.rank = announcedDates
	case header >= 0 && first.x >= 1000:
		c.rank = announcedNumbers
	case dated:
		c.rank = plainDates
	case header >= 0 && r.runsEvenly(t, c.clock, 1):
		c.rank = counter
	case c.part >= 0 || c.isFirst && r.runsEvenly(t, c.clock, 3):
		c.rank = regularNumbers
	}
	return c
}

// isWord reports whether a cell is neither a value nor a date.
func isWord(text string) bool { return isText(text) && !isDate(text) }

// runsEvenly reports whether the first cells of a clock give at least so many successive periods.
// Under no name at all, years may have gaps.
func (r *reader) runsEvenly(t table, c clock, least int) bool {
	probe := &reader{Options: r.Options}
	var dates []series.Date
	_ = attempt(func() {
		a := probe.axis(t, c, min(t.height(), c.start+40))
		for _, row := range a.rows {
			dates = append(dates, a.dates[row])
		}
	})
	if dates = sorted(dates); len(dates) == 0 {
		return false
	}
	if dates[0].Frequency == series.Annual && c.start > 0 && t.at(c.start-1, c.column) == "" && t.any(c.start-1, isWord) {
		return true
	}
	counted := dates[0].Frequency == series.Undated || dates[0].Frequency == series.Daily
	return len(dates) >= least && isGapless(dates) && (least == 1 || !counted)
}

// dateRow returns the clock, in the turned table, of the first row above the end that has dates
// in place of values, and values below them.
func (r *reader) dateRow(t table, end int) (clock, bool) {
	turned := t.turn()
	for row := range min(max(end, r.Header), t.height()) {
		first := t.find(row, func(text string) bool { s := parseStamp(text); return s.kind > numeric || s.x >= 1000 })
		if first < 0 || r.Header > 0 && row != r.Header-1 {
			continue
		}
		c := clockAt(turned, first, row)
		if r.headsValues(t, c) && r.isDateRow(t, c) {
			return c, true
		}
	}
	return clock{}, false
}

// headsValues reports whether values come under the first dates before anything else does.
func (r *reader) headsValues(t table, c clock) bool {
	for row := max(c.column, c.part) + 1; row < min(t.height(), c.column+headerRows); row++ {
		for column := c.start; column < t.width(); column++ {
			if text := t.at(row, column); text != "" && parseStamp(t.at(c.column, column)).kind != noStamp {
				return isValue(text) || slices.Contains(r.Missing, text)
			}
		}
	}
	return false
}

func (r *reader) isDateRow(t table, c clock) bool {
	dates, years, others := 0, 0, 0
	for column := c.start; column < t.width(); column++ {
		switch s := parseStamp(t.at(c.column, column)); {
		case s.kind > numeric:
			dates++
		case s.kind == numeric && isWhole(s.x) && s.x >= 1800 && s.x <= 2200:
			years++
		case s.kind == numeric:
			others++
		}
	}
	label := t.find(c.column, anything)
	announced := r.Layout == "across" || label < c.start && isDateWord(t.at(c.column, label))
	labelled := c.start > 0 && slices.ContainsFunc([]int{1, 2, 3}, func(k int) bool {
		column := t.find(c.column+k, isWord)
		return column >= 0 && column < c.start
	})
	if dates+years+others == 1 && c.part < 0 && t.width() > c.start+2 { // the day of an export, above a wider table
		return r.Header > 0
	}
	if others > 0 {
		return dates == 0 && labelled && r.runsEvenly(t.turn(), c, 3)
	}
	return announced || dates >= 2 || labelled && (dates > 0 || years >= 2 || c.part >= 0)
}

func cellRange(top, bottom, right int) string {
	return fmt.Sprintf("A%d:%s%d", top+1, letters(right), bottom+1)
}

func (r *reader) recordSkipped(t table, tracks []track) {
	used := make([]bool, t.height())
	var last *int
	for _, k := range tracks {
		if k.table.turned {
			used[k.column] = true
		} else if len(k.rows) > 0 && &k.rows[0] != last { // most tracks share their rows
			last = &k.rows[0]
			for _, row := range k.rows {
				used[row] = true
			}
		}
	}
	for row := range used {
		if !used[row] && row+1 != r.result.Header && t.any(row, anything) {
			r.result.Skipped = append(r.result.Skipped, row+1)
		}
	}
}
