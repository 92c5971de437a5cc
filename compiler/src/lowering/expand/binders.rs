//! Finds the names that a macro's result binds, which are the ones that hygiene renames.
//! A name belongs to the expansion that wrote it, so the search counts escapes and nested expansions.

use crate::lowering::tree::{is_signature, parts, signature_callee};
use crate::syntax::Node;

#[derive(Clone, Copy, PartialEq)]
pub enum Binding {
    /// Keeps its spelling unless the expansion binds it in another way.
    Fallback,
    /// Gets a name of its own.
    Private,
    /// Keeps its spelling, because callers see it: a keyword, or the name of a type.
    Public,
    /// Declared `global`.
    Global,
}

#[derive(Default)]
pub struct Binders<'a> {
    /// Each name with the number of escapes that lead to its expansion.
    pub found: Vec<(usize, &'a str, Binding)>,
    escapes: usize,
    nested: usize,
}

impl<'a> Binders<'a> {
    fn add(&mut self, name: &'a str, binding: Binding) {
        if self.nested == 0 {
            self.found.push((self.escapes, name, binding));
        }
    }

    /// Applies `visit` inside an escape or a nested expansion, and says whether `node` was one.
    fn crosses(&mut self, node: Node<'a>, visit: impl FnOnce(&mut Self, Node<'a>)) -> bool {
        let saved = (self.escapes, self.nested);
        match parts(node) {
            ("escape", [_]) if self.nested > 0 => self.nested -= 1,
            ("escape", [_]) => self.escapes += 1,
            ("hygienic-scope", [_, ..]) => self.nested += 1,
            _ => return false,
        }
        visit(self, parts(node).1[0]);
        (self.escapes, self.nested) = saved;
        true
    }

    /// The names that code assigns or declares, outside the functions in it.
    pub fn statements(&mut self, node: Node<'a>) {
        if self.crosses(node, Self::statements) {
            return;
        }
        match parts(node) {
            ("inert" | "meta" | "module" | "->" | "macro" | "struct", _) => {}
            ("function", [signature, ..]) => self.place(*signature, Binding::Private),
            ("=", [place, value]) => {
                self.place(*place, Binding::Private);
                if !is_signature(*place) {
                    self.statements(*value);
                }
            }
            (head @ ("local" | "global"), declared) => {
                for &item in declared {
                    self.place(item, if head == "local" { Binding::Private } else { Binding::Global });
                    self.statements(item);
                }
            }
            ("tuple" | "parameters", items) => {
                for &item in items {
                    self.statements(item.args_of("=").and_then(<[_]>::last).copied().unwrap_or(item));
                }
            }
            (_, args) => args.iter().for_each(|&arg| self.statements(arg)),
        }
    }

    /// The names that an assignment to `node`, or a declaration of it, binds.
    pub fn place(&mut self, node: Node<'a>, binding: Binding) {
        if self.crosses(node, |this, inner| this.place(inner, binding)) {
            return;
        }
        match (node, parts(node)) {
            (Node::Symbol(name), _) => self.add(name, binding),
            // A method that an inner macro defines extends the function that the name already means.
            _ if is_signature(node) && self.nested > 0 => {}
            _ if is_signature(node) => {
                let callee = signature_callee(node).filter(|callee| !matches!(parts(*callee).0, "::" | "curly"));
                callee.into_iter().for_each(|callee| self.place(callee, binding));
            }
            (_, ("tuple" | "parameters", items)) => items.iter().for_each(|&item| self.place(item, binding)),
            (_, ("::", [inner, _]) | ("..." | "=" | "kw" | "const" | "curly" | "function", [inner, ..])) => {
                self.place(*inner, binding)
            }
            (_, ("meta", [_, inner])) => self.place(*inner, binding),
            _ => {}
        }
    }

    /// The arguments and static parameters of a function.
    pub fn signature(&mut self, node: Node<'a>) {
        if self.crosses(node, Self::signature) {
            return;
        }
        let arguments = match parts(node) {
            ("where", [inner, parameters @ ..]) => {
                parameters.iter().for_each(|&parameter| self.type_parameter(parameter));
                return self.signature(*inner);
            }
            ("::", [inner, _]) if matches!(parts(*inner).0, "call" | "tuple" | "escape") => {
                return self.signature(*inner);
            }
            ("call", [callee, arguments @ ..]) => {
                if parts(*callee).0 == "::" {
                    self.place(*callee, Binding::Private);
                }
                arguments
            }
            ("tuple" | "block", arguments) => arguments,
            _ => return self.place(node, Binding::Private),
        };
        for &argument in arguments {
            let Some(keywords) = argument.args_of("parameters") else {
                self.place(argument, Binding::Private);
                continue;
            };
            // No caller spells the name that gathers the remaining keywords.
            for &keyword in keywords {
                self.place(keyword, if parts(keyword).0 == "..." { Binding::Private } else { Binding::Public });
            }
        }
    }

    pub fn type_parameter(&mut self, node: Node<'a>) {
        if self.crosses(node, Self::type_parameter) {
            return;
        }
        match parts(node) {
            ("<:" | ">:", [name, _]) | ("comparison", [_, _, name, _, _]) => self.place(*name, Binding::Private),
            _ => self.place(node, Binding::Private),
        }
    }

    /// The name and parameters in the first line of a type definition.
    pub fn type_header(&mut self, node: Node<'a>) {
        if self.crosses(node, Self::type_header) {
            return;
        }
        match parts(node) {
            ("<:", [inner, _]) => self.type_header(*inner),
            ("curly", [name, parameters @ ..]) => {
                self.place(*name, Binding::Public);
                parameters.iter().for_each(|&parameter| self.type_parameter(parameter));
            }
            _ => self.place(node, Binding::Public),
        }
    }
}
