# Arrays on one line, in the syntax that would build them.
# The element type is written in front unless the elements, or an enclosing container, make it plain.

const undef_ref_str = "#undef"

# Whether the printed form of a value of type `T` tells its type.
function typeinfo_implicit(T)
    (T === Float64 || T === Int || T === Char || T === String || T === Symbol || issingletontype(T)) && return true
    isconcretetype(T) || return false
    T <: Array && return typeinfo_implicit(eltype(T))
    T <: Union{Tuple,Pair} && return all(typeinfo_implicit, fieldtypes(T))
    T <: AbstractDict && typeinfo_implicit(keytype(T)) && typeinfo_implicit(valtype(T))
end

typeinfo_eltype(known) = known isa Type && known <: Union{AbstractArray,AbstractSet,AbstractDict} && _fixes_eltype(known) ? eltype(known) : nothing
_fixes_eltype(T::Type) = T !== Union{} && (!(T <: AbstractArray) || T <: AbstractArray{eltype(T)})

# What to write before the brackets, and whether the elements must speak for themselves.
function typeinfo_prefix(io::IO, collection)
    known, T = get(io, :typeinfo, Any), eltype(collection)
    known isa Type && collection isa known && typeinfo_eltype(known) == T && return "", false
    !isempty(collection) && typeinfo_implicit(T) && return "", true
    sprint(show, T; context = io), false
end

function _show_element(io::IO, A::AbstractArray, I::Integer...)
    isassigned(A, I...) ? show(io, A[I...]) : print(io, undef_ref_str)
end

function show_delim_array(io::IO, items, opening, delimiter, closing, delimit_one::Bool, start::Integer = 1, stop::Integer = typemax(Int))
    print(io, opening)
    if !show_circular(io, items)
        inner, shown = IOContext(io, :SHOWN_SET => items), 0
        indexed = items isa AbstractArray
        for entry in (indexed ? (start:min(stop, lastindex(items))) : Iterators.take(Iterators.drop(items, start - 1), stop - start + 1))
            shown > 0 && print(io, delimiter, ' ')
            indexed ? _show_element(inner, items, entry) : show(inner, entry)
            shown += 1
        end
        delimit_one && shown == 1 && print(io, delimiter)
    end
    print(io, closing)
end

function _begin_literal(io::IO, collection)
    prefix, implicit = typeinfo_prefix(io, collection)
    print(io, prefix)
    implicit ? io : IOContext(io, :typeinfo => eltype(collection))
end

function show_vector(io::IO, v, opening = '[', closing = ']')
    inner = _begin_literal(io, v)
    start, stop = v isa AbstractArray ? (firstindex(v), lastindex(v)) : (1, length(v))
    get(io, :limit, false)::Bool && stop - start >= 20 || return show_delim_array(inner, v, opening, ',', closing, false, start, stop)
    show_delim_array(inner, v, opening, ',', "  …  ", false, start, start + 9)
    show_delim_array(inner, v, "", ',', closing, false, stop - 9, stop)
end

function show(io::IO, A::AbstractArray{T,N}) where {T,N}
    N == 1 && return show_vector(io, A)
    if N == 0
        isassigned(A) || return print(io, "Array{", T, ", 0}(", undef, ')')
        return (print(io, "fill("); show(io, A[]); print(io, ')'))
    end
    isempty(A) && return A isa Array ? print(io, typeof(A), "(undef, ", join(size(A), ", "), ')') : summary(io, A)
    inner = _begin_literal(io, A)
    print(io, '[')
    show_circular(io, A) || _show_pages(IOContext(inner, :SHOWN_SET => A), A)
    print(io, size(A, N) == 1 ? ";"^N : "", ']')
end

function _show_pages(io::IO, A::AbstractArray)
    previous = nothing
    _foreach_page(io, A, d -> print(io, ";"^d, " … ")) do page
        previous === nothing || print(io, ";"^(2 + findlast(map(!=, page, previous))), ' ')
        _show_rows(io, A, page)
        previous = page
    end
end

# Calls `visit` with the trailing indices of each matrix within `A`. Under `:limit`, the middle of a long
# dimension `d` gives way to one call of `skip(d)`.
function _foreach_page(visit, io::IO, A::AbstractArray, skip, d::Int = ndims(A), page::Tuple = ())
    d <= 2 && return visit(page)
    for i in _ends_of(axes(A, d), get(io, :limit, false)::Bool && size(A, d) > 10, 3)
        i === nothing ? skip(d) : _foreach_page(visit, io, A, skip, d - 1, (i, page...))
    end
end

# The indices of an axis or, if `cut`, the `n` at each end with `nothing` between.
function _ends_of(axis::AbstractUnitRange, cut::Bool, n::Int)
    low, high = Int(first(axis)), Int(last(axis))
    cut ? Union{Int,Nothing}[low:low+n-1..., nothing, high-n+1:high...] : (low:high)
end

function _show_rows(io::IO, A::AbstractArray, page::Tuple)
    limited = get(io, :limit, false)::Bool
    columns = _ends_of(axes(A, 2), limited && size(A, 2) > 4, 2)
    for i in _ends_of(axes(A, 1), limited && size(A, 1) > 4, 2)
        i == firstindex(A, 1) || print(io, "; ")
        if i === nothing
            print(io, "… ")
            continue
        end
        for j in columns
            j == firstindex(A, 2) || print(io, ' ')
            j === nothing ? print(io, '…') : _show_element(io, A, i, j, page...)
        end
    end
end
