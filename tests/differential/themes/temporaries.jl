# Arrays, strings, structs and closures that are short-lived, except on some path or in some pass.
# For scalar replacement, escape analysis and its summaries, the arena's marks, moves and pins.

Theme(
    opening = [:vector],
    kinds = [:vector, :vector, :vector, :account, :account, :nest, :cell, :text, :callback],
    size = 9,
    leaves = forms(
        nest = ["[«vector», «vector»]"],
        cell = ["Ref(«vector»)"],
        callback = ["(let v = «vector»; x -> bump!(v) + x end)"],
        object = ["«=vector»", "«=vector»", "«=account»", "«=nest»", "«=cell»", "«=text»", "«=callback»", "«vector»"],
        helper = ["", "@noinline function g§(pass, «+small», «+int», «+vector», «+account»)\n«sealed»\n«*vector»\nend"],
    ),
    branches = forms(
        int = ["«vector»[«index»]", "«vector»[«index»]", "length(«vector»)", "bump!(«vector»)", "«account».n", "sum(«vector»)",
            "sizeof(«text»)", "«=callback»(«int»)", "Int(«vector» === «vector»)", "throw_if(«seldom», «object»)"],
        vector = ["[«int», «int»]", "fresh(«int»)", "copy(«vector»)", "same(«vector»)", "«account».items", "items_of(«account»)",
            "(«bool» ? «vector» : «vector»)", "ifelse(«bool», «vector», «vector»)", "Holder(«vector»).content", "same((«vector», 1))[1]",
            "«=nest»[«index»]", "«=cell»[]", "long(«int»)", "(«=vector» + «=vector»)", "push!(«vector», «int»)", "push!(Int[], «int»)",
            fill("g§(pass, «=small», «=int», «vector», «account»)", 3)...,
            "parent(same(view(«vector», 1:1)))", "vec(reshape(«vector», 1, :))", "«vector»[1:1]"],
        account = ["Account(«int», «vector», «object», «int»)", "(«bool» ? «account» : «account»)", "same(«account»)", "open_account(«int»)"],
        text = ["string(«int»)", "(«text» * \"x\")", "same(«text»)"],
        statement = ["«=vector» = «vector»", "«=vector» = «vector»", "«=vector», «=vector» = «vector», «vector»", "«=vector»[«index»] += «int»",
            "«=account» = «account»", "«=account».items = «vector»", "«=account».anything = «object»", "deposit!(«account», «vector»)",
            "«=nest»[«index»] = «vector»", "push!(«=nest», «vector»)", "«=cell»[] = «vector»", "«=text» = «text»", "push!(«=vector», «int»)",
            "pushfirst!(«=vector», «int»)", "«seldom» && keep(«object»)", "«seldom» && throw(Carrier(«object»))", "SINK[](«object»)",
            "SINK[](«object»)", "note(«object»)", "note(«int»)", "scribble(pass)", "scribble(pass)", "«seldom» && tidy_up()",
            "«seldom» && (OLD.items = «vector»)", "«=int» += weigh(loose)", "copyto!(«=nest», 1, [«vector»], 1, 1)", "«seldom» && yield()"],
        compound = ["for «+counter» in 1:9\n«loop»\nend", "for «+counter» in 1:5; «+vector» = long(pass)\n«loop»\nend"],
        result = ["«object»", "«vector»"],
    ),
)
