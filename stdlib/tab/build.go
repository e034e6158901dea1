package tab

import (
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/dsgebook/dsgebook/engine/model"
	"github.com/dsgebook/dsgebook/engine/series"
	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/stdlib/internal/cell"
)

// New starts a table from its header: the title of the rows' names, then the columns. Row adds to it.
//
//	tab.New("Rule", "Output", "Inflation").Row("Baseline", 1.2, 0.4).Row("Tight", 1.5, 0.2)
func New(title string, columns ...string) Table {
	d := Data{Rows: Axis{Title: series.Label{Name: title}}}
	for j, name := range columns {
		if slices.Contains(columns[:j], name) {
			cell.Failf("two columns are named %q; give each its own name", name)
		}
		d.Columns.Labels = append(d.Columns.Labels, series.Label{Name: name})
	}
	return Table{d}
}

// Row adds a row with a number or a text for each column. nil leaves an entry empty.
func (t Table) Row(name string, values ...any) Table {
	entries := make([]doc.Entry, len(values))
	for j, value := range values {
		switch v := reflect.ValueOf(value); {
		case value == nil:
		case v.CanFloat():
			entries[j] = doc.Number(v.Float(), automatic)
		case v.CanInt():
			entries[j] = doc.Number(float64(v.Int()), wholeNumber)
		case v.Kind() == reflect.String:
			entries[j] = doc.Text(v.String())
		case v.Kind() == reflect.Bool:
			entries[j] = doc.Text(strconv.FormatBool(v.Bool()))
		default:
			cell.Failf("a table holds numbers and texts, not a %T", value)
		}
	}
	return t.withRow(name, entries)
}

// wholeNumber shows no decimals, unless the column has other numbers that need them.
const wholeNumber = -3

func (t Table) withRow(name string, entries []doc.Entry) Table {
	if columns := t.ColumnNames(); len(entries) != len(columns) {
		cell.Failf("the row %q has %s for %s: %s", name, model.Count(len(entries), "value"), model.Count(len(columns), "column"), model.List(columns))
	}
	if slices.Contains(t.RowNames(), name) {
		cell.Failf("two rows are named %q; give each its own name", name)
	}
	rows := t.data.Rows
	t.data.Rows = Axis{Title: rows.Title, Labels: append(slices.Clip(rows.Labels), series.Label{Name: name})}
	t.data.Entries = append(slices.Clip(t.data.Entries), entries)
	return t
}

// Parse reads a table as it is typed from a paper: a header, then rows that start with their name.
// Blanks separate the entries, or | if the header has one. A dash or a dot is an empty entry.
// Numbers keep the decimals that they are typed with.
func Parse(text string) Table {
	lines := slices.DeleteFunc(strings.Split(text, "\n"), func(line string) bool { return strings.Trim(line, " \t\r|:-") == "" })
	if len(lines) == 0 {
		cell.Failf("the table is empty; give a line with the header, then one for each row")
	}
	split := strings.Fields
	if strings.Contains(lines[0], "|") {
		split = splitAtBars
	}
	header := split(lines[0])
	if len(lines) > 1 && len(split(lines[1])) == len(header)+1 {
		header = append([]string{""}, header...)
	}
	t := New(header[0], header[1:]...)
	for _, line := range lines[1:] {
		fields := split(line)
		entries := make([]doc.Entry, len(fields)-1)
		for j, field := range fields[1:] {
			entries[j] = parseEntry(field)
		}
		t = t.withRow(fields[0], entries)
	}
	return t
}

func splitAtBars(line string) []string {
	fields := strings.Split(strings.TrimSuffix(strings.TrimPrefix(strings.TrimSpace(line), "|"), "|"), "|")
	for i, field := range fields {
		fields[i] = strings.TrimSpace(field)
	}
	return fields
}

func parseEntry(field string) doc.Entry {
	plain := strings.NewReplacer("−", "-", "–", "-").Replace(field)
	if plain == "-" || plain == "." {
		return doc.Entry{}
	}
	x, err := strconv.ParseFloat(plain, 64)
	if err != nil || math.IsNaN(x) {
		return doc.Text(field)
	}
	if _, decimals, _ := strings.Cut(plain, "."); !strings.ContainsAny(plain, "eE") {
		return doc.Number(x, len(decimals))
	}
	return doc.Number(x, doc.Shortest)
}
