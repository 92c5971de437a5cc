# A replaced method is freed, unless some code can still run in a world that has it.
using Test

redefine() = for i in 1:150
    @eval version() = $i
end
version() = :first
go = Channel{Nothing}(1)
waiting = @async (take!(go); version())
yield()

version() = :kept
world = Base.get_world_counter()

version() = :generator
@generated at_definition(x) = QuoteNode(version())

version() = :closure
opaque = Base.Experimental.@opaque () -> Base.inferencebarrier(version)()

version() = :running
@test (() -> (redefine(); version()))() == :running
put!(go, nothing)
@test (fetch(waiting), Base.invoke_in_world(world, version), at_definition(1), opaque()) == (:first, :kept, :generator, :closure)

methods_made = [WeakRef(@eval (fleeting() = $i; Base.invokelatest(which, fleeting, ()))) for i in 1:400]
GC.gc()
@test count(method -> method.value === nothing, methods_made) > 100
