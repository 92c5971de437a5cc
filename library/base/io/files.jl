# Making, listing, copying, moving and removing files and directories.
# A failure is an `IOError` that names the call and its arguments.

checked_mode(mode::Integer) = 0 <= mode <= 0o777 ? Int(mode) : throw(ArgumentError("Mode must be between 0 and 511 = 0o777"))

"Make a directory whose parent exists, and return its path."
function mkdir(path::AbstractString; mode::Integer = 0o777)
    result = Core._path_make_directory(native_path(path), checked_mode(mode))
    result < 0 && throw_io_error("mkdir($(repr(path)); mode=0o$(string(mode; base = 8)))", result)
    path
end

"Make a directory and any parents that it lacks, and return its path."
function mkpath(path::AbstractString; mode::Integer = 0o777)
    reached = ""
    for part in splitpath(path)
        reached = joinpath(reached, part)
        isempty(reached) || isdir(reached) || mkdir(reached; mode)
    end
    path
end

"""
    readdir(directory = pwd(); join = false, sort = true)

The names in a directory, or with `join` their paths.
"""
function readdir(directory::AbstractString = pwd(); join::Bool = false, sort::Bool = true)
    names = unpack_list(checked_io(Core._path_list(native_path(directory)), "readdir", directory))
    sort && sort!(names)
    join ? String[joinpath(directory, name) for name in names] : names
end

"""
    walkdir(root; topdown = true, follow_symlinks = false, onerror = throw)

An iterator that gives `(path, directories, files)` for `root` and each directory beneath it.
"""
function walkdir(root::AbstractString; topdown::Bool = true, follow_symlinks::Bool = false, onerror = throw)
    function visit(channel::Channel, path::String)
        names = try
            readdir(path)
        catch failure
            failure isa IOError || rethrow()
            onerror(failure)
            return
        end
        enters(name) = isdir(path, name) && (follow_symlinks || !islink(path, name))
        entry = (path, filter(enters, names), filter(!enters, names))
        topdown && put!(channel, entry)
        foreach(name -> visit(channel, joinpath(path, name)), entry[2])
        topdown || put!(channel, entry)
    end
    Channel{Tuple{String,Vector{String},Vector{String}}}(channel -> visit(channel, String(root)))
end

"""
    rm(path; force = false, recursive = false)

Remove a file, a link or an empty directory. `recursive` removes a directory with its contents, and `force` accepts
a path that does not exist.
"""
function rm(path::AbstractString; force::Bool = false, recursive::Bool = false)
    is_directory = isdir(lstat(path))
    if is_directory && recursive
        foreach(child -> rm(child; force, recursive), readdir(path; join = true, sort = false))
    end
    result = Core._path_remove(native_path(path), is_directory)
    force && result == -Libc.ENOENT || checked_io(result, is_directory ? "rm" : "unlink", path)
    nothing
end

"Makes sure that nothing is at `target`, removing what is there only if `force` allows."
function clear_target(source::AbstractString, target::AbstractString, force::Bool, action::String)
    ispath(lstat(target)) || return
    force || throw(ArgumentError("'$target' exists. `force=true` is required to remove '$target' before $action."))
    samefile(source, target) && throw(ArgumentError("'src' and 'dst' refer to the same file/dir. This is not supported."))
    rm(target; recursive = true)
end

"""
    cp(source, target; force = false, follow_symlinks = false)

Copy a file, link or directory, and return `target`. `force` replaces what is there.
"""
function cp(source::AbstractString, target::AbstractString; force::Bool = false, follow_symlinks::Bool = false)
    clear_target(source, target, force, "copying")
    if !follow_symlinks && islink(source)
        symlink(readlink(source), target)
    elseif isdir(source)
        names = readdir(source)
        mkdir(target)
        foreach(name -> cp(joinpath(source, name), joinpath(target, name); follow_symlinks), names)
    else
        checked_io(Core._path_copy(native_path(source), native_path(target)), "open", source)
    end
    target
end

"""
    mv(source, target; force = false)

Move a file, link or directory, and return `target`. `force` replaces what is there.
"""
function mv(source::AbstractString, target::AbstractString; force::Bool = false)
    clear_target(source, target, force, "moving")
    result = Core._path_rename(native_path(source), native_path(target))
    if result == -Libc.EXDEV
        cp(source, target)
        rm(source; recursive = true)
    else
        checked_io(result, "rename", source, target)
    end
    target
end

"Set the time of a file to now, after making it if it does not exist, and return its path."
function touch(path::AbstractString)
    ispath(path) || close(open(path, "a"))
    checked_io(Core._path_touch(native_path(path)), "touch", path)
    path
end

"Make a symbolic link at `link` that points to `target`."
function symlink(target::AbstractString, link::AbstractString; dir_target::Bool = false)
    checked_io(Core._path_link(without_nul(target), native_path(link), true), "symlink", target, link)
    nothing
end

"Make `link` a second name for the file `source`."
function hardlink(source::AbstractString, link::AbstractString)
    checked_io(Core._path_link(native_path(source), native_path(link), false), "hardlink", source, link)
    nothing
end

"The path to which a symbolic link points."
readlink(path::AbstractString) = checked_io(Core._path_read_link(native_path(path)), "readlink", path)::String

"Set the permission bits of a file, and with `recursive` of everything in a directory."
function chmod(path::AbstractString, mode::Integer; recursive::Bool = false)
    checked_io(Core._path_set_mode(native_path(path), Int(mode)), "chmod", path, mode)
    if recursive && isdir(path)
        foreach(child -> islink(child) || chmod(child, mode; recursive), readdir(path; join = true))
    end
    path
end

"Set the owner and group of a file. -1 leaves either as it is."
function chown(path::AbstractString, owner::Integer, group::Integer = -1)
    checked_io(Core._path_set_owner(native_path(path), Int(owner), Int(group)), "chown", path, owner, group)
    path
end
