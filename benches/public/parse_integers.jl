# Numbers written as text and read back, in two bases and as floats.
function round_trips(count)
    matches = 0
    n = UInt32(1)
    for _ in 1:count
        n = n * 0x0019660d + 0x3c6ef35f
        matches += parse(UInt32, string(n, base=16), base=16) == n
        matches += parse(Int, string(Int(n))) == n
        matches += parse(Float64, string(n / 7)) == n / 7
    end
    return matches
end

work() = round_trips(200_000)
