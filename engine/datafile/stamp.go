package datafile

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/dsgebook/dsgebook/engine/series"
)

// A stamp is what one cell says about its date.
type stamp struct {
	kind              stampKind
	frequency         series.Frequency
	year, number, day int     // the number is that of a quarter or a month
	short             bool    // the year has two digits
	dashes            bool    // as in 01-04-19, where the year may come first
	x                 float64 // of a numeric stamp
}

type stampKind int

const (
	noStamp   stampKind = iota
	numeric             // 1999, 1999.25 or 36161, which may just as well be values
	numbered            // 1999:1, a quarter or a month
	unordered           // 03/04/2020, with the first part as the number and the second as the day
	certain
)

// isDate reports whether a cell can only be a date.
func isDate(text string) bool { return parseStamp(text).kind > numeric }

func isYear(year int) bool { return 1000 <= year && year < 3000 }

var (
	timeOfDay = regexp.MustCompile(`[ t]+\d\d?:\d\d(?::\d\d(?:[.,]\d+)?)? ?(?:[ap]m|uhr|z|utc|[+-]\d\d:?\d\d)?$`)
	footnote  = regexp.MustCompile(` ?(?:\*+|[¹²³⁴]+|\([a-z]{1,2}\)| [efpr]|\[yr\w+\]| \d\))$`)
)

func parseStamp(text string) stamp {
	const longest = 40
	if len(text) > longest || !strings.ContainsFunc(text, unicode.IsDigit) {
		return stamp{}
	}
	if x, ok := parseNumber(text); ok {
		return stamp{kind: numeric, x: x}
	}
	text = strings.ToLower(plain(text))
	if strings.ContainsAny(text, ": *)¹²³⁴") {
		text = timeOfDay.ReplaceAllString(footnote.ReplaceAllString(text, ""), "")
	}
	shape, n := tokens(text)
	if s := stampOf(shape, n, text); s.isPossible() {
		return s
	}
	return stamp{}
}

// tokens gives each part of a date a letter: Y for four digits, n for one or two and a Roman
// numeral's R, N for a month's name, and Q, M or A for a word for quarter, month or year.
func tokens(text string) (shape string, numbers []int) {
	for {
		if text = strings.TrimLeft(text, " -./:,_'"); text == "" {
			return shape, numbers
		}
		rest := strings.TrimLeft(text, "0123456789")
		if rest == text {
			rest = strings.TrimLeftFunc(text, unicode.IsLetter)
		}
		letter, number := token(text[:len(text)-len(rest)])
		if letter == "?" {
			return "", nil
		}
		if shape, text = shape+letter, rest; number >= 0 {
			numbers = append(numbers, number)
		}
	}
}

var (
	quarterWords = words("q quarter qtr quartal quart vj vierteljahr t trim trimestre")
	monthWords   = words("m month monat")
	ordinals     = words("st nd rd th er e of")
	romans       = map[string]int{"i": 1, "ii": 2, "iii": 3, "iv": 4}
	monthNames   = func() map[string]int {
		names := map[string]int{}
		for i, spellings := range []string{
			"jan january januar jän jänner janv janvier", "feb february februar févr février", "mar march mär märz mrz maerz mars",
			"apr april avr avril", "may mai", "jun june juni juin", "jul july juli juil juillet", "aug august août",
			"sep sept september septembre", "oct october okt oktober octobre", "nov november novembre", "dec december dez dezember déc décembre",
		} {
			for name := range words(spellings) {
				names[name] = i + 1
			}
		}
		return names
	}()
)

func token(word string) (letter string, number int) {
	switch n, err := strconv.Atoi(word); {
	case err == nil && len(word) == 4:
		return "Y", n
	case err == nil && len(word) <= 2:
		return "n", n
	case monthNames[word] > 0:
		return "N", monthNames[word]
	case romans[word] > 0:
		return "R", romans[word]
	case quarterWords[word]:
		return "Q", -1
	case monthWords[word]:
		return "M", -1
	case word == "y" || word == "a":
		return "A", -1
	case ordinals[word]:
		return "", -1
	}
	return "?", -1
}

func stampOf(shape string, n []int, text string) stamp {
	in := func(f series.Frequency, year, number, day int) stamp {
		return stamp{kind: certain, frequency: f, year: year, number: number, day: day, short: !strings.Contains(shape, "Y")}
	}
	switch shape {
	case "Y", "YA", "nA":
		return stamp{kind: certain, frequency: series.Annual, year: n[0], number: 1}
	case "YQn", "YnQ", "YR", "YQR", "YRQ":
		return in(series.Quarterly, n[0], n[1], 0)
	case "QnY", "nQY", "RY", "RQY", "QRY", "Qnn":
		return in(series.Quarterly, n[1], n[0], 0)
	case "nQn":
		if isDigit(text[1]) { // 99Q1, not 1Q99
			return in(series.Quarterly, n[0], n[1], 0)
		}
		return in(series.Quarterly, n[1], n[0], 0)
	case "YMn", "YN":
		return in(series.Monthly, n[0], n[1], 0)
	case "MnY", "NY", "Nn":
		return in(series.Monthly, n[1], n[0], 0)
	case "Ynn", "YNn", "YMnn":
		return in(series.Daily, n[0], n[1], n[2])
	case "nNY", "nNn":
		return in(series.Daily, n[2], n[1], n[0])
	case "NnY":
		return in(series.Daily, n[2], n[0], n[1])
	case "nY":
		return stamp{kind: numbered, year: n[1], number: n[0]}
	case "Yn":
		if len(text) == len("1999-01") && text[4] == '-' {
			return in(series.Monthly, n[0], n[1], 0)
		}
		return stamp{kind: numbered, year: n[0], number: n[1]}
	case "nnY", "nnn":
		s := in(series.Daily, n[2], n[0], n[1])
		s.kind, s.dashes = unordered, strings.Contains(text, "-")
		return s
	}
	return stamp{}
}

// isPossible tests the parts against their widest ranges.
func (s stamp) isPossible() bool {
	switch {
	case s.kind == unordered:
		return s.day >= 1 && s.day <= 31 && (s.short || isYear(s.year))
	case s.kind == certain && s.frequency == series.Annual:
		return s.year < 3000
	case s.frequency == series.Quarterly && s.number > 4:
		return false
	}
	return s.number >= 1 && s.number <= 12 && s.year < 3000
}

// resembles reports whether two stamps are written in the same way.
func (s stamp) resembles(other stamp) bool {
	return s.kind == other.kind && s.frequency == other.frequency && (s.x < 1000) == (other.x < 1000)
}

// date converts a certain stamp. A short year is the first that fits from firstYear on.
func (s stamp) date(firstYear int) (series.Date, bool) {
	if s.short {
		s.year = firstYear + (s.year-firstYear%100+100)%100
	}
	switch s.frequency {
	case series.Undated:
		return series.Period(s.number), true
	case series.Daily:
		d := series.Day(s.year, time.Month(s.number), s.day)
		return d, s.number >= 1 && s.number <= 12 && d.Time().Day() == s.day
	}
	return series.InYear(s.frequency, s.year, s.number), s.number >= 1 && s.number <= int(s.frequency)
}

func dayStamp(d series.Date) stamp {
	year, month, day := d.Time().Date()
	return stamp{kind: certain, frequency: series.Daily, year: year, number: int(month), day: day}
}

// A notation is a way to write dates as plain numbers.
type notation struct {
	note string
	read func(x float64) (stamp, bool)
}

// excelEpoch is the day 0 of serial numbers from March 1900 on.
var excelEpoch = series.Day(1899, 12, 30)

// notations are in the order in which they are tried.
var notations = []notation{
	{"", fractionOfYear(series.Annual, 0)},
	{"dates are fractions of a year: 1999.0 is the first quarter, and 1999.25 the second", fractionOfYear(series.Quarterly, 1e-6)},
	{"dates are fractions of a year: 1999.0 is January", fractionOfYear(series.Monthly, 0.006)},
	{"", yearAndNumber(10, 10)},   // 1999.1
	{"", yearAndNumber(100, 100)}, // 1999.01
	{"", yearAndNumber(1, 100)},   // 199901
	{"", func(x float64) (stamp, bool) { // 19990131
		n := int(x)
		s := stamp{kind: certain, frequency: series.Daily, year: n / 10000, number: n / 100 % 100, day: n % 100}
		_, valid := s.date(0)
		return s, valid && isYear(s.year) && isWhole(x)
	}},
	{"", func(x float64) (stamp, bool) { // 01.1999
		s := stamp{kind: numbered, year: int(math.Round(x*1e4)) % 1e4, number: int(x)}
		return s, isWhole(x*1e4) && isYear(s.year) && s.isPossible()
	}},
	{"dates are written as a year and a quarter: 19991 is 1999Q1", func(x float64) (stamp, bool) {
		s := stamp{kind: certain, frequency: series.Quarterly, year: int(x) / 10, number: int(x) % 10}
		return s, isWhole(x) && s.year >= 1800 && s.year < 2200 && s.isPossible()
	}},
	{"dates are Excel's serial numbers, which count days from 1900", daysSince(excelEpoch, 3000, 110_000)},
	{"dates are MATLAB's serial numbers", daysSince(series.Day(0, 1, 0), 600_000, 800_000)},
	{"", func(x float64) (stamp, bool) { // periods that are only counted
		return stamp{kind: certain, number: int(x)}, isWhole(x) && x >= 0 && x <= MaxRows
	}},
}

func isWhole(x float64) bool { return math.Abs(x) < 1e9 && math.Abs(x-math.Round(x)) < 1e-6 }

func fractionOfYear(f series.Frequency, tolerance float64) func(float64) (stamp, bool) {
	return func(x float64) (stamp, bool) {
		n := math.Round(x * float64(f))
		s := stamp{kind: certain, frequency: f, year: int(n) / int(f), number: int(n)%int(f) + 1}
		return s, x >= 1000 && x < 3000 && math.Abs(x-n/float64(f)) <= tolerance
	}
}

// yearAndNumber reads scale*x as the year times base, plus the number of a quarter or a month.
func yearAndNumber(scale float64, base int) func(float64) (stamp, bool) {
	return func(x float64) (stamp, bool) {
		n := int(math.Round(x * scale))
		s := stamp{kind: numbered, year: n / base, number: n % base}
		return s, isWhole(x*scale) && isYear(s.year) && s.isPossible() && (base > 10 || s.number <= 4)
	}
}

func daysSince(epoch series.Date, least, most float64) func(float64) (stamp, bool) {
	return func(x float64) (stamp, bool) {
		if x < least || x > most {
			return stamp{}, false
		}
		return dayStamp(epoch.Add(int(x))), true
	}
}
