# Broadcasts in which some array stretches, or is a block of a larger one. Down one column of the result, each
# leaf either moves by one element or stands still, so a column is one counted loop whatever the dimensions.

# A leaf within one column: element `i` of the column is `array[offset + step * i]`. `One` is a step that is known to be 1.
struct One end
struct Column{A<:AbstractArray,Step<:Union{Int,One}}
    array::A
    offset::Int
    step::Step
end

@propagate_inbounds _in_step(column::Column, i::Int) = _in_step(column.array, column.offset + (column.step isa One ? i : column.step * i))

# A view whose columns are runs of its parent's elements.
const Block{T,N} = SubArray{T,N,<:Array{T},<:Tuple{Union{UnitRange{Int},Base.Slice{OneTo{Int}}},Vararg{Union{Int,Base.PlainRange}}},false}

_has_columns(x) = false
_has_columns(::Union{Number,AbstractChar,Ref}) = true
@inline _has_columns(A::AbstractArray) = A isa Block || IndexStyle(A) isa IndexLinear && axes(A) isa PlainShape
@inline _has_columns(bc::Broadcasted) = _all_have_columns(bc.args)
_all_have_columns(::Tuple{}) = true
@inline _all_have_columns(args::Tuple) = _has_columns(args[1]) && _all_have_columns(tail(args))

_moves(x, rows::Int) = true
@inline _moves(A::AbstractArray, rows::Int) = size(A, 1) == rows
@inline _moves(bc::Broadcasted, rows::Int) = all(map(x -> _moves(x, rows), bc.args))

# A leaf of an arithmetic tree. If it stands still, its element is written out down a spare column, so that it can move.
struct Spread{A<:AbstractArray,S<:Array}
    array::A
    spare::S
end

_spread(x, rows::Int) = x
_spread(bc::Broadcasted, rows::Int) = Broadcasted(bc.style, bc.f, map(x -> _spread(x, rows), bc.args), nothing)
function _spread(A::AbstractArray, rows::Int)
    held = _holder(A)
    held isa Array || return A
    Spread(A, _moves(A, rows) ? held : similar(held, ntuple(d -> d == 1 ? rows : 1, Val(ndims(held)))))
end

_can_spread(x, rows::Int) = true
@inline _can_spread(A::AbstractArray, rows::Int) = _holder(A) isa Array && ndims(A) > 0 || _moves(A, rows)
@inline _can_spread(bc::Broadcasted, rows::Int) = all(map(x -> _can_spread(x, rows), bc.args))

# The array that a leaf's column is read from, by linear index.
_holder(A::AbstractArray) = A isa Block ? A.parent : A

# The tree for the column whose other indices are `outer`. With a `step` of `One()`, every leaf moves.
_column(x, outer::Tuple, step) = x
@inline _column(bc::Broadcasted, outer::Tuple, step) = Broadcasted(bc.style, bc.f, map(x -> _column(x, outer, step), bc.args), nothing)

@inline function _column(A::AbstractArray, outer::Tuple, step)
    before = _elements_before(A, outer)
    step isa One && return Column(_holder(A), before, step)
    moves = Int(size(A, 1) != 1)
    Column(_holder(A), before + 1 - moves, moves)
end

@inline function _column(leaf::Spread, outer::Tuple, ::One)
    held, before = _holder(leaf.array), _elements_before(leaf.array, outer)
    leaf.spare === held ? Column(held, before, One()) : Column(fill!(leaf.spare, held[before+1]), 0, One())
end

@inline function _elements_before(A::AbstractArray, outer::Tuple)
    A isa Block || return Int(size(A, 1)) * _columns_before(Base.safe_tail(size(A)), outer)
    Base._linear_position(axes(A.parent), Base.reindex(A.indices, _own_position(axes(A), (1, outer...)))) - 1
end

@inline function _columns_before(dims::Tuple, outer::Tuple)
    (nfields(dims) === 0 || nfields(outer) === 0) && return 0
    ifelse(dims[1] == 1, 0, outer[1] - 1) + Int(dims[1]) * _columns_before(tail(dims), tail(outer))
end

@noinline function _store_by_columns!(dest::AbstractArray, bc::Broadcasted, shape::PlainShape)
    rows = shape[1].stop
    rows == 0 && return dest
    if _moves(bc, rows)
        _store_columns!(dest, bc, shape, One())
    elseif rows >= 32 && _is_arithmetic(bc) && _can_spread(bc, rows)
        _store_columns!(dest, _spread(bc, rows), shape, One())
    else
        _store_columns!(dest, bc, shape, nothing)
    end
    dest
end

@noinline function _store_columns!(dest::AbstractArray, bc::Broadcasted, shape::PlainShape, step::Union{One,Nothing})
    rows, target = shape[1].stop, _holder(dest)
    for outer in CartesianIndices(tail(shape))
        column, before = _column(bc, outer.I, step), _elements_before(dest, outer.I)
        for i in 1:rows
            target[before+i] = _in_step(column, i)
        end
    end
end
