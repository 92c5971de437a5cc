# `Symmetric` and `Hermitian`: views that mirror one triangle of a square matrix into the other.
# Their eigenvalues are real, and are found by a faster method.

"""
    Symmetric(A, triangle = :U)

The symmetric matrix that has the upper (`:U`) or lower (`:L`) triangle of `A`.
"""
struct Symmetric{T,S<:AbstractMatrix{<:T}} <: AbstractMatrix{T}
    data::S
    uplo::Char
end

"""
    Hermitian(A, triangle = :U)

The Hermitian matrix that has the upper (`:U`) or lower (`:L`) triangle of `A`.
"""
struct Hermitian{T,S<:AbstractMatrix{<:T}} <: AbstractMatrix{T}
    data::S
    uplo::Char
end

const HermOrSym{T,S} = Union{Hermitian{T,S},Symmetric{T,S}}
const RealHermSymComplexHerm{T<:Real,S} = Union{Hermitian{T,S},Symmetric{T,S},Hermitian{Complex{T},S}}

function char_uplo(triangle::Union{Symbol,Char})
    triangle === :U || triangle === 'U' ? 'U' : triangle === :L || triangle === 'L' ? 'L' :
        throw(ArgumentError("uplo argument must be either :U (upper) or :L (lower)"))
end

# An element of the diagonal, as the mirrored matrix has it.
symmetric(x::Number, ::Symbol) = x
hermitian(x::Number, ::Symbol) = oftype(x, real(x))

for name in (:Symmetric, :Hermitian)
    element, element_type = Symbol(lowercase(string(name))), Symbol(lowercase(string(name)), "_type")
    @eval $element(A::AbstractMatrix, triangle::Symbol) = $name(A, triangle)
    @eval $element_type(::Type{T}) where {T<:Number} = T
    @eval $element_type(::Type{S}) where {T,S<:AbstractMatrix{T}} = $name{T <: AbstractMatrix ? AbstractMatrix : T,S}
    @eval function $name(A::AbstractMatrix, triangle::Symbol = :U)
        checksquare(A)
        A isa $name ? A : $element_type(typeof(A))(A, char_uplo(triangle))
    end
    @eval _same_kind(A::$name, data::AbstractMatrix) = $name(data, Symbol(A.uplo))
    @eval +(A::$name, B::$name) = _same_kind(A, Matrix(A) + Matrix(B))
    @eval -(A::$name, B::$name) = _same_kind(A, Matrix(A) - Matrix(B))
end

"The Hermitian matrix `(A + A') / 2`."
hermitianpart(A::AbstractMatrix, triangle::Symbol = :U) = Hermitian((A + A') / 2, triangle)

"Like `hermitianpart`, but in place."
hermitianpart!(A::AbstractMatrix, triangle::Symbol = :U) = Hermitian(copyto!(A, (A + A') / 2), triangle)

copyto!(dest::HermOrSym, source::HermOrSym) = (copyto!(dest.data, source); dest)
size(A::HermOrSym) = size(A.data)
parent(A::HermOrSym) = A.data
Base.dataids(A::HermOrSym) = Base.dataids(A.data)
copy(A::HermOrSym) = _same_kind(A, copy(A.data))
Base.AbstractMatrix{T}(A::HermOrSym) where {T} = _same_kind(A, AbstractMatrix{T}(A.data))
issymmetric(A::HermOrSym) = A isa Symmetric || isreal(A)
ishermitian(A::HermOrSym) = A isa Hermitian || isreal(A)
adjoint(A::HermOrSym) = A isa Hermitian || eltype(A) <: Real ? A : Adjoint(A)
transpose(A::HermOrSym) = A isa Symmetric || eltype(A) <: Real ? A : Transpose(A)

@inline function getindex(A::HermOrSym{T}, i::Int, j::Int) where {T}
    checkbounds(A, i, j)
    i == j && return (A isa Hermitian ? hermitian : symmetric)(A.data[i, i], A.uplo == 'U' ? :U : :L)
    (i < j) == (A.uplo == 'U') ? A.data[i, j] : A isa Hermitian ? A.data[j, i]' : transpose(A.data[j, i])
end

function setindex!(A::HermOrSym, value, i::Int, j::Int)
    i == j || throw(ArgumentError("Cannot set a non-diagonal index in a $(A isa Hermitian ? "Hermitian" : "symmetric") matrix"))
    A isa Hermitian && !isreal(value) && throw(ArgumentError("Cannot set a diagonal entry in a Hermitian matrix to a nonreal value"))
    A.data[i, j] = value
    A
end

-(A::HermOrSym) = _same_kind(A, -A.data)
*(x::Real, A::HermOrSym) = _same_kind(A, x * A.data)
*(A::HermOrSym, x::Real) = _same_kind(A, A.data * x)
/(A::HermOrSym, x::Real) = _same_kind(A, A.data / x)
^(A::HermOrSym, p::Integer) = _same_kind(A, (p < 0 ? inv(Matrix(A)) : Matrix(A))^abs(p))
inv(A::HermOrSym) = _same_kind(A, inv(Matrix(A)))
