//! The parser's state: where it is in the text, and which meanings spaces and words have there.
//! Also the small operations on tokens, nodes and errors that every part of the grammar uses.

use std::ops::Range;
use std::sync::atomic::Ordering;

use bumpalo::Bump;

use super::Limits;
use super::characters::canonical_name;
use super::error::{ParseError, line_start};
use super::lexer::{Fault, Kind, Token, token_at};
use crate::syntax::{ModuleRef, Node};

pub(super) type Outcome<T> = Result<T, Box<ParseError>>;

/// Bounds the recursion of the parser, and so its use of the stack. A pair of brackets counts twice.
const DEEPEST_NESTING: u32 = 1000;

pub(super) const UNBALANCED_DIRECTION: &str = "unbalanced bidirectional unicode formatting";

#[derive(Clone, Copy, Default)]
pub(super) struct Context {
    /// Spaces separate elements, as in `[a -b]` and among a macro's arguments.
    pub spaces_separate: bool,
    /// Line breaks mean nothing, as inside parentheses.
    pub ignores_newlines: bool,
    /// `begin` and `end` are indices.
    pub indexing: bool,
    /// `for` starts a generator, and so ends a macro's arguments.
    pub generators: bool,
    /// A colon ends the first branch of `?`.
    pub no_ranges: bool,
    pub no_where: bool,
    /// `const` may declare a field.
    pub in_struct: bool,
}

pub(super) struct Parser<'a> {
    pub arena: &'a Bump,
    pub text: &'a [u8],
    /// The end of the last token consumed.
    pub position: usize,
    pub context: Context,
    /// What the latest pair of plain parentheses held, since `f((a = 1))` is not `f(a = 1)`.
    pub parenthesized: Node<'a>,
    file: &'a str,
    /// The token after the given position.
    lookahead: (usize, Token<'a>),
    /// An offset and its line, from which other lines are counted.
    known_line: (usize, u32),
    depth: u32,
    pub limits: Limits<'a>,
}

pub(super) fn core_name(name: &str) -> Node<'_> {
    Node::GlobalRef(ModuleRef::Core, name)
}

impl<'a> Parser<'a> {
    pub fn new(arena: &'a Bump, text: &'a [u8], file: &'a str, position: usize) -> Self {
        Parser {
            arena,
            text,
            position,
            context: Context::default(),
            parenthesized: Node::NOTHING,
            file,
            lookahead: (position, token_at(text, position)),
            known_line: (position, 1),
            depth: 0,
            limits: Limits::NONE,
        }
    }

    pub fn peek(&mut self) -> Token<'a> {
        if self.lookahead.0 != self.position {
            self.lookahead = (self.position, token_at(self.text, self.position));
        }
        let token = self.lookahead.1;
        if self.context.ignores_newlines { self.past_newlines(token) } else { token }
    }

    pub fn peek_past_newlines(&mut self) -> Token<'a> {
        let token = self.peek();
        self.past_newlines(token)
    }

    pub fn past_newlines(&self, mut token: Token<'a>) -> Token<'a> {
        while token.kind == Kind::Newline {
            token = Token { spaced: true, ..token_at(self.text, token.end()) };
        }
        token
    }

    /// The token that follows `token`, which may be a line break in any context.
    pub fn after(&self, token: Token<'a>) -> Token<'a> {
        token_at(self.text, token.end())
    }

    /// The token that follows `token`, as `peek` would see it.
    pub fn peek_after(&self, token: Token<'a>) -> Token<'a> {
        let next = self.after(token);
        if self.context.ignores_newlines { self.past_newlines(next) } else { next }
    }

    pub fn consume(&mut self, token: Token<'a>) {
        self.position = token.end();
    }

    pub fn accept(&mut self, text: &str) -> bool {
        let token = self.peek();
        if token.is(text) {
            self.consume(token);
        }
        token.is(text)
    }

    /// Consumes a closing bracket or word, which may be on a later line.
    pub fn close(&mut self, closer: &str) -> Outcome<()> {
        let token = self.peek_past_newlines();
        if !token.is(closer) {
            return Err(self.unexpected(token, &format!("Expected `{closer}`")));
        }
        self.consume(token);
        Ok(())
    }

    pub fn skip_newlines(&mut self) {
        while self.accept("\n") {}
    }

    /// Whether no expression can start with or continue past this token.
    pub fn is_closer(&self, token: Token) -> bool {
        match token.kind {
            Kind::End | Kind::Mark(b',' | b';' | b')' | b']' | b'}') => true,
            Kind::Keyword if token.is("end") => !self.context.indexing,
            Kind::Keyword => matches!(token.text, "else" | "elseif" | "catch" | "finally"),
            _ => false,
        }
    }

    pub fn ends_expression(&self, token: Token) -> bool {
        token.kind == Kind::Newline || self.is_closer(token)
    }

    pub fn within<T>(&mut self, context: Context, rule: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<T> {
        let outer = std::mem::replace(&mut self.context, context);
        let result = rule(self);
        self.context = outer;
        result
    }

    /// Every cycle of the grammar passes through here.
    pub fn nested<T>(&mut self, rule: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<T> {
        let on_the_stack = 0_u8;
        if self.depth == DEEPEST_NESTING || (&raw const on_the_stack).addr() < self.limits.stack_floor {
            return Err(self.error(self.position..self.position, "expression is nested too deeply"));
        }
        let is_stopped = self.limits.stop.is_some_and(|stop| stop.load(Ordering::Relaxed));
        if is_stopped || self.arena.allocated_bytes() > self.limits.largest_arena {
            return Err(self.error(self.position..self.position, "parsing was stopped"));
        }
        self.depth += 1;
        let result = rule(self);
        self.depth -= 1;
        result
    }

    pub fn node(&self, head: &'a str, args: &[Node<'a>]) -> Node<'a> {
        Node::expr(self.arena, head, args)
    }

    pub fn node_with(&self, head: &'a str, first: &[Node<'a>], rest: &[Node<'a>]) -> Node<'a> {
        self.node(head, &[first, rest].concat())
    }

    pub fn quote_node(&self, inner: Node<'a>) -> Node<'a> {
        Node::Quote(self.arena.alloc(inner))
    }

    pub fn string_node(&self, bytes: &[u8]) -> Node<'a> {
        Node::String(self.arena.alloc_slice_copy(bytes))
    }

    pub fn name(&self, token: Token<'a>) -> &'a str {
        if token.text.is_ascii() { token.text } else { self.arena.alloc_str(&canonical_name(token.text)) }
    }

    /// The arguments of `node`, just parsed, if it has this head and did not stand in parentheses of its own.
    pub fn bare_args(&self, node: Node<'a>, head: &str) -> Option<&'a [Node<'a>]> {
        match (node, self.parenthesized) {
            (Node::Expr(expr), Node::Expr(enclosed)) if std::ptr::eq(expr, enclosed) => None,
            _ => node.args_of(head),
        }
    }

    fn line_of(&mut self, offset: usize) -> u32 {
        let (known, line) = self.known_line;
        let between = &self.text[known.min(offset)..known.max(offset)];
        let newlines = between.iter().filter(|&&byte| byte == b'\n').count() as u32;
        self.known_line = (offset, if offset > known { line + newlines } else { line.saturating_sub(newlines) });
        self.known_line.1
    }

    pub fn line_node(&mut self, offset: usize) -> Node<'a> {
        Node::Line(self.line_of(offset), Some(self.file))
    }

    #[cold]
    pub fn error(&mut self, span: Range<usize>, message: &str) -> Box<ParseError> {
        let before = &self.text[line_start(self.text, span.start)..span.start];
        let column = String::from_utf8_lossy(before).chars().count() as u32 + 1;
        Box::new(ParseError {
            line: self.line_of(span.start),
            column,
            span,
            message: message.into(),
            incomplete: false,
        })
    }

    pub fn error_at(&mut self, token: Token, message: &str) -> Box<ParseError> {
        self.error(token.start..token.end(), message)
    }

    /// The text stops where more is needed.
    pub fn incomplete(&mut self, message: &str) -> Box<ParseError> {
        let end = self.text.trim_ascii_end().len().max(self.position);
        Box::new(ParseError { incomplete: true, ..*self.error(end..end, message) })
    }

    /// An error at a token that does not fit. A token that is wrong in itself gives its own reason.
    #[cold]
    pub fn unexpected(&mut self, token: Token, message: &str) -> Box<ParseError> {
        let message = match token.kind {
            Kind::End => return self.incomplete(message),
            Kind::Invalid(Fault::Comment) => {
                let error = self.error_at(token, "unterminated multi-line comment #= ... =#");
                return Box::new(ParseError { incomplete: true, ..*error });
            }
            Kind::Invalid(Fault::Character) if matches!(token.text, "“" | "”" | "‘" | "’") => {
                &format!("unknown unicode character '{}': replace the curly quote with a straight one", token.text)
            }
            Kind::Invalid(Fault::Character) => &format!("unknown unicode character '{}'", token.text.escape_debug()),
            Kind::Invalid(Fault::Direction) => UNBALANCED_DIRECTION,
            Kind::Invalid(Fault::Encoding) => "invalid UTF-8 sequence",
            Kind::Invalid(Fault::Number) => "invalid numeric constant",
            Kind::Invalid(Fault::AmbiguousDot) => {
                "ambiguous `.` syntax; add whitespace to clarify (eg `1.+2` might be `1.0+2` or `1 .+ 2`)"
            }
            Kind::Invalid(Fault::DotAfterNumber) => {
                "numeric constant cannot be implicitly multiplied because it ends with `.`"
            }
            Kind::Invalid(Fault::DoubleStar) => {
                "use `x^y` instead of `x**y` for exponentiation, and `x...` instead of `**x` for splatting"
            }
            Kind::Invalid(Fault::DoubleMinus) => "invalid operator",
            _ => message,
        };
        self.error_at(token, message)
    }

    pub fn forbid_space_before(&mut self, token: Token) -> Outcome<()> {
        if token.spaced {
            Err(self.error(self.position..token.start, "whitespace is not allowed here"))
        } else {
            Ok(())
        }
    }
}
