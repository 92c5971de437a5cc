# Permutations given as vectors or tuples of the indices `1:n`:
# checking, inverting and applying them.

"""
    isperm(p)

Whether `p` holds each of `1:length(p)` exactly once.
"""
function isperm(p)
    met = zeros(Bool, length(p))
    for i in p
        (1 <= i <= length(met) && !met[i]) || return false
        met[i] = true
    end
    true
end
isperm(p::Tuple) = _all(i -> i in p, 1:nfields(p))

"""
    invperm(p)

The permutation that undoes `p`.
"""
function invperm(p::AbstractVector)
    require_one_based_indexing(p)
    inverse = fill!(similar(p), 0)
    for (i, target) in enumerate(p)
        (1 <= target <= length(p) && inverse[target] == 0) || _throw_argument("argument is not a permutation")
        inverse[target] = i
    end
    inverse
end
function invperm(p::NTuple{N,Any}) where {N}
    ntuple(Val(N)) do i
        source = findfirst(==(i), p)
        source === nothing ? _throw_argument("argument is not a permutation") : source
    end
end

"""
    permute!(v, p)

Rearrange `v` so that it becomes `v[p]`.
"""
permute!(v, p::AbstractVector) = copyto!(v, v[p])

"""
    invpermute!(v, p)

Undo `permute!(v, p)`.
"""
invpermute!(v, p::AbstractVector) = (v[p] = copy(v); v)
