//! Prints a syntax tree as nested lists, `(head arguments...)`, which show its exact shape.
//! The alternate form, `{:#}`, includes line numbers.

use std::fmt::{self, Display, Formatter};

use crate::syntax::{Literal, Node};

impl Display for Node<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match *self {
            Node::Symbol(name) => out.write_str(name),
            Node::Expr(expr) => {
                write!(out, "({}", expr.head)?;
                for argument in expr.args {
                    if out.alternate() || !matches!(argument, Node::Line(..)) {
                        out.write_str(" ")?;
                        argument.fmt(out)?;
                    }
                }
                out.write_str(")")
            }
            Node::Quote(inner) => out.write_str(":").and_then(|()| inner.fmt(out)),
            Node::Line(line, _) => write!(out, "#{line}"),
            Node::GlobalRef(module, name) => write!(out, "{module:?}.{name}"),
            Node::String(bytes) => write!(out, "\"{}\"", bytes.escape_ascii()),
            Node::Foreign(identity) => write!(out, "{identity:?}"),
            Node::Literal(Literal::Nothing) => out.write_str("#nothing"),
            Node::Literal(Literal::Bool(value)) => write!(out, "#{value}"),
            Node::Literal(Literal::Int(value)) => write!(out, "{value}"),
            Node::Literal(Literal::Char(bits)) => write!(out, "Char({bits:#010x})"),
            Node::Literal(other) => write!(out, "{other:?}"),
        }
    }
}
