# The Julia half of `Core`: exceptions, constructors of the types that Rust defines, and the macros that the parser names.
# It runs before `Base` exists, so its top-level code uses builtins only.

export Any, DataType, Vararg, NTuple, Tuple, Type, UnionAll, TypeVar, Union, Nothing, Cvoid, AbstractArray, DenseArray,
    NamedTuple, Pair, Function, Method, Module, Symbol, Array, UndefInitializer, undef, WeakRef, Number, Real, Integer,
    Bool, Ref, Ptr, AbstractFloat, Float16, Float32, Float64, Signed, Int, Int8, Int16, Int32, Int64, Int128, Unsigned,
    UInt, UInt8, UInt16, UInt32, UInt64, UInt128, AbstractChar, Char, AbstractString, String, IO, ErrorException,
    BoundsError, DivideError, DomainError, Exception, InterruptException, InexactError, OutOfMemoryError,
    ReadOnlyMemoryError, OverflowError, StackOverflowError, SegmentationFault, UndefRefError, UndefVarError, TypeError,
    ArgumentError, MethodError, AssertionError, LoadError, InitError, UndefKeywordError, ConcurrencyViolationError,
    VecElement, Expr, QuoteNode, LineNumberNode, GlobalRef, fieldtype, getfield, setfield!, nfields, throw, tuple, ===,
    isdefined, getglobal, setglobal!, <:, typeof, isa, typeassert, applicable, invoke, nothing, Main, Core

const NTuple{N,T} = Tuple{Vararg{T,N}}
const Cvoid = Nothing

abstract type IO end

struct UndefInitializer end
const undef = UndefInitializer()

struct Pair{A,B}
    first::A
    second::B
end

# Packages name these types of Julia's compiler in signatures. No value here has one of them.
abstract type MethodInstance end
abstract type CodeInfo end
abstract type IntrinsicFunction <: Function end

struct SSAValue
    id::Int
end

struct SlotNumber
    id::Int
end

struct VecElement{T}
    value::T
end

# A function from the tuple type `A` to `R` that always runs in the world in which it was made.
struct OpaqueClosure{A<:Tuple,R} <: Function
    code::Any
    world::UInt
end

struct ErrorException <: Exception
    msg::AbstractString
end

struct ArgumentError <: Exception
    msg::AbstractString
end

struct AssertionError <: Exception
    msg::AbstractString
end
AssertionError() = AssertionError("")

struct OverflowError <: Exception
    msg::AbstractString
end

struct ConcurrencyViolationError <: Exception
    msg::AbstractString
end

struct BoundsError <: Exception
    a::Any
    i::Any
    BoundsError() = new()
    BoundsError(a) = new(a)
    BoundsError(a, i) = new(a, i)
end

struct TypeError <: Exception
    func::Symbol
    context::Union{AbstractString,Symbol}
    expected::Union{Type,TypeVar}
    got::Any
end
TypeError(func, expected::Type, got) = TypeError(Symbol(func), "", expected, got)

struct MethodError <: Exception
    f::Any
    args::Any
    world::UInt
end
MethodError(f, args) = MethodError(f, args, 0xffffffffffffffff)

struct DomainError <: Exception
    val::Any
    msg::AbstractString
end
DomainError(val) = DomainError(val, "")

struct InexactError <: Exception
    func::Symbol
    T::Any
    val::Any
end

struct UndefVarError <: Exception
    var::Symbol
end

struct UndefKeywordError <: Exception
    var::Symbol
end

struct LoadError <: Exception
    file::AbstractString
    line::Int
    error::Any
end

struct InitError <: Exception
    mod::Symbol
    error::Any
end

struct ParseError <: Exception
    msg::String
    incomplete::Bool
    # `(file, text, start, end, complaint)`, with offsets from 0, if the parser made this error.
    detail::Any
    ParseError(msg, incomplete = false) = new(msg, incomplete)
end

struct SandboxError <: Exception
    operation::String
end

struct UndefRefError <: Exception end
struct DivideError <: Exception end
struct OutOfMemoryError <: Exception end
struct ReadOnlyMemoryError <: Exception end
struct SegmentationFault <: Exception end
struct StackOverflowError <: Exception end
struct InterruptException <: Exception end

Nothing() = nothing

Expr(head::Symbol, args...) = _expr(head, args...)
QuoteNode(value) = _new(QuoteNode, value)
LineNumberNode(line::Int) = _new(LineNumberNode, line, nothing)
LineNumberNode(line::Int, file::Union{Symbol,Nothing}) = _new(LineNumberNode, line, file)
LineNumberNode(line::Int, file::String) = _new(LineNumberNode, line, _symbol(file))
GlobalRef(mod::Module, name::Symbol) = _new(GlobalRef, mod, name)

TypeVar(name::Symbol) = _typevar(name, Union{}, Any)
TypeVar(name::Symbol, upper) = _typevar(name, Union{}, upper)
TypeVar(name::Symbol, lower, upper) = _typevar(name, lower, upper)
UnionAll(var::TypeVar, body) = _unionall(var, body)

Module(name::Symbol = :anonymous, standard_imports::Bool = true, default_names::Bool = true) =
    _module(name, standard_imports)

Box() = _new(Box)
Box(contents) = _new(Box, contents)
WeakRef() = _weakref(nothing)
WeakRef(value) = _weakref(value)

Symbol(name::Symbol) = name
Symbol(name::String) = _symbol(name)

NamedTuple() = _new_from_tuple(NamedTuple{(),Tuple{}}, ())
NamedTuple{names}(values::Tuple) where {names} = _new_from_tuple(NamedTuple{names,typeof(values)}, values)
NamedTuple{names,T}(values::T) where {names,T<:Tuple} = _new_from_tuple(NamedTuple{names,T}, values)

Array{T,1}() where {T} = _array_new(Array{T,1}, 0)
Array{T,1}(::UndefInitializer, m::Int) where {T} = _array_new(Array{T,1}, m)
Array{T,2}(::UndefInitializer, m::Int, n::Int) where {T} = _array_new(Array{T,2}, m, n)
Array{T,N}(::UndefInitializer, dims::Vararg{Int,N}) where {T,N} = _array_new(Array{T,N}, dims...)
Array{T,N}(::UndefInitializer, dims::NTuple{N,Int}) where {T,N} = _array_new(Array{T,N}, dims...)
Array{T}(::UndefInitializer, m::Int) where {T} = _array_new(Array{T,1}, m)
Array{T}(::UndefInitializer, m::Int, n::Int) where {T} = _array_new(Array{T,2}, m, n)
Array{T}(::UndefInitializer, dims::Vararg{Int,N}) where {T,N} = _array_new(Array{T,N}, dims...)
Array{T}(::UndefInitializer, dims::NTuple{N,Int}) where {T,N} = _array_new(Array{T,N}, dims...)

get_binding_type(mod::Module, name::Symbol) = _binding_type(mod, name)

# Generated functions print with these, since they may not call functions newer than themselves.
print(values...) = _call_latest(getglobal(Base, :print), values...)
println(values...) = _call_latest(getglobal(Base, :println), values...)

# The part of Julia's compiler that packages ask for by name.
baremodule Compiler
return_type(signature::Type{<:Tuple}) = Core._return_type(signature)
return_type(f, types::Type{<:Tuple}) = Core._return_type(Core.Main.Base.signature_type(f, types))
end

# The parser names these literal macros in `Core`; their meaning belongs to the macros of the same names in `Base`.
_base_macro(name::String, source, text) =
    _expr(:escape, _expr(:macrocall, GlobalRef(Base, _symbol(name)), source, text))

macro int128_str(text)
    _base_macro("@int128_str", __source__, text)
end

macro uint128_str(text)
    _base_macro("@uint128_str", __source__, text)
end

macro big_str(text)
    _base_macro("@big_str", __source__, text)
end

macro cmd(text)
    _base_macro("@cmd", __source__, text)
end

# Whether a documented expression only names something, and so must not be evaluated.
_only_names(x) = isa(x, Symbol)
function _only_names(x::Expr)
    head = getfield(x, :head)
    args = getfield(x, :args)
    if head === :where || head === :(::)
        return _only_names(arrayref(args, 1))
    end
    head === :call || head === :tuple || head === :. || head === :quote || head === :curly ||
        (head === :macrocall && arraylen(args) === 2)
end

# Until `Base.Docs` adds a more specific method, documenting something only defines it.
_expand_doc(source, mod, text, target) = _only_names(target) ? nothing : _expr(:escape, target)

# Packages put a function of their own here, to see each docstring first.
atdoc = _expand_doc
atdoc!(expand) = global atdoc = expand

macro doc(args...)
    atdoc(__source__, __module__, args...)
end

macro __doc__(definition)
    _expr(:escape, _expr(:block, _expr(:meta, :doc), definition))
end
