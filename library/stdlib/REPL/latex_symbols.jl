# The characters that Tab makes of a backslash and a name, such as `\alpha`.
# Alphabets follow Unicode's order; the rest are listed as a character and its name.

const LISTED_SYMBOLS = """
    αalpha βbeta γgamma δdelta ϵepsilon εvarepsilon ζzeta ηeta θtheta ϑvartheta ιiota κkappa ϰvarkappa λlambda μmu νnu ξxi
    πpi ϖvarpi ρrho ϱvarrho σsigma ςvarsigma τtau υupsilon ϕphi φvarphi χchi ψpsi ωomega ΑAlpha ΒBeta ΓGamma ΔDelta ΕEpsilon
    ΖZeta ΗEta ΘTheta ΙIota ΚKappa ΛLambda ΞXi ΠPi ΡRho ΣSigma ΤTau ΥUpsilon ΦPhi ΧChi ΨPsi ΩOmega
    ℯeuler ℓell ħhbar ℵaleph ℘wp ℜRe ℑIm ∞infty ∂partial ∇nabla ∅emptyset ∀forall ∃exists ∄nexists ∑sum ∏prod ∫int ∬iint ∮oint
    √sqrt ∛cbrt ∜fourthroot ¬neg ±pm ∓mp ×times ÷div ⋅cdot ∘circ ∗ast ⋆star ∙vysmblkcircle •bullet ⋄diamond °degree †dagger
    ⊕oplus ⊖ominus ⊗otimes ⊘oslash ⊙odot ⊞boxplus ⊟boxminus ⊠boxtimes ⊡boxdot ⊻xor ⊻veebar ⊼nand ⊽nor ∧wedge ∨vee ∩cap ∪cup
    ⊓sqcap ⊔sqcup ⊎uplus ∖setminus ⋂bigcap ⋃bigcup ⋀bigwedge ⋁bigvee ⋉ltimes ⋊rtimes ⋈bowtie ≀wr ⨟bbsemi
    ≤le ≤leq ≥ge ≥geq ≠ne ≠neq ≡equiv ≢nequiv ≈approx ≉napprox ∼sim ≃simeq ≅cong ∝propto ≪ll ≫gg ≺prec ≻succ ⪯preceq ⪰succeq
    ≲lesssim ≳gtrsim ≔coloneq ≐doteq ≜triangleq ∈in ∉notin ∋ni ∌nni ⊂subset ⊃supset ⊆subseteq ⊇supseteq ⊈nsubseteq ⊉nsupseteq
    ⊊subsetneq ⊋supsetneq ⊑sqsubseteq ⊒sqsupseteq ∣mid ∤nmid ∥parallel ∦nparallel ⟂perp ⊥bot ⊤top ⊢vdash ⊣dashv ⊧models ∠angle
    →to →rightarrow ←leftarrow ↑uparrow ↓downarrow ↔leftrightarrow ↦mapsto ⇒Rightarrow ⇐Leftarrow ⇔Leftrightarrow ⟹implies
    ⟺iff ⟶longrightarrow ⟵longleftarrow ↪hookrightarrow ⇌rightleftharpoons ⟨langle ⟩rangle ⌈lceil ⌉rceil ⌊lfloor ⌋rfloor
    …ldots …dots ⋯cdots ⋮vdots ⋱ddots ′prime ″pprime ‴ppprime ∴therefore ∵because □square ✓checkmark €euro £sterling ¥yen ÅAA
    \u0302hat \u0303tilde \u0304bar \u0305overbar \u0307dot \u0308ddot \u030ccheck \u0306breve \u0301acute \u0300grave \u20d7vec"""

# Where each styled alphabet starts, and the letters that Unicode had placed elsewhere before it.
const STYLED_ALPHABETS = (
    ("bf", '𝐀', ""), ("it", '𝐴', "hℎ"), ("bi", '𝑨', ""), ("scr", '𝒜', "BℬEℰFℱHℋIℐLℒMℳRℛeℯgℊoℴ"),
    ("frak", '𝔄', "CℭHℌIℑRℜZℨ"), ("bb", '𝔸', "CℂHℍNℕPℙQℚRℝZℤ"), ("sans", '𝖠', ""), ("tt", '𝙰', ""),
)

const SCRIPTS = (
    ('^', "0123456789+-=()abcdefghijklmnoprstuvwxyzABDEGHIJKLMNOPRTUVW", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᴬᴮᴰᴱᴳᴴᴵᴶᴷᴸᴹᴺᴼᴾᴿᵀᵁⱽᵂ"),
    ('_', "0123456789+-=()aehijklmnoprstuvx", "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ"),
)

function latex_table()
    table = Dict{String,Char}()
    for entry in eachsplit(LISTED_SYMBOLS)
        table[chop(entry; head = 1, tail = 0)] = entry[1]
    end
    for (style, start, elsewhere) in STYLED_ALPHABETS, (offset, letter) in enumerate(Iterators.flatten(('A':'Z', 'a':'z')))
        at = findfirst(letter, elsewhere)
        table[style*letter] = at === nothing ? start + offset - 1 : elsewhere[at+1]
    end
    for (mark, plain, raised) in SCRIPTS, (key, character) in zip(plain, raised)
        table[mark*key] = character
    end
    table
end

const LATEX_SYMBOLS = latex_table()
