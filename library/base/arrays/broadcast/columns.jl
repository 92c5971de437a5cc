# Broadcasts in which some array stretches, over linearly indexed arrays. Down one column of the result, each
# leaf either moves by one element or stands still, so a column is one counted loop whatever the dimensions.

# A leaf within one column: element `i` of the column is `array[offset + step * i]`.
struct Column{A<:AbstractArray}
    array::A
    offset::Int
    step::Int
end

@propagate_inbounds _in_step(column::Column, i::Int) = _in_step(column.array, column.offset + column.step * i)

_has_columns(x) = false
_has_columns(::Union{Number,AbstractChar,Ref}) = true
@inline _has_columns(A::AbstractArray) = IndexStyle(A) isa IndexLinear && axes(A) isa PlainShape
@inline _has_columns(bc::Broadcasted) = _all_have_columns(bc.args)
_all_have_columns(::Tuple{}) = true
@inline _all_have_columns(args::Tuple) = _has_columns(args[1]) && _all_have_columns(tail(args))

# The tree for the column whose other indices are `outer`.
_column(x, outer::Tuple) = x
@inline _column(bc::Broadcasted, outer::Tuple) = Broadcasted(bc.style, bc.f, map(x -> _column(x, outer), bc.args), nothing)
@inline function _column(A::AbstractArray, outer::Tuple)
    rows = Int(size(A, 1))
    step = Int(rows != 1)
    Column(A, rows * _columns_before(Base.safe_tail(size(A)), outer) + 1 - step, step)
end

@inline function _columns_before(dims::Tuple, outer::Tuple)
    (nfields(dims) === 0 || nfields(outer) === 0) && return 0
    ifelse(dims[1] == 1, 0, outer[1] - 1) + Int(dims[1]) * _columns_before(tail(dims), tail(outer))
end

@noinline function _store_by_columns!(dest::AbstractArray, bc::Broadcasted, shape::PlainShape)
    rows, done = shape[1].stop, 0
    for outer in CartesianIndices(tail(shape))
        column = _column(bc, outer.I)
        for i in 1:rows
            dest[done+i] = _in_step(column, i)
        end
        done += rows
    end
    dest
end
