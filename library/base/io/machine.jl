# `Sys`: what kind of machine and operating system the engine runs on.
# Its constants describe the target that the engine was built for.

"Facts about the machine and its operating system."
module Sys

export ARCH, KERNEL, MACHINE, WORD_SIZE, CPU_THREADS, cpu_info, free_memory, total_memory, isapple, isbsd, islinux, isunix,
    iswindows, isexecutable, loadavg, uptime, which

const KERNEL = Symbol(Core._system_target(true))
const ARCH = Symbol(Core._system_target(false))
const MACHINE = string(ARCH, KERNEL === :Darwin ? "-apple-darwin" : "-linux-gnu")
const WORD_SIZE = 64

"The directory that holds the running program."
global BINDIR::String = ""

"How many threads Julia code can use. An engine runs on one."
const CPU_THREADS = 1

islinux(kernel::Symbol = KERNEL) = kernel === :Linux
isapple(kernel::Symbol = KERNEL) = kernel === :Darwin || kernel === :Apple
isfreebsd(kernel::Symbol = KERNEL) = kernel === :FreeBSD
isopenbsd(kernel::Symbol = KERNEL) = kernel === :OpenBSD
isnetbsd(kernel::Symbol = KERNEL) = kernel === :NetBSD
isdragonfly(kernel::Symbol = KERNEL) = kernel === :DragonFly
isjsvm(kernel::Symbol = KERNEL) = kernel === :Emscripten
iswindows(kernel::Symbol = KERNEL) = kernel === :Windows || kernel === :NT
isbsd(kernel::Symbol = KERNEL) = any(test -> test(kernel), (isapple, isfreebsd, isopenbsd, isnetbsd, isdragonfly))
isunix(kernel::Symbol = KERNEL) = islinux(kernel) || isbsd(kernel) || isjsvm(kernel)

"The size in bytes that a file of Linux's `/proc` gives, in kilobytes, under `label`."
function reported_size(file::String, label::String)
    found = match(Regex("^$label:\\s*(\\d+)", "m"), read(file, String))
    found === nothing ? error("$file does not report $label") : parse(UInt64, found[1]) << 10
end

total_memory() = reported_size("/proc/meminfo", "MemTotal")
free_memory() = reported_size("/proc/meminfo", "MemAvailable")
const total_physical_memory = total_memory
const free_physical_memory = free_memory

"What Linux reports of one processor."
struct CPUinfo
    model::String
    speed::Int32
end

"The model and the speed in MHz of each processor."
function cpu_info()
    map(split(read("/proc/cpuinfo", String), "\n\n"; keepempty = false)) do entry
        reported(label, default) = something(match(Regex("^$label\\s*:\\s*(.+)", "m"), entry), (default,))[1]
        CPUinfo(reported("model name", "unknown"), round(Int32, parse(Float64, reported("cpu MHz", "0"))))
    end
end

"The most memory, in bytes, that the process has held at once."
maxrss() = reported_size("/proc/self/status", "VmHWM")

"The seconds since the machine started."
uptime() = parse(Float64, split(read("/proc/uptime", String))[1])

"The machine's load over the last 1, 5 and 15 minutes."
loadavg() = [parse(Float64, word) for word in split(read("/proc/loadavg", String))[1:3]]

"Whether this user may run the file."
isexecutable(path::AbstractString) = Base.may_access(path, 1)

"The absolute path of the program that `name` would run, or `nothing`."
function which(name::AbstractString)
    isempty(name) && return nothing
    for directory in ('/' in name ? [""] : split(get(ENV, "PATH", ""), ':'))
        path = abspath(directory, name)
        isfile(path) && isexecutable(path) && return path
    end
    nothing
end

end
