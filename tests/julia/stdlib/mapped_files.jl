using Mmap

mktemp() do path, io
    write(io, 1)
    matrix = mmap(io, Matrix{Int}, (2, 2))
    matrix .= [2 4; 3 5]
    Mmap.sync!(matrix)
    @assert reinterpret(Int, read(path)) == 1:5
    @assert mmap(path, Vector{Int}, 2, 8) == [2, 3] && length(mmap(path)) == 40
    @assert (try mmap(path, Vector{Int}, 6) catch e; e end) isa ArgumentError
end
