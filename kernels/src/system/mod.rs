//! Kernels that reach the operating system: streams, paths, processes and the clock.
//! They report a failure as minus its `errno`, from which the library makes the exception.

pub mod machine;
pub mod mapping;
pub mod paths;
mod posix;
pub mod processes;
mod results;
mod stream;
mod stream_table;
pub mod streams;

pub use stream_table::{Output, flush_output, redirect_input, redirect_output};
