# Methods that are added or replaced between calls, and while a caller is running.
# For world ages, and for the validity of caches, guarded opcodes, inferred results and compiled code.

Theme(
    opening = [:gadget],
    kinds = [:int, :gadget, :union],
    size = 10,
    leaves = forms(
        gadget = ["Gadget§(«=int»)"],
        annotation = ["", "@inline ", "@noinline "],
        helper = ["mutable struct Gadget§; n::Int end\n«annotation»scale§(x) = 3\n«annotation»outer§(x) = scale§(x) + 1"],
        definition = ["scale§(x) = 5", "scale§(x) = 0.5", "scale§(x::Int) = x - 5", "scale§(x::Number) = 7", "scale§(::Nothing) = 9",
            "scale§(x::Int) = throw(Carrier(x))", "scale§(x::Gadget§) = (keep(x); 1)", "outer§(x::Int) = 2x",
            "Base.getproperty(g::Gadget§, name::Symbol) = getfield(g, name) + 1",
            "Base.setproperty!(g::Gadget§, name::Symbol, x) = setfield!(g, name, 4)", "weigh(::Gadget§) = 6"],
        change = ["«definition»", "«definition»; «definition»"],
    ),
    branches = forms(
        int = ["weigh(scale§(«int»))", "weigh(outer§(«int»))", "weigh(outer§(«union»))", "weigh(outer§(«gadget»))", "«gadget».n", "«gadget».n",
            "weigh(«gadget»)", "weigh(Base.invokelatest(outer§, «int»))", "weigh(scale§(«any»))"],
        statement = ["note(«int»)", "note(outer§(«int»))", "note(outer§(«gadget»))", "note(«gadget».n)", "«=int» += «int»", "«=gadget».n = «int»", "«=gadget».n += 1",
            "pass == 11 && Core.eval(Main, :(«definition»))"],
        compound = ["for «+counter» in 1:9\n«loop»\nend"],
    ),
)
