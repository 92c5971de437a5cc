mktempdir() do directory
    cd(directory) do
        mkpath("a/b")
        open("a/b/notes.txt", "w+") do io
            println(io, "first\nsecond")
            seekstart(io)
            @assert readline(io) == "first" && position(io) == 6
            write(io, "S")
        end
        open(io -> print(io, "third"), "a/b/notes.txt", "a")
        @assert readlines("a/b/notes.txt") == ["first", "Second", "third"]
        cp("a", "c")
        mv("c/b/notes.txt", "c/moved.txt")
        @assert readdir("c") == ["b", "moved.txt"] && filesize("c/moved.txt") == 18
        @assert [path for (path, _, _) in walkdir("a")] == ["a", "a/b"]
        @assert (try open("absent") catch e; e end) isa SystemError
        @assert (try rm("a") catch e; e end) isa Base.IOError
    end
end
@assert normpath("a/./b/../c/") == "a/c/" && splitext("x/y.tar.gz") == ("x/y.tar", ".gz")
