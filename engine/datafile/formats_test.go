package datafile

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
)

func gzipped(data []byte) []byte {
	var b bytes.Buffer
	w, _ := gzip.NewWriterLevel(&b, gzip.BestSpeed)
	_, _ = w.Write(data)
	_ = w.Close()
	return b.Bytes()
}

func zipped(namesAndTexts ...string) []byte {
	var b bytes.Buffer
	w := zip.NewWriter(&b)
	for pair := range slices.Chunk(namesAndTexts, 2) {
		member, _ := w.Create(pair[0])
		_, _ = member.Write([]byte(pair[1]))
	}
	_ = w.Close()
	return b.Bytes()
}

func expect(t *testing.T, got, want string) {
	t.Helper()
	if got != want && (!strings.HasPrefix(want, "…") || !strings.Contains(got, want[len("…"):])) {
		t.Errorf("want %s\ngot  %s", want, got)
	}
}

func TestArchives(t *testing.T) {
	two, packed := zipped("a.csv", "x\n1\n", "b/c.csv", lines(clean)), gzipped([]byte(lines(clean)))
	expect(t, outcome("f", packed, Settings{}), clean)
	expect(t, outcome("f", packed[:len(packed)-9], Settings{}), "…damaged")
	expect(t, outcome("f", zipped("README.txt", "Hello", "__MACOSX/._a.csv", "", "a.csv.gz", string(packed)), Settings{}), clean)
	expect(t, outcome("f.m.gz", gzipped([]byte("x = [1 2];")), Settings{}), "date,x~1,1~2,2")
	expect(t, outcome("f", two, Settings{}), `…Member: "a.csv"`)
	expect(t, outcome("f", two, Settings{Member: "c.csv"}), clean)
	expect(t, outcome("f", []byte("<!DOCTYPE html>"), Settings{}), "…web page")
}

func TestLimits(t *testing.T) {
	var b bytes.Buffer
	w := zip.NewWriter(&b)
	_, _ = w.CreateRaw(&zip.FileHeader{Name: "a.csv", Method: zip.Deflate, UncompressedSize64: MaxUnpacked + 1})
	_ = w.Close()
	var gaps strings.Builder
	for i := range 400 {
		fmt.Fprintf(&gaps, "1700-01-01,s%d,1\n2000-06-17,s%[1]d,1\n", i)
	}
	for want, data := range map[string][]byte{
		"larger than 200 MB":          make([]byte, MaxSize+1),
		"unpacks to more than 200 MB": bytes.Repeat(gzipped(make([]byte, 1<<20)), 201),
		"f: the file unpacks":         b.Bytes(),
		"50 million cells":            []byte(strings.Repeat(",", 10_000) + strings.Repeat("\n1", 10_000)),
		"(1048576 rows of 16384":      workbook(t, func(f *excelize.File) { _ = f.SetCellValue("Sheet1", "XFD1048576", 1) }),
		"25 million values":           []byte(gaps.String()),
		"packed 4 times":              gzipped(gzipped(gzipped(gzipped([]byte("x\n1"))))),
	} {
		expect(t, outcome("f", data, Settings{}), "…"+want)
	}
}

func workbook(t testing.TB, fill func(*excelize.File)) []byte {
	f := excelize.NewFile()
	fill(f)
	b, err := f.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	return b.Bytes()
}

func setRows(f *excelize.File, sheet string, rows ...[]any) {
	_, _ = f.NewSheet(sheet)
	for i, row := range rows {
		_ = f.SetSheetRow(sheet, fmt.Sprint("B", i+2), &row)
	}
}

func TestWorkbooks(t *testing.T) {
	day := func(year int, month time.Month) time.Time { return time.Date(year, month, 1, 0, 0, 0, 0, time.UTC) }
	for _, from1904 := range []bool{false, true} {
		data := workbook(t, func(f *excelize.File) {
			_ = f.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &from1904})
			setRows(f, "Sheet1", []any{"About these data"})
			setRows(f, "Data", []any{"when", "Löhne", "c"}, []any{day(1999, 7), "1.234,5", -0.25}, []any{day(1999, 10), nil, 2}, []any{day(2000, 1), 1250, 3})
		})
		expect(t, outcome("f", data, Settings{}), clean)
	}
	two := workbook(t, func(f *excelize.File) {
		setRows(f, "Sheet1", []any{"a", "b"}, []any{1.234, 2}, []any{3, 4}, []any{5, 6})
		setRows(f, "More", []any{"c"}, []any{7}, []any{8}, []any{"oops"}, []any{9})
	})
	expect(t, outcome("f", two, Settings{}), `…date,a,b~1,1.234,2~2,3,4~3,5,6 warning: the sheet "Sheet1" was read`)
	expect(t, outcome("f", two, Settings{Sheet: "1", Range: "C2:C4", Start: "1999"}), "date,b~1999,2~2000,4")
	expect(t, outcome("f", two, Settings{Sheet: "more"}), `…f, sheet "More": "oops" in cell B5 is not a number`)
	expect(t, outcome("f", two, Settings{Sheet: "Mor"}), "…did you mean More?")
	expect(t, outcome("f", workbook(t, func(f *excelize.File) {
		setRows(f, "Sheet1", []any{"a"}, []any{1}, []any{2})
		_ = f.SetCellFormula("Sheet1", "B5", "B3*2")
	}), Settings{}), "…cell B5 has a formula without a stored result")
}

func record(id int, fields ...any) []byte {
	var content []byte
	for _, field := range fields {
		content, _ = binary.Append(content, binary.LittleEndian, field)
	}
	return append([]byte{byte(id), byte(id >> 8), byte(len(content)), byte(len(content) >> 8)}, content...)
}

func oldSheet() []byte {
	at := func(row, column uint16) [3]uint16 { return [3]uint16{row, column} }
	minusSeven := int32(-7)
	return slices.Concat(record(recordBOF),
		record(recordLabel, at(0, 0), uint16(3), []byte("\x00a")), record(recordContinue, []byte("\x01\xac\x20b\x00")),
		record(recordFormula, at(0, 1), uint64(0xFFFF<<48)), record(recordString, uint16(1), []byte("\x00c")),
		record(recordMulRK, at(1, 0), minusSeven<<2|2, uint16(0), uint32(12345<<2|3), uint16(1)),
		record(recordBOF), record(recordNumber, at(1, 0), 99.0), record(recordEOF), // a chart
		record(recordRK, at(2, 0), uint32(math.Float64bits(1.5)>>32)), record(recordBoolErr, at(2, 1), []byte{0x2A, 1}),
		record(recordFormula, at(3, 1), 0.1), record(recordEOF))
}

func readOldSheet(stream []byte) (Result, error) {
	r := &reader{name: "f"}
	err := attempt(func() { r.table(r.xlsSheet(stream, 0, []string{"x"}, styles{}.numberEntries())) })
	return r.result, err
}

func TestRecordsOfOldWorkbooks(t *testing.T) {
	result, err := readOldSheet(oldSheet())
	expect(t, fmt.Sprint(string(CSV(result.Frame)), err), lines("date,a€b,c~1,-7,123.45~2,1.5,~3,,0.1")+"<nil>")
	_, err = readOldSheet(oldSheet()[:50])
	expect(t, fmt.Sprint(err), "…damaged")
}

func TestScripts(t *testing.T) {
	for text, want := range map[string]string{
		"% data~y = [1~-2e-1 % note~NaN];~c=[1, 2 ... on~ +3]'; n = 3": "date,y,c~1,1,1~2,-0.2,2~3,,3",
		"%{~y = [9 9];~%}~m = [1 2; 3 4;];":                            "date,m_1,m_2~1,1,2~2,3,4",
		"m = [1 2; 3 4]'":                                              "date,m_1,m_2~1,1,3~2,2,4",
		"FREQ__ = 4; INIT__ = '1950Q4';~NAMES__ = {'y'};~y = [1;2];":   "date,y~1950Q4,1~1951Q1,2",
		"FREQ__ = 12; INIT__ = [1950 12]; y = [1 2]; y = [3 4];":       "date,y~1950-12,3~1951-01,4",
		"FREQ__ = 12; INIT__ = '1950Q4'; y = [1 2];":                   "…FREQ__ is 12",
		"y = [1 2 3]; c = [1 2];":                                      "…3,3, warning: 1 of the vectors, such as c",
		"y = [1 2];~c = [1 - 2];":                                      "date,y~1,1~2,2",
		"y = [1-2 3];":                                                 "date,y~1,-1~2,3",
		"y = [1 2] * 100;":                                             "date,y~1,100~2,200",
		"y = [1 2; 3];":                                                "…line 1 cannot be run",
		"y = [1 2~3 4":                                                 "…cannot be run",
	} {
		expect(t, outcome("f.m", []byte(lines(text)), Settings{}), want)
	}
}

func TestScriptsWithMoreThanLiteralsAreRun(t *testing.T) {
	for text, want := range map[string]string{"x = [1 2; 3 4];\ny = 4*x(1, :); clear x": "2,8\n<nil>", "y = [1 2];\ny = mystery(y);": "line 2 cannot be run"} {
		result, err := Read("f.m", []byte(text), Options{})
		expect(t, fmt.Sprint(string(CSV(result.Frame)), err), "…"+want)
	}
}

const stat = `{"id":["time","geo"],"size":[2,2],"value":[1,2,null,4],"dimension":{"time":{"category":{"index":["2020","2021"]}},"geo":{"category":{"index":{"FR":1,"DE":0}}}}}`

func TestScriptsReadWorkbooks(t *testing.T) {
	t.Chdir(t.TempDir())
	book := workbook(t, func(f *excelize.File) {
		setRows(f, "Levels", []any{"year", "y", "c"}, []any{2001, 1, 5}, []any{2002, 4, "n/a"}, []any{2003, 4, 7})
		setRows(f, "Dated", []any{time.Date(2001, 1, 1, 0, 0, 0, 0, time.UTC), 1})
	})
	if err := os.WriteFile("book.xlsx", book, 0o600); err != nil {
		t.Fatal(err)
	}
	run := func(code string) string { return outcome("f.m", []byte(code), Settings{}) }
	expect(t, run("[n, s] = xlsread('book', 'Levels'); y = detrend(n(:, strcmp('y', s(1, :)))); clear n"), "date,y~1,-0.5~2,1~3,-0.5")
	expect(t, run("c = xlsread('book.xlsx', 2, 'D1:D9'); c = c - nanmean(c);"), "date,c~1,-1~2,~3,1")
	expect(t, run("c = xlsread('book', 'Dated');"), "…leave the dates out of its range")
	expect(t, run("c = xlsread('book', 'Level');"), "…no sheet")
	expect(t, run("c = xlsread('cook');"), "…there is no workbook cook")
}

func TestJSON(t *testing.T) {
	expect(t, read(stat, Settings{}), "date,DE,FR~2020,1,2~2021,,4")
	expect(t, read(strings.Replace(stat, "[1,2,null,4]", "{}", 1), Settings{}), "…holds no values")
	expect(t, read(strings.Replace(stat, "[2,2]", "[2,3]", 1), Settings{}), "…damaged")
	expect(t, read(`{"series":{"docs":[{"series_code":"a","period":["2020-Q1","2020-Q2","2020-Q3"],"value":["NA",1.234,null]}]}}`, Settings{}), "date,a~2020Q1,~2020Q2,1.234~2020Q3,")
}
