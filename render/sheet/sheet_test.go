package sheet_test

import (
	"bytes"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/render/sheet"
)

var table = doc.Table{
	Groups: []doc.Group{{Span: 1}, {Title: "Ours", Span: 1}},
	Header: []doc.Entry{doc.Text("Name"), doc.Text("mean")},
	Rows: [][]doc.Entry{
		{doc.Text("=1+1"), doc.Number(-1.0/3, 2)},
		{doc.Text("a;@b"), doc.Number(math.NaN(), 2)},
		{doc.Text("tiny"), doc.Number(1e-30, 2)},
	},
}

func TestCSVHasAllDigitsDatesAndNoFormula(t *testing.T) {
	quarters := doc.Axis{PerYear: 4}
	for want, s := range map[string]sheet.Sheet{
		"Name,Ours: mean~'=1+1,-0.3333333333333333~a;'@b,~tiny,1e-30~": sheet.OfTable(table),
		"date,GDP: Base,GDP: 90%: lower,GDP: 90%: upper~2019Q4,1,,~2020Q1,2,1.5,2.5~": sheet.OfFigure(doc.Figure{Panels: []doc.Panel{{Title: "GDP", X: quarters, Series: []doc.Series{
			{Name: "Base", X: []float64{2019.875, 2020.125}, Y: []float64{1, 2}},
			{Name: "90%", Style: doc.Band, X: []float64{2020.125}, Y: []float64{1.5}, Upper: []float64{2.5}},
		}}}}),
		"date,y~2020-02-29,1~": sheet.OfFigure(doc.Figure{Panels: []doc.Panel{{Title: "y", X: doc.Axis{PerYear: 365}, Series: []doc.Series{
			{X: []float64{2020 + (1+28.5/29)/12}, Y: []float64{1}},
		}}}}),
		"panel,series,x,value~Roots,,0.5,1~Roots,,0.5,-1~": sheet.OfFigure(doc.Figure{Panels: []doc.Panel{{Title: "Roots", Series: []doc.Series{
			{Style: doc.Points, X: []float64{0.5, 0.5}, Y: []float64{1, -1}},
		}}}}),
		"panel,series,x,value~Loss,phi = 2,0,3~Loss,phi = 2,1,4~": sheet.OfFigure(doc.Figure{Panels: []doc.Panel{{
			Y: doc.Axis{Title: "phi"}, Heat: &doc.Heat{Title: "Loss", X: []float64{0, 1}, Y: []float64{2}, Z: [][]float64{{3, 4}}},
		}}}),
	} {
		if got := strings.ReplaceAll(strings.TrimPrefix(string(s.CSV()), "\uFEFF"), "\n", "~"); got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}

func TestAWorkbookHasASheetForEachExhibit(t *testing.T) {
	d := &doc.Document{
		File: "n.md", Source: []byte("| a | b |\n|---|---|\n| x | −1.5 |\n\n: Typed {#tbl-typed}\n\n```go\n//| label: tbl-made\n//| tbl-cap: Made\nt\n```\n"),
		Outputs: [][]doc.Output{{{Table: &table}, {Table: &table}}}, Checks: []doc.Check{{Claim: "c"}},
	}
	content, err := sheet.Workbook(d)
	if again, _ := sheet.Workbook(d); err != nil || !bytes.Equal(content, again) {
		t.Fatalf("two workbooks differ, or %v", err)
	}
	f, err := excelize.OpenReader(bytes.NewReader(content))
	if err != nil {
		t.Fatal(err)
	}
	cell := func(name, place string) string {
		value, _ := f.GetCellValue(name, place, excelize.Options{RawCellValue: true})
		formula, _ := f.GetCellFormula(name, place)
		return value + formula
	}
	for place, want := range map[string]excelize.CellType{"A2": excelize.CellTypeSharedString, "B2": excelize.CellTypeUnset, "B4": excelize.CellTypeUnset} {
		if got, _ := f.GetCellType("Table 2", place); got != want { // a number has no type
			t.Errorf("%s has the type %v, want %v", place, got, want)
		}
	}
	got := fmt.Sprint(f.GetSheetList(), cell("Table 1", "B2"), " ", cell("Table 2", "A2"), " ", cell("Table 2 (2)", "B2"), " ", cell("Contents", "B3"))
	if want := "[Contents Table 1 Table 2 Table 2 (2) Scorecard]-1.5 =1+1 -0.3333333333333333 Made"; got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}
