measured = @timed 42
@assert measured.value == 42 && measured.bytes == 0 && measured.time >= 0
const kept = Ref{Any}()
@assert (@timed kept[] = zeros(1000)).bytes >= 8000 && (@allocated kept[] = zeros(1000)) >= 8000
@assert (@allocations kept[] = Ref(1)) >= 1

printed = IOBuffer()
@assert redirect_stdout(() -> (@time "label" 1), printed) == 1
@assert occursin(r"^label: \d+\.\d{6} seconds\n$", String(take!(printed)))
@assert Base.format_bytes(1536) == "1.500 KiB"
