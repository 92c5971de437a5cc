# Normal deviates by Marsaglia and Tsang's ziggurat of 256 layers.
# The tables are computed at the first draw, which keeps them out of every start.

const _ZIGGURAT_EDGE = 3.6541528853610088
const _ZIGGURAT_AREA = 0.004928673233974655

struct ZigguratLayer
    # A 51-bit draw below `inner` is under the curve; `scale` turns the draw into a position.
    inner::Int
    scale::Float64
    density::Float64
end
const _ziggurat = Vector{ZigguratLayer}(undef, 0)

@noinline function _build_ziggurat()
    unit = 2.0^51
    layers = Vector{ZigguratLayer}(undef, 256)
    edge = _ZIGGURAT_EDGE
    density = exp(-edge * edge / 2)
    layers[1] = ZigguratLayer(trunc(Int, edge * density / _ZIGGURAT_AREA * unit), _ZIGGURAT_AREA / density / unit, 1.0)
    for i in 256:-1:2
        above = i == 2 ? 0.0 : sqrt(-2 * log(_ZIGGURAT_AREA / edge + density))
        layers[i] = ZigguratLayer(trunc(Int, above / edge * unit), edge / unit, density)
        edge, density = above, exp(-above * above / 2)
    end
    return append!(_ziggurat, layers)
end

"""
    randn([rng,] [T=Float64,] [dims...])

A number from the normal distribution of mean 0 and variance 1, or an array of them.
"""
@inline function randn(rng::AbstractRNG)
    isempty(_ziggurat) && _build_ziggurat()
    bits = bitcast(Int, lshr_int(_random_bits(rng), 12))
    magnitude = lshr_int(bits, 1)
    layer = _ziggurat[magnitude&255+1]
    x = flipsign(magnitude, shl_int(bits, 63)) * layer.scale
    return magnitude < layer.inner ? x : _normal_at_edge(rng, magnitude, x)
end
@inline randn() = randn(TaskLocalRNG())

@noinline function _normal_at_edge(rng::AbstractRNG, magnitude::Int, x::Float64)
    index = magnitude & 255
    index == 0 && return isodd(magnitude >> 8) ? -_normal_tail(rng) : _normal_tail(rng)
    above, below = _ziggurat[index].density, _ziggurat[index+1].density
    return (above - below) * rand(rng) + below < exp(-x * x / 2) ? x : randn(rng)::Float64
end

function _normal_tail(rng::AbstractRNG)
    while true
        x = -log(rand(rng)) / _ZIGGURAT_EDGE
        -2 * log(rand(rng)) > x * x && return _ZIGGURAT_EDGE + x
    end
end

randn(rng::AbstractRNG, ::Type{Complex{T}}) where {T<:AbstractFloat} = Complex{T}(sqrt(0.5) * randn(rng, T), sqrt(0.5) * randn(rng, T))

"`randn!([rng,] A)` fills `A` with normal deviates."
function randn! end

# The forms with a type or a size, and the one that fills an array, of a function that draws one `Float64`.
function _define_float_draws(mod::Module, draw::Symbol, fill::Symbol)
    Core.eval(mod, quote
        $draw(rng::AbstractRNG, ::Type{T}) where {T<:Base.IEEEFloat} = T($draw(rng))
        $draw(rng::AbstractRNG, ::Type{T}, dims::Dims) where {T} = $fill(rng, Array{T}(undef, dims))
        $draw(rng::AbstractRNG, ::Type{T}, n::Integer, dims::Integer...) where {T} = $fill(rng, Array{T}(undef, n, dims...))
        $draw(rng::AbstractRNG, size::Union{Integer,Dims}, dims::Integer...) = $draw(rng, Float64, size, dims...)
        $draw(first::Union{Type,Integer,Dims}, others::Union{Integer,Dims}...) = $draw(default_rng(), first, others...)
        $fill(A::AbstractArray) = $fill(default_rng(), A)
        function $fill(rng::AbstractRNG, A::AbstractArray{T}) where {T}
            for i in eachindex(A)
                A[i] = $draw(rng, T)
            end
            return A
        end
    end)
end
_define_float_draws(Base, :randn, :randn!)
