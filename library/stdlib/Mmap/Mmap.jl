# Arrays over the contents of a file. A file that is open for writing is mapped, and stays so until the engine ends.
# Any other is read at once, so its array does not follow later changes of the file.

"Arrays whose elements lie in a file."
module Mmap

export mmap

"Stands for memory that belongs to no file."
struct Anonymous <: IO end

const Shape = Union{Integer,Tuple{Vararg{Integer}}}

"""
    mmap(file, Array{T,N} = Vector{UInt8}, [dims], [offset]; grow = true, shared = true)
    mmap(Array{T,N}, dims)

An array of the bits values in a file, given by its path or stream. If the file is writable and `shared`, assigning to
an element changes the file, which grows to hold the array. Such a file must not be made shorter while the array is in use.
"""
function mmap(io::IO, A::Type{Array{T,N}} = Vector{UInt8}, shape::Shape = remaining(io, eltype(A)), offset::Integer = position(io);
        grow::Bool = true, shared::Bool = true) where {T,N}
    isopen(io) || throw(ArgumentError("$io must be open to mmap"))
    isbitstype(T) || throw(ArgumentError("unable to mmap $T; must satisfy isbitstype(T) == true"))
    offset >= 0 || throw(ArgumentError("requested offset must be ≥ 0, got $offset"))
    dims = map(Int, Tuple(shape))
    all(>=(0), dims) || throw(ArgumentError("requested size must be ≥ 0, got $shape"))
    count = foldl(Base.checked_mul, dims; init = sizeof(T))
    count == 0 && return Array{T,N}(undef, dims)
    writes_through = shared && iswritable(io)
    if filesize(io) < Base.checked_add(Int(offset), count)
        writes_through && grow || throw(ArgumentError("unable to increase file size to $(offset + count) due to read-only permissions"))
        truncate(io, offset + count)
    end
    writes_through || return read_at(io, Array{T,N}(undef, dims), offset)
    offset % min(sizeof(T), 16) == 0 || throw(ArgumentError("an offset that does not align the elements is not supported"))
    address = Base.checked_status(Core._stream_map(io.handle, Int(offset), count), "memory mapping failed")
    unsafe_wrap(Array, Ptr{T}(address), dims)
end

function mmap(path::AbstractString, arguments...; options...)
    open(io -> mmap(io, arguments...; options...), path, isfile(path) ? "r" : "w+")
end

mmap(::Type{Array{T,N}}, shape::Integer...; shared::Bool = true) where {T,N} = mmap(Array{T,N}, shape)
mmap(::Type{Array{T,N}}, shape::Tuple; shared::Bool = true) where {T,N} = Core._array_new(Array{T,N}, map(Int, shape)...)
mmap(::Anonymous, A::Type{Array{T,N}}, shape::Shape; options...) where {T,N} = mmap(A, Tuple(shape))

remaining(io::IO, ::Type{T}) where {T} = (filesize(io) - position(io)) ÷ sizeof(T)

function read_at(io::IO, items::Array, offset::Integer)
    original = position(io)
    read!(seek(io, offset), items)
    seek(io, original)
    items
end

"Wait until what was assigned to a mapped array is on the disk."
function sync!(items::Array)
    result = isempty(items) ? 0 : Core._mapping_write_back(Int(pointer(items)))
    # An array that was read, and not mapped, has nothing to write.
    result == -Libc.ENOMEM || Base.checked_status(result, "msync")
    nothing
end

end
