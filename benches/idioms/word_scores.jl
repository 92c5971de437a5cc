# Text: each line is split, cleaned and joined again, and only a number is kept.
const LINES = ["The $(i)th Quick brown fox, jumps over $(i % 7) Lazy dogs" for i in 1:200]

function score(line)
    words = [lowercase(strip(word, ',')) for word in split(line)]
    long = filter(word -> length(word) > 3, words)
    length(join(long, "-"))
end

work() = sum(score(line) for _ in 1:150, line in LINES)
