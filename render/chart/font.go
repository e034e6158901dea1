package chart

import (
	"strings"
	"sync"
	"unicode"

	"codeberg.org/go-fonts/liberation/liberationsansbold"
	"codeberg.org/go-fonts/liberation/liberationsansregular"
	xfont "golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/text/unicode/norm"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

var (
	regularFace = embedded(liberationsansregular.TTF, xfont.WeightNormal)
	boldFace    = embedded(liberationsansbold.TTF, xfont.WeightBold)
)

// embedded parses a font on first use, so that commands which draw nothing do not pay for it.
func embedded(ttf []byte, weight xfont.Weight) func() font.Face {
	return sync.OnceValue(func() font.Face {
		parsed, err := sfnt.Parse(ttf)
		if err != nil {
			panic(err) // the font is part of the binary
		}
		return font.Face{Font: font.Font{Typeface: "Liberation", Variant: "Sans", Weight: weight}, Face: parsed}
	})
}

func regular(size vg.Length) font.Face { return sized(regularFace(), size) }
func bold(size vg.Length) font.Face    { return sized(boldFace(), size) }

func sized(face font.Face, size vg.Length) font.Face {
	face.Font.Size = size
	return face
}

// The font has only some of these, so all are drawn as small ordinary characters off the baseline.
const (
	superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿⁱᵉᵏᵗ"
	subscripts   = "₀₁₂₃₄₅₆₇₈₉₊₋ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜₓ"
)

// A run is a stretch of a line in one size, all of whose characters the font has.
type run struct {
	face font.Face
	rise vg.Length
	text string
}

func runs(line string, face font.Face) []run {
	var all []run
	for _, r := range norm.NFC.String(line) {
		next := runOf(r, face)
		if last := len(all) - 1; last >= 0 && all[last].rise == next.rise {
			all[last].text += next.text
		} else {
			all = append(all, next)
		}
	}
	return all
}

func runOf(r rune, face font.Face) run {
	size := face.Font.Size
	switch {
	case r >= ' ' && r <= '~':
		return run{face, 0, string(r)}
	case strings.ContainsRune(superscripts, r):
		return run{sized(face, 0.75*size), 0.33 * size, norm.NFKC.String(string(r))}
	case strings.ContainsRune(subscripts, r):
		return run{sized(face, 0.75*size), -0.16 * size, norm.NFKC.String(string(r))}
	}
	return run{face, 0, drawable(r, face)}
}

// lookalikes stand in for mathematical signs that the font lacks.
var lookalikes = strings.NewReplacer("∗", "*", "⋆", "*", "⋅", "·", "⇒", "→", "⟨", "‹", "⟩", "›")

// drawable returns r, or what comes closest to it in the font: π for a mathematical italic π,
// nothing for an invisible character, and a box as the last resort.
func drawable(r rune, face font.Face) string {
	if unicode.In(r, unicode.C, unicode.Variation_Selector) {
		return ""
	}
	lacks := func(r rune) bool {
		index, err := face.Face.GlyphIndex(nil, r)
		return err != nil || index == 0
	}
	for _, s := range []string{string(r), lookalikes.Replace(norm.NFKC.String(string(r)))} {
		if !strings.ContainsFunc(s, lacks) {
			return s
		}
	}
	return "□"
}

func lineWidth(line string, face font.Face) vg.Length {
	var w vg.Length
	for _, r := range runs(line, face) {
		w += r.face.Width(r.text)
	}
	return w
}
