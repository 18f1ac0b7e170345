package tex

import (
	"strings"
	"sync"
	"unicode"
)

// Each list holds pairs of a command's name and its meaning.
const (
	characterList = `alpha α beta β gamma γ delta δ epsilon ϵ varepsilon ε zeta ζ eta η theta θ vartheta ϑ
		iota ι kappa κ lambda λ mu μ nu ν xi ξ pi π varpi ϖ rho ρ varrho ϱ sigma σ varsigma ς tau τ upsilon υ
		phi ϕ varphi φ chi χ psi ψ omega ω Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ Upsilon Υ Phi Φ
		Psi Ψ Omega Ω ell ℓ wp ℘ aleph ℵ infty ∞ emptyset ∅ varnothing ∅ partial ∂ nabla ∇ top ⊤ bot ⊥ perp ⊥
		dots … ldots … dotsc … cdots ⋯ dotsb ⋯ vdots ⋮ ddots ⋱ prime ′ dagger † sharp ♯ square □ checkmark ✓
		pm ± mp ∓ times × div ÷ cdot ⋅ ast ∗ star ⋆ circ ∘ bullet ∙ oplus ⊕ otimes ⊗ odot ⊙ rtimes ⋊ ltimes ⋉
		wr ≀ cap ∩ cup ∪ sqcup ⊔ setminus ∖ backslash ∖ wedge ∧ land ∧ vee ∨ lor ∨ neg ¬ lnot ¬ triangle △
		le ≤ leq ≤ leqslant ≤ ge ≥ geq ≥ geqslant ≥ lt < gt > ne ≠ neq ≠ ll ≪ gg ≫ equiv ≡ approx ≈ sim ∼
		simeq ≃ cong ≅ propto ∝ prec ≺ succ ≻ preceq ⪯ succeq ⪰ lesssim ≲ gtrsim ≳ coloneqq ≔ colon :
		in ∈ notin ∉ ni ∋ subset ⊂ subseteq ⊆ subsetneq ⊊ supset ⊃ supseteq ⊇ trianglelefteq ⊴
		mid ∣ nmid ∤ parallel ∥ forall ∀ exists ∃ int ∫ oint ∮
		to → rightarrow → leftarrow ← gets ← leftrightarrow ↔ mapsto ↦ longmapsto ⟼ longrightarrow ⟶
		hookrightarrow ↪ Rightarrow ⇒ Leftarrow ⇐ Leftrightarrow ⇔ implies ⟹ Longrightarrow ⟹ iff ⟺
		Longleftrightarrow ⟺ uparrow ↑ downarrow ↓
		langle ⟨ rangle ⟩ lfloor ⌊ rfloor ⌋ lceil ⌈ rceil ⌉ lbrace { rbrace } lbrack [ rbrack ]
		vert | lvert | rvert | Vert ‖ lVert ‖ rVert ‖ | ‖ { { } } # # % % $ $ & & _ _`
	bigOperatorList = `sum ∑ prod ∏ coprod ∐ bigcup ⋃ bigcap ⋂ bigoplus ⨁ bigotimes ⨂ lim lim max max min min
		sup sup inf inf limsup limsup liminf liminf`
	functionList = `log log ln ln lg lg exp exp sin sin cos cos tan tan cot cot sinh sinh cosh cosh tanh tanh
		arcsin arcsin arccos arccos arctan arctan arg arg deg deg det det dim dim gcd gcd hom hom ker ker
		Pr Pr Re Re Im Im`
	accentList = `hat ˆ widehat ˆ tilde ˜ widetilde ˜ check ˇ dot ˙ ddot ¨ vec →`
	spaceList  = `, 0.17em : 0.22em ; 0.28em enspace 0.5em quad 1em qquad 2em`
)

type symbolKind int

const (
	characterSymbol symbolKind = iota + 1
	bigOperatorSymbol
	functionSymbol
	accentSymbol
	spaceSymbol
)

type symbol struct {
	kind    symbolKind
	meaning string
}

var symbols = sync.OnceValue(func() map[string]symbol {
	table := map[string]symbol{}
	for _, blank := range " \t\n" {
		table[`\`+string(blank)] = symbol{spaceSymbol, "0.33em"}
	}
	for kind, list := range map[symbolKind]string{
		characterSymbol: characterList, bigOperatorSymbol: bigOperatorList, functionSymbol: functionList,
		accentSymbol: accentList, spaceSymbol: spaceList,
	} {
		for pairs := strings.Fields(list); len(pairs) > 0; pairs = pairs[2:] {
			table[`\`+pairs[0]] = symbol{kind, pairs[1]}
		}
	}
	return table
})

// symbol returns the node for a command of the lists above, or nil for any other.
func (p *parser) symbol(name string) *node {
	switch s := symbols()[name]; s.kind {
	case characterSymbol:
		return p.character(s.meaning)
	case bigOperatorSymbol, functionSymbol:
		return function(s.meaning, s.kind == bigOperatorSymbol)
	case accentSymbol:
		return element("mover", p.atom(), operator(s.meaning).with(` stretchy="false"`)).with(` accent="true"`)
	case spaceSymbol:
		return space(s.meaning)
	}
	return nil
}

// letter sets a letter or digit in the alphabet that a font command names.
func letter(r rune, alphabet string) *node {
	n := &node{tag: "mi", text: string(r)}
	if isDigit(r) {
		n.tag = "mn"
	}
	switch alphabet {
	case "":
		if isASCIILetter(r) || unicode.IsLower(r) {
			n.font = italic
		}
	case `\mathit`:
		n.font = italic
	case `\mathbf`, `\Bold`, `\mathfrak`: // only math fonts have Fraktur
		n.font = bold
	case `\boldsymbol`:
		n.font = boldItalic
	case `\mathsf`:
		n.font = sans
	case `\mathtt`:
		n.font = mono
	case `\mathbb`:
		n.text = doubleStruck(r)
	case `\mathcal`, `\mathscr`:
		n.font = calligraphic
	}
	return n
}

func doubleStruck(r rune) string {
	// Seven capitals were in Unicode before the others, and stand apart from them.
	switch i := strings.IndexRune("CHNPQRZ", r); {
	case i >= 0:
		return string([]rune("ℂℍℕℙℚℝℤ")[i])
	case !isASCIILetter(r):
		return string(r)
	case unicode.IsUpper(r):
		return string('𝔸' + r - 'A')
	}
	return string('𝕒' + r - 'a')
}
