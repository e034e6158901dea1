package bib

import (
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/dsgebook/dsgebook/render/mathml"
)

var accents = map[string]string{
	"`": "\u0300", "'": "\u0301", "^": "\u0302", "~": "\u0303", "=": "\u0304", "u": "\u0306", ".": "\u0307", `"`: "\u0308",
	"r": "\u030A", "H": "\u030B", "v": "\u030C", "d": "\u0323", "c": "\u0327", "k": "\u0328", "b": "\u0331",
}

var characters = map[string]string{
	"ss": "ß", "ae": "æ", "AE": "Æ", "oe": "œ", "OE": "Œ", "aa": "å", "AA": "Å", "o": "ø", "O": "Ø", "l": "ł", "L": "Ł",
	"i": "ı", "j": "ȷ", "dh": "ð", "DH": "Ð", "th": "þ", "TH": "Þ", "dj": "đ", "DJ": "Đ", "TeX": "TeX", "LaTeX": "LaTeX",
	"textendash": "–", "textemdash": "—", "textquoteleft": "‘", "textquoteright": "’", "textquotesingle": "'",
	"textquotedblleft": "“", "textquotedblright": "”", "glqq": "„", "grqq": "“", "dots": "…", "texteuro": "€",
	"textbackslash": `\`, "textunderscore": "_", "textasciitilde": "~", "textregistered": "®", "copyright": "©", "slash": "/",
	" ": " ", `\`: " ", ",": "\u202f", "-": "", "/": "", "@": "", "(": "", ")": "",
}

// styles are the commands that are dropped, while their text stays.
var styles = strings.Fields(`em it bf sc sl rm sf tt emph textit textbf textsc textsl textrm textsf texttt textup textnormal
	itshape bfseries scshape text mbox mathrm mathit mathbf mathcal ensuremath url enquote protect relax NoCaseChange
	textsuperscript textsubscript`)

var (
	// An accent with its letter, a word with the space that ends it, or an escaped character.
	command = regexp.MustCompile("\\\\(?:([`'^~=.\"])\\s*|([urHvdckb])(?:\\s+|\\b))(?:\\{\\s*(\\\\[ij]\\b|\\pL)\\s*\\}|(\\\\[ij]\\b\\s*|\\pL))" +
		`|\\noopsort\{[^{}]*\}|\\([A-Za-z]+)\s*|\\(.)|[{}$~]|---?|` + "``|''|[`']")
	marks = map[string]string{"~": "\u00a0", "--": "–", "---": "—", "``": "“", "''": "”", "`": "‘", "'": "’"}
)

// plain turns a field's TeX into text. A command that it does not know stays visible.
func plain(tex string) string {
	text := command.ReplaceAllStringFunc(strings.Join(strings.Fields(tex), " "), func(match string) string {
		switch m := command.FindStringSubmatch(match); {
		case m == nil:
			return match
		case m[1]+m[2] != "":
			return strings.Trim(m[3]+m[4], `\ `) + accents[m[1]+m[2]]
		case m[5]+m[6] != "":
			return commandText(m[5]+m[6], match)
		}
		return marks[match]
	})
	return norm.NFC.String(strings.TrimSpace(text))
}

func commandText(name, source string) string {
	if text, ok := characters[name]; ok || slices.Contains(styles, name) {
		return text
	}
	if text := mathml.Character(`\` + name); text != "" {
		return text
	}
	if name == "~" || name == "^" {
		return name
	}
	return strings.TrimSpace(source) + " "
}

var escapedInURL = regexp.MustCompile(`\\url\b|\\([_%#&~$])|[{}\s]`)

// address reads a URL or a DOI, in which ~ and -- mean themselves.
func address(tex string) string { return escapedInURL.ReplaceAllString(tex, "$1") }
