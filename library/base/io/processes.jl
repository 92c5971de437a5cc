# Running commands, waiting for them, and talking to them.
# A stream with no file descriptor is connected through a pipe, with a task that copies between the two.

"A running or finished command. It is also a stream on the pipes that `open` made for it."
mutable struct Process <: AbstractPipe
    const cmd::Cmd
    const pid::Int
    in::IO
    out::IO
    running::Bool
    exitcode::Int64
    termsignal::Int32
    copiers::Vector{Any}
end

"The processes of a pipeline."
struct ProcessChain <: AbstractPipe
    processes::Vector{Process}
    in::IO
    out::IO
end

const Running = Union{Process,ProcessChain}
const SIGHUP, SIGINT, SIGQUIT, SIGKILL, SIGPIPE, SIGTERM = 1, 2, 3, 9, 13, 15

pipe_writer(running::Running) = running.in
pipe_reader(running::Running) = running.out
processes_of(process::Process) = [process]
processes_of(chain::ProcessChain) = chain.processes

"What is gathered while the commands of a pipeline start. `lent` holds the streams that only the children need."
struct Launch
    processes::Vector{Process}
    lent::Vector{IO}
    copiers::Vector{Any}
end

function lend!(launch::Launch, stream::NativeStream)
    push!(launch.lent, stream)
    stream
end

"A stream that a child can inherit, for the standard stream that it reads if `is_input` and otherwise writes."
inheritable(::Launch, io::DevNull, is_input::Bool) = io
inheritable(launch::Launch, io::Union{IOContext,Running}, is_input::Bool) =
    inheritable(launch, is_input ? pipe_reader(io) : pipe_writer(io), is_input)
inheritable(launch::Launch, file::FileRedirect, is_input::Bool) =
    lend!(launch, open(file.filename, is_input ? "r" : file.append ? "a" : "w"))

function inheritable(launch::Launch, pipe::Pipe, is_input::Bool)
    link_pipe!(pipe)
    is_input ? pipe.out : pipe.in
end

function inheritable(launch::Launch, io::IO, is_input::Bool)
    io isa NativeStream && Core._stream_descriptor(io.handle) >= 0 && return io
    pipe = link_pipe!(Pipe())
    source, target, ours = is_input ? (io, pipe.in, pipe.in) : (pipe.out, io, pipe.out)
    copier = schedule(Task() do
        try
            write(target, source)
        catch failure
            # A child may exit without reading all its input.
            failure isa IOError && is_input || rethrow()
        finally
            close(ours)
        end
    end)
    is_input || push!(launch.copiers, copier)
    lend!(launch, is_input ? pipe.out : pipe.in)
end

function start!(launch::Launch, command::Cmd, streams::NTuple{3,IO})
    isempty(command.exec) && throw(ArgumentError("cannot spawn empty command"))
    handles = map(io -> io isa DevNull ? CLOSED_HANDLE : io.handle, streams)
    env = command.env === nothing ? environment_entries(ENV) : command.env
    directory = isempty(command.dir) ? pwd() : native_path(command.dir)
    pid = Core._process_start(pack_list(command.exec), pack_list(env), directory, handles..., command.detach)
    pid < 0 && throw_io_error("could not spawn $(repr(command))", pid)
    push!(launch.processes, Process(command, pid, devnull, devnull, true, typemin(Int64), 0, launch.copiers))
end

function start!(launch::Launch, both::AndCmds, streams::NTuple{3,IO})
    start!(launch, both.a, streams)
    start!(launch, both.b, streams)
end

function start!(launch::Launch, piped::Union{OrCmds,ErrOrCmds}, streams::NTuple{3,IO})
    pipe = link_pipe!(Pipe())
    push!(launch.lent, pipe)
    start!(launch, piped.a, setindex(streams, pipe.in, piped isa OrCmds ? 2 : 3))
    start!(launch, piped.b, setindex(streams, pipe.out, 1))
end

function start!(launch::Launch, redirect::CmdRedirect, streams::NTuple{3,IO})
    stream = inheritable(launch, redirect.handle, redirect.stream_no == 0)
    start!(launch, redirect.cmd, setindex(streams, stream, redirect.stream_no + 1))
end

"Starts a command on three streams. `input` and `output` are our ends of its pipes, if it has any."
function start_command(command::AbstractCmd, streams::Tuple, input::IO = devnull, output::IO = devnull)
    launch = Launch(Process[], IO[], Any[])
    try
        start!(launch, command, ntuple(k -> inheritable(launch, streams[k], k == 1), 3))
    finally
        foreach(close, launch.lent)
    end
    length(launch.processes) == 1 || return ProcessChain(launch.processes, input, output)
    process = launch.processes[1]
    process.in, process.out = input, output
    process
end

"Whether a process, or any of a pipeline's, has not ended."
function process_running(process::Process)
    process.running || return false
    status = Core._process_status(process.pid)
    status < 0 && return true
    process.termsignal, process.exitcode = divrem(status, 256)
    process.running = false
end
process_running(chain::ProcessChain) = any(process_running, chain.processes)

"Whether a process, or all of a pipeline's, has ended."
process_exited(running::Running) = !process_running(running)
process_signaled(process::Process) = process.termsignal > 0

function wait(running::Running)
    poll_until(() -> process_exited(running))
    foreach(wait, processes_of(running)[1].copiers)
end

failed_processes(running::Running) = filter(p -> p.exitcode != 0 || !(p.termsignal in (0, SIGPIPE)), processes_of(running))

"Waits for the processes, and throws if one failed whose command does not ignore that."
function finish(running::Running)
    wait(running)
    failures = filter(process -> !process.cmd.ignorestatus, failed_processes(running))
    isempty(failures) ? running : throw(ProcessFailedException(failures))
end

"Whether a command or process ends with status 0. A command is run with its output discarded."
success(running::Running) = (wait(running); isempty(failed_processes(running)))
success(command::AbstractCmd) = success(run(command; wait = false))

"""
    run(command, [stdin, stdout, stderr]; wait = true)

Run a command and return its process, or throw if it fails. Without `wait` it runs in the background, on `devnull`.
"""
function run(command::AbstractCmd, streams::IO...; wait::Bool = true)
    defaults = wait ? (stdin, stdout, stderr) : (devnull, devnull, devnull)
    running = start_command(command, (streams..., defaults[length(streams)+1:3]...))
    wait ? finish(running) : running
end

function open(command::AbstractCmd, other::IO = devnull; write::Bool = false, read::Bool = !write)
    read && write && other !== devnull && throw(ArgumentError("no stream can be specified for `stdio` in read-write mode"))
    input, output = write ? link_pipe!(Pipe()) : nothing, read ? link_pipe!(Pipe()) : nothing
    streams = (write ? input.out : other, read ? output.in : other, stderr)
    try
        start_command(command, streams, write ? input.in : devnull, read ? output.out : devnull)
    finally
        write && close(input.out)
        read && close(output.in)
    end
end

function open(command::AbstractCmd, mode::AbstractString, other::IO = devnull)
    mode in ("r", "w", "r+", "w+") || throw(ArgumentError("mode must be \"r\", \"w\", \"r+\", or \"w+\", not $(repr(mode))"))
    open(command, other; read = mode != "w", write = mode != "r")
end

function open(f::Function, command::AbstractCmd, args...; options...)
    running = open(command, args...; options...)
    result = try
        f(running)
    catch
        kill(running)
        rethrow()
    finally
        close(running.in)
    end
    unread = !eof(running.out)
    close(running.out)
    finish(running)
    unread ? throw_io_error("open(do)", -Libc.EPIPE) : result
end

read(command::AbstractCmd) = open(read, command)
read(command::AbstractCmd, ::Type{String}) = String(read(command))
readline(command::AbstractCmd; keep::Bool = false) = readline(IOBuffer(read(command)); keep)

function eachline(command::AbstractCmd; keep::Bool = false)
    running = open(command)
    EachLine(running.out, () -> finish(running), keep)
end

"""
    kill(process, signal = Base.SIGTERM)

Send a signal to a process, or to each of a pipeline's, unless it has ended.
"""
function kill(running::Running, signal::Integer = SIGTERM)
    for process in processes_of(running)
        process_running(process) && checked_io(Core._process_signal(process.pid, Int(signal)), "kill")
    end
end

"The operating system's number for this process, or for a running child."
getpid() = Core._system_process_id() % Int32
getpid(process::Process) = process_running(process) ? process.pid % Int32 : throw_io_error("getpid", -Libc.ESRCH)

process_status(process::Process) = process_running(process) ? "ProcessRunning" :
    process_signaled(process) ? "ProcessSignaled($(process.termsignal))" : "ProcessExited($(process.exitcode))"
show(io::IO, process::Process) = print(io, "Process(", process.cmd, ", ", process_status(process), ')')

function showerror(io::IO, failure::ProcessFailedException)
    several = length(failure.procs) > 1
    print(io, several ? "failed processes:" : "failed process:")
    for process in failure.procs
        print(io, several ? "\n  " : " ", process, " [", process.exitcode, ']')
    end
end

show(io::IO, chain::ProcessChain) = print(io, "ProcessChain(", join(chain.processes, ", "), ')')
