package datafile

import (
	"cmp"
	"encoding/json"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/dsgebook/dsgebook/engine/series"
)

// A reply is a data set in JSON-stat 2.0, as Eurostat sends it, or a page of DBnomics.
type reply struct {
	Label     string
	ID        []string
	Size      []int
	Value     json.RawMessage
	Status    json.RawMessage
	Role      struct{ Time []string }
	Dimension map[string]struct {
		Category struct {
			Index json.RawMessage
			Label map[string]string
		}
	}
	Series struct {
		Found int `json:"num_found"`
		Docs  []struct {
			Code   string `json:"series_code"`
			Name   string `json:"series_name"`
			Period []string
			Value  []any
		}
	}
	Error []struct{ Label string }
}

func (r *reader) json(text string) {
	var content reply
	if err := json.Unmarshal([]byte(text), &content); err != nil {
		r.failf("this JSON is damaged, or neither JSON-stat nor a reply of DBnomics: %v\n  download the data again, or as CSV", err)
	}
	l := &ledger{reader: r, table: table{grid: &grid{}}}
	switch {
	case len(content.ID) > 0:
		r.format("JSON-stat")
		l.jsonStat(content)
	case content.Series.Docs != nil:
		r.format("JSON of DBnomics")
		l.dbnomics(content)
	case len(content.Error) > 0:
		r.failf("this is an error message, not data: %s", content.Error[0].Label)
	default:
		r.failf("this JSON is neither JSON-stat nor a reply of DBnomics\n  download the data as CSV")
	}
	l.finish()
}

// A ledger collects observations in a grid with the columns period, value and flag.
type ledger struct {
	*reader
	table  table
	tracks []track
}

func (l *ledger) begin(label series.Label) *track {
	l.limitSeries(len(l.tracks) + 1)
	l.tracks = append(l.tracks, track{Label: label, table: l.table, column: 1, flags: 2, named: "series " + itoa(len(l.tracks)+1)})
	return &l.tracks[len(l.tracks)-1]
}

func (l *ledger) record(k *track, period string, value, flag any) {
	row := l.table.height()
	for column, cell := range []any{period, value, flag} {
		text, _ := cell.(string)
		x, numeric := cell.(float64)
		if numeric {
			text = formatNumber(x)
		}
		l.add(l.table.grid, row, column, text, numeric)
	}
	k.rows = append(k.rows, row)
}

func (l *ledger) finish() {
	if l.table.height() == 0 {
		l.failf("it holds no values\n  check the codes of the request: an unknown one gives an empty reply")
	}
	a := l.axis(l.table, clock{part: -1, day: -1}, l.table.height())
	a.strays(l.table, func(row int) {
		l.failf("the period %s is not a year, quarter, month or day\n  ask for one of these frequencies", quote(l.table.at(row, 0)))
	})
	for i := range l.tracks {
		l.tracks[i].axis = a
	}
	l.ungrouped = true
	l.fill(l.tracks)
	l.result.Decimal = ""
}

func (l *ledger) dbnomics(content reply) {
	for _, doc := range content.Series.Docs {
		if len(doc.Period) != len(doc.Value) {
			l.damaged("the series " + doc.Code + " has not as many values as periods")
		}
		k := l.begin(series.Label{Name: doc.Code, Long: doc.Name})
		for i, period := range doc.Period {
			l.record(k, period, cmp.Or(doc.Value[i], "NA"), nil)
		}
	}
	if n := len(content.Series.Docs); n < content.Series.Found {
		l.notef("this is one page: it has %d of the %d series that were found", n, content.Series.Found)
	}
}

// A dimension lists its codes and labels by position.
type dimension struct {
	codes, labels []string
	stride        int // in the flat index, where the last dimension runs fastest
}

func (d dimension) position(index int) int { return index / d.stride % len(d.codes) }

func (l *ledger) jsonStat(content reply) {
	values, flags := l.indexed(content.Value), l.indexed(content.Status)
	if len(values) == 0 {
		return
	}
	dimensions, size := l.dimensions(content)
	when := slices.IndexFunc(content.ID, func(id string) bool { return slices.Contains(content.Role.Time, id) || isDateWord(id) })
	if when < 0 {
		l.failf("the data set has no dimension of time")
	}
	time, firsts := dimensions[when], map[int]bool{}
	for index := range values {
		if index < 0 || index >= size {
			l.damaged("a value lies outside the data set")
		}
		firsts[index-time.position(index)*time.stride] = true
	}
	l.limitValues(len(time.codes), len(firsts))
	for _, first := range slices.Sorted(maps.Keys(firsts)) {
		k := l.begin(statLabel(content, dimensions, when, first))
		for i, period := range time.codes {
			index := first + i*time.stride
			l.record(k, period, cmp.Or(values[index], "NA"), flags[index])
		}
	}
}

func statLabel(content reply, dimensions []dimension, when, index int) (label series.Label) {
	for i, d := range dimensions {
		switch at := d.position(index); {
		case i == when:
			continue
		case content.ID[i] == "unit":
			label.Unit = d.labels[at]
		case content.ID[i] != "freq":
			label.Long = join(", ", label.Long, d.labels[at])
		}
		label.Name = join(".", label.Name, d.codes[d.position(index)])
	}
	label.Name = cmp.Or(label.Name, content.Label)
	return label
}

func (l *ledger) dimensions(content reply) (dimensions []dimension, size int) {
	dimensions, size = make([]dimension, len(content.ID)), 1
	for i, id := range slices.Backward(content.ID) {
		category := content.Dimension[id].Category
		codes := l.codes(category.Index, category.Label)
		if len(content.Size) != len(content.ID) || len(codes) != content.Size[i] || len(codes) == 0 || size > 1<<30 {
			l.damaged("the dimension " + id + " has not the stated size")
		}
		dimensions[i] = dimension{codes: codes, stride: size}
		for _, code := range codes {
			dimensions[i].labels = append(dimensions[i].labels, category.Label[code])
		}
		size *= len(codes)
	}
	return dimensions, size
}

// codes reads an index, which is a list, an object of positions, or absent for a single code.
func (l *ledger) codes(index json.RawMessage, labels map[string]string) (codes []string) {
	if index == nil && len(labels) == 1 {
		return slices.Collect(maps.Keys(labels))
	}
	if json.Unmarshal(index, &codes) == nil {
		return codes
	}
	var positions map[string]int
	l.check(json.Unmarshal(index, &positions))
	codes = make([]string, len(positions))
	for code, at := range positions {
		if at < 0 || at >= len(codes) || codes[at] != "" {
			l.damaged("a dimension's positions are not in order")
		}
		codes[at] = code
	}
	return codes
}

// indexed reads a list, or an object whose keys are places in that list.
func (l *ledger) indexed(raw json.RawMessage) map[int]any {
	items := map[int]any{}
	if strings.HasPrefix(string(raw), "{") {
		l.check(json.Unmarshal(raw, &items))
	} else if strings.HasPrefix(string(raw), "[") {
		var list []any
		l.check(json.Unmarshal(raw, &list))
		items = maps.Collect(slices.All(list))
	}
	maps.DeleteFunc(items, func(_ int, item any) bool { return item == nil })
	return items
}

// formatNumber writes the shortest text that gives the same number again.
func formatNumber(x float64) string {
	if size := max(x, -x); size != 0 && (size < 1e-5 || size >= 1e15) {
		return strconv.FormatFloat(x, 'e', -1, 64)
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}
