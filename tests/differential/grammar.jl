# The template language of generated programs, and the forms that every theme shares.
# A theme narrows programs to one family of optimisations, so that a short program still meets their hard cases.

"""
A form with holes, written `«like this»`:

| Hole | Filled with |
|---|---|
| `«kind»` | an expression of that kind |
| `«=kind»` | a variable of that kind; without one, the template is not used |
| `«+kind»`, `«@»` | a new variable, and that variable again |
| `«*kind»` | an expression that can see the new variable, as every list of statements can |
| `«!kind»` | a choice that is made once for the whole program |
| `«block»`, `«loop»`, `«sealed»` | statements: plain, in a loop, or where no jump may leave |

`§` stands for the seed, and makes a global name the program's own.
"""
struct Template
    texts::Vector{String}
    holes::Vector{Tuple{Char,Symbol}}
end

function Template(source::String)
    pieces = split(source, ('«', '»'))
    hole(text) = isletter(text[1]) ? (' ', Symbol(text)) : (text[1], Symbol(text[2:end]))
    Template(pieces[1:2:end], map(hole, pieces[2:2:end]))
end

const Forms = Dict{Symbol,Vector{Template}}
forms(; kinds...) = Forms(kind => map(Template, sources) for (kind, sources) in kinds)

struct Theme
    # The kinds of variable that are defined first, and that may be defined later.
    opening::Vector{Symbol}
    kinds::Vector{Symbol}
    leaves::Forms
    # Besides kinds of expression: `statement`, `compound`, and what stands around the function.
    branches::Forms
    # About how many branches one program has.
    size::Int
end

const LEAVES = forms(
    int = ["«=small»", "«=small»", "«=int»", "«=counter»", "«=counter»", "«constant»"],
    constant = ["0", "1", "2", "3", "-1", "7", "63", "64", "255", "1000", "typemax(Int)", "typemin(Int)"],
    small = ["1", "2", "3"],
    float = ["(«=small» / 2)", "Float64(«=int»)", "0.0", "-0.0", "1.5", "-2.25", "1e18", "0.1", "Inf", "NaN"],
    bool = ["isodd(pass)", "(«=small» > 2)", "(«=int» < «=small»)", "(pass % 3 == 0)", "(pass > 11)", "(«=counter» == 2)", "rarely(3)"],
    seldom = ["(pass == 12)", "(pass > 17)", "rarely(7)", "(«=small» == 17)", "(«=counter» == 3)"],
    index = ["1", "1", "1", "2", "end", "end", "«=counter»", "«=small»"],
    range = ["1:3", "1:2", "1:«=small»", "1:«=small»", "«=small»:4", "3:-1:1", "Base.OneTo(«=small»)", "1:9", "(1, 2)"],
    union = ["mixed(pass)", "mixed(«=small»)", "nothing", "«=int»", "2.5"],
    any = ["anything(pass)", "anything(«=small»)", "loose", ":name"],
    vector = ["[«=int», 2, 3]", "[pass, «=small»]", "fresh(pass)", "fill(pass, «=small» & 7 + 1)"],
    account = ["Account(pass, «vector», nothing, nothing)", "open_account(«=int»)"],
    text = ["\"é\"", "string(pass)"],
    tuple = ["(«=int», 2.0)"],
    point = ["Point(«=int», 2.0)"],
    callback = ["abs", "identity", "(x -> x + «=int»)"],
    helper = [""],
    change = [""],
    statement = ["note(«int»)"],
)

const BRANCHES = forms(
    int = ["(«int» + «int»)", "(«int» - «int»)", "(«int» * «int»)", "xor(«int», «int»)", "(«bool» ? «int» : «int»)"],
    float = ["(«float» + «float»)", "(«float» * «int»)", "(«int» / «int»)"],
    bool = ["(«int» < «int»)", "(«int» == «int»)", "(«bool» && «bool»)", "(«bool» || «bool»)", "!«bool»"],
    compound = ["if «bool»\n«block»\nend", "if «bool»\n«block»\nelse\n«block»\nend", "for «+counter» in «range»\n«loop»\nend",
        "for «+counter» in «range»\n«loop»\nend", "try\n«block»\ncatch exception; watch(exception)\nend"],
    jump = ["«bool» && break", "«bool» && continue"],
)

"A theme's own leaves replace the common ones of their kind, and its branches are added to the common ones."
Theme(; opening, kinds, size, leaves = Forms(), branches) =
    Theme(opening, kinds, merge(LEAVES, leaves), mergewith(vcat, BRANCHES, branches), size)

const THEMES = [include("themes/$name.jl") for name in
    ("numbers", "loops", "loops", "temporaries", "temporaries", "old_objects", "layouts", "layouts", "unions", "control", "worlds", "library")]
