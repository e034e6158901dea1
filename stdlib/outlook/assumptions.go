package outlook

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/dsgebook/dsgebook/engine/datafile"
	"github.com/dsgebook/dsgebook/engine/series"
	"github.com/dsgebook/dsgebook/engine/suggest"
	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/stdlib/dsge"
	"github.com/dsgebook/dsgebook/stdlib/internal/cell"
	"github.com/dsgebook/dsgebook/stdlib/session"
	"github.com/dsgebook/dsgebook/stdlib/tab"
	"github.com/dsgebook/dsgebook/stdlib/ts"
)

// A Round is what a forecast rests on: data, and values that are assumed for periods without any.
type Round struct {
	known ts.Frame
	end   series.Date
	rows  []assumption
}

// An assumption is one row of the file.
type assumption struct {
	row         int
	variable    string
	first, last series.Date
	value       float64
	shocks      []string // that deliver it; without any, it counts as an observation
	note        string
}

var listColumns = []string{"variable", "from", "to", "value", "shocks", "note", "note_de"}

// Read returns the assumptions in a CSV or Excel file with the columns variable, from, to, value,
// shocks and note. Each lies after the last known value of its series, and not after the end. The
// model says which shocks can deliver it. An empty path gives none.
func Read(path string, m dsge.Model, known ts.Frame, end string) Round {
	r := Round{known: known, end: cell.Must(series.ParseDate(end)).LastIn(known.Data().Frequency())}
	if r.Periods() < 1 {
		cell.Failf("the forecast ends in %v, but the data reach to %v\n  choose a later end", r.end, r.edge())
	}
	if path == "" {
		return r
	}
	list := cell.Must(datafile.ReadList(path, cell.Must(session.Current().ReadFile(path, datafile.MaxSize))))
	if len(list.Rows) == 0 {
		return r
	}
	var problems []string
	check := func(row datafile.Row, read func()) {
		if err := cell.Try(read); err != nil {
			problems = append(problems, fmt.Sprintf("%s, row %d: %v", path, row.Number, err))
		}
	}
	var header []string
	check(list.Rows[0], func() { header = readHeader(list.Rows[0].Cells) })
	for _, row := range list.Rows[1:] {
		if header != nil {
			check(row, func() { r.rows = append(r.rows, r.parse(row, header)) })
		}
	}
	means := newMeans(m)
	for i, row := range r.rows {
		check(datafile.Row{Number: row.row}, func() { means.check(row, r.rows[:i]) })
	}
	if problems != nil {
		cell.Failf("%s", strings.Join(problems, "\n"))
	}
	return r
}

func readHeader(cells []string) (header []string) {
	for _, name := range cells {
		if name = strings.ToLower(name); name != "" {
			cell.Find("the header has the unknown column", listColumns, name)
		}
		if name != "" && slices.Contains(header, name) {
			cell.Failf("the header has the column %s twice", name)
		}
		header = append(header, name)
	}
	for _, name := range []string{"variable", "from", "value"} {
		if !slices.Contains(header, name) {
			cell.Failf("the header lacks the column %s\n  start the file with the row variable,from,to,value,shocks,note", name)
		}
	}
	return header
}

func (r Round) parse(row datafile.Row, header []string) assumption {
	field := map[string]string{}
	for i, text := range row.Cells {
		if text != "" && (i >= len(header) || header[i] == "") {
			cell.Failf("%q stands in a column without a name\n  between commas, write numbers with a decimal point, and put notes in double quotes", text)
		} else if text != "" {
			field[header[i]] = text
		}
	}
	s := assumption{row: row.Number, variable: field["variable"], note: field["note"], shocks: strings.Fields(strings.ReplaceAll(field["shocks"], ",", " "))}
	if names := r.known.Names(); !slices.Contains(names, s.variable) {
		cell.Failf("unknown variable %q%s", s.variable, suggest.Hint(s.variable, names))
	}
	if note := field["note_"+doc.BaseLang(session.Current().Lang)]; note != "" {
		s.note = note
	}
	s.first, s.last = r.span(s.variable, field["from"], field["to"])
	s.value = number(field["value"])
	for _, other := range r.rows {
		if other.variable == s.variable && other.overlaps(s) {
			cell.Failf("row %d already sets %s in %v\n  keep one of the two", other.row, s.variable, series.Date{Frequency: s.first.Frequency, N: max(s.first.N, other.first.N)})
		}
	}
	return s
}

func (s assumption) overlaps(other assumption) bool {
	return s.first.N <= other.last.N && other.first.N <= s.last.N
}

// number takes either decimal mark. Assumptions are rates and ratios, which have no thousands.
func number(text string) float64 {
	x, err := strconv.ParseFloat(strings.NewReplacer(",", ".", "−", "-").Replace(text), 64)
	if err != nil || math.IsNaN(x) || math.IsInf(x, 0) {
		cell.Failf("the value %q is not a number\n  write it like 0.3 or 0,3, without a unit", text)
	}
	return x
}

// span reads the periods of a row. A year stands for all of its periods.
func (r Round) span(variable, from, to string) (first, last series.Date) {
	if to == "" {
		to = from
	}
	first, last = cell.Span(from, to, true)
	frequency := r.end.Frequency
	if first.Frequency > frequency || last.Frequency > frequency {
		cell.Failf("the data are %v, so write the dates like %v", frequency, r.end)
	}
	first, last = first.In(frequency), last.LastIn(frequency)
	switch open := r.known.Of(variable).Trim().Data().End().Add(1); {
	case first.N < open.N:
		cell.Failf("%v is outside the horizon, since %s has data until %v\n  start in %v or later, or remove the row", first, variable, open.Add(-1), open)
	case last.N > r.end.N:
		cell.Failf("%v is outside the horizon, which ends in %v\n  end the row earlier, or lengthen the forecast", last, r.end)
	}
	return first, last
}

// Count returns the number of assumptions, which are the file's rows.
func (r Round) Count() int { return len(r.rows) }

// Table lists the assumptions by their rows in the file.
func (r Round) Table() tab.Table {
	d := tab.Data{Rows: tab.Axis{Title: cell.Word("row", "Row")}, Columns: tab.Axis{Labels: []series.Label{
		cell.Word("variable", "Variable"), cell.Word("from", "From"), cell.Word("to", "Until"),
		cell.Word("value", "Value"), cell.Word("shocks", "Shocks"), cell.Word("note", "Note")}}}
	for _, s := range r.rows {
		d.Rows.Labels = append(d.Rows.Labels, series.Label{Name: strconv.Itoa(s.row)})
		d.Entries = append(d.Entries, []doc.Entry{doc.Text(r.known.Of(s.variable).Data().Labels()[0].Title()), doc.Text(s.first.String()), doc.Text(s.last.String()),
			doc.Number(s.value, doc.Shortest), {Text: strings.Join(s.shocks, " "), Code: len(s.shocks) > 0}, doc.Text(s.note)})
	}
	return tab.From(d)
}

// Outputs returns the assumptions as a report shows them: as their Table.
func (r Round) Outputs() []doc.Output { return r.Table().Outputs() }

// Known returns the data alone, without any assumption.
func (r Round) Known() ts.Frame { return r.known }

// knowing returns the round with other data, less the assumptions that these overtake.
func (r Round) knowing(known ts.Frame) Round {
	var rows []assumption
	for _, s := range r.rows {
		if s.first.N = max(s.first.N, known.Of(s.variable).Trim().Data().End().N+1); s.first.N <= s.last.N {
			rows = append(rows, s)
		}
	}
	r.known, r.rows = known, rows
	return r
}
