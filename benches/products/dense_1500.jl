# Products of dense 1500×1500 matrices. Give a peer one thread, with OPENBLAS_NUM_THREADS=1.
const A = [Float64((i * j) % 7) for i in 1:1500, j in 1:1500]
const B = [Float64((i + j) % 5) for i in 1:1500, j in 1:1500]

work() = sum((A*B)[end, k] for k in 1:2)
