# The name that was probably meant, among those that exist.
# Two words are near if a few insertions, deletions, replacements or swaps of neighbours turn one into the other.

function edit_distance(a::Vector{Char}, b::Vector{Char})
    cost = Int[i == 0 || j == 0 ? i + j : 0 for i in 0:length(a), j in 0:length(b)]
    for j in 1:length(b), i in 1:length(a)
        best = min(cost[i, j+1] + 1, cost[i+1, j] + 1, cost[i, j] + (a[i] != b[j]))
        swapped = i > 1 && j > 1 && a[i] == b[j-1] && a[i-1] == b[j]
        cost[i+1, j+1] = swapped ? min(best, cost[i-1, j-1] + 1) : best
    end
    cost[end, end]
end

const LONGEST_WORD = 60

# A set of characters, blurred to 64 bits. Each edit changes at most two bits of it.
letters(word::String) = foldl((set, byte) -> set | UInt64(1) << (byte & 0x3f), codeunits(word); init = UInt64(0))

"The nearest of `candidates` as a string, or `nothing` if none is near. Case counts least, and the earlier wins a tie."
function nearest(name::Union{Symbol,AbstractString}, candidates)
    written = string(name)
    length(written) > LONGEST_WORD && return nothing
    word, own = collect(lowercase(written)), letters(lowercase(written))
    best, least = nothing, length(word) < 3 ? 1 : length(word) < 8 ? 2 : 3
    for candidate in candidates
        text = string(candidate)
        (abs(length(text) - length(word)) < least && text != written && !startswith(text, '#')) || continue
        startswith(text, '@') == startswith(written, '@') || continue
        lower = lowercase(text)
        isascii(written) && isascii(text) && count_ones(letters(lower) ⊻ own) > 2 * (least - 1) && continue
        distance = edit_distance(word, collect(lower))
        distance < least && ((best, least) = (text, distance))
    end
    best
end

did_you_mean(name::Union{Symbol,AbstractString}, candidates) =
    (found = nearest(name, candidates); found === nothing ? nothing : "did you mean `$found`?")

quoted_list(names) = join((string('`', name, '`') for name in names), ", ", " and ")
