using Revise, Logging

path = tempname() * ".jl"
write(path, "kept() = 1\nchanged(x) = 1\nremoved(x::Int) = 1\nruns = 1\n")
includet(path)
write(path, "\nkept() = 1\nchanged(x) = 2\nruns = 2\n")
revise()
@assert kept() == 1 && changed(0) == 2 && isempty(methods(removed)) && runs == 1

write(path, "changed(x) = 3\nkept( = \n")
report = IOBuffer()
with_logger(revise, ConsoleLogger(report))
@assert occursin("Failed to revise", String(take!(report))) && changed(0) == 2 && kept() == 1
rm(path)
