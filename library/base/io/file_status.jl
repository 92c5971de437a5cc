# `stat`, and the questions that its result answers.
# A file that does not exist has a status of zeros, so the predicates are false for it and do not throw.

@noinline function throw_io_error(action::AbstractString, code::Int)
    text = Libc.strerror(-code)
    name = findfirst(==(-code), Libc.ERRNO_CODES)
    throw(IOError(string(action, ": ", lowercasefirst(text), name === nothing ? "" : " ($name)"), code))
end

"The result of a kernel, unless it is a failure of `action(args...)`."
checked_io(result::String, action::String, args...) = result
checked_io(result::Int, action::String, args...) =
    result < 0 ? throw_io_error(string(action, '(', join(map(repr, args), ", "), ')'), result) : result

"What `stat` knows about a file."
struct StatStruct
    desc::Union{String,RawFD}
    device::UInt
    inode::UInt
    mode::UInt
    nlink::Int
    uid::UInt
    gid::UInt
    rdev::UInt
    size::Int64
    blksize::Int64
    blocks::Int64
    mtime::Float64
    ctime::Float64
end

"Builds a status from a kernel's result: a failure, or the fields in order, with times in nanoseconds."
function read_status(failure::Int, description::String)
    -failure in (Libc.ENOENT, Libc.ENOTDIR, Libc.EINVAL) || checked_io(failure, "stat", description)
    read_status(ntuple(Returns(0), Val(12)), description)
end

function read_status(words::NTuple{12,Int}, description::String)
    StatStruct(description, words[1] % UInt, words[2] % UInt, words[3], words[4], words[5], words[6], words[7] % UInt,
        words[8], words[9], words[10], words[11] / 1e9, words[12] / 1e9)
end

path_status(path::String, follow::Bool) = read_status(Core._path_status(native_path(path), follow), path)

"The size, mode, times and owner of a file, given by its stream or the parts of its path."
stat(parts::AbstractString...) = path_status(joinpath(parts), true)
stat(io::NativeStream) = read_status(Core._stream_status(io.handle), io.name)
stat(status::StatStruct) = status

"`stat` of a symbolic link itself, where `stat` describes what it points to."
lstat(parts::AbstractString...) = path_status(joinpath(parts), false)
lstat(status::StatStruct) = status

==(a::StatStruct, b::StatStruct) = all(k -> getfield(a, k) == getfield(b, k), 2:fieldcount(StatStruct))
hash(status::StatStruct, h::UInt) = hash((status.device, status.inode), h)
show(io::IO, status::StatStruct) =
    print(io, "StatStruct(", repr(status.desc), " size: ", status.size, " bytes mode: 0o", string(status.mode; base = 8, pad = 6), ')')

const S_IFMT, S_IFSOCK, S_IFLNK, S_IFREG = 0o170000, 0o140000, 0o120000, 0o100000
const S_IFBLK, S_IFDIR, S_IFCHR, S_IFIFO = 0o060000, 0o040000, 0o020000, 0o010000

"The kind and permission bits of a file."
filemode(file...) = stat(file...).mode

"The size of a file in bytes."
filesize(file...) = stat(file...).size

"When a file was last written, in seconds since 1970."
mtime(file...) = stat(file...).mtime

"When the status of a file last changed, in seconds since 1970."
ctime(file...) = stat(file...).ctime

file_kind(file...) = filemode(file...) & S_IFMT

"Whether anything exists at the path."
ispath(file...) = file_kind(file...) != 0

"Whether the path names a regular file."
isfile(file...) = file_kind(file...) == S_IFREG

"Whether the path names a directory."
isdir(file...) = file_kind(file...) == S_IFDIR

"Whether the path names a symbolic link."
islink(file...) = file_kind(lstat(file...)) == S_IFLNK

"Whether the path names a named pipe."
isfifo(file...) = file_kind(file...) == S_IFIFO

"Whether the path names a socket."
issocket(file...) = file_kind(file...) == S_IFSOCK

"Whether the path names a character device."
ischardev(file...) = file_kind(file...) == S_IFCHR

"Whether the path names a block device."
isblockdev(file...) = file_kind(file...) == S_IFBLK

"Whether a file has the set-user-ID bit."
issetuid(file...) = filemode(file...) & 0o4000 != 0

"Whether a file has the set-group-ID bit."
issetgid(file...) = filemode(file...) & 0o2000 != 0

"Whether a file has the sticky bit."
issticky(file...) = filemode(file...) & 0o1000 != 0

"The owner's permissions on a file: 4 to read, 2 to write and 1 to execute, added up."
uperm(file...) = UInt8(filemode(file...) >> 6 & 0o7)

"The group's permissions on a file, in the form that `uperm` gives."
gperm(file...) = UInt8(filemode(file...) >> 3 & 0o7)

"Everybody else's permissions on a file, in the form that `uperm` gives."
operm(file...) = UInt8(filemode(file...) & 0o7)

"Whether two paths name the same existing file."
function samefile(a::Union{AbstractString,StatStruct}, b::Union{AbstractString,StatStruct})
    left, right = stat(a), stat(b)
    ispath(left) && left.device == right.device && left.inode == right.inode
end

"Whether a file system is mounted at the path."
function ismount(parts::AbstractString...)
    path = joinpath(parts)
    isdir(path) && !islink(path) && (stat(path).device != stat(path, "..").device || samefile(path, joinpath(path, "..")))
end

may_access(path::AbstractString, permission::Int) = Core._path_access(native_path(path), permission) == 0
isreadable(path::AbstractString) = may_access(path, 4)
iswritable(path::AbstractString) = may_access(path, 2)
