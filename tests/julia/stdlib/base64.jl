using Base64

@assert base64encode("Hello!?") == "SGVsbG8hPw=="
@assert base64decode(base64encode(collect(0x00:0xff))) == 0x00:0xff
@assert (try base64decode("S") catch e; e end) isa ArgumentError
