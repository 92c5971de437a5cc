# Measuring the time and the memory that an expression takes.
# Bytes on the collected heap and bytes in the arena are counted apart, because only the first cost a collection.

"The collector's counters at one moment, or their change between two."
struct GC_Num
    allocd::Int
    objects::Int
    pause::Int
    total_time::Int
    arena::Int
end

gc_num() = GC_Num(Core._heap_counter(1), Core._heap_counter(2), Core._heap_counter(3), Core._heap_counter(4),
    Core._heap_counter(5))

GC_Diff(new::GC_Num, old::GC_Num) = GC_Num(new.allocd - old.allocd, new.objects - old.objects, new.pause - old.pause,
    new.total_time - old.total_time, new.arena - old.arena)

gc_alloc_count(counters::GC_Num) = counters.objects
gc_bytes() = Core._heap_counter(1)
gc_bytes(destination::Ref{Int64}) = (destination[] = gc_bytes(); nothing)
gc_time_ns() = UInt64(Core._heap_counter(4))
gc_live_bytes() = Core._heap_counter(6)

# `value` with a fixed number of decimals.
function fixed_point(value::Real, decimals::Int)
    whole, fraction = divrem(round(Int, value * 10^decimals), 10^decimals)
    string(whole, '.', string(fraction; pad = decimals))
end

"A number of bytes as text, in the largest binary unit that fits."
function format_bytes(bytes::Real)
    bytes < 1024 && return string(Int(bytes), bytes == 1 ? " byte" : " bytes")
    power = min(ndigits(floor(Int, bytes); base = 1024) - 1, 5)
    string(fixed_point(bytes / 1024^power, 3), ' ', ("KiB", "MiB", "GiB", "TiB", "PiB")[power])
end

function format_allocations(count::Int)
    count < 1000 && return string(count, count == 1 ? " allocation" : " allocations")
    power = min(ndigits(count; base = 1000) - 1, 3)
    string(fixed_point(count / 1000^power, 2), ' ', "kMG"[power], " allocations")
end

function time_print(io::IO, label, seconds::Float64, counters::GC_Num)
    notes = String[]
    counters.objects > 0 &&
        push!(notes, string(format_allocations(counters.objects), ": ", format_bytes(counters.allocd)))
    counters.arena > 0 && push!(notes, string(format_bytes(counters.arena), " in the arena"))
    counters.total_time > 0 && push!(notes, string(fixed_point(counters.total_time / (1e7 * seconds), 2), "% gc time"))
    time = fixed_point(seconds, 6)
    println(io, label === nothing ? lpad(time, 10) : string(label, ": ", time), " seconds", isempty(notes) ? "" :
        " ($(join(notes, ", ")))")
end

function report_time(label, measured::NamedTuple, verbose::Bool)
    counters = measured.gcstats
    time_print(stdout, label, measured.time, counters)
    verbose || return measured.value
    for (name, count) in ("elapsed time (ns)" => round(Int, 1e9 * measured.time), "gc time (ns)" => counters.total_time,
        "bytes allocated" => counters.allocd, "objects allocated" => counters.objects, "arena bytes" => counters.arena,
        "collections" => counters.pause)
        println(rpad(name * ":", 19), count)
    end
    measured.value
end

# `readings` are the clock and five counters before the expression, and then the same after it.
function measurement(value, readings::Vararg{Union{Int,UInt64},12})
    time = (readings[7] - readings[1]) / 1e9
    gcstats = GC_Num(ntuple(i -> readings[7+i] - readings[1+i], Val(5))...)
    (; value, time, bytes = gcstats.allocd, gctime = gcstats.total_time / 1e9, gcstats)
end

"""
    @timed expression

Evaluate `expression`, and return `(; value, time, bytes, gctime, gcstats)`.
"""
macro timed(x)
    # Each reading is a builtin's result in a variable of its own, so that taking them allocates nothing.
    before = [gensym() for _ in 1:6]
    readers = Any[:(Core._time_ns()); [:(Core._heap_counter($i)) for i in 1:5]]
    quote
        $((:(local $name = $reader) for (name, reader) in reverse!(collect(zip(before, readers))))...)
        measurement($(esc(x)), $(before...), $(readers...))
    end
end

"""
    @time [label] expression

Evaluate `expression`, print the time and the memory that it took, and return its value.
"""
macro time(label, x)
    :(report_time($(esc(label)), @timed($(esc(x))), false))
end
macro time(x)
    :(report_time(nothing, @timed($(esc(x))), false))
end

"""
    @timev [label] expression

Like `@time`, with each of the collector's counters on a line of its own.
"""
macro timev(label, x)
    :(report_time($(esc(label)), @timed($(esc(x))), true))
end
macro timev(x)
    :(report_time(nothing, @timed($(esc(x))), true))
end

"""
    @showtime expression

Like `@time`, with the expression itself as the label.
"""
macro showtime(x)
    :(report_time($(sprint(show_unquoted, x)), @timed($(esc(x))), false))
end

"""
    @elapsed expression

The seconds that evaluating `expression` takes.
"""
macro elapsed(x)
    quote
        local start = Core._time_ns()
        $(esc(x))
        (Core._time_ns() - start) / 1e9
    end
end

"""
    @allocated expression

The bytes that evaluating `expression` takes from the collected heap.
"""
macro allocated(x)
    quote
        local before = Core._heap_counter(1)
        $(esc(x))
        Core._heap_counter(1) - before
    end
end

"""
    @allocations expression

The number of objects that evaluating `expression` puts on the collected heap.
"""
macro allocations(x)
    quote
        local before = Core._heap_counter(2)
        $(esc(x))
        Core._heap_counter(2) - before
    end
end
