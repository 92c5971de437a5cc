# Docstrings for the types that Rust or `Core.jl` defines, and for the aliases of `essentials/shared_types.jl`.
# The file only names things, so booting it does nothing.

"The type of every value, and the supertype of every type."
Any

"The type whose only value is `nothing`."
Nothing

"The value of an expression that has no useful result."
nothing

"The value that stands for an absent observation. Most operations on it give `missing`."
missing

"The name of `Nothing` in the signatures of C functions."
Cvoid

"The supertype of all numbers."
Number

"The supertype of the numbers that have an order."
Real

"The supertype of whole numbers."
Integer

"The supertype of the integers that can be negative."
Signed

"The supertype of the integers that cannot be negative. They are shown in hexadecimal."
Unsigned

"The supertype of floating-point numbers."
AbstractFloat

"The type of `true` and `false`, which count as 1 and 0 in arithmetic."
Bool

"A signed integer of this many bits. Arithmetic wraps around on overflow."
Int8, Int16, Int32, Int64, Int128

"An unsigned integer of this many bits. Arithmetic wraps around on overflow."
UInt8, UInt16, UInt32, UInt64, UInt128

"The integer as wide as an address, which is 64 bits."
Int, UInt

"An IEEE 754 binary floating-point number of this many bits."
Float16, Float32, Float64

"The supertype of characters."
AbstractChar

"A Unicode character, or a malformed sequence of bytes, held in 32 bits."
Char

"The supertype of strings: sequences of characters that are indexed by code unit."
AbstractString

"""
    Symbol(parts...)

A name, written `:name`. Symbols with the same text are the same object.
"""
Symbol

"""
    Tuple{A, B, ...}
    Tuple(collection)

The type of an immutable sequence `(a, b, ...)`, with one parameter for each element.
"""
Tuple

"`NTuple{N, T}` is the type of tuples of `N` elements of type `T`."
NTuple

"As the last parameter of a tuple type, `Vararg{T}` stands for any number of `T`, and `Vararg{T, N}` for exactly `N`."
Vararg

"""
    NamedTuple{names}(values)

A tuple whose elements also have names, written `(a = 1, b = 2)`.
"""
NamedTuple

"""
    first => second

Two values that belong together, such as a key and its value.
"""
Pair, (=>)

"The supertype of functions. Each function has a type of its own."
Function

"One definition of a function, for one signature."
Method

"""
    Module(name = :anonymous)

A namespace of global variables.
"""
Module

"`Type{T}` is the type whose only value is the type `T`."
Type

"The type of the types that have a name and all their parameters."
DataType

"`Union{A, B}` holds every value of `A` and every value of `B`. `Union{}` holds none."
Union

"The type of a type with a free parameter, such as `Vector{T} where T`."
UnionAll

"""
    TypeVar(name, [lower], [upper])

The variable of a `where` clause, with its bounds.
"""
TypeVar

"""
    Expr(head, args...)

A node of a syntax tree.
"""
Expr

"A value in a syntax tree that evaluates to itself, with no interpolation."
QuoteNode

"A position in source text, as it stands between the statements of a block."
LineNumberNode

"""
    GlobalRef(mod, name)

A reference, in a syntax tree, to a global of one particular module.
"""
GlobalRef

"`Ptr{T}` is the address of a `T`. Nothing ensures that it is valid."
Ptr

"""
    WeakRef(x)

A reference that does not keep `x` alive. Its field `value` becomes `nothing` once `x` is collected.
"""
WeakRef

"A wrapper that marks the elements of a tuple as the lanes of a vector register."
VecElement

"The supertype of streams."
IO

"`AbstractArray{T, N}` is the supertype of `N`-dimensional arrays of `T`. A subtype defines `size` and `getindex`."
AbstractArray

"An `AbstractArray` of one dimension, of two, or of either."
AbstractVector, AbstractMatrix, AbstractVecOrMat

"The supertype of the arrays whose elements follow each other in memory."
DenseArray

"A `DenseArray` of one dimension, of two, or of either."
DenseVector, DenseMatrix, DenseVecOrMat

"A `StridedArray` of one dimension, of two, or of either."
StridedVector, StridedMatrix, StridedVecOrMat

"""
    Array{T}(undef, dims...)

A mutable array that stores its elements column by column.
"""
Array

"An `Array` of one dimension, of two, or of either. Only a `Vector` can change its length."
Vector, Matrix, VecOrMat

"A `BitArray` of one dimension, or of two."
BitVector, BitMatrix

"The types of what `eachslice`, `eachrow` and `eachcol` return."
AbstractSlices, RowSlices, ColumnSlices

"`undef` asks an array's constructor not to set the elements."
UndefInitializer, undef

"`Dims{N}` is the type of the size of an `N`-dimensional array."
Dims

"The `IndexStyle` of the arrays that are best indexed with one integer."
IndexLinear

"The `IndexStyle` of the arrays that need one index for each dimension."
IndexCartesian

"`AbstractDict{K, V}` is the supertype of the collections that map keys to values."
AbstractDict

"`AbstractSet{T}` is the supertype of the collections without repeated elements."
AbstractSet

"The supertype of evenly spaced sequences."
AbstractRange

"The supertype of the ranges whose elements and step are exact."
OrdinalRange

"The supertype of the ranges whose step is one."
AbstractUnitRange

"The supertype of the patterns that strings are searched for, such as `Regex`."
AbstractPattern

"The Julia type that matches the C type of this name."
Cchar, Cuchar, Cshort, Cushort, Cint, Cuint, Clong, Culong, Clonglong, Culonglong, Cintmax_t, Cuintmax_t,
Csize_t, Cssize_t, Cptrdiff_t, Cwchar_t, Cfloat, Cdouble

"The supertype of the types that are made to be thrown."
Exception

"An error with nothing but a message. `error` throws it."
ErrorException

"Thrown when an argument has an acceptable type but is not valid."
ArgumentError

"Thrown by `@assert` when its condition is false."
AssertionError

"""
    BoundsError([collection], [index])

Thrown when an index is outside a collection.
"""
BoundsError

"Thrown when tasks misuse a lock, or all wait for each other."
ConcurrencyViolationError

"Thrown by integer division by zero, and by `typemin(Int) ÷ -1`."
DivideError

"""
    DomainError(value, [message])

Thrown when a function has no result for `value`.
"""
DomainError

"""
    InexactError(function_name, T, value)

Thrown when a `T` cannot hold `value` exactly.
"""
InexactError

"Wraps an exception that the `__init__` function of a module threw."
InitError

"Thrown in the running code when the user presses Ctrl-C."
InterruptException

"Wraps an exception that was thrown while a file was being included, with the file and the line."
LoadError

"""
    MethodError(f, args)

Thrown when no method of `f` accepts the arguments, or none is the most specific.
"""
MethodError

"Thrown when an allocation is larger than the memory that can be had."
OutOfMemoryError

"Thrown by checked arithmetic when the result does not fit its type."
OverflowError

"Thrown by a write to memory that may only be read."
ReadOnlyMemoryError

"Stands for an access to an invalid address. Julienne does not catch those, so it never throws this."
SegmentationFault

"Thrown when calls nest more deeply than the task's stack allows."
StackOverflowError

"Thrown when a value does not have the type that an assertion, a field or a condition requires."
TypeError

"Thrown when a call leaves out a keyword that has no default."
UndefKeywordError

"Thrown by reading a field or an element that was never set."
UndefRefError

"Thrown by reading a variable that has no value."
UndefVarError
