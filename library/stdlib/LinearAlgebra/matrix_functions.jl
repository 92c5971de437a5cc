# The exponential, square root and logarithm of a square matrix, and the functions built from them.
# A Hermitian matrix takes each through its eigenvalues.

function matrix_function(f, A::AbstractMatrix)
    checksquare(A)
    isempty(A) && return _float_copy(A)
    ishermitian(A) ? _through_eigenvalues(f, A) : _of_general(f, _check_finite(_float_copy(A)))
end

_is_real_at(f, x::Real) =
    f === sqrt || f === log ? x >= 0 : f === asin || f === acos || f === atanh ? abs(x) <= 1 : f !== acosh || x >= 1

function _through_eigenvalues(f, A::AbstractMatrix)
    values, vectors = eigen(Matrix(A))
    rounding = length(values) * eps(maximum(abs, values))
    if f === sqrt && values[1] >= -rounding
        values = max.(values, 0)
    elseif !all(λ -> _is_real_at(f, λ), values)
        values = complex(values)
    end
    results = f.(values)
    result = vectors * Diagonal(results) * vectors'
    eltype(results) <: Real || return result
    A isa HermOrSym ? _same_kind(A, result) : Matrix(Hermitian(result))
end

# A diagonal Padé approximant of a scaled matrix, then repeated squaring.
function _of_general(::typeof(exp), A::Matrix{T}) where {T}
    squarings = max(0, ceil(Int, log2(max(opnorm(A, 1), 1))))
    X = A / 2^real(T)(squarings)
    degree = max(9, precision(real(T)) ÷ 6)
    term = one(X)
    top, bottom = copy(term), copy(term)
    for k in 1:degree
        term = term * X * (real(T)(degree - k + 1) / (k * (2degree - k + 1)))
        top .+= term
        bottom .+= (isodd(k) ? -1 : 1) .* term
    end
    result = bottom \ top
    for _ in 1:squarings
        result *= result
    end
    result
end

function _triangular_sqrt(R::Matrix{T}) where {T}
    root = zeros(T, size(R))
    for j in axes(R, 2)
        root[j, j] = sqrt(R[j, j])
        for i in j-1:-1:1
            rest = R[i, j] - sum(k -> root[i, k] * root[k, j], i+1:j-1; init = zero(T))
            iszero(rest) || (root[i, j] = rest / (root[i, i] + root[j, j]))
        end
    end
    root
end

# Square roots bring the matrix near the identity, where the series of `atanh` converges quickly.
function _triangular_log(R::Matrix{T}) where {T}
    singular = findfirst(iszero, diag(R))
    singular === nothing || throw(SingularException(singular))
    root, halvings = R, 0
    while opnorm(root - I, 1) > 1 / 4
        root, halvings = _triangular_sqrt(root), halvings + 1
    end
    power = (root + I) \ (root - I)
    square, total = power * power, copy(power)
    for k in 3:2:precision(real(T))÷2
        power *= square
        total .+= power ./ k
    end
    total .*= 2^real(T)(halvings + 1)
    total[diagind(total)] = log.(diag(R))
    total
end

function _of_general(f::Union{typeof(sqrt),typeof(log)}, A::Matrix{T}) where {T}
    F = schur(A)
    R, Z = _triangular_schur(F)
    stays_real = T <: Real && !any(λ -> isreal(λ) && real(λ) < 0, F.values)
    result = Z * (f === sqrt ? _triangular_sqrt : _triangular_log)(stays_real ? R : complex(R)) * Z'
    stays_real ? real(result) : result
end

_of_general(::typeof(cis), A::Matrix) = exp(im * A)
_of_general(::typeof(cos), A::Matrix) = eltype(A) <: Real ? real(cis(A)) : (cis(A) + cis(-A)) / 2
_of_general(::typeof(sin), A::Matrix) = eltype(A) <: Real ? imag(cis(A)) : (cis(A) - cis(-A)) / 2im
_of_general(::typeof(tan), A::Matrix) = sin(A) / cos(A)
_of_general(::typeof(cosh), A::Matrix) = (exp(A) + exp(-A)) / 2
_of_general(::typeof(sinh), A::Matrix) = (exp(A) - exp(-A)) / 2
_of_general(::typeof(tanh), A::Matrix) = sinh(A) / cosh(A)
_of_general(::typeof(asinh), A::Matrix) = log(A + sqrt(A^2 + I))
_of_general(::typeof(acosh), A::Matrix) = log(A + sqrt(A - I) * sqrt(A + I))
_of_general(::typeof(atanh), A::Matrix) = (log(I + A) - log(I - A)) / 2
_of_general(::typeof(asin), A::Matrix) = -im * asinh(im * A)
_of_general(::typeof(acos), A::Matrix) = real(eltype(A))(π) / 2 * I - asin(A)
_of_general(::typeof(atan), A::Matrix) = -im * atanh(im * A)

function matrix_power(A::AbstractMatrix, p::Number)
    p == 1 / 2 && return sqrt(A)
    ishermitian(A) || return exp(p * log(A))
    eigmin(A) >= 0 ? _through_eigenvalues(λ -> λ^p, A) : _through_eigenvalues(λ -> complex(λ)^p, A)
end
