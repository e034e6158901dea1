package markup

import (
	"regexp"
	"slices"
	"strings"

	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/yuin/goldmark/ast"
)

// An Image is a picture from a file.
type Image struct {
	Source  string // as written: a path relative to the notebook, or a URL
	Remote  bool   // on the web; a report links to it
	Caption []Node
	Alt     []Node  // the caption, unless fig-alt is given
	Width   string  // a number with a unit, such as 80% or 10cm; may be empty
	Target  *Target // nil unless numbered
	Pos     doc.Pos
}

// A Figure is an image that stands as a block, with its caption.
type Figure struct{ *Image }

func (r *reader) image(n *ast.Image, src excerpt) *Image {
	img := &Image{Source: unescape(string(n.Destination)), Caption: r.children(n, src), Pos: startOf(n, src).pos()}
	img.Alt = img.Caption
	switch s := scheme(img.Source); {
	case s == "http" || s == "https" || s == "ftp" || strings.HasPrefix(img.Source, "//"):
		img.Remote = true
		r.warnf(img.Pos, "the image %s is not fetched and is shown as a link\n  save it beside the notebook to embed it", img.Source)
	case s != "" && s != "data":
		r.errorf(img.Pos, "an image cannot come from a %s: address\n  give its path from the notebook's folder", s)
	}
	if next, ok := n.NextSibling().(*span); ok && next.text[0] == '{' {
		next.read = nil
		r.imageAttributes(img, parseAttributes(next.excerpt))
	}
	return img
}

var widthPattern = regexp.MustCompile(`^\d+(?:\.\d+)?(%|px|pt|in|cm|mm|em)?$`)

func (r *reader) imageAttributes(img *Image, a attributes) {
	img.Target = r.target(FigureKind, a.id)
	if alt, ok := a.values["fig-alt"]; ok {
		img.Alt = r.phrase(alt)
	}
	width, ok := a.values["width"]
	switch m := widthPattern.FindStringSubmatch(width.text); {
	case !ok:
	case m == nil:
		r.errorf(width.pos(), "cannot read the width %q\n  write it like 80%%, 10cm or 400px", width.text)
	case m[1] == "":
		img.Width = width.text + "px"
	default:
		img.Width = width.text
	}
}

// figureIndex finds the first image that is numbered or alone in its paragraph. Without one it
// returns the phrase's length.
func figureIndex(phrase []Node) int {
	i := slices.IndexFunc(phrase, func(n Node) bool {
		img, ok := n.(*Image)
		return ok && (img.Target != nil || len(phrase) == 1)
	})
	if i < 0 {
		return len(phrase)
	}
	return i
}
