# The mean, and the spread around it.
# Sums are taken in the type of the quotient, so that integers cannot overflow.

"""
    mean([f,] iterable; [dims])

The arithmetic mean of the elements, or of `f` of each.
"""
mean(iterable) = mean(identity, iterable)
mean(A::AbstractArray; dims = :) = mean(identity, A; dims)
mean(r::AbstractRange{<:Real}) = isempty(r) ? oftype((first(r) + last(r)) / 2, NaN) : middle(first(r), last(r))

function mean(f, iterable)
    next = iterate(iterable)
    next === nothing && return Base.mapreduce_empty_iter(f, +, iterable) / 0
    total, n = f(next[1]) / 1, 1
    while (next = iterate(iterable, next[2])) !== nothing
        total += f(next[1])
        n += 1
    end
    total / n
end

function mean(f, A::AbstractArray; dims = :)
    n = _reduced_count(A, dims)
    isempty(A) || (f === identity && eltype(A) <: AbstractFloat) ? sum(f, A; dims) / n : sum(x -> f(x) / 1, A; dims) / n
end

_reduced_count(A::AbstractArray, ::Colon) = length(A)
_reduced_count(A::AbstractArray, dims) = prod(d -> d in dims ? size(A, d) : 1, 1:ndims(A); init = 1)

"Store in `R` the means of `A` along the dimensions in which `R` has length 1."
mean!(R::AbstractArray, A::AbstractArray) = sum!(R, A) ./= length(A) ÷ max(1, length(R))

_square(x) = abs2(x)
_square(A::AbstractArray) = abs2.(A)

"""
    varm(iterable, mean; corrected = true, [dims])

The variance around a known mean.
"""
varm(iterable, center; corrected::Bool = true) = varm(collect(iterable), center; corrected)
function varm(A::AbstractArray, center; corrected::Bool = true, dims = :)
    divisor = max(0, _reduced_count(A, dims) - corrected)
    dims isa Colon || return sum(abs2, A .- center; dims) ./ divisor
    isempty(A) ? oftype(abs2(zero(eltype(A))) / 1, NaN) : sum(x -> _square(x - center), A) / divisor
end

"""
    var(iterable; corrected = true, [mean], [dims])

The sample variance. The sum of squares is divided by one less than the count, or by the count if not `corrected`.
"""
var(iterable; corrected::Bool = true, mean = nothing) = var(collect(iterable); corrected, mean)
var(A::AbstractArray; corrected::Bool = true, mean = nothing, dims = :) =
    varm(A, mean === nothing ? Statistics.mean(A; dims) : mean; corrected, dims)

"The standard deviation: the square root of `var`, whose keywords it takes."
std(iterable; keywords...) = sqrt.(var(iterable; keywords...))

"The standard deviation around a known mean."
stdm(iterable, center; keywords...) = sqrt.(varm(iterable, center; keywords...))

Broadcast.reads_each_element(::typeof(mean)) = true
