# `download`, which leaves the transfer to the program `curl`.
# The address is passed as one argument, so nothing in it can become an option.

"""
    download(url, path = tempname())

Copy what is at `url` to the file at `path`, and return that. The program `curl` must be installed.
"""
function download(url::AbstractString, path::AbstractString = tempname())
    Sys.which("curl") === nothing && error("download needs the program `curl`, which was not found")
    complaint = IOBuffer()
    options = ["--fail", "--silent", "--show-error", "--location", "--globoff"]
    command = Cmd(["curl"; options; "--output"; abspath(path); "--url"; String(url)])
    success(pipeline(command; stderr = complaint)) || error("could not download $url: ", strip(buffer_string(complaint)))
    path
end
