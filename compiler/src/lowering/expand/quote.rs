//! Quotes. A quoted tree becomes code that builds it, with the values of `$` interpolated.
//! Each nested quote protects one level of `$`.

use crate::lowering::tree::{Builder, core, is_splat, parts};
use crate::lowering::{Result, syntax_error};
use crate::syntax::Node;

/// The code for `quote node end`.
pub fn quasiquote<'a>(tree: Builder<'a>, node: Node<'a>) -> Result<Node<'a>> {
    let code = builder(tree, node, 0).unwrap_or_else(|| constant(tree, node));
    if is_splat(code) { syntax_error("\"...\" expression outside call") } else { Ok(code) }
}

fn constant<'a>(tree: Builder<'a>, node: Node<'a>) -> Node<'a> {
    match node {
        Node::Expr(_) => tree.expr("copyast", &[tree.quote(node)]),
        Node::Literal(_) | Node::String(_) => node,
        _ => tree.quote(node),
    }
}

/// The code that builds `node`, or `None` if nothing is interpolated in it.
fn builder<'a>(tree: Builder<'a>, node: Node<'a>, depth: usize) -> Option<Node<'a>> {
    if let Node::Quote(inner) = node {
        return Some(tree.call_core("_new", &[core("QuoteNode"), builder(tree, *inner, depth)?]));
    }
    let (head, args) = parts(node);
    let depth = match (head, args) {
        ("$", [value]) if depth == 0 => return Some(*value),
        // What `$$(xs...)` leaves behind in the inner quote.
        ("$", values) if depth == 0 => return Some(tree.expr("...", &[tree.call_core("tuple", values)])),
        ("$", _) => depth - 1,
        ("quote", _) => depth + 1,
        _ => depth,
    };
    let built: Vec<_> = args.iter().map(|&arg| builder(tree, arg, depth)).collect();
    if built.iter().all(Option::is_none) {
        return None;
    }
    let mut code = vec![tree.symbol(head)];
    code.extend(built.into_iter().zip(args).map(|(built, &arg)| built.unwrap_or_else(|| constant(tree, arg))));
    Some(tree.call_core("_expr", &code))
}
