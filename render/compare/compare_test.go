package compare_test

import (
	"bytes"
	"math"
	"strings"
	"testing"

	"github.com/dsgebook/dsgebook/render/compare"
	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/render/html"
)

// report shows a number in a table and in a sentence.
func report(t *testing.T, x float64) []byte {
	table := &doc.Table{Header: []doc.Entry{doc.Text("Name"), doc.Text("mean")}, Rows: [][]doc.Entry{{doc.Text("a"), doc.Number(100, 2)}, {doc.Text("b"), doc.Number(x, 2)}}}
	page, _, err := html.Render(&doc.Document{
		File: "n.md", Source: []byte("```go\n//| label: tbl-a\nt\n```\n\nIt is `{go} x` today.\n"), Outputs: [][]doc.Output{{{Table: table}}}, Values: []string{"1.25"},
	}, html.Options{Record: func() doc.Record { return doc.Record{Format: doc.RecordFormat, Name: "n.md"} }})
	if err != nil {
		t.Fatal(err)
	}
	return page
}

func TestDifferencesAreNamed(t *testing.T) {
	edited := func(old, replacement string) []byte {
		return bytes.Replace(report(t, 7), []byte(old), []byte(replacement), 1)
	}
	const cell = `Table 1 (tbl-a), row "b", column "mean": `
	for _, c := range []struct {
		old, now []byte
		want     string
	}{
		{report(t, 7), report(t, 7+1e-7), ""},
		{report(t, 0.125), report(t, 0.125+1e-9), ""}, // though it is rounded the other way
		{report(t, 1e-15), report(t, -2e-15), ""},
		{report(t, 7), report(t, 7.0001), cell + "7, now 7.0001"},
		{report(t, 7), report(t, math.NaN()), cell + `7, now ""`},
		{report(t, 7), report(t, math.Inf(1)), cell + "7, now +Inf"},
		{edited(">7.00<", ">8.00<"), report(t, 7), `Table 1 (tbl-a) as shown, row "b", column "mean": 8, now 7`},
		{edited("is 1.25", "is 1.26"), report(t, 7), `the text: "It is 1.26 today.", now "It is 1.25 today."`},
		{edited("</main>", "<p>More.</p></main>"), report(t, 7), `the text: "More." is gone`},
	} {
		old, err := compare.Read(c.old)
		now, failure := compare.Read(c.now)
		if err != nil || failure != nil {
			t.Fatal(err, failure)
		}
		if got := strings.Join(compare.Differences(old, now, 1e-6), "\n"); got != c.want {
			t.Errorf("got  %s\nwant %s", got, c.want)
		}
	}
	for want, page := range map[string][]byte{"install a newer": edited(`"format":1`, `"format":2`), "damaged": edited(`"format":1`, `"format"`)} {
		if _, err := compare.Read(page); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
