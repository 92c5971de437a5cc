# The clock, and `Libc`: error numbers, calendar times and C's memory functions.
# The error numbers are those of Linux.

"The time in seconds since the start of 1970, with a fraction."
time() = Core._system_time()

"The name of this machine."
gethostname() = Core._system_host_name()

"A few functions and constants of the C library."
module Libc

import ..Base: time, getpid, gethostname, RawFD

export TmStruct, strftime, errno, strerror, malloc, calloc, realloc, free, memcpy, memmove, memset, memcmp, flush_cstdio

const ERRNO_CODES = (EPERM = 1, ENOENT = 2, ESRCH = 3, EINTR = 4, EIO = 5, ENXIO = 6, E2BIG = 7, ENOEXEC = 8, EBADF = 9,
    ECHILD = 10, EAGAIN = 11, ENOMEM = 12, EACCES = 13, EFAULT = 14, EBUSY = 16, EEXIST = 17, EXDEV = 18, ENODEV = 19,
    ENOTDIR = 20, EISDIR = 21, EINVAL = 22, ENFILE = 23, EMFILE = 24, ENOTTY = 25, EFBIG = 27, ENOSPC = 28, ESPIPE = 29,
    EROFS = 30, EMLINK = 31, EPIPE = 32, EDOM = 33, ERANGE = 34, ENAMETOOLONG = 36, ENOSYS = 38, ENOTEMPTY = 39, ELOOP = 40)

for k in 1:nfields(ERRNO_CODES)
    Core._declare_const(Libc, fieldname(typeof(ERRNO_CODES), k), getfield(ERRNO_CODES, k))
end

"The C library's `errno` on this thread, or with an argument, set it."
errno() = unsafe_load(ccall(:__errno_location, Ptr{Cint}, ()))
errno(code::Integer) = (unsafe_store!(ccall(:__errno_location, Ptr{Cint}, ()), code); nothing)

"Pause the whole engine, without letting other tasks run."
systemsleep(seconds::Real) = (Core._sleep(Float64(seconds)); Cint(0))

"The description of an error number."
strerror(code::Integer = errno()) = Core._system_error_message(Int(code))

malloc(size::Integer) = ccall(:malloc, Ptr{Cvoid}, (Csize_t,), size)
calloc(count::Integer, size::Integer) = ccall(:calloc, Ptr{Cvoid}, (Csize_t, Csize_t), count, size)
realloc(p::Ptr, size::Integer) = ccall(:realloc, Ptr{Cvoid}, (Ptr{Cvoid}, Csize_t), p, size)
free(p::Ptr) = ccall(:free, Cvoid, (Ptr{Cvoid},), p)
free(s::Union{Cstring,Cwstring}) = free(pointer(s))
memcpy(to::Ptr, from::Ptr, n::Integer) = ccall(:memcpy, Ptr{Cvoid}, (Ptr{Cvoid}, Ptr{Cvoid}, Csize_t), to, from, n)
memmove(to::Ptr, from::Ptr, n::Integer) = ccall(:memmove, Ptr{Cvoid}, (Ptr{Cvoid}, Ptr{Cvoid}, Csize_t), to, from, n)
memset(to::Ptr, byte::Integer, n::Integer) = ccall(:memset, Ptr{Cvoid}, (Ptr{Cvoid}, Cint, Csize_t), to, byte, n)
memcmp(a::Ptr, b::Ptr, n::Integer) = ccall(:memcmp, Cint, (Ptr{Cvoid}, Ptr{Cvoid}, Csize_t), a, b, n)
flush_cstdio() = (ccall(:fflush, Cint, (Ptr{Cvoid},), C_NULL); nothing)

"A time in seconds since 1970, broken down in the local time zone as C's `struct tm` has it."
struct TmStruct
    sec::Int32
    min::Int32
    hour::Int32
    mday::Int32
    month::Int32
    year::Int32
    wday::Int32
    yday::Int32
    isdst::Int32
    seconds::Int64
end

function TmStruct(seconds::Real)
    whole = floor(Int, seconds)
    TmStruct(Base.checked_status(Core._system_local_time(whole), "localtime")..., whole)
end

time(moment::TmStruct) = Float64(moment.seconds)

"A time as text, in a format of C's `strftime`."
strftime(format::AbstractString, moment::Union{Real,TmStruct}) =
    Core._system_format_time(Base.without_nul(format), moment isa Real ? floor(Int, moment) : moment.seconds)
strftime(moment::Union{Real,TmStruct}) = strftime("%c", moment)

end
