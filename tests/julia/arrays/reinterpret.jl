const words = UInt16[0x0201, 0x0403]
const bytes = reinterpret(UInt8, words)

@assert bytes == 1:4
@assert reinterpret(UInt32, view(words, 1:2)) == [0x04030201]
@assert reinterpret(reshape, UInt8, words) == [1 3; 2 4]
@assert strides(reinterpret(UInt8, view(zeros(UInt16, 4, 4), 1:2, 1:2))) == (1, 8)

bytes[4] = 9
@assert words[2] == 0x0903

# The view follows its parent when that shrinks.
pop!(words)
@assert try bytes[3] catch e; e isa BoundsError end
