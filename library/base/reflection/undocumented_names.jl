# Names that Julia does not document, and that packages nevertheless call or extend.
# Each is a thin form of something that the library has under another name.

const _return_type = Core.Compiler.return_type
isiterable(T) = hasmethod(iterate, Tuple{T})
datatype_fieldtypes(T::DataType) = _field_types(T)
findnextnot(bits::BitArray, start::Integer) = findnext(!, bits, start)
findprevnot(bits::BitArray, start::Integer) = findprev(!, bits, start)
filter_in_one_pass!(keep, dictionary::AbstractDict) =
    foldl(delete!, [entry.first for entry in dictionary if !keep(entry)]; init = dictionary)
unsafe_getindex(array::BitArray, indices...) = getindex(array, indices...)
unsafe_setindex!(array::AbstractArray, value, indices...) = setindex!(array, value, indices...)

# Julienne has no deprecated bindings: `@deprecate_binding` makes an ordinary constant.
isdeprecated(mod::Module, name::Symbol) = false
isbindingresolved(mod::Module, name::Symbol) = isa(Core._binding_owner(mod, name), Module)

@eval Iterators approx_iter_type(T::Type) = Union{Nothing,_step_type(T)}
@eval Core const convert = $convert
