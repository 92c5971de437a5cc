# The standard library for descriptive statistics of any iterable, and of arrays along dimensions.
# This file lists its names and its parts.

"Means, spreads, correlations and quantiles."
module Statistics

export mean, mean!, var, varm, std, stdm, cov, cor, middle, median, median!, quantile, quantile!

include("moments.jl")
include("covariance.jl")
include("quantiles.jl")

end
