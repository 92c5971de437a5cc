# Temporary files and directories.
# Those made with `cleanup` are removed when the engine ends.

const TEMPORARY_PATHS = String[]

function remove_later(path::String, cleanup::Bool)
    cleanup && push!(TEMPORARY_PATHS, abspath(path))
    path
end

function remove_quietly(path::String)
    try
        rm(path; force = true, recursive = true)
    catch failure
        failure isa IOError || rethrow()
    end
end

function remove_temporary_paths()
    while !isempty(TEMPORARY_PATHS)
        remove_quietly(pop!(TEMPORARY_PATHS))
    end
end

"The directory for temporary files."
function tempdir()
    for name in ("TMPDIR", "TMP", "TEMP", "TEMPDIR")
        directory = get(ENV, name, "")
        isempty(directory) || return directory == "/" ? directory : String(rstrip(directory, '/'))
    end
    "/tmp"
end

# The system's randomness, so that a seeded program does not repeat its names.
function unused_path(parent::AbstractString, prefix::AbstractString)
    isdir(parent) || throw(ArgumentError("$(repr(parent)) is not a directory"))
    while true
        path = joinpath(parent, prefix * last(string(Core._system_random(); base = 62, pad = 10), 10))
        ispath(lstat(path)) || return path
    end
end

"A path in `parent` at which nothing exists yet."
tempname(parent::AbstractString = tempdir(); cleanup::Bool = true) = remove_later(unused_path(parent, "jl_"), cleanup)

"""
    mktemp(parent = tempdir(); cleanup = true)
    mktemp(f::Function, parent = tempdir())

The path of a new file, and a stream on it. Given a function, `mktemp` calls it with those and then removes the file.
"""
function mktemp(parent::AbstractString = tempdir(); cleanup::Bool = true)
    path = unused_path(parent, "jl_")
    io = open_file(path, open_flags(read = true, write = true, create = true); exclusive = true, mode = 0o600)
    (remove_later(path, cleanup), io)
end

function mktemp(f::Function, parent::AbstractString = tempdir())
    path, io = mktemp(parent; cleanup = false)
    try
        f(path, io)
    finally
        close(io)
        remove_quietly(path)
    end
end

"""
    mktempdir(parent = tempdir(); prefix = "jl_", cleanup = true)
    mktempdir(f::Function, parent = tempdir(); prefix = "jl_")

The path of a new directory. Given a function, `mktempdir` calls it with the path and then removes the directory.
"""
mktempdir(parent::AbstractString = tempdir(); prefix::AbstractString = "jl_", cleanup::Bool = true) =
    remove_later(mkdir(unused_path(parent, prefix); mode = 0o700), cleanup)

function mktempdir(f::Function, parent::AbstractString = tempdir(); prefix::AbstractString = "jl_")
    path = mktempdir(parent; prefix, cleanup = false)
    try
        f(path)
    finally
        remove_quietly(path)
    end
end
