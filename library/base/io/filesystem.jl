# `Base.Filesystem`, the module through which packages reach the file functions.
# They are defined in `Base`; this adds opening a file by the flags of the system call.

"The functions on files and paths."
module Filesystem

import ..Base: StatStruct, abspath, basename, cd, chmod, chown, contractuser, cp, ctime, dirname, expanduser, filemode,
    filesize, hardlink, homedir, isabspath, isdir, isdirpath, isfile, islink, ismount, ispath, joinpath, lstat, mkdir,
    mkpath, mktemp, mktempdir, mtime, mv, normpath, path_separator, pwd, readdir, readlink, realpath, relpath, rm,
    samefile, splitdir, splitdrive, splitext, splitpath, stat, symlink, tempdir, tempname, touch, walkdir

const JL_O_RDONLY, JL_O_WRONLY, JL_O_RDWR = 0x0000, 0x0001, 0x0002
const JL_O_CREAT, JL_O_EXCL, JL_O_TRUNC, JL_O_APPEND = 0x0040, 0x0080, 0x0200, 0x0400

const S_IRUSR, S_IWUSR, S_IXUSR, S_IRWXU = 0o400, 0o200, 0x0040, 0o700
const S_IRGRP, S_IWGRP, S_IXGRP, S_IRWXG = 0x0020, 0x0010, 0x0008, 0x0038
const S_IROTH, S_IWOTH, S_IXOTH, S_IRWXO = 0x0004, 0x0002, 0x0001, 0x0007

"Remove a file or a link."
unlink(path::AbstractString) = rm(path)

"Give a file another name."
rename(from::AbstractString, to::AbstractString; force::Bool = false) = (mv(from, to; force = force || isfile(to)); nothing)

"A stream on a file that is opened with `JL_O_` flags."
function open(path::AbstractString, flags::Integer, mode::Integer = 0o666)
    has(flag) = flags & flag != 0
    access = (read = !has(JL_O_WRONLY), write = has(JL_O_WRONLY | JL_O_RDWR), create = has(JL_O_CREAT),
        truncate = has(JL_O_TRUNC), append = has(JL_O_APPEND))
    Base.open_file(path, access; exclusive = has(JL_O_EXCL), mode)
end

end
