# Closures that assign their captures, generators, splats, keywords, exceptions, jumps and tasks.
# For the order of effects, cells, handlers, jump threading and frames that are suspended.

Theme(
    opening = [:int],
    kinds = [:int, :int, :callback, :callback, :tuple, :vector],
    size = 10,
    leaves = forms(helper = ["", "", "function g§(pass, «+small», «+int», depth)\ndepth <= 0 && return «*int»\n«sealed»\n" *
        "g§(pass, 2, «*int», depth - 1) + «*int»\nend"]),
    branches = forms(
        int = ["note(«int»)", "(«=int» += «int»)", "(0; «=int» = «int»)", "«callback»(«int»)", "«=callback»(«int»)", "apply(«callback», «int»)",
            "div(«int», «=small»)", "throw_if(«seldom», «int»)", "«vector»[«index»]", "gather(«tuple»..., «int»; offset = «int»)",
            "gather(; factor = «int», offset = 1)", "+(«vector»...)", "max((«int», «int»)..., «int»)", "(a = «int», b = «float»).a",
            "foldl(+, («*int» for «+counter» in «range»); init = 0)", "(try «int» catch; «int» end)", "(let «+int» = «int»; «*int» end)",
            "g§(pass, «=small», «int», 2)", "g§(pass, «=small», «int», 3)", "fetch(@async «int»)::Int", "ntuple(«+counter» -> «*int», 3)[mod1(pass, 3)]"],
        callback = ["(«+int» -> «*int»)", "(«+int» -> («=int» += «*int»))", "(«callback» ∘ «callback»)", "Base.Fix1(+, «int»)",
            "(«bool» ? «callback» : «callback»)"],
        vector = ["Int[«*int» for «+counter» in 1:3]", "[«int», «int»]"],
        tuple = ["(«int», «float»)"],
        statement = ["«=int» += «int»", "«=int» = «int»", "«=int», «=int» = «int», «int»", "note(«int»)", "note(«int»)", "«seldom» && error(\"no\")",
            "«=vector»[«index»] += «int»", "«seldom» && keep(«=callback»)", "«=int», _ = «tuple»"],
        compound = ["if «bool»\n«block»\nelseif «bool»\n«block»\nelse\n«block»\nend", "for «+counter» in 1:2, _ in «range»\n«loop»\nend",
            "let turns = 0; while (turns += 1) < 8 && «bool»\n«loop»\nend end", "try\n«block»\ncatch exception; note(exception)\n«block»\nend",
            "try\n«block»\nfinally\n«sealed»\nend", "try\n«block»\ncatch; «bool» && rethrow()\nfinally\n«sealed»\nend",
            "foreach(«range») do «+counter»\n«sealed»\nend", "for («+counter», «+int») in zip(«range», (4, 5, 6))\n«loop»\nend",
            "let task = @task begin\n«sealed»\nend; schedule(task); try\n«sealed»\nfinally wait(task) end end",
            "(() -> begin turns = 0; «bool» && @goto inside; @label again\n«sealed»\n@label inside\n«sealed»\n(turns += 1) < 7 && @goto again end)()"],
    ),
)
