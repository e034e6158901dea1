package html

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/render/markup"
	"github.com/dsgebook/dsgebook/render/sheet"
)

const scorecardID = "report:scorecard"

// A verdict is shown by a sign and a word, so that it needs no colour.
type verdict struct {
	sign, word string
	summary    string // follows a count
	class      string
}

// A role has a verdict for the outcome that it expects, and one for the other.
type role struct {
	doc.Role
	plural, meaning   string
	expectsAgreement  bool
	expected, unusual verdict
}

var miss = verdict{"✗", "miss", "missed", "miss"}

var roles = []role{
	{doc.Test, "Tests", "Not used to calibrate the model, so agreement is evidence.",
		true, verdict{"✓", "holds", "hold", "holds"}, miss},
	{doc.Target, "Targets", "Used to calibrate the model, so agreement is no evidence.",
		true, verdict{"=", "met", "met", ""}, miss},
	{doc.Erratum, "Errata", "The paper’s value does not follow from its own model, so it ought to differ.",
		false, verdict{"≠", "differs", "as expected", ""}, verdict{"!", "agrees", "in agreement after all", "surprise"}},
}

// roleOf takes a check without a known role for a test.
func roleOf(c doc.Check) role {
	return roles[max(0, slices.IndexFunc(roles, func(r role) bool { return r.Role == c.Role }))]
}

func verdictOf(c doc.Check) verdict {
	r := roleOf(c)
	if c.Holds == r.expectsAgreement {
		return r.expected
	}
	return r.unusual
}

func (w *writer) scorecard() {
	if len(w.doc.Checks) == 0 {
		return
	}
	w.put(`<section class="scorecard">`, "\n<h2", attr("id", scorecardID), ">", w.say("Scorecard"), "</h2>\n<dl>\n")
	for _, r := range roles {
		w.roleSummary(r)
	}
	w.put("</dl>\n")
	w.grid(w.checkGrid())
	w.download(single("scorecard", nil, nil), sheet.OfChecks(w.doc.Checks))
	w.put("</section>\n")
}

func (w *writer) roleSummary(r role) {
	total := count(w.doc.Checks, func(c doc.Check) bool { return roleOf(c) == r })
	unusual := count(w.doc.Checks, func(c doc.Check) bool { return roleOf(c) == r && verdictOf(c) == r.unusual })
	if total == 0 {
		return
	}
	w.put("<dt>", w.say(r.plural), "</dt><dd>", fmt.Sprintf(w.say("%d of %d"), total-unusual, total), " ", w.say(r.expected.summary))
	if unusual > 0 {
		fmt.Fprintf(w, `, <strong class="%s">%d %s</strong>`, r.unusual.class, unusual, w.say(r.unusual.summary))
	}
	w.put("<small>", w.say(r.meaning), "</small></dd>\n")
}

func (w *writer) checkGrid() *grid {
	g := &grid{rowNames: true, cards: true, align: []markup.Align{markup.Left, markup.Right, markup.Right, markup.Right, markup.Left, markup.Left}}
	for _, title := range []string{"Claim", "Paper", "Computed", "Tolerance", "Role", "Verdict"} {
		g.header = append(g.header, plainField(w.say(title)))
	}
	group := ""
	for _, c := range w.doc.Checks {
		r := row{fields: w.checkFields(c), class: verdictOf(c).class}
		if c.Group != group {
			group, r.section = c.Group, c.Group+when(c.Group == "", w.say("Other"))
		}
		g.rows = append(g.rows, r)
	}
	return g
}

func (w *writer) checkFields(c doc.Check) []field {
	pos := doc.Pos{File: w.doc.File}
	claim := plainField(c.Claim)
	claim.html += when(c.Note != "", "<small>"+esc(c.Note)+"</small>")
	var tolerance field
	if c.Paper.IsNumber && c.Computed.IsNumber {
		tolerance = w.entry(toleranceEntry(c.Tolerance), pos)
	}
	v := verdictOf(c)
	outcome := field{plain: v.sign + " " + w.say(v.word), html: `<span class="sign" aria-hidden="true">` + v.sign + "</span>" + w.say(v.word)}
	return []field{claim, w.entry(c.Paper, pos), w.entry(c.Computed, pos), tolerance, plainField(w.say(string(roleOf(c).Role))), outcome}
}

// toleranceEntry keeps three significant digits of a tolerance that was itself computed.
func toleranceEntry(x float64) doc.Entry {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', 3, 64), 64)
	return doc.Number(rounded, doc.Shortest)
}
