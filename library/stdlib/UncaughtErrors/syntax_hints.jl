# Advice about text that does not parse: the forms of other languages and of Julia before 1.0, and a forgotten `end`.
# A rule is a pattern for the line of the error, with its strings and comments blanked, and what to say of it.

const OLD_DECLARATIONS = (
    r"^type\s+(\w.*)" => s"mutable struct \1",
    r"^immutable\s+(\w.*)" => s"struct \1",
    r"^abstract\s+(?!type\b)(\w.*)" => s"abstract type \1 end",
    r"^typealias\s+(\S+)\s+(.*)" => s"const \1 = \2",
    r"^bitstype\s+(\d+)\s+(.*)" => s"primitive type \2 \1 end",
    r"^importall\s+(.*)" => s"using \1",
)

const FOREIGN_SYNTAX = (
    r"^(def|func|fn|fun)\s+\w+\s*\(" => "a function is written `function name(arguments) ... end`.",
    r"^class\s+\w" => "Julia has no classes; declare a `struct`, and write functions that take it.",
    r"^(elif|elsif)\b" => "in Julia this is `elseif`.",
    r"^from\s+\w+\s+import\b" => "in Julia this is `using Module: name`.",
    r"^(var|int|float|double|auto)\s+\w+\s*=" => "a variable needs no declaration; write `name = value`.",
    r"^(raise|throw\s+new|throw)\s+\w" => "an exception is thrown with `throw(ArgumentError(\"...\"))` or `error(\"...\")`.",
    r"^(if|elseif|else|for|while|function|try)\b.*:$" => "a block does not start with `:`, and it closes with `end`.",
    r"^end\s+(for|if|while|function)$" => "every block closes with a plain `end`.",
    r"^(//|/\*|%|--)" => "a comment starts with `#`, or stands between `#=` and `=#`.",
    r"^for\s*\(.*;.*;.*\)" => "a counted loop is written `for i in 1:n ... end`.",
    r"\blambda\b" => "an anonymous function is written `x -> x + 1`.",
    r"\snot\s+in\s" => "`not in` is written `∉`, or `!(x in xs)`.",
    r"\s(and|or)\s|(^|[\s(])not\s" => "`and`, `or` and `not` are written `&&`, `||` and `!`.",
    r"\sis\s" => "identity is tested with `===`, and a type with `isa`.",
    r"\S\s+if\s.*\selse\s" => "a choice of values is written `condition ? a : b`.",
    r"\w(\+\+|--)\s*($|[;)])" => "Julia has no `++` or `--`; write `x += 1` or `x -= 1`.",
    r"^(print|println)\s+\S" => "arguments go in brackets: `println(x)`.",
    r"\[[^\]]*(\w:\]|\[:\w+\].*:\])|\[\w+:\]" => "a range has both its ends: `x[2:end]`.",
)

const KEYWORDS = ("function", "return", "while", "elseif", "struct", "mutable", "using", "import", "module", "const",
    "global", "local", "export", "macro", "catch", "finally", "for")

const OPENER = r"^(?:@\w+\s+)*(?:function|for|while|if|let|try|begin|module|macro|(?:mutable\s+)?struct)\b|\bdo\b|\bbegin$"

indentation(line::AbstractString) = something(findfirst(!isspace, line), 0)

# The innermost block that the indentation closes without an `end`.
function unclosed_block(lines::Vector{<:AbstractString})
    for start in length(lines):-1:1
        line = lines[start]
        occursin(OPENER, strip(line)) && !occursin(r"\bend\s*$", line) || continue
        is_outside(other) = 0 < indentation(other) <= indentation(line) &&
                            !occursin(r"^\s*(else|elseif|catch|finally|\))", other)
        next = findnext(is_outside, lines, start + 1)
        (next === nothing || indentation(lines[next]) < indentation(line) || !occursin(r"^\s*end\b", lines[next])) && return start
    end
    nothing
end

# The line and the character of the last bracket that is still open.
function unclosed_bracket(lines::Vector{<:AbstractString})
    open = Tuple{Int,Char}[]
    for (number, line) in enumerate(lines), character in line
        character in "([{" ? push!(open, (number, character)) : character in ")]}" && !isempty(open) && pop!(open)
    end
    isempty(open) ? nothing : open[end]
end

function hint(e::ParseError, failure::Failure)
    place = failure.place
    (place !== nothing && isdefined(e, :detail) && place.file == e.detail[1]) || return nothing
    complaint = e.detail[5]
    number = place.line + count('\n', place.text)
    lines = split(code_only(printable(e.detail[2])), '\n')
    line = strip(get(lines, number, ""))
    for (old, new) in OLD_DECLARATIONS
        declaration = strip(first(split(line, ';')))
        occursin(old, declaration) && return "`$declaration` is now written `$(replace(declaration, old => new))`."
    end
    occursin("multiple characters", complaint) && return "a string is written in double quotes; single quotes hold one character."
    occursin("after \$ in string", complaint) && return "a dollar sign in a string is written `\\\$`."
    occursin("invalid escape", complaint) && return "a backslash in a string is written `\\\\`; `raw\"...\"` keeps them all."
    for (pattern, advice) in FOREIGN_SYNTAX
        occursin(pattern, line) && return advice
    end
    earlier = lines[1:min(number, end)]
    any(line -> occursin(r"^\s*(function|if|for|while|else|struct)\b.*\{\s*$", line), earlier) &&
        return "a block has no braces; it closes with `end`."
    occursin("try without catch", complaint) && any(contains(r"^\s*except\b"), earlier) && return "in Julia `except` is `catch`."
    word = match(r"^([a-z]+)\s+\S", line)
    advice = word === nothing || word[1] in KEYWORDS ? nothing : did_you_mean(word[1], KEYWORDS)
    advice === nothing || return advice
    if complaint == "Expected `end`" && e.incomplete
        start = unclosed_block(lines)
        start === nothing || return "by the indentation, the block that starts on line $start has no `end`."
    end
    marked_text(place) in (")", "]", "}", "end") && occursin(r"^(extra tokens|unexpected|invalid identifier)", complaint) &&
        return "this `$(marked_text(place))` has nothing to close."
    bracket = occursin(r"^Expected `[)\]}]`", complaint) ? unclosed_bracket(e.incomplete ? lines : earlier[1:end-1]) : nothing
    bracket === nothing ? nothing : "the `$(bracket[2])` on line $(bracket[1]) is still open."
end
