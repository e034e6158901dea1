package latex

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/render/mathml"
)

// spellings are pairs of a character and its TeX. Brackets and the star are in braces, since they
// would otherwise be taken for a part of a command before them.
var spellings = pairs(`\ \textbackslash{} { \{ } \} $ \$ & \& # \# % \% _ \_ ^ \textasciicircum{} ~ \textasciitilde{}
	< \textless{} > \textgreater{} | \textbar{} " \textquotedbl{} ' \textquotesingle{} [ {[} ] {]} * {*}
	– \textendash{} — \textemdash{} … \ldots{} ‘ \textquoteleft{} ’ \textquoteright{} “ \textquotedblleft{} ” \textquotedblright{}
	„ \quotedblbase{} ‚ \quotesinglbase{} « \guillemotleft{} » \guillemotright{} ‹ \guilsinglleft{} › \guilsinglright{}
	‐ {-} ‑ \mbox{-} ‒ \textendash{} ¡ \textexclamdown{} ¿ \textquestiondown{} • \textbullet{} · \textperiodcentered{}
	€ \texteuro{} £ \pounds{} ¥ \textyen{} ¢ \textcent{} § \S{} ¶ \P{} © \textcopyright{} ® \textregistered{} ™ \texttrademark{}
	° \textdegree{} ‰ \textperthousand{} † \dag{} ‡ \ddag{} µ \textmu{} ′ \ensuremath{'} ″ \ensuremath{''} ⁄ /
	✗ \ensuremath{\times} ✔ \ensuremath{\checkmark} √ \ensuremath{\surd} ↳ \ensuremath{\hookrightarrow} ─ {-} │ \textbar{}
	ß \ss{} ẞ SS œ \oe{} Œ \OE{} ł \l{} Ł \L{} ı \i{} đ \dj{} Đ \DJ{} ŋ \ng{} Ŋ \NG{}
	Α A Β B Ε E Ζ Z Η H Ι I Κ K Μ M Ν N Ο O Ρ P Τ T Χ X` + " ` \\textasciigrave{} \u00ad \\- \u202f \\, \u2009 \\,")

var accents = pairs("\u0300 \\` \u0301 \\' \u0302 \\^ \u0303 \\~ \u0304 \\= \u0306 \\u \u0307 \\. \u0308 \\\" \u030A \\r \u030B \\H " +
	"\u030C \\v \u0323 \\d \u0326 \\textcommabelow \u0327 \\c \u0328 \\k \u0331 \\b")

func pairs(list string) map[rune]string {
	table := map[rune]string{}
	for pair := range slices.Chunk(strings.FieldsFunc(list, func(c rune) bool { return c < 0x80 && unicode.IsSpace(c) }), 2) {
		table[[]rune(pair[0])[0]] = pair[1]
	}
	return table
}

var (
	emptyLines = regexp.MustCompile(`\n[ \n]*\n`)
	letters    = regexp.MustCompile(`(?s).\pM*`) // each with its accents
	ligatures  = strings.NewReplacer("--", "-{}-{}", ",,", ",{},{}")
)

// escape returns TeX that prints a text, on one line.
func (w *writer) escape(text string) string {
	return ligatures.Replace(letters.ReplaceAllStringFunc(norm.NFC.String(strings.ToValidUTF8(text, "\uFFFD")), func(letter string) string {
		if tex, ok := spell(letter); ok {
			return tex
		}
		tex := ""
		for _, c := range letter {
			tex += w.character(c)
		}
		return tex
	}))
}

// character shows the code of one that the fonts lack.
func (w *writer) character(c rune) string {
	tex, ok := spell(string(c))
	if !ok {
		w.missing[c] = true
		return fmt.Sprintf(`\fbox{\tiny U+%04X}`, c)
	}
	return tex
}

// isPlain holds for what stands for itself. The letters of Latin-1 have the same codes in T1, so
// they serve whether an engine reads bytes or characters.
func isPlain(c rune) bool {
	return spellings[c] == "" && (c >= ' ' && c <= '~' || c >= 'À' && c <= 'þ' && unicode.IsLetter(c))
}

func spell(letter string) (tex string, ok bool) {
	chars := []rune(letter)
	switch c := chars[0]; {
	case len(chars) > 1:
	case isPlain(c):
		return letter, true
	case spellings[c] != "":
		return spellings[c], true
	case c == '\u00a0':
		return "~", true
	case unicode.IsSpace(c):
		return " ", true
	case unicode.In(c, unicode.Cc, unicode.Cf, unicode.Variation_Selector):
		return "", true
	case mathml.Command(c) != "":
		return `\ensuremath{` + mathml.Command(c) + "}", true
	}
	if parts := []rune(norm.NFD.String(letter)); len(parts) > 1 && len(parts) < 5 && accents[parts[len(parts)-1]] != "" {
		tex, ok = spell(string(parts[:len(parts)-1]))
		return accents[parts[len(parts)-1]] + "{" + tex + "}", ok && unicode.IsLetter(parts[0])
	}
	return spellAlike(letter)
}

const superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁿⁱᵃᵇᶜᵈᵉᶠᵍʰʲᵏˡᵐᵒᵖʳˢᵗᵘᵛʷˣʸᶻªº"

// spellAlike goes by Unicode's compatibility, which makes fi of a ligature and 2 of a superscript.
func spellAlike(letter string) (tex string, ok bool) {
	alike := norm.NFKC.String(letter)
	if alike == norm.NFC.String(letter) {
		return "", false
	}
	for _, c := range alike {
		part, ok := spell(string(c))
		if tex += part; !ok {
			return "", false
		}
	}
	above, below, isFraction := strings.Cut(alike, "⁄")
	switch c := []rune(letter)[0]; {
	case isFraction: // 2½ must not become 21/2
		return `\ensuremath{\frac{` + above + "}{" + below + "}}", true
	case strings.ContainsRune(superscripts, c):
		return `\textsuperscript{` + tex + "}", true
	case c >= '₀' && c <= 'ₜ', strings.ContainsRune("ᵢⱼᵣᵤᵥ", c):
		return `\textsubscript{` + tex + "}", true
	}
	return tex, true
}

func (w *writer) reportMissing() {
	if len(w.missing) > 0 {
		chars := slices.Sorted(maps.Keys(w.missing))
		w.Warnf(doc.Pos{File: w.Doc.File}, "LaTeX's fonts lack %.20q, so these characters are shown by their codes\n  .pdf and .docx reports use the machine's fonts", string(chars))
	}
}

// breakable is escape for code and addresses. A line may break after their punctuation, and anywhere
// in a long word.
func (w *writer) breakable(text string) string {
	const longest = 24
	var b strings.Builder
	run := 0
	for i, letter := range letters.FindAllString(text, -1) {
		b.WriteString(w.escape(letter) + when(letter == "-" || letter == ",", "{}"))
		if run++; letter == " " {
			run = 0
		} else if run >= longest || run >= longest/2 && strings.ContainsAny(letter, "/.,_-=(&") {
			b.WriteString(`\allowbreak{}`)
			run = 0
		}
		b.WriteString(when(i%2000 == 1999, "%\n")) // TeX reads only lines of limited length
	}
	return b.String()
}

// bookmark keeps what a PDF viewer's outline can show.
func bookmark(text string) string {
	var b strings.Builder
	for _, c := range text {
		switch {
		case isPlain(c):
			b.WriteRune(c)
		case strings.ContainsRune("&%#$_–—‘’“”„ß", c):
			b.WriteString(spellings[c])
		default:
			b.WriteByte(' ')
		}
	}
	return b.String()
}

var (
	unfitForLabels = regexp.MustCompile(`[^A-Za-z0-9:._-]`)
	unfitForURLs   = regexp.MustCompile(`[^A-Za-z0-9:/?@!()*+,;=._%#&-]`)
	specialInURLs  = strings.NewReplacer("%", `\%`, "#", `\#`, "&", `\&`)
)

func label(name string) string {
	return unfitForLabels.ReplaceAllStringFunc(name, func(c string) string { return fmt.Sprintf("+%X", c) })
}

func address(url string) string {
	return specialInURLs.Replace(unfitForURLs.ReplaceAllStringFunc(url, func(c string) string {
		return strings.ReplaceAll(fmt.Sprintf(" % X", c), " ", "%")
	}))
}
