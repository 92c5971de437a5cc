# Source text gives a tree or a `ParseError`. A tree can be printed, and gives bytecode or a syntax error.
# Nothing is run, except the macros.

function check(input::Vector{UInt8})
    text = attempt(() -> Base.decode_source(String(copy(input)), "input"), Exception)
    for statement in Meta.parseall(something(text, "")).args
        statement isa Expr || continue
        string(statement)
        lowered = try
            Core._lower(Main, statement)
        catch exception
            # A macro may throw whatever it likes.
            exception isa Union{LoadError,UndefVarError,ArgumentError,ErrorException} ? continue : rethrow()
        end
        lowered.head == :thunk ? Core._disassemble(lowered.args[1]) : @assert lowered.head == :error
    end
end
