# The first line is a format, and the rest is a text. Each is accepted, or refused with the exception that is documented.
# `parse` and `tryparse` agree, and a date that was read can be written in that format and in the standard one.

load_with_counters("Dates")
load_with_counters("Printf")

function check_date(pattern::AbstractString, text::AbstractString, T::Type)
    layout = attempt(() -> Dates.DateFormat(pattern), ArgumentError)
    layout === nothing && return
    # As in Julia, digits beyond milliseconds throw from `tryparse` too.
    value = attempt(() -> parse(T, text, layout), Union{ArgumentError,InexactError})
    @assert attempt(() -> tryparse(T, text, layout), InexactError) === value
    value === nothing && return
    T === Dates.DateTime && Dates.format(value, layout)
    @assert parse(T, string(value)) == value
end

const NUMBERS = Any[0, -1, typemin(Int), 0xff, true, 1.5, -0.0, 1e300, 5e-324, NaN, -Inf, 0.1f0, 9.9999999, 1 // 3, big(2)^70, big"0.1"]

function check_printf(pattern::AbstractString, text::AbstractString)
    layout = attempt(() -> Printf.Format(pattern), Union{Printf.InvalidFormatStringError,OverflowError})
    (layout === nothing || any(spec -> max(spec.width, spec.precision) > 2000, layout.specs)) && return
    choices = Iterators.Stateful(Iterators.cycle([codeunits(text); 0x00]))
    values = Any[]
    for spec in layout.specs
        foreach(size -> size == Printf.STAR && push!(values, popfirst!(choices) % Int8), (spec.width, spec.precision))
        number = NUMBERS[mod1(popfirst!(choices), end)]
        push!(values, spec.conversion in "sS" ? text : spec.conversion in "cC" ? 'é' : spec.conversion == 'p' ? C_NULL : number)
    end
    attempt(() -> Printf.format(layout, values...), InexactError)
end

function check(input::Vector{UInt8})
    pattern, text = split(String(copy(input)) * '\n', '\n')
    '%' in pattern ? check_printf(pattern, text) : check_date(pattern, text, (Dates.DateTime, Dates.Date, Dates.Time)[sizeof(text) % 3 + 1])
end
