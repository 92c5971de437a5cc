# Exponential deviates, by the ziggurat method that `randn` uses.
# Generators of other packages replace the rare path, and read the tables under the short names here.

const ziggurat_exp_r = 7.69711747013105
const EXPONENTIAL_TABLE = Base.Ziggurat()
const fe = EXPONENTIAL_TABLE.density

const ziggurat_nor_r = Base._NORMAL_EDGE
const ziggurat_nor_inv_r = inv(ziggurat_nor_r)
const fi = Base._normal_table.density

"`randexp([rng,] [T=Float64,] [dims...])` is a number from the exponential distribution of mean 1, or an array of them."
function randexp(rng::AbstractRNG=default_rng())
    table = EXPONENTIAL_TABLE
    isempty(table.inner) && Base._build!(table, x -> exp(-x), y -> -log(y), ziggurat_exp_r, 0.003949659822581557, 2.0^52)
    bits = Base._random_significand(rng) % Int
    index = bits & 255
    x = bits * table.scale[index+1]
    return bits < table.inner[index+1] ? x : randexp_unlikely(rng, index, x)::Float64
end

@noinline function randexp_unlikely(rng, index, x)
    index == 0 && return ziggurat_exp_r - log(rand(rng))
    return Base._height_in_layer(rng, EXPONENTIAL_TABLE, index) < exp(-x) ? x : randexp(rng)
end

"`randexp!([rng,] A)` fills `A` with exponential deviates."
function randexp! end
Base._define_float_draws(Random, :randexp, :randexp!)
