# Element-wise application of functions. Dot syntax builds a lazy tree of `Broadcasted` nodes,
# and `materialize` runs the whole tree in one loop. The styles of the arguments choose the result's container.

"The machinery behind dot syntax, and the hooks by which a container takes part in it."
module Broadcast

import Base: axes, size, length, ndims, eachindex, getindex, iterate, checkbounds, keys, similar, copy, copyto!, convert, show
import Base: IndexStyle, IteratorSize, IteratorEltype, LinearIndices
using Base: OneTo, RefValue, HasShape, EltypeUnknown, tail, isexpr, unalias, promote_typejoin, promote_typejoin_union
using Base: MachineNumber, @propagate_inbounds, _element_count, _leading

export broadcast, broadcast!, BroadcastStyle, BroadcastFunction, broadcastable, broadcast_axes, broadcast_preserving_zero_d
export dotview, @__dot__

include("styles.jl")
include("trees.jl")
include("shapes.jl")
include("elements.jl")
include("bitwise.jl")
include("columns.jl")
include("evaluation.jl")
include("reducing.jl")
include("flattening.jl")
include("ranges.jl")
include("syntax.jl")

end

using .Broadcast
import .Broadcast: BroadcastStyle, Broadcasted, broadcastable, broadcasted, materialize, materialize!
using .Broadcast: broadcasted_kwsyntax, reduce_broadcast, andand, oror

dotgetproperty(x, name::Symbol) = getproperty(x, name)
