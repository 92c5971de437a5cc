# Equality, order and hashing of arrays. Arrays of different types are equal when their axes and
# elements are, so the hash looks at nothing else.

function ==(A::AbstractArray, B::AbstractArray)
    axes(A) == axes(B) || return false
    so_far = true
    for (a, b) in zip(A, B)
        same = a == b
        same === missing ? (so_far = missing) : (same || return false)
    end
    so_far
end

function ==(A::Array, B::Array)
    size(A) === size(B) || return false
    _compare_by_bits(A, B) && return Core._same_elements(A, B)
    so_far = true
    for i in 1:length(A)
        same = A[i] == B[i]
        same === missing ? (so_far = missing) : (same || return false)
    end
    so_far
end

function isequal(A::AbstractArray, B::AbstractArray)
    A === B && return true
    axes(A) == axes(B) || return false
    for (a, b) in zip(A, B)
        isequal(a, b) || return false
    end
    true
end

function isequal(A::Array, B::Array)
    A === B && return true
    size(A) === size(B) || return false
    _compare_by_bits(A, B) && return Core._same_elements(A, B)
    for i in 1:length(A)
        isequal(A[i], B[i]) || return false
    end
    true
end

function cmp(u::AbstractVector, v::AbstractVector)
    for (a, b) in zip(u, v)
        isequal(a, b) || return isless(a, b) ? -1 : 1
    end
    cmp(length(u), length(v))
end

isless(u::AbstractVector, v::AbstractVector) = cmp(u, v) < 0
isless(a::AbstractArray{<:Any,0}, b::AbstractArray{<:Any,0}) = isless(a[], b[])

# Past this length only a sample of the elements is hashed, so that a huge range hashes at once.
const HASHED_ELEMENTS = 8192

function hash(A::AbstractArray, h::UInt)
    h = hash(map(last, axes(A)), hash(map(first, axes(A)), h + 0x7e2d6fb6448beb77))
    n = length(A)
    if n < HASHED_ELEMENTS
        for x in A
            h = hash(x, h)
        end
    else
        for i in lastindex(A):-div(n, HASHED_ELEMENTS):firstindex(A)
            h = hash(A[i], h)
        end
    end
    h
end
