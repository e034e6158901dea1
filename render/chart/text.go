package chart

import (
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

const (
	leading = 1.2 // the height of a line, in font sizes
	upright = math.Pi / 2

	smallestShrink = 0.86
)

// A text is some lines of plain text and their place on the sheet. It is empty without lines.
type text struct {
	lines []string
	face  font.Face
	size  vg.Point // before rotation
	at    vg.Point
	// anchor is the point of the text that lies at at, as fractions of its size from the bottom
	// left. Lines align in the same proportion.
	anchor vg.Point
	angle  float64
}

// Anchors of a text.
var (
	leftMiddle   = pt(0, 0.5)
	rightMiddle  = pt(1, 0.5)
	topCentre    = pt(0.5, 1)
	topRight     = pt(1, 1)
	bottomCentre = pt(0.5, 0)
	bottomLeft   = pt(0, 0)
	bottomRight  = pt(1, 0)
)

func newText(face font.Face, lines ...string) text {
	t := text{face: face}
	for _, line := range lines {
		if line != "" {
			t.lines = append(t.lines, line)
			t.size = pt(max(t.size.X, lineWidth(line, face)), t.size.Y+leading*face.Font.Size)
		}
	}
	return t
}

func (t text) placed(at, anchor vg.Point) text {
	t.at, t.anchor = at, anchor
	return t
}

func (t text) turned(angle float64) text {
	t.angle = angle
	return t
}

// box bounds the text on the sheet.
func (t text) box() vg.Rectangle {
	along, across := direction(t.angle), direction(t.angle+upright)
	corner := func(x, y vg.Length) vg.Rectangle {
		return around(t.at.Add(along.Scale((x-t.anchor.X)*t.size.X)).Add(across.Scale((y-t.anchor.Y)*t.size.Y)), 0)
	}
	return union(union(corner(0, 0), corner(1, 0)), union(corner(0, 1), corner(1, 1)))
}

func (t text) draw(c vg.Canvas) {
	c.Push()
	defer c.Pop()
	c.Translate(t.at)
	c.Rotate(t.angle)
	c.SetColor(ink)
	size := t.face.Font.Size
	baseline := (1-t.anchor.Y)*t.size.Y + 0.25*size
	for _, line := range t.lines {
		baseline -= leading * size
		x := -t.anchor.X * lineWidth(line, t.face)
		for _, r := range runs(line, t.face) {
			c.FillString(r.face, pt(x, baseline+r.rise), r.text)
			x += r.face.Width(r.text)
		}
	}
}

// fit sets s within a width. It tries two lines, then smaller type, then the given number of lines.
func fit(s string, face font.Face, width vg.Length, most int) text {
	size := face.Font.Size
	for _, shrink := range []vg.Length{1, 0.93, smallestShrink} {
		face = sized(face, shrink*size)
		if t := wrap(s, face, width); t.size.X <= width && len(t.lines) <= min(2, most) {
			return t
		}
	}
	return squeeze(s, face, width, most)
}

// squeeze sets s within a width and a number of lines, breaking words and leaving some out if it must.
func squeeze(s string, face font.Face, width vg.Length, most int) text {
	var lines []string
	for _, line := range wrap(s, face, width).lines {
		lines = append(lines, breakWord(line, face, width)...)
	}
	if len(lines) > most {
		lines = append(lines[:most-1], elide(strings.Join(lines[most-1:], " "), face, width))
	}
	return newText(face, lines...)
}

// elide drops the middle of s, because long names often differ only at the end.
func elide(s string, face font.Face, width vg.Length) string {
	chars, best := []rune(s), "…"
	for n := 1; n < len(chars); n++ {
		head, tail := string(chars[:n-n/2]), string(chars[len(chars)-n/2:])
		longer := strings.TrimSpace(head) + "…" + strings.TrimSpace(tail)
		if lineWidth(longer, face) > width {
			break
		}
		best = longer
	}
	return best
}

// wrap breaks s after its comma if that is enough, and otherwise at spaces into lines of similar
// length. A single word may exceed the width.
func wrap(s string, face font.Face, width vg.Length) text {
	t := newText(face, fillLines(s, face, width)...)
	if len(t.lines) == 2 && !strings.Contains(s, "\n") {
		clauses := fillLines(strings.Replace(s, ", ", ",\n", 1), face, width)
		if len(clauses) == 2 && strings.HasSuffix(clauses[0], ",") {
			return newText(face, clauses...)
		}
	}
	for len(t.lines) > 1 {
		tighter := newText(face, fillLines(s, face, min(t.size.X, width)-0.1)...)
		if len(tighter.lines) > len(t.lines) || slices.Equal(tighter.lines, t.lines) {
			break
		}
		t = tighter
	}
	return t
}

func fillLines(s string, face font.Face, width vg.Length) []string {
	var lines []string
	for paragraph := range strings.Lines(s) {
		for i, word := range strings.Fields(paragraph) {
			if last := len(lines) - 1; i > 0 && lineWidth(lines[last]+" "+word, face) <= width {
				lines[last] += " " + word
			} else {
				lines = append(lines, word)
			}
		}
	}
	return lines
}

// breakWord cuts a word into pieces that fit, after a hyphen, underscore or slash where it can.
func breakWord(word string, face font.Face, width vg.Length) []string {
	for i, r := range word {
		if i == 0 || lineWidth(word[:i]+string(r), face) <= width {
			continue
		}
		if joint := strings.LastIndexAny(word[:i], "-_/"); joint > i/3 {
			i = joint + 1
		}
		return append([]string{word[:i]}, breakWord(word[i:], face, width)...)
	}
	return []string{word}
}
