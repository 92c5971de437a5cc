# Arrays as the REPL shows them: a heading, then columns lined up on their decimal points,
# with dots in place of the rows and columns that the screen has no room for.

function show(io::IO, ::MIME"text/plain", A::AbstractArray)
    isempty(A) && (A isa Vector || get(io, :compact, false)::Bool) && return show(io, A)
    summary(io, A)
    isempty(A) && return
    print(io, ':')
    show_circular(io, A) && return
    size(A, 2) > 1 && !haskey(io, :compact) && (io = IOContext(io, :compact => true))
    get(io, :limit, false)::Bool && displaysize(io)[1] <= 4 && return print(io, " …")
    println(io)
    print_array(IOContext(io, :typeinfo => eltype(A), :SHOWN_SET => A), A)
end

print_array(io::IO, A::AbstractVecOrMat) = print_matrix(io, A)
print_array(io::IO, A::AbstractArray{<:Any,0}) = _show_element(io, A)
function print_array(io::IO, A::AbstractArray)
    final = map(last, _trailing(axes(A), Val(2)))
    _foreach_page(io, A, d -> print(io, ";"^d, " … \n\n")) do page
        println(io, "[:, :, ", join(page, ", "), "] =")
        print_matrix(io, view(A, :, :, page...))
        page == final || print(io, "\n\n")
    end
end

_shown_text(io::IO, x) = sprint(show, x; context = get(io, :color, false) === true ? IOContext(io, :color => false) : io)

# The widths of `text` before and from the byte `at`.
_widths_around(text::String, at::Int) = (textwidth(SubString(text, 1, prevind(text, at))), textwidth(SubString(text, at)))
_widths_around(text::String, ::Nothing) = (textwidth(text), 0)

"""
    Base.alignment(io, x)

How many columns the printed form of `x` takes to the left and to the right of the point where it is lined up.
"""
alignment(io::IO, x) = (0, textwidth(_shown_text(io, x)))
alignment(io::IO, x::Number) = (textwidth(_shown_text(io, x)), 0)

function alignment(io::IO, x::Real)
    text = _shown_text(io, x)
    x isa Union{Integer,AbstractIrrational} && return (textwidth(text), 0)
    at = findfirst(x isa Rational ? ==('/') : in(".eEfF"), text)
    _widths_around(text, x isa Rational && at !== nothing ? at + 1 : at)
end

function alignment(io::IO, z::Complex)
    text = _shown_text(io, z)
    at = findlast(i -> i > 1 && codeunit(text, i) in (0x2b, 0x2d) && !(codeunit(text, i - 1) in (0x65, 0x66)), 1:ncodeunits(text))
    _widths_around(text, at === nothing ? nothing : at + 1)
end

function alignment(io::IO, p::Pair)
    width = textwidth(_shown_text(io, p))
    isdelimited(io, p) && return (0, width)
    known = get(io, :typeinfo, Any)
    inner = IOContext(io, :typeinfo => known isa Type && known <: Pair && p isa known ? fieldtype(known, 1) : Any)
    left = textwidth(_shown_text(inner, p.first)) + 2 * !isdelimited(inner, p.first) + !get(io, :compact, false) + 1
    (left, width - left)
end

"""
    Base.replace_in_print_matrix(A, i, j, text)

The text to display for `A[i, j]`. A structured matrix uses this to mark its structural zeros.
"""
replace_in_print_matrix(A::AbstractVecOrMat, i::Integer, j::Integer, text::AbstractString) = text

function replace_with_centered_mark(text::AbstractString; c::AbstractChar = '⋅')
    width = textwidth(text)
    width == 0 ? text : string(" "^(width >> 1), c, " "^((width - 1) >> 1))
end

# A column that is being displayed, and its widths on each side of the point of alignment.
struct DisplayedColumn
    index::Int
    left::Int
    right::Int
end

_cell_alignment(io::IO, A::AbstractVecOrMat, i::Integer, j::Integer) = isassigned(A, i, j) ? alignment(io, A[i, j]) : (3, 3)
_total_width(columns::Vector{DisplayedColumn}, gap::Int) = sum(column -> column.left + column.right + gap, columns; init = 0)

# As many of the columns `candidates` as fit in `room`, and at least one.
function _fitting_columns(io::IO, A::AbstractVecOrMat, rows::Vector{Int}, candidates::AbstractRange{Int}, room::Int, gap::Int)
    columns, used = DisplayedColumn[], 0
    for j in candidates
        left = right = 0
        for i in rows
            cell = _cell_alignment(io, A, i, j)
            left, right = max(left, cell[1]), max(right, cell[2])
        end
        used += left + right + gap
        used >= room && !isempty(columns) && break
        push!(columns, DisplayedColumn(j, left, right))
    end
    columns
end

_print_cells(io::IO, A::AbstractVecOrMat, i::Int, columns::Vector{DisplayedColumn}, separator::AbstractString) =
    print_matrix_row(io, A, [(column.left, column.right) for column in columns], i, [column.index for column in columns], separator, lastindex(A, 2))

# Row `i` of the given columns, each padded to its pair of `widths`. Column `final` has no padding on its right.
function print_matrix_row(io::IO, A::AbstractVecOrMat, widths::Vector, i::Integer, columns::AbstractVector, separator::AbstractString,
    final::Integer = lastindex(A, 2))
    for (k, (j, room)) in enumerate(zip(columns, widths))
        left, right = _cell_alignment(io, A, i, j)
        text = isassigned(A, i, j) ? sprint(show, MIME"text/plain"(), A[i, j]; context = io) : undef_ref_str
        '\n' in text && (text = sprint(show, A[i, j]; context = io))
        k > 1 && print(io, separator)
        print(io, " "^(room[1] - left), replace_in_print_matrix(A, i, j, text))
        j == final || print(io, " "^(room[2] - right))
    end
end

# The row of vertical dots: one under each column whose number is `phase` modulo `period`.
function _print_dots(io::IO, columns::Vector{DisplayedColumn}, dots::AbstractString, separator::AbstractString, period::Integer, phase::Integer, pad::Bool)
    for (k, column) in enumerate(columns)
        text = k % period == phase ? " "^max(0, column.left - length(dots)) * dots : ""
        print(io, k > 1 ? separator : "", pad || k < length(columns) ? rpad(text, column.left + column.right) : text)
    end
end

"""
    Base.print_matrix(io, A, [before, separator, after, hdots, vdots, ddots, hperiod, vperiod])

Print the rows of a vector or matrix in aligned columns. Under `:limit`, what does not fit the screen gives way to dots.
"""
function print_matrix(io::IO, A::AbstractVecOrMat, before::AbstractString = " ", separator::AbstractString = "  ",
    after::AbstractString = "", hdots::AbstractString = "  …  ", vdots::AbstractString = "⋮", ddots::AbstractString = "  ⋱  ",
    hperiod::Integer = 5, vperiod::Integer = 5)
    height, width = get(io, :limit, false)::Bool ? displaysize(io) : (typemax(Int), typemax(Int))
    height -= 4
    width -= length(before) + length(after)
    top, bottom, every = Int(firstindex(A, 1)), Int(lastindex(A, 1)), UnitRange{Int}(axes(A, 2))
    cut = size(A, 1) > height
    rows = cut ? vcat(top:top+height÷2-1, bottom-(height-1)÷2+1:bottom) : collect(top:bottom)
    cut && isempty(rows) && return print(io, before, vdots, length(every) > 1 ? "    " * ddots : "", after)
    gap, indent = length(separator), " "^length(before)
    left, right = _fitting_columns(io, A, rows, every, width, gap), DisplayedColumn[]
    if length(left) < length(every)
        right = reverse!(_fitting_columns(io, A, rows, reverse(every), (width - length(hdots) + 1) ÷ 2 + 1, gap))
        left = _fitting_columns(io, A, rows, every, width - _total_width(right, gap) + gap - length(hdots), gap)
    end
    for (k, i) in enumerate(rows)
        print(io, k == 1 ? before : "\n" * indent)
        _print_cells(io, A, i, left, separator)
        if !isempty(right)
            print(io, (i - top) % hperiod == 0 ? hdots : " "^length(hdots))
            _print_cells(io, A, i, right, separator)
        end
        cut && k == height ÷ 2 || continue
        print(io, '\n', indent)
        _print_dots(io, left, vdots, separator, vperiod, 1, !isempty(right))
        if !isempty(right)
            print(io, ddots)
            _print_dots(io, right, vdots, separator, vperiod, mod(length(right) - length(every) + 1, vperiod), false)
        end
    end
    print(io, after)
end
