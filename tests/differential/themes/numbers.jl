# Integers of every width and floats, at the ends of their ranges.
# For constant folding, known bounds, implied comparisons, selects, and the interpreter's guarded arithmetic.

integer_types = ["Int8", "UInt8", "Int16", "UInt16", "Int32", "UInt32", "Int", "Int", "UInt", "Int128", "UInt128"]

Theme(
    opening = [:narrow, :other, :real],
    kinds = [:int, :narrow, :narrow, :other, :real, :bool],
    size = 22,
    leaves = forms(
        T = integer_types,
        U = integer_types,
        F = ["Float64", "Float64", "Float32"],
        narrow = ["(«=int» % «!T»)", "(«=int» % «!T»)", "(«=small» % «!T»)", "«fixed»"],
        fixed = ["typemax(«!T»)", "typemin(«!T»)", "(«constant» % «!T»)", "«!T»(2)", "«!T»(8)", "«!T»(5)", "«!T»(127)"],
        other = ["(«=int» % «!U»)", "(-«=small» % «!U»)", "typemax(«!U»)"],
        real = ["«!F»(«=int»)", "«!F»(«=small» / 2)", "«!F»(«float»)"],
        count = ["1", "3", "7", "8", "31", "32", "63", "64", "65", "-2", "«=small»", "«=int»"],
        relation = ["<", "<=", "==", "!=", ">", ">="],
        division = ["div", "rem", "mod", "fld", "cld"],
    ),
    branches = forms(
        narrow = ["(«narrow» + «narrow»)", "(«narrow» + «fixed»)", "(«narrow» - «narrow»)", "(«narrow» - «fixed»)", "(«narrow» * «narrow»)",
            "(«narrow» & «narrow»)", "(«narrow» & «fixed»)", "(«narrow» | «narrow»)", "xor(«narrow», «fixed»)", "(~«narrow»)", "(-(«narrow»))",
            "abs(«narrow»)", "«division»(«narrow», «narrow» | one(«!T»))", "«division»(«narrow», «fixed»)", "«division»(«narrow», «narrow»)",
            "(«narrow» << «count»)", "(«narrow» >> «count»)", "(«narrow» >>> «count»)", "min(«narrow», «narrow»)", "max(«narrow», «fixed»)",
            "(«int» % «!T»)", "(«other» % «!T»)", "(«bool» % «!T»)", "«!T»(«other»)", "bswap(«narrow»)", "bitrotate(«narrow», «count»)",
            "ifelse(«bool», «narrow», «narrow»)", "(«bool» ? «fixed» : «fixed»)", "Base.checked_add(«narrow», «narrow»)",
            "Base.checked_sub(«narrow», «fixed»)", "Base.checked_mul(«narrow», «narrow»)", "sign(«narrow»)", "(«narrow»)^2",
            "trunc(«!T», «real»)", "((widemul(«narrow» % Int, «int») >> 64) % «!T»)", "last(«narrow»:«narrow»)"],
        other = ["(«narrow» % «!U»)", "(«other» + «other»)", "(«other» >> «count»)", "((«narrow» * «other») % «!U»)", "(«int» % «!U»)"],
        int = ["(«narrow» % Int)", "(«other» % Int)", "count_ones(«narrow»)", "leading_zeros(«narrow»)", "trailing_zeros(«narrow»)",
            "Int(«bool»)", "«division»(«int», «constant»)", "(«int» & «constant»)", "(«int» >>> «count»)", "cmp(«narrow», «other»)",
            "(«int» + «constant»)", "mod1(«int», 5)", "flipsign(«int», «int»)", "weigh(Float64(«real»))", "length(«=small»:«int» & 15)"],
        real = ["(«real» + «real»)", "(«real» - «real»)", "(«real» * «real»)", "(«real» / «real»)", "(«real» / 4)", "(-(«real»))",
            "abs(«real»)", "sqrt(abs(«real»))", "floor(«real»)", "round(«real»)", "ceil(«real»)", "trunc(«real»)", "min(«real», «real»)",
            "max(«real», «real»)", "«!F»(«narrow»)", "(«real» * «narrow»)", "«!F»(Float32(«real»))", "copysign(«real», «int»)",
            "ifelse(«bool», «real», «real»)", "fma(«real», «real», «real»)", "(«real» * «bool»)", "(«real» + 0)"],
        bool = ["(«narrow» «relation» «narrow»)", "(«narrow» «relation» «fixed»)", "(«fixed» «relation» «narrow»)",
            "(«narrow» «relation» «other»)", "(«narrow» «relation» «constant»)", "(«int» «relation» «constant»)",
            "(«=narrow» «relation» «=narrow»)", "(«real» «relation» «real»)", "(«narrow» «relation» «real»)", "isless(«real», «real»)",
            "isequal(«real», «real»)", "isnan(«real»)", "iseven(«narrow»)", "(«narrow» % 4 == 0)", "(«bool» & «bool»)", "(«bool» | «bool»)",
            "xor(«bool», «bool»)", "(«narrow» in «narrow»:«narrow»)", "isempty(«int»:«int»)", "Base.add_with_overflow(«narrow», «narrow»)[2]",
            "Base.mul_with_overflow(«narrow», «narrow»)[2]"],
        statement = ["note(«narrow»)", "note(«narrow»)", "note(«bool»)", "note(«real»)", "note(«int»)", "«=narrow» = «narrow»",
            "«=narrow» += «narrow»", "«=real» = «real»", "«=int» = «int»", "«=narrow», «=narrow» = «narrow», «narrow»"],
        compound = ["for «+narrow» in (typemax(«!T») - «!T»(2)):typemax(«!T»)\n«loop»\nend", "if «=narrow» «relation» «narrow»\n«block»\nend"],
    ),
)
