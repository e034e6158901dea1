package doc

import "time"

// A Figure is a grid of panels with one legend.
type Figure struct {
	Caption       string // used when the cell gives none
	Alt           string // derived from the panels when empty
	Panels        []Panel
	Notes         []string
	Columns       int     // 0 chooses
	Width, Height float64 // inches; 0 chooses
	PNG           []byte  // a finished picture of Width by Height inches, in place of panels
	Simulated     bool    // it shows what follows from simulated data
}

// A Panel is one pair of axes. Its series are drawn over its heat map, and its marks over both.
type Panel struct {
	Title      string
	X, Y       Axis
	Right      Axis // a second vertical axis, shown if a series is on it
	Shades     []Shade
	Heat       *Heat
	Series     []Series
	Marks      []Mark
	UnitCircle bool // the complex plane: equal scales, both axes and the unit circle
}

// An Axis says what a direction measures.
type Axis struct {
	Title      string
	Min, Max   float64  // equal limits fit the data
	Integers   bool     // ticks at whole numbers only
	Zero       bool     // include zero and draw a line there
	Categories []string // names for the positions 0, 1, …, in place of numbers
	PerYear    int      // if set, positions are Years, and the data have 1, 4, 12 or 365 periods a year
}

// Years returns the position of a day's start on an axis of dates. Every month is a twelfth of a year
// wide, and a period's value stands at its middle.
func Years(t time.Time) float64 {
	year, month, day := t.Date()
	days := time.Date(year, month+1, 0, 0, 0, 0, 0, time.UTC).Day()
	return float64(year) + (float64(month-1)+float64(day-1)/float64(days))/12
}

// A Shade is a stretch of the horizontal axis that stands out, such as a recession.
type Shade struct {
	From, To float64
	Label    string
}

// A Style is a way to draw a series.
type Style int

// The styles of a series.
const (
	Line   Style = iota
	Points       // markers without a line
	Band         // the area between Y and Upper
	Bars         // stacked on the panel's earlier bars, positive and negative values apart
)

// A Series is a run of points. Series with the same name look the same in every panel and share
// one legend entry; a series without a name has none. A NaN leaves a gap.
type Series struct {
	Name   string
	Style  Style
	X, Y   []float64
	Upper  []float64 // for a Band
	Fan    bool      // a Band that belongs to a line, and takes its colour
	Around string    // for a Fan: the name of that line
	Right  bool      // it is measured on the right axis
}

// A Heat is a value for each point of a grid.
type Heat struct {
	X, Y    []float64   // the centres of the cells, increasing
	Z       [][]float64 // Z[i][j] is the value at Y[i], X[j]; NaN leaves the cell empty
	Title   string      // of the colour scale
	Classes []string    // when set, Z holds indices into Classes, which the legend lists
}

// A Mark is a labelled point.
type Mark struct {
	X, Y  float64
	Label string
}
