//! Turns a tree back into approximate source text, for the messages of syntax errors.
//! Exact printing of expressions belongs to the library.

use super::tree::{is_line, parts, updating_operator};
use crate::syntax::{Literal, Node};

/// Deeper parts of a tree are elided, so that a message about a huge tree needs little stack.
const DEEPEST: usize = 24;

pub fn source_text(node: Node) -> String {
    text(node, 0)
}

fn text(node: Node, depth: usize) -> String {
    match node {
        _ if depth > DEEPEST => "…".into(),
        Node::Symbol(name) | Node::GlobalRef(_, name) => name.into(),
        Node::Quote(Node::Symbol(name)) => format!(":{name}"),
        Node::Quote(inner) => format!(":({})", text(*inner, depth + 1)),
        Node::Line(line, file) => format!("# {}, line {line}", file.unwrap_or("none")),
        Node::String(bytes) => format!("\"{}\"", String::from_utf8_lossy(bytes)),
        Node::Literal(literal) => literal_text(literal),
        Node::Foreign(_) => "#<julia value>".into(),
        Node::Expr(_) => expression_text(node, depth + 1),
    }
}

pub fn literal_text(literal: Literal) -> String {
    match literal {
        Literal::Nothing => "nothing".into(),
        Literal::Bool(value) => value.to_string(),
        Literal::Int(value) => value.to_string(),
        Literal::UInt8(value) => format!("{value:#04x}"),
        Literal::UInt16(value) => format!("{value:#06x}"),
        Literal::UInt32(value) => format!("{value:#010x}"),
        Literal::UInt64(value) => format!("{value:#018x}"),
        Literal::Float32(value) => format!("{value:?}f0"),
        Literal::Float64(value) => format!("{value:?}"),
        Literal::Char(bits) => format!("'{}'", String::from_utf8_lossy(&bits.to_be_bytes()).trim_end_matches('\0')),
    }
}

fn expression_text(node: Node, depth: usize) -> String {
    let one = |node: &Node| text(*node, depth);
    let join = |nodes: &[Node], separator: &str| {
        nodes.iter().filter(|node| !is_line(**node)).map(one).collect::<Vec<_>>().join(separator)
    };
    let list = |nodes: &[Node]| match nodes.split_first().map(|(first, rest)| (parts(*first), rest)) {
        Some((("parameters", keywords), rest)) => format!("{}; {}", join(rest, ", "), join(keywords, ", ")),
        _ => join(nodes, ", "),
    };
    let is_operator = |name: &str| !name.starts_with(|c: char| c.is_alphabetic() || c == '_' || c == '#');
    match parts(node) {
        ("call", [Node::Symbol(":"), args @ ..]) => join(args, ":"),
        ("call", [Node::Symbol(name), args @ ..]) if args.len() > 1 && is_operator(name) => {
            format!("({})", join(args, &format!(" {name} ")))
        }
        ("call", [callee, args @ ..]) => format!("{}({})", one(callee), list(args)),
        ("curly", [callee, args @ ..]) => format!("{}{{{}}}", one(callee), list(args)),
        ("ref", [array, args @ ..]) => format!("{}[{}]", one(array), list(args)),
        ("tuple", [only]) if parts(*only).0 != "parameters" => format!("({},)", one(only)),
        ("tuple", args) => format!("({})", list(args)),
        ("parameters", args) => format!("; {}", list(args)),
        ("vect", args) => format!("[{}]", list(args)),
        ("braces", args) => format!("{{{}}}", list(args)),
        ("vcat", args) => format!("[{}]", join(args, "; ")),
        ("hcat", args) => format!("[{}]", join(args, " ")),
        ("row" | "comparison" | "macrocall", args) => join(args, " "),
        ("block", args) => format!("begin {} end", join(args, "; ")),
        (".", [object, Node::Quote(field)]) => format!("{}.{}", one(object), one(field)),
        (".", [object, field]) => format!("{}.{}", one(object), one(field)),
        (head @ ("..." | "'"), [inner]) => format!("{}{head}", one(inner)),
        (head @ ("::" | "<:" | ">:" | "$" | "&" | "."), [inner]) => format!("{head}{}", one(inner)),
        ("::", [left, right]) => format!("{}::{}", one(left), one(right)),
        ("kw", [left, right]) => format!("{} = {}", one(left), one(right)),
        (head, [left, right])
            if matches!(head, "=" | ".=" | "<:" | ">:" | "&&" | "||" | "->" | "where")
                || updating_operator(head).is_some() =>
        {
            format!("{} {head} {}", one(left), one(right))
        }
        (head @ ("local" | "global" | "const" | "return"), args) => format!("{head} {}", list(args)),
        (head, []) => format!("({head})"),
        (head, args) => format!("({head} {})", join(args, " ")),
    }
}
