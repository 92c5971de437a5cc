# `\`, `/` and `inv` of square matrices by Gaussian elimination, for any element type.
# Floating-point matrices try a native kernel first. The other functions of matrices load `LinearAlgebra`.

"Thrown when a matrix has no inverse. `info` is the position of a pivot that is zero."
struct SingularException <: Exception
    info::Int
end

# The type in which elimination on elements of type `T` is carried out.
_quotient_type(::Type{T}) where {T} = typeof(oneunit(T) / oneunit(T))
_quotient_type(A::AbstractArray) = _quotient_type(isconcretetype(eltype(A)) ? eltype(A) : _leaf_type(A))

_pivot_size(x) = abs(x)
_pivot_size(z::Complex) = abs(real(z)) + abs(imag(z))

const ELIMINATION_BLOCK = 32

# The least number of rows and columns at which elimination and substitution repay the call of a kernel.
const SMALLEST_KERNEL_ORDER = 12

_suits_kernel(A::AbstractMatrix) = eltype(A) <: KernelFloat && min(size(A, 1), size(A, 2)) >= SMALLEST_KERNEL_ORDER

_widened(A::AbstractArray{T}) where {T<:KernelFloat} = convert(Array{_wide_type(T)}, A)

# Overwrites `A` by the native routine of this name, and gives its result. If that is negative it declined, and changed nothing.
function _decompose!(name::Symbol, A::AbstractMatrix{<:KernelFloat}, others::Vararg{Array,N}) where {N}
    wide = _widened(A)
    result = Core._dense_decompose(name, wide, others...)
    result == 0 && wide !== A && copyto!(A, wide)
    result
end

# Overwrites `A` with the factors `L` and `U`. Gives the row exchanged with each, and the first zero pivot or 0.
function _eliminate!(A::AbstractMatrix{T}, pivoting::Bool = true) where {T}
    m, n = size(A)
    exchanges, singular = collect(1:min(m, n)), 0
    pivoting && _suits_kernel(A) && _decompose!(:lu, A, exchanges) == 0 && return exchanges, 0
    width = A isa Matrix{<:KernelFloat} ? ELIMINATION_BLOCK : max(n, 1)
    for start in 1:width:min(m, n)
        stop = min(start + width - 1, m, n)
        for k in start:stop
            pivoting && (exchanges[k] = _exchange_for_pivot!(A, k))
            if iszero(A[k, k])
                singular == 0 && (singular = k)
                continue
            end
            reciprocal = inv(A[k, k])
            for i in k+1:m
                A[i, k] *= reciprocal
            end
            _subtract_pivot_row!(A, k, m, k+1:stop)
        end
        stop < n && _update_past_block!(A, start, stop)
    end
    exchanges, singular
end

function _exchange_for_pivot!(A::AbstractMatrix, k::Int)
    best, largest = k, _pivot_size(A[k, k])
    for i in k+1:size(A, 1)
        candidate = _pivot_size(A[i, k])
        candidate > largest && ((best, largest) = (i, candidate))
    end
    _exchange_rows!(A, k, best)
    best
end

function _exchange_rows!(A::AbstractVecOrMat, i::Int, k::Int)
    i == k && return
    for j in 1:size(A, 2)
        A[i, j], A[k, j] = A[k, j], A[i, j]
    end
end

function _subtract_pivot_row!(A::AbstractMatrix, k::Int, bottom::Int, columns::UnitRange{Int})
    for j in columns
        _subtract_column!(A, j, k, A[k, j], k+1:bottom)
    end
end

# Applies the eliminations of columns `start:stop` to those on their right, most of it as one matrix product.
function _update_past_block!(A::AbstractMatrix, start::Int, stop::Int)
    m, n = size(A)
    for k in start:stop
        _subtract_pivot_row!(A, k, stop, stop+1:n)
    end
    stop == m && return
    _multiply!(view(A, stop+1:m, stop+1:n), A[stop+1:m, start:stop], A[start:stop, stop+1:n], -1, true)
    return
end

# Overwrites `B` with the solution for one triangle of `A`, whose diagonal counts as ones if `unit`.
function _substitute!(A::AbstractMatrix, B::AbstractVecOrMat, upper::Bool, unit::Bool)
    n = size(A, 2)
    _suits_kernel(A) && _substitute_natively!(A, B, upper, unit) && return B
    for j in 1:size(B, 2), position in 1:n
        k = upper ? n + 1 - position : position
        unit || iszero(A[k, k]) && throw(SingularException(k))
        x = unit ? B[k, j] : A[k, k] \ B[k, j]
        B[k, j] = x
        iszero(x) && continue
        for i in (upper ? (1:k-1) : (k+1:n))
            B[i, j] -= A[i, k] * x
        end
    end
    B
end

function _substitute_natively!(A::AbstractMatrix, B::AbstractVecOrMat{T}, upper::Bool, unit::Bool) where {T}
    T <: KernelFloat && _is_held_by(T, eltype(A)) && !has_offset_axes(A, B) || return false
    size(B, 2) > 1 || _dense_layout(A) isa DenseLayout{_wide_type(T)} || return false
    _with_output_layout(_wide_type(T), B, true) do b
        a = _input_layout(A, b[1])
        Core._dense_substitute(size(A, 2), size(B, 2), upper, unit, b[1], b[2], b[3], b[4], a[1], a[2], a[3], a[4], a[5])
    end
end

function _solve_factored!(factors::AbstractMatrix, exchanges::AbstractVector{<:Integer}, B::AbstractVecOrMat)
    for k in 1:length(exchanges)
        _exchange_rows!(B, k, Int(exchanges[k]))
    end
    _substitute!(factors, _substitute!(factors, B, false, true), true, false)
end

function _check_right_side(rows::Integer, B::AbstractVecOrMat)
    size(B, 1) == rows || throw(DimensionMismatch(string("B has leading dimension ", size(B, 1), ", but needs ", rows)))
    nothing
end

_is_triangular(A::AbstractMatrix, upper::Bool) =
    all(j -> all(i -> iszero(A[i, j]), upper ? (j+1:size(A, 1)) : (1:min(j - 1, size(A, 1)))), 1:size(A, 2))

function \(A::AbstractMatrix, B::AbstractVecOrMat)
    require_one_based_indexing(A, B)
    _check_right_side(size(A, 1), B)
    T = promote_type(_quotient_type(A), _quotient_type(B))
    if size(A, 1) != size(A, 2)
        return _in_linear_algebra(:least_squares, Matrix{float(T)}(A), Array{float(T)}(B))::Array{float(T),ndims(B)}
    end
    factors, X = Matrix{T}(A), Array{T}(B)
    _is_triangular(factors, true) && return _substitute!(factors, X, true, false)
    _is_triangular(factors, false) && return _substitute!(factors, X, false, false)
    exchanges, singular = _eliminate!(factors)
    singular == 0 || throw(SingularException(singular))
    _solve_factored!(factors, exchanges, X)
end

\(x::AbstractVector, B::AbstractVecOrMat) = (x' * B) / sum(abs2, x)
/(x::Number, v::AbstractVector) = x * v' / sum(abs2, v)

function /(A::AbstractVecOrMat, B::AbstractVecOrMat)
    size(A, 2) == size(B, 2) || throw(DimensionMismatch("Both inputs should have the same number of columns"))
    copy((B' \ A')')
end

function inv(A::AbstractMatrix)
    n, T = checksquare(A), _quotient_type(A)
    factors = Matrix{T}(A)
    _is_triangular(factors, true) && return _substitute!(factors, _identity_matrix(T, n), true, false)
    _is_triangular(factors, false) && return _substitute!(factors, _identity_matrix(T, n), false, false)
    _suits_kernel(factors) && _decompose!(:inverse, factors) == 0 && return factors
    exchanges, singular = _eliminate!(factors)
    singular == 0 || throw(SingularException(singular))
    X = _identity_matrix(T, n)
    # The inverse of `U`, then divided on the right by `L`, a column at a time.
    for j in 1:n
        X[j, j] = inv(factors[j, j])
        for k in 1:j-1
            _subtract_column!(X, j, k, factors[k, j], 1:k)
        end
        for i in 1:j-1
            X[i, j] *= X[j, j]
        end
    end
    for j in n-1:-1:1, k in j+1:n
        _subtract_column!(X, j, k, factors[k, j], 1:n)
    end
    for j in n:-1:1, i in 1:n
        X[i, j], X[i, exchanges[j]] = X[i, exchanges[j]], X[i, j]
    end
    X
end

@inline function _subtract_column!(X::AbstractMatrix, target::Int, source::Int, factor, rows::UnitRange{Int})
    for i in rows
        X[i, target] -= X[i, source] * factor
    end
end
@inline function _subtract_column!(X::Matrix, target::Int, source::Int, factor, rows::UnitRange{Int})
    to, from = (target - 1) * size(X, 1), (source - 1) * size(X, 1)
    for i in rows
        X[to+i] -= X[from+i] * factor
    end
end

function _identity_matrix(::Type{T}, m::Integer, n::Integer = m) where {T}
    A = zeros(T, m, n)
    for i in 1:min(m, n)
        A[i, i] = one(T)
    end
    A
end

_in_linear_algebra(name::Symbol, args...) = invokelatest(getglobal(require_standard_library(:LinearAlgebra), name), args...)

^(A::AbstractMatrix, p::Number) = isinteger(p) ? float(A)^Integer(real(p)) : _in_linear_algebra(:matrix_power, A, p)
^(b::Number, A::AbstractMatrix) = exp(log(b) * A)
for f in (:exp, :log, :sqrt, :cis, :sin, :cos, :tan, :sinh, :cosh, :tanh, :asin, :acos, :atan, :asinh, :acosh, :atanh)
    @eval $f(A::AbstractMatrix) = _in_linear_algebra(:matrix_function, $f, A)
end
for (name, of) in (:sec => :cos, :csc => :sin, :cot => :tan, :sech => :cosh, :csch => :sinh, :coth => :tanh)
    @eval $name(A::AbstractMatrix) = inv($of(A))
    @eval $(Symbol(:a, name))(A::AbstractMatrix) = $(Symbol(:a, of))(inv(A))
end
exp(A::Matrix) = _in_linear_algebra(:matrix_function, exp, A)::Matrix{float(_quotient_type(A))}
sincos(A::AbstractMatrix) = (sin(A), cos(A))
