# A dictionary that is a linked list: adding an entry makes a new head and shares the rest.
# It suits a few keys that are shadowed and restored, such as the properties of an `IOContext`.

"""
    Base.ImmutableDict([parent,] pairs...)

A dictionary that adds `pairs` to `parent` without changing it. A later entry hides an earlier one with the same key.
"""
struct ImmutableDict{K,V} <: AbstractDict{K,V}
    parent::ImmutableDict{K,V}
    key::K
    value::V
    ImmutableDict{K,V}() where {K,V} = new{K,V}()
    ImmutableDict{K,V}(key, value) where {K,V} = new{K,V}(new{K,V}(), key, value)
    ImmutableDict{K,V}(parent::ImmutableDict, key, value) where {K,V} = new{K,V}(parent, key, value)
end
ImmutableDict(d::ImmutableDict{K,V}, entry::Pair) where {K,V} = ImmutableDict{K,V}(d, entry.first, entry.second)
ImmutableDict(d::ImmutableDict, entry::Pair, others::Pair...) = ImmutableDict(ImmutableDict(d, entry), others...)
ImmutableDict(entry::Pair{K,V}, others::Pair...) where {K,V} = ImmutableDict(ImmutableDict{K,V}(), entry, others...)

isempty(d::ImmutableDict) = !isdefined(d, :parent)
length(d::ImmutableDict) = count(Returns(true), d)
empty(::ImmutableDict, ::Type{K}, ::Type{V}) where {K,V} = ImmutableDict{K,V}()

function iterate(d::ImmutableDict{K,V}, node::ImmutableDict = d) where {K,V}
    isdefined(node, :parent) ? (Pair{K,V}(node.key, node.value), node.parent) : nothing
end

function get(d::ImmutableDict, key, default)
    while isdefined(d, :parent)
        isequal(d.key, key) && return d.value
        d = d.parent
    end
    default
end

# Hidden entries count too.
function in(entry::Pair, d::ImmutableDict, same = ==)
    any(stored -> isequal(stored.first, entry.first) && same(entry.second, stored.second), d)
end
