# Prefix reversals over every permutation: short loops on small vectors.
function flips!(p)
    count = 0
    while p[1] != 1
        i, j = 1, p[1]
        while i < j
            p[i], p[j] = p[j], p[i]
            i, j = i + 1, j - 1
        end
        count += 1
    end
    return count
end

function most_flips(n)
    p, scratch, turns = collect(1:n), zeros(Int, n), zeros(Int, n)
    most = 0
    level = 2
    while level <= n
        if turns[level] < level - 1
            other = isodd(level) ? 1 : turns[level] + 1
            p[other], p[level] = p[level], p[other]
            most = max(most, flips!(copyto!(scratch, p)))
            turns[level] += 1
            level = 2
        else
            turns[level] = 0
            level += 1
        end
    end
    return most
end

work() = most_flips(10)
