package html

import (
	"strings"
	"testing"

	"github.com/dsgebook/dsgebook/render/doc"
)

func TestSimulatedDataAreNamedInCaptionsAndOneBanner(t *testing.T) {
	table := func(simulated bool) doc.Output {
		return doc.Output{Table: &doc.Table{Caption: "Own", Header: []doc.Entry{doc.Text("a")}, Simulated: simulated}}
	}
	figure := doc.Output{Figure: &doc.Figure{Panels: []doc.Panel{{UnitCircle: true}}, Width: 2, Height: 2, Simulated: true}}
	d := document([]byte("```go\n//| fig-cap: Given\nf\n```\n\n```go\n//| tbl-cap: Both\nt\n```\n"))
	d.Outputs = [][]doc.Output{{figure}, {table(false), table(true)}}
	for lang, mark := range map[string]string{"en": "(simulated data)", "de": "(simulierte Daten)"} {
		d.Lang = lang
		page := outline(d)
		text := visibleText(page)
		if !strings.Contains(text, "Given "+mark) || !strings.Contains(text, "(b) Own "+mark) || strings.Count(text, mark) != 2 || strings.Count(page, "banner") != 1 {
			t.Errorf("got %s", page)
		}
	}
	d.Outputs = [][]doc.Output{nil, {table(false)}}
	if page := outline(d); strings.Contains(page, "imul") {
		t.Errorf("real data give %s", page)
	}
}
