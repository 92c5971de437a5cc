# Seeded source text is parsed, printed and parsed again, and must give the same tree. So must seeded literals.
# The forms avoid what Julia itself prints ambiguously, such as `-(-2)`, `a:(:b)` and `(return a) + b`.
using Random

const TRIALS = parse(Int, get(ENV, "TRIALS", "60"))
const dice = Xoshiro(1)

const ATOMS = ["a", "b", "α", "x₁", "1", "-2", "2.5", "1e-7", "1f0", "0x0f", "true", "'c'", "\"s\\n\\\$\"", "f(:q)", "var\"two words\"",
    "r\"\\d\"i", "`ls -l`", "170141183460469231731687303715884105727", "()", "[]"]
const OPERATORS = split("+ - * / ^ ÷ % & | ⊻ < <= == === != in isa => |> <| : .. // << >>> && || .+ .* .^ .== .&& <: ∘ ∈ --> \\")
# `□` is an expression in parentheses, and `◇` an operator.
const FORMS = [fill("□ ◇ □", 12); "□ + □ + □"; "□ < □ <= □"; "□:□:□"; "-f(□)"; "□::T"; "!□"; "f(√□)"; "f(~□)"; "□'"; "2a"; "□ ? □ : □"; "□(□, □)"; "f([□]...; k = □)";
    "□.(□)"; "□.name"; "□[a + 1, end]"; "T[a;; b]"; "□{□}"; "□, □"; "□,"; "; a = □"; "[□, □]"; "[□ □; □ □]"; "[□; □]"; "[□;; □]"; "{□, □}"; "□ where T"; "□ where {T <: □}";
    "x -> □"; "(x, y) -> □"; "□ for x in □ if □"; "[□ for x in □ for y in □]"; "\"a\$(f(□))b\""; "@m(□, □)"; "A.@m(□)"; "f(:(f(□)))"; "□; x = □; x += □; x .= □";
    "if □; □ elseif □; □ else □ end"; "for x in □, y in □; □ end"; "while □; □ end"; "let x = □; □ end"; "try □ catch e; □ finally □ end";
    "function f(x::T, y = □) return □ end"; "f(□) do x; □ end"; "□; global g = □; const c = □"; "struct S{T} <: □; x::T end"]

source(depth) = depth == 0 || rand(dice) < 0.2 ? rand(dice, ATOMS) :
    replace(rand(dice, FORMS), '□' => _ -> "($(source(depth - 1)))", '◇' => _ -> rand(dice, OPERATORS))

# Printing moves lines, and writes `begin ... end` around a function's body.
plain(x) = x
function plain(x::Expr)
    parts = Any[plain(part) for part in x.args if !(part isa LineNumberNode)]
    x.head == :block && (parts = Any[line for part in parts for line in (Meta.isexpr(part, :block) ? part.args : [part])])
    x.head == :block && length(parts) == 1 ? parts[1] : Expr(x.head, parts...)
end

for _ in 1:TRIALS
    text = "[($(source(rand(dice, 1:3))))]"
    tree = Meta.parse(text)
    @assert plain(Meta.parse(string(tree); raise = false)) == plain(tree) "$text is printed as $tree"
end

random_text() = String(rand(dice, [codeunits("ab \"\$\\\n\t\0é∀\u200b😀'0"); 0x7f; 0xff; 0xc0], rand(dice, 0:8)))

for _ in 1:TRIALS
    text, bits = random_text(), rand(dice, UInt128)
    numbers = (bits % Int, bits % UInt8, bits % UInt16, bits % UInt32, bits % UInt, bits, reinterpret(Float64, bits % UInt),
        reinterpret(Float32, bits % UInt32), reinterpret(Float16, bits % UInt16))
    for value in (text, text..., Symbol(replace(filter(isvalid, text), '\0' => "")), numbers...)
        again = eval(Meta.parse(repr(value)))
        @assert typeof(again) == typeof(value) && isequal(again, value) repr(value)
    end
end
