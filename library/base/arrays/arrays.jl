# Arrays: the AbstractArray interface, Array and its relatives, broadcasting and array display.
# This file lists the exported names, and the files in the order that their signatures need.

export BitArray, BitMatrix, BitVector, CartesianIndex, CartesianIndices, ColumnSlices, LinearIndices,
    PermutedDimsArray, RowSlices, Slices, AbstractSlices, SubArray, StridedArray, StridedMatrix,
    StridedVecOrMat, StridedVector, Broadcast

export axes, checkbounds, checkindex, eachindex, eltype, firstindex, isassigned, keytype, lastindex, length, ndims,
    parent, parentindices, promote_shape, similar, size, stride, strides, to_indices, valtype

export collect, copy, copy!, copyto!, empty, falses, fill, fill!, filter, filter!, map, map!, ones, trues,
    unsafe_copyto!, unsafe_wrap, zeros

export append!, deleteat!, empty!, insert!, keepat!, pop!, popat!, popfirst!, prepend!, push!, pushfirst!,
    resize!, sizehint!, splice!

export dropdims, eachcol, eachrow, eachslice, mapslices, permutedims, permutedims!, reinterpret, reshape,
    selectdim, vec, view, @view, @views

export cat, hcat, hvcat, hvncat, repeat, stack, vcat

export circcopy!, circshift, circshift!, invperm, invpermute!, isperm, permute!, reverse, reverse!, rot180,
    rotl90, rotr90, sortslices

export findall, findfirst, findlast, findnext, findprev, indexin

export accumulate, accumulate!, all!, any!, count!, cumprod, cumprod!, cumsum, cumsum!, diff, extrema!, findmax!,
    findmin!, maximum!, minimum!, prod!, sum!

export adjoint, var"'", conj!, kron, kron!, transpose

export broadcast, broadcast!, @__dot__

include("shape.jl")
include("indices.jl")
include("cartesian_indices.jl")
include("bounds.jl")
include("indexing.jl")
include("construction.jl")
include("copying.jl")
include("collect.jl")
include("deque.jl")
include("views.jl")
include("view_macros.jl")
include("reshape.jl")
include("reinterpret.jl")
include("strides.jl")
include("permuted.jl")
include("slices.jl")
include("bitarray.jl")
include("concatenation.jl")
include("rearrange.jl")
include("comparison.jl")
include("find.jl")
include("broadcast/broadcast.jl")
include("arithmetic.jl")
include("dense_runs.jl")
include("reduce_dims.jl")
include("accumulate.jl")
include("loop_macros.jl")
include("adjoint.jl")
include("products.jl")
include("solving.jl")
include("summary.jl")
include("show.jl")
include("display.jl")
