# Undocumented operations on dictionaries, folds and sorting.
# The slots of a `Dict` are reached by index, so that a package can look a key up once and then store.

isiterable(T) = hasmethod(iterate, Tuple{T})
mapany(f, itr) = Any[f(x) for x in itr]
_ntuple(f, n::Integer) = ntuple(f, n)

# The slot that holds `key`, or the negated index of the slot for `_setindex!` to fill.
ht_keyindex2!(d::Dict, key) = _find_slot(d, key, _key_hash(d, key))
function ht_keyindex2_shorthash!(d::Dict, key)
    code = _key_hash(d, key)
    _find_slot(d, key, code), _slot_tag(code)
end
_setindex!(d::Dict, value, key, slot::Int, tag::UInt8 = EMPTY_SLOT) =
    (_fill_slot!(d, slot, _key_hash(d, key), _stored_key(d, key), _stored_value(d, value)); nothing)
_delete!(d::Dict, slot::Int) = _empty_slot!(d, slot)
isslotempty(d::Dict, slot::Int) = d.slots[slot] === EMPTY_SLOT
isslotmissing(d::Dict, slot::Int) = d.slots[slot] === DELETED_SLOT

filter_in_one_pass!(keep, dictionary::AbstractDict) =
    foldl(delete!, [entry.first for entry in dictionary if !keep(entry)]; init = dictionary)
unsafe_filter!(keep, set::AbstractSet) = foldl(delete!, [x for x in set if !keep(x)]; init = set)

_findin(haystack::Union{AbstractArray,Tuple}, wanted) = findall(x -> x in wanted, haystack)

_mapreduce(f, op, ::IndexStyle, A::AbstractArray) = mapreduce(f, op, A)

# An operator that also accepts the lack of an initial value.
struct BottomRF{F}
    rf::F
end
(bottom::BottomRF)(total, x) = total isa _InitialValue ? reduce_first(bottom.rf, x) : bottom.rf(total, x)
reduce_empty(bottom::BottomRF, T::Type) = reduce_empty(bottom.rf, T)
# Folds here look through generators and filters themselves, so there is nothing to move into the operator.
_xfadjoint(op, itr) = (op, itr)
reduce_empty_iter(op, itr) = mapreduce_empty_iter(identity, op isa BottomRF ? op.rf : op, itr)

sort!(v::AbstractVector, lo::Integer, hi::Integer, alg::Algorithm, order::Ordering, scratch::Union{AbstractVector,Nothing}) =
    sort!(v, lo, hi, alg, order)
Core._declare_const(Sort, :SMALL_THRESHOLD, SMALL_SORT)
Core._declare_const(Sort, :SMALL_ALGORITHM, InsertionSort)

@eval Order begin
    # The type of what an ordering compares when it sorts `v`.
    ordtype(::Ordering, v::AbstractArray) = eltype(v)
    ordtype(order::ReverseOrdering, v::AbstractArray) = ordtype(order.fwd, v)
    ordtype(order::Perm, ::AbstractArray) = ordtype(order.order, order.data)
    ordtype(order::By, v::AbstractArray) = isempty(v) ? Any : typeof(order.by(first(v)))
    export ordtype
end

@eval Iterators approx_iter_type(T::Type) = Union{Nothing,_step_type(T)}
