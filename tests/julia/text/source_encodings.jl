program = "x = \"\"\"\n    é\n    \"\"\"\nx * string(@__LINE__)\n"
utf16(text, order) = reinterpret(UInt8, order.(transcode(UInt16, text)))
saved_forms = [
    codeunits("\ufeff" * program),
    codeunits(replace(program, "\n" => "\r\n")),
    codeunits(replace(program, "\n" => "\r")),
    utf16("\ufeff" * program, htol),
    utf16("\ufeff" * program, hton),
    utf16(replace(program, "\n" => "\r\n"), htol),
    codeunits(replace(program, "x = " => "x\ua0=\ua0")),
    codeunits(replace(program, "LINE__)" => "LINE__) # caf\xe9")),
    codeunits(replace(program, "x = " => "e\u301 = ", "x * " => "\ue9 * ")),
]

mktempdir() do directory
    path = joinpath(directory, "un été.jl")
    for bytes in saved_forms
        write(path, collect(bytes))
        @assert include(path) == "é\n4"
    end

    write(path, "\x7fELF\x02\x01\x01\0\0\0\xff")
    failure = try include(path) catch e; e end
    @assert occursin("binary file", sprint(showerror, failure))
end
