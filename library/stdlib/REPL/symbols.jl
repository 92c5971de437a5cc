# What Tab makes of a backslash and a name: `\alpha`, `\bbR`, `\^2`, `\1/2` or `\:pizza:`.
# The tables are filled when first read, so a session that uses none pays for none.

include("latex_names.jl")
include("emoji_names.jl")

"A dictionary from what is typed to the text that replaces it, which `fill` gives its entries at first use."
struct SymbolTable <: AbstractDict{String,String}
    fill::Function
    entries::Dict{String,String}
end
SymbolTable(fill::Function) = SymbolTable(fill, Dict{String,String}())

entries(table::SymbolTable) = (isempty(table.entries) && table.fill(table.entries); table.entries)
Base.length(table::SymbolTable) = length(entries(table))
Base.iterate(table::SymbolTable, state...) = iterate(entries(table), state...)
Base.get(table::SymbolTable, key, default) = get(entries(table), key, default)

# Where each styled alphabet starts, and the letters that Unicode had placed elsewhere before it.
const LATIN_STYLES = (
    ("bf", '𝐀', ""), ("it", '𝐴', "hℎ"), ("bi", '𝑨', ""), ("scr", '𝒜', "BℬEℰFℱHℋIℐLℒMℳRℛeℯgℊoℴ"), ("bscr", '𝓐', ""),
    ("frak", '𝔄', "CℭHℌIℑRℜZℨ"), ("bb", '𝔸', "CℂHℍNℕPℙQℚRℝZℤ"), ("bfrak", '𝕬', ""), ("sans", '𝖠', ""),
    ("bsans", '𝗔', ""), ("isans", '𝘈', ""), ("bisans", '𝘼', ""), ("tt", '𝙰', ""),
)

const GREEK_STYLES = (("bf", '𝚨'), ("it", '𝛢'), ("bi", '𝜜'), ("bsans", '𝝖'), ("bisans", '𝞐'))
const GREEK_NAMES = """
    Alpha Beta Gamma Delta Epsilon Zeta Eta Theta Iota Kappa Lambda Mu Nu Xi Omicron Pi Rho varTheta Sigma Tau Upsilon Phi
    Chi Psi Omega nabla alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho varsigma
    sigma tau upsilon varphi chi psi omega partial epsilon vartheta varkappa phi varrho varpi"""

const DIGIT_STYLES = (("bf", '𝟎'), ("bb", '𝟘'), ("sans", '𝟢'), ("bsans", '𝟬'), ("tt", '𝟶'))
const DIGIT_NAMES = "zero one two three four five six seven eight nine"

# Each is a prefix, the names that follow it, and their characters.
const SERIES = (
    ("^", "0 1 2 3 4 5 6 7 8 9 + - = ( ) !", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ꜝ"),
    ("^", "a b c d e f g h i j k l m n o p r s t u v w x y z", "ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻ"),
    ("^", "A B D E G H I J K L M N O P R T U V W", "ᴬᴮᴰᴱᴳᴴᴵᴶᴷᴸᴹᴺᴼᴾᴿᵀᵁⱽᵂ"),
    ("^", "alpha beta gamma delta epsilon theta iota phi chi Phi uparrow downarrow", "ᵅᵝᵞᵟᵋᶿᶥᵠᵡᶲꜛꜜ"),
    ("_", "0 1 2 3 4 5 6 7 8 9 + - = ( )", "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎"),
    ("_", "a e h i j k l m n o p r s t u v x beta gamma rho phi chi schwa", "ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓᵦᵧᵨᵩᵪₔ"),
    ("", "1/4 1/2 3/4 1/7 1/9 1/10 1/3 2/3 1/5 2/5 3/5 4/5 1/6 5/6 1/8 3/8 5/8 7/8 0/3", "¼½¾⅐⅑⅒⅓⅔⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞↉"),
)

function fill_latex!(table::Dict{String,String})
    add!(prefix::String, name, character::Char) = table[string('\\', prefix, name)] = string(character)
    foreach(entry -> add!("", chop(entry; head = 1, tail = 0), entry[1]), eachsplit(LATEX_NAMES))
    for (style, start, elsewhere) in LATIN_STYLES, (offset, letter) in enumerate(Iterators.flatten(('A':'Z', 'a':'z')))
        at = findfirst(letter, elsewhere)
        add!(style, letter, at === nothing ? start + offset - 1 : elsewhere[at+1])
    end
    for (styles, names) in ((GREEK_STYLES, GREEK_NAMES), (DIGIT_STYLES, DIGIT_NAMES)), (style, start) in styles
        foreach(((offset, name),) -> add!(style, name, start + offset - 1), enumerate(eachsplit(names)))
    end
    for (prefix, names, characters) in SERIES, (name, character) in zip(eachsplit(names), characters)
        add!(prefix, name, character)
    end
end

function fill_emoji!(table::Dict{String,String})
    for entry in eachsplit(EMOJI_NAMES)
        table[string("\\:", chop(entry; head = 1, tail = 0), ':')] = string(entry[1])
    end
end

const latex_symbols = SymbolTable(fill_latex!)
const emoji_symbols = SymbolTable(fill_emoji!)

"The tables from what is typed before Tab, such as `\\alpha` or `\\:pizza:`, to the text that replaces it."
module REPLCompletions
using ..REPL: latex_symbols, emoji_symbols
end
