# Taking paths apart and putting them together.
# These work on the text alone; only `realpath` looks at the file system.

const path_separator = "/"

"Whether `path` starts at the root."
isabspath(path::AbstractString) = startswith(path, '/')

"Whether `path` can only name a directory, as when it ends with `/`."
isdirpath(path::AbstractString) = basename(path) in ("", ".", "..")

"The drive of `path`, which on this system is empty, and the rest."
splitdrive(path::AbstractString) = ("", String(path))

"The directory part of `path`, and its last component."
function splitdir(path::AbstractString)
    text = String(path)
    slash = findlast('/', text)
    slash === nothing && return ("", text)
    directory = rstrip(text[1:slash], '/')
    (isempty(directory) ? "/" : String(directory), text[slash+1:end])
end

"The directory part of `path`."
dirname(path::AbstractString) = splitdir(path)[1]

"The last component of `path`."
basename(path::AbstractString) = splitdir(path)[2]

"`path` without its extension, and the extension with its dot."
function splitext(path::AbstractString)
    text = String(path)
    dot = something(findlast('.', text), 0)
    name_start = something(findlast('/', text), 0) + 1
    dot > name_start ? (text[1:prevind(text, dot)], text[dot:end]) : (text, "")
end

"The components of `path`, with `\"/\"` first if it is absolute."
function splitpath(path::AbstractString)
    isempty(path) && return [""]
    parts = String[part for part in eachsplit(path, '/'; keepempty = false)]
    isabspath(path) ? pushfirst!(parts, "/") : parts
end

"""
    joinpath(parts::AbstractString...)
    joinpath(parts)

The parts with a separator between each two. An absolute part discards those before it.
"""
joinpath(parts::AbstractString...) = joinpath(parts)
function joinpath(parts::Union{Tuple,AbstractVector})
    isempty(parts) && throw(ArgumentError("collection of paths must not be empty"))
    path = ""
    for part in parts
        path = isabspath(part) || isempty(path) ? String(part) : endswith(path, '/') ? path * part : string(path, '/', part)
    end
    path
end

"The joined parts without `.`, doubled separators, and the `..` that can be cancelled."
function normpath(parts::AbstractString...)
    path = joinpath(parts)
    kept = SubString{String}[]
    for part in eachsplit(path, '/'; keepempty = false)
        if part == ".." && !isempty(kept) && kept[end] != ".."
            pop!(kept)
        elseif part != "." && !(part == ".." && isabspath(path))
            push!(kept, part)
        end
    end
    isempty(kept) && return isabspath(path) ? "/" : "."
    string(isabspath(path) ? "/" : "", join(kept, '/'), isdirpath(path) && kept[end] != ".." ? "/" : "")
end

"The joined parts as a normalised absolute path."
function abspath(parts::AbstractString...)
    path = joinpath(parts)
    isabspath(path) ? normpath(path) : normpath(pwd(), path)
end

"The absolute path of an existing file, with every symbolic link followed."
realpath(path::AbstractString) = checked_io(Core._path_real(native_path(path)), "realpath", path)::String

"""
    relpath(path, start = ".")

The path that leads from the directory `start` to `path`.
"""
function relpath(path::AbstractString, start::AbstractString = ".")
    isempty(path) && throw(ArgumentError("`path` must be non-empty"))
    isempty(start) && throw(ArgumentError("`startpath` must be non-empty"))
    target, origin = splitpath(abspath(path)), splitpath(abspath(start))
    shared = 0
    while shared < min(length(target), length(origin)) && target[shared+1] == origin[shared+1]
        shared += 1
    end
    steps = append!(fill("..", length(origin) - shared), target[shared+1:end])
    isempty(steps) ? "." : joinpath(steps)
end

"The user's home directory."
homedir() = get(() -> Core._system_home(), ENV, "HOME")

"`path` with a leading `~` replaced by the home directory."
function expanduser(path::AbstractString)
    startswith(path, '~') || return path
    path == "~" || startswith(path, "~/") || throw(ArgumentError("~user tilde expansion not yet implemented"))
    homedir() * path[2:end]
end

"`path` with a leading home directory replaced by `~`."
function contractuser(path::AbstractString)
    home = homedir()
    path == home || startswith(path, home * "/") ? "~" * chopprefix(path, home) : path
end
