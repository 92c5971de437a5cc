//! The first pass: calls macros, outermost first, and turns quotes into code that builds expressions.
//! Each result is wrapped in a `hygienic-scope`, which [`hygiene`] removes once all macros have run.

mod binders;
mod hygiene;
mod quote;

use super::tree::{Builder, NOTHING, core, head, is_signature, parts};
use super::{Host, Result, syntax_error};
use crate::syntax::{ModuleRef, Node};

pub use quote::quasiquote;

#[derive(Clone, Copy, PartialEq)]
pub enum Depth {
    /// Only the calls that are not inside another macro's result.
    Outermost,
    /// All but those in `toplevel`, whose statements may define the macros of later ones.
    Statement,
    Everything,
}

pub fn expand<'a>(
    tree: Builder<'a>,
    host: &mut dyn Host<'a>,
    node: Node<'a>,
    depth: Depth,
    skip_docstrings: bool,
) -> Result<Node<'a>> {
    let mut expander = Expander { tree, host, depth, skip_docstrings, modules: Vec::new(), needs_hygiene: false };
    let node = expander.expand(node)?;
    if expander.needs_hygiene { hygiene::resolve(tree, host, node) } else { Ok(node) }
}

struct Expander<'a, 'h> {
    tree: Builder<'a>,
    host: &'h mut dyn Host<'a>,
    depth: Depth,
    skip_docstrings: bool,
    /// The modules of the macros whose results enclose the current node.
    modules: Vec<ModuleRef>,
    needs_hygiene: bool,
}

impl<'a> Expander<'a, '_> {
    fn expand(&mut self, node: Node<'a>) -> Result<Node<'a>> {
        let Node::Expr(expr) = node else { return Ok(node) };
        self.host.check_stack()?;
        match (expr.head, expr.args) {
            ("inert" | "module" | "meta", _) => Ok(node),
            ("toplevel", _) if self.depth == Depth::Statement && self.modules.is_empty() => Ok(node),
            ("quote", [inner]) => self.expand(quasiquote(self.tree, *inner)?),
            ("escape", [inner]) if !self.modules.is_empty() => {
                let module = self.modules.pop();
                let inner = self.expand(*inner)?;
                self.modules.extend(module);
                Ok(self.tree.expr("escape", &[inner]))
            }
            ("hygienic-scope", [inner, Node::Foreign(module), ..]) => self.scoped(*inner, ModuleRef::Foreign(*module)),
            ("macrocall", [name, _, _, documented]) if self.skip_docstrings && *name == core("@doc") => {
                if defines_something(*documented) {
                    self.expand(*documented)
                } else {
                    Ok(NOTHING)
                }
            }
            ("macrocall", [name, arguments @ ..]) if !arguments.is_empty() => self.call(*name, arguments),
            ("macrocall", _) => syntax_error("malformed \"macrocall\" expression"),
            ("do", [call, function]) if head(*call) == "macrocall" => match parts(*call).1 {
                [name, line, rest @ ..] => self.call(*name, &[&[*line, *function], rest].concat()),
                _ => syntax_error("malformed \"macrocall\" expression"),
            },
            _ => self.tree.map(node, |arg| self.expand(arg)),
        }
    }

    fn call(&mut self, mut name: Node<'a>, arguments: &[Node<'a>]) -> Result<Node<'a>> {
        let mut enclosing = self.modules.len();
        name = self.unescape_macro_name(name, &mut enclosing);
        let module = enclosing.checked_sub(1).map_or(ModuleRef::Current, |index| self.modules[index]);
        let (result, home) = self.host.call_macro(module, name, arguments)?;
        match parts(result) {
            ("escape", [inner]) if self.depth == Depth::Outermost => Ok(*inner),
            ("escape", [inner]) => self.expand(*inner),
            _ => self.scoped(result, home),
        }
    }

    /// Removes the escapes around a macro's name or around the module that qualifies it.
    fn unescape_macro_name(&self, name: Node<'a>, enclosing: &mut usize) -> Node<'a> {
        match parts(name) {
            ("escape", [inner]) => {
                *enclosing = enclosing.saturating_sub(1);
                self.unescape_macro_name(*inner, enclosing)
            }
            (".", [module, field]) => self.tree.expr(".", &[self.unescape_macro_name(*module, enclosing), *field]),
            _ => name,
        }
    }

    fn scoped(&mut self, mut node: Node<'a>, module: ModuleRef) -> Result<Node<'a>> {
        if self.depth != Depth::Outermost {
            self.modules.push(module);
            node = self.expand(node)?;
            self.modules.pop();
        }
        self.needs_hygiene = true;
        Ok(self.tree.expr("hygienic-scope", &[node, Node::GlobalRef(module, "")]))
    }
}

/// Whether a docstring stands before a definition, and not before a mere name or signature.
fn defines_something(node: Node) -> bool {
    match parts(node) {
        ("" | "." | "quote" | "tuple" | "curly", _) => false,
        ("macrocall", args) => args.len() > 2,
        _ => !is_signature(node),
    }
}
