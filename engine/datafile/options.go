package datafile

import (
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/encoding/htmlindex"

	"github.com/dsgebook/dsgebook/engine/series"
)

// Settings settle what a file leaves open. Each may be left out. Rows count from 1, and a column is
// given by its name or its letter.
type Settings struct {
	Member     string   // the file within a zip archive
	Sheet      string   // by name or number
	Range      string   // such as B3:F120, or B3 for all from there on
	Skip       []int    // rows to leave out
	Header     int      // the row of the names or, with periods across, of the dates
	Names      []string // for all series, in order
	Layout     string   // down, across or undated
	Keys       []string // the columns that tell the series of a long table apart
	Encoding   string   // such as windows-1250
	Separator  string   // one character, tab or space
	Decimal    string   // point or comma
	Missing    []string // further marks of a missing value
	Brackets   string   // negative or plain: what (1.5) means
	DateColumn string   // the column of the dates, by name or letter
	DateOrder  string   // dmy, mdy or ymd
	FirstYear  int      // the earliest that a year of two digits can be
	Frequency  string   // annual, quarterly, monthly or daily
	Start      string   // the first period of a file without dates
	Duplicates string   // first or last: which to keep of a repeated date or name
	EmptyRows  string   // skip or missing: what they mean in a table without dates
}

// Options are the user's settings, and what the calling program adds.
type Options struct {
	Settings
	// Spell writes a setting, named as its field is, in the form in which the user would give it.
	Spell func(setting string, value any) string
	// Beside reads the other files that a script names. Without it they come straight from the disk.
	Beside func(path string) (data []byte, found bool)
}

// A SettingError says that a setting is wrong whatever the file.
type SettingError string

func (e SettingError) Error() string { return string(e) }

func (o Options) spell(setting string, value any) string {
	if o.Spell == nil {
		return fmt.Sprintf("%s: %#v", setting, value)
	}
	return o.Spell(setting, value)
}

// either spells two values of a setting.
func (o Options) either(setting string, a, b any) string {
	return o.spell(setting, a) + " or " + o.spell(setting, b)
}

var (
	frequencies = map[string]series.Frequency{"annual": series.Annual, "quarterly": series.Quarterly, "monthly": series.Monthly, "daily": series.Daily}
	marks       = map[string]byte{"point": '.', ".": '.', "comma": ',', ",": ','}
	separators  = map[string]byte{"tab": '\t', `\t`: '\t', "space": ' ', "comma": ',', "semicolon": ';'}
)

// frequency returns the one that is asked for, or Undated.
func (o Options) frequency() series.Frequency { return frequencies[o.Frequency] }

func (o Options) separator() byte {
	if len(o.Separator) == 1 && o.Separator != `"` && o.Separator[0] < 0x80 {
		return o.Separator[0]
	}
	return separators[o.Separator]
}

// Check returns a SettingError for the first setting that can never be right.
func (o Options) Check() error {
	_, isRange := parseRange(o.Range)
	_, encodingErr := htmlindex.Get(o.Encoding)
	_, startErr := series.ParseDate(o.Start)
	among := func(value string, choices ...string) bool { return value == "" || slices.Contains(choices, value) }
	for _, s := range []struct {
		name  string
		value any
		valid bool
		want  string
	}{
		{"Range", o.Range, o.Range == "" || isRange, "cells such as B3:F120, or a first cell such as B3"},
		{"Skip", o.Skip, len(o.Skip) == 0 || slices.Min(o.Skip) > 0, "rows that count from 1"},
		{"Header", o.Header, o.Header >= 0, "a row that counts from 1"},
		{"Names", o.Names, distinct(o.Names), "names that differ and are not empty"},
		{"Layout", o.Layout, among(o.Layout, "down", "across", "undated"), "down, across or undated"},
		{"Encoding", o.Encoding, o.Encoding == "" || encodingErr == nil, "a name such as utf-8, windows-1250 or shift_jis"},
		{"Separator", o.Separator, o.Separator == "" || o.separator() != 0, "one character, tab or space"},
		{"Decimal", o.Decimal, o.Decimal == "" || marks[o.Decimal] != 0, "point or comma"},
		{"Brackets", o.Brackets, among(o.Brackets, "negative", "plain"), "negative or plain"},
		{"DateOrder", o.DateOrder, among(o.DateOrder, "dmy", "mdy", "ymd"), "dmy, mdy or ymd"},
		{"FirstYear", o.FirstYear, o.FirstYear == 0 || isYear(o.FirstYear), "a year such as 1950"},
		{"Frequency", o.Frequency, o.Frequency == "" || o.frequency() != 0, "annual, quarterly, monthly or daily"},
		{"Start", o.Start, o.Start == "" || startErr == nil, "a date such as 1999, 1999Q1, 1999-01 or 1999-01-31"},
		{"Duplicates", o.Duplicates, among(o.Duplicates, "first", "last"), "first or last"},
		{"EmptyRows", o.EmptyRows, among(o.EmptyRows, "skip", "missing"), "skip or missing"},
	} {
		if !s.valid {
			return SettingError(o.spell(s.name, s.value) + " is not valid; give " + s.want)
		}
	}
	return nil
}

// distinct reports whether all names differ and none is empty.
func distinct(names []string) bool {
	seen := map[string]bool{"": true}
	for _, name := range names {
		if seen[name] {
			return false
		}
		seen[name] = true
	}
	return true
}

// A window is a rectangle of cells, with both corners.
type window struct{ top, left, bottom, right int }

func parseRange(text string) (w window, ok bool) {
	from, to, closed := strings.Cut(strings.ToUpper(strings.ReplaceAll(text, "$", "")), ":")
	w.top, w.left, ok = parseCell(from)
	if w.bottom, w.right = MaxRows, MaxCells; ok && closed {
		w.bottom, w.right, ok = parseCell(to)
	}
	return w, ok && w.top <= w.bottom && w.left <= w.right
}
