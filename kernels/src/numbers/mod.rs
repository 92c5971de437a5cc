//! Kernels for numbers: their text, integers of any size, and the seeds of random streams.
//! Arithmetic on machine numbers is in the intrinsics.

pub mod big;
pub mod parsing;
pub mod printing;
pub mod seeds;
