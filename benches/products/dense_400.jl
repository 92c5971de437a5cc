# Products of dense 400×400 matrices. Give a peer one thread, with OPENBLAS_NUM_THREADS=1.
const A = [Float64((i * j) % 7) for i in 1:400, j in 1:400]
const B = [Float64((i + j) % 5) for i in 1:400, j in 1:400]

work() = sum((A*B)[end, k] for k in 1:20)
