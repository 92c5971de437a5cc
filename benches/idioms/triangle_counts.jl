# Graphs: common neighbours, found by combining two columns of an adjacency matrix.
const LINKED = [i != j && (i * j + i + j) % 3 == 0 for i in 1:60, j in 1:60]

common(i, j) = length(findall(LINKED[:, i] .& LINKED[:, j]))

work() = sum(common(i, j) for _ in 1:150 for i in 1:60 for j in 1:i if LINKED[i, j])
