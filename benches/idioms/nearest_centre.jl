# Statistics: the assignment step of k-means, with a vector of distances for each point.
const POINTS = [float((i * j) % 17) for i in 1:3, j in 1:2000]
const CENTRES = [[float(k), 16.0 - 3k, 2.0k] for k in 1:5]

nearest(point) = argmin([sum((point .- centre) .^ 2) for centre in CENTRES])

work() = sum(nearest(POINTS[:, j]) for _ in 1:60, j in 1:2000)
