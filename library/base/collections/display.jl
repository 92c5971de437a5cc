# How collections print: on one line as source text, and over several lines, cut to the screen, for `display`.
# `:typeinfo` tells an element what its container has already said about its type.

const PlainText = MIME{Symbol("text/plain")}

function _show_field(io::IO, container::Union{Tuple,NamedTuple}, i::Int)
    known = get(io, :typeinfo, Any)
    known === Any && return show(io, getfield(container, i))
    described = known isa DataType && known <: Union{Tuple,NamedTuple} && container isa known
    show(IOContext(io, :typeinfo => described ? fieldtype(known, i) : Any), getfield(container, i))
end

function show(io::IO, t::Tuple)
    print(io, '(')
    for i in 1:nfields(t)
        i > 1 && print(io, ", ")
        _show_field(io, t, i)
    end
    print(io, nfields(t) == 1 ? ",)" : ")")
end

function show(io::IO, nt::NamedTuple{names,T}) where {names,T}
    nfields(nt) == 0 && return print(io, "NamedTuple()")
    if typeof(values(nt)) !== T
        show(io, typeof(nt))
        print(io, '(')
        show(io, values(nt))
        return print(io, ')')
    end
    print(io, '(')
    for i in 1:nfields(nt)
        i > 1 && print(io, ", ")
        isidentifier(names[i]) ? print(io, names[i]) : print(io, "var", repr(String(names[i])))
        print(io, " = ")
        _show_field(io, nt, i)
    end
    print(io, nfields(nt) == 1 ? ",)" : ")")
end

# Whether the printed form of `x` can stand beside an operator without parentheses.
isdelimited(io::IO, x) = true
isdelimited(io::IO, f::Function) = !isoperator(nameof(f))
function isdelimited(io::IO, p::Pair{A,B}) where {A,B}
    !(typeof(p.first) == A && typeof(p.second) == B || get(io, :typeinfo, Any) == typeof(p))
end

function _show_operand(io::IO, x)
    bare = isdelimited(io, x)
    bare || print(io, '(')
    show(io, x)
    bare || print(io, ')')
end

function show(io::IO, p::Pair)
    isdelimited(io, p) && return show_default(io, p)
    known = get(io, :typeinfo, Any)
    described = known isa Type && known <: Pair && p isa known
    _show_operand(IOContext(io, :typeinfo => described ? fieldtype(known, 1) : Any), p.first)
    print(io, get(io, :compact, false)::Bool ? "=>" : " => ")
    _show_operand(IOContext(io, :typeinfo => described ? fieldtype(known, 2) : Any), p.second)
end

function show(io::IO, s::Some)
    get(io, :typeinfo, Any) == typeof(s) && return show(io, s.value)
    print(io, "Some(")
    show(io, s.value)
    print(io, ')')
end

function _show_call(io::IO, name::String, arguments::Tuple)
    print(io, name, '(')
    for (i, argument) in enumerate(arguments)
        i > 1 && print(io, ", ")
        show(io, argument)
    end
    print(io, ')')
end
show(io::IO, z::Iterators.Zip) = _show_call(io, "zip", z.is)
show(io::IO, e::Iterators.Enumerate) = _show_call(io, "enumerate", (e.itr,))
show(io::IO, s::Splat) = _show_call(io, "splat", (s.f,))

function show(io::IO, c::ComposedFunction)
    if c.outer === (!)
        print(io, '!')
    else
        c.outer isa ComposedFunction ? show(io, c.outer) : _show_composed(io, c.outer)
        print(io, " ∘ ")
    end
    _show_composed(io, c.inner)
end
_show_composed(io::IO, f) = _show_operand(io, f)
_show_composed(io::IO, c::ComposedFunction) = c.outer === (!) ? show(io, c) : (print(io, '('); show(io, c); print(io, ')'))

show(io::IO, f::Union{Fix1,Fix2,Returns}) = show_default(io, f)
print(io::IO, f::Union{ComposedFunction,Splat,Fix1,Fix2,Returns}) = show(io, f)
show(io::IO, ::PlainText, f::Union{ComposedFunction,Splat,Returns}) = show(io, f)

function show(io::IO, d::AbstractDict{K,V}) where {K,V}
    known = get(io, :typeinfo, Any)
    announced = known isa Type && known <: AbstractDict && known !== Union{} && eltype(known) == eltype(d)
    if announced || (!isempty(d) && typeinfo_implicit(K) && typeinfo_implicit(V))
        show(io, typeof(d).name.wrapper)
    else
        show(io, typeof(d))
    end
    print(io, '(')
    if !show_circular(io, d)
        inner = IOContext(io, :SHOWN_SET => d, :typeinfo => eltype(d))
        for (i, entry) in enumerate(d)
            i > 1 && print(io, ", ")
            show(inner, entry)
            i == 10 && get(io, :limit, false)::Bool && (print(io, '…'); break)
        end
    end
    print(io, ')')
end

function show(io::IO, s::Set{T}) where {T}
    announced = get(io, :typeinfo, Any) == typeof(s)
    isempty(s) && return announced ? print(io, "Set()") : (show(io, typeof(s)); print(io, "()"))
    print(io, "Set(")
    show_circular(io, s) || show(IOContext(io, :SHOWN_SET => s, :typeinfo => announced ? Vector{T} : Any), collect(s))
    print(io, ')')
end
show(io::IO, s::IdSet) = (show(io, typeof(s)); _show_call(io, "", isempty(s) ? () : (collect(s),)))
show(io::IO, s::BitSet) = (print(io, "BitSet(["); join(io, s, ", "); print(io, "])"))
show(io::IO, view::Union{KeySet,ValueIterator}) = show(io, collect(view))

function summary(io::IO, collection::Union{AbstractDict,AbstractSet})
    n = length(collection)
    showarg(io, collection, true)
    noun = collection isa AbstractDict ? (n == 1 ? "entry" : "entries") : (n == 1 ? "element" : "elements")
    print(io, " with ", n, ' ', noun)
end
summary(io::IO, view::KeySet) = (print(io, "KeySet for a "); summary(io, view.dict))
summary(io::IO, view::ValueIterator) = (print(io, "ValueIterator for a "); summary(io, view.dict))

function showarg(io::IO, p::Pairs, toplevel)
    data = values(p)
    data isa NamedTuple && return print(io, "pairs(::NamedTuple)")
    usual = !(data isa AbstractArray) || (data isa AbstractVector) == (keys(p) isa LinearIndices)
    print(io, "pairs(", usual ? "" : data isa AbstractVector ? "IndexCartesian(), " : "IndexLinear(), ", "::", typeof(data), ')')
end

# The rows and columns that a listing may fill below its heading.
function _listing_room(io::IO)
    get(io, :limit, false)::Bool || return (typemax(Int), typemax(Int))
    rows, columns = displaysize(io)
    (rows - 4, max(columns, 12))
end

# The text cut to `width` columns or at its first line break, and its width. Colour sequences take no room and are closed.
function _fit_text(text::String, width::Int)
    used, i, cut, cut_width, colored = 0, 1, 0, 0, false
    while i <= ncodeunits(text)
        if text[i] == '\e' && (stop = findnext('m', text, i)) !== nothing
            colored |= used < width
            i = stop + 1
            continue
        end
        c = text[i]
        used += textwidth(c)
        if used > width || c == '\n' || c == '\r'
            return string(SubString(text, 1, cut), colored ? "\e[0m…" : "…"), cut_width + 1
        end
        used < width && ((cut, cut_width) = (i, used))
        i = nextind(text, i)
    end
    colored && !endswith(text, "\e[0m") ? text * "\e[0m" : text, used
end

function show(io::IO, ::PlainText, d::AbstractDict{K,V}) where {K,V}
    isempty(d) && return show(io, d)
    summary(io, d)
    print(io, ':')
    show_circular(io, d) && return
    rows, columns = _listing_room(io)
    rows < 1 && return print(io, " …")
    inner = IOContext(io, :SHOWN_SET => d, :compact => get(io, :compact, true))
    key_context, value_context = IOContext(inner, :typeinfo => K), IOContext(inner, :typeinfo => V)
    lines = [(sprint(show, key; context = key_context), sprint(show, value; context = value_context))
             for (key, value) in Iterators.take(d, rows)]
    if columns == typemax(Int)
        foreach(line -> print(io, "\n  ", line[1], " => ", line[2]), lines)
        return
    end
    columns -= 6
    key_width = maximum(line -> _fit_text(line[1], columns)[2], lines)
    value_width = maximum(line -> _fit_text(line[2], columns)[2], lines)
    if key_width > max(columns ÷ 2, columns - value_width)
        key_width = max(cld(columns, 3), columns - value_width)
    end
    for (i, line) in enumerate(lines)
        key, value = i == rows < length(d) ? ("⋮", "⋮") : line
        key_text, used = _fit_text(key, key_width)
        print(io, "\n  ", key_text, " "^max(key_width - used, 0), " => ", _fit_text(value, columns - key_width)[1])
    end
end

function _show_listing(io::IO, items, inner::IO)
    rows, columns = _listing_room(io)
    rows < 1 && return print(io, " …")
    for (i, item) in enumerate(items)
        print(io, "\n  ")
        i == rows < length(items) && return print(io, items isa AbstractSet && !(items isa KeySet) ? "⋮ " : "⋮")
        columns == typemax(Int) ? show(inner, item) : print(io, _fit_text(sprint(show, item; context = inner), columns - 2)[1])
    end
end

function show(io::IO, ::PlainText, s::AbstractSet{T}) where {T}
    isempty(s) && return show(io, s)
    summary(io, s)
    print(io, ':')
    show_circular(io, s) || _show_listing(io, s, IOContext(io, :SHOWN_SET => s))
end

function show(io::IO, ::PlainText, view::Union{KeySet,ValueIterator})
    isempty(view) && get(io, :compact, false)::Bool && return show(io, view)
    summary(io, view)
    isempty(view) && return
    print(io, view isa KeySet ? ". Keys:" : ". Values:")
    _show_listing(io, view, io)
end
