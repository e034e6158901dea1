package mathml

import (
	"html"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"
)

var tagOrText = regexp.MustCompile(`<(/?)(\w+)[^>]*>|[^<]+`)

// Width estimates how many em a MathML element takes.
func Width(element string) float64 {
	open := [][]float64{nil} // the widths of the children of each open element
	for _, m := range tagOrText.FindAllStringSubmatch(element, -1) {
		width := 0.0
		switch closing, tag := m[1] != "", m[2]; {
		case tag == "":
			width = textWidth(html.UnescapeString(m[0]))
		case closing && len(open) > 1:
			width, open = elementWidth(tag, open[len(open)-1]), open[:len(open)-1]
		case !strings.HasSuffix(m[0], "/>"):
			open = append(open, nil)
			continue
		}
		open[len(open)-1] = append(open[len(open)-1], width)
	}
	return elementWidth("math", open[0])
}

func textWidth(s string) float64 {
	if strings.ContainsAny(s, "=+−<>≤≥≈≡×∑∏") {
		return 1.25 // with the space around an operator
	}
	return 0.52 * float64(utf8.RuneCountInString(s))
}

func elementWidth(tag string, children []float64) float64 {
	const scriptScale = 0.6
	if len(children) == 0 || tag == "annotation" {
		return 0
	}
	switch tag {
	case "mfrac", "mtable", "munder", "mover", "munderover":
		return slices.Max(children)
	case "msub", "msup", "msubsup":
		return children[0] + scriptScale*slices.Max(append(children[1:], 0))
	}
	sum := 0.0
	for _, c := range children {
		sum += c
	}
	return sum
}
