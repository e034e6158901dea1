package datafile

import (
	"cmp"
	"slices"
	"strings"

	"github.com/dsgebook/dsgebook/engine/series"
)

// down reads a table with dates down a column. If they repeat for each series, it is a long one.
func (r *reader) down(t table, candidates []candidate) []track {
	main := candidates[0]
	a := r.axis(t, main.clock, t.height())
	taken := main.columns()
	for _, c := range candidates[1:] {
		if c.header >= 0 || c.rank >= plainDates {
			taken = append(taken, c.column)
		}
	}
	values, texts := r.classify(t, a.rows, taken)
	header := r.headerRow(t, main.header, a.start, values)
	values, texts = r.dropEmpty(t, a.rows, header, values, texts)
	r.checkWidth(t, header, a.rows)
	if keys := r.keys(t, a, header, values, texts); len(keys) > 0 {
		values = slices.DeleteFunc(values, func(column int) bool { return slices.Contains(keys, column) || isEmpty(t, a.rows, column) })
		r.checkStrays(t, a, values, header)
		return r.long(t, a, header, values, keys)
	}
	r.result.Layout = "wide: a series in each column, dates in column " + letters(main.column)
	tracks := r.columnTracks(t, a, header, values, texts)
	if !r.giveOwnDates(t, candidates, tracks) {
		r.noteOtherDates(t, header, taken[len(main.columns()):], main.clock)
	}
	r.checkTracks(t, tracks, header)
	r.nameColumns(t, a.start, header, tracks)
	return tracks
}

func (r *reader) noteOtherDates(t table, header int, columns []int, main clock) {
	for _, column := range columns {
		if !slices.Contains(main.columns(), column) {
			r.notef("column %s (%s) has dates too, and was left out; %s would use them", letters(column), quote(t.at(header, column)), r.spell("DateColumn", letters(column)))
		}
	}
}

func (r *reader) checkTracks(t table, tracks []track, header int) {
	for len(tracks) > 0 {
		a, values := tracks[0].axis, []int{}
		for ; len(tracks) > 0 && tracks[0].axis == a; tracks = tracks[1:] {
			values = append(values, tracks[0].column)
		}
		r.checkStrays(t, a, values, header)
	}
}

// giveOwnDates handles a table of blocks, each of which repeats the column of dates.
func (r *reader) giveOwnDates(t table, candidates []candidate, tracks []track) (found bool) {
	main := candidates[0]
	blocks := slices.DeleteFunc(slices.Clone(candidates[1:]), func(c candidate) bool {
		same := strings.EqualFold(t.at(c.header, c.column), t.at(main.header, main.column))
		unnamed := c.header >= 0 || t.at(main.start-1, c.column) == ""
		return len(tracks) == 0 || c.column < tracks[0].column || c.column < main.column || c.rank != main.rank || !same || !unnamed
	})
	for _, c := range blocks { // from left to right
		c.start = max(c.start, main.start)
		a := r.axis(t, c.clock, t.height())
		for i := range tracks {
			if tracks[i].column > c.column && len(a.rows) > 0 {
				tracks[i].axis, tracks[i].rows, found = a, a.rows, true
			}
		}
	}
	if found {
		r.result.Layout = "wide: blocks of columns, each with its own dates"
	}
	return found
}

// undated reads a table of columns without dates.
func (r *reader) undated(t table) []track {
	a := r.countedRows(t)
	if len(a.rows) == 0 {
		return nil
	}
	values, texts := r.classify(t, a.rows, nil)
	header := r.headerRow(t, -1, a.start, values)
	if header < 0 && r.Layout == "" && len(values) > 2 && r.runsEvenly(t.turn(), clockAt(t.turn(), values[0], a.start), 3) {
		r.failf("the row with %s could hold dates or values\n  give %s", t.show(a.start, values[0]), r.either("Layout", "across", "undated"))
	}
	for _, column := range texts {
		if r.Layout == "" && (isDateWord(t.at(header, column)) || resemblesDate(t.at(a.start, column)) && column == t.find(a.start, anything)) {
			r.failf("%s is not a date of a year, quarter, month or day\n  write it as in 1999Q1, 1999-01 or 1999-01-31, or give %s", t.show(a.start, column), r.spell("Layout", "undated"))
		}
	}
	values, texts = r.dropEmpty(t, a.rows, header, values, texts)
	r.checkWidth(t, header, a.rows)
	r.result.Layout = "undated: a series in each column"
	tracks := r.columnTracks(t, a, header, values, texts)
	r.nameColumns(t, a.start, header, tracks)
	return tracks
}

// countedRows numbers the rows from the first that is mostly values to the last that has one.
func (r *reader) countedRows(t table) *axis {
	a := &axis{clock: clock{column: -1, part: -1, day: -1, start: r.Header}, dates: make([]series.Date, t.height())}
	for a.start < t.height() && !r.startsData(t, a.start) {
		a.start++
	}
	end := t.height()
	for end > a.start && (!t.any(end-1, isValue) || isSummary(t, end-1, a.start)) {
		if end--; t.any(end, isNumber) {
			r.warnf("row %d was left out, since %s looks like a summary", end+1, t.show(end, t.find(end, isWord)))
		}
	}
	for row := a.start; row < end; row++ {
		switch empty := !t.any(row, anything); {
		case slices.Contains(r.Skip, row+1):
		case !empty || r.EmptyRows == "missing":
			a.dates[row], a.rows = series.Period(len(a.rows)+1), append(a.rows, row)
		case r.EmptyRows == "":
			r.warnf("row %d is empty and was skipped; if it is a period without values, give %s", row+1, r.spell("EmptyRows", "missing"))
		}
	}
	return a
}

// startsData tells the first row of values from a header, even one with a series named x or NA, and
// from a line about the data such as "Decimals,3".
func (r *reader) startsData(t table, row int) bool {
	below := row + 1
	for below < min(t.height(), row+5) && !t.any(below, anything) {
		below++
	}
	if !t.any(row, isNumber) {
		return r.Header > 0 && t.any(row, isValue) || t.any(row, isValue) && !t.any(row, isWord) && row > 0 && t.any(row-1, isLabel) && t.any(row, isNaN)
	}
	return r.Header > 0 || t.any(below, isValue) || !t.any(below, anything) || !t.any(row, isWord)
}

func isLabel(text string) bool { return isWord(text) || strings.EqualFold(text, "x") }

// isNaN recognises the marks of a missing value that a row of names or units would not hold.
func isNaN(text string) bool { return isMissing(text) && !isLabel(text) && text != "-" }

var summaryWords = words("total sum summe mean average mittelwert insgesamt std min max")

func isSummary(t table, row, start int) bool {
	return row > start && t.any(row, func(text string) bool { return summaryWords[fold(text)] })
}

// classify tells the columns of values, and empty ones, from those of text.
func (r *reader) classify(t table, rows, except []int) (values, texts []int) {
	for column := range t.width() {
		if len(rows) == 0 || slices.Contains(except, column) {
			continue
		}
		numbers, others, example := r.count(t, rows, column)
		if numbers >= others && (numbers > 0 || !strings.EqualFold(t.at(rows[0], column), "x")) { // x is a name as well as a mark
			values = append(values, column)
			continue
		}
		if texts = append(texts, column); numbers > 0 && !t.turned {
			r.warnf("column %s was left out, since it is mostly text such as %s; if that marks a missing value, give %s", letters(column), t.show(example, column), r.spell("Missing", []string{t.at(example, column)}))
		}
	}
	return values, texts
}

// count returns how many of a column's first cells are numbers and text, and a row with text.
func (r *reader) count(t table, rows []int, column int) (numbers, others, example int) {
	for _, row := range rows {
		switch text := t.at(row, column); {
		case isMissing(text) || slices.Contains(r.Missing, text):
		case isNumber(text):
			numbers++
		default:
			others, example = others+1, row
		}
		if numbers > sampleRows || others > sampleRows {
			break
		}
	}
	return numbers, others, example
}

func isEmpty(t table, rows []int, column int) bool {
	return !slices.ContainsFunc(rows, func(row int) bool { return t.at(row, column) != "" })
}

// dropEmpty drops the columns with neither a name nor a value, and counts those of flags as text.
func (r *reader) dropEmpty(t table, rows []int, header int, values, texts []int) (kept, others []int) {
	for _, column := range values {
		switch name := t.at(header, column); {
		case isFlagHeader(name) || isRemarkHeader(name) && isEmpty(t, rows, column):
			texts = append(texts, column)
		case name == "" && header >= 0 && column == 0 && isIndex(t, rows):
			r.notef("column A only counts the rows, and was left out")
		case name != "" || !isEmpty(t, rows, column):
			kept = append(kept, column)
		}
	}
	return kept, texts
}

func isIndex(t table, rows []int) bool {
	first, _ := parseNumber(t.at(rows[0], 0))
	for i, row := range rows {
		if x, ok := parseNumber(t.at(row, 0)); !ok || x != first+float64(i) {
			return false
		}
	}
	return first == 0 || first == 1
}

var (
	flagHeaders   = words("flag flags obsflag obsstatus status flagandfootnotes")
	remarkHeaders = words("note notes remark remarks comment comments footnote footnotes anmerkung bemerkung kommentar")
	valueHeaders  = words("value values wert werte obsvalue")
)

func isFlagHeader(name string) bool {
	lower := strings.ToLower(name)
	return flagHeaders[fold(name)] || strings.HasSuffix(lower, "_flags") || strings.HasSuffix(lower, "_flag")
}

func isRemarkHeader(name string) bool { return remarkHeaders[fold(name)] }

func (r *reader) columnTracks(t table, a *axis, header int, values, texts []int) (tracks []track) {
	r.limitSeries(len(values))
	flags := map[int]bool{}
	for _, column := range texts {
		name := t.at(header, column)
		_, follows := slices.BinarySearch(values, column-1)
		if flags[column] = follows && (name == "" || isFlagHeader(name)); flags[column] {
			continue
		}
		if row := a.rows[0]; resemblesDate(t.at(row, column)) && !isRemarkHeader(name) {
			r.failf("%s is not a number, nor are most others of its column\n  write them without units, as in 1.5, or leave out the column, as in %s", t.show(row, column), r.spell("Range", cellRange(max(header, 0), t.height()-1, max(column-1, 0))))
		}
		r.notef("column %s (%s) holds text, and was left out", letters(column), quote(name))
	}
	for _, column := range values {
		k := track{table: t, axis: a, rows: a.rows, column: column, flags: -1, named: t.place(max(header, 0), column)}
		if flags[column+1] {
			k.flags = column + 1
		}
		tracks = append(tracks, k)
	}
	return tracks
}

// checkWidth finds lines with more cells than the header, as when a decimal comma has been taken
// for a separator, and a last line that was cut off.
func (r *reader) checkWidth(t table, header int, rows []int) {
	if !t.grid.isText || header < 0 {
		return
	}
	n := t.grid.length(header)
	for _, row := range rows {
		for column := n; column < t.grid.length(row); column++ {
			if isNumber(t.at(row, column)) {
				r.failf("%s has no name in line %d%s\n  name every column, put numbers with commas in quotes, or give another separator, as in %s",
					t.show(row, column), header+1, r.readAs(), r.spell("Separator", "semicolon"))
			}
		}
	}
	last := rows[len(rows)-1]
	if len(rows) > 2 && t.grid.length(last) < n && !slices.ContainsFunc(rows[:len(rows)-1], func(row int) bool { return t.grid.length(row) < n }) {
		r.warnf("line %d has fewer cells than the others; the file may have been cut off", last+1)
	}
}

// across reads a turned table, whose columns are the rows of the file.
func (r *reader) across(t table, c clock) (tracks []track) {
	a := r.axis(t, c, t.height())
	r.result.Layout, r.result.Header = "across: a series in each row, dates in row "+itoa(c.column+1), c.column+1
	var values []int
	for column := max(c.column, c.part, c.day) + 1; column < t.width(); column++ {
		labelled := t.turn().find(column, anything) < c.start
		if numbers, others, _ := r.count(t, a.rows, column); numbers > 0 || others == 0 && labelled && !isEmpty(t, a.rows, column) {
			values = append(values, column)
		}
	}
	r.limitSeries(len(values))
	r.checkStrays(t, a, values, c.start-1)
	labels := rowLabels(t, c, values)
	for i, column := range values {
		labels[i].Name = cmp.Or(labels[i].Name, "row"+itoa(column+1))
		tracks = append(tracks, track{Label: labels[i], table: t, axis: a, rows: a.rows, column: column, flags: -1, named: t.place(max(c.start-1, 0), column)})
	}
	r.ungrouped = isPackedHeader(t.at(0, c.column))
	return tracks
}
