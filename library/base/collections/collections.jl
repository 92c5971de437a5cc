# The collections of Base that are not arrays, and what works on any iterable:
# tuples, dictionaries, sets, lazy iterators, reductions and sorting.

export ComposedFunction, Returns, identity, splat, |>, ∘
export eltype, isempty, first, last, foreach, only, keys, values, pairs, keytype, valtype
export hash, objectid, ntuple, @NamedTuple, @Kwargs, Some, something, @something, isnothing
export Iterators, zip, enumerate
export foldl, foldr, mapfoldl, mapfoldr, reduce, mapreduce, sum, prod, maximum, minimum, extrema
export any, all, count, in, ∈, ∉, ∋, ∌, findmax, findmin, argmax, argmin
export Dict, IdDict, WeakKeyDict, haskey, get, get!, getkey, delete!, pop!, empty, empty!, sizehint!
export merge, merge!, mergewith, mergewith!, copy!
export Set, BitSet, union, union!, ∪, intersect, intersect!, ∩, setdiff, setdiff!, symdiff, symdiff!
export issubset, ⊆, ⊈, ⊊, ⊇, ⊉, ⊋, issetequal, isdisjoint
export unique, unique!, allunique, allequal, replace, replace!
export InsertionSort, MergeSort, QuickSort, PartialQuickSort
export sort, sort!, issorted, sortperm, sortperm!, sortslices
export partialsort, partialsort!, partialsortperm, partialsortperm!
export searchsorted, searchsortedfirst, searchsortedlast, insorted
export isperm, invperm, permute!, invpermute!, deepcopy, Enum, @enum, instances

include("combinators.jl")
include("iteration.jl")
include("hashing.jl")
include("tuples.jl")
include("tuple_construction.jl")
include("tuple_traversal.jl")
include("pair.jl")
include("named_tuples.jl")
include("indexed_pairs.jl")
include("references.jl")
include("some.jl")
include("generators.jl")
include("iterators/Iterators.jl")
include("destructuring.jl")
include("folds.jl")
include("reductions.jl")
include("predicates.jl")
include("extreme_positions.jl")
include("abstract_dict.jl")
include("dict.jl")
include("id_dict.jl")
include("immutable_dict.jl")
include("weak_key_dict.jl")
include("set_algebra.jl")
include("set.jl")
include("bit_set.jl")
include("unique.jl")
include("replace.jl")
include("Order.jl")
include("sort_algorithms.jl")
include("sort_prefixes.jl")
include("sorting.jl")
include("sorted_search.jl")
include("permutations.jl")
include("deepcopy.jl")
include("Enums.jl")
include("display.jl")
