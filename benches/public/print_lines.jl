# Formatted and plain printing to a file.
using Printf

function work(n = 200_000)
    path = tempname()
    open(path, "w") do io
        for i in 1:n
            @printf(io, "%d %d\n", i, i + 1)
            println(io, "line $i")
        end
    end
    bytes = filesize(path)
    rm(path)
    bytes
end
