# Normal deviates by Marsaglia and Tsang's ziggurat of 256 layers, whose tables `Random` also uses for exponential ones.
# The tables are computed at the first draw, which keeps them out of every start.

struct Ziggurat
    # A draw below a layer's `inner` is under the curve; `scale` turns the draw into a position.
    inner::Vector{Int}
    scale::Vector{Float64}
    density::Vector{Float64}
end
Ziggurat() = Ziggurat(Vector{Int}(undef, 0), Vector{Float64}(undef, 0), Vector{Float64}(undef, 0))

# Layers of equal `area` under `curve`, of which the lowest ends at `edge`, for draws below `unit`.
@noinline function _build!(table::Ziggurat, curve, inverse, edge::Float64, area::Float64, unit::Float64)
    inner, scale, densities = zeros(Int, 256), zeros(256), ones(256)
    density = curve(edge)
    inner[1], scale[1] = trunc(Int, edge * density / area * unit), area / density / unit
    for i in 256:-1:2
        above = i == 2 ? 0.0 : inverse(area / edge + density)
        inner[i], scale[i], densities[i] = trunc(Int, above / edge * unit), edge / unit, density
        edge, density = above, curve(above)
    end
    copy!(table.scale, scale)
    copy!(table.density, densities)
    copy!(table.inner, inner)
    return nothing
end

const _NORMAL_EDGE = 3.6541528853610088
const _normal_table = Ziggurat()
_bell(x::Float64) = exp(-x * x / 2)
_inverse_bell(y::Float64) = sqrt(-2 * log(y))

"""
    randn([rng,] [T=Float64,] [dims...])

A number from the normal distribution of mean 0 and variance 1, or an array of them.
"""
@inline function randn(rng::AbstractRNG)
    isempty(_normal_table.inner) && _build!(_normal_table, _bell, _inverse_bell, _NORMAL_EDGE, 0.004928673233974655, 2.0^51)
    bits = bitcast(Int, _random_significand(rng))
    magnitude = lshr_int(bits, 1)
    index = magnitude & 255
    x = flipsign(magnitude, shl_int(bits, 63)) * _normal_table.scale[index+1]
    return magnitude < _normal_table.inner[index+1] ? x : randn_unlikely(rng, index, magnitude, x)::Float64
end
@inline randn() = randn(TaskLocalRNG())

# The draw `x` fell in the tail, or in the wedge at the end of its layer.
@noinline function randn_unlikely(rng, index, magnitude, x)
    index == 0 && return isodd(magnitude >> 8) ? -_normal_tail(rng) : _normal_tail(rng)
    return _height_in_layer(rng, _normal_table, index) < _bell(x) ? x : randn(rng)
end

function _height_in_layer(rng::AbstractRNG, table::Ziggurat, index::Int)
    above, below = table.density[index], table.density[index+1]
    return (above - below) * rand(rng) + below
end

function _normal_tail(rng::AbstractRNG)
    while true
        x = -log(rand(rng)) / _NORMAL_EDGE
        -2 * log(rand(rng)) > x * x && return _NORMAL_EDGE + x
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
