package datafile

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"pgregory.net/rapid"

	"github.com/dsgebook/dsgebook/engine/series"
)

// lines lets a test write a file on one line.
func lines(text string) string { return strings.ReplaceAll(text, "~", "\n") + "\n" }

// outcome returns the frame as CSV on one line followed by any warnings, or the error.
func outcome(name string, data []byte, s Settings) string {
	result, err := Read(name, data, Options{Settings: s})
	if err != nil {
		return "error: " + err.Error()
	}
	text := strings.ReplaceAll(strings.TrimSpace(string(CSV(result.Frame))), "\n", "~")
	for _, w := range result.Warnings {
		text += " warning: " + w
	}
	return text
}

func read(text string, s Settings) string { return outcome("f.csv", []byte(lines(text)), s) }

const clean = "date,Löhne,c~1999Q3,1234.5,-0.25~1999Q4,,2~2000Q1,1250,3"

func TestSavedFilesGiveWhatTheCleanOneGives(t *testing.T) {
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(lines(strings.ReplaceAll(clean, ",", "\t")))
	bare16, _ := unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewEncoder().String(lines(clean))
	western, _ := charmap.Windows1252.NewEncoder().String(lines(clean))
	files := []string{utf16, bare16, western, "\uFEFF" + lines(clean), strings.ReplaceAll(clean, "~", "\r"), strings.ReplaceAll(clean, "~", "\r\n")}
	for _, text := range []string{
		"Datum;Löhne;c~1999Q3;1.234,5;-0,25~1999Q4;:;2~2000Q1;1.250;3",
		"sep=;~DATE;Löhne;c;~1999q3;1 234,5;−0,25;~1999q4;...;2 p;~2000q1;1\u00a0250;3*;",
		`"date", "Löhne", "c"~"1999Q3", "1,234.5", "0.25-"~"1999Q4", "#N/A", "2 (e)"~"2000Q1", "1,250", "3e0"`,
		"date Löhne   c~1999Q3  1234.5 -.25~  1999Q4 NaN 2 ~2000Q1 1'250 +3",
		"Wages, 1999 to 2000~Updated:,2020-01-01~,,~date,Löhne,c~,EUR m,%~2000Q1,1250,3~~1999Q4,.,2~1999Q3,1234.5,-0.25~~Source: us~1,provisional~2020-01-01",
		",Löhne,c~,(EUR),(EUR)~1999Q3,1234.5,-0.25~1999Q4,,2~2000Q1,1250,3",
		"Löhne,Remarks,c,when~1234.5,fine,-0.25,1999Q3~,,2,1999Q4~1250,,3,2000Q1",
		",date,Löhne,c~0,1999Q3,1234.5,-0.25~1,1999Q4,,2~2,2000Q1,1250,3",
		"year,quarter,Löhne,c~1999,3,1234.5,-0.25~1999,4,,2~2000,1,1250,3",
		";;Löhne;c~1999;3. Quartal;1234,5;-0,25~;4. Quartal;-;2~2000;1. Quartal;1250;3",
		"Q,Jahr,Löhne,c~III,1999,1234.5,-0.25~IV,1999,,2~I,2000,1250,3",
		"series,date,value,flag~Löhne,2000Q1,1250,p~c,1999Q3,-0.25,~c,1999Q4,2,~Löhne,1999Q3,1234.5,~c,2000Q1,3,",
		"date, series, value~1999Q3, Löhne, 1234.5~2000Q1, Löhne, 1250~1999Q3, c, -0.25~1999Q4, c, 2~2000Q1, c, 3",
		"Date,2020-01-01~name,1999Q3,1999Q4,2000Q1~Löhne,1234.5,,1250~c,-0.25,2,3",
		"Title~name,unit,1999Q3,1999Q4,2000Q1~Löhne,EUR,1234.5,,1250~c,EUR,-0.25,2,3~Source: us",
		";1999;;2000~;3. Quartal;4. Quartal;1. Quartal~Löhne;1234,5;...;1250~c;-0,25;2;3",
		"date,Löhne,date,c~1999Q3,1234.5,2000Q1,3~2000Q1,1250,1999Q4,2~,,1999Q3,-0.25",
		"date,Löhne,c,release~1999Q3,1234.5,-0.25,2001-01-05~1999Q4,,2,2001-01-05~2000Q1,1250,3,2001-02-07",
	} {
		files = append(files, lines(text))
	}
	for _, file := range files {
		if got := outcome("f.csv", []byte(file), Settings{}); got != clean {
			t.Errorf("%q\ngave %s", file, got)
		}
	}
}

func TestDates(t *testing.T) {
	for want, spellings := range map[string][]string{
		"1999Q3|1999Q4|2000Q1": {
			"1999-Q3|1999-Q4|2000-Q1", "Q3 1999|Q4 1999|Q1 2000", "3. Quartal 1999|4. Quartal 1999|1. Quartal 2000", "3Q99|4Q99|1Q00", "99Q3|99Q4|00Q1",
			"1999 III|1999 IV|2000 I", "1999:3|1999:4|2000:1", "1999.5|1999.75|2000", "1999,50|1999,75|2000,00", "1999.3|1999.4|2000.1", "199903|199904|200001",
			"30.09.1999|31.12.1999|31.03.2000", "1999-07-01|1999-10-01|2000-01-01", "7/1/1999|10/1/1999|1/1/2000", "01.07.1999|01.10.1999|01.01.2000",
			"1999-08-15|1999-11-15|2000-02-15", "36342|36434|36526", "1999-09-30T00:00:00Z|1999-12-31 00:00:00|2000-03-31 23:59", "1999Q3*|1999Q4 (p)|2000Q1 e",
			"19993|19994|20001", "730302|730394|730486",
		},
		"1999-11|1999-12|2000-01": {
			"1999M11|1999M12|2000M01", "Nov 1999|Dezember 1999|Jan. 2000", "Nov-99|Dec-99|Jan-00", "1999 NOV|1999 DEC|2000 JAN", "11/1999|12/1999|1/2000",
			"11.1999|12.1999|01.2000", "199911|199912|200001", "1999.833|1999.917|2000", "1999.11|1999.12|2000.01", "1999-11-30|1999-12-30|2000-01-31",
		},
		"2020-02-28|2020-02-29|2020-03-01": {"28 Feb 2020|February 29, 2020|1-Mar-2020", "20200228|20200229|20200301", "43889|43890|43891", "2/28/2020|2/29/2020|3/1/2020", "2020/2/28|2020/2/29|2020/3/1"},
		"1999|2000|2001":                   {"1999-12-31|2000-12-31|2001-12-31", "01/01/1999|01/01/2000|01/01/2001", "1999Y|2000Y|2001Y", "1999.0|2000.0|2001.0"},
		"1|2|3":                            {"1|2|3"},
	} {
		for _, dates := range spellings {
			if got := read("date;x~"+strings.ReplaceAll(dates, "|", ";7~")+";7", Settings{}); got != "date,x~"+strings.ReplaceAll(want, "|", ",7~")+",7" {
				t.Errorf("%s gave %s", dates, got)
			}
		}
	}
}

func TestOtherTables(t *testing.T) {
	for text, want := range map[string]string{
		"y,x~2000,1~1987.5,2~2010,NaN":                              "date,y,x~1,2000,1~2,1987.5,2~3,2010,",
		"y,q~2000,1~2003,1.5~2001,2":                                "date,y,q~1,2000,1~2,2003,1.5~3,2001,2",
		"Country,Code,1999 [YR1999],2000 [YR2000]~Chad,TCD,1,..":    "date,Chad~1999,1~2000,",
		"Date,2020-01-01~name,1999,2000,2001~y,1,2,3":               "date,y~1999,1~2000,2~2001,3",
		"name,1999Q1~y,1~c,2":                                       "date,y,c~1999Q1,1,2",
		"date,name,value~1999,x,1":                                  "date,x~1999,1",
		"TIME_PERIOD,geo,OBS_VALUE~1999,DE,1~1999,FR,2":             "date,DE,FR~1999,1,2",
		"geo;TIME_PERIOD;OBS_VALUE~DE;1999;1.234":                   "error",
		"a,b~NaN,NaN~1,2":                                           "date,a,b~1,,~2,1,2",
		"1,2~3,4":                                                   "date,A,B~1,1,2~2,3,4",
		"gdp~1,5~2,25":                                              "date,gdp~1,1.5~2,2.25",
		"T,x~1999,5~2000,6~2001,7":                                  "date,x~1999,5~2000,6~2001,7",
		"date,x~1999,1.234":                                         "date,x~1999,1.234",
		"date,x~1999,1.5%~2001,2 %":                                 "date,x~1999,1.5~2000,~2001,2",
		"date;a;b~1999;1.5;2,5":                                     "date,a,b~1999,1.5,2.5",
		"date,a,b~1999,,1":                                          "date,a,b~1999,,1",
		"year,month,day,x~2020,2,28,1~2020,2,29,2":                  "date,x~2020-02-28,1~2020-02-29,2",
		"year,geo,y,c~1999,DE,1,2~1999,NA,3,4":                      "date,y.DE,c.DE,y.NA,c.NA~1999,1,2,3,4",
		"year,geo,y,c~1999,DE,1,2~1999,FR,3,4":                      "date,y.DE,c.DE,y.FR,c.FR~1999,1,2,3,4",
		",DE,,FR,~date,y,c,y,c~1999,1,2,3,4":                        "date,y.DE,c.DE,y.FR,c.FR~1999,1,2,3,4",
		"geo,item,1990,2000~DE,y,1,2~,c,3,4~FR,y,5,6":               "date,DE.y,DE.c,FR.y~1990,1,3,5" + "~1991,,,~1992,,,~1993,,,~1994,,,~1995,,,~1996,,,~1997,,,~1998,,,~1999,,,~2000,2,4,6",
		"date,2020Q1,2020Q2~2019Q3,1,2~2019Q4,3,4":                  "date,2020Q1,2020Q2~2019Q3,1,2~2019Q4,3,4",
		"sasdate,a~Transform:,5~11/1/1959,1~12/1/1959,2~1/1/1960,3": "date,a~1959-11,1~1959-12,2~1960-01,3",
		"date,x~01/01/2020,1~02/01/2020,2~04/01/2020,3":             "error",
		"date,x~03/04/2020,1~03/07/2020,2~03/10/2020,3":             "error",
	} {
		if got := read(text, Settings{}); got != want && (want != "error" || !strings.HasPrefix(got, want)) {
			t.Errorf("%s\nwant %s\ngot  %s", text, want, got)
		}
	}
}

// Each file fails or warns with the cell, the cause and the setting, which then gives the result.
func TestDoubtsNameTheCellAndWhatSettlesThem(t *testing.T) {
	for _, c := range []struct {
		text, message string
		settings      Settings
		want          string
	}{
		{`date,x~1999,"1,234"`, `error|"1,234" in line 2, column 2 (cell B2)|ambiguous|Decimal: "point"`, Settings{Decimal: "point"}, "date,x~1999,1234"},
		{"date;x~1999;987~2000;1.234", `error|B3|ambiguous|Decimal: "comma"`, Settings{Decimal: "comma"}, "date,x~1999,987~2000,1234"},
		{"date\tx~1999\t1.234", `warning|B2|Decimal: "comma"`, Settings{Decimal: "point"}, "date,x~1999,1.234"},
		{"date;x~1999;1,5~2000;2,5~2001;3.5", `error|B4|decimal comma`, Settings{Skip: []int{4}}, "date,x~1999,1.5~2000,2.5"},
		{"date,x~03/04/2020,1~04/04/2020,2~05/04/2020,3", `error|A2|ambiguous|DateOrder: "mdy"`, Settings{DateOrder: "mdy"}, "date,x~2020-03,1~2020-04,2~2020-05,3"},
		{"date,x~03/04/2020,1", `error|A2|DateOrder: "dmy"`, Settings{DateOrder: "dmy"}, "date,x~2020-04-03,1"},
		{"date,x~13/04/2020,1~04/14/2020,2", `error|A3|order`, Settings{Range: "A1:B2"}, "date,x~2020-04-13,1"},
		{"date,x~Jan-48,1~Feb-48,2", `warning|A2|2048|FirstYear`, Settings{FirstYear: 1900}, "date,x~1948-01,1~1948-02,2"},
		{"date,x~1999:1,1~1999:2,2", `error|A2|quarter or a month|Frequency: "quarterly"`, Settings{Frequency: "quarterly"}, "date,x~1999Q1,1~1999Q2,2"},
		{"date,x~1999,9~1999Q1,1~1999Q2,2", `warning|A2|Frequency: "annual"`, Settings{Frequency: "annual"}, "date,x~1999,9"},
		{"date,x~1999,1~2000,2~1999,3", `error|duplicate|A2|A4|Duplicates: "last"`, Settings{Duplicates: "last"}, "date,x~1999,3~2000,2"},
		{"date,x,x~1999,1,2", `error|duplicate|B1|C1|Duplicates: "first"`, Settings{Duplicates: "first"}, "date,x~1999,1"},
		{"date,x,x~1999,1,2", `error|Names`, Settings{Names: []string{"a", "b"}}, "date,a,b~1999,1,2"},
		{"date,id,x~1999,1,5~1999,2,6", `error|duplicate|Keys`, Settings{Keys: []string{"id"}}, "date,x.1,x.2~1999,5,6"},
		{"date,geo,value~1999,DE,5~2000,de,6", `warning|B2|B3|alike`, Settings{Skip: []int{3}}, "date,DE~1999,5"},
		{"date,x~1999,(1.5)~2000,2", `error|B2|Brackets: "negative"`, Settings{Brackets: "negative"}, "date,x~1999,-1.5~2000,2"},
		{"date,x~1999Q1,secret~1999Q2,2", `error|B2|not a number|Missing: []string{"secret"}`, Settings{Missing: []string{"secret"}}, "date,x~1999Q1,~1999Q2,2"},
		{"date,x~1999,1~2000,2 bn~2001,3", `error|B3|not a number`, Settings{Range: "A1:B2"}, "date,x~1999,1"},
		{"date,x,y~1999,1,2k~2000,2,3k", `error|C2|not a number|Range: "A1:B3"`, Settings{Range: "A1:B3"}, "date,x~1999,1~2000,2"},
		{"date,x~1999,#DIV/0!~2000,2", `warning|B2|missing`, Settings{Skip: []int{2}}, "date,x~2000,2"},
		{"date,x~1999Q4,1~1999Q5,2", `error|A3|not a date|Skip: []int{3}`, Settings{Skip: []int{3}}, "date,x~1999Q4,1"},
		{"date,x~1999Q0,1~1999Q1,2", `error|A2|not a date`, Settings{Skip: []int{2}}, "date,x~1999Q1,2"},
		{"date,x~1999Q1,1~,5~1999Q2,2", `error|A3|not a date`, Settings{Skip: []int{3}}, "date,x~1999Q1,1~1999Q2,2"},
		{"date,x~1999,1~200,2~2001,3", `error|A3|not a date`, Settings{Skip: []int{3, 4}}, "date,x~1999,1"},
		{"date,x~2021-02-28,1~2021-02-30,2", `error|A3|calendar`, Settings{Skip: []int{3}, Frequency: "monthly"}, "date,x~2021-02,1"},
		{"date,x~1999,1~Total,1", `warning|B3|A3`, Settings{Skip: []int{3}}, "date,x~1999,1"},
		{"date,x,y~1999,1,2~date,y,x~2000,3,4", `error|B3|second table|Range: "A1:C2"`, Settings{Range: "A3"}, "date,y,x~2000,3,4"},
		{"date,x~2020-W01,1~2020-W02,2", `error|A2|Layout: "undated"`, Settings{Layout: "undated", Range: "B1"}, "date,x~1,1~2,2"},
		{"date,x~1999,1,5~2000,2,5", `error|C2|no name`, Settings{Range: "A1:B3"}, "date,x~1999,1~2000,2"},
		{"date,x,y~1999,1,2~2000,3,4~2001,5", `warning|line 4|cut off`, Settings{Skip: []int{4}}, "date,x,y~1999,1,2~2000,3,4"},
		{`date,x~1999,"1~2000,2~2001,3`, `error|B2|not a number`, Settings{Skip: []int{2}}, "date,x~2000,2~2001,3"},
		{"1999,2000,2001~1,2,3", `error|A1|dates or values|Layout: "across"`, Settings{Layout: "across"}, "date,row2~1999,1~2000,2~2001,3"},
		{"x~1~~3", `warning|row 3|EmptyRows: "missing"`, Settings{EmptyRows: "missing", Start: "1999Q4"}, "date,x~1999Q4,1~2000Q1,~2000Q2,3"},
		{"x,y~1,2~3,4~Total,6", `warning|A4|summary`, Settings{Range: "A1:B3"}, "date,x,y~1,1,2~2,3,4"},
	} {
		got := read(c.text, Settings{})
		for part := range strings.SplitSeq(c.message, "|") {
			if !strings.Contains(got, part) {
				t.Errorf("%s: want %s in\n%s", c.text, part, got)
			}
		}
		if got := read(c.text, c.settings); got != c.want {
			t.Errorf("%s with %+v\nwant %s\ngot  %s", c.text, c.settings, c.want, got)
		}
	}
}

func TestSettingsOverrideWhatIsFound(t *testing.T) {
	for _, c := range []struct {
		text     string
		settings Settings
		want     string
	}{
		{",a~,b~1999Q1,1", Settings{Header: 1}, "date,a~1999Q1,1"},
		{"year,x~1999,1~2000,2", Settings{Layout: "undated"}, "date,year,x~1,1999,1~2,2000,2"},
		{"date,x,due~1999Q1,1,2005~1999Q2,2,2006", Settings{DateColumn: "due"}, "date,x~2005,1~2006,2"},
		{"1999,2000~1,2", Settings{Layout: "across", Names: []string{"x"}}, "date,x~1999,1~2000,2"},
		{"date:x~1999:1", Settings{Separator: ":"}, "date,x~1999,1"},
		{"date,\xe2\xe2\xef~1999,1", Settings{Encoding: "windows-1251"}, "date,ввп~1999,1"},
		{"date,x~1999,-999", Settings{Missing: []string{"-999"}}, "date,x~1999,"},
		{"date,x~1999,1", Settings{Start: "2000Q1"}, "error: f.csv: the file has dates of its own"},
		{"date,x~1999,1", Settings{Frequency: "monthly"}, "error: f.csv: the file has no monthly dates"},
		{"date,x~1999,1", Settings{DateColumn: "dat"}, `error: f.csv: the table has no column "dat"; did you mean date?`},
		{"date,x~1999,1", Settings{Decimal: "dot"}, `error: Decimal: "dot" is not valid; give point or comma`},
	} {
		if got := read(c.text, c.settings); got != c.want && (!strings.HasPrefix(c.want, "error") || !strings.HasPrefix(got, c.want)) {
			t.Errorf("%s with %+v\nwant %s\ngot  %s", c.text, c.settings, c.want, got)
		}
	}
}

// Any frame, written in any layout and convention, comes back or is refused as ambiguous.
func TestFramesSurviveEveryLayout(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		frequency := rapid.SampledFrom([]series.Frequency{series.Annual, series.Quarterly, series.Monthly}).Draw(t, "frequency")
		f := series.Frame{Start: series.InYear(frequency, rapid.IntRange(1900, 2030).Draw(t, "year"), 1)}
		n := rapid.IntRange(3, 30).Draw(t, "periods")
		for j := range rapid.IntRange(2, 4).Draw(t, "series") {
			s := series.Series{Label: series.Label{Name: fmt.Sprint("s", j)}}
			for range n {
				s.Values = append(s.Values, float64(rapid.IntRange(-3000, 3000).Draw(t, "value"))/math.Pow10(rapid.IntRange(0, 3).Draw(t, "digits")))
			}
			f.Columns = append(f.Columns, s)
		}
		german, layout := rapid.Bool().Draw(t, "german"), rapid.IntRange(0, 2).Draw(t, "layout")
		text := written(f, layout)
		if german {
			text = strings.NewReplacer(",", ";", ".", ",").Replace(text)
		}
		result, err := Read("f", []byte(text), Options{})
		if err != nil && (!german || !strings.Contains(err.Error(), "ambiguous")) || err == nil && !slices.Equal(CSV(result.Frame), CSV(f)) {
			t.Fatalf("%s\ngave %s, %v", text, CSV(result.Frame), err)
		}
	})
}

func written(f series.Frame, layout int) string {
	if layout == 0 {
		return string(CSV(f))
	}
	long, head, across := "name,date,value\n", "name", ""
	for j, s := range f.Columns {
		across += "\n" + s.Name
		for t, x := range s.Values {
			long += fmt.Sprintf("%s,%v,%v\n", s.Name, f.Start.Add(t), x)
			if across += fmt.Sprint(",", x); j == 0 {
				head += "," + f.Start.Add(t).String()
			}
		}
	}
	return []string{1: long, 2: head + across}[layout]
}
