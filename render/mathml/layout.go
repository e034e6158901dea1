package mathml

import (
	"slices"
	"strconv"
	"strings"
)

// class is the role of an atom, which decides the space around it.
type class int

const (
	ordinary class = iota
	operator
	binary
	relation
	opening
	closing
	punctuation
	inner
	glue // explicit space, which the rules look through
)

type style int

const (
	displayStyle style = iota
	textStyle
	scriptStyle
	scriptScriptStyle
)

// placement says where the scripts of a nucleus go.
type placement int

const (
	beside placement = iota
	stackedInDisplay
	stacked
)

// TeX's three spaces, in em.
const (
	thin   = 3.0 / 18
	medium = 4.0 / 18
	thick  = 5.0 / 18
)

func styled(s style, n *node) *node {
	return element("mstyle", n).
		set("displaystyle", strconv.FormatBool(s == displayStyle)).
		set("scriptlevel", strconv.Itoa(int(max(0, s-textStyle))))
}

var stackedTags = map[string]string{"msub": "munder", "msup": "mover", "msubsup": "munderover"}

// layout settles what depends on the style: the place of limits and the space between atoms.
func (n *node) layout(s style) {
	n.placeLimits(s)
	if n.tag == "mo" && !strings.ContainsAny(n.text, "()[]{}") { // brackets have no space of their own
		n.set("lspace", "0").set("rspace", "0")
	}
	for i, child := range n.children {
		child.layout(n.childStyle(i, s))
	}
	if n.tag == "mrow" || n.tag == "math" {
		n.children = spaced(n.children, s)
	}
	if _, scripted := stackedTags[n.tag]; scripted {
		n.placeScripts()
	}
}

func (n *node) placeLimits(s style) {
	tag, scripted := stackedTags[n.tag]
	if !scripted {
		return
	}
	if base := n.children[0]; base.limits == stacked || base.limits == stackedInDisplay && s == displayStyle {
		n.tag = tag
		if base.tag == "mo" && s != displayStyle {
			base.set("movablelimits", "false")
		}
	}
}

// placeScripts keeps scripts clear of slanted letters.
func (n *node) placeScripts() {
	const scriptScale = 0.7
	base, last := n.children[0], len(n.children)-1
	sub, sup := n.tag != "msup", n.tag != "msub"
	parts := append([]*node{n.children[last]}, lean(n.children[last], 1)...)
	if sup {
		parts = append(lean(base, 1/scriptScale), parts...)
	}
	n.children[0], n.children[last] = levelled(base, sub, sup), transparent(parts)
}

// levelled hides a letter's accent and its depth from the scripts that they would push away.
// TeX sets the scripts of all letters on one level.
func levelled(base *node, sub, sup bool) *node {
	box := element("mpadded", base)
	if sup && base.isAccented() && base.letter() != 0 {
		box.set("height", "0.65em")
	}
	if sub && (descends(base.letter()) || base.isSubscriptedLetter()) {
		box.set("depth", "0")
	}
	if len(box.attrs) == 0 {
		return base
	}
	return box
}

// isSubscriptedLetter recognises the first part of a Dynare name with a date, {\pi_H}_t.
func (n *node) isSubscriptedLetter() bool {
	return (n.tag == "msub" || n.tag == "msubsup") && n.children[0].letter() != 0
}

// lean returns the italic correction after a letter. Only Firefox applies it unasked.
func lean(n *node, scale float64) []*node {
	const visible = 0.04
	if width := italicCorrection(n.letter()); width >= visible {
		return []*node{space(width*scale).set("class", "tex-lean")}
	}
	return nil
}

func (n *node) childStyle(i int, s style) style {
	switch n.tag {
	case "mfrac":
		return s + 1
	case "mstyle", "mtable":
		if n.get("displaystyle") == "true" {
			return displayStyle
		}
		if level, err := strconv.Atoi(n.get("scriptlevel")); err == nil {
			return textStyle + style(level)
		}
		return max(s, textStyle)
	case "msub", "msup", "msubsup", "munder", "mover", "munderover", "mroot":
		if i > 0 {
			return max(s, scriptStyle)
		}
	}
	return s
}

// spaced puts TeX's space between neighbouring atoms.
func spaced(nodes []*node, s style) []*node {
	markUnary(slices.DeleteFunc(slices.Clone(nodes), func(n *node) bool { return n.class == glue }))
	var out []*node
	var left *node
	for _, n := range nodes {
		if n.class != glue {
			if left != nil {
				out = append(out, separate(left, n, gap(left.class, n.class, s))...)
			}
			left = n
		}
		out = append(append(out, n), lean(n, 1)...)
	}
	return out
}

// markUnary makes a binary operator ordinary where it lacks an operand.
func markUnary(atoms []*node) {
	for i, n := range atoms {
		if n.class != binary {
			continue
		}
		if i == 0 || i == len(atoms)-1 ||
			!slices.Contains([]class{ordinary, closing, inner}, atoms[i-1].class) ||
			slices.Contains([]class{relation, closing, punctuation}, atoms[i+1].class) {
			n.class = ordinary
		}
	}
}

// separate gives the space to a neighbouring operator if it can, or else returns it.
func separate(left, right *node, width float64) []*node {
	switch {
	case width == 0:
	case right.tag == "mo":
		right.set("lspace", em(width))
	case left.tag == "mo":
		left.set("rspace", em(width))
	default:
		return []*node{space(width)}
	}
	return nil
}

// gap states the spacing rules of The TeXbook, chapter 18.
func gap(left, right class, s style) float64 {
	either := func(c class) bool { return left == c || right == c }
	switch {
	case left == operator && (right == ordinary || right == operator),
		right == operator && (left == ordinary || left == closing || left == inner):
		return thin
	case s >= scriptStyle, left == opening:
		return 0
	case left == punctuation:
		return thin
	case right == closing, left == relation && (right == relation || right == punctuation):
		return 0
	case either(relation):
		return thick
	case either(binary):
		return medium
	case either(inner):
		return thin
	}
	return 0
}
