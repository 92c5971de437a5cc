//! Hygiene. In a macro's result, a name that the result binds gets a spelling that no user can clash with, and any
//! other name refers to the macro's module. `esc` steps out to the code that called the macro.

use super::binders::{Binders, Binding};
use crate::lowering::tree::{Builder, head, is_signature, is_underscore, name_of, parts, quoted_name};
use crate::lowering::{Host, Result};
use crate::syntax::{ModuleRef, Node};

pub fn resolve<'a>(tree: Builder<'a>, host: &mut dyn Host<'a>, node: Node<'a>) -> Result<Node<'a>> {
    Hygiene { tree, host, expansions: Vec::new() }.resolve(node)
}

struct Expansion<'a> {
    module: ModuleRef,
    number: u64,
    /// The names in scope, innermost last.
    bound: Vec<(&'a str, Binding)>,
}

struct Hygiene<'a, 'h> {
    tree: Builder<'a>,
    host: &'h mut dyn Host<'a>,
    expansions: Vec<Expansion<'a>>,
}

type Rewrite<'a, T> = fn(&mut T, Node<'a>) -> Result<Node<'a>>;

impl<'a> Hygiene<'a, '_> {
    fn resolve(&mut self, node: Node<'a>) -> Result<Node<'a>> {
        match node {
            Node::Symbol(name) => return Ok(self.name(name)),
            Node::Expr(_) => self.host.check_stack()?,
            _ => return Ok(node),
        }
        if let Some(result) = self.cross(node, Self::resolve) {
            return result;
        }
        let tree = self.tree;
        match parts(node) {
            ("inert" | "quote", _) => Ok(node),
            _ if self.expansions.is_empty() => self.children(node),
            ("module", [standard_imports, name, body]) => {
                let mut binders = Binders::default();
                binders.statements(*body);
                let body = self.within(binders, |this| this.resolve(*body))?;
                unescape_all(tree, tree.expr("module", &[*standard_imports, *name, body]))
            }
            ("using" | "import" | "export" | "public" | "meta" | "inbounds" | "loopinfo" | "line", _)
            | ("inline" | "noinline" | "boundscheck", _) => unescape_all(tree, node),
            (head @ ("symbolicgoto" | "symboliclabel"), [label]) => Ok(tree.expr(head, &[self.label(*label)?])),
            ("macrocall", [name, arguments @ ..]) => Ok(tree.joined("macrocall", &[self.resolve(*name)?], arguments)),
            ("function" | "->" | "macro", [signature, body]) => self.function(head(node), *signature, *body),
            ("=", [signature, body]) if is_signature(unescape(*signature)) => self.function("=", *signature, *body),
            ("global", _) => tree.map(node, |item| self.global(item)),
            ("kw", [name, value]) => Ok(tree.expr("kw", &[unescape(*name), self.resolve(*value)?])),
            ("tuple", _) => tree.map(node, |item| self.field(item)),
            ("parameters", _) => tree.map(node, |item| self.keyword(item)),
            (".", [object, field]) if quoted_name(unescape(*field)).is_some() => {
                Ok(tree.expr(".", &[self.resolve(*object)?, unescape(*field)]))
            }
            _ => self.binding_form(node),
        }
    }

    fn children(&mut self, node: Node<'a>) -> Result<Node<'a>> {
        self.tree.map(node, |arg| self.resolve(arg))
    }

    /// Handles the forms, other than functions, that bind names without assigning to them.
    fn binding_form(&mut self, node: Node<'a>) -> Result<Node<'a>> {
        let mut binders = Binders::default();
        match parts(node) {
            ("where", [_, parameters @ ..]) => parameters.iter().for_each(|&item| binders.type_parameter(item)),
            ("try", [_, variable, ..]) => binders.place(*variable, Binding::Private),
            ("let", [bindings, _]) => {
                let bindings = bindings.args_of("block").unwrap_or(std::slice::from_ref(bindings));
                bindings.iter().for_each(|&binding| binders.place(binding, Binding::Private));
            }
            ("=", [place, _]) if head(*place) == "curly" => {
                parts(*place).1.iter().skip(1).for_each(|&parameter| binders.type_parameter(parameter));
            }
            ("abstract" | "primitive", [header, ..]) => binders.type_header(*header),
            ("struct", [mutable, header, body]) => {
                binders.type_header(*header);
                return self.within(binders, |this| {
                    Ok(this.tree.expr("struct", &[*mutable, this.resolve(*header)?, this.member(*body)?]))
                });
            }
            _ => return self.children(node),
        }
        self.within(binders, |this| this.children(node))
    }

    fn name(&self, name: &'a str) -> Node<'a> {
        let Some(expansion) = self.expansions.last() else { return Node::Symbol(name) };
        if matches!(name, "end" | "begin" | "new" | "ccall" | "#self#") || is_underscore(name) {
            return Node::Symbol(name);
        }
        match expansion.bound.iter().rev().find(|(bound, _)| *bound == name) {
            Some((_, Binding::Private)) => Node::Symbol(self.tree.text(&format!("#{}#{name}", expansion.number))),
            Some((_, Binding::Public | Binding::Fallback)) => Node::Symbol(name),
            Some((_, Binding::Global)) | None => Node::GlobalRef(expansion.module, name),
        }
    }

    fn label(&mut self, node: Node<'a>) -> Result<Node<'a>> {
        self.cross(node, Self::label).unwrap_or_else(|| match (node, self.expansions.last()) {
            (Node::Symbol(name), Some(inner)) => Ok(Node::Symbol(self.tree.text(&format!("#{}#{name}", inner.number)))),
            _ => Ok(node),
        })
    }

    /// If `node` enters or leaves an expansion, rewrites what it holds on the other side.
    fn cross(&mut self, node: Node<'a>, rewrite: Rewrite<'a, Self>) -> Option<Result<Node<'a>>> {
        match parts(node) {
            ("escape", [inner]) => {
                let expansion = self.expansions.pop()?;
                let result = rewrite(self, *inner);
                self.expansions.push(expansion);
                Some(result)
            }
            ("hygienic-scope", [inner, Node::GlobalRef(module, _)]) => {
                self.expansions.push(Expansion {
                    module: *module,
                    number: self.host.fresh_number(),
                    bound: Vec::new(),
                });
                let mut binders = Binders::default();
                // A result that is nothing but a method definition defines a global of the macro's module.
                match parts(*inner) {
                    ("function", _) => {}
                    ("=", [place, _]) if is_signature(*place) => {}
                    _ => binders.statements(*inner),
                }
                binders.found.retain(|(escapes, ..)| *escapes == 0);
                let result = self.within(binders, |this| rewrite(this, *inner));
                self.expansions.pop();
                Some(result)
            }
            _ => None,
        }
    }

    /// Runs `rewrite` with more names in scope.
    fn within(
        &mut self,
        binders: Binders<'a>,
        rewrite: impl FnOnce(&mut Self) -> Result<Node<'a>>,
    ) -> Result<Node<'a>> {
        let lengths: Vec<_> = self.expansions.iter().map(|expansion| expansion.bound.len()).collect();
        let mut found = binders.found;
        // A declaration outweighs an assignment, and the later entry wins.
        found.sort_by_key(|(.., binding)| *binding as u8);
        for (escapes, name, binding) in found {
            let Some(expansion) = self.expansions.iter_mut().rev().nth(escapes) else { continue };
            let is_new = || expansion.bound.iter().all(|&(bound, kind)| bound != name || kind == Binding::Fallback);
            if binding != Binding::Private || is_new() {
                expansion.bound.push((name, binding));
            }
        }
        let result = rewrite(self);
        self.expansions.iter_mut().zip(lengths).for_each(|(expansion, length)| expansion.bound.truncate(length));
        result
    }

    fn function(&mut self, head: &'a str, signature: Node<'a>, body: Node<'a>) -> Result<Node<'a>> {
        let mut binders = Binders::default();
        binders.signature(signature);
        // An escaped argument may be used without its escape, unless the macro has a variable of that name.
        if let [only] = &self.expansions[..] {
            let is_free = |name: &str| {
                only.bound.iter().all(|(bound, _)| *bound != name)
                    && binders.found.iter().all(|&(escapes, other, _)| escapes != 0 || other != name)
            };
            let escaped = binders.found.iter().filter(|&&(escapes, name, _)| escapes == 1 && is_free(name));
            let escaped: Vec<_> = escaped.map(|&(_, name, _)| (0, name, Binding::Fallback)).collect();
            binders.found.extend(escaped);
        }
        binders.statements(body);
        if head == "macro" {
            let name = parts(signature).1.first().and_then(|name| name.as_symbol());
            let names = ["__module__", "__source__"].into_iter().chain(name);
            binders.found.extend(names.map(|name| (0, name, Binding::Public)));
        }
        self.within(binders, |this| Ok(this.tree.expr(head, &[this.signature(signature)?, this.resolve(body)?])))
    }

    /// In a signature, `name = value` binds the name, where in a call it would be a keyword.
    fn signature(&mut self, node: Node<'a>) -> Result<Node<'a>> {
        if let Some(result) = self.cross(node, Self::signature) {
            return result;
        }
        let tree = self.tree;
        match parts(node) {
            ("where", [inner, rest @ ..]) | ("::", [inner, rest @ ..]) if !rest.is_empty() => {
                let rest = self.children(tree.block(rest))?;
                Ok(tree.joined(head(node), &[self.signature(*inner)?], parts(rest).1))
            }
            ("call" | "tuple" | "block", _) => tree.map(node, |argument| self.argument(argument)),
            _ => self.argument(node),
        }
    }

    fn argument(&mut self, node: Node<'a>) -> Result<Node<'a>> {
        self.cross(node, Self::argument).unwrap_or_else(|| match parts(node) {
            ("parameters" | "kw" | "=", _) => self.tree.map(node, |inner| match head(node) {
                "parameters" => self.argument(inner),
                _ if head(inner) == "meta" => self.argument(inner),
                _ => self.resolve(inner),
            }),
            ("meta", [hint, inner]) => Ok(self.tree.expr("meta", &[*hint, self.argument(*inner)?])),
            _ => self.resolve(node),
        })
    }

    /// A `global` declaration names a variable of the calling module.
    fn global(&mut self, node: Node<'a>) -> Result<Node<'a>> {
        let mut binders = Binders::default();
        match parts(node) {
            ("=", [place, value]) if !is_signature(*place) => {
                return Ok(self.tree.assign(self.global(*place)?, self.resolve(*value)?));
            }
            _ => binders.place(node, Binding::Public),
        }
        self.within(binders, |this| this.resolve(node))
    }

    /// An element of a tuple, which may be a field of a named tuple.
    fn field(&mut self, node: Node<'a>) -> Result<Node<'a>> {
        self.cross(node, Self::field).unwrap_or_else(|| match parts(node) {
            ("=", [name, value]) => Ok(self.tree.assign(unescape(*name), self.resolve(*value)?)),
            _ => self.resolve(node),
        })
    }

    /// What follows a semicolon. A bare name is also the keyword, which must keep its spelling.
    fn keyword(&mut self, node: Node<'a>) -> Result<Node<'a>> {
        let resolved = self.field(node)?;
        match unescape(node) {
            Node::Symbol(name) if resolved != Node::Symbol(name) && name_of(resolved).is_some() => {
                Ok(self.tree.expr("kw", &[Node::Symbol(name), resolved]))
            }
            _ => Ok(resolved),
        }
    }

    /// A part of a struct's body. Fields keep their names.
    fn member(&mut self, node: Node<'a>) -> Result<Node<'a>> {
        self.cross(node, Self::member).unwrap_or_else(|| match (node, parts(node)) {
            (Node::Symbol(_), _) => Ok(node),
            (_, ("block" | "const" | "atomic", _)) => self.tree.map(node, |inner| self.member(inner)),
            (_, ("::", [name, declared])) => Ok(self.tree.expr("::", &[unescape(*name), self.resolve(*declared)?])),
            _ => self.resolve(node),
        })
    }
}

fn unescape(node: Node) -> Node {
    match parts(node) {
        ("escape" | "hygienic-scope", [inner, ..]) => unescape(*inner),
        _ => node,
    }
}

fn unescape_all<'a>(tree: Builder<'a>, node: Node<'a>) -> Result<Node<'a>> {
    match unescape(node) {
        quoted if matches!(head(quoted), "quote" | "inert") => Ok(quoted),
        inner => tree.map(inner, |arg| unescape_all(tree, arg)),
    }
}
