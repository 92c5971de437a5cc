#![doc = include_str!("../docs/embedding.md")]
#![deny(missing_docs)]

mod arrays;
mod boot;
mod builder;
mod context;
mod convert;
mod engine;
mod entry;
mod error;
mod function;
mod host_function;
mod image;
mod limits;
mod value;

pub use arrays::{ArrayMut, ArrayRef, Element};
pub use builder::{Dump, EngineBuilder, Jit};
pub use context::Context;
#[cfg(feature = "serde")]
pub use convert::Serde;
pub use convert::{FromJulia, IntoJulia, Symbol};
pub use engine::Engine;
pub use error::{Error, ErrorKind, Frame, Result};
pub use function::{Argument, Arguments, Function};
pub use host_function::HostFunction;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use julienne_vm::profiling::SignalReceiver;
pub use limits::Interrupter;
pub use value::Value;
