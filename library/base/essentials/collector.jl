# The program's controls over the garbage collector: the module `GC`, and finalizers.
# `GC.@preserve` is needed by any area that takes a pointer, so it is defined early.

"""
    finalizer(f, x)

Arrange for `f(x)` to be called once the mutable object `x` is unreachable, and return `x`.
"""
function finalizer(f, x)
    ismutable(x) || error("objects of type ", typeof(x), " cannot be finalized")
    Core._finalizer(f, x)
    x
end

"""
    finalize(x)

Run the finalizers of `x` now.
"""
function finalize(x)
    Core._finalize(x)
    nothing
end

==(a::WeakRef, b::WeakRef) = isequal(a.value, b.value)
==(a::WeakRef, b) = isequal(a.value, b)
==(a, b::WeakRef) = isequal(a, b.value)

baremodule GC

using Base: esc
using Core: _collect_garbage, _enable_collector, _expr

"""
    GC.gc(full = true)

Collect garbage now: all of it, or only the young objects.
"""
function gc(full::Bool = true)
    _collect_garbage(full)
    nothing
end

"""
    GC.enable(on)

Turn automatic collection on or off, and return the previous setting.
"""
enable(on::Bool) = _enable_collector(on)

# Tasks share one thread, so no other thread ever waits for this one to reach a safe point.
safepoint() = nothing

"""
    GC.@preserve x y expression

Keep the named objects alive while `expression` runs, so that pointers into them stay valid.
"""
macro preserve(args...)
    count = nfields(args)
    names = Core._tuple_slice(args, 1, Core.Intrinsics.sub_int(count, 1))
    esc(_expr(:gc_preserve, getfield(args, count), names...))
end

end
