# Broadcasts, comprehensions, views, matrices, dictionaries and strings, as people write them.
# For the library's own code once it has been inlined into a caller.

Theme(
    opening = [:vector],
    kinds = [:vector, :view, :floats, :matrix, :text, :table],
    size = 4,
    leaves = forms(
        view = ["view(«vector», 1:2)", "view(«vector», 2:-1:1)"],
        floats = ["[0.5, pass, -2.0]", "ones(3)"],
        matrix = ["[pass 2; 3 «=int»]", "zeros(Int, 2, 3)"],
        table = ["Dict(1 => pass, 3 => 4)"],
    ),
    branches = forms(
        int = ["«view»[«index»]", "«matrix»[«index», «index»]", "get(«vector», «int», 0)", "sum(«view»)", "sum(«vector» .* «int»)",
            "count(«vector» .> «int»)", "length(«text»)", "get(«table», «int», 1)", "mapreduce(«callback», +, «vector»; init = 0)",
            "maximum(«vector»)", "Int(«vector» == «vector»)", "Int(«int» in «vector»)", "Int(«text» < «text»)"],
        vector = ["(«vector» .+ «int»)", "(«=vector» .* 2 .- 1)", "[«*int» for «+counter» in 1:3]", "map(«callback», «vector»)",
            "Int[«*int» for «+counter» in 1:3 if «*bool»]", "filter(isodd, «vector»)", "«vector»[2:end]", "sort(«vector»)", "reverse(«vector»)",
            "collect(«view»)", "«matrix»[:, 1]", "vcat(«vector», «vector»)", "cumsum(«vector»)"],
        floats = ["(«floats» .* «float» .+ «floats»)", "(«floats» + «floats»)", "abs.(«floats»)"],
        matrix = ["(«matrix» .+ «int»)", "Int[«*int» for «+counter» in 1:2, _ in 1:2]"],
        text = ["first(«text» * «text», 9)", "string(«int», '-', «bool»)", "uppercase(«text»)"],
        statement = ["«=vector» = «vector»", "«=vector» .+= «int»", "«=vector» .= «view»", "«=view»[«index»] = «int»", "«=floats» = «floats»",
            "«=floats» .= «floats» .* 0.5", "«=matrix»[«index», «index»] = «int»", "«=table»[mod(«int», 8)] = «int»", "note(«int»)",
            "note(«vector»)", "note(«floats»)", "note(«text»)", "SINK[](«vector»)", "insert!(«=vector», 1, «int»)"],
    ),
)
