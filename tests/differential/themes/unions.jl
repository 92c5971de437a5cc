# Variables, fields and elements whose type changes from pass to pass, or that may have no value.
# For inference, union splitting, guards on observed types, inline caches and guarded opcodes that meet other types.

Theme(
    opening = [:union],
    kinds = [:union, :union, :number, :number, :any, :tuple, :point, :account, :mixture],
    size = 10,
    leaves = forms(
        number = ["«=int»", "(pass > 11 ? 0.5 : «=small»)", "(isodd(pass) ? pass : 0x02)", "loose", "true", "1.5f0"],
        mixture = ["Union{Int,Float64,Nothing}[pass, 1.5, nothing]", "Any[pass, 2.5]", "(pass, 2.5, nothing)", "Real[1, 0.5]"],
        type = ["Int", "Float64", "Nothing", "Number", "Integer", "Union{Int,Nothing}", "Tuple", "Vector{Int}", "Point"],
        operator = ["+", "-", "*"],
        relation = ["<", "<=", "==", "!=", ">", "==="],
        helper = ["", "", "@noinline function g§(pass, «+small», «+int», «+union»)\n«sealed»\n«*union»\nend"],
    ),
    branches = forms(
        int = ["weigh(«union»)", "weigh(«any»)", "combine(«union», «union»)", "combine(«number», «any»)", "something(«account».maybe, 9)",
            "«tuple»[1]", "«point».n", "(«union»::Int)", "(let u = «union»; u isa Int ? u + 1 : 0 end)", "sizeof(«number»)"],
        number = ["(«number» «operator» «number»)", "(«number» «operator» «number»)", "(«number» / 2)", "(«bool» ? «number» : «number»)",
            "«tuple»[mod1(pass, 2)]", "something(«union», 0)", "max(«number», «number»)", "abs(«number»)", "«float»", "«int»"],
        union = ["«int»", "«float»", "(«bool» ? «union» : «union»)", "ifelse(«bool», «union», «union»)", "(«seldom» ? nothing : «int»)",
            "«account».maybe", "«mixture»[«index»]", "same(«union»)", "g§(pass, «=small», «=int», «union»)", "getfield(«point», 1 + pass % 2)",
            "Holder{Union{Int,Float64,Nothing}}(«union»).content", "findfirst(isodd, («int», «int»))"],
        any = ["«union»", "«vector»", "«tuple»", "«number»", "«point»", "«account».anything", "(«bool» ? «any» : «any»)", "Holder(«union»)",
            "(«union», «number»)", "Ref{Any}(«any»)[]", "(«bool» ? missing : «int»)", "(«bool» ? Int128(«int») : 'c')"],
        bool = ["(«union» isa «type»)", "(«any» isa «type»)", "(«union» === nothing)", "(«number» «relation» «number»)", "(«any» === «any»)",
            "(«union» === «union»)", "isequal(«union», «union»)", "(typeof(«union») == «type»)", "(«point» === «point»)", "(«tuple» == «tuple»)"],
        tuple = ["(«int», «float»)", "(«bool» ? «tuple» : «tuple»)", "reverse((«float», «int»))"],
        point = ["Point(«int», «number»)", "Point(«tuple»...)", "(«bool» ? «point» : «point»)", "same(«point»)"],
        statement = ["«=union» = «union»", "«=union» = «union»", "«=number» = «number»", "«=number» += «number»", "«=any» = «any»",
            "«=account».maybe = «union»", "«=account».anything = «any»", "«=account».n = «number»", "«=mixture»[«index»] = «union»",
            "«=union», «=number» = «tuple»", "«=union», «=union» = «mixture»", "«=point» = «point»", "note(«union»)", "note(«any»)", "note(«int»)",
            "note(«bool»)", "let; local u; «bool» && (u = «union»); note(@isdefined(u)); «bool» && note(u) end",
            "let n::Float64 = «number»; n += «int»; note(n) end", "«seldom» && (global loose = «number»)"],
        compound = ["for «+union» in «mixture»\n«loop»\nend", "if «=union» isa «type»\n«block»\nelse\n«block»\nend",
            "for «+counter» in 1:9\n«loop»\nend", "if «=union» !== nothing\n«block»\nend"],
        result = ["«union»", "«number»", "«any»"],
    ),
)
