function g(v)
    global z; local w::Int = 0
    for outer w in 1:2, j = v; w > 1 ? break : continue end
    while !a && b || c; @goto done end
    try h() catch e; rethrow() else 1 finally w += 1 end
    let a = 1, b; x -> (a = x) end
    if a elseif b else end; @label done
    map(v) do (p, q); @inbounds p[begin, end] end
end
