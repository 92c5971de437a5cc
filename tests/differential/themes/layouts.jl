# Structs of the program's own, whose fields are stored in each way: in place, packed, by pointer, as unions, or not at all.
# For loads and stores, boxing, the shapes of values across joins and calls, and reads that are safe only behind a test.

field_types = ["Int", "Int8", "UInt16", "Bool", "Float32", "Float64", "Int128", "Char", "Nothing", "Symbol", "String", "Any", "Vector{Int}",
    "Account", "Point", "Holder{Int8}", "Holder{Vector{Int}}", "Tuple{Int8,Float32}", "Tuple{Vector{Int},Int}", "NTuple{5,UInt8}",
    "Union{Int,Nothing}", "Union{Int8,Float64}", "Union{Vector{Int},Nothing}", "Union{Account,Missing}", "Union{Point,Nothing}",
    "Union{Vector{Int},Account}", "Union{Int,Vector{Int}}", "Union{Nothing,Missing}", "Union{Holder{Vector{Int}},Int128}"]

Theme(
    opening = [:pair, :box],
    kinds = [:left, :right, :pair, :pairs, :lefts, :either, :either],
    size = 8,
    leaves = forms(
        P = field_types,
        Q = field_types,
        helper = ["struct Pair§; p::«!P»; q::«!Q» end\nmutable struct Box§; p::«!P»; pair::Pair§; q::«!Q»\n" *
            "Box§(fields...) = new(fields...)\nend"],
        left = ["sample(«!P», «int»)", "same(sample(«!P», pass))"],
        right = ["sample(«!Q», «int»)"],
        pair = ["Pair§(«left», «right»)", "same(Pair§(«left», «right»))"],
        box = ["Box§(«left», «pair», «right»)", "watch(Box§(«left», «pair», «right»))"],
        pairs = ["Pair§[«pair», «pair»]"],
        lefts = ["«!P»[«left», «left»]"],
        either = ["nothing", "missing", "0", "«left»", "«right»", "«=pair»", "«=box»"],
        slot = ["1", "2", "1 + pass % 2", "«=counter»"],
    ),
    branches = forms(
        left = ["«pair».p", "«box».p", "«=box».pair.p", "«=lefts»[«slot»]", "(«bool» ? «left» : «left»)", "ifelse(«bool», «left», «left»)",
            "(«left», «left»)[«slot»]", "(; p = «left», q = «right»).p", "Ref{«!P»}(«left»)[]"],
        right = ["«pair».q", "«box».q", "(«bool» ? «right» : «right»)", "(x -> «=right»)(1)"],
        pair = ["Pair§(«left», «right»)", "«box».pair", "«=pairs»[«slot»]", "(«bool» ? «pair» : «pair»)", "ifelse(«bool», «pair», «pair»)",
            "same(«pair»)", "(Ref{Any}(«pair»)[]::Pair§)", "(«=pair», «pair», «=pair», «=pair»)[«slot»]"],
        box = ["(«bool» ? «box» : «box»)", "same(«box»)"],
        either = ["(«bool» ? «either» : «either»)", "(«bool» ? «either» : «bool» ? «either» : «either»)", "Ref{Any}(«either»)[]",
            "same(«either»)", "getfield(«pair», 1 + pass % 2)", "(«either», «either»)[«slot»]"],
        bool = ["(«pair» === «pair»)", "(«left» === «left»)", "(«either» === «either»)", "(«either» isa «!P»)", "(«left» isa «!Q»)"],
        int = ["measure(«either»)", "measure(«=either»)", "measure(«left»)", "measure(«right»)"],
        statement = ["«=box».p = «left»", "«=box».q = «right»", "«=box».pair = «pair»", "«=pairs»[«slot»] = «pair»", "«=lefts»[«slot»] = «left»",
            "push!(«=pairs», «pair»)", "«=left» = pop!(«=lefts»)", "«=pair» = «pair»", "«=left» = «left»", "«=either» = «either»",
            "«=int» += measure(«either»)", "«=int» += measure(«=either»)", "«=int» += measure(«=box».p)", "note(«either»)", "note(«bool»)",
            "«seldom» && tidy_up()", "«seldom» && keep(«either»)", "SINK[](«either»)",
            "let b = Box§(«left»), c = «box»; c = «bool» ? b : c; isreference(«!Q») && (note(isdefined(c, :q)); note(c.q)) end"],
        compound = ["for «+counter» in 1:9\n«loop»\nend", "for «+counter» in 1:«=small»\n«loop»\nend", "for «+pair» in copy(«=pairs»)\n«loop»\nend"],
        result = ["«either»", "«pair»"],
    ),
)
