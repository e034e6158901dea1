package datafile

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/dsgebook/dsgebook/engine/series"
)

func itoa(n int) string { return strconv.Itoa(n) }

// headerRow returns the row of the names, or -1. It is the one that announces the dates, or one that
// a provider marks, or else the last of those that name most columns.
func (r *reader) headerRow(t table, announcing, start int, values []int) (header int) {
	defer func() { r.result.Header = header + 1 }()
	if r.Header > 0 {
		return r.Header - 1
	}
	header, best := -1, 0
	for row := max(start-headerRows, 0); row < start; row++ {
		names := countNames(t, row, values)
		switch {
		case names == 0:
		case row == announcing, t.at(row, 0) == "CDID", t.any(row, func(text string) bool { return strings.HasSuffix(text, "_FLAGS") }):
			return row
		case names > best || names == best && !isUnits(t, row, values):
			header, best = row, names
		}
	}
	return header
}

// countNames counts the distinct names that a row has for the columns.
func countNames(t table, row int, values []int) int {
	names := map[string]bool{}
	for _, column := range values {
		if text := t.at(row, column); isLabel(text) || isDate(text) || text == "NA" || text != "" && isDateWord(t.at(row, 0)) {
			names[text] = true
		}
	}
	return len(names)
}

var unitPattern = regexp.MustCompile(`(?i)^[(\[].*[)\]]$|%|= ?100|^(in |units?$|einheit$|percent|prozent|index$)|\b(mio|mrd|bn|millions?|billions?|thousands?)\b`)

func isUnits(t table, row int, values []int) bool {
	return unitPattern.MatchString(t.at(row, 0)) || slices.ContainsFunc(values, func(column int) bool { return unitPattern.MatchString(t.at(row, column)) })
}

// titleAndKey is how the ECB's portal heads a column.
var titleAndKey = regexp.MustCompile(`^(.*?) ?\(([A-Z0-9_]+(?:\.[A-Z0-9_]+){3,})\)$`)

func labelOf(header string) series.Label {
	header = strings.Join(strings.Fields(header), " ")
	if parts := titleAndKey.FindStringSubmatch(header); parts != nil {
		return series.Label{Name: parts[2], Long: parts[1]}
	}
	return series.Label{Name: header}
}

func (r *reader) nameColumns(t table, start, header int, tracks []track) {
	names := make([]string, len(tracks))
	for i, k := range tracks {
		names[i] = t.at(header, k.column)
	}
	if !distinct(names) && r.Header == 0 {
		names = r.betterNames(t, header, tracks, names)
	}
	for i := range tracks {
		k := &tracks[i]
		if k.Label = labelOf(names[i]); k.Name == "" && r.Names == nil {
			r.notef("a column without a name is named by its letter; %s gives names", r.spell("Names", []string{"a", "b"}))
		}
		k.Name = cmp.Or(k.Name, letters(k.column))
		k.describe(start, header)
		r.ungrouped = r.ungrouped || strings.HasSuffix(t.at(header, k.column+1), "_FLAGS") // the Bundesbank
	}
}

// betterNames looks above a header whose names repeat: for a row that names each block of dates and
// values, or for one that names groups of columns.
func (r *reader) betterNames(t table, header int, tracks []track, names []string) []string {
	better := make([]string, len(names))
	if !slices.ContainsFunc(names, func(name string) bool { return !valueHeaders[fold(name)] }) {
		for row := max(header-headerRows, 0); row < header; row++ {
			for i, k := range tracks {
				better[i] = cmp.Or(t.at(row, k.column), t.at(row, k.axis.column))
			}
			if distinct(better) {
				r.result.Header = row + 1
				return better
			}
		}
	}
	group := ""
	for i, k := range tracks {
		group = cmp.Or(t.at(header-1, k.column), group)
		if better[i] = names[i] + "." + group; group == "" || names[i] == "" {
			return names
		}
	}
	if !distinct(better) {
		return names
	}
	r.notef("the names join rows %d and %d", header+1, header)
	return better
}

// describe takes a title and a unit from the labelled rows above the data.
func (k *track) describe(start, header int) {
	scale := ""
	for row := max(start-headerRows, 0); row < start; row++ {
		text := k.table.at(row, k.column)
		switch label := fold(k.table.at(row, k.axis.column)); {
		case row == header || isMissing(text):
		case label == "title", row == header+1 && label == "" && k.flags >= 0:
			k.Long = text
		case label == "unit" || label == "units" || label == "einheit":
			k.Unit = text
		case (label == "unitmultiplier" || label == "dimension") && fold(text) != "one" && fold(text) != "eins":
			scale = text
		}
	}
	k.Unit = strings.TrimSpace(scale + " " + k.Unit)
}

// rowLabels names the series of a turned table by the cells before their values. An empty one repeats
// its neighbour. Labels that are not needed to tell the series apart go into the long name.
func rowLabels(t table, c clock, values []int) []series.Label {
	var parts [][]string
	for row := range c.start {
		part, last := make([]string, len(values)), ""
		for i, column := range values {
			if text := t.at(row, column); text != "" || row == c.start-1 {
				last = text
			}
			if part[i] = last; isPackedHeader(t.at(row, c.column)) {
				part[i] = strings.ReplaceAll(last, ",", ".")
			}
		}
		if slices.ContainsFunc(part, func(text string) bool { return text != "" }) {
			parts = append(parts, part)
		}
	}
	names := joinParts(slices.DeleteFunc(slices.Clone(parts), isConstant), len(values), ".")
	if k := slices.IndexFunc(parts, distinct); k >= 0 {
		names = parts[k]
	}
	labels := make([]series.Label, len(values))
	for i, long := range joinParts(parts, len(values), ", ") {
		if labels[i] = labelOf(names[i]); long != names[i] {
			labels[i].Long = long
		}
	}
	return labels
}

func isConstant(part []string) bool {
	return !slices.ContainsFunc(part, func(text string) bool { return text != part[0] })
}

func joinParts(parts [][]string, n int, separator string) []string {
	joined := make([]string, n)
	for i := range joined {
		var texts []string
		for _, part := range parts {
			texts = append(texts, part[i])
		}
		joined[i] = join(separator, texts...)
	}
	return joined
}

// join leaves out empty texts.
func join(separator string, texts ...string) string {
	return strings.Join(slices.DeleteFunc(texts, func(text string) bool { return text == "" }), separator)
}
