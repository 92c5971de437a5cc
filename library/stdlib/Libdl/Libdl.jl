# Opening shared libraries and finding their symbols by hand.
# Symbols are always bound lazily; of the flags, only `RTLD_GLOBAL` changes anything.

"Shared libraries, opened by hand."
module Libdl

using Base: DL_LOAD_PATH

export DL_LOAD_PATH, RTLD_LOCAL, RTLD_GLOBAL, RTLD_LAZY, RTLD_NOW, RTLD_DEEPBIND
export dlopen, dlopen_e, dlsym, dlsym_e, dlclose, dlext, find_library

const RTLD_LOCAL = 0x00000001
const RTLD_GLOBAL = 0x00000002
const RTLD_LAZY = 0x00000004
const RTLD_NOW = 0x00000008
const RTLD_DEEPBIND = 0x00000040

"The extension of shared libraries on this system."
const dlext = Sys.isapple() ? "dylib" : "so"

"""
    dlopen([f], name, flags = RTLD_LAZY; throw_error = true)

The handle of a shared library, or `nothing` if there is none and `throw_error` is false.
With `f`, call it on the handle and close the library.
"""
function dlopen(name::Union{AbstractString,Symbol}, flags::Integer = RTLD_LAZY; throw_error::Bool = true)
    is_global = flags & RTLD_GLOBAL != 0
    handle = throw_error ? Base.shared_library(string(name), is_global) : Base.open_shared_library(string(name), is_global)[1]
    handle == 0 ? nothing : Ptr{Cvoid}(handle)
end

function dlopen(f::Function, arguments...; keywords...)
    handle = dlopen(arguments...; keywords...)
    try
        f(handle)
    finally
        dlclose(handle)
    end
end

"Like `dlopen`, but a failure gives `C_NULL`."
dlopen_e(arguments...) = something(dlopen(arguments...; throw_error = false), C_NULL)

"""
    dlsym(handle, name; throw_error = true)

The address of a symbol in an open library, or `nothing` if there is none and `throw_error` is false.
"""
function dlsym(handle::Ptr, name::Union{AbstractString,Symbol}; throw_error::Bool = true)
    handle == C_NULL && throw(ArgumentError("NULL library handle"))
    address = throw_error ? Base.foreign_symbol(UInt(handle), name) : Core._library_symbol(UInt(handle), string(name))
    address == 0 ? nothing : Ptr{Cvoid}(address)
end

"Like `dlsym`, but a failure gives `C_NULL`."
dlsym_e(handle::Ptr, name::Union{AbstractString,Symbol}) = something(dlsym(handle, name; throw_error = false), C_NULL)

"Close a library that `dlopen` opened, and say whether that succeeded."
dlclose(handle::Ptr) = Core._library_close(UInt(handle))
dlclose(::Nothing) = false

"""
    find_library(names, directories = String[])

The first of `names` that can be opened, in `directories` or by the system, or `""`.
"""
function find_library(names, directories = String[])
    for name in names, directory in [directories; ""]
        path = joinpath(directory, string(name))
        dlopen(!isnothing, path; throw_error = false) && return path
    end
    ""
end
find_library(name::Union{AbstractString,Symbol}, directories = String[]) = find_library([name], directories)

end
