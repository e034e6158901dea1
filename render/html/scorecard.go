package html

import (
	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/render/report"
	"github.com/dsgebook/dsgebook/render/sheet"
)

func (w *writer) scorecard() {
	if len(w.doc.Checks) == 0 {
		return
	}
	w.put(`<section class="scorecard">`, "\n<h2", attr("id", report.ScorecardLabel), ">", w.Say("Scorecard"), "</h2>\n<dl>\n")
	for _, t := range w.Tallies(w.doc.Checks) {
		w.put("<dt>", w.Say(t.Plural), "</dt><dd>", tally(t), "<small>", w.Say(t.Meaning), "</small></dd>\n")
	}
	w.put("</dl>\n")
	w.grid(w.checkGrid())
	w.download(report.Single("scorecard", nil, nil), sheet.OfChecks(w.doc.Checks))
	w.put("</section>\n")
}

func tally(t report.Tally) string {
	return t.Good + when(t.Bad != "", `, <strong class="`+t.Unusual.Class+`">`+t.Bad+"</strong>")
}

func (w *writer) checkGrid() *grid {
	g := &grid{rowNames: true, cards: true, align: report.CheckAligns}
	for _, title := range report.CheckTitles {
		g.header = append(g.header, plainField(w.Say(title)))
	}
	for i, c := range w.doc.Checks {
		g.rows = append(g.rows, row{fields: w.checkFields(c), class: report.VerdictOf(c).Class, section: w.CheckSection(i)})
	}
	return g
}

func (w *writer) checkFields(c doc.Check) []field {
	pos := doc.Pos{File: w.doc.File}
	claim := plainField(c.Claim)
	claim.html += when(c.Note != "", "<small>"+esc(c.Note)+"</small>")
	v := report.VerdictOf(c)
	outcome := field{plain: v.Sign + " " + w.Say(v.Word), html: `<span class="sign" aria-hidden="true">` + v.Sign + "</span>" + w.Say(v.Word)}
	return []field{claim, w.entry(c.Paper, pos), w.entry(c.Computed, pos), w.entry(report.Tolerance(c), pos), plainField(w.Say(string(report.RoleOf(c).Role))), outcome}
}
