# Products of dense 100×100 matrices. Give a peer one thread, with OPENBLAS_NUM_THREADS=1.
const A = [Float64((i * j) % 7) for i in 1:100, j in 1:100]
const B = [Float64((i + j) % 5) for i in 1:100, j in 1:100]

work() = sum((A*B)[end, k] for k in 1:100)
