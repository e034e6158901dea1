package mathml

import (
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// Character returns the character that a command such as \beta stands for, or "".
func Character(command string) string { return symbols[command].text }

// Command returns the TeX that shows a mathematical character, with amsmath and amssymb, or "".
func Command(c rune) string {
	tex, _ := spelling(symbol{string(c), ordinary})
	return tex
}

// respelled are the symbols that LaTeX lacks, or has a plainer way to write. An empty one is text.
var respelled = map[string]string{
	"−": "-", "∗": "*", "<": "<", ">": ">", "[": "[", "]": "]", "‖": `\|`, "ο": "o", "≔": `\mathrel{:=}`, "≕": `\mathrel{=:}`,
	"⟦": `\mathopen{[\![}`, "⟧": `\mathclose{]\!]}`, "≤": `\leq`, "≥": `\geq`, "≠": `\neq`, "€": "", "‰": "", "¥": "", "£": "",
	"†": `\dagger`, "‡": `\ddagger`,
}

var commandOf = func() map[symbol]string {
	names := map[symbol]string{{"|", ordinary}: "|"}
	for c, table := range symbolTable {
		for pair := range slices.Chunk(strings.Fields(table), 2) {
			if s := (symbol{pair[1], c}); names[s] == "" {
				names[s] = `\` + pair[0]
			}
		}
	}
	return names
}()

// A styledLetter is a letter of one of Unicode's mathematical alphabets.
type styledLetter struct {
	font  font
	plain rune
}

var styledLetters = func() map[rune]styledLetter {
	letters := map[rune]styledLetter{}
	for f := typewriter; f >= italic; f-- {
		for _, c := range slices.Concat([]rune(alphanumerics), upperGreek, lowerGreek) {
			if f.letter(c) != c {
				letters[f.letter(c)] = styledLetter{f, c}
			}
		}
	}
	return letters
}()

const alphanumerics = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789"

var alphabetCommands = map[font]string{
	italic: `\mathit`, bold: `\mathbf`, boldItalic: `\boldsymbol`, script: `\mathcal`, boldScript: `\mathcal`, fraktur: `\mathfrak`,
	boldFraktur: `\mathfrak`, blackboard: `\mathbb`, sansSerif: `\mathsf`, boldSansSerif: `\mathsf`, typewriter: `\mathtt`,
}

func (l styledLetter) tex() string {
	command, letter := alphabetCommands[l.font], Command(l.plain)
	switch {
	case letter == "":
		return ""
	case l.plain > 'z' && l.font != italic:
		command = `\boldsymbol`
	case l.font == blackboard && (l.plain < 'A' || l.plain > 'Z'): // amssymb has capitals only
		command = `\mathbf`
	case l.font == boldScript || l.font == boldFraktur:
		return `\boldsymbol{` + command + "{" + letter + "}}"
	}
	return command + "{" + letter + "}"
}

// spelling returns the TeX for one character, if there is any, and the class that TeX gives it.
func spelling(s symbol) (string, class) {
	usual := characters[s.text]
	if tex, ok := respelled[s.text]; ok {
		return tex, max(symbols[tex].class, usual.class)
	}
	for _, candidate := range []symbol{s, usual} {
		if tex := commandOf[candidate]; tex != "" {
			return tex, candidate.class
		}
	}
	if len(s.text) == 1 && strings.ContainsAny(s.text, alphanumerics+"+=:()!?,;./@") {
		return s.text, usual.class
	}
	if l, ok := styledLetters[[]rune(s.text)[0]]; ok && len([]rune(s.text)) == 1 {
		return l.tex(), ordinary
	}
	if base, struck := strings.CutSuffix(norm.NFD.String(s.text), "\u0338"); struck && characters[base].class == relation {
		tex, _ := spelling(characters[base])
		return `\not` + tex, relation
	}
	return "", ordinary
}
