# Loads a copy of a standard library in which every line and every branch counts its runs.
# The counts tell the fuzzer which inputs have reached something new.

const COUNTERS = zeros(UInt8, 2048)
const SITES = Ref(0)

counted(code) = Expr(:block, :($COUNTERS[$(mod1(SITES[] += 1, length(COUNTERS)))] += 0x01), code)

with_counters(code, is_in_function::Bool) = code
function with_counters(code::Expr, is_in_function::Bool)
    head, parts = code.head, code.args
    head in (:quote, :macrocall, :macro) && return code
    is_definition = head in (:function, :(=)) && length(parts) == 2 && Meta.isexpr(parts[1], (:call, :where))
    is_definition && return Expr(head, parts[1], counted(with_counters(parts[2], true)))
    parts = Any[with_counters(part, is_in_function) for part in parts]
    if is_in_function && head in (:if, :elseif, :&&, :||, :for, :while)
        parts[2:end] = map(part -> Meta.isexpr(part, :elseif) ? part : counted(part), parts[2:end])
    end
    Expr(head, parts...)
end

# The text of a library's file, with the text of each file that it includes.
function whole_source(name::String, file::String)
    inclusion = r"^include\(\"(.*)\"\)$"m
    replace(Core._library_source("stdlib/$name/$file"), inclusion => line -> whole_source(name, String(match(inclusion, line)[1])))
end

function load_with_counters(name::String)
    statement = last(Meta.parseall(whole_source(name, "$name.jl")).args)
    definition = Meta.isexpr(statement, :macrocall) ? last(statement.args) : statement
    # A docstring is a macro call, which would hide the method that it describes.
    is_documented(line) = Meta.isexpr(line, :macrocall) && line.args[1] == GlobalRef(Core, Symbol("@doc"))
    lines = last(definition.args).args
    map!(line -> is_documented(line) ? last(line.args) : line, lines, lines)
    Core.eval(Main, with_counters(definition, false))
end

function counted_check(input::Vector{UInt8})
    fill!(COUNTERS, 0x00)
    check(input)
    COUNTERS
end

"Gives what `action` gives, or `nothing` if it throws one of the `expected` types, which must then be able to show itself."
function attempt(action, expected::Type)
    try
        action()
    catch exception
        exception isa expected || rethrow()
        sprint(showerror, exception)
        nothing
    end
end
