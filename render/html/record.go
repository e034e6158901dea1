package html

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"

	"github.com/dsgebook/dsgebook/render/report"
	"github.com/dsgebook/dsgebook/render/sheet"
)

// RecordID is the id of the element that holds a report's doc.Record.
const RecordID = "report:record"

// record writes how the report was made, for readers and for programs. It comes last, when all files have been read.
func (w *writer) record() {
	if w.Record == nil {
		return
	}
	r := w.Record()
	w.put(`<footer><details class="source"><summary>`, w.Say("How this report was made"), "</summary>\n<p>")
	for _, name := range slices.Sorted(maps.Keys(r.Versions)) {
		w.put(esc(name), " ", esc(r.Versions[name]), ", ")
	}
	fmt.Fprintf(w, "%s %d. ", w.Say("seed"), r.Seed)
	w.put("<a", attr("download", r.Name), attr("href", dataURL("text/markdown", r.Source)), ">", w.Say("The notebook"), "</a></p>\n")
	for _, in := range r.Inputs {
		w.put("<p><code>", esc(in.Name), "</code> SHA-256 <code>", esc(in.SHA256), "</code></p>\n")
	}
	data, _ := json.Marshal(r) // it holds only texts and numbers, and escapes <
	w.put("</details></footer>\n", `<script type="application/json"`, attr("id", RecordID), ">", string(data), "</script>\n")
}

// download offers an exhibit's numbers.
func (w *writer) download(s *report.Series, numbers sheet.Sheet) {
	if numbers == nil || w.Record == nil {
		return
	}
	name := s.Kind
	if s.Target != nil {
		name = s.Target.Label
	}
	w.put(`<a class="download"`, attr("download", name+when(s.Total > 1, "-"+report.Letter(s.Done))+".csv"), ` href="`, dataURL("text/csv", numbers.CSV()), `">CSV</a>`, "\n")
}
