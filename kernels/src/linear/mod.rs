//! Linear algebra on dense arrays: products and decompositions of matrices, and reductions of vectors.
//! The library has generic code for all of it, and calls these kernels where they are faster.

pub mod dense;
pub mod reductions;
