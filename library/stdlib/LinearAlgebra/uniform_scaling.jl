# `I` and its multiples: an identity matrix that takes whatever size its neighbours need.
# It is not an array, so each operation with a matrix has a method of its own.

"""
    UniformScaling(λ)

`λ` times an identity matrix of any size.
"""
struct UniformScaling{T<:Number}
    λ::T
end

"The identity matrix of any size. `I(n)` is the one with `n` rows."
const I = UniformScaling(true)

(J::UniformScaling)(n::Integer) = Diagonal(fill(J.λ, n))
eltype(::Type{UniformScaling{T}}) where {T} = T
Base.ndims(::UniformScaling) = 2
getindex(J::UniformScaling, i::Integer, j::Integer) = i == j ? J.λ : zero(J.λ)
convert(::Type{UniformScaling{T}}, J::UniformScaling) where {T} = UniformScaling(convert(T, J.λ))
transpose(J::UniformScaling) = J
copy(J::UniformScaling) = J

function show(io::IO, ::MIME"text/plain", J::UniformScaling)
    text = string(J.λ)
    print(io, typeof(J), '\n', J.λ isa Complex ? "($text)" : text, "*I")
end

for f in (:-, :+, :adjoint, :conj, :real, :imag, :inv, :one, :zero, :exp, :log, :sqrt)
    @eval Base.$f(J::UniformScaling) = UniformScaling($f(J.λ))
end
for f in (:iszero, :isone, :ishermitian, :issymmetric, :isdiag, :istriu, :istril, :isposdef)
    @eval $f(J::UniformScaling) = $f(J.λ)
end
for op in (:+, :-, :*, :/, :\)
    @eval $op(J::UniformScaling, K::UniformScaling) = UniformScaling($op(J.λ, K.λ))
end

opnorm(J::UniformScaling, p::Real = 2) = norm(J.λ)
det(J::UniformScaling) = isone(J) || iszero(J) ? J.λ : throw(ArgumentError("Determinant of UniformScaling is only well-defined when λ = 0 or 1."))
^(J::UniformScaling, p::Number) = UniformScaling(J.λ^p)
*(x::Number, J::UniformScaling) = UniformScaling(x * J.λ)
*(J::UniformScaling, x::Number) = UniformScaling(J.λ * x)
/(J::UniformScaling, x::Number) = UniformScaling(J.λ / x)
*(J::UniformScaling, A::AbstractVecOrMat) = J.λ * A
*(A::AbstractMatrix, J::UniformScaling) = A * J.λ
/(A::AbstractVecOrMat, J::UniformScaling) = iszero(J) ? throw(SingularException(1)) : A / J.λ
\(J::UniformScaling, A::AbstractVecOrMat) = A / J
/(J::UniformScaling, A::AbstractMatrix) = J * inv(A)
\(A::AbstractMatrix, J::UniformScaling) = inv(A) * J

for op in (:+, :-)
    @eval $op(J::UniformScaling, x::Number) = $op(J.λ, x)
    @eval $op(x::Number, J::UniformScaling) = $op(x, J.λ)
    @eval $op(A::AbstractMatrix, J::UniformScaling) = _keep_structure(A, J, $op(A, J(checksquare(A))))
    @eval $op(J::UniformScaling, A::AbstractMatrix) = _keep_structure(A, J, $op(J(checksquare(A)), A))
end

function _keep_structure(A::AbstractMatrix, J::UniformScaling, result::AbstractMatrix)
    A isa AbstractTriangular && return _same_side(A, result)
    A isa Symmetric || (A isa Hermitian && J.λ isa Real) ? _same_kind(A, result) : result
end

==(J::UniformScaling, K::UniformScaling) = J.λ == K.λ
==(A::AbstractMatrix, J::UniformScaling) = size(A, 1) == size(A, 2) && A == J(size(A, 1))
==(J::UniformScaling, A::AbstractMatrix) = A == J
Base.hash(J::UniformScaling, h::UInt) = hash(J.λ, hash(UniformScaling, h))
Base.isequal(::AbstractMatrix, ::UniformScaling) = false
Base.isequal(::UniformScaling, ::AbstractMatrix) = false
isapprox(J::UniformScaling, K::UniformScaling; keywords...) = isapprox(J.λ, K.λ; keywords...)
isapprox(A::AbstractMatrix, J::UniformScaling; keywords...) = isapprox(A, J(checksquare(A)); keywords...)
isapprox(J::UniformScaling, A::AbstractMatrix; keywords...) = isapprox(A, J; keywords...)

function copyto!(A::AbstractMatrix, J::UniformScaling)
    fill!(A, zero(J.λ))[diagind(A)] .= J.λ
    A
end

Base.Matrix{T}(J::UniformScaling, dims::Dims{2}) where {T} = copyto!(Matrix{T}(undef, dims), J)
Base.Matrix{T}(J::UniformScaling, m::Integer, n::Integer) where {T} = Matrix{T}(J, (Int(m), Int(n)))
Base.Matrix(J::UniformScaling{T}, dims::Union{Integer,Dims{2}}...) where {T} = Matrix{T}(J, dims...)
Base.Array{T}(J::UniformScaling, dims::Union{Integer,Dims{2}}...) where {T} = Matrix{T}(J, dims...)
Base.Array(J::UniformScaling, dims::Union{Integer,Dims{2}}...) = Matrix(J, dims...)

# In a concatenation, each scaling is square and takes its size from the blocks beside it.
const Block = Union{AbstractVecOrMat,UniformScaling}

Base.hcat(a::Block, rest::Block...) = _concatenate(Base._typed_hcat, _sized_blocks(1, (a, rest...)))
Base.vcat(a::Block, rest::Block...) = _concatenate(Base._typed_vcat, _sized_blocks(2, (a, rest...)))
@inline _concatenate(join, blocks::Tuple) = join(Base._blocks_eltype(blocks), blocks)

@inline function _sized_blocks(d::Int, blocks::Tuple, fallback::Union{Int,Nothing} = nothing)
    blocks isa Tuple{Vararg{AbstractArray}} && return blocks
    known = findfirst(block -> block isa AbstractArray, blocks)
    n = known === nothing ? fallback : size(blocks[known], d)
    n === nothing && throw(ArgumentError("sizes of UniformScalings could not be inferred"))
    map(block -> block isa UniformScaling ? Matrix(block, n, n) : block, blocks)
end

function Base.hvcat(rows::Tuple{Vararg{Int}}, a::Block, rest::Block...)
    blocks = (a, rest...)
    blocks isa Tuple{Vararg{AbstractArray}} && return Base.typed_hvcat(Base._blocks_eltype(blocks), rows, blocks...)
    strips = [blocks[stop-n+1:stop] for (n, stop) in zip(rows, cumsum(rows))]
    known = something(findfirst(strip -> any(block -> block isa AbstractArray, strip), strips), 1)
    width = sum(block -> size(block, 2), _sized_blocks(1, strips[known]))
    vcat((hcat(_sized_blocks(1, strip, width ÷ length(strip))...) for strip in strips)...)
end
