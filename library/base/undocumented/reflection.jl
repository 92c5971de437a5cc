# Undocumented questions about types, methods and modules.
# Nothing here describes Julia's compiler, whose data structures Julienne does not have.

const _return_type = Core.Compiler.return_type
@eval Core const convert = $convert
for name in (:Task, :swapfield!, :modifyfield!, :replacefield!)
    @eval Core const $name = $(getfield(Base, name))
end

# No value has these types. Packages name them in methods that treat the compiler's objects specially.
@eval Core.Compiler begin
    abstract type AbstractInterpreter end
    abstract type InstructionStream end
end

datatype_fieldtypes(T::DataType) = _field_types(T)
allocatedinline(T::Type) = isbitsunion(T) || isconcretetype(T) && !ismutabletype(T) && !(T <: Union{String,Symbol})
typesof(arguments...) = Tuple{map(Typeof, arguments)...}
promote_union(T::Type) = T isa Union ? promote_type(promote_union(T.a), promote_union(T.b)) : T
typejoin_union_tuple(T::Type{<:Tuple}) = promote_typejoin_union(T)

function datatype_alignment(T::DataType)
    isprimitivetype(T) && return min(nextpow(2, sizeof(T)), 8)
    maximum(F -> isbitstype(F) ? datatype_alignment(F) : 8, fieldtypes(T); init = 1)
end
datatype_haspadding(T::DataType) = !isprimitivetype(T) &&
    (sum(_stored_size, fieldtypes(T); init = 0) != sizeof(T) || any(F -> isbitstype(F) && datatype_haspadding(F), fieldtypes(T)))

# Julienne has no deprecated bindings: `@deprecate_binding` makes an ordinary constant.
isdeprecated(mod::Module, name::Symbol) = false
isbindingresolved(mod::Module, name::Symbol) = isa(Core._binding_owner(mod, name), Module)
active_module() = Main

annotate_meta_def_or_block(x, hint::Symbol) = pushmeta!(x, hint)

# Replaces each `$x` of a task's body, and gives the assignments to make before the task starts.
function _lift_one_interp!(body)
    assignments = Any[]
    lifted = lift_interpolations(body, assignments)
    isa(body, Expr) && isa(lifted, Expr) && (body.args = lifted.args)
    Any[Expr(:(=), esc(assignment.args[1]), esc(assignment.args[2])) for assignment in assignments]
end
@eval Threads _spawn_set_thrpool(task::Task, pool::Symbol) = nothing

# Sets every line number in an expression to `line`.
function replace_linenums!(x, line::LineNumberNode)
    isa(x, Expr) && map!(part -> isa(part, LineNumberNode) ? line : replace_linenums!(part, line), x.args, x.args)
    x
end

const quoted_syms = (:(:), :(::), :(:=), :(=), :(==), :(===), :(=>))
const DATAROOTDIR = "../share"
catch_stack(task = current_task(); include_bt::Bool = true) =
    Any[include_bt ? (entry.exception, entry.backtrace) : entry.exception for entry in current_exceptions(task)]
