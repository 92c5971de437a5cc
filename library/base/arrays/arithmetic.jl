# Arrays as members of a vector space: sums, differences and multiples, and approximate equality.
# Arrays of one machine type have direct loops, since small vectors are added far more often than large ones.

"""
    Base.promote_op(f, types...)

The type that inference predicts for a call of `f` on arguments of these types.
"""
promote_op(f, types::Type...) = any(T -> T === Union{}, types) ? Union{} : Core._return_type(Tuple{Core.Typeof(f),types...})

# Results for these types are found by trying a value, which is quicker than inference.
_is_own_number(::Type{T}) where {T} = isconcretetype(T) && (T <: MachineNumber || T <: Union{Complex,Rational,BigInt,BigFloat})

const LoopNumber = Union{Int,Float32,Float64}

for op in (:+, :-)
    @eval function $op(A::AbstractArray, B::AbstractArray)
        promote_shape(A, B)
        broadcast_preserving_zero_d($op, A, B)
    end
    @eval @inline function $op(A::Array{T,N}, B::Array{T,N}) where {T<:LoopNumber,N}
        size(A) === size(B) || _throw_unequal_sizes(size(A), size(B))
        isconcretetype(T) || return broadcast_preserving_zero_d($op, A, B)
        dest = similar(A)
        @inbounds for i in 1:length(A)
            dest[i] = $op(A[i], B[i])
        end
        dest
    end
end

@inline *(x::LoopNumber, A::Array{T}) where {T<:LoopNumber} = _scaled(*, A, x)
@inline *(A::Array{T}, x::LoopNumber) where {T<:LoopNumber} = _scaled(*, A, x)
@inline /(A::Array{T}, x::LoopNumber) where {T<:LoopNumber} = _scaled(/, A, x)

@inline function _scaled(op::Function, A::Array{T}, x::LoopNumber) where {T}
    isconcretetype(T) || return broadcast_preserving_zero_d(op, A, x)
    dest = similar(A, typeof(op(one(T), x)))
    @inbounds for i in 1:length(A)
        dest[i] = op(A[i], x)
    end
    dest
end

@noinline _throw_unequal_sizes(a::Dims, b::Dims) = _throw_shape_mismatch(map(OneTo, a), map(OneTo, b), findfirst(map(!=, a, b)))

+(A::AbstractArray) = broadcast_preserving_zero_d(+, A)
+(A::AbstractArray{<:Number}) = A
*(A::AbstractArray{<:Number}) = A
@inline -(A::AbstractArray) = broadcast_preserving_zero_d(-, A)
@inline *(x::Number, A::AbstractArray) = broadcast_preserving_zero_d(*, x, A)
@inline *(A::AbstractArray, x::Number) = broadcast_preserving_zero_d(*, A, x)
@inline /(A::AbstractArray, x::Number) = broadcast_preserving_zero_d(/, A, x)
@inline \(x::Number, A::AbstractArray) = broadcast_preserving_zero_d(\, x, A)
//(A::AbstractArray, x::Number) = broadcast_preserving_zero_d(//, A, x)

conj(A::AbstractArray) = eltype(A) <: Real ? A : broadcast_preserving_zero_d(conj, A)
real(A::AbstractArray) = eltype(A) <: Real ? A : broadcast_preserving_zero_d(real, A)
imag(A::AbstractArray) = eltype(A) <: Real ? zero(A) : broadcast_preserving_zero_d(imag, A)
reim(A::AbstractArray) = (real(A), imag(A))
isreal(A::AbstractArray) = eltype(A) <: Real || all(isreal, A)
iszero(A::AbstractArray) = all(iszero, A)

"""
    conj!(A)

Replace each element of `A` by its complex conjugate, and return `A`.
"""
conj!(A::AbstractArray) = eltype(A) <: Real ? A : broadcast!(conj, A, A)

function _with_element_type(f::Function, A::AbstractArray{T}) where {T}
    isconcretetype(T) || T isa Union ||
        error("`", f, "` not defined on abstractly-typed arrays; please convert to a more specific type")
    convert(AbstractArray{T isa Union ? Union{map(f, uniontypes(T))...} : f(T)}, A)
end

float(A::AbstractArray) = eltype(A) <: AbstractFloat ? A : _with_element_type(float, A)
complex(A::AbstractArray) = eltype(A) <: Complex ? A : _with_element_type(complex, A)

# The innermost element type of nested arrays.
_leaf_type(x) = typeof(x)
_leaf_type(A::AbstractArray{T}) where {T} =
    T <: Number && isconcretetype(T) ? T : mapreduce(_leaf_type, promote_type, A; init = Bool)

# The root of the sum of squares, rescaled where the squares would overflow or vanish.
_euclidean_norm(x::Number) = float(abs(x))
_euclidean_norm(::Missing) = missing
@inline function _euclidean_norm(A::Array{Float64})
    squares = sum(abs2, A)
    1e-290 <= squares < Inf ? sqrt(squares) : _rescaled_norm(A)
end
_euclidean_norm(items) = _rescaled_norm(items)

@noinline function _rescaled_norm(items)
    isempty(items) && return float(abs(zero(_leaf_type(items))))
    squares = sum(x -> x isa Number ? abs2(float(x)) : abs2(_euclidean_norm(x)), items)
    squares isa AbstractFloat && !(floatmin(squares) / eps(one(squares)) <= squares < Inf) || return sqrt(squares)
    scale = maximum(_euclidean_norm, items)
    iszero(scale) || !isfinite(scale) ? scale : scale * sqrt(sum(x -> abs2(_euclidean_norm(x) / scale), items))
end

function isapprox(A::AbstractArray, B::AbstractArray; atol::Real = 0, rtol::Real = rtoldefault(_leaf_type(A), _leaf_type(B), atol),
    nans::Bool = false, norm::Function = _euclidean_norm)
    distance = norm(A - B)
    isfinite(distance) && return distance <= (iszero(rtol) ? atol : max(atol, rtol * max(norm(A), norm(B))))
    all((a, b) -> isapprox(a, b; atol, rtol, nans), A, B)
end
