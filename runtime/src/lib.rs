//! The runtime: values, the heap, types, method tables, modules, builtins and the bytecode format.
//! It runs no Julia code itself; that is the job of the VM.

mod allocate;
mod arrays;
mod bootstrap;
pub mod builtins;
pub mod bytecode;
mod closures;
pub mod code;
pub mod dispatch;
mod display;
pub mod exceptions;
pub mod fields;
pub mod heap;
pub mod identity;
pub mod image;
pub mod methods;
mod modules;
pub mod objects;
pub mod runtime;
pub mod types;
pub mod value;

pub use builtins::{Builtin, Effect};
pub use runtime::{Hooks, Runtime};
pub use value::{Gc, Outcome, Slot, Thrown, Value};
