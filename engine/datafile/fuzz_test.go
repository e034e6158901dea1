package datafile

import (
	"bytes"
	"fmt"
	"runtime"
	"testing"

	"github.com/dsgebook/dsgebook/engine/series"
)

// checkResult holds what every reader promises: an error, or a frame of named series of one length.
func checkResult(t *testing.T, result Result, err error) {
	if err != nil {
		return
	}
	f := result.Frame
	if f.Len() == 0 || !distinct(series.Names(f.Labels())) {
		t.Fatalf("no values, or the names %q", series.Names(f.Labels()))
	}
	for _, s := range f.Columns {
		if len(s.Values) != f.Len() {
			t.Fatalf("%s has %d values of %d", s.Name, len(s.Values), f.Len())
		}
	}
	_ = result.Describe()
}

func FuzzText(f *testing.F) {
	for i, text := range []string{
		clean, stat, "x,y~1,2~3,4", "geo,date,value~DE,1.2.99,1~FR,1.3.99,\"1,5\"", "a,b\\time\t1999 \t2000 ~x,y\t1 p\t: c", ";;a~1999;Mai;1,5~;Juni;2",
		"KEY,TIME_PERIOD,OBS_VALUE~a,2020-Q1,1", "Zeit_Code;Zeit;1_Auspraegung_Code;A__b__c~JAHR;1999;MONAT01;1", "a,,b~date,value,date,value~1999.25,1,1999.5,2",
		`{"series":{"docs":[{"series_code":"a","period":["2020"],"value":[1]}]}}`,
	} {
		f.Add(lines(text), uint8(i*3))
	}
	settings := []Settings{{}, {}, {}, {Header: 2}, {Layout: "across"}, {Layout: "undated"}, {Range: "B2"}, {Keys: []string{"A"}}, {DateColumn: "B"}, {Frequency: "quarterly", Duplicates: "last"}}
	f.Fuzz(func(t *testing.T, text string, choice uint8) {
		result, err := Read("f", []byte(text), Options{Settings: settings[int(choice)%len(settings)]})
		checkResult(t, result, err)
	})
}

func FuzzScript(f *testing.F) {
	f.Add("FREQ__=4;INIT__='1950Q1';NAMES__={'a';'b'};DATA__=[1 2;3 NaN]'; %{\n%}\ny=[1 ...\n2];")
	f.Fuzz(func(t *testing.T, text string) {
		result, err := Read("f.m", []byte(text), Options{})
		checkResult(t, result, err)
	})
}

func FuzzWorkbook(f *testing.F) {
	f.Add(`<row r="1"><c r="A1" t="inlineStr"><is><t>y</t></is></c><c t="s"><v>0</v></c></row><row><c s="0"><v>36161</v></c><c><f>1</f><v>2</v></c></row>`, oldSheet())
	f.Fuzz(func(t *testing.T, sheet string, stream []byte) {
		result, err := Read("f", zipped("xl/workbook.xml", `<sheet name="a" r:id="1"/>`, "xl/_rels/workbook.xml.rels", `<R Id="1" Target="s"/>`,
			"xl/sharedStrings.xml", "<si><t>c</t></si>", "xl/styles.xml", `<cellXfs><xf numFmtId="14"/></cellXfs>`, "xl/s", sheet), Options{})
		checkResult(t, result, err)
		result, err = readOldSheet(stream)
		checkResult(t, result, err)
	})
}

// BenchmarkLongCSV also reports the memory that the process has taken from the system.
func BenchmarkLongCSV(b *testing.B) {
	for _, megabytes := range []int{5, 25, 50} {
		for _, layout := range [][3]string{
			{"plain", "series,date,value", "s%d,%v,%.1f\n"},
			{"SDMX", "DATAFLOW,LAST UPDATE,freq,unit,geo,TIME_PERIOD,OBS_VALUE,OBS_FLAG", "ESTAT:X(1.0),14/04/23 23:00:00,M,I15,G%d,%v,%.1f,p\n"},
		} {
			b.Run(fmt.Sprintf("%s/%dMB", layout[0], megabytes), func(b *testing.B) {
				file := bytes.NewBufferString(layout[1] + "\n")
				file.Grow(megabytes*1e6 + 100)
				for i := 0; file.Len() < megabytes*1e6; i++ {
					fmt.Fprintf(file, layout[2], i/360, series.InYear(series.Monthly, 1995, 1).Add(i%360), float64(i%9973)/7)
				}
				b.SetBytes(int64(file.Len()))
				for b.Loop() {
					if _, err := Read("f", file.Bytes(), Options{}); err != nil {
						b.Fatal(err)
					}
				}
				var m runtime.MemStats
				runtime.ReadMemStats(&m)
				b.ReportMetric(float64(m.Sys)/1e6, "MB-taken")
			})
		}
	}
}
