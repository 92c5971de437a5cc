# The heading of a displayed array: its size, and its type or the call that would make it.
# A wrapper describes itself through `showarg`, which nests.

dims2string(dims::Tuple) = isempty(dims) ? "0-dimensional" : length(dims) == 1 ? string(dims[1], "-element") : join(dims, '×')
inds2string(shape::Tuple) = join(map(axis -> axis isa SelfIndexedRange ? axis.indices : axis, shape), '×')

summary(io::IO, A::AbstractArray) = array_summary(io, A, axes(A))

function array_summary(io::IO, A, shape::Tuple)
    print(io, dims2string(map(length, shape)), ' ')
    showarg(io, A, true)
    shape isa Tuple{Vararg{OneTo}} || print(io, " with indices ", inds2string(shape))
    nothing
end

"""
    Base.showarg(io, x, toplevel)

Describe `x` in a summary: by its type, or as the argument of a wrapper when `toplevel` is false.
"""
showarg(io::IO, x, toplevel) = print(io, toplevel ? "" : "::", typeof(x))
showarg(io::IO, ::Type{T}, toplevel) where {T} = print(io, toplevel ? "" : "::", "Type{", T, '}')

showindices(io::IO, indices...) = foreach(i -> print(io, ", ", i isa Slice ? ":" : i), indices)

function _show_wrapper(io::IO, name::String, A::AbstractArray, toplevel::Bool, arguments...)
    print(io, name, '(')
    showarg(io, parent(A), false)
    showindices(io, arguments...)
    print(io, ')')
    toplevel && print(io, " with eltype ", eltype(A))
    nothing
end

showarg(io::IO, V::SubArray, toplevel) = _show_wrapper(io, "view", V, toplevel, V.indices...)
showarg(io::IO, R::ReshapedArray, toplevel) = _show_wrapper(io, "reshape", R, toplevel, R.dims...)
showarg(io::IO, P::PermutedDimsArray{T,N,perm}, toplevel) where {T,N,perm} = _show_wrapper(io, "PermutedDimsArray", P, toplevel, perm)
showarg(io::IO, A::Adjoint, toplevel) = _show_wrapper(io, "adjoint", A, toplevel)
showarg(io::IO, A::Transpose, toplevel) = _show_wrapper(io, "transpose", A, toplevel)

function showarg(io::IO, R::ReinterpretArray{T,N,S,A,IsReshaped}, toplevel) where {T,N,S,A,IsReshaped}
    print(io, "reinterpret(", IsReshaped ? "reshape, " : "", T, ", ")
    showarg(io, R.parent, false)
    print(io, ')')
    toplevel && IsReshaped && print(io, " with eltype ", T)
    nothing
end
