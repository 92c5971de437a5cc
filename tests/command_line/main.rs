//! Tests of the real `julienne` binary, as a user or a script would run it.
//! Each test works in a folder of its own, which is also its home directory.

mod bad_input;
mod bench;
mod errors;
mod flags;
mod folder;
mod hints;
mod process;
mod profiles;
#[cfg(feature = "repl")]
mod repl;
#[cfg(feature = "repl")]
mod terminal;
#[cfg(feature = "repl")]
mod tools;
