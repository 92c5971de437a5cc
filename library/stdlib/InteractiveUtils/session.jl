# Descriptions of the session: the variables of a module, and the engine and machine.
# They are meant for a person at the REPL.

"""
    varinfo([mod], [pattern]; all = false, imported = false, sortby = :name, minsize = 0)

A table of the globals of a module, with their sizes and summaries. `sortby` is `:name`, `:size` or `:summary`.
"""
function varinfo(mod::Module = Main, pattern::Regex = r"";
    all::Bool = false, imported::Bool = false, sortby::Symbol = :name,
    minsize::Integer = 0)
    sortby in (:name, :size, :summary) || throw(ArgumentError("Unrecognized `sortby` value `:$sortby`."))
    entries = [(name = string(name), size = Base.summarysize(getglobal(mod, name)),
        summary = summary(getglobal(mod, name)))
               for name in names(mod; all, imported) if isdefined(mod, name) && occursin(pattern, string(name))]
    sort!(filter!(entry -> entry.size >= minsize, entries); by = entry -> entry[sortby], rev = sortby === :size)
    rows = [("name", "size", "summary");
        [(entry.name, entry.summary == "Module" ? "" : Base.format_bytes(entry.size), entry.summary) for entry in entries]]
    widths = [maximum(row -> textwidth(row[i]), rows) for i in 1:3]
    insert!(rows, 2, Tuple("–"^width for width in widths))
    Text(join((string("  ", rpad(row[1], widths[1]), ' ', lpad(row[2], widths[2]), ' ', row[3]) for row in rows), '\n'))
end
varinfo(pattern::Regex; options...) = varinfo(Main, pattern; options...)

"""
    versioninfo([io])

Print the version of Julia that this engine implements, and the platform.
"""
function versioninfo(io::IO = stdout; verbose::Bool = false)
    println(io, "Julia Version ", VERSION, " (Julienne)\nPlatform Info:")
    println(io, "  OS: ", Sys.KERNEL, " (", Sys.MACHINE, ")\n  WORD_SIZE: ", Sys.WORD_SIZE, "\n  Threads: ",
        Threads.nthreads())
    settings = sort!([name for name in keys(ENV) if startswith(name, "JULIA") || startswith(name, "JULIENNE")])
    isempty(settings) || println(io, "Environment:")
    foreach(name -> println(io, "  ", name, " = ", ENV[name]), settings)
end
