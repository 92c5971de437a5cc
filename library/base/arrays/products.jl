# Products and integer powers of matrices, for any element type.
# Dense floating-point matrices go to a native kernel once they are large enough to repay the call.

matprod(a, b) = a * b + a * b
function _product_eltype(::Type{S}, ::Type{T}) where {S,T}
    _is_own_number(S) && _is_own_number(T) && return typeof(matprod(one(S), one(T)))
    promote_op(matprod, S, T)
end

@inline function *(A::AbstractMatrix, x::AbstractVector)
    size(A, 2) == length(x) || throw(DimensionMismatch(string(
        "matrix A has dimensions (", size(A, 1), ",", size(A, 2), "), vector B has length ", length(x))))
    _multiply!(similar(x, _product_eltype(eltype(A), eltype(x)), (size(A, 1),)), A, x, true, false)
end

function *(A::AbstractMatrix, B::AbstractMatrix)
    _check_inner_dimensions(A, B)
    _multiply!(similar(B, _product_eltype(eltype(A), eltype(B)), (size(A, 1), size(B, 2))), A, B, true, false)
end

function _check_inner_dimensions(A::AbstractVecOrMat, B::AbstractVecOrMat)
    size(A, 2) == size(B, 1) || throw(DimensionMismatch(string(
        "matrix A has dimensions (", size(A, 1), ",", size(A, 2), "), matrix B has dimensions (", size(B, 1), ",", size(B, 2), ")")))
    nothing
end

*(x::AbstractVector, B::AbstractMatrix) = reshape(x, length(x), 1) * B
*(x::AbstractVector, row::RowVector) = x .* row
*(row::RowVector, B::AbstractMatrix) = _flip(row)(_flip(row)(B) * row.parent)

function *(row::RowVector, x::AbstractVector)
    length(row) == length(x) || throw(DimensionMismatch(string(
        "first array has length ", length(row), " which does not match the length of the second, ", length(x), ".")))
    isempty(x) && return zero(_product_eltype(eltype(row), eltype(x)))
    shift = firstindex(x) - 1
    total = reduce_first(+, row[1] * x[1+shift])
    @simd for i in 2:length(x)
        total += row[i] * x[i+shift]
    end
    total
end

# The vector goes first, which saves a matrix product.
*(A::AbstractMatrix, B::AbstractMatrix, x::AbstractVector) = A isa RowVector ? (A * B) * x : A * (B * x)

muladd(A::AbstractMatrix, B::AbstractVecOrMat, C::Union{Number,AbstractArray}) = A * B .+ C

const KernelFloat = Union{Float32,Float64}

# The array that holds a dense operand, and its strides along rows and columns; or `nothing`.
_dense_layout(A::AbstractArray) = nothing
_dense_layout(A::Array) = (A, 1, size(A, 1))
_dense_layout(A::AdjOrTrans{<:Real,<:Array}) = (A.parent, size(A.parent, 1), 1)

# `C = A * B * α + C * β`, for sizes that have been checked. `C` is not read when `β` is zero.
function _multiply!(C::AbstractVecOrMat{T}, A::AbstractVecOrMat, B::AbstractVecOrMat, α::Number, β::Number) where {T}
    require_one_based_indexing(C, A, B)
    m, inner, n = size(A, 1), size(A, 2), size(B, 2)
    if T <: KernelFloat && C isa Array && α isa Real && β isa Real && eltype(A) <: Real && eltype(B) <: Real && min(m, inner, n) >= 4 && m * inner * n >= 512
        a, b = _dense_layout(_dense_operand(T, A)), _dense_layout(_dense_operand(T, B))
        # A kernel cannot be interrupted, so a large product is made in panels of columns.
        panel = max(64, (1 << 32) ÷ (m * inner))
        for done in 0:panel:n-1
            Core._matrix_multiply((m, inner, min(panel, n - done)), Float64(α), a[1], (0, a[2], a[3]),
                b[1], (done * b[3], b[2], b[3]), Float64(β), C, (done * m, 1, m))
        end
    elseif T <: Union{MachineNumber,Complex} && !(A isa AdjOrTrans)
        _multiply_by_columns!(C, A, B, α, β)
    else
        _multiply_by_rows!(C, A, B, α, β)
    end
    C
end

_dense_operand(::Type{T}, A::AbstractArray) where {T} = eltype(A) === T && _dense_layout(A) !== nothing ? A : Array{T}(A)

@inline function _multiply_by_columns!(C::AbstractVecOrMat{T}, A::AbstractVecOrMat, B::AbstractVecOrMat, α::Number, β::Number) where {T}
    for j in 1:size(B, 2)
        for i in 1:size(A, 1)
            C[i, j] = iszero(β) ? zero(T) : C[i, j] * β
        end
        for k in 1:size(A, 2)
            factor = α === true ? B[k, j] : B[k, j] * α
            for i in 1:size(A, 1)
                C[i, j] += A[i, k] * factor
            end
        end
    end
end

# Only machine arithmetic runs here, so the sizes that were checked still hold.
function _multiply_by_columns!(C::VecOrMat{T}, A::VecOrMat{T}, B::VecOrMat{T}, α::MachineNumber, β::MachineNumber) where {T<:LoopNumber}
    m, inner = size(A, 1), size(A, 2)
    @inbounds for j in 0:size(B, 2)-1
        for i in j*m+1:j*m+m
            C[i] = iszero(β) ? zero(T) : C[i] * β
        end
        for k in 0:inner-1
            factor, target, source = B[j*inner+k+1] * α, j * m, k * m
            @simd for i in 1:m
                C[target+i] += A[source+i] * factor
            end
        end
    end
end

# Needs no zero, so it suits elements that are themselves matrices.
function _multiply_by_rows!(C::AbstractVecOrMat{T}, A::AbstractVecOrMat, B::AbstractVecOrMat, α::Number, β::Number) where {T}
    for j in 1:size(B, 2), i in 1:size(A, 1)
        total = size(A, 2) == 0 ? zero(T) : reduce_first(+, A[i, 1] * B[1, j])
        @simd for k in 2:size(A, 2)
            total += A[i, k] * B[k, j]
        end
        scaled = α === true ? total : total * α
        C[i, j] = iszero(β) ? scaled : scaled + C[i, j] * β
    end
end

# The rows of a transposed array are the columns of its parent, so each element is a sum over two runs of memory.
function _multiply_by_rows!(C::VecOrMat{T}, A::AdjOrTrans{T,Matrix{T}}, B::VecOrMat{T}, α::MachineNumber, β::MachineNumber) where {T<:LoopNumber}
    columns, inner = A.parent, size(A, 2)
    for j in 1:size(B, 2), i in 1:size(A, 1)
        total, left, right = zero(T), (i - 1) * inner, (j - 1) * inner
        @simd for k in 1:inner
            total += columns[left+k] * B[right+k]
        end
        C[i, j] = iszero(β) ? total * α : total * α + C[i, j] * β
    end
end

function checksquare(A)
    size(A, 1) == size(A, 2) || throw(DimensionMismatch(string("matrix is not square: dimensions are ", size(A))))
    size(A, 1)
end
checksquare(A, others...) = [checksquare(M) for M in (A, others...)]

function ^(A::AbstractMatrix, p::Integer)
    checksquare(A)
    p == 0 && return one(A)
    p < 0 && eltype(A) <: Integer && throw(DomainError(p, string("Cannot raise an integer matrix x to a negative power ", p,
        ".\nMake x a float matrix by adding a zero decimal (e.g., [2.0 1.0;1.0 0.0]^", p, " instead of [2 1;1 0]^", p,
        ") or write float(x)^", p, " or Rational.(x)^", p, ".")))
    square, left = p < 0 ? inv(A) : copy(A), abs(p)
    while iseven(left)
        square, left = square * square, left >> 1
    end
    result = square
    while (left >>= 1) > 0
        square = square * square
        isodd(left) && (result = result * square)
    end
    result
end

isone(A::AbstractMatrix) = size(A, 1) == size(A, 2) && all(at -> at[1] == at[2] ? isone(A[at]) : iszero(A[at]), CartesianIndices(A))

"""
    kron(A, B)

The Kronecker product: a block matrix whose blocks are `B` times each element of `A`.
"""
function kron(A::AbstractVecOrMat{S}, B::AbstractVecOrMat{T}) where {S,T}
    dims = A isa AbstractVector && B isa AbstractVector ? (length(A) * length(B),) : (size(A, 1) * size(B, 1), size(A, 2) * size(B, 2))
    kron!(Array{promote_op(*, S, T)}(undef, dims), A, B)
end
kron(a::Union{Number,AbstractVecOrMat}, b::Union{Number,AbstractVecOrMat}) = a * b
kron(a, b, c, rest...) = kron(kron(a, b), c, rest...)

"Like `kron`, but store the result in the first argument."
function kron!(C::AbstractVecOrMat, A::AbstractVecOrMat, B::AbstractVecOrMat)
    require_one_based_indexing(C, A, B)
    (size(C, 1), size(C, 2)) == (size(A, 1) * size(B, 1), size(A, 2) * size(B, 2)) || throw(DimensionMismatch("kron!"))
    at = 0
    for j in axes(A, 2), l in axes(B, 2), i in axes(A, 1), k in axes(B, 1)
        C[at+=1] = A[i, j] * B[k, l]
    end
    C
end
