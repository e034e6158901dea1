package compare

import (
	"fmt"
	"maps"
	"math"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// Differences returns a line for each place where a new report differs from an old one. Two numbers
// agree if they differ by at most the tolerance times the larger of them, or times a thousandth of the
// largest in their column.
func Differences(old, now *Page, tolerance float64) []string {
	c := &comparison{tolerance: tolerance, sameProgram: maps.Equal(old.Record.Versions, now.Record.Versions)}
	if len(old.exhibits) != len(now.exhibits) {
		c.addf("the report has %d figures and tables, and now there are %d", len(old.exhibits), len(now.exhibits))
	}
	rest := slices.Clone(now.exhibits)
	for _, e := range old.exhibits {
		if i := slices.IndexFunc(rest, func(other exhibit) bool { return other.name == e.name }); i >= 0 {
			c.exhibit(e, rest[i])
			rest = slices.Delete(rest, i, i+1)
		} else if len(old.exhibits) == len(now.exhibits) { // its caption holds a number that has changed
			c.exhibit(e, rest[0])
			rest = rest[1:]
		} else {
			c.addf("%s: it is gone", e.name)
		}
	}
	c.texts("the text", old.texts, now.texts)
	return c.lines
}

type comparison struct {
	tolerance   float64
	sameProgram bool
	lines       []string
}

func (c *comparison) addf(format string, args ...any) {
	c.lines = append(c.lines, fmt.Sprintf(format, args...))
}

func (c *comparison) exhibit(old, now exhibit) {
	before := len(c.lines)
	c.grid(old.name, old.numbers, now.numbers, old.picture != "")
	// With the very same numbers, the same program shows the very same. Otherwise rounding may differ.
	if same := reflect.DeepEqual(old.numbers, now.numbers); same && c.sameProgram {
		c.grid(old.name+" as shown", old.shown, now.shown, false)
		if old.picture != now.picture {
			c.addf("%s: the picture differs", old.name)
		}
	}
	if len(c.lines) == before {
		c.texts(old.name, old.words, now.words)
	}
}

// grid names every cell of a table that differs, and of a figure the worst point in each column.
func (c *comparison) grid(name string, old, now [][]string, isFigure bool) {
	if !slices.EqualFunc(old, now, func(a, b []string) bool { return len(a) == len(b) }) {
		c.addf("%s: it has %s, and now %s", name, shape(old), shape(now))
		return
	}
	width := 0
	for _, row := range old {
		width = max(width, len(row))
	}
	for j := range width {
		rows := c.differing(old, now, j)
		for _, i := range rows[:min(len(rows), []int{len(rows), 1}[oneIf(isFigure)])] {
			line := fmt.Sprintf("%s, row %q, column %q: %s, now %s", name, shortened(rowName(old, i)), shortened(heading(old, i, j)), entry(old[i][j]), entry(now[i][j]))
			if isFigure && len(rows) > 1 {
				line += fmt.Sprintf(", and %d more points", len(rows)-1)
			}
			c.lines = append(c.lines, line)
		}
	}
}

func shape(rows [][]string) string {
	return fmt.Sprintf("%d rows and %d columns", len(rows), len(append(slices.Clip(rows), nil)[0]))
}

func rowName(rows [][]string, i int) string {
	if len(rows[0]) > 1 && len(rows[i]) > 1 && rows[0][1] == "claim" {
		return rows[i][1]
	}
	return rows[i][0]
}

// heading takes the first row that is as long as the cell's, since titles of groups may stand above it.
func heading(rows [][]string, i, j int) string {
	return rows[slices.IndexFunc(rows, func(row []string) bool { return len(row) == len(rows[i]) })][j]
}

func entry(text string) string {
	if x, err := strconv.ParseFloat(text, 64); err == nil {
		return strconv.FormatFloat(x, 'g', 10, 64)
	}
	return strconv.Quote(shortened(text))
}

// differing returns the rows in which a column differs, the farthest first.
func (c *comparison) differing(old, now [][]string, j int) (rows []int) {
	floor, gaps := 1e-9, map[int]float64{}
	for _, row := range old {
		if x, err := strconv.ParseFloat(append(slices.Clip(row), "")[min(j, len(row))], 64); err == nil && !math.IsInf(x, 0) && !math.IsNaN(x) {
			floor = max(floor, math.Abs(x)/1000)
		}
	}
	for i := range old {
		if j >= len(old[i]) || old[i][j] == now[i][j] {
			continue
		}
		x, xErr := strconv.ParseFloat(old[i][j], 64)
		y, yErr := strconv.ParseFloat(now[i][j], 64)
		if xErr != nil || yErr != nil {
			if x, y = 0, math.Inf(1); c.alike(old[i][j], now[i][j]) {
				continue
			}
		}
		if gaps[i] = math.Abs(x - y); !(gaps[i] <= c.tolerance*max(floor, math.Abs(x), math.Abs(y))) || math.IsInf(gaps[i], 0) {
			rows = append(rows, i)
		}
	}
	slices.SortStableFunc(rows, func(a, b int) int { return oneIf(gaps[a] < gaps[b]) - oneIf(gaps[a] > gaps[b]) })
	return rows
}

var numberInText = regexp.MustCompile(`[-−]?\d+(?:[.,]\d+)?(?:e[-−+]?\d+)?`)

// alike reports whether two texts differ only in numbers, and those within the tolerance.
func (c *comparison) alike(old, now string) bool {
	value := func(text string) float64 {
		x, _ := strconv.ParseFloat(strings.NewReplacer("−", "-", ",", ".").Replace(text), 64)
		return x
	}
	return numberInText.ReplaceAllString(old, "0") == numberInText.ReplaceAllString(now, "0") &&
		slices.EqualFunc(numberInText.FindAllString(old, -1), numberInText.FindAllString(now, -1), func(a, b string) bool {
			return math.Abs(value(a)-value(b)) <= c.tolerance*max(1e-6, math.Abs(value(a)), math.Abs(value(b)))
		})
}

// texts compares block by block, or names those that only one side has.
func (c *comparison) texts(name string, old, now []string) {
	if len(old) == len(now) {
		for i := range old {
			if !c.alike(old[i], now[i]) {
				a, b := aroundDifference(old[i], now[i])
				c.addf("%s: %q, now %q", name, a, b)
			}
		}
		return
	}
	only := func(these, others []string, what string) {
		for _, text := range these {
			if !slices.Contains(others, text) && !slices.ContainsFunc(others, func(other string) bool { return c.alike(text, other) }) {
				c.addf("%s: %q is %s", name, shortened(text), what)
			}
		}
	}
	only(old, now, "gone")
	only(now, old, "new")
}

func aroundDifference(old, now string) (a, b string) {
	const wordsBefore = 5
	x, y, same := strings.Fields(old), strings.Fields(now), 0
	for same < min(len(x), len(y)) && x[same] == y[same] {
		same++
	}
	from := max(0, same-wordsBefore)
	return shortened(strings.Join(x[from:], " ")), shortened(strings.Join(y[from:], " "))
}

func shortened(text string) string {
	if runes := []rune(text); len(runes) > 80 {
		return string(runes[:79]) + "…"
	}
	return text
}
