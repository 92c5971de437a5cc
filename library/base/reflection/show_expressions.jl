# Printing syntax trees as source: operators, calls, literals and brackets. Blocks and keywords are in `show_statements.jl`.
# `precedence` is that of the operator around the node (-1 for a statement), and decides where parentheses are needed.

const _SPACED_HEADS =
    (:(=), :(+=), :(-=), :(*=), :(/=), :(//=), :(\=), :(^=), :(&=), :(|=), :(÷=), :(%=), :(>>>=), :(>>=), :(<<=),
    :(⊻=), :($=), :(.=), :(.+=), :(.-=), :(.*=), :(./=), :(.//=), :(.\=), :(.^=), :(.&=), :(.|=), :(.÷=), :(.%=),
        :(.>>>=), :(.>>=),
    :(.<<=), :(.⊻=), :(&&), :(||), Symbol(".&&"), Symbol(".||"), :(<:), :(>:), Symbol("-->"), :(:=), :≔, :⩴, :≕)

# `show` must give text that evaluates to the tree, so it spells out what has no literal form; `print` need not.
_must_round_trip(io::IO) = get(io, :unquote_fallback, true)::Bool

const _SyntaxNode = Union{Expr,QuoteNode,LineNumberNode,GlobalRef}

print(io::IO, x::_SyntaxNode) = (show_unquoted(IOContext(io, :unquote_fallback => false), x, 0, -1); nothing)
show(io::IO, x::_SyntaxNode) = _show_quoted(io, x, 0)

function _show_quoted(io::IO, x, indent::Int)
    isa(x, Symbol) && return show(io, x)
    isexpr(x, :block) && return _show_block(io, "quote", x, indent)
    print(io, ":(")
    show_unquoted(io, x, indent + 2, -1)
    print(io, ')')
end

show_unquoted(io::IO, x, indent::Int = 0) = show_unquoted(io, x, indent, 0)
show_unquoted(io::IO, x, ::Int, ::Int) = show(io, x)
function show_unquoted(io::IO, x::Union{Complex,Rational}, ::Int, precedence::Int)
    operator_precedence(isa(x, Complex) ? :+ : ://) <= precedence ? print(io, '(', x, ')') : show(io, x)
end
show_unquoted(io::IO, name::Symbol, ::Int, ::Int) =
    name in (:end, :begin) && get(io, :in_index, false)::Bool ? print(io, name) : show_sym(io, name)
show_unquoted(io::IO, x::LineNumberNode, ::Int, ::Int) = _show_position(io, x.line, x.file)

_show_position(io::IO, line, file = nothing) =
    file === nothing ? print(io, "#= line ", line, " =#") : print(io, "#= ", file, ':', line, " =#")

function show_unquoted(io::IO, x::GlobalRef, ::Int, ::Int)
    print(io, x.mod, '.')
    _show_member(io, x.name)
end

function _show_member(io::IO, name::Symbol)
    name in _ENCLOSED_OPERATORS ? print(io, ":(", name, ')') : isoperator(name) ? print(io, ':', name) :
    show_sym(io, name; allow_macroname = get(io, :in_macro_name, false)::Bool)
end

function show_unquoted(io::IO, x::QuoteNode, ::Int, ::Int)
    isa(x.value, Symbol) && (isidentifier(x.value) || isoperator(x.value)) && return show(io, x.value)
    print(io, "\$(QuoteNode(")
    show(io, x.value)
    print(io, "))")
end

function show_unquoted(io::IO, x::Expr, indent::Int, precedence::Int)
    (_show_operation(io, x, indent, precedence) || _show_bracketed(io, x, indent) ||
        _show_statement(io, x, indent, precedence)) && return
    print(io, "\$(Expr(")
    _show_separated(IOContext(io, :unquote_fallback => true), Any[x.head, x.args...])
    print(io, "))")
end

function _show_items(io::IO, items, separator, indent::Int, precedence::Int = 0;
    operands::Bool = false, keywords::Bool = false)
    for (i, item) in enumerate(items)
        i > 1 && print(io, separator)
        signed = (isexpr(item, :call) && item.args[1] in _UNARY_OPERATORS) || (isa(item, Real) && item < 0)
        enclose = (i == 1 && precedence >= operator_precedence(:^) && signed) ||
                  (operands && isa(item, Symbol) && isoperator(item) && is_valid_identifier(item))
        enclose && print(io, '(')
        if keywords && isexpr(item, :kw, 2)
            show_unquoted(io, Expr(:(=), item.args...), indent + 4, 0)
        elseif keywords && isexpr(item, :(=), 2)
            print(io, "\$(Expr(")
            _show_separated(io, Any[item.head, item.args...])
            print(io, "))")
        else
            show_unquoted(io, item, indent + 4, enclose ? 0 : precedence)
        end
        enclose && print(io, ')')
    end
end

function _show_infix(io::IO, operands, separator, own::Int, indent::Int, precedence::Int)
    own <= precedence && print(io, '(')
    _show_items(io, operands, separator, indent, own; operands = true)
    own <= precedence && print(io, ')')
end

function _show_enclosed(io::IO, x, indent::Int, enclose::Bool)
    enclose && print(io, '(')
    show_unquoted(io, x, indent, 0)
    enclose && print(io, ')')
end

# Prints `(a, b; c)`, where the part after the semicolon is the leading `:parameters` node.
function _show_arguments(io::IO, open::Char, arguments, close::Char, indent::Int;
    keywords::Bool = false, lone_comma::Bool = false)
    has_parameters = !isempty(arguments) && isexpr(arguments[1], :parameters)
    positional = has_parameters ? arguments[2:end] : arguments
    print(io, open)
    _show_items(io, positional, ", ", indent; keywords)
    lone_comma && length(positional) == 1 && print(io, ',')
    if has_parameters
        print(io, isempty(arguments[1].args) && lone_comma ? ";" : "; ")
        _show_items(io, arguments[1].args, ", ", indent; keywords = true)
    end
    print(io, close)
end

function _show_callee(io::IO, callee, indent::Int)
    bare = (isa(callee, Symbol) && callee !== :(:) && !('.' in string(callee))) || isexpr(callee, (:., :curly)) ||
        isa(callee, GlobalRef)
    _show_enclosed(io, callee, indent, !bare)
end

function _show_call(io::IO, x::Expr, indent::Int, precedence::Int)
    callee, arguments = x.args[1], x.args[2:end]
    name = isa(callee, GlobalRef) ? callee.name : callee
    own = any(a -> isexpr(a, (:kw, :parameters)), arguments) ? 0 : operator_precedence(name)
    count = length(arguments)
    if name === :* && count == 2 && _reads_as_coefficient(arguments[1], arguments[2])
        _show_infix(io, arguments, "", own, indent, precedence)
    elseif isa(name, Symbol) && name in _UNARY_OPERATORS && count == 1 && !isexpr(arguments[1], (:kw, :parameters))
        print(io, name)
        operand = arguments[1]
        if isa(operand, Expr) || (isa(operand, Symbol) && isoperator(operand))
            print(io, '(')
            show_unquoted(io, operand, indent, own)
            print(io, ')')
        else
            show_unquoted(io, operand, indent, own)
        end
    elseif own > 0 && (count == 2 || (count > 2 && name in (:+, :++, :*)) || (count == 3 && name === :(:))) &&
        !any(a -> isexpr(a, :...), arguments)
        _show_infix(io, arguments, name === :(:) ? ":" : string(' ', name, ' '), own, indent, precedence)
    else
        own > 0 ? _show_enclosed(io, name, indent, true) : _show_callee(io, callee, indent)
        _show_arguments(io, '(', arguments, ')', indent; keywords = true)
    end
end

# `2x` is printed without its `*` unless the two would run together as one number.
function _reads_as_coefficient(number, name)
    (isa(number, Union{Int,Float32,Float64}) && isa(name, Symbol) && isidentifier(name)) || return false
    initial = first(string(name))
    !(initial in "eEf" || (number === 0 && initial in "box"))
end

function _show_dotted(io::IO, x::Expr, indent::Int)
    object, member = x.args
    if isexpr(member, :tuple)
        isa(object, Symbol) && isoperator(object) ? _show_enclosed(io, object, indent, true) :
            _show_callee(io, object, indent)
        print(io, '.')
        _show_arguments(io, '(', member.args, ')', indent; keywords = true)
        return true
    end
    (isa(member, QuoteNode) || isexpr(member, :quote, 1)) || return false
    name = isa(member, QuoteNode) ? member.value : member.args[1]
    bare = isa(object, QuoteNode) || (isa(object, Symbol) && isidentifier(object)) || isexpr(object, :.)
    _show_enclosed(io, object, indent, !bare)
    print(io, '.')
    isa(name, Symbol) ? _show_member(io, name) : (print(io, ':'); _show_enclosed(io, name, indent, true))
    true
end

# Each of the three printers below returns whether the node was one of its kinds.
function _show_operation(io::IO, x::Expr, indent::Int, precedence::Int)
    head, args = x.head, x.args
    count = length(args)
    if head === :call && count >= 1
        _show_call(io, x, indent, precedence)
    elseif head === :. && count == 2
        return _show_dotted(io, x, indent)
    elseif head === :. && count == 1 && isa(args[1], Symbol) && isoperator(args[1])
        print(io, "(.", args[1], ')')
    elseif count == 2 && head in _SPACED_HEADS
        _show_infix(io, args, string(' ', head, ' '), operator_precedence(head), indent, precedence)
    elseif count == 2 && (head === :(::) || head === :->)
        _show_infix(io, args, head, head === :-> ? 0 : operator_precedence(head), indent, precedence)
    elseif count == 1 && head in (:(::), :(<:), :(>:))
        print(io, head)
        show_unquoted(io, args[1], indent, head === :(::) ? operator_precedence(head) : 0)
    elseif head === :comparison && count >= 3 && isodd(count)
        own = minimum(operator_precedence, args[2:2:end])
        own <= precedence && print(io, '(')
        _show_items(io, args, " ", indent, own)
        own <= precedence && print(io, ')')
    elseif head === Symbol("'") && count == 1
        _show_enclosed(io, args[1], indent, !isa(args[1], Symbol))
        print(io, head)
    elseif head === :... && count == 1
        enclose = precedence > operator_precedence(:(:)) - 1
        enclose && print(io, '(')
        show_unquoted(io, args[1], indent, 0)
        print(io, enclose ? "...)" : "...")
    elseif (head === :& || (head === :$ && !_must_round_trip(io))) && count == 1
        print(io, head)
        _show_enclosed(io, args[1], indent, (isa(args[1], Expr) && args[1].head !== :tuple) ||
            (isa(args[1], Symbol) && isoperator(args[1])))
    elseif head === :where && count >= 2
        precedence >= 1 && print(io, '(')
        show_unquoted(io, args[1], indent, operator_precedence(:(::)))
        print(io, " where ")
        count == 2 ? show_unquoted(io, args[2], indent, 1) : _show_arguments(io, '{', args[2:end], '}', indent)
        precedence >= 1 && print(io, ')')
    elseif head === :quote && count == 1 && (isa(args[1], Symbol) || !_must_round_trip(io))
        _show_quoted(io, args[1], indent)
    elseif head === :macrocall && count >= 2
        _show_macro_call(io, args, indent, precedence)
    else
        return false
    end
    true
end

function _show_macro_call(io::IO, args::Vector{Any}, indent::Int, precedence::Int)
    name, arguments = args[1], args[3:end]
    if isa(name, GlobalRef) && name.mod === Core && length(arguments) == 1 && isa(arguments[1], String)
        name.name === Symbol("@cmd") && return print(io, '`', arguments[1], '`')
        endswith(string(name.name), "_str") && return print(io, arguments[1])
    elseif isa(name, Symbol) && 1 <= length(arguments) <= 2 && isa(arguments[1], String) &&
        isa(arguments[end], Union{String,Integer})
        text = string(name)
        endswith(text, "_str") &&
            return print(io, text[2:end-4], '"', _escape_raw(arguments[1]), '"', arguments[2:end]...)
        endswith(text, "_cmd") && length(text) > 4 &&
            return print(io, text[2:end-4], '`', arguments[1], '`', arguments[2:end]...)
    end
    isa(args[2], LineNumberNode) && (show_unquoted(io, args[2]); print(io, ' '))
    isa(name, Symbol) ? show_sym(io, name; allow_macroname = true) :
        show_unquoted(IOContext(io, :in_macro_name => true), name, indent, 0)
    if precedence >= 0 || (!isempty(arguments) && isexpr(arguments[1], :parameters))
        _show_arguments(io, '(', arguments, ')', indent)
    elseif !isempty(arguments)
        print(io, ' ')
        _show_items(io, arguments, " ", indent)
    end
end

function _show_bracketed(io::IO, x::Expr, indent::Int)
    head, args = x.head, x.args
    count = length(args)
    if head === :tuple
        _show_arguments(io, '(', args, ')', indent; lone_comma = true)
    elseif head === :vect
        _show_arguments(io, '[', args, ']', indent)
    elseif head === :braces
        _show_arguments(io, '{', args, '}', indent)
    elseif head === :ref && count >= 1
        _show_callee(io, args[1], indent)
        _show_arguments(IOContext(io, :in_index => true), '[', args[2:end], ']', indent; keywords = true)
    elseif head === :curly && count >= 1
        _show_callee(io, args[1], indent)
        _show_arguments(io, '{', args[2:end], '}', indent)
    elseif head in (:typed_vcat, :typed_hcat, :typed_ncat, :typed_comprehension) && count >= 1
        show_unquoted(io, args[1], indent, 0)
        return _show_bracketed(io, Expr(Symbol(string(head)[7:end]), args[2:end]...), indent)
    elseif head === :row
        _show_items(io, args, " ", indent)
    elseif head === :nrow && count >= 1 && isa(args[1], Int)
        _show_items(io, args[2:end], ";"^args[1] * " ", indent)
    elseif head in (:vcat, :hcat, :bracescat) || (head === :ncat && count >= 1 && isa(args[1], Int))
        items = head === :ncat ? args[2:end] : args
        semicolons = head === :hcat ? "" : head === :ncat ? ";"^args[1] : ";"
        print(io, head === :bracescat ? '{' : '[')
        _show_items(io, items, semicolons * " ", indent)
        print(io, length(items) <= 1 ? semicolons : "", head === :bracescat ? '}' : ']')
    elseif head === :comprehension && count == 1 && isexpr(args[1], (:generator, :flatten))
        print(io, '[')
        _show_generator(io, args[1], indent)
        print(io, ']')
    elseif (head === :generator && count >= 2) || (head === :flatten && count == 1 && isexpr(args[1], :generator))
        print(io, '(')
        _show_generator(io, x, indent)
        print(io, ')')
    elseif head === :filter && count >= 2
        _show_items(io, args[2:end], ", ", indent)
        print(io, " if ")
        show_unquoted(io, args[1], indent, 0)
    elseif head === :string
        _show_interpolation(io, args, indent)
    else
        return false
    end
    true
end

function _show_generator(io::IO, x::Expr, indent::Int)
    clauses = Any[]
    while true
        nested = x.head === :flatten
        generator = nested ? x.args[1] : x
        push!(clauses, generator.args[2:end])
        if nested && isexpr(generator.args[1], (:generator, :flatten))
            x = generator.args[1]
        else
            show_unquoted(io, generator.args[1], indent, 0)
            break
        end
    end
    for clause in clauses
        print(io, " for ")
        _show_items(io, clause, ", ", indent)
    end
end

function _show_interpolation(io::IO, parts::Vector{Any}, indent::Int)
    print(io, '"')
    for part in parts
        if isa(part, AbstractString) && length(parts) > 1
            escape_string(io, part, "\"\$")
        else
            print(io, '$')
            _show_enclosed(io, part, indent, true)
        end
    end
    print(io, '"')
end
