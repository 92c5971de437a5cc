# Graphs: a breadth-first search that asks for a fresh list of neighbours at each cell.
const OPEN = [(i * 7 + j * j) % 5 != 0 for i in 1:150, j in 1:150]

function neighbours((i, j))
    filter(cell -> checkbounds(Bool, OPEN, cell...) && OPEN[cell...], [(i - 1, j), (i + 1, j), (i, j - 1), (i, j + 1)])
end

function farthest!(distance, queue, start)
    fill!(distance, -1)
    distance[start...] = 0
    queue[1], head, tail = start, 1, 1
    while head <= tail
        cell = queue[head]
        head += 1
        for next in neighbours(cell)
            distance[next...] < 0 || continue
            distance[next...] = distance[cell...] + 1
            queue[tail+=1] = next
        end
    end
    maximum(distance)
end

const DISTANCE, QUEUE = zeros(Int, size(OPEN)), fill((0, 0), length(OPEN))
work() = sum(farthest!(DISTANCE, QUEUE, (k, 2k)) for k in 1:60)
