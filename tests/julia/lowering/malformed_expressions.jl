# Whatever tree a macro builds, lowering it gives code or a syntax error.
const HEADS = [:call, :(=), :block, :if, :elseif, :let, :for, :while, :try, :function, :->, :macro, :tuple, :parameters, :kw, :...,
    :(::), :where, :curly, :., :ref, :vect, :vcat, :hcat, :row, :ncat, :nrow, :typed_vcat, :typed_ncat, :generator, :flatten, :filter,
    :comprehension, :typed_comprehension, :comparison, :&&, :||, :do, :quote, :$, :inert, :escape, :local, :global, :const, :outer,
    :struct, :abstract, :primitive, :<:, :return, :break, :continue, :+=, :.=, :.+=, :string, :symboliclabel, :symbolicgoto,
    :isdefined, :islocal, :locals, :new, :meta, :inbounds, :gc_preserve, :generated, :var"hygienic-scope", :toplevel, :module, :using]
const LEAVES = Any[:x, :y, :f, :_, :end, :new, :ccall, :.+, :<:, 1, 2, true, false, nothing, "s", QuoteNode(:x), GlobalRef(Base, :+), LineNumberNode(1)]

mutable struct Dice
    state::UInt64
end
roll!(dice, sides) = Int((dice.state = dice.state * 0x5851f42d4c957f2d + 1) >> 33) % sides + 1

function tree!(dice, depth)
    (depth == 0 || roll!(dice, 3) == 1) && return LEAVES[roll!(dice, length(LEAVES))]
    count = (0, 1, 1, 2, 2, 2, 2, 3, 3, 5)[roll!(dice, 10)]
    Expr(HEADS[roll!(dice, roll!(dice, length(HEADS)))], (tree!(dice, depth - 1) for _ in 1:count)...)
end

let dice = Dice(1), outcomes = Set{Symbol}()
    for _ in 1:parse(Int, get(ENV, "TREES", "2000"))
        push!(outcomes, Core._lower(@__MODULE__, tree!(dice, roll!(dice, 4))).head)
    end
    @assert outcomes == Set([:thunk, :error])
end
