package mathml

import "strings"

// pairs reads a list of names, each followed by its value.
func pairs(list string) map[string]string {
	table := map[string]string{}
	for words := strings.Fields(list); len(words) > 0; words = words[2:] {
		table[words[0]] = words[1]
	}
	return table
}

var (
	letters = pairs(`alpha α beta β gamma γ delta δ epsilon ϵ varepsilon ε zeta ζ eta η theta θ vartheta ϑ iota ι kappa κ
		lambda λ mu μ nu ν xi ξ pi π varpi ϖ rho ρ varrho ϱ sigma σ varsigma ς tau τ upsilon υ phi ϕ varphi φ chi χ psi ψ omega ω
		Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ Upsilon Υ Phi Φ Psi Ψ Omega Ω ell ℓ aleph ℵ hbar ℏ imath ı jmath ȷ`)

	signs = pairs(`forall ∀ exists ∃ nexists ∄ neg ¬ lnot ¬ land ∧ wedge ∧ lor ∨ vee ∨ top ⊤ bot ⊥ perp ⟂ Perp ⫫ Vbar ⫫
		vdash ⊢ dashv ⊣ vDash ⊨ models ⊨ Vdash ⊩ nvdash ⊬ nvDash ⊭ nVdash ⊮ therefore ∴ because ∵
		to → rightarrow → gets ← leftarrow ← leftrightarrow ↔ Rightarrow ⇒ Leftarrow ⇐ Leftrightarrow ⇔ mapsto ↦ longmapsto ⟼
		longrightarrow ⟶ longleftarrow ⟵ longleftrightarrow ⟷ implies ⟹ Longrightarrow ⟹ impliedby ⟸ Longleftarrow ⟸ iff ⟺
		Longleftrightarrow ⟺ hookrightarrow ↪ twoheadrightarrow ↠ rightsquigarrow ⇝ leadsto ⇝ rightharpoonup ⇀ multimap ⊸ nrightarrow ↛
		uparrow ↑ downarrow ↓ Uparrow ⇑ Downarrow ⇓ nearrow ↗ searrow ↘
		le ≤ leq ≤ ge ≥ geq ≥ leqslant ⩽ geqslant ⩾ lt < gt > ne ≠ neq ≠ ll ≪ gg ≫ equiv ≡ sim ∼ simeq ≃ approx ≈ cong ≅ propto ∝
		triangleq ≜ coloneqq ≔ Coloneqq ⩴ doteq ≐ prec ≺ succ ≻ preceq ⪯ succeq ⪰ mid ∣ nmid ∤ parallel ∥
		in ∈ notin ∉ ni ∋ subset ⊂ supset ⊃ subseteq ⊆ supseteq ⊇ subsetneq ⊊ sqsubseteq ⊑ sqsupseteq ⊒
		cup ∪ cap ∩ uplus ⊎ sqcup ⊔ sqcap ⊓ setminus ∖ emptyset ∅ varnothing ∅
		times × div ÷ pm ± mp ∓ cdot ⋅ circ ∘ bullet ∙ ast ∗ star ⋆ oplus ⊕ ominus ⊖ otimes ⊗ odot ⊙ parr ⅋ dagger † diamond ⋄
		triangleright ▷ triangleleft ◁ rhd ⊳ lhd ⊲ bowtie ⋈ Box □ square □ blacksquare ■ Diamond ◇ triangle △ sharp ♯ flat ♭ checkmark ✓
		sum ∑ prod ∏ coprod ∐ int ∫ oint ∮ bigcup ⋃ bigcap ⋂ bigwedge ⋀ bigvee ⋁ bigoplus ⨁ bigotimes ⨂ bigsqcup ⨆
		infty ∞ partial ∂ nabla ∇ prime ′ dots … ldots … cdots ⋯ vdots ⋮ ddots ⋱ colon : backslash \
		langle ⟨ rangle ⟩ lbrace { rbrace } lbrack [ rbrack ] lfloor ⌊ rfloor ⌋ lceil ⌈ rceil ⌉ llbracket ⟦ rrbracket ⟧
		ulcorner ⌜ urcorner ⌝ vert | lvert | rvert | Vert ‖ lVert ‖ rVert ‖ | ‖ { { } } _ _ # # $ $ % % & &`)

	accents = pairs(`tilde ~ widetilde ~ hat ^ widehat ^ bar ¯ vec → overrightarrow → dot ˙ ddot ¨ check ˇ breve ˘ acute ´`)
	sizes   = pairs(`big 1.2em Big 1.8em bigg 2.4em Bigg 3em`)

	fonts = pairs(`mathrm \mathrm mathbf \mathbf boldsymbol \boldsymbol bm \boldsymbol mathit \mathit mathsf \mathsf mathtt \mathtt
		mathbb \mathbb mathcal \mathcal mathscr \mathcal mathfrak \mathfrak`)
	fontSwitches = pairs(`rm \mathrm bf \mathbf it \mathit sf \mathsf tt \mathtt cal \mathcal`)
	textStyles   = pairs(`text font-style:normal textrm font-style:normal mbox font-style:normal textit font-style:italic
		emph font-style:italic textbf font-weight:bold textsf font-family:sans-serif texttt font-family:monospace textsc font-variant:small-caps`)

	spaces = map[string]float64{`\,`: 0.17, `\:`: 0.22, `\;`: 0.28, `\!`: -0.17, `\ `: 0.33, `\enspace`: 0.5, `\quad`: 1, `\qquad`: 2}

	functions  = strings.Fields(`sin cos tan log ln exp dim ker deg det gcd hom arg mod bmod min max sup inf lim`)
	withLimits = strings.Fields(`\sum \prod \coprod \bigcup \bigcap \bigwedge \bigvee \bigoplus \bigotimes \bigsqcup \min \max \sup \inf \lim
		\underbrace \overbrace`)
)

const (
	ordinaries = `∀∃∄¬⊤⊥∅∞∂∇□■◇△♯♭✓…⋯⋮⋱._#$%&?!@"` // TeX leaves no space around them
	delimiters = `()[]{}⟨⟩⌊⌋⌈⌉⟦⟧⌜⌝|‖/\`
)

// An alphabet is a font's A, a and 0 among Unicode's mathematical characters,
// and the letters that stand elsewhere. MathML Core has no other way to ask for one.
type alphabet struct {
	upper, lower, digit rune
	elsewhere           map[string]string
}

var alphabets = map[string]alphabet{
	`\mathbf`:     {'𝐀', '𝐚', '𝟎', nil},
	`\boldsymbol`: {'𝑨', '𝒂', '𝟎', nil},
	`\mathit`:     {'𝐴', '𝑎', '0', pairs(`h ℎ`)},
	`\mathsf`:     {'𝖠', '𝖺', '𝟢', nil},
	`\mathtt`:     {'𝙰', '𝚊', '𝟶', nil},
	`\mathbb`:     {'𝔸', '𝕒', '𝟘', pairs(`C ℂ H ℍ N ℕ P ℙ Q ℚ R ℝ Z ℤ`)},
	`\mathcal`:    {'𝒜', '𝒶', '0', pairs(`B ℬ E ℰ F ℱ H ℋ I ℐ L ℒ M ℳ R ℛ e ℯ g ℊ o ℴ`)},
	`\mathfrak`:   {'𝔄', '𝔞', '0', pairs(`C ℭ H ℌ I ℑ R ℜ Z ℨ`)},
}

func styled(font, text string) string {
	a, ok := alphabets[font]
	return strings.Map(func(r rune) rune {
		switch {
		case !ok:
		case a.elsewhere[string(r)] != "":
			return []rune(a.elsewhere[string(r)])[0]
		case 'A' <= r && r <= 'Z':
			return a.upper + r - 'A'
		case 'a' <= r && r <= 'z':
			return a.lower + r - 'a'
		case '0' <= r && r <= '9':
			return a.digit + r - '0'
		}
		return r
	}, text)
}
