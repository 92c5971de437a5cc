mktempdir() do folder
    from, to = joinpath.(folder, ("from", "to"))
    write(from, "new"); write(to, "old")
    Base.Filesystem.rename(from, to)
    @assert !ispath(from) && read(to, String) == "new"
    chmod(to, Base.Filesystem.S_IRUSR | Base.Filesystem.S_IRGRP)
    @assert filemode(to) & 0o777 == 0o440
    Base.Filesystem.unlink(to)
    @assert isempty(readdir(folder))
end

cell = Ref(1)
@assert Core.swapfield!(cell, :x, 2) == 1 && cell[] == 2
@assert Tuple{}() === ()
@assert !isempty(first(Sys.cpu_info()).model)
