//! Source text to syntax trees with the shapes of Julia 1.10's `Expr`.
//! A recursive-descent parser asks the lexer for tokens one at a time, since their meaning depends on where they stand.

mod arrays;
mod blocks;
mod brackets;
mod characters;
mod cursor;
mod definitions;
mod error;
mod expressions;
mod highlights;
mod imports;
mod lexer;
mod numbers;
mod operators;
mod postfix;
mod primaries;
mod strings;

use std::sync::atomic::AtomicBool;

use bumpalo::Bump;

use crate::syntax::Node;
pub use characters::{is_identifier_char, is_identifier_start};
use cursor::Parser;
pub use error::ParseError;
pub use highlights::{Highlight, highlights};
pub use operators::{is_operator, operator_precedence};

/// How much of the text to read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    /// Everything, as an `Expr(:toplevel)` with a line number before each statement.
    All,
    /// One line's statement, or `nothing` if only comments and blanks remain.
    Statement,
    /// A name, a literal or a bracketed expression.
    Atom,
}

#[derive(Debug)]
pub struct Parsed<'a> {
    /// After an error this is `nothing`, except that [`Rule::All`] keeps the statements before the error, and
    /// ends with the error's line number.
    pub tree: Node<'a>,
    /// The offset of the first byte that was not read.
    pub next: usize,
    pub error: Option<ParseError>,
}

/// Parses `text` from the byte `offset`, which counts as being on line 1.
/// The most deeply nested text that is accepted needs a few megabytes of stack.
pub fn parse<'a>(arena: &'a Bump, text: &'a [u8], file: &'a str, offset: usize, rule: Rule) -> Parsed<'a> {
    parse_within(Limits::NONE, arena, text, file, offset, rule)
}

/// What makes the parser give up with an error.
#[derive(Clone, Copy)]
pub struct Limits<'a> {
    /// The address below which the native stack must not grow.
    pub stack_floor: usize,
    pub largest_arena: usize,
    /// A flag that another thread may set.
    pub stop: Option<&'a AtomicBool>,
}

impl Limits<'_> {
    pub const NONE: Self = Limits { stack_floor: 0, largest_arena: usize::MAX, stop: None };
}

/// [`parse`], within limits.
pub fn parse_within<'a>(
    limits: Limits<'a>,
    arena: &'a Bump,
    text: &'a [u8],
    file: &'a str,
    offset: usize,
    rule: Rule,
) -> Parsed<'a> {
    let mut parser = Parser::new(arena, text, file, offset.min(text.len()));
    parser.limits = limits;
    let result = match rule {
        Rule::All => return parse_file(parser),
        Rule::Statement => parser.top_level_line().map(|statement| statement.map_or(Node::NOTHING, |(_, tree)| tree)),
        Rule::Atom if offset >= text.len() => Ok(Node::NOTHING),
        Rule::Atom => parser.atom(),
    };
    match result {
        Ok(tree) => Parsed { tree, next: parser.position, error: None },
        Err(error) => Parsed { tree: Node::NOTHING, next: text.len(), error: Some(*error) },
    }
}

fn parse_file(mut parser: Parser<'_>) -> Parsed<'_> {
    let mut statements = Vec::new();
    let error = loop {
        match parser.top_level_line() {
            Ok(Some((line, statement))) => statements.extend([line, statement]),
            Ok(None) => break None,
            Err(error) => {
                statements.push(parser.line_node(error.span.start));
                break Some(*error);
            }
        }
    };
    Parsed { tree: parser.node("toplevel", &statements), next: parser.text.len(), error }
}
