"Twice `x`."
double(x) = 2x

"A place."
Base.@kwdef struct Place
    x::Int = 0
end

"Nothing at all."
macro blank() end

@assert string(@doc double) == "Twice `x`.\n" && double(2) == 4
@assert string(@doc Place) == "A place.\n" && Place().x == 0
@assert string(@doc @blank) == "Nothing at all.\n"
@assert occursin("seconds", string(@doc sleep))
@assert startswith(string(@doc absent_name), "No documentation found.")
@assert repr("text/plain", @doc double) == "  Twice x."

"For text."
double(x::String) = x * x
@assert string(@doc double("a")) == "Twice `x`.\n\nFor text.\n"
@assert string(Docs.doc(double, Tuple{Int})) == "Twice `x`.\n"

struct NameOfSubject end
Docs.formatdoc(buffer::IO, entry::Docs.DocStr, ::NameOfSubject) = print(buffer, entry.data[:binding].var)
"This is $(NameOfSubject())."
struct Measured
    "In metres."
    length::Float64
end
@assert string(@doc Measured) == "This is Measured.\n"
@assert string(Docs.fielddoc(Measured, :length)) == "In metres.\n"
