# What every other area of `Base` needs before it can be read: shared types, macros, errors and conversion.
# Nothing here may run `x.f`, `for` or arithmetic at boot, since those are defined later.

using Core: SimpleVector, TypeName, TypeofVararg, TypeofBottom, Typeof, svec, apply_type,
    arraylen, arrayref, arrayset, arraysize, _expr, _new, _new_from_tuple, _call_latest, _objectid,
    _svec_length, _svec_get, _field_types, _is_concrete, _is_abstract, _is_mutable, _is_bits, _is_primitive,
    _has_free_typevars, _tuple_slice, _merge_named, _without_named, _string_byte, _string_pointer, _string_concat,
    _symbol, _symbol_string, _gensym, _array_new, _array_reshape, _array_copy, _array_move, _array_isassigned,
    _array_unset, _array_pointer, _array_wrap, _array_owner, _grow_end, _grow_begin, _delete_end, _delete_begin,
    _module_name, _module_parent, _rethrow

export Base, AbstractDict, AbstractSet, AbstractRange, OrdinalRange, AbstractUnitRange, AbstractPattern, AbstractVector,
    AbstractMatrix, AbstractVecOrMat, Vector, Matrix, VecOrMat, DenseVector, DenseMatrix, DenseVecOrMat, Dims, Val,
    Colon, :, Missing, missing, MIME, @MIME_str, IndexStyle, IndexLinear, IndexCartesian, =>, KeyError,
    DimensionMismatch, EOFError, SystemError, StringIndexError, MissingException, CapturedException, CompositeException,
    InvalidStateException, TaskFailedException, ProcessFailedException, CanonicalIndexError, error, rethrow, convert,
    oftype, identity, ifelse, !, !==, ≢, ≡, >:, isnothing, esc, gensym, invokelatest, sizeof, @eval, @inline, @noinline,
    @inbounds, @boundscheck, @nospecialize, @specialize, @generated, @assert, @simd, @isdefined, @static, @goto, @label,
    @gensym, @polly, @__MODULE__, @__LINE__, @__FILE__, typejoin, typeintersect, supertype, isconcretetype,
    isabstracttype, isprimitivetype, isstructtype, isbitstype, isbits, ismutable, ismutabletype, isimmutable,
    fieldcount, fieldnames, fieldname, fieldtypes, fieldoffset, hasfield, objectid, nameof, GC, finalizer, finalize,
    C_NULL, unsafe_load, unsafe_store!, pointer_from_objref, unsafe_pointer_to_objref, Cchar, Cuchar, Cshort, Cushort,
    Cint, Cuint, Clong, Culong, Clonglong, Culonglong, Cintmax_t, Cuintmax_t, Csize_t, Cssize_t, Cptrdiff_t, Cwchar_t,
    Cfloat, Cdouble

include("shared_types.jl")
include("primitives.jl")
include("annotations.jl")
include("macros.jl")
include("exceptions.jl")
include("type_queries.jl")
include("type_joins.jl")
include("conversion.jl")
include("pointers.jl")
include("collector.jl")
