//! Kernels: the functions of `Core` that do in native code what the library would do too slowly, or cannot do.
//! They check their arguments, and leave conventions and messages to the library.

mod bytes;
mod dense;
mod foreign;
mod linear;
mod numbers;
mod regex;
mod sorting;
mod system;
mod text;
mod wide;

pub use linear::dense::{DenseRoutines, install_dense_routines};
pub use system::{Output, flush_output, redirect_input, redirect_output};

use julienne_runtime::Builtin;

/// Every table of kernels.
pub static TABLES: &[&[Builtin]] = &[
    text::searching::KERNELS,
    text::snippets::KERNELS,
    text::strings::KERNELS,
    text::unicode::KERNELS,
    dense::KERNELS,
    linear::dense::KERNELS,
    linear::reductions::KERNELS,
    foreign::KERNELS,
    regex::KERNELS,
    sorting::KERNELS,
    numbers::big::KERNELS,
    numbers::parsing::KERNELS,
    numbers::printing::KERNELS,
    numbers::seeds::KERNELS,
    system::machine::KERNELS,
    system::mapping::KERNELS,
    system::paths::KERNELS,
    system::processes::KERNELS,
    system::streams::KERNELS,
];
