package datafile

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/dsgebook/dsgebook/engine/series"
)

// CSV writes a frame with a first column of dates, numbers in full, and an empty cell for a missing one.
func CSV(f series.Frame) []byte {
	var b bytes.Buffer
	w := csv.NewWriter(&b)
	row := append([]string{"date"}, series.Names(f.Labels())...)
	_ = w.Write(row) // a buffer does not fail
	for t := range f.Len() {
		row[0] = f.Start.Add(t).String()
		for j, s := range f.Columns {
			if row[j+1] = ""; !math.IsNaN(s.Values[t]) {
				row[j+1] = formatNumber(s.Values[t])
			}
		}
		_ = w.Write(row)
	}
	w.Flush()
	return b.Bytes()
}

// listed is how many series and constants a description shows.
const listed = 100

// Describe says how a file was read, and what it holds. The warnings are not part of it.
func (r Result) Describe() string {
	var b strings.Builder
	w := tabwriter.NewWriter(&b, 0, 0, 2, ' ', 0)
	f := r.Frame
	lines := [][2]string{
		{"Format", r.Format}, {"Sheet", r.Sheet}, {"Encoding", r.Encoding}, {"Separator", r.Separator}, {"Decimal mark", r.Decimal},
		{"Layout", r.Layout}, {"Header row", spans([]int{r.Header})}, {"Skipped rows", spans(r.Skipped)},
		{"Periods", fmt.Sprintf("%d, %s, from %v to %v", f.Len(), f.Frequency(), f.Start, f.End())}, {"Flags", r.flagCounts()},
	}
	for _, note := range r.Notes {
		lines = append(lines, [2]string{"Note", note})
	}
	for _, c := range r.Constants[:min(len(r.Constants), listed)] {
		lines = append(lines, [2]string{"Constant", c.Name + " = " + formatNumber(c.Value)})
	}
	for _, line := range lines {
		if line[1] != "" {
			fmt.Fprintf(w, "%s\t%s\n", line[0], line[1])
		}
	}
	fmt.Fprintln(w, "\nSeries\tFrom\tTo\tValues\tGaps\tFirst\tLast\t")
	for _, s := range f.Columns[:min(len(f.Columns), listed)] {
		fmt.Fprintf(w, "%s\t%s\t%.70s\n", s.Name, summary(s.Values, f.Start), join("; ", s.Long, s.Unit))
	}
	if more := len(f.Columns) - listed; more > 0 {
		fmt.Fprintf(w, "and %d more\n", more)
	}
	_ = w.Flush()
	return trimLines(b.String())
}

func trimLines(text string) string {
	var b strings.Builder
	for line := range strings.Lines(text) {
		b.WriteString(strings.TrimRight(line, " \n") + "\n")
	}
	return b.String()
}

func summary(values []float64, start series.Date) string {
	first, last, count := 0, 0, 0
	for t, x := range values {
		if !math.IsNaN(x) {
			if last, count = t, count+1; count == 1 {
				first = t
			}
		}
	}
	if count == 0 {
		return "\t\t0\t\t\t"
	}
	return fmt.Sprintf("%v\t%v\t%d\t%d\t%.10g\t%.10g", start.Add(first), start.Add(last), count, last-first+1-count, values[first], values[last])
}

// spans writes rising row numbers as in "1 to 5, 9".
func spans(rows []int) string {
	var parts []string
	for i := 0; i < len(rows) && rows[i] > 0 && len(parts) < 12; i++ {
		from := i
		for i+1 < len(rows) && rows[i+1] == rows[i]+1 {
			i++
		}
		if parts = append(parts, itoa(rows[from])); i > from {
			parts[len(parts)-1] += " to " + itoa(rows[i])
		}
		if len(parts) == 12 && i+1 < len(rows) {
			parts = append(parts, "…")
		}
	}
	return strings.Join(parts, ", ")
}

func (r Result) flagCounts() string {
	counts := map[string]int{}
	for _, flag := range r.Flags {
		counts[flag.Text]++
	}
	var parts []string
	for _, text := range slices.Sorted(maps.Keys(counts))[:min(len(counts), 12)] {
		parts = append(parts, fmt.Sprintf("%d × %s", counts[text], quote(text)))
	}
	return strings.Join(parts, ", ")
}
