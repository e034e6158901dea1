package datafile

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/dsgebook/dsgebook/engine/series"
)

// keys returns the columns that tell the series of a long table apart, or none for a wide one.
func (r *reader) keys(t table, a *axis, header int, values, texts []int) (keys []int) {
	for _, name := range r.Keys {
		keys = append(keys, r.columnNamed(t, name))
	}
	if keys != nil {
		return keys
	}
	for _, column := range texts {
		if name := t.at(header, column); !isFlagHeader(name) && !isRemarkHeader(name) && !slices.ContainsFunc(a.rows, func(row int) bool { return t.at(row, column) == "" }) {
			keys = append(keys, column)
		}
	}
	dates := map[series.Date]bool{}
	for _, row := range a.rows {
		dates[a.dates[row]] = true
	}
	varying := slices.DeleteFunc(slices.Clone(keys), func(column int) bool {
		return !slices.ContainsFunc(a.rows, func(row int) bool { return t.at(row, column) != t.at(a.rows[0], column) })
	})
	switch announced := slices.ContainsFunc(values, func(column int) bool { return valueHeaders[fold(t.at(header, column))] }); {
	case len(varying) > 0 && (announced || len(dates) < len(a.rows)):
		return varying
	case announced:
		return keys
	}
	return nil
}

// groups returns the rows of each combination of keys, in the order in which they first appear.
func (r *reader) groups(t table, rows, keys []int) (groups [][]int) {
	places := map[string]int{}
	var key []byte
	for _, row := range rows {
		key = key[:0]
		for _, column := range keys {
			key = append(append(key, t.at(row, column)...), 0)
		}
		i, found := places[string(key)]
		if !found {
			i, groups = len(groups), append(groups, nil)
			places[string(key)] = i
			r.limitSeries(len(groups))
		}
		groups[i] = append(groups[i], row)
	}
	return groups
}

func (t table) cells(row int, columns []int) []string {
	texts := make([]string, len(columns))
	for i, column := range columns {
		texts[i] = t.at(row, column)
	}
	return texts
}

func (r *reader) long(t table, a *axis, header int, values, keys []int) (tracks []track) {
	r.result.Layout = "long: dates in column " + letters(a.column) + ", series told apart by " + cmp.Or(join(", ", t.cells(header, keys)...), "text")
	flags := t.find(header, isFlagHeader)
	groups := r.groups(t, a.rows, keys)
	r.limitSeries(len(groups) * len(values))
	r.warnOfLookalikes(t, groups, keys)
	for _, rows := range groups {
		for _, column := range values {
			variable := cmp.Or(t.at(header, column), letters(column))
			if valueHeaders[fold(variable)] || header < 0 && len(values) == 1 {
				variable = ""
			}
			label := labelOf(join(".", variable, join(".", t.cells(rows[0], keys)...)))
			tracks = append(tracks, track{Label: label, table: t, axis: a, rows: rows, column: column, flags: flags, named: t.place(rows[0], keys[0])})
		}
	}
	return tracks
}

// warnOfLookalikes finds keys that differ only in case, accents' encoding or punctuation, as a typed one may.
func (r *reader) warnOfLookalikes(t table, groups [][]int, keys []int) {
	seen := map[string]int{}
	for _, rows := range groups {
		look := strings.Trim(strings.ToLower(norm.NFKC.String(join("|", t.cells(rows[0], keys)...))), ".,;")
		if earlier, found := seen[look]; found {
			r.warnf("%s and %s look alike, but were read as two series", t.show(earlier, keys[0]), t.show(rows[0], keys[0]))
		}
		seen[look] = rows[0]
	}
}

// published reads the long layouts of statistical offices, which their headers give away.
func (r *reader) published(t table) []track {
	if r.Layout == "across" || r.Keys != nil || r.DateColumn != "" {
		return nil
	}
	for row := range min(t.height()-1, headerRows) {
		h := heading{t, row}
		switch {
		case h.isSDMX():
			return r.sdmx(h)
		case h.column("time_code", "Zeit_Code") >= 0 && h.column("time", "Zeit") >= 0:
			return r.genesis(h)
		}
	}
	return nil
}

// A heading is the header row of a table.
type heading struct {
	table
	row int
}

// column returns the first column that has one of the names, or -1. A name may be followed by a label.
func (h heading) column(names ...string) int {
	for _, name := range names {
		if column := h.find(h.row, func(text string) bool { return len(text) < 100 && fold(code(text)) == fold(name) }); column >= 0 {
			return column
		}
	}
	return -1
}

// isSDMX reports whether dimensions are followed by the period, perhaps its label, and the value.
func (h heading) isSDMX() bool {
	period := h.column("TIME_PERIOD")
	return period > 0 && (h.column("OBS_VALUE") == period+1 || h.column("OBS_VALUE") == period+2 && h.column("STRUCTURE_NAME") >= 0)
}

// code cuts the label off a cell such as "DE: Germany".
func code(text string) string {
	code, _, _ := strings.Cut(text, ":")
	return code
}

func (r *reader) publishedAxis(h heading, c clock, values []int) *axis {
	r.result.Header, r.ungrouped = h.row+1, true
	a := r.axis(h.table, c, h.height())
	if len(a.rows) == 0 {
		r.failf("%s is not a date of a year, quarter, month or day\n  download the series at one of these frequencies", h.show(c.start, c.column))
	}
	a.start = a.rows[0]
	r.checkStrays(h.table, a, values, h.row)
	r.checkWidth(h.table, h.row, a.rows)
	return a
}

var (
	sdmxPreamble = words("dataflow lastupdate structure structureid structurename action key")
	sdmxCode     = regexp.MustCompile(`^[\w@$-]*(?::|$)`)
)

// sdmx reads SDMX-CSV. The dimensions stand before the period, and their codes make up the name.
func (r *reader) sdmx(h heading) (tracks []track) {
	period, value := h.column("TIME_PERIOD"), h.column("OBS_VALUE")
	a := r.publishedAxis(h, clock{column: period, part: -1, day: -1, start: h.row + 1}, []int{value})
	r.result.Layout = "long: SDMX-CSV"
	// Only the Bundesbank sends semicolons. Any other such file has been through a spreadsheet program.
	r.ungrouped = r.result.Separator == "comma" || strings.HasPrefix(h.at(a.start, 0), "BBK")
	var keys, labels []int
	twins := h.column("STRUCTURE_NAME") >= 0 // each code is followed by its label
	for column := range period {
		switch {
		case sdmxPreamble[fold(h.at(h.row, column))] || h.at(h.row, column) == "":
		case twins && len(labels) < len(keys):
			labels = append(labels, column)
		default:
			keys = append(keys, column)
		}
	}
	key, title, unit := h.column("KEY", "BBK_ID"), h.column("TITLE", "BBK_TITLE"), h.column("UNIT_MEASURE", "UNIT", "BBK_UNIT")
	flags := h.column("OBS_FLAG", "OBS_STATUS")
	for _, rows := range r.groups(h.table, a.rows, append(keys, key)) {
		first, codes := rows[0], h.cells(rows[0], keys)
		for i, text := range codes {
			codes[i] = cmp.Or(strings.TrimSuffix(sdmxCode.FindString(text), ":"), text)
		}
		described := slices.DeleteFunc(h.cells(first, labels), func(text string) bool { return text == "Not applicable" })
		label := series.Label{Name: cmp.Or(h.at(first, key), join(".", codes...)), Long: cmp.Or(h.at(first, title), join(", ", described...))}
		if multiplier := h.at(first, h.column("UNIT_MULT", "BBK_UNIT_MULT")); multiplier == "" || multiplier == "0" {
			label.Unit = h.at(first, unit)
		} else {
			label.Unit = "10^" + multiplier + " " + h.at(first, unit)
		}
		tracks = append(tracks, track{Label: label, table: h.table, axis: a, rows: rows, column: value, flags: flags, named: h.place(first, value)})
	}
	return tracks
}

// genesis reads the flat files of Destatis. A month or a quarter is one of the classifying variables.
// The old kind has a column for each variable, and the new kind a row for each value.
func (r *reader) genesis(h heading) (tracks []track) {
	c := clock{column: h.column("time", "Zeit"), part: -1, day: -1, start: h.row + 1}
	var keys, values []int
	for column := range h.width() {
		switch name := strings.ToLower(h.at(h.row, column)); {
		case strings.HasSuffix(name, "_attribute_code") || strings.HasSuffix(name, "_auspraegung_code"):
			if isPart(h.at(c.start, column)) {
				c.part = column
			} else {
				keys = append(keys, column)
			}
		case name == "value" || strings.Contains(name, "__") && !strings.HasSuffix(name, "__q"):
			values = append(values, column)
		}
	}
	a := r.publishedAxis(h, c, values)
	r.result.Layout = "long: a flat file of GENESIS"
	variable, title, unit := h.column("value_variable_code"), h.column("value_variable_label"), h.column("value_unit")
	groups := r.groups(h.table, a.rows, append(keys, variable, unit))
	r.limitSeries(len(groups) * len(values))
	for _, rows := range groups {
		for _, column := range values {
			label := series.Label{Name: h.at(rows[0], variable), Long: h.at(rows[0], title), Unit: h.at(rows[0], unit)}
			if variable < 0 {
				label = genesisLabel(h.at(h.row, column))
			}
			for _, key := range keys {
				label.Name, label.Long = join(".", label.Name, h.at(rows[0], key)), join(", ", label.Long, h.at(rows[0], key+1))
			}
			tracks = append(tracks, track{Label: label, table: h.table, axis: a, rows: rows, column: column, flags: -1, named: h.place(rows[0], column)})
		}
	}
	addUnits(tracks)
	return tracks
}

// genesisLabel reads a header of the form CODE__label__unit.
func genesisLabel(header string) series.Label {
	name, rest, _ := strings.Cut(header, "__")
	long, unit, _ := strings.Cut(strings.TrimLeft(rest, "_"), "__")
	return series.Label{Name: name, Long: strings.ReplaceAll(long, "_", " "), Unit: strings.ReplaceAll(unit, "_", " ")}
}

// addUnits tells apart a level and a growth rate that share their code.
func addUnits(tracks []track) {
	count := map[string]int{}
	for _, k := range tracks {
		count[k.Name]++
	}
	for i, k := range tracks {
		if count[k.Name] > 1 {
			tracks[i].Name += "." + k.Unit
		}
	}
}
