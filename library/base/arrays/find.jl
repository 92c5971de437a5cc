# Finding the keys of the elements that pass a test, in arrays and in any other collection with `keys`.
# Without a test, the elements must be `Bool` and the true ones are found.

"""
    findfirst([test], collection)

The first key of `collection` whose element passes `test`, or `nothing`.
"""
function findfirst(test::Function, collection)
    for (key, x) in pairs(collection)
        test(x) && return key
    end
    nothing
end

function findfirst(test::F, v::Vector) where {F<:Function}
    if test isa Union{Fix2{typeof(==)},Fix2{typeof(isequal)}} && _search_by_bits(v, test.x)
        found = Core._find_element(v, 0, length(v), test.x)
        return found == 0 ? nothing : found
    end
    for i in 1:length(v)
        test(v[i]) && return i
    end
    nothing
end

findfirst(collection) = findfirst(identity, collection)
findfirst(B::BitVector) = findnext(B, 1)

"""
    findlast([test], collection)

The last key of `collection` whose element passes `test`, or `nothing`.
"""
function findlast(test::Function, collection)
    for (key, x) in Iterators.reverse(pairs(collection))
        test(x) && return key
    end
    nothing
end

findlast(test::F, A::AbstractArray) where {F<:Function} = isempty(A) ? nothing : findprev(test, A, last(keys(A)))
findlast(collection) = findlast(identity, collection)

"""
    findnext([test], A, start)

The first index from `start` on whose element passes `test`, or `nothing`.
"""
function findnext(test::F, A, start) where {F<:Function}
    stop = _last_key(A, start)
    i = oftype(stop, start)
    i > stop && return nothing
    while !test(A[i])
        i == stop && return nothing
        i = nextind(A, i)
    end
    i
end

findnext(A, start) = findnext(identity, A, start)

_last_key(A, start) = last(keys(A))
_last_key(A::AbstractArray, ::Integer) = lastindex(A)
_first_key(A, start) = first(keys(A))
_first_key(A::AbstractArray, ::Integer) = firstindex(A)

"""
    findprev([test], A, start)

The last index up to `start` whose element passes `test`, or `nothing`.
"""
function findprev(test::F, A, start) where {F<:Function}
    stop = _first_key(A, start)
    i = oftype(stop, start)
    i < stop && return nothing
    while !test(A[i])
        i == stop && return nothing
        i = prevind(A, i)
    end
    i
end

findprev(A, start) = findprev(identity, A, start)

"""
    findall([test], collection)

A vector of every key of `collection` whose element passes `test`.
"""
function findall(test::Function, collection)
    found, Key = (entry.first for entry in pairs(collection) if test(entry.second)), eltype(keys(collection))
    isconcretetype(Key) ? collect(Key, found) : collect(found)
end

function findall(test::F, A::AbstractArray) where {F<:Function}
    found = keytype(A)[]
    for key in keys(A)
        test(A[key]) && push!(found, key)
    end
    found
end

findall(test::Fix2{typeof(in),<:Union{Array,Number}}, A::AbstractArray) = (wanted = Set(test.x); findall(x -> x in wanted, A))
findall(collection) = findall(identity, collection)
findall(test::Function, x::Number) = test(x) ? [1] : Int[]

"""
    indexin(values, A)

For each of `values`, the first index at which `A` has it, or `nothing`.
"""
function indexin(values, A::AbstractArray)
    first_seen = Dict{eltype(A),keytype(A)}()
    for key in keys(A)
        get!(first_seen, A[key], key)
    end
    Union{keytype(A),Nothing}[get(first_seen, x, nothing) for x in values]
end
