//! Syntax trees with exactly the shapes of Julia's `Expr`, allocated in a bumpalo arena.
//! They become heap objects only when a macro or a quote needs them.

use bumpalo::Bump;
pub use julienne_runtime::bytecode::{ForeignId, Literal, ModuleRef};

/// Anything that can stand in `Expr.args`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Node<'a> {
    Symbol(&'a str),
    Expr(&'a Expr<'a>),
    /// A `QuoteNode`.
    Quote(&'a Node<'a>),
    /// A `LineNumberNode`.
    Line(u32, Option<&'a str>),
    GlobalRef(ModuleRef, &'a str),
    Literal(Literal),
    /// A `String`, which need not be valid UTF-8.
    String(&'a [u8]),
    /// Any other heap value, spliced in by a macro or by `eval`.
    Foreign(ForeignId),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Expr<'a> {
    pub head: &'a str,
    pub args: &'a [Node<'a>],
}

impl<'a> Node<'a> {
    pub const NOTHING: Node<'static> = Node::Literal(Literal::Nothing);

    pub fn expr(arena: &'a Bump, head: &'a str, args: &[Node<'a>]) -> Self {
        Node::Expr(arena.alloc(Expr { head, args: arena.alloc_slice_copy(args) }))
    }

    /// The arguments, if this is an `Expr` with the given head.
    pub fn args_of(self, head: &str) -> Option<&'a [Node<'a>]> {
        match self {
            Node::Expr(expr) if expr.head == head => Some(expr.args),
            _ => None,
        }
    }

    pub fn as_symbol(self) -> Option<&'a str> {
        match self {
            Node::Symbol(name) => Some(name),
            _ => None,
        }
    }
}
