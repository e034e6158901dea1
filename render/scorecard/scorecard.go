// Package scorecard gives a document's checks to scripts and to the terminal.
package scorecard

import (
	"encoding/json"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/dsgebook/dsgebook/render/doc"
)

// JSON returns the checks as an array of objects.
func JSON(checks []doc.Check) ([]byte, error) {
	type row struct {
		Claim    string   `json:"claim"`
		Paper    value    `json:"paper"`
		Computed value    `json:"computed"`
		Role     doc.Role `json:"role"`
		Holds    bool     `json:"holds"`
	}
	rows := make([]row, len(checks))
	for i, c := range checks {
		rows[i] = row{c.Claim, value(c.Paper), value(c.Computed), c.Role, c.Holds}
	}
	data, err := json.MarshalIndent(rows, "", "  ")
	return append(data, '\n'), err
}

type value doc.Entry

// MarshalJSON writes a number that JSON lacks as the text "NaN", "+Inf" or "-Inf".
func (v value) MarshalJSON() ([]byte, error) {
	switch {
	case !v.IsNumber:
		return json.Marshal(v.Text)
	case math.IsNaN(v.Number) || math.IsInf(v.Number, 0):
		return json.Marshal(strconv.FormatFloat(v.Number, 'g', -1, 64))
	}
	return json.Marshal(v.Number)
}

// Summary counts the checks by role: "9 of 10 tests hold; errata: 2". It is empty without checks.
func Summary(checks []doc.Check) string {
	all, held := map[doc.Role]int{}, map[doc.Role]int{}
	for _, c := range checks {
		if all[c.Role]++; c.Holds {
			held[c.Role]++
		}
	}
	var parts []string
	for _, role := range []doc.Role{doc.Test, doc.Target} {
		if all[role] > 0 {
			parts = append(parts, fmt.Sprintf("%d of %d %ss hold", held[role], all[role], role))
		}
	}
	if all[doc.Erratum] > 0 {
		parts = append(parts, fmt.Sprintf("errata: %d", all[doc.Erratum]))
	}
	return strings.Join(parts, "; ")
}
