# Products and integer powers of matrices, for any element type.
# Dense floating-point matrices go to a native kernel once they are large enough to repay the call. The kernel may decline.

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

const KernelFloat = Union{Float32,Float64,ComplexF32,ComplexF64}

# The element type in which the kernels decompose and solve. Products have `Float32` too.
_wide_type(::Type{T}) where {T<:KernelFloat} = T <: Real ? Float64 : ComplexF64

# Where a vector or matrix lies: its array, the offset and the strides along rows and columns, and whether it is conjugated.
const DenseLayout{T} = Tuple{Array{T},Int,Int,Int,Bool}

_dense_layout(::AbstractArray) = nothing
_dense_layout(A::Array) = (A, 0, 1, size(A, 1), false)
function _dense_layout(V::SubArray{T,N,<:Array,<:Tuple{Vararg{Union{Int,OrdinalRange{Int,Int}}}}}) where {T,N}
    length(V.indices) == ndims(V.parent) || return nothing
    down, across = stride(V, 1), stride(V, 2)
    offset = _linear_position(axes(V.parent), map(first, V.indices)) - 1
    down > 0 && across > 0 && offset >= 0 ? (V.parent, offset, down, across, false) : nothing
end
function _dense_layout(A::AdjOrTrans)
    layout = _dense_layout(A.parent)
    layout === nothing && return nothing
    array, offset, down, across, conjugated = layout
    (array, offset, across, down, conjugated != (A isa Adjoint{<:Complex}))
end

# The layout of `A`, or that of a copy if `A` has none with elements of type `T`, or lies in the array `output`.
function _input_layout(A::AbstractVecOrMat, output::Array{T}) where {T}
    layout = _dense_layout(A)
    layout isa DenseLayout{T} && layout[1] !== output ? layout : _dense_layout(Array{T}(A))
end

# Gives `kernel!` the layout of `C`, or that of a copy with elements of type `T`, which is copied back unless it declines.
@inline function _with_output_layout(kernel!, ::Type{T}, C::AbstractVecOrMat, is_read::Bool) where {T}
    layout = _dense_layout(C)
    layout isa DenseLayout{T} && !layout[5] && return kernel!(layout)
    scratch = is_read ? Array{T}(C) : Array{T}(undef, size(C))
    kernel!(_dense_layout(scratch)) && (copyto!(C, scratch); true)
end

_is_held_by(::Type{T}, ::Type{S}) where {T,S} = S <: Union{MachineNumber,Complex{<:MachineNumber}} && promote_type(T, S) === T

# A product with one row or column reads the matrix once, so it cannot repay a copy of it.
@inline function _repays_kernel(::Type{T}, A::AbstractVecOrMat, B::AbstractVecOrMat) where {T}
    m, inner, n = size(A, 1), size(A, 2), size(B, 2)
    max(m, inner, n) > 4 && m * inner * n >= 128 || return false
    min(m, n) > 1 || T !== ComplexF32 && _dense_layout(n == 1 ? A : B) isa DenseLayout{T}
end

# `C = A * B * α + C * β`, for sizes that have been checked. `C` is not read when `β` is zero, nor `A` and `B` when `α` is.
function _multiply!(C::AbstractVecOrMat{T}, A::AbstractVecOrMat, B::AbstractVecOrMat, α::Number, β::Number) where {T}
    require_one_based_indexing(C, A, B)
    T <: Number && iszero(α) && return iszero(β) ? fill!(C, zero(T)) : (C .*= β)
    if T <: KernelFloat && _is_held_by(T, eltype(A)) && _is_held_by(T, eltype(B)) && _repays_kernel(T, A, B)
        _multiply_large!(C, A, B, α, β)
    else
        _multiply_generic!(C, A, B, α, β)
    end
    C
end

@inline function _multiply_generic!(C::AbstractVecOrMat{T}, A::AbstractVecOrMat, B::AbstractVecOrMat, α::Number, β::Number) where {T}
    if T <: Union{MachineNumber,Complex} && !(A isa AdjOrTrans)
        _multiply_by_columns!(C, A, B, α, β)
    else
        _multiply_by_rows!(C, A, B, α, β)
    end
end

@noinline function _multiply_large!(C::AbstractVecOrMat{T}, A::AbstractVecOrMat, B::AbstractVecOrMat, α::Number, β::Number) where {T}
    adds, factor = !iszero(β), convert(T, α)
    adds && !isone(β) && (C .*= β)
    is_done = _with_output_layout(T === ComplexF32 ? ComplexF64 : T, C, adds) do c
        a, b = _input_layout(A, c[1]), _input_layout(B, c[1])
        Core._dense_multiply(size(A, 1), size(A, 2), size(B, 2), Float64(real(factor)), Float64(imag(factor)), adds,
            c[1], c[2], c[3], c[4], a[1], a[2], a[3], a[4], a[5], b[1], b[2], b[3], b[4], b[5])
    end
    is_done || return _multiply_generic!(C, A, B, α, adds)
    # The kernel may round the two triangles of `A' * A` differently, and `cholesky` and `eigen` look for exact symmetry.
    adds || !isreal(factor) || _is_flip_of(A, B) && _mirror_upper!(_flip(A), C) || _is_flip_of(B, A) && _mirror_upper!(_flip(B), C)
    nothing
end

_is_flip_of(A::AbstractVecOrMat, B::AbstractVecOrMat) = A isa AdjOrTrans && A.parent === B

function _mirror_upper!(flip, C::AbstractVecOrMat)
    for j in 1:size(C, 2)
        flip === adjoint && (C[j, j] = real(C[j, j]))
        for i in j+1:size(C, 1)
            C[i, j] = flip(C[j, i])
        end
    end
    true
end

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
