package report

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/render/markup"
)

// ScorecardLabel is what the contents link to.
const ScorecardLabel = "report:scorecard"

// A Verdict is shown by a sign and a word, so that it needs no colour. Its words are English.
type Verdict struct {
	Sign, Word string
	Summary    string // follows a count
	Class      string // holds, miss or surprise; empty for what was to be expected anyway
}

// A Role has a verdict for the outcome that it expects, and one for the other.
type Role struct {
	doc.Role
	Plural, Meaning   string
	expectsAgreement  bool
	Expected, Unusual Verdict
}

var miss = Verdict{"✗", "miss", "missed", "miss"}

var roles = []Role{
	{doc.Test, "Tests", "Not used to calibrate the model, so agreement is evidence.",
		true, Verdict{"✓", "holds", "hold", "holds"}, miss},
	{doc.Target, "Targets", "Used to calibrate the model, so agreement is no evidence.",
		true, Verdict{"=", "met", "met", ""}, miss},
	{doc.Erratum, "Errata", "The paper’s value does not follow from its own model, so it ought to differ.",
		false, Verdict{"≠", "differs", "as expected", ""}, Verdict{"!", "agrees", "in agreement after all", "surprise"}},
}

// RoleOf takes a check without a known role for a test.
func RoleOf(c doc.Check) Role {
	return roles[max(0, slices.IndexFunc(roles, func(r Role) bool { return r.Role == c.Role }))]
}

// VerdictOf judges a check by its role.
func VerdictOf(c doc.Check) Verdict {
	r := RoleOf(c)
	if c.Holds == r.expectsAgreement {
		return r.Expected
	}
	return r.Unusual
}

// A Tally sums up the checks of one role, in the report's language.
type Tally struct {
	Role
	Good string // "9 of 10 hold"
	Bad  string // "1 missed", or empty
}

// Tallies returns one for each role that occurs.
func (l Language) Tallies(checks []doc.Check) (all []Tally) {
	for _, r := range roles {
		total := Count(checks, func(c doc.Check) bool { return RoleOf(c) == r })
		unusual := Count(checks, func(c doc.Check) bool { return RoleOf(c) == r && VerdictOf(c) == r.Unusual })
		t := Tally{Role: r, Good: fmt.Sprintf(l.Say("%d of %d"), total-unusual, total) + " " + l.Say(r.Expected.Summary)}
		if unusual > 0 {
			t.Bad = fmt.Sprint(unusual, " ", l.Say(r.Unusual.Summary))
		}
		if total > 0 {
			all = append(all, t)
		}
	}
	return all
}

// Tolerance keeps three significant digits of one that was itself computed. It is empty for texts.
func Tolerance(c doc.Check) doc.Entry {
	if !c.Paper.IsNumber || !c.Computed.IsNumber {
		return doc.Entry{}
	}
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(c.Tolerance, 'g', 3, 64), 64)
	return doc.Number(rounded, doc.Shortest)
}

// The columns of the scorecard.
var (
	CheckTitles = []string{"Claim", "Paper", "Computed", "Tolerance", "Role", "Verdict"}
	CheckAligns = []markup.Align{markup.Left, markup.Right, markup.Right, markup.Right, markup.Left, markup.Left}
)

// CheckSection returns the title of the part of the scorecard that starts with a check, if one does.
func (r *Report) CheckSection(i int) string {
	if checks := r.Doc.Checks; i == 0 && checks[0].Group == "" || i > 0 && checks[i].Group == checks[i-1].Group {
		return ""
	}
	return cmp.Or(r.Doc.Checks[i].Group, r.Say("Other"))
}

func (r *Report) scorecardHeading() *markup.Heading {
	return &markup.Heading{Depth: 1, Text: Text(r.Say("Scorecard")), Target: &markup.Target{Label: ScorecardLabel}}
}

// Scorecard returns the blocks that end a report with checks.
func (r *Report) Scorecard() []markup.Node {
	if len(r.Doc.Checks) == 0 {
		return nil
	}
	blocks := []markup.Node{r.scorecardHeading()}
	for _, t := range r.Tallies(r.Doc.Checks) {
		line := []markup.Node{styled(markup.Emphasis, r.Say(t.Plural)+":"), markup.Text(" " + t.Good)}
		if t.Bad != "" {
			line = append(line, markup.Text(", "), styled(markup.Strong, t.Bad))
		}
		blocks = append(blocks, &markup.Paragraph{Text: append(line, markup.Text(". "+r.Say(t.Meaning)))})
	}
	return append(blocks, &Exhibit{Kind: markup.TableKind, Name: r.freeName("scorecard"), Grid: r.checkGrid()})
}

func styled(style markup.Style, s string) markup.Node {
	return &markup.Styled{Style: style, Text: Text(s)}
}

func (r *Report) checkGrid() *Grid {
	g := &Grid{}
	for _, title := range CheckTitles {
		g.Header = append(g.Header, Field{Text: Text(r.Say(title))})
	}
	for i, c := range r.Doc.Checks {
		v := VerdictOf(c)
		fields := r.fields([]doc.Entry{{}, c.Paper, c.Computed, Tolerance(c), doc.Text(r.Say(string(RoleOf(c).Role))), {}}, doc.Pos{File: r.Doc.File})
		fields[0].Text, fields[5].Text = Text(c.Claim), Text(v.Sign+"\u00a0"+r.Say(v.Word))
		if c.Note != "" {
			fields[0].Text = append(fields[0].Text, markup.Break{}, styled(markup.Emphasis, c.Note))
		}
		if v == RoleOf(c).Unusual {
			fields[5].Text = []markup.Node{&markup.Styled{Style: markup.Strong, Text: fields[5].Text}}
		}
		g.Rows = append(g.Rows, Row{Section: r.CheckSection(i), Fields: fields})
	}
	return r.measured(g, CheckAligns)
}
