# The option bits and error codes of the PCRE2 library, which `Regex` exposes.
# The values are those of PCRE2's public header.

"Options and error codes of PCRE2, for `Regex(pattern, compile_options, match_options)`."
module PCRE

const ALT_BSUX = 0x00000002
const CASELESS = 0x00000008
const DOLLAR_ENDONLY = 0x00000010
const DOTALL = 0x00000020
const DUPNAMES = 0x00000040
const EXTENDED = 0x00000080
const FIRSTLINE = 0x00000100
const MULTILINE = 0x00000400
const NO_AUTO_CAPTURE = 0x00002000
const NO_START_OPTIMIZE = 0x00010000
const UCP = 0x00020000
const UNGREEDY = 0x00040000
const UTF = 0x00080000
const LITERAL = 0x02000000
const MATCH_INVALID_UTF = 0x04000000
const ENDANCHORED = 0x20000000
const NO_UTF_CHECK = 0x40000000
const ANCHORED = 0x80000000

const NOTBOL = 0x00000001
const NOTEOL = 0x00000002
const NOTEMPTY = 0x00000004
const NOTEMPTY_ATSTART = 0x00000008
const PARTIAL_SOFT = 0x00000010
const PARTIAL_HARD = 0x00000020

const COMMON_MASK = ANCHORED | ENDANCHORED | NO_UTF_CHECK
const COMPILE_MASK = COMMON_MASK | ALT_BSUX | CASELESS | DOLLAR_ENDONLY | DOTALL | DUPNAMES | EXTENDED | FIRSTLINE |
    MULTILINE | NO_AUTO_CAPTURE | NO_START_OPTIMIZE | UCP | UNGREEDY | UTF | LITERAL | MATCH_INVALID_UTF
const EXECUTE_MASK = COMMON_MASK | NOTBOL | NOTEOL | NOTEMPTY | NOTEMPTY_ATSTART | PARTIAL_SOFT | PARTIAL_HARD

const ERROR_NOMATCH = -1
const ERROR_PARTIAL = -2
const ERROR_MATCHLIMIT = -47
const ERROR_NOMEMORY = -48
for n in 1:21
    Core._declare_const(PCRE, Symbol("ERROR_UTF8_ERR", string(n)), -2 - n)
end

"PCRE2's description of an error code."
err_message(code::Integer) = Core._regex_error_message(Int(code))

end
