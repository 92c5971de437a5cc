using REPL

finishes(text) = (found = REPL.completions(text); [text[1:found[1]] * ending for ending in found[2]])

struct Box2; width; weight; end
box = Box2(Box2(1, 2), 3)

@assert finishes("1 + uppercasef") == ["1 + uppercasefirst"]
@assert finishes("box.w") == ["box.weight", "box.width"]
@assert finishes("box.width.wi") == ["box.width.width"]
@assert finishes("Base.Iterators.takew") == ["Base.Iterators.takewhile"]
@assert finishes("@elaps") == ["@elapsed"]
@assert finishes("using Stat") == ["using Statistics"]
@assert finishes("α + \\beta") == ["α + β"]
@assert finishes("x\\_12") == ["x₁₂"]
@assert finishes("\\bbR") == ["ℝ"]
@assert first(finishes("\\alph")) == "\\alpha"
@assert finishes("\\:clock230:") == ["🕝"]
@assert finishes("\\bfalpha") == ["𝛂"] && finishes("\\bbone") == ["𝟙"] && finishes("\\1/2") == ["½"]
@assert finishes("\\^alpha") == ["ᵅ"] && finishes("\\curlywedge") == ["⋏"] && finishes("\\:unicorn:") == ["🦄"]
@assert finishes("?uppercasef") == ["?uppercasefirst"]
@assert "round(x; digits=" in finishes("round(x; dig")
prices = Dict(:apple => 1, :avocado => 2, :fig => 3)
@assert finishes("prices[:a") == ["prices[:apple]", "prices[:avocado]"]
@assert isempty(finishes("absent.x"))
mktempdir() do folder
    mkdir(joinpath(folder, "inner"))
    @assert finishes("read(\"$folder/in") == ["read(\"$folder/inner/"]
end

@assert all(REPL.ends_with_semicolon, ["a;", "a; # b;", "a = \"#\"; "])
@assert !any(REPL.ends_with_semicolon, ["a; b", "a # b;", "\"a;#\""])
