package mathml

import (
	"slices"
	"strings"
)

// font is a mathematical alphabet. Browsers know only the default and the upright one by name,
// so the others are written with Unicode's mathematical letters.
type font int

const (
	defaultFont font = iota
	roman
	italic
	bold
	boldItalic
	script
	boldScript
	fraktur
	boldFraktur
	blackboard
	sansSerif
	boldSansSerif
	typewriter
)

var fontCommands = map[string]font{
	`\mathnormal`: defaultFont, `\mathrm`: roman, `\mathup`: roman, `\mathit`: italic, `\mathbf`: bold,
	`\boldsymbol`: boldItalic, `\bm`: boldItalic, `\pmb`: boldItalic, `\mathbfit`: boldItalic,
	`\mathcal`: script, `\mathscr`: script, `\mathfrak`: fraktur, `\mathsf`: sansSerif, `\mathtt`: typewriter,
	`\mathbb`: blackboard, `\Bbb`: blackboard, `\mathbbm`: blackboard, `\mathds`: blackboard,
}

var fontSwitches = map[string]font{
	`\rm`: roman, `\it`: italic, `\bf`: bold, `\cal`: script, `\sf`: sansSerif, `\tt`: typewriter,
}

// emboldened gives the alphabets that result inside \boldsymbol.
var emboldened = map[font]font{roman: bold, script: boldScript, fraktur: boldFraktur, sansSerif: boldSansSerif}

// alphabets holds the first code point of each run of letters; zero where there is none.
var alphabets = map[font]struct{ upper, lower, digit, upperGreek, lowerGreek rune }{
	italic:        {'𝐴', '𝑎', 0, '𝛢', '𝛼'},
	bold:          {'𝐀', '𝐚', '𝟎', '𝚨', '𝜶'},
	boldItalic:    {'𝑨', '𝒂', '𝟎', '𝚨', '𝜶'},
	script:        {'𝒜', 0, 0, 0, 0}, // as in TeX, and in the embedded font, capitals only
	boldScript:    {'𝓐', '𝒂', '𝟎', '𝚨', '𝜶'},
	fraktur:       {'𝔄', '𝔞', 0, 0, 0},
	boldFraktur:   {'𝕬', '𝖆', '𝟎', '𝚨', '𝜶'},
	blackboard:    {'𝔸', '𝕒', '𝟘', 0, 0},
	sansSerif:     {'𝖠', '𝖺', '𝟢', 0, 0},
	boldSansSerif: {'𝗔', '𝗮', '𝟬', '𝝖', '𝝰'},
	typewriter:    {'𝙰', '𝚊', '𝟶', 0, 0},
}

// letterlike holds the letters that Unicode had before the alphabets, which leave holes for them.
var letterlike = map[font]map[rune]rune{
	italic:     {'h': 'ℎ'},
	script:     {'B': 'ℬ', 'E': 'ℰ', 'F': 'ℱ', 'H': 'ℋ', 'I': 'ℐ', 'L': 'ℒ', 'M': 'ℳ', 'R': 'ℛ'},
	fraktur:    {'C': 'ℭ', 'H': 'ℌ', 'I': 'ℑ', 'R': 'ℜ', 'Z': 'ℨ'},
	blackboard: {'C': 'ℂ', 'H': 'ℍ', 'N': 'ℕ', 'P': 'ℙ', 'Q': 'ℚ', 'R': 'ℝ', 'Z': 'ℤ'},
}

// The Greek letters, in the order of Unicode's mathematical alphabets.
var (
	upperGreek = []rune("ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡϴΣΤΥΦΧΨΩ∇")
	lowerGreek = []rune("αβγδεζηθικλμνξοπρςστυφχψω∂ϵϑϰϕϱϖ")
)

func (f font) letter(r rune) rune {
	if old, ok := letterlike[f][r]; ok {
		return old
	}
	var first, index rune
	switch a := alphabets[f]; {
	case 'A' <= r && r <= 'Z':
		first, index = a.upper, r-'A'
	case 'a' <= r && r <= 'z':
		first, index = a.lower, r-'a'
	case '0' <= r && r <= '9':
		first, index = a.digit, r-'0'
	case slices.Contains(upperGreek, r):
		first, index = a.upperGreek, rune(slices.Index(upperGreek, r))
	case slices.Contains(lowerGreek, r):
		first, index = a.lowerGreek, rune(slices.Index(lowerGreek, r))
	}
	if first == 0 {
		return r
	}
	return first + index
}

// identifier sets letters in the font. Greek capitals are upright unless the font slants them.
func (f font) identifier(text string) *node {
	text = strings.Map(f.letter, text)
	if f == roman || slices.Contains(upperGreek, []rune(text)[0]) {
		return upright(text)
	}
	return leaf("mi", text)
}

func (p *parser) fontCommand(t token) *node {
	f := fontCommands[t.text]
	if heavy, ok := emboldened[f]; ok && p.font == boldItalic {
		f = heavy
	}
	return transparent(p.inFont(f, t))
}

func (p *parser) inFont(f font, command token) []*node {
	defer func(outer font) { p.font = outer }(p.font)
	p.font = f
	return p.argumentList(command)
}

func (p *parser) fontSwitch(t token) *node {
	p.font = fontSwitches[t.text]
	return nil
}
