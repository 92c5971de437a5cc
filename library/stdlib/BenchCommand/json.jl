# As much JSON as saved runs and `results.json` need.
# Objects are dictionaries with string keys, and every number is a `Float64`.

json(::Nothing) = "null"
json(number::Real) = string(number)
json(items::AbstractVector) = "[" * join(map(json, items), ", ") * "]"
json(entries::NamedTuple) = "{" * join((json(string(key)) * ": " * json(value) for (key, value) in pairs(entries)), ", ") * "}"

function json(text::AbstractString)
    escaped(c) = !isvalid(c) ? "\\ufffd" : c in "\"\\" ? "\\$c" : c < ' ' ? @sprintf("\\u%04x", UInt32(c)) : string(c)
    '"' * join(escaped(c) for c in text) * '"'
end

const JSON_TOKEN = r"\"(?:[^\"\\]|\\.)*+\"|[-+.\w]+|\S"

function read_json(path::String)
    tokens = [found.match for found in eachmatch(JSON_TOKEN, read(path, String))]
    malformed() = throw(ArgumentError("$path is not JSON"))
    next() = isempty(tokens) ? malformed() : popfirst!(tokens)
    expect(token) = next() == token || malformed()
    function parts(part, closer)
        found = Any[]
        while isempty(tokens) || tokens[1] != closer
            isempty(found) || expect(",")
            push!(found, part())
        end
        next()
        found
    end
    function value()
        token = next()
        token == "[" && return parts(value, "]")
        token == "{" && return Dict{Any,Any}(parts(() -> value() => (expect(":"); value()), "}"))
        length(token) > 1 && token[1] == '"' && return unescape_string(replace(token[2:end-1], "\\\\" => "\\\\", "\\/" => "/"))
        token in ("null", "true", "false") && return token == "null" ? nothing : token == "true"
        @something tryparse(Float64, token) malformed()
    end
    whole = value()
    isempty(tokens) ? whole : malformed()
end
