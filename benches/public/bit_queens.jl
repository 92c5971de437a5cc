# Iterative backtracking with bit masks and while loops.
function placements(n)
    column, taken, left, right = fill(-1, n), zeros(Int, n), zeros(Int, n), zeros(Int, n)
    all, found, row = (1 << n) - 1, 0, 1
    while row >= 1
        blocked = (left[row] | taken[row] | right[row]) & all
        if (blocked ⊻ all) >> (column[row] + 1) == 0
            row -= 1
            continue
        end
        at = column[row] + 1
        while at < n && blocked & (1 << at) != 0
            at += 1
        end
        if row < n
            bit = 1 << at
            column[row] = at
            row += 1
            column[row] = -1
            left[row], taken[row], right[row] = (left[row-1] | bit) << 1, taken[row-1] | bit, (right[row-1] | bit) >> 1
        else
            found += 1
            row -= 1
        end
    end
    found
end

work() = placements(13)
