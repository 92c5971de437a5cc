# Finding the text that a frame or a syntax error refers to, and showing it.
# The text of `-e`, of the standard input and of the REPL's entries is in `Base.TYPED_SOURCES`; the rest is read again.

"Some lines of a file that start at `line`, and the bytes of them that are marked."
struct Place
    file::String
    line::Int
    text::String
    span::UnitRange{Int}
end

const MOST_LINES = 6

# A terminal would obey the control characters in the user's text.
printable(text::AbstractString) = map(c -> c == '\n' || c == '\t' || isvalid(c) && !iscntrl(c) ? c : '\ufffd', text)

function source_of(file::String)
    haskey(Base.TYPED_SOURCES, file) && return Base.TYPED_SOURCES[file]
    try
        Core._system_is_allowed() && isfile(file) ? Base.read_source(file) : nothing
    catch
        nothing
    end
end

"`text` with spaces for each byte of its comments and of the contents of its strings, apart from interpolations."
function code_only(text::AbstractString)
    source = String(text)
    bytes = Vector{UInt8}(source)
    pattern = r"""#=(?s:.*?)=#|#.*|(?<![\w)\]'])'(?:\\.[^']*|[^'\\])'|"(?:\\.|\$(\((?:[^()]++|(?1))*\))|[^"\\])*+\""""
    for found in eachmatch(pattern, source)
        is_comment = startswith(found.match, '#')
        for at in found.offset+!is_comment:found.offset+ncodeunits(found.match)-1-!is_comment
            bytes[at] == UInt8('\n') || (bytes[at] = UInt8(' '))
        end
        startswith(found.match, '"') || continue
        for part in eachmatch(r"(?<!\\)\$(?:\w+|(\((?:[^()]++|(?1))*\)))", found.match)
            copyto!(bytes, found.offset + part.offset, codeunits(part.match), 2, ncodeunits(part.match) - 1)
        end
    end
    String(bytes)
end

function is_unfinished(text::AbstractString)
    code = code_only(text)
    count(in("([{"), code) > count(in(")]}"), code) || occursin(r"[-+*/,=&|?>]\s*$", code)
end

"The statement that starts on a line, marked whole, or `nothing` if there is no such text."
function statement_at(file::String, line::Integer)
    source = source_of(file)
    (source === nothing || line < 1) && return nothing
    lines = collect(Iterators.take(Iterators.drop(eachsplit(source, '\n'), line - 1), MOST_LINES))
    isempty(lines) && return nothing
    opening(count::Int) = printable(join(lines[1:count], '\n'))
    text = opening(something(findfirst(count -> !is_unfinished(opening(count)), 1:length(lines)), 1))
    code = code_only(text)
    all(isspace, code) ? nothing : Place(file, line, text, findfirst(!isspace, code):ncodeunits(rstrip(code)))
end

"The lines of `text` around the bytes from offset `start` up to `stop`, with those marked."
function excerpt(file::String, text::String, start::Int, stop::Int)
    piece(from::Int, to::Int) = printable(String(codeunits(text)[from+1:to]))
    # What is missing at the end of the text is missing after its last word.
    last_word = ncodeunits(rstrip(in(" \t\n"), text))
    start >= last_word && (start = stop = last_word)
    breaks = findall(==(UInt8('\n')), codeunits(text))
    before = searchsortedlast(breaks, start)
    skipped = max(before - 2, 0)
    line_end = get(breaks, before + 1, ncodeunits(text) + 1) - 1
    stop = clamp(stop, start, line_end)
    opening, marked = piece(get(breaks, skipped, 0), start), piece(start, stop)
    Place(file, skipped + 1, opening * marked * piece(stop, line_end), ncodeunits(opening) .+ (1:ncodeunits(marked)))
end

marked_text(place::Place) = String(codeunits(place.text)[place.span])
text_before(place::Place) = String(codeunits(place.text)[1:first(place.span)-1])

is_whole_entry(place::Place) =
    startswith(place.file, "REPL[") && strip(code_only(source_of(place.file))) == code_only(marked_text(place))

function show_place(io::IO, place::Place, label::AbstractString)
    print(io, '\n', Core._annotate_source(place.text, printable(short_path(place.file)), UInt32(place.line),
        first(place.span) - 1, last(place.span), printable(String(label)), UInt32(max(displaysize(io)[2], 100)),
        get(io, :color, false)::Bool))
end
