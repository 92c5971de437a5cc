# Counting the fragments of a sequence, keyed by packed bits and by substrings.
function packed_counts(sequence, k)
    counts = Dict{UInt64,Int}()
    key, mask = UInt64(0), (UInt64(1) << 2k) - 1
    for (i, byte) in enumerate(codeunits(sequence))
        key = (key << 2 | (byte >> 1) & 3) & mask
        i >= k && (counts[key] = get(counts, key, 0) + 1)
    end
    return counts
end

function text_counts(sequence, k)
    counts = Dict{String,Int}()
    for i in 1:length(sequence)-k+1
        fragment = sequence[i:i+k-1]
        counts[fragment] = get(counts, fragment, 0) + 1
    end
    return counts
end

function work()
    sequence = String([b"acgt"[(i*i%1_000_003)&3+1] for i in 1:500_000])
    return sum(k -> length(packed_counts(sequence, k)), (1, 2, 6, 12, 18)) + length(text_counts(sequence, 6))
end
