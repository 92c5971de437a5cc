# Which symbols are identifiers or operators, and how symbols and modules are printed.
# A name that could not be typed as it stands is shown in a form that can.

const _RESERVED_WORDS =
    (:baremodule, :begin, :break, :catch, :const, :continue, :do, :else, :elseif, :end, :export, :finally,
    :for, :function, :global, :if, :import, :let, :local, :macro, :module, :quote, :return, :struct, :try, :using,
        :while)
const _UNARY_OPERATORS = (:+, :-, :!, :¬, :~, :<:, :>:, :√, :∛, :∜, :∓, :±)
# Operators that are syntax, and so can never be the name of a function.
const _SYNTACTIC_OPERATORS =
    (:(=), :(+=), :(-=), :(*=), :(/=), :(//=), :(\=), :(^=), :(÷=), :(%=), :(<<=), :(>>=), :(>>>=),
    :(|=), :(&=), :(⊻=), :(&&), :(||), :(.), :(...), :(->), :(::), :(:=), :($=), Symbol("?"), Symbol("'"), Symbol(".="))
# Operators that need parentheses after a colon.
const _ENCLOSED_OPERATORS = (:(:), :(::), :(:=), :(=), :(==), :(===), :(=>))

is_id_start_char(c::AbstractChar) = isvalid(c) && Core._is_identifier_start(Char(c))
is_id_char(c::AbstractChar) = isvalid(c) && Core._is_identifier_char(Char(c))
isgensym(name::Symbol) = '#' in string(name)

"""
    Base.isidentifier(name)

Whether `name` has the form of a variable's name.
"""
isidentifier(name::Symbol) = isidentifier(string(name))
function isidentifier(name::AbstractString)
    (isempty(name) || name == "true" || name == "false") && return false
    is_id_start_char(first(name)) && all(is_id_char, name)
end

"""
    Base.isoperator(name)

Whether `name` can be written as an operator.
"""
isoperator(name::Symbol) = Core._is_operator(name)
isoperator(name::AbstractString) = isoperator(Symbol(name))
isunaryoperator(name::Symbol) = name in _UNARY_OPERATORS || name in (:.+, :.-, :.!, :.~, :.√, :⋆)
is_syntactic_operator(name::Symbol) = name in _SYNTACTIC_OPERATORS
ispostfixoperator(name::Union{Symbol,AbstractString}) = startswith(string(name), '\'') && isoperator(name)
function isbinaryoperator(name::Symbol)
    isoperator(name) && (!isunaryoperator(name) || operator_precedence(name) > 0) && !ispostfixoperator(name) &&
        name !== :...
end

"""
    Base.operator_precedence(name)

How tightly a binary operator binds; a higher number is tighter, and 0 means that it is not one.
"""
operator_precedence(name::Symbol) = Int(Core._operator_precedence(name))
operator_precedence(x) = 0

"""
    Base.operator_associativity(name)

`:left`, `:right` or `:none`, according to how a chain of the operator groups.
"""
function operator_associativity(name::Symbol)
    level = operator_precedence(name)
    if level in map(operator_precedence, (:(=), :(=>), Symbol("?"), :(-->), :(||), :(&&), :<|, :^)) ||
        (isunaryoperator(name) && level == 0)
        return :right
    end
    level == 0 || level == operator_precedence(:<) || name in (:+, :++, :*) ? :none : :left
end

is_valid_identifier(name::Symbol) =
    (isidentifier(name) && !(name in _RESERVED_WORDS)) || (isoperator(name) && !is_syntactic_operator(name))

# Prints a name as code would spell it, with `var"..."` if it has no other spelling.
function show_sym(io::IO, name::Symbol; allow_macroname::Bool = false)
    text = string(name)
    if is_valid_identifier(name)
        print(io, text)
    elseif allow_macroname && startswith(text, '@')
        print(io, '@')
        text == "@__dot__" ? print(io, "__dot__") : show_sym(io, Symbol(text[2:end]))
    else
        print(io, "var\"", _escape_raw(text), '"')
    end
end

# Escapes the quotes of a raw string literal, doubling the backslashes that stand before one or at the end.
function _escape_raw(text::AbstractString)
    out = IOBuffer()
    backslashes = 0
    for c in text
        c == '"' && print(out, "\\"^(backslashes + 1))
        backslashes = c == '\\' ? backslashes + 1 : 0
        print(out, c)
    end
    print(out, "\\"^backslashes)
    String(take!(out))
end

function show(io::IO, name::Symbol)
    if name in _ENCLOSED_OPERATORS
        print(io, ":(", name, ')')
    elseif isidentifier(name) || (isoperator(name) && name !== Symbol("'"))
        print(io, ':', name)
    else
        print(io, "Symbol(")
        show(io, string(name))
        print(io, ')')
    end
end

function show(io::IO, mod::Module)
    is_root_module(mod) || (show(io, parentmodule(mod)); print(io, '.'))
    show_sym(io, nameof(mod))
end
