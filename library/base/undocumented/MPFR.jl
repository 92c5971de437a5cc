# The module in which Julia code looks for `BigFloat`, and the functions of the MPFR library that packages call.
# Each overwrites its first argument, rounding to the precision that it has.

"The home of `BigFloat`."
module MPFR
import Base: BigFloat, setprecision, runtime_entry, convert, getindex, setindex!
using Base.GMP: operand
export BigFloat, setprecision

const libmpfr = "libmpfr.so.6"

@enum MPFRRoundingMode MPFRRoundNearest MPFRRoundToZero MPFRRoundUp MPFRRoundDown MPFRRoundFromZero
const MODES = (RoundNearest, RoundToZero, RoundUp, RoundDown, RoundFromZero)
convert(::Type{MPFRRoundingMode}, mode::RoundingMode) = MPFRRoundingMode(findfirst(==(mode), MODES) - 1)
convert(::Type{RoundingMode}, mode::MPFRRoundingMode) = MODES[Int(mode)+1]
BigFloat(x::Base.BigFloatSource, mode::MPFRRoundingMode; keywords...) = BigFloat(x, convert(RoundingMode, mode); keywords...)

# The settings of `BigFloat` arithmetic, as references.
struct RoundingSetting <: Ref{MPFRRoundingMode} end
const ROUNDING_MODE = RoundingSetting()
getindex(::RoundingSetting) = convert(MPFRRoundingMode, rounding(BigFloat))
setindex!(::RoundingSetting, mode) = setrounding(BigFloat, convert(RoundingMode, mode))

struct PrecisionSetting <: Ref{Clong} end
const DEFAULT_PRECISION = PrecisionSetting()
getindex(::PrecisionSetting) = precision(BigFloat)
setindex!(::PrecisionSetting, bits) = setprecision(BigFloat, bits)

function overwrite!(compute, destination::BigFloat, mode)
    chosen = mode isa RoundingMode ? mode : MODES[Int(mode)+1]
    value = setprecision(() -> setrounding(() -> BigFloat(compute()), BigFloat, chosen), BigFloat, precision(destination))
    foreach(k -> setfield!(destination, k, getfield(value, k)), 1:fieldcount(BigFloat))
    Cint(0)
end

for (name, f) in pairs((set = identity, set_z = identity, set_d = identity, set_si = identity, set_ui = identity, neg = -, add = +,
        sub = -, mul = *, div = /, sqrt = sqrt, exp = exp, log = log, pow = ^, const_pi = Returns(π),
        const_euler = Returns(MathConstants.γ), const_catalan = Returns(MathConstants.catalan), const_log2 = () -> log(big(2))))
    @eval runtime_entry(::Val{$(QuoteNode(Symbol(:mpfr_, name)))}, destination, rest...) =
        overwrite!(() -> $f(map(operand, Base.front(rest))...), operand(destination), last(rest))
end

function runtime_entry(::Val{:mpfr_strtofr}, destination, start::Ptr, stop::Ref, base::Integer, mode)
    base == 0 || base == 10 || error("`mpfr_strtofr` is supported only in base 10")
    found = match(r"^[+-]?(?:(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|inf(?:inity)?|nan)"i, unsafe_string(Ptr{UInt8}(start)))
    stop[] = start + (found === nothing ? 0 : sizeof(found.match))
    overwrite!(() -> found === nothing ? 0 : found.match, operand(destination), mode)
end
end
