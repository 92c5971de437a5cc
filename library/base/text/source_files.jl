# Program text as editors save it: with a byte-order mark, in UTF-16, or with the line ends of another system.
# All of these become UTF-8 with `\n`, which is what Julia's string literals make of line ends anyway.

"The text of UTF-16 `bytes`. `high` is 1 if the more significant byte of each unit comes first, and 2 if last."
function utf16_text(bytes::String, high::Int, path::AbstractString)
    isodd(ncodeunits(bytes)) && throw(ArgumentError("$(repr(path)) is cut short in the middle of a UTF-16 character"))
    units = Vector{UInt16}(undef, ncodeunits(bytes) ÷ 2)
    for k in 1:length(units)
        units[k] = UInt16(codeunit(bytes, 2 * k - 2 + high)) << 8 | codeunit(bytes, 2 * k + 1 - high)
    end
    transcode(String, units)
end

"Which byte of each unit is the more significant if `bytes` are UTF-16, and 0 if they are not."
function utf16_order(bytes::String)
    ncodeunits(bytes) < 2 && return 0
    a, b = codeunit(bytes, 1), codeunit(bytes, 2)
    (a == 0xfe && b == 0xff || a == 0x00 && 0x00 < b < 0x80) && return 1
    a == 0xff && b == 0xfe || 0x00 < a < 0x80 && b == 0x00 ? 2 : 0
end

"The program in a file that holds `bytes`. Throws an `ArgumentError` if the file is not text."
function decode_source(bytes::String, path::AbstractString)
    order = utf16_order(bytes)
    text = order == 0 ? bytes : utf16_text(bytes, order, path)
    # A zero byte may stand in a string literal, but not in text that is also badly encoded.
    if find_byte(text, 0x00, 1) != 0 && (order != 0 || !isvalid(text) || codeunit(text, 1) in (0x00, 0x7f))
        throw(ArgumentError("$(repr(path)) is a binary file, not Julia source"))
    end
    has_bytes_at(text, 0, "\xef\xbb\xbf") && (text = Core._bytes_string(text, 3, ncodeunits(text) - 3))
    find_byte(text, 0x0d, 1) == 0 ? text : replace(replace(text, "\r\n" => '\n'), '\r' => '\n')
end

"The program in the file at `path`."
read_source(path::AbstractString) = decode_source(read(path, String), path)
