package provider

import (
	_ "embed"
	"slices"
	"strings"
	"time"

	"github.com/dsgebook/dsgebook/engine/series"
	"github.com/dsgebook/dsgebook/engine/series/x11"
)

//go:embed columns.txt
var columns string

// A File is one of those that the bundled notebooks read.
type File struct {
	Name      string
	Frequency series.Frequency
	Columns   []Column
}

// A Column has requests, of which the first that succeeds counts, or else an origin that no provider covers.
type Column struct {
	Name     string
	Requests []Request
	Step     string // a key of steps
	Origin   string
}

// areas give the codes for Eurostat, for Eurostat at the current composition, of ISO and of the BIS.
var areas = map[string][4]string{
	"de": {"DE", "DE", "DEU", "DE"}, "fr": {"FR", "FR"}, "it": {"IT", "IT"}, "es": {"ES", "ES"},
	"ea": {"EA19", "EA", "", "XM"}, "us": {2: "USA", 3: "US"}, "uk": {2: "GBR", 3: "GB"}, "cn": {2: "CHN", 3: "CN"},
}

// Catalogue returns the files that the bundled notebooks read.
func Catalogue() (files []File) {
	frequencies := map[string]series.Frequency{"a": series.Annual, "q": series.Quarterly, "m": series.Monthly, "d": series.Daily}
	for line := range strings.Lines(columns) {
		fields := strings.Fields(line)
		if len(fields) == 0 || fields[0] == "#" {
			continue
		}
		for area := range strings.SplitSeq(fields[0], ",") {
			name := area + "_" + fields[1] + ".csv"
			i := slices.IndexFunc(files, func(f File) bool { return f.Name == name })
			if i < 0 {
				i, files = len(files), append(files, File{Name: name, Frequency: frequencies[fields[1]]})
			}
			files[i].Columns = append(files[i].Columns, columnOf(fields[2:], areas[area]))
		}
	}
	return files
}

func columnOf(fields []string, area [4]string) Column {
	if fields[2] == "-" {
		return Column{Name: fields[0], Origin: strings.Join(fields[3:], " ")}
	}
	c := Column{Name: fields[0], Step: strings.TrimPrefix(fields[1], "-")}
	for _, code := range expand(strings.NewReplacer("$GEO", area[0], "$NOW", area[1], "$ISO", area[2], "$BIS", area[3]).Replace(fields[3])) {
		c.Requests = append(c.Requests, Request{Provider(fields[2]), code})
	}
	return c
}

// expand returns the codes that one with {a,b} stands for.
func expand(code string) (codes []string) {
	before, rest, found := strings.Cut(code, "{")
	if !found {
		return []string{code}
	}
	choices, after, _ := strings.Cut(rest, "}")
	for choice := range strings.SplitSeq(choices, ",") {
		codes = append(codes, expand(before+choice+after)...)
	}
	return codes
}

// A step turns a provider's series into what its column holds.
type step struct {
	words string
	apply func(f series.Frame, retrieved time.Time) (series.Frame, error)
}

func eachValue(change func(float64) float64) func(series.Frame, time.Time) (series.Frame, error) {
	return func(f series.Frame, _ time.Time) (series.Frame, error) {
		return f.Map(func(s series.Series) series.Series { return s.Map(change) }), nil
	}
}

var steps = map[string]step{
	"":         {"", eachValue(func(x float64) float64 { return x })},
	"inverted": {"inverted", eachValue(func(x float64) float64 { return 1 / x })},
	"x1000":    {"times 1000", eachValue(func(x float64) float64 { return 1000 * x })},
	"2005=100": {"rebased to 2005 = 100", func(f series.Frame, _ time.Time) (series.Frame, error) {
		return f.Rebase(series.InYear(series.Monthly, 2005, 1), series.InYear(series.Monthly, 2005, 12))
	}},
	"past": {"without projections for the year of retrieval and later", func(f series.Frame, retrieved time.Time) (series.Frame, error) {
		return f.Window(f.Start, series.InYear(series.Annual, retrieved.Year()-1, 1)), nil
	}},
	"adjusted": {"seasonally adjusted by X-11", func(f series.Frame, _ time.Time) (series.Frame, error) {
		factors, err := f.Seasonal(x11.Multiplicative)
		if err != nil {
			return f, err
		}
		return f.Over(factors)
	}},
}
