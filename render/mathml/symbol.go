package mathml

import (
	"strings"
	"unicode"
)

const prime = "′"

type symbol struct {
	text  string
	class class
}

// symbolTable lists, for each class, pairs of a command's name and its character.
var symbolTable = map[class]string{
	ordinary: `
		alpha α beta β gamma γ delta δ epsilon ϵ varepsilon ε zeta ζ eta η theta θ vartheta ϑ
		iota ι kappa κ varkappa ϰ lambda λ mu μ nu ν xi ξ omicron ο pi π varpi ϖ rho ρ varrho ϱ
		sigma σ varsigma ς tau τ upsilon υ phi ϕ varphi φ chi χ psi ψ omega ω
		Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ Upsilon Υ Phi Φ Psi Ψ Omega Ω
		varGamma 𝛤 varDelta 𝛥 varTheta 𝛩 varLambda 𝛬 varXi 𝛯 varPi 𝛱 varSigma 𝛴 varUpsilon 𝛶
		varPhi 𝛷 varPsi 𝛹 varOmega 𝛺
		partial ∂ nabla ∇ infty ∞ ell ℓ wp ℘ hbar ℏ imath 𝚤 jmath 𝚥 Re ℜ Im ℑ aleph ℵ mho ℧
		forall ∀ exists ∃ nexists ∄ neg ¬ lnot ¬ emptyset ∅ varnothing ∅ complement ∁
		top ⊤ bot ⊥ intercal ⊺ prime ′ angle ∠ triangle △ square □ Box □ blacksquare ■
		lozenge ◊ Diamond ◊ checkmark ✓ clubsuit ♣ diamondsuit ♢ heartsuit ♡ spadesuit ♠
		flat ♭ natural ♮ sharp ♯ vdots ⋮ backslash \ vert | Vert ‖ | ‖
		% % $ $ & & # # _ _ euro € pounds £ yen ¥ S § P ¶ dag † ddag ‡ permil ‰`,
	operator: `
		sum ∑ prod ∏ coprod ∐ bigcup ⋃ bigcap ⋂ bigvee ⋁ bigwedge ⋀ bigoplus ⨁ bigotimes ⨂
		bigodot ⨀ bigsqcup ⨆ biguplus ⨄ int ∫ iint ∬ iiint ∭ oint ∮`,
	binary: `
		pm ± mp ∓ times × div ÷ cdot ⋅ ast ∗ star ⋆ circ ∘ bullet ∙ diamond ⋄ setminus ∖
		smallsetminus ∖ cup ∪ cap ∩ sqcup ⊔ sqcap ⊓ uplus ⊎ vee ∨ lor ∨ wedge ∧ land ∧ wr ≀
		oplus ⊕ ominus ⊖ otimes ⊗ oslash ⊘ odot ⊙ boxplus ⊞ boxtimes ⊠ dagger † ddagger ‡
		bigtriangleup △ bigtriangledown ▽ triangleleft ◁ triangleright ▷ ltimes ⋉ rtimes ⋊`,
	relation: `
		lt < gt > le ≤ leq ≤ ge ≥ geq ≥ leqq ≦ geqq ≧ leqslant ⩽ geqslant ⩾ ne ≠ neq ≠ ll ≪ gg ≫
		nless ≮ ngtr ≯ nleq ≰ ngeq ≱ lessgtr ≶ gtrless ≷ lesseqgtr ⋚ gtreqless ⋛ lesssim ≲ gtrsim ≳
		equiv ≡ approx ≈ approxeq ≊ sim ∼ nsim ≁ simeq ≃ cong ≅ asymp ≍ propto ∝ doteq ≐
		triangleq ≜ coloneqq ≔ coloneq ≔ eqqcolon ≕
		prec ≺ succ ≻ preceq ⪯ succeq ⪰ precsim ≾ succsim ≿ preccurlyeq ≼ succcurlyeq ≽ nprec ⊀ nsucc ⊁
		in ∈ notin ∉ ni ∋ subset ⊂ supset ⊃ subseteq ⊆ supseteq ⊇ subsetneq ⊊ supsetneq ⊋
		nsubseteq ⊈ nsupseteq ⊉ mid ∣ nmid ∤ parallel ∥ perp ⟂ vdash ⊢ dashv ⊣ models ⊨
		therefore ∴ because ∵
		to → rightarrow → gets ← leftarrow ← leftrightarrow ↔ Rightarrow ⇒ Leftarrow ⇐
		Leftrightarrow ⇔ longrightarrow ⟶ longleftarrow ⟵ longleftrightarrow ⟷ Longrightarrow ⟹
		Longleftarrow ⟸ Longleftrightarrow ⟺ mapsto ↦ longmapsto ⟼ uparrow ↑ downarrow ↓
		updownarrow ↕ Uparrow ⇑ Downarrow ⇓ nearrow ↗ searrow ↘ swarrow ↙ nwarrow ↖
		nrightarrow ↛ nRightarrow ⇏ hookrightarrow ↪ rightrightarrows ⇉ rightleftarrows ⇄
		rightleftharpoons ⇌ rightsquigarrow ⇝ leadsto ⇝`,
	opening: `{ { lbrace { lbrack [ langle ⟨ lfloor ⌊ lceil ⌈ llbracket ⟦ lvert | lVert ‖`,
	closing: `} } rbrace } rbrack ] rangle ⟩ rfloor ⌋ rceil ⌉ rrbracket ⟧ rvert | rVert ‖`,
	inner:   `ldots … dotsc … dotso … cdots ⋯ dotsb ⋯ dotsm ⋯ ddots ⋱`,
}

// symbols is indexed by command, characters by what is typed directly.
var symbols, characters = indexSymbols()

func indexSymbols() (byCommand, byText map[string]symbol) {
	byCommand = map[string]symbol{}
	byText = map[string]symbol{
		"+": {"+", binary}, "-": {"−", binary}, "−": {"−", binary}, "–": {"−", binary},
		"*": {"∗", binary}, "·": {"⋅", binary}, "=": {"=", relation}, ":": {":", relation},
		"(": {"(", opening}, ")": {")", closing}, "!": {"!", closing}, "?": {"?", closing},
		",": {",", punctuation}, ";": {";", punctuation}, "µ": {"μ", ordinary}, "∆": {"Δ", ordinary},
	}
	for c := inner; c >= ordinary; c-- { // a character in two classes takes the plainer one
		fields := strings.Fields(symbolTable[c])
		for i := 0; i < len(fields); i += 2 {
			s := symbol{fields[i+1], c}
			byCommand[`\`+fields[i]], byText[s.text] = s, s
		}
	}
	return byCommand, byText
}

// functions holds the upright operator names, with the place of their scripts.
var functions = func() map[string]placement {
	table := map[string]placement{}
	for p, names := range map[placement]string{
		beside: `arccos arcsin arctan arg cos cosh cot coth csc deg dim exp hom ker lg ln log
			sec sin sinh tan tanh`,
		stackedInDisplay: `det gcd inf lim max min plim Pr sup`,
	} {
		for name := range strings.FieldsSeq(names) {
			table[`\`+name] = p
		}
	}
	return table
}()

const (
	controlSpace = `\ `
	wordSpace    = 1.0 / 3
)

// spaces holds widths in em.
var spaces = map[string]float64{
	`\,`: thin, `\thinspace`: thin, `\:`: medium, `\>`: medium, `\medspace`: medium,
	`\;`: thick, `\thickspace`: thick, `\!`: -thin, `\negthinspace`: -thin,
	controlSpace: wordSpace, `\enspace`: 0.5, `\quad`: 1, `\qquad`: 2,
}

func (p *parser) symbol(t token) *node { return symbols[t.text].in(p.font) }

// character converts a character, a number or an upright name.
func (p *parser) character(text string) *node {
	s, known := characters[text]
	switch first := []rune(text)[0]; {
	case known:
		return s.in(p.font)
	case unicode.IsDigit(first):
		return leaf("mn", strings.Map(p.font.letter, text))
	case unicode.IsSpace(first):
		return space(wordSpace)
	}
	return symbol{text, ordinary}.in(p.font)
}

func (s symbol) in(f font) *node {
	if first := []rune(s.text)[0]; unicode.IsLetter(first) || first == '∂' || first == '∇' {
		return f.identifier(s.text)
	}
	return s.node()
}

func (s symbol) node() *node {
	switch {
	case strings.HasPrefix(s.text, prime):
		return element("mrow", leaf("mi", s.text).set("class", "tex-prime")) // the row takes the script size
	case s.class == ordinary || s.class == inner:
		return leaf("mi", s.text).as(s.class)
	}
	n := leaf("mo", s.text).as(s.class)
	if strings.ContainsAny(s.text, delimiters+"∣∥") {
		n.set("stretchy", "false")
	}
	if s.class == operator && !strings.ContainsAny(s.text, "∫∬∭∮") {
		n.limits = stackedInDisplay
	}
	return n
}
