//! Building and inspecting syntax trees, for the passes that rewrite one tree into a simpler one.
//! Heads that start with `#` are forms that only lowering itself makes.

use super::Result;
use crate::syntax::{Literal, ModuleRef, Node};
use bumpalo::Bump;

pub const NOTHING: Node<'static> = Node::NOTHING;

#[derive(Clone, Copy)]
pub struct Builder<'a> {
    pub arena: &'a Bump,
}

impl<'a> Builder<'a> {
    pub fn expr(self, head: &'a str, args: &[Node<'a>]) -> Node<'a> {
        Node::expr(self.arena, head, args)
    }

    /// An expression whose arguments are `first` followed by `rest`.
    pub fn joined(self, head: &'a str, first: &[Node<'a>], rest: &[Node<'a>]) -> Node<'a> {
        self.expr(head, &[first, rest].concat())
    }

    pub fn call(self, callee: Node<'a>, args: &[Node<'a>]) -> Node<'a> {
        self.joined("call", &[callee], args)
    }

    pub fn call_core(self, name: &'a str, args: &[Node<'a>]) -> Node<'a> {
        self.call(core(name), args)
    }

    pub fn call_base(self, name: &'a str, args: &[Node<'a>]) -> Node<'a> {
        self.call(base(name), args)
    }

    pub fn block(self, statements: &[Node<'a>]) -> Node<'a> {
        self.expr("block", statements)
    }

    /// `statements` followed by `value`.
    pub fn then(self, statements: &[Node<'a>], value: Node<'a>) -> Node<'a> {
        if statements.is_empty() { value } else { self.joined("block", statements, &[value]) }
    }

    pub fn assign(self, place: Node<'a>, value: Node<'a>) -> Node<'a> {
        self.expr("=", &[place, value])
    }

    pub fn branch(self, condition: Node<'a>, yes: Node<'a>, no: Node<'a>) -> Node<'a> {
        self.expr("if", &[condition, yes, no])
    }

    pub fn bind(self, bindings: &[Node<'a>], body: Node<'a>) -> Node<'a> {
        self.expr("let", &[self.block(bindings), body])
    }

    pub fn splat(self, node: Node<'a>) -> Node<'a> {
        self.expr("...", &[node])
    }

    pub fn quote(self, node: Node<'a>) -> Node<'a> {
        Node::Quote(self.arena.alloc(node))
    }

    pub fn symbol(self, name: &'a str) -> Node<'a> {
        self.quote(Node::Symbol(name))
    }

    pub fn text(self, text: &str) -> &'a str {
        self.arena.alloc_str(text)
    }

    /// The module in which the code is evaluated.
    pub fn this_module(self) -> Node<'a> {
        self.expr("thismodule", &[])
    }

    /// Rewrites each argument of an expression. An unchanged tree is shared, not copied.
    pub fn map(self, node: Node<'a>, mut rewrite: impl FnMut(Node<'a>) -> Result<Node<'a>>) -> Result<Node<'a>> {
        let (head, args) = parts(node);
        let mut changed: Option<&mut [Node<'a>]> = None;
        for (index, &old) in args.iter().enumerate() {
            let new = rewrite(old)?;
            if !identical(old, new) {
                changed.get_or_insert_with(|| self.arena.alloc_slice_copy(args))[index] = new;
            }
        }
        Ok(changed.map_or(node, |args| Node::Expr(self.arena.alloc(crate::syntax::Expr { head, args }))))
    }
}

fn identical(a: Node, b: Node) -> bool {
    match (a, b) {
        (Node::Expr(a), Node::Expr(b)) => std::ptr::eq(a, b),
        (Node::Quote(a), Node::Quote(b)) => std::ptr::eq(a, b),
        _ => a == b,
    }
}

pub fn core(name: &str) -> Node<'_> {
    Node::GlobalRef(ModuleRef::Core, name)
}

pub fn base(name: &str) -> Node<'_> {
    Node::GlobalRef(ModuleRef::Base, name)
}

pub fn integer(value: usize) -> Node<'static> {
    Node::Literal(Literal::Int(value as i64))
}

pub fn boolean(value: bool) -> Node<'static> {
    Node::Literal(Literal::Bool(value))
}

/// The head and arguments of an expression. Anything else has an empty head.
pub fn parts<'a>(node: Node<'a>) -> (&'a str, &'a [Node<'a>]) {
    match node {
        Node::Expr(expr) => (expr.head, expr.args),
        _ => ("", &[]),
    }
}

pub fn head<'a>(node: Node<'a>) -> &'a str {
    parts(node).0
}

pub fn is_line(node: Node) -> bool {
    matches!(node, Node::Line(..)) || head(node) == "line"
}

pub fn is_splat(node: Node) -> bool {
    matches!(parts(node), ("...", [_]))
}

pub fn is_underscore(name: &str) -> bool {
    !name.is_empty() && name.bytes().all(|byte| byte == b'_')
}

/// A name as it was written, without the number that macro hygiene put before it.
pub fn unmarked(name: &str) -> &str {
    let marked = name.strip_prefix('#').and_then(|rest| rest.split_once('#'));
    marked.filter(|(number, _)| number.parse::<u64>().is_ok()).map_or(name, |(_, plain)| plain)
}

/// The name of a symbol or of a reference to a global.
pub fn name_of<'a>(node: Node<'a>) -> Option<&'a str> {
    match node {
        Node::Symbol(name) | Node::GlobalRef(_, name) => Some(name),
        _ => None,
    }
}

/// The name inside a quoted symbol.
pub fn quoted_name<'a>(node: Node<'a>) -> Option<&'a str> {
    match (node, parts(node)) {
        (Node::Quote(inner), _) | (_, ("quote" | "inert", [inner])) => inner.as_symbol(),
        _ => None,
    }
}

/// Whether `test` holds for the node or for anything in it that is not quoted.
pub fn contains<'a>(node: Node<'a>, test: &impl Fn(Node<'a>) -> bool) -> bool {
    let (head, args) = parts(node);
    test(node) || (head != "inert" && args.iter().any(|&arg| contains(arg, test)))
}

pub fn mentions(node: Node, name: &str) -> bool {
    contains(node, &|inner| inner.as_symbol() == Some(name))
}

/// Whether assigning to this defines a method.
pub fn is_signature(node: Node) -> bool {
    match parts(node) {
        ("call", [_, ..]) => true,
        ("where", [inner, ..]) | ("::", [inner, _]) => is_signature(*inner),
        _ => false,
    }
}

/// What a signature calls.
pub fn signature_callee<'a>(node: Node<'a>) -> Option<Node<'a>> {
    match parts(node) {
        ("call", [callee, ..]) => Some(*callee),
        ("where", [inner, ..]) | ("::", [inner, _]) => signature_callee(*inner),
        _ => None,
    }
}

/// For a head such as `+=` or `.+=`, the operator that it applies.
pub fn updating_operator(head: &str) -> Option<&str> {
    let operator = head.strip_suffix('=')?;
    let plain = operator.strip_prefix('.').unwrap_or(operator);
    const OPERATORS: [&str; 16] =
        ["+", "-", "−", "*", "/", "//", "\\", "^", "÷", "%", "<<", ">>", ">>>", "|", "&", "⊻"];
    (OPERATORS.contains(&plain) || plain == "$").then_some(operator)
}
