# Undocumented operations on strings, buffers and regular expressions.
# Those that fill a string through its pointer are as unsafe as they are in Julia.

_string_n(count::Integer) = Core._bytes_string(Vector{UInt8}(undef, count), 0, Int(count))

function __unsafe_string!(target::String, part::Union{AbstractString,AbstractChar,Symbol}, at::Integer)
    text = String(string(part))
    GC.@preserve target text unsafe_copyto!(pointer(target, at), pointer(text), sizeof(text))
    sizeof(text)
end

_memcmp(a, b, count::Integer) = ccall(:memcmp, Cint, (Ptr{UInt8}, Ptr{UInt8}, Csize_t), a, b, count) % Int

# With `ccall(memhash, UInt, (Ptr{UInt8}, Csize_t, UInt32), bytes, count, h % UInt32) + h`, a string type hashes as `String` does.
const memhash = :memhash_seed
const memhash_seed = UInt(0)
_hash_memory(bytes::Ptr{UInt8}, count::Csize_t, seed::UInt32) = hash(unsafe_string(bytes, count), UInt(seed)) - seed

escape_nul(next::Union{AbstractChar,Nothing}) = next !== nothing && '0' <= next <= '7' ? "\\x00" : "\\0"
need_full_hex(next::Union{AbstractChar,Nothing}) = next !== nothing && isxdigit(next)
print_quoted_literal(io::IO, text::AbstractString) = print(io, '"', escape_raw_string(text), '"')

function _truncate_at_width_or_chars(ignore_styles::Bool, text::AbstractString, width::Integer, stops = "\r\n", mark = "…")
    used, kept, in_style = 0, 0, false
    for (i, c) in pairs(text)
        in_style |= ignore_styles && c == '\e'
        if in_style
            in_style = c != 'm'
            continue
        end
        c in stops && return string(SubString(text, 1, kept), mark)
        used += textwidth(c)
        used > width && return string(SubString(text, 1, kept), mark)
        used + textwidth(mark) <= width && (kept = i)
    end
    String(text)
end

arg_gen(words...) = String[cmd_gen((words,)).exec;]

ensureroom(io::GenericIOBuffer, count::Integer) = (make_room!(io, Int(count)); io)
_throw_not_readable() = refuse_buffer("read", "readable")
_throw_argerror(message) = throw(ArgumentError(message))

@eval Filesystem const path_separator_re = r"/+"

struct RegexAndMatchData
    re::Regex
    match_data::Ptr{Cvoid}
end
RegexAndMatchData(regex::Regex) = RegexAndMatchData(regex, PCRE.create_match_data(compile(regex).regex))

@eval PCRE begin
    const UNSET = typemax(Csize_t)

    # Match data is the start and the end of each group, as offsets from 0.
    offset_count(compiled::Core.Handle) = 2 * (Core._regex_group_count(compiled) + 1)
    create_match_data(compiled::Core.Handle) = Base.Libc.malloc(sizeof(Csize_t) * offset_count(compiled))
    free_match_data(data::Ptr{Cvoid}) = Base.Libc.free(data)
    ovec_ptr(data::Ptr{Cvoid}) = Ptr{Csize_t}(data)

    function exec(compiled::Core.Handle, subject, offset::Integer, options::Integer, data::Ptr{Cvoid})
        text = String(subject isa AbstractString ? subject : copy(subject))
        Core._regex_search(compiled, text, 0, sizeof(text), Int(offset), UInt32(options)) || return false
        for k in 1:offset_count(compiled)
            unsafe_store!(ovec_ptr(data), Core._regex_offset(compiled, k - 1) % Csize_t, k)
        end
        true
    end
end
