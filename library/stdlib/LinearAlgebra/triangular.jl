# Views of one triangle of a square matrix, with its own diagonal or with ones there.
# Systems with them are solved by substitution.

abstract type AbstractTriangular{T} <: AbstractMatrix{T} end

for name in (:UpperTriangular, :LowerTriangular, :UnitUpperTriangular, :UnitLowerTriangular)
    @eval begin
        struct $name{T,S<:AbstractMatrix{T}} <: AbstractTriangular{T}
            data::S
            $name{T,S}(data) where {T,S<:AbstractMatrix{T}} = (checksquare(data); new{T,S}(data))
        end
        $name(A::AbstractMatrix{T}) where {T} = A isa $name ? A : $name{T,typeof(A)}(A)
        $name{T}(A::AbstractMatrix) where {T} = $name(convert(AbstractMatrix{T}, A))
        _same_kind(::$name, data::AbstractMatrix) = $name(data)
    end
end

"A view of the upper triangle of a matrix."
UpperTriangular

"A view of the lower triangle of a matrix."
LowerTriangular

"A view of the upper triangle of a matrix, with ones on the diagonal."
UnitUpperTriangular

"A view of the lower triangle of a matrix, with ones on the diagonal."
UnitLowerTriangular

const Upper = Union{UpperTriangular,UnitUpperTriangular}
const Lower = Union{LowerTriangular,UnitLowerTriangular}
const UnitTriangular = Union{UnitUpperTriangular,UnitLowerTriangular}

_same_side(A::AbstractTriangular, data::AbstractMatrix) = A isa Upper ? UpperTriangular(data) : LowerTriangular(data)
_other_side(::UpperTriangular) = LowerTriangular
_other_side(::LowerTriangular) = UpperTriangular
_other_side(::UnitUpperTriangular) = UnitLowerTriangular
_other_side(::UnitLowerTriangular) = UnitUpperTriangular
_is_stored(A::AbstractTriangular, i::Integer, j::Integer) = i == j ? !(A isa UnitTriangular) : (i < j) == (A isa Upper)

size(A::AbstractTriangular) = size(A.data)
parent(A::AbstractTriangular) = A.data
Base.dataids(A::AbstractTriangular) = Base.dataids(A.data)
copy(A::AbstractTriangular) = _same_kind(A, copy(A.data))
Base.AbstractMatrix{T}(A::AbstractTriangular) where {T} = _same_kind(A, AbstractMatrix{T}(A.data))
adjoint(A::AbstractTriangular) = _other_side(A)(A.data')
transpose(A::AbstractTriangular) = _other_side(A)(transpose(A.data))
det(A::AbstractTriangular) = prod(diag(A))
replace_in_print_matrix(A::AbstractTriangular, i::Integer, j::Integer, text::AbstractString) =
    A isa Upper ? _marked(0, typemax(Int), i, j, text) : _marked(typemin(Int), 0, i, j, text)

@inline function getindex(A::AbstractTriangular{T}, i::Int, j::Int) where {T}
    checkbounds(A, i, j)
    _is_stored(A, i, j) ? A.data[i, j] : i == j ? oneunit(T) : T <: Number ? zero(T) : zero(A.data[j, i])
end

function setindex!(A::AbstractTriangular, value, i::Int, j::Int)
    if _is_stored(A, i, j)
        A.data[i, j] = value
    elseif value != A[i, j]
        kind = nameof(typeof(A))
        i == j && throw(ArgumentError("cannot set index on the diagonal ($i, $j) of a $kind matrix to a non-unit value ($value)"))
        part, article = A isa Upper ? ("lower", A isa UnitTriangular ? "a" : "an") : ("upper", "a")
        throw(ArgumentError("cannot set index in the $part triangular part ($i, $j) of $article $kind matrix to a nonzero value ($value)"))
    end
    A
end

for Side in (:Upper, :Lower), op in (:+, :-, :*)
    @eval $op(A::$Side, B::$Side) = _same_side(A, $op(Matrix(A), Matrix(B)))
end
-(A::AbstractTriangular) = _same_side(A, -Matrix(A))
*(x::Number, A::AbstractTriangular) = _same_side(A, x * Matrix(A))
*(A::AbstractTriangular, x::Number) = _same_side(A, Matrix(A) * x)
/(A::AbstractTriangular, x::Number) = _same_side(A, Matrix(A) / x)

function ldiv!(A::AbstractTriangular, B::AbstractVecOrMat)
    _check_right_side(size(A, 1), B)
    _substitute!(A.data, B, A isa Upper, A isa UnitTriangular)
end

function \(A::AbstractTriangular, B::AbstractVecOrMat)
    T = promote_type(A isa UnitTriangular ? eltype(A) : _quotient_type(A), eltype(B))
    ldiv!(A, Array{T}(B))
end

inv(A::AbstractTriangular) = _same_kind(A, A \ _identity_matrix(eltype(A), size(A, 1)))
