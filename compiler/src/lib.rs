//! The compiler: source text to syntax trees, trees to bytecode, and type inference over bytecode.
//! Parsing and lowering never touch the heap; they reach macros through a trait.

pub mod inference;
pub mod lowering;
pub mod parser;
pub mod syntax;
mod syntax_text;
