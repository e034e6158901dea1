// Package sheet gives the numbers behind a report's tables and figures, as CSV and as a workbook.
// They have all their digits, and no text in them can act as a formula.
package sheet

import (
	"bytes"
	"encoding/csv"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/render/markup"
)

// A Sheet is a header and the rows below it.
type Sheet [][]doc.Entry

// OfTable returns a table's entries. A column's heading starts with the title of its group.
func OfTable(t doc.Table) Sheet {
	header := make([]doc.Entry, len(t.Header))
	for j, e := range t.Header {
		header[j] = doc.Text(text(e))
	}
	j := 0
	for _, g := range t.Groups {
		for end := min(j+g.Span, len(header)); j < end; j++ {
			header[j].Text = joined(g.Title, header[j].Text)
		}
	}
	return append(Sheet{header}, t.Rows...)
}

func joined(parts ...string) (all string) {
	for _, part := range parts {
		if all != "" && part != "" {
			all += ": "
		}
		all += part
	}
	return all
}

// text writes an entry for programs to read. A missing number is empty.
func text(e doc.Entry) string {
	switch {
	case e.IsNumber && math.IsNaN(e.Number):
		return ""
	case e.IsNumber:
		return strconv.FormatFloat(e.Number, 'g', -1, 64)
	}
	return strings.TrimSpace(e.TeX + " " + strings.ToValidUTF8(e.Text, "\uFFFD"))
}

// CSV returns the sheet with commas and decimal points. Its byte-order mark tells Excel that it is UTF-8.
func (s Sheet) CSV() []byte {
	b := bytes.NewBufferString("\uFEFF")
	w := csv.NewWriter(b)
	for _, row := range s {
		fields := make([]string, len(row))
		for j, e := range row {
			if fields[j] = text(e); !e.IsNumber {
				fields[j] = defused(fields[j])
			}
		}
		_ = w.Write(fields) // a buffer takes all
	}
	w.Flush()
	return b.Bytes()
}

// defused puts an apostrophe where a spreadsheet would start a formula. With German settings it splits
// lines at semicolons, whatever the quotes, so a field may also start after one.
func defused(text string) string { return formulaStart.ReplaceAllString(text, "$1'$2") }

var formulaStart = regexp.MustCompile(`(^|[;\t\r\n]["\s]*)([=+\-@])`)

// OfTyped returns a table of the Markdown, with its inline values. What reads as a number becomes one,
// unless a German point or an English comma leaves that in doubt.
func OfTyped(t *markup.Table, values []string, lang string) (s Sheet) {
	signs := strings.NewReplacer("−", "-")
	if doc.BaseLang(lang) == "de" {
		signs = strings.NewReplacer("−", "-", ",", ".", ".", "?")
	}
	for i, phrases := range append([][][]markup.Node{t.Header}, t.Rows...) {
		row := make([]doc.Entry, len(phrases))
		for j, phrase := range phrases {
			row[j] = doc.Text(markup.PlainText(phrase, values, lang))
			if plain := signs.Replace(row[j].Text); i > 0 && decimal.MatchString(plain) {
				x, _ := strconv.ParseFloat(plain, 64)
				row[j] = number(x)
			}
		}
		s = append(s, row)
	}
	return s
}

var decimal = regexp.MustCompile(`^[-+]?(0|[1-9]\d{0,14})(\.\d+)?$`)

// OfChecks returns the scorecard.
func OfChecks(checks []doc.Check) Sheet {
	s := Sheet{nil}
	for name := range strings.FieldsSeq("group claim paper computed tolerance role holds note") {
		s[0] = append(s[0], doc.Text(name))
	}
	for _, c := range checks {
		s = append(s, []doc.Entry{doc.Text(c.Group), doc.Text(c.Claim), c.Paper, c.Computed, number(c.Tolerance),
			doc.Text(string(c.Role)), doc.Text(strconv.FormatBool(c.Holds)), doc.Text(c.Note)})
	}
	return s
}
