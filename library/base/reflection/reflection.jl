# Programs that look at programs: modules, methods and syntax, and how those and exceptions are printed.
# It follows text and input/output in the boot, since nearly all of it prints.

export names, parentmodule, fullname, isconst, propertynames, hasproperty, instances, methods, which, hasmethod,
    functionloc, code_lowered, code_typed, isdispatchtuple, precompile, @invoke, @invokelatest, macroexpand,
    @macroexpand, @macroexpand1, Meta, dump, summary, showerror, backtrace, catch_backtrace, current_exceptions,
    stacktrace, StackTraces, @show, @kwdef, @deprecate, @atomic, @atomicswap, @atomicreplace, swapproperty!,
    modifyproperty!, replaceproperty!, swapfield!, modifyfield!, replacefield!, unsafe_swap!, unsafe_modify!,
    unsafe_replace!

include("modules.jl")
include("methods.jl")
include("code_listings.jl")
include("syntax_trees.jl")
include("names.jl")
include("meta.jl")
include("show_types.jl")
include("type_aliases.jl")
include("show_objects.jl")
include("show_expressions.jl")
include("show_statements.jl")
include("show_methods.jl")
include("dump.jl")
include("stack_traces.jl")
include("trace_display.jl")
include("experimental.jl")
include("error_messages.jl")
include("method_errors.jl")
include("keyword_structs.jl")
include("deprecation.jl")
include("atomic_fields.jl")
