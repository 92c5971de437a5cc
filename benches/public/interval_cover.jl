# Sorting structs, and searching them through an implicit tree.
mutable struct Span
    from::Int
    to::Int
    reach::Int
end

function spans(n, seed::UInt32)
    made = Span[]
    for _ in 1:n
        seed = seed * 0x0019660d + 0x3c6ef35f
        from = Int(seed >> 6)
        push!(made, Span(from, from + seed % 0x3fff, 0))
    end
    made
end

function index!(spans, low, high)
    low > high && return 0
    middle = (low + high) >> 1
    spans[middle].reach = max(spans[middle].to, index!(spans, low, middle - 1), index!(spans, middle + 1, high))
end

function overlaps(spans, from, to)
    found, pending = Span[], [(1, length(spans))]
    while !isempty(pending)
        low, high = pop!(pending)
        low > high && continue
        middle = (low + high) >> 1
        span = spans[middle]
        span.reach > from || continue
        push!(pending, (low, middle - 1))
        span.from < to || continue
        span.to > from && push!(found, span)
        push!(pending, (middle + 1, high))
    end
    found
end

function work(n = 200_000)
    sorted = sort!(spans(n, 0x0000000b); by = span -> span.from)
    index!(sorted, 1, n)
    sum(query -> length(overlaps(sorted, query.from, query.to)), spans(n, 0x00000017))
end
