# Splitting a command line into words as a shell would, and quoting words so that they split back.
# No shell ever runs: an interpolated value is data, whatever characters it holds.

const shell_special = "#{}()[]<>|&*?~;"

"""
The words of `text`. Each is a vector of pieces: strings, and with `interpolate` the expressions that follow a `\$`.
A character of `special` outside quotes is an error.
"""
function shell_words(text::String, interpolate::Bool, special::String, file::String = "none")
    words = Vector{Any}[]
    word = Any[]
    quoting = nothing
    i = 1
    while i <= ncodeunits(text)
        c, i = iterate(text, i)
        if c == '\\' && quoting != '\''
            i > ncodeunits(text) && error(quoting === nothing ? "dangling backslash" : "unterminated double quote")
            escaped, i = iterate(text, i)
            if escaped == '\n'
                i = something(findnext(!in(" \t"), text, i), ncodeunits(text) + 1)
            else
                push!(word, quoting === nothing || escaped in "\"\$\\" ? string(escaped) : string(c, escaped))
            end
        elseif c == '$' && interpolate && quoting != '\''
            i > ncodeunits(text) && error("\$ right before end of command")
            isspace(text[i]) && error("space not allowed right after \$")
            value, offset = Core._parse(text, file, i - 1, :atom)
            push!(word, esc(value))
            i = offset + 1
        elseif c == quoting || (quoting === nothing && c in "'\"")
            # Quotes with nothing between them still make a word.
            isempty(word) && get(text, i, ' ') == c && push!(word, "")
            quoting = c == quoting ? nothing : c
        elseif quoting === nothing && isspace(c)
            isempty(word) || push!(words, word)
            word = Any[]
        elseif quoting === nothing && c in special
            error("parsing command `$text`: special characters \"$special\" must be quoted in commands")
        elseif !isempty(word) && word[end] isa String
            word[end] *= c
        else
            push!(word, string(c))
        end
    end
    quoting === nothing || error("unterminated $(quoting == '"' ? "double" : "single") quote")
    isempty(word) ? words : push!(words, word)
end

"The words into which a shell would split `text`."
shell_split(text::AbstractString) = String[join(word) for word in shell_words(String(text), false, "")]

double_quoted(word::AbstractString, escaped::String) = string('"', replace(word, in(escaped) => c -> "\\$c"), '"')

function quote_word(word::AbstractString, special::AbstractString)
    isempty(word) || any(c -> isspace(c) || c in "\\'\"\$" || c in special, word) || return word
    '\'' in word ? double_quoted(word, "\"\$\\") : "'$word'"
end

"The words as one command line, quoted where they need it or hold a character of `special`."
shell_escape(words::AbstractString...; special::AbstractString = "") = join((quote_word(word, special) for word in words), ' ')

function quote_word_posixly(word::AbstractString)
    !isempty(word) && all(c -> isascii(c) && (isletter(c) || isdigit(c) || c in "_/+-.@:,%"), word) && return word
    '\'' in word && !any(in("\"\$\\`!"), word) ? "\"$word\"" : string('\'', replace(word, '\'' => "'\\''"), '\'')
end

"The words as one command line that any POSIX shell splits back into them."
shell_escape_posixly(words::AbstractString...) = join(map(quote_word_posixly, words), ' ')
