# Printing the syntax that starts with a keyword: blocks, definitions, control flow and imports.
# A body is printed one statement to a line, four spaces further in than its keyword.

# Prints the statements of `body` and starts the line on which the closing keyword will stand.
function _show_body(io::IO, body, indent::Int)
    for statement in (isexpr(body, :block) ? body.args : Any[body])
        print(io, '\n', " "^(indent + 4))
        show_unquoted(io, statement, indent + 4, -1)
    end
    print(io, '\n', " "^indent)
end

function _show_block(io::IO, keyword, body, indent::Int, header = ())
    print(io, keyword)
    isempty(header) || print(io, ' ')
    _show_items(io, header, ", ", indent)
    _show_body(io, body, indent)
    print(io, "end")
end

_header_items(x) = isexpr(x, :block) ? filter(!is_linenumber, x.args) : Any[x]

function _show_conditional(io::IO, x::Expr, indent::Int)
    print(io, x.head, ' ')
    condition = x.args[1]
    if x.head === :elseif && isexpr(condition, :block) && count(!is_linenumber, condition.args) == 1
        _show_items(io, condition.args, " ", indent)
    else
        _show_items(io, Any[condition], "", indent)
    end
    _show_body(io, x.args[2], indent)
    length(x.args) == 2 && return print(io, "end")
    isexpr(x.args[3], :elseif) ? _show_conditional(io, x.args[3], indent) : _show_block(io, "else", x.args[3], indent)
end

function _show_try(io::IO, args::Vector{Any}, indent::Int)
    print(io, "try")
    _show_body(io, args[1], indent)
    if args[3] !== false
        print(io, "catch")
        args[2] === false || (print(io, ' '); show_unquoted(io, args[2], indent, 0))
        _show_body(io, args[3], indent)
    end
    length(args) == 5 && (print(io, "else"); _show_body(io, args[5], indent))
    length(args) >= 4 && args[4] !== false && (print(io, "finally"); _show_body(io, args[4], indent))
    print(io, "end")
end

_is_import_path(x) = isexpr(x, :.) ? !isempty(x.args) && all(part -> isa(part, Symbol), x.args) :
    isexpr(x, (:(:), :as)) ? _is_import_path(x.args[1]) : false

function _show_import_path(io::IO, x)
    if isexpr(x, :(:))
        _show_import_path(io, x.args[1])
        for i in 2:length(x.args)
            print(io, i == 2 ? ": " : ", ")
            _show_import_path(io, x.args[i])
        end
    elseif isexpr(x, :as)
        _show_import_path(io, x.args[1])
        print(io, " as ", x.args[2])
    elseif isexpr(x, :.)
        for (i, part) in enumerate(x.args)
            i > 1 && x.args[i-1] !== :. && print(io, '.')
            part === :. ? print(io, '.') : part === :.. ? print(io, "(..)") : show_sym(io, part; allow_macroname = true)
        end
    else
        show_unquoted(io, x)
    end
end

function _show_statement(io::IO, x::Expr, indent::Int, precedence::Int)
    head, args = x.head, x.args
    count = length(args)
    if head === :block && get(io, :in_index, false)::Bool
        print(io, '(')
        _show_items(io, args, "; ", indent)
        print(io, count <= 1 ? ";)" : ")")
    elseif head === :block
        _show_block(io, "begin", x, indent)
    elseif (head === :if || head === :elseif) && 2 <= count <= 3
        _show_conditional(io, x, indent)
    elseif (head === :for || head === :let) && count == 2
        _show_block(io, head, args[2], indent, _header_items(args[1]))
    elseif head === :function && count == 2 && isexpr(args[1], :call) && operator_precedence(args[1].args[1]) > 0
        print(io, "function ", args[1].args[1])
        _show_arguments(io, '(', args[1].args[2:end], ')', indent; keywords = true)
        _show_block(io, "", args[2], indent)
    elseif head in (:while, :function, :macro) && count == 2
        _show_block(io, head, args[2], indent, args[1:1])
    elseif head in (:function, :macro) && count == 1
        print(io, head, ' ')
        show_unquoted(io, args[1], indent, 0)
        print(io, " end")
    elseif head === :do && count == 2 && isexpr(args[2], :->, 2) && isexpr(args[2].args[1], :tuple)
        show_unquoted(io, args[1], indent, -1)
        print(io, " do ")
        _show_items(io, args[2].args[1].args, ", ", 0)
        _show_block(io, "", args[2].args[2], indent)
    elseif head === :try && 3 <= count <= 5
        _show_try(io, args, indent)
    elseif head === :module && count == 3 && isa(args[1], Bool)
        _show_block(io, args[1] ? "module" : "baremodule", args[3], indent, args[2:2])
    elseif head === :struct && count == 3 && isa(args[1], Bool)
        _show_block(io, args[1] ? "mutable struct" : "struct", args[3], indent, args[2:2])
    elseif (head === :abstract && count == 1) || (head === :primitive && count == 2)
        print(io, head, " type ")
        _show_items(io, args, " ", indent)
        print(io, " end")
    elseif (head === :break || head === :continue || head === :return) && count == 0
        print(io, head)
    elseif (head in (:return, :const, :outer) && count == 1) || (head in (:local, :global) && count >= 1)
        print(io, head, ' ')
        _show_items(io, args, ", ", indent)
    elseif head === :export || head === :public
        print(io, head, ' ')
        for (i, name) in enumerate(args)
            i > 1 && print(io, ", ")
            isa(name, Symbol) ? show_sym(io, name; allow_macroname = true) : show_unquoted(io, name)
        end
    elseif (head === :import || head === :using) && count >= 1 && all(_is_import_path, args)
        print(io, head, ' ')
        for (i, path) in enumerate(args)
            i > 1 && print(io, ", ")
            _show_import_path(io, path)
        end
    elseif head === :line && 1 <= count <= 2
        _show_position(io, args...)
    else
        return false
    end
    true
end
