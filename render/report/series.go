package report

import (
	"slices"

	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/render/markup"
)

// A Series is the figures, or the tables, that share a number and a caption.
type Series struct {
	markup.Captions
	Kind        string
	Target      *markup.Target
	Total, Done int
}

// Single returns a series of one.
func Single(kind string, t *markup.Target, caption []markup.Node) *Series {
	return &Series{Captions: markup.Captions{Main: caption}, Kind: kind, Target: t, Total: 1}
}

// SeriesOf returns the two series of a cell.
func (r *Report) SeriesOf(c *markup.Cell) (figures, tables *Series) {
	series := func(kind string, captions markup.Captions, belongs func(doc.Output) bool) *Series {
		s := &Series{Captions: captions, Kind: kind, Total: Count(r.Shown(c), belongs)}
		if c.Target != nil && c.Target.Kind == kind {
			s.Target = c.Target
		}
		return s
	}
	return series(markup.FigureKind, c.Figures, func(o doc.Output) bool { return o.Figure != nil }),
		series(markup.TableKind, c.Tables, func(o doc.Output) bool { return o.Table != nil })
}

// Captioned returns the captions of the next exhibit, which may bring one of its own. The first of
// several carries the common caption, and each has a second one with a letter.
func (s *Series) Captioned(ownCaption string) (main, sub []markup.Node) {
	own := Text(ownCaption)
	if s.Done < len(s.Sub) {
		own = s.Sub[s.Done]
	}
	switch {
	case s.Total < 2 && s.Main != nil:
		return s.Main, nil
	case s.Total < 2 || s.Target == nil && s.Main == nil:
		return own, nil
	}
	if sub = Text("(" + Letter(s.Done) + ")"); len(own) > 0 {
		sub = slices.Concat(sub, Text(" "), own)
	}
	if s.Done > 0 {
		return nil, sub
	}
	return s.Main, sub
}

// NeedsBareCaption notes an error if references would point at nothing. After an allowed failure
// they point at the bare caption.
func (r *Report) NeedsBareCaption(c *markup.Cell, s *Series) bool {
	noun := map[string]string{markup.FigureKind: "figure", markup.TableKind: "table"}[s.Kind]
	switch {
	case s.Total > 0 || s.Target == nil && (s.Main == nil || !c.Output):
	case slices.ContainsFunc(r.Shown(c), func(o doc.Output) bool { return o.Error != "" }):
		return true
	case s.Target == nil:
		r.Warnf(c.Pos, "%s-cap is left out, since the cell shows no %s", s.Kind, noun)
	default:
		r.Errorf(c.Pos, "the cell labelled %s shows no %s\n  end it with an expression that gives a %[2]s, or change its label", c.Label, noun)
	}
	return false
}
