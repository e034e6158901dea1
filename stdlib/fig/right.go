package fig

import (
	"cmp"
	"fmt"

	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/stdlib/internal/cell"
)

// Right is like And, but measures the other figure's series on a second axis. The legend says which
// they are.
//
//	fig.Lines(inflation).Right(fig.Lines(oil))
func (f Figure) Right(other Figure) Figure {
	f = f.titleInLegend().withNames(func(name string) string { return cmp.Or(name, cell.Say("Left axis")) })
	other = other.titleInLegend().withNames(func(name string) string {
		if name == "" {
			return cell.Say("Right axis")
		}
		return fmt.Sprintf(cell.Say("%s (right axis)"), name)
	})
	for _, name := range other.names {
		if len(other.names) > 1 {
			cell.Find("draw several series for the right axis with fig.Overlay, since the figure has no panel", f.names, name)
		}
	}
	return f.joined(other, func(p *doc.Panel, top doc.Panel) {
		first := len(p.Series)
		overlay(p, top)
		for i := first; i < len(p.Series); i++ {
			p.Series[i].Right = true
		}
		p.Right = top.Y
	})
}

// titleInLegend lets the title of a figure's only panel name its only line.
func (f Figure) titleInLegend() Figure {
	if len(f.names) != 1 {
		return f
	}
	title, used := f.data.Panels[0].Title, false
	f = f.withNames(func(name string) string {
		used = used || name == ""
		return cmp.Or(name, title)
	})
	if used {
		return f.Titles("")
	}
	return f
}

// RightLabel sets the title of every right axis.
func (f Figure) RightLabel(text string) Figure {
	return f.each(func(p *doc.Panel) { p.Right.Title = text })
}

// RightRange fixes the limits of every right axis.
func (f Figure) RightRange(from, to float64) Figure {
	checkRange(from, to)
	return f.each(func(p *doc.Panel) { p.Right.Min, p.Right.Max = from, to })
}
