//! The runtime: values, the heap, types, method tables, modules, builtins and the bytecode format.
//! It runs no Julia code itself; that is the job of the VM.

pub mod bytecode;
