io = IOBuffer()
print(io, "é", 1, ' ', :x, 2.5)
write(io, 0x0a, Int16(258))
seekstart(io)
@assert readline(io) == "é1 x2.5"
@assert peek(io) == 0x02 && read(io, Int16) == 258 && eof(io)
@assert length(take!(io)) == 11 && position(io) == 0
@assert readlines(IOBuffer("a\r\nb\n\nc")) == ["a", "b", "", "c"]
@assert readuntil(IOBuffer("one--two"), "--") == "one"
@assert sprint(show, 1 / 3; context = :compact => true) == "0.333333"

write(io, [1.5 2.5], Int128(-2))
seekstart(io)
@assert read!(io, zeros(2)) == [1.5, 2.5] && read(io, Int128) == -2

write(seekstart(io), BitVector([1, 0, 1]))
@assert position(io) == 8 && read!(seekstart(io), falses(3)) == [1, 0, 1]
