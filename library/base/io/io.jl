# Input and output: streams, printing, files, commands and the rest of the operating system.
# This file lists the area's exports and its files, in the order in which they load.

export IOBuffer, IOContext, IOStream, Pipe, PipeBuffer, RawFD, devnull, stdin, stdout, stderr, ENDIAN_BOM
export bytesavailable, close, closewrite, countlines, eachline, eof, fd, fdio, flush, htol, hton, ismarked, isopen,
    isreadable, isreadonly, iswritable, ltoh, mark, ntoh, open, peek, position, read, read!, readavailable,
    readbytes!, readchomp, readeach, readline, readlines, readuntil, redirect_stderr, redirect_stdin, redirect_stdio,
    redirect_stdout, reset, seek, seekend, seekstart, skip, skipchars, take!, truncate, unmark, unsafe_read,
    unsafe_write, write
export AbstractDisplay, TextDisplay, HTML, Text, @html_str, @text_str, display, displayable, displaysize, istextmime,
    popdisplay, print, println, printstyled, pushdisplay, redisplay, repr, show, showable, sprint
export abspath, basename, dirname, expanduser, homedir, isabspath, isdirpath, joinpath, normpath, realpath, relpath,
    splitdir, splitdrive, splitext, splitpath
export ctime, filemode, filesize, gperm, isblockdev, ischardev, isdir, isfifo, isfile, islink, ismount, ispath,
    issetgid, issetuid, issocket, issticky, lstat, mtime, operm, samefile, stat, uperm
export cd, chmod, chown, cp, hardlink, mkdir, mkpath, mktemp, mktempdir, mv, pwd, readdir, readlink, rm, symlink,
    tempdir, tempname, touch, walkdir
export Cmd, @cmd, addenv, detach, ignorestatus, kill, pipeline, process_exited, process_running, run, setenv, success
export ENV, Libc, Sys, download, gethostname, getpid, systemerror, time, withenv

include("writing.jl")
include("reading.jl")
include("lines.jl")
include("wrappers.jl")
include("buffer.jl")
include("context.jl")
include("streams.jl")
include("pipes.jl")
include("standard_streams.jl")
include("printing.jl")
include("styles.jl")
include("display.jl")
include("environment.jl")
include("paths.jl")
include("file_status.jl")
include("files.jl")
include("temporary_files.jl")
include("shell_words.jl")
include("commands.jl")
include("processes.jl")
include("download.jl")
include("libc.jl")
include("machine.jl")
include("filesystem.jl")
