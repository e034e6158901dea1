package html

import (
	"fmt"
	"strings"
	"testing"

	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/render/markup"
)

func TestPartsKeepEachColumnUnderItsGroup(t *testing.T) {
	g := &grid{align: make([]markup.Align, 8), groups: []doc.Group{{Span: 1}, {Title: "a", Span: 5}, {Title: "b", Span: 2}}, rows: make([]row, 1)}
	for j := range g.align {
		g.rows[0].fields = append(g.rows[0].fields, plainField(fmt.Sprint(j, strings.Repeat("m", 19))))
	}
	got := ""
	for _, p := range g.parts() {
		for _, f := range p.rows[0].fields {
			got += f.plain[:1]
		}
		got += fmt.Sprintln(p.groups)
	}
	if want := "01234[{ 1} {a 4}]\n0567[{ 1} {a 1} {b 2}]\n"; got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}
