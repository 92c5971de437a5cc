# Square matrices that store only the main diagonal and its neighbours.
# Multiplying a vector by one, and solving with one, take linear time.

"""
    Tridiagonal(below, diagonal, above)
    Tridiagonal(A)

The matrix with these three diagonals, or with those of `A`.
"""
struct Tridiagonal{T,V<:AbstractVector{T}} <: AbstractMatrix{T}
    dl::V
    d::V
    du::V
    function Tridiagonal{T,V}(dl::AbstractVector, d::AbstractVector, du::AbstractVector) where {T,V<:AbstractVector{T}}
        length(dl) == length(du) == max(length(d) - 1, 0) || throw(ArgumentError(
            "cannot construct Tridiagonal from incompatible lengths of subdiagonal, diagonal and superdiagonal: " *
            "($(length(dl)), $(length(d)), $(length(du)))"))
        new{T,V}(dl, d, du)
    end
end

"""
    SymTridiagonal(diagonal, beside)
    SymTridiagonal(A)

The symmetric matrix with this main diagonal, and `beside` on both sides of it.
"""
struct SymTridiagonal{T,V<:AbstractVector{T}} <: AbstractMatrix{T}
    dv::V
    ev::V
    function SymTridiagonal{T,V}(dv::AbstractVector, ev::AbstractVector) where {T,V<:AbstractVector{T}}
        length(dv) - 1 <= length(ev) <= length(dv) || throw(DimensionMismatch(
            "subdiagonal has wrong length. Has length $(length(ev)), but should be either $(length(dv) - 1) or $(length(dv))."))
        new{T,V}(dv, ev)
    end
end

"""
    Bidiagonal(diagonal, beside, side)
    Bidiagonal(A, side)

The matrix with this main diagonal, and `beside` above (`:U`) or below (`:L`) it.
"""
struct Bidiagonal{T,V<:AbstractVector{T}} <: AbstractMatrix{T}
    dv::V
    ev::V
    uplo::Char
    function Bidiagonal{T,V}(dv::AbstractVector, ev::AbstractVector, side::Union{Symbol,Char}) where {T,V<:AbstractVector{T}}
        length(ev) == max(length(dv) - 1, 0) || throw(DimensionMismatch(
            "length of diagonal vector is $(length(dv)), length of off-diagonal vector is $(length(ev))"))
        new{T,V}(dv, ev, char_uplo(side))
    end
end

const Banded{T} = Union{Tridiagonal{T},SymTridiagonal{T},Bidiagonal{T}}

_same_type(bands::V...) where {V<:AbstractVector} = bands
_same_type(bands::AbstractVector...) = map(Vector{promote_type(map(eltype, bands)...)}, bands)

_build(Kind::UnionAll, bands::Tuple{V,Vararg{V}}, side...) where {V<:AbstractVector} = Kind{eltype(V),V}(bands..., side...)
Tridiagonal(dl::AbstractVector, d::AbstractVector, du::AbstractVector) = _build(Tridiagonal, _same_type(dl, d, du))
SymTridiagonal(dv::AbstractVector, ev::AbstractVector) = _build(SymTridiagonal, _same_type(dv, ev))
Bidiagonal(dv::AbstractVector, ev::AbstractVector, side::Union{Symbol,Char}) = _build(Bidiagonal, _same_type(dv, ev), side)

for Kind in (:Tridiagonal, :SymTridiagonal, :Bidiagonal)
    @eval $Kind{T}(parts...) where {T} = convert(AbstractMatrix{T}, $Kind(parts...))
    @eval $Kind(A::$Kind) = A
    @eval convert(::Type{M}, A::AbstractMatrix) where {M<:$Kind} = A isa M ? A : M(A)::M
    @eval $Kind{T,V}(A::AbstractMatrix) where {T,V} = _map_bands(band -> convert(V, band), $Kind(A))
end

Tridiagonal(A::AbstractMatrix) = (checksquare(A); Tridiagonal(diag(A, -1), diag(A), diag(A, 1)))
Bidiagonal(A::AbstractMatrix, side::Symbol) = Bidiagonal(diag(A), diag(A, char_uplo(side) == 'U' ? 1 : -1), side)
function SymTridiagonal(A::AbstractMatrix)
    diag(A, 1) == diag(A, -1) || throw(ArgumentError("matrix is not symmetric; cannot convert to SymTridiagonal"))
    SymTridiagonal(diag(A), diag(A, 1))
end

_band_limits(::Banded) = (-1, 1)
_band_limits(A::Bidiagonal) = A.uplo == 'U' ? (0, 1) : (-1, 0)
_band(A::Tridiagonal, k::Int) = k < 0 ? A.dl : k == 0 ? A.d : A.du
_band(A::Union{SymTridiagonal,Bidiagonal}, k::Int) = k == 0 ? A.dv : A.ev
_map_bands(f, A::Tridiagonal) = Tridiagonal(f(A.dl), f(A.d), f(A.du))
_map_bands(f, A::SymTridiagonal) = SymTridiagonal(f(A.dv), f(A.ev))
_map_bands(f, A::Bidiagonal) = Bidiagonal(f(A.dv), f(A.ev), A.uplo)
_is_stored(A::Banded, i::Int, j::Int) = _band_limits(A)[1] <= j - i <= _band_limits(A)[2]

size(A::Banded) = (length(_band(A, 0)), length(_band(A, 0)))
copy(A::Banded) = _map_bands(copy, A)
Base.AbstractMatrix{T}(A::Banded) where {T} = _map_bands(AbstractVector{T}, A)
Base.dataids(A::Banded) = (Base.dataids(_band(A, 0))..., Base.dataids(_band(A, 1))..., Base.dataids(_band(A, -1))...)
real(A::Banded) = _map_bands(real, A)
imag(A::Banded) = _map_bands(imag, A)
zero(A::Banded) = _map_bands(zero, A)
conj(A::Banded) = _map_bands(conj, A)
transpose(A::Tridiagonal) = Tridiagonal(A.du, A.d, A.dl)
transpose(A::SymTridiagonal) = A
transpose(A::Bidiagonal) = Bidiagonal(A.dv, A.ev, A.uplo == 'U' ? 'L' : 'U')
adjoint(A::Banded) = conj(transpose(A))
replace_in_print_matrix(A::Banded, i::Integer, j::Integer, text::AbstractString) = _marked(_band_limits(A)..., i, j, text)

@inline function getindex(A::Banded{T}, i::Int, j::Int) where {T}
    checkbounds(A, i, j)
    _is_stored(A, i, j) ? _band(A, j - i)[min(i, j)] : zero(T)
end

function setindex!(A::Banded, value, i::Int, j::Int)
    checkbounds(A, i, j)
    A isa SymTridiagonal && i != j && throw(ArgumentError("cannot set off-diagonal entry ($i, $j)"))
    if _is_stored(A, i, j)
        _band(A, j - i)[min(i, j)] = value
    elseif !iszero(value)
        throw(ArgumentError("cannot set entry ($i, $j) off the $(lowercase(string(nameof(typeof(A))))) band to a nonzero value ($value)"))
    end
    A
end

-(A::Banded) = _map_bands(-, A)
*(x::Number, A::Banded) = _map_bands(band -> x * band, A)
*(A::Banded, x::Number) = _map_bands(band -> band * x, A)
/(A::Banded, x::Number) = _map_bands(band -> band / x, A)

for op in (:+, :-)
    @eval $op(A::Banded, B::Union{Banded,Diagonal}) = _combine_bands($op, A, B)
    @eval $op(A::Diagonal, B::Banded) = _combine_bands($op, A, B)
end

function _combine_bands(op, A::AbstractMatrix, B::AbstractMatrix)
    below, main, above = map(k -> op(diag(A, k), diag(B, k)), (-1, 0, 1))
    (A, B) isa NTuple{2,Union{SymTridiagonal,Diagonal}} && return SymTridiagonal(main, above)
    sides = unique(M isa Bidiagonal ? M.uplo : nothing for M in (A, B) if !(M isa Diagonal))
    sides == ['U'] ? Bidiagonal(main, above, :U) : sides == ['L'] ? Bidiagonal(main, below, :L) : Tridiagonal(below, main, above)
end

function *(A::Banded, x::AbstractVector)
    Base._check_inner_dimensions(A, x)
    n = length(x)
    [sum(j -> A[i, j] * x[j], max(i - 1, 1):min(i + 1, n)) for i in 1:n]
end

# Elimination with row exchanges, which fill a second diagonal above the main one.
function \(A::Banded, B::AbstractVecOrMat)
    n = size(A, 1)
    _check_right_side(n, B)
    T = promote_type(_quotient_type(A), eltype(B))
    X, main, above, further = Array{T}(B), Vector{T}(diag(A)), push!(Vector{T}(diag(A, 1)), zero(T)), zeros(T, n)
    for k in 1:n-1
        below = convert(T, A[k+1, k])
        if abs(below) > abs(main[k])
            Base._exchange_rows!(X, k, k + 1)
            main[k], below = below, main[k]
            above[k], main[k+1] = main[k+1], above[k]
            further[k], above[k+1] = above[k+1], zero(T)
        end
        iszero(main[k]) && throw(SingularException(k))
        factor = below / main[k]
        main[k+1] -= factor * above[k]
        above[k+1] -= factor * further[k]
        for j in axes(X, 2)
            X[k+1, j] -= factor * X[k, j]
        end
    end
    n > 0 && iszero(main[n]) && throw(SingularException(n))
    for j in axes(X, 2), k in n:-1:1
        k < n && (X[k, j] -= above[k] * X[k+1, j])
        k < n - 1 && (X[k, j] -= further[k] * X[k+2, j])
        X[k, j] /= main[k]
    end
    X
end
