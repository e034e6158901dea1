package chart

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/dsgebook/dsgebook/render/doc"
)

// maxInches stops a size given in pixels or millimetres from exhausting memory.
const maxInches = 40

func checkSize(f doc.Figure) error {
	for _, side := range []float64{f.Width, f.Height} {
		if math.IsNaN(side) || side < 0 || side > maxInches {
			return fmt.Errorf("the figure's size is %g by %g; give inches, at most %d, or 0 to have it chosen",
				f.Width, f.Height, maxInches)
		}
	}
	return nil
}

func checkPanels(f doc.Figure) error {
	if len(f.Panels) == 0 {
		return errors.New("the figure has no panels")
	}
	if f.Columns < 0 {
		return fmt.Errorf("the figure has %d columns; give a positive number, or 0 to have it chosen", f.Columns)
	}
	blank := true
	for i, p := range f.Panels {
		if err := checkPanel(p); err != nil {
			return fmt.Errorf("%s: %w", called("panel", i, p.Title), err)
		}
		blank = blank && isBlank(p)
	}
	if blank {
		return errors.New("the figure has no data to draw")
	}
	return nil
}

// isBlank reports whether a panel was given no points at all, not even missing ones.
func isBlank(p doc.Panel) bool {
	points := len(p.Marks)
	for _, s := range p.Series {
		points += len(s.X)
	}
	return points == 0 && p.Heat == nil && !p.UnitCircle
}

func called(kind string, index int, name string) string {
	if name == "" {
		return fmt.Sprintf("%s %d", kind, index+1)
	}
	return fmt.Sprintf("%s %q", kind, name)
}

func checkPanel(p doc.Panel) error {
	for i, s := range p.Series {
		if err := checkSeries(s); err != nil {
			return fmt.Errorf("%s %w", called("series", i, s.Name), err)
		}
	}
	if p.Heat != nil {
		if err := checkHeat(p.Heat); err != nil {
			return fmt.Errorf("the heat map %w", err)
		}
	}
	if err := checkAxis("x", p.X); err != nil {
		return err
	}
	return cmp.Or(checkAxis("y", p.Y), checkAxis("right", p.Right))
}

func checkAxis(name string, a doc.Axis) error {
	if !finite(a.Min) || !finite(a.Max) || a.Min > a.Max {
		return fmt.Errorf("the %s axis runs from %g to %g; give finite limits, the lower one first", name, a.Min, a.Max)
	}
	if !slices.Contains([]int{0, 1, 4, 12, daily}, a.PerYear) {
		return fmt.Errorf("the %s axis has %d periods a year; give 1, 4, 12 or 365", name, a.PerYear)
	}
	return nil
}

func checkSeries(s doc.Series) error {
	switch {
	case s.Style < doc.Line || s.Style > doc.Bars:
		return fmt.Errorf("has the unknown style %d", s.Style)
	case len(s.X) != len(s.Y):
		return fmt.Errorf("has %d x values and %d y values", len(s.X), len(s.Y))
	case s.Style == doc.Band && len(s.Upper) != len(s.Y):
		return fmt.Errorf("has %d lower and %d upper values", len(s.Y), len(s.Upper))
	}
	return nil
}

func checkHeat(h *doc.Heat) error {
	switch {
	case len(h.X) == 0 || len(h.Y) == 0:
		return errors.New("has no cells")
	case !increasing(h.X) || !increasing(h.Y):
		return errors.New("needs finite, increasing x and y values")
	case len(h.Z) != len(h.Y):
		return fmt.Errorf("has %d rows for %d y values", len(h.Z), len(h.Y))
	}
	for i, row := range h.Z {
		if len(row) != len(h.X) {
			return fmt.Errorf("has %d values in row %d for %d x values", len(row), i+1, len(h.X))
		}
		for _, z := range row {
			if n := len(h.Classes); n > 0 && finite(z) && (z < 0 || z >= float64(n) || z != math.Trunc(z)) {
				return fmt.Errorf("has the value %g in row %d, but its classes are numbered 0 to %d", z, i+1, n-1)
			}
		}
	}
	return nil
}

func increasing(values []float64) bool {
	for i, v := range values {
		if !finite(v) || i > 0 && v <= values[i-1] {
			return false
		}
	}
	return true
}
