# Simulation: the Game of Life, which slices out each cell's neighbourhood to count it.
function evolve!(next, grid)
    for j in 2:size(grid, 2)-1, i in 2:size(grid, 1)-1
        alive = sum(grid[i-1:i+1, j-1:j+1]) - grid[i, j]
        next[i, j] = alive == 3 || (grid[i, j] == 1 && alive in [2, 3])
    end
end

function work()
    grid = [Int((i * i + 3j) % 7 < 3) for i in 1:64, j in 1:64]
    next = copy(grid)
    for _ in 1:200
        evolve!(next, grid)
        grid, next = next, grid
    end
    sum(grid)
end
