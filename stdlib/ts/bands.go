package ts

import (
	"fmt"
	"strings"

	"github.com/dsgebook/dsgebook/engine/series"
	"github.com/dsgebook/dsgebook/stdlib/internal/cell"
)

// WithBand gives each series a band that holds it with a probability such as 0.68. Figures draw it.
func (f Frame) WithBand(level float64, lower, upper Frame) Frame {
	if !(0 < level && level < 1) {
		cell.Failf("a band's level is a probability such as 0.68, not %g", level)
	}
	return Frame{cell.Must(f.data.WithBand(level, lower.data, upper.data))}
}

// Lower returns the lower edges of the bands of a level, such as 0.68.
func (f Frame) Lower(level float64) Frame {
	return f.edge(level, func(b series.Band) []float64 { return b.Lower })
}

// Upper returns the upper edges of the bands of a level, such as 0.68.
func (f Frame) Upper(level float64) Frame {
	return f.edge(level, func(b series.Band) []float64 { return b.Upper })
}

func (f Frame) edge(level float64, of func(series.Band) []float64) Frame {
	return Frame{f.data.Map(func(s series.Series) series.Series {
		band, found := s.Band(level)
		if !found {
			cell.Failf("%s has no band of the level %g%s", s.Name, level, bandHint(s))
		}
		return series.Series{Label: s.Label, Values: of(band)}
	})}
}

func bandHint(s series.Series) string {
	if len(s.Bands) == 0 {
		return "\n  it has none at all; a transformation drops them"
	}
	var levels []string
	for _, b := range s.Bands {
		levels = append(levels, fmt.Sprint(b.Level))
	}
	return "; choose from " + strings.Join(levels, ", ")
}

func (f Frame) withoutBands() Frame {
	return Frame{f.data.Map(func(s series.Series) series.Series { return series.Series{Label: s.Label, Values: s.Values} })}
}
