# Which part of a statement failed. Code records only its lines, so the part is found from what was thrown or called.
# Where several parts could be meant, the mark covers them all.

const WORD_START = raw"(?<![\w@])"
const WORD_END = raw"(?!\w|!(?!=))"
const BRACKETS = raw"(?(DEFINE)(?<group>[(\[{](?:[^()\[\]{}]++|(?&group))*+[)\]}]))"
const OPERAND = raw"(?<![\w.)\]])(?:[\w!]+|(?&group))(?:\.?(?&group)|\.[\w!]+)*?"
const OPERATOR_CHARACTER = raw"[-+*/\\^<>=!&|:%]"

literally(name::Symbol) = string(raw"\Q", name, raw"\E")

function spans(pattern::String, code::String)
    found = eachmatch(Regex(pattern * BRACKETS), code; overlap = true)
    UnitRange{Int}[part.offset:part.offset+ncodeunits(part.match)-1 for part in found]
end

name_spans(name::Symbol, code::String) =
    spans(Base.isoperator(name) ? literally(name) : WORD_START * literally(name) * WORD_END, code)

# The uses of a function, in the syntax that calls it.
function call_spans(name::Symbol, code::String)
    name === :literal_pow && return call_spans(:^, code)
    Base.isoperator(name) &&
        return spans("(?<!$OPERATOR_CHARACTER)\\.?$(literally(name))=?(?!$OPERATOR_CHARACTER)", code)
    found = spans(raw"(?<![\w@.])(?:\w+\.)*" * literally(name) * raw"(?:(?=\{)(?&group))?\.?(?=\()(?&group)", code)
    implicit = if name === :getindex
        OPERAND * raw"(?=\[)(?&group)(?!\s*=(?![=>]))"
    elseif name === :setindex!
        OPERAND * raw"(?=\[)(?&group)(?=\s*[-+*/]?=(?![=>]))"
    elseif name === :setproperty!
        OPERAND * raw"\.\w+(?=\s*[-+*/]?=(?![=>]))"
    elseif name === :materialize
        OPERAND * raw"\.(?=\()(?&group)|\.[-+*/\\^<>=!&|%÷]+"
    elseif name === :_throw_assertion
        raw"(?<=@assert ).*\S"
    end
    implicit === nothing ? found : append!(found, spans(implicit, code))
end

"The function that a `MethodError` found no method of."
callee(e::MethodError) = e.f === Core.kwcall && isa(e.args, Tuple) && length(e.args) >= 2 ? e.args[2] : e.f

callee_name(f) = isa(f, Union{Function,DataType,UnionAll}) && !isa(unwrap_unionall(f), Union) ? nameof(f) : nothing

# What `code` may call `f`: its own name, or that of a global which holds it.
function names_of(f, code::String)
    words = Symbol[Symbol(word.match) for word in eachmatch(r"[\w!]+(?=\.?[({])", code)]
    filter!(name -> isdefined(Main, name) && getglobal(Main, name) === f, words)
    callee_name(f) === nothing ? words : push!(words, callee_name(f))
end

function culprits(exception, call::Union{StackFrame,Nothing}, code::String)
    field = isa(exception, ErrorException) ? match(r"^type \S+ has no field (\S+)$", exception.msg) : nothing
    if isa(exception, UndefVarError)
        return first(name_spans(exception.var, code), 1)
    elseif field !== nothing && (call === nothing || call.func in (:getproperty, :setproperty!))
        return spans(raw"(?<=\.)" * literally(Symbol(field[1])) * WORD_END, code)
    elseif call !== nothing
        return call_spans(call.func, code)
    elseif isa(exception, MethodError)
        return reduce(append!, (call_spans(name, code) for name in names_of(callee(exception), code)); init = UnitRange{Int}[])
    elseif isa(exception, TypeError) && exception.expected === Bool && !occursin(r"&&|\|\||\?|;", code)
        return spans(raw"(?<=\bif |\belseif |\bwhile ).*\S", code)
    end
    call_spans(isa(exception, BoundsError) && !occursin("throw(", code) ? :getindex : :throw, code)
end

"`place` with its mark on the part that threw `exception`, while making the library call `call`."
function narrowed(place::Place, exception, call::Union{StackFrame,Nothing})
    found = ncodeunits(place.text) > 2000 ? UnitRange{Int}[] : culprits(exception, call, code_only(place.text))
    isempty(found) ? place : Place(place.file, place.line, place.text, minimum(first, found):maximum(last, found))
end
