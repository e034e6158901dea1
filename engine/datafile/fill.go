package datafile

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/dsgebook/dsgebook/engine/series"
)

// A track is the cells of one series.
type track struct {
	series.Label
	table  table
	axis   *axis
	rows   []int
	column int
	flags  int    // their column, or -1
	named  string // the place of the name
}

// fill makes the frame.
func (r *reader) fill(tracks []track) {
	f := r.chooseFrequency(tracks)
	tracks = r.uniqueNames(slices.DeleteFunc(tracks, func(k track) bool {
		return !slices.ContainsFunc(k.rows, func(row int) bool { return k.axis.dates[row].Frequency == f })
	}))
	first, last := math.MaxInt, math.MinInt
	for _, k := range tracks {
		for _, row := range k.rows {
			if d := k.axis.dates[row]; d.Frequency == f {
				first, last = min(first, d.N), max(last, d.N)
			}
		}
	}
	r.limitValues(last-first+1, len(tracks))
	r.result.Frame.Start = series.Date{Frequency: f, N: first}
	seen := make([]int, last-first+1)
	for i, mark := range r.decimalMarks(tracks) {
		clear(seen)
		r.result.Frame.Columns = append(r.result.Frame.Columns, r.readTrack(tracks[i], mark, seen))
	}
}

// chooseFrequency takes the one that is asked for, or that with most values.
func (r *reader) chooseFrequency(tracks []track) series.Frequency {
	var counts [series.Daily + 1]int
	examples := map[series.Frequency]string{}
	for _, k := range tracks {
		for _, row := range k.rows {
			f := k.axis.dates[row].Frequency
			if counts[f]++; counts[f] == 1 {
				examples[f] = k.table.show(row, k.axis.column)
			}
		}
	}
	found := slices.Sorted(maps.Keys(examples))
	chosen := slices.MaxFunc(found, func(a, b series.Frequency) int { return cmp.Or(counts[a]-counts[b], int(a-b)) })
	if f := r.frequency(); f != series.Undated {
		if counts[f] == 0 {
			r.failf("the file has no %s dates: its series are %s\n  leave out %s", f, chosen, r.spell("Frequency", r.Frequency))
		}
		return f
	}
	for _, f := range found {
		if f != chosen {
			r.warnf("the %s values were read, and the %s ones, as at %s, left out; %s reads those", chosen, f, examples[f], r.spell("Frequency", f.String()))
		}
	}
	return chosen
}

// uniqueNames applies the user's names, and makes sure that all differ.
func (r *reader) uniqueNames(tracks []track) (kept []track) {
	places := map[string]int{}
	for i, k := range tracks {
		k.Name = r.givenName(cmp.Or(k.Name, "unnamed"), i, len(tracks))
		switch earlier, found := places[k.Name]; {
		case !found:
			places[k.Name], kept = len(kept), append(kept, k)
		case r.Duplicates == "":
			r.failf("the name %s is a duplicate: it stands in %s and in %s\n  keep one with %s, or name all series, as in %s",
				quote(k.Name), kept[earlier].named, k.named, r.either("Duplicates", "first", "last"), r.spell("Names", []string{"a", "b"}))
		case r.Duplicates == "last":
			kept[earlier] = k
		}
	}
	return kept
}

func (r *reader) givenName(name string, i, count int) string {
	if len(r.Names) == 0 {
		return name
	}
	if len(r.Names) != count {
		r.failf("the file has %d series, but %s names %d", count, r.spell("Names", r.Names), len(r.Names))
	}
	return r.Names[i]
}

// readTrack notes in seen which row, counted from 1, gave each period.
func (r *reader) readTrack(k track, mark byte, seen []int) series.Series {
	start := r.result.Frame.Start
	s := series.Series{Label: k.Label, Values: series.Missing(len(seen))}
	for _, row := range k.rows {
		d := k.axis.dates[row]
		if d.Frequency != start.Frequency {
			continue
		}
		at := d.N - start.N
		if seen[at] > 0 && r.Duplicates == "" {
			r.failDuplicate(k, seen[at]-1, row)
		}
		if seen[at] > 0 && r.Duplicates == "first" {
			continue
		}
		x, n := r.value(k, row, mark)
		if seen[at], s.Values[at] = row+1, x; n.percent {
			s.Unit = "%"
		}
		if flag := cmp.Or(n.flag, k.flagBeside(row)); flag != "" {
			r.result.Flags = append(r.result.Flags, Flag{k.Name, d, flag})
		}
	}
	return s
}

func (r *reader) failDuplicate(k track, earlier, row int) {
	keys := ""
	if !k.table.turned {
		keys = "; if a column tells several series apart, name it, as in " + r.spell("Keys", []string{"country"})
	}
	r.failf("the date %v is a duplicate: %s has it in %s and in %s\n  keep one with %s%s",
		k.axis.dates[row], quote(k.Name), k.table.place(earlier, k.axis.column), k.table.place(row, k.axis.column), r.either("Duplicates", "first", "last"), keys)
}

// flagBeside returns the flag in the cell next to a value. In SDMX, A marks a normal value.
func (k track) flagBeside(row int) string {
	if k.table.turned && k.table.at(row+1, k.axis.column) == "" && k.table.at(row+1, k.axis.part) == "" {
		return k.table.at(row+1, k.column)
	}
	if flag := k.table.at(row, k.flags); flag != "A" {
		return flag
	}
	return ""
}

func (r *reader) value(k track, row int, mark byte) (float64, numeral) {
	text, numeric := k.table.cell(row, k.column)
	if flag, missing := missingFlag(text); missing || slices.Contains(r.Missing, text) {
		if len(text) > 2 && errorMarks[strings.ToLower(text)] && len(r.result.Warnings) < 3 {
			r.warnf("%s is no finite number, and was read as a missing value", k.table.show(row, k.column))
		}
		return math.NaN(), numeral{flag: flag}
	}
	if numeric {
		mark = '.'
	}
	n, ok := lex(text)
	x, valid := n.value(mark)
	switch {
	case (!ok || !valid) && isNumber(text):
		r.failf("%s does not fit the decimal %s of the other numbers\n  correct it, or give %s", k.table.show(row, k.column), markNames[mark], r.either("Decimal", "point", "comma"))
	case !ok || !valid:
		r.failf("%s is not a number\n  correct it or, if it marks a missing value, give %s", k.table.show(row, k.column), r.spell("Missing", []string{text}))
	case n.bracketed && !n.negative && r.Brackets == "":
		r.failf("%s is ambiguous: brackets can mark a negative number or an uncertain one\n  give %s", k.table.show(row, k.column), r.either("Brackets", "negative", "plain"))
	case n.bracketed && !n.negative && r.Brackets == "negative":
		x = -x
	}
	return x, n
}

var markNames = map[byte]string{'.': "point", ',': "comma"}

// A poll counts what numerals say about the decimal mark.
type poll struct {
	votes     [undecided + 1]int
	undecided string // the first such cell
	comma     bool   // it has one
}

// add takes the votes of a track, until they are clear.
func (p *poll) add(k track) {
	const enough = 20
	decided := 0
	for _, row := range k.rows {
		text, numeric := k.table.cell(row, k.column)
		n, ok := lex(text)
		if numeric || !ok {
			continue
		}
		v := n.vote()
		if p.votes[v]++; v == undecided && p.undecided == "" {
			p.undecided, p.comma = k.table.show(row, k.column), strings.Contains(text, ",")
		}
		if v == forPoint || v == forComma {
			if decided++; decided == enough {
				return
			}
		}
	}
}

// decimalMarks returns each track's mark. All have the same, unless the file shows both.
func (r *reader) decimalMarks(tracks []track) []byte {
	mark := marks[r.Decimal]
	var all poll
	for i := 0; i < len(tracks) && mark == 0; i++ {
		all.add(tracks[i])
	}
	if all.votes[forPoint] == 0 || all.votes[forComma] == 0 {
		if mark == 0 {
			mark = r.decide(all, false)
		}
		r.result.Decimal = markNames[mark]
		return slices.Repeat([]byte{mark}, len(tracks))
	}
	r.result.Decimal = "point in some series, comma in others"
	each := make([]byte, len(tracks))
	for i, k := range tracks {
		var p poll
		p.add(k)
		each[i] = r.decide(p, true)
	}
	return each
}

func (r *reader) decide(p poll, mixed bool) byte {
	separator := r.result.Separator
	switch {
	case p.votes[forComma] > p.votes[forPoint]:
		return ','
	case p.votes[forPoint] > 0 || p.undecided == "":
		return '.'
	case r.ungrouped && p.comma:
		return ','
	case r.ungrouped || separator == "comma" && !p.comma && !mixed:
		return '.'
	case p.comma || mixed || separator == "semicolon":
		r.failf("the number %s is ambiguous: its mark could be a decimal one or separate thousands\n  give %s", p.undecided, r.either("Decimal", "comma", "point"))
	}
	r.warnf("the point of %s was taken as a decimal one; if it separates thousands, give %s", p.undecided, r.spell("Decimal", "comma"))
	return '.'
}
