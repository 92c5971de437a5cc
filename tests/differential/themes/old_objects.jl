# New objects that are stored in old ones, with collections in between.
# For write barriers in every kind of store, and for values that only a compiled frame holds.

Theme(
    opening = [:account],
    kinds = [:vector, :account, :cell, :nest],
    size = 7,
    leaves = forms(
        account = ["OLD", "same(OLD)", "watch(open_account(pass))", "open_account(pass)"],
        nest = ["ROWS", "watch([fresh(1), fresh(2), fresh(3)])"],
        cell = ["SLOT", "Ref(«vector»)"],
        young = ["«vector»", "«vector»", "string(«=int»)", "(«vector», pass)", "Point(pass, 0.5)", "open_account(pass)", "Int128(pass)"],
        slot = ["1", "2", "mod1(pass, 3)", "mod1(«=counter», 3)"],
    ),
    branches = forms(
        int = ["«account».items[1]", "«nest»[«slot»][1]", "«cell»[][1]", "tidy_up()", "shared[1]"],
        vector = ["[«int», «int»]", "fresh(«int»)", "copy(«account».items)", "«nest»[«slot»]", "«cell»[]", "(«bool» ? «vector» : «vector»)"],
        statement = ["«account».items = «vector»", "«account».items = «vector»", "«account».anything = «young»", "SHELF[«slot»] = «young»",
            "«nest»[«slot»] = «vector»", "«cell»[] = «vector»", "HOLDERS[1 + pass % 2] = Holder((«vector», «int»))", "global shared = «vector»",
            "length(SHELF) < 20 && push!(SHELF, «young»)", "push!(«account».items, «int»)", "fill!(«nest», «vector»)", "reverse!(«nest»)",
            "copyto!(«nest», 2, [«vector», «vector»], 1, 2)", "setfield!(«account», 2 + pass % 2, «vector»)", "«=vector» = «vector»",
            "for k in 1:3; «nest»[k] = «vector» end", "«seldom» && tidy_up()", "pass % 4 == 0 && tidy_up()", "pass % 4 == 0 && tidy_up()",
            "let v = «vector»; set = watch(x -> (old = v; v = [x]; old)); «seldom» && tidy_up(); v = «vector» end"],
    ),
)
