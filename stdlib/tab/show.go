package tab

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/series"
	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/stdlib/internal/cell"
	"github.com/dsgebook/dsgebook/stdlib/session"
)

// maxRows keeps a long simulation from filling a report.
const maxRows = 1000

// Outputs returns the table as a report shows it.
func (t Table) Outputs() []doc.Output {
	d := t.data
	shown := &doc.Table{Caption: d.Caption, Groups: d.Columns.spans(), Header: []doc.Entry{heading(d.Rows.Title)}, Notes: d.Notes, Simulated: d.Simulated}
	for _, column := range d.Columns.Labels {
		shown.Header = append(shown.Header, heading(column))
	}
	for i, row := range t.Rounded().data.Entries[:min(len(d.Entries), maxRows)] {
		label := d.Rows.Labels[i]
		shown.Rows = append(shown.Rows, append([]doc.Entry{{TeX: label.TeX, Text: label.Long}}, row...))
		if label.TeX == "" {
			shown.Rows[i][0].Text = label.Title()
		}
	}
	if len(d.Entries) > maxRows {
		shown.Notes = append(slices.Clone(d.Notes), fmt.Sprintf(cell.Say("The first %d of %d rows."), maxRows, len(d.Entries)))
	}
	return []doc.Output{{Table: shown}}
}

// heading is a column's title: its symbol alone if it has one, to keep the column narrow.
func heading(l series.Label) doc.Entry {
	if l.TeX != "" {
		return doc.Entry{TeX: l.TeX}
	}
	return doc.Text(l.Title())
}

func (a Axis) spans() []doc.Group {
	if !slices.ContainsFunc(a.Groups, func(title string) bool { return title != "" }) {
		return nil
	}
	groups := []doc.Group{{Span: 1}}
	for _, title := range a.Groups {
		if groups[len(groups)-1].Title != title {
			groups = append(groups, doc.Group{Title: title})
		}
		groups[len(groups)-1].Span++
	}
	return groups
}

// Rounded fixes the decimals that would be shown, where Digits has not: four, or fewer in a column of
// large numbers, or more in a column of small ones. The values stay exact.
func (t Table) Rounded() Table {
	decimals := make([]int, len(t.data.Columns.Labels))
	for j := range decimals {
		decimals[j] = t.decimals(j)
	}
	return Table{t.data.filled(func(i, j int) doc.Entry {
		e := t.data.Entries[i][j]
		if e.IsNumber && e.Digits <= automatic {
			e.Digits = decimals[j]
		}
		return e
	})}
}

func (t Table) decimals(column int) int {
	const roundingError = 1e-12
	var sizes []float64
	whole := true
	for _, row := range t.data.Entries {
		e := row[column]
		whole = whole && (!e.IsNumber || e.Digits != automatic && e.Number == math.Trunc(e.Number))
		if e.IsNumber && linalg.Finite(e.Number) && math.Abs(e.Number) > roundingError {
			sizes = append(sizes, math.Abs(e.Number))
		}
	}
	slices.Sort(sizes)
	switch {
	case whole:
		return 0
	case len(sizes) > 0 && sizes[len(sizes)-1] < 0.01:
		return 2 - int(math.Floor(math.Log10(sizes[len(sizes)-1])))
	case len(sizes) > 0 && sizes[0] >= 10:
		return max(0, 3-int(math.Floor(math.Log10(sizes[0]))))
	}
	return 4
}

// String returns the table as aligned text.
func (t Table) String() string {
	var b strings.Builder
	w := tabwriter.NewWriter(&b, 0, 0, 2, ' ', tabwriter.AlignRight)
	fmt.Fprintf(w, "%s\t%s\t\n", t.data.Rows.Title.Name, strings.Join(t.ColumnNames(), "\t"))
	for i, row := range t.Rounded().data.Entries {
		fmt.Fprint(w, t.data.Rows.Labels[i].Name, "\t")
		for _, e := range row {
			fmt.Fprint(w, e.Format(session.Current().Lang), "\t")
		}
		fmt.Fprintln(w)
	}
	_ = w.Flush() // a strings.Builder does not fail
	return strings.TrimSuffix(b.String(), "\n")
}
