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
    parse_above(0, arena, text, file, offset, rule)
}

/// [`parse`], for which nesting is also too deep if the stack would grow below the address `stack_floor`.
pub fn parse_above<'a>(
    stack_floor: usize,
    arena: &'a Bump,
    text: &'a [u8],
    file: &'a str,
    offset: usize,
    rule: Rule,
) -> Parsed<'a> {
    let mut parser = Parser::new(arena, text, file, offset.min(text.len()));
    parser.stack_floor = stack_floor;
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
