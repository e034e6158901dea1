package doc

// A Figure is a grid of panels with one legend.
type Figure struct {
	Caption       string // used when the cell gives none
	Alt           string // derived from the panels when empty
	Panels        []Panel
	Notes         []string
	Columns       int     // 0 chooses
	Width, Height float64 // inches; 0 chooses
	PNG           []byte  // a finished picture of Width by Height inches, in place of panels
}

// A Panel is one pair of axes. Its series are drawn over its heat map, and its marks over both.
type Panel struct {
	Title      string
	X, Y       Axis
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
	Name  string
	Style Style
	X, Y  []float64
	Upper []float64 // for a Band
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
