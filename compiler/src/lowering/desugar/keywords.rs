//! Definitions with keywords. The plain method binds each keyword to its default, the `kwcall` method takes them
//! from a named tuple, and each then runs its own copy of the body.

use super::Desugarer;
use super::functions::is_generated;
use super::signatures::{Header, Parameter, SELF, TypeParameter, partition_by_use};
use crate::lowering::Result;
use crate::lowering::terms::{MethodId, Term};
use crate::lowering::tree::*;
use crate::syntax::Node;

/// The argument of a `kwcall` method that holds the named tuple.
pub(super) const KEYWORDS: &str = "#keywords#";

impl<'a> Desugarer<'a, '_> {
    /// `before` receives what must be defined ahead of the methods.
    pub(super) fn keyword_methods(
        &mut self,
        header: &Header<'a>,
        prologue: &[Node<'a>],
        mut body: Node<'a>,
        before: &mut Vec<Term<'a>>,
    ) -> Result<Vec<MethodId>> {
        let tree = self.tree;
        let (positional, others) = partition_by_use(&header.type_parameters, header.declared_types());
        let keyword_types = header.keywords.iter().filter_map(|keyword| keyword.declared).collect();
        let (late, unbound) = partition_by_use(&others, keyword_types);
        let mut outer = header.clone();
        outer.type_parameters.retain(|kept| positional.iter().chain(&unbound).any(|other| other.name == kept.name));
        if is_generated(body) {
            body = self.separate_body(header, tree.then(prologue, body), before)?;
        } else if !late.is_empty() {
            body = self.dispatch_on_keywords(header, &late, body);
        }
        let mut methods = Vec::new();
        for takes_keywords in [false, true] {
            let (mut bindings, mut checked) = (Vec::new(), body);
            for keyword in &header.keywords {
                let value = self.keyword_value(header, keyword, takes_keywords, &late);
                bindings.push(tree.assign(Node::Symbol(keyword.name), value));
            }
            if takes_keywords && !header.keywords.iter().any(|keyword| keyword.is_splat) {
                checked = tree.block(&[self.reject_unknown_keywords(header), body]);
            }
            methods.push(self.method(&outer, takes_keywords, tree.then(prologue, tree.bind(&bindings, checked)))?);
        }
        Ok(methods)
    }

    fn keyword_value(
        &mut self,
        header: &Header<'a>,
        keyword: &Parameter<'a>,
        takes_keywords: bool,
        late: &[TypeParameter<'a>],
    ) -> Node<'a> {
        let (tree, given, name) = (self.tree, Node::Symbol(KEYWORDS), self.tree.symbol(keyword.name));
        if keyword.is_splat {
            let rest = if takes_keywords { self.undeclared_keywords(header) } else { self.literal_fields(&[]) };
            return tree.call_base("pairs", &[rest]);
        }
        let throw = |fields: &[Node<'a>]| tree.call_core("throw", &[tree.call_core("_new", fields)]);
        let mut value = keyword.default.unwrap_or_else(|| throw(&[core("UndefKeywordError"), name]));
        if takes_keywords {
            let is_given = tree.call_core("isdefined", &[given, name]);
            value = tree.branch(is_given, tree.call_core("getfield", &[given, name]), value);
        }
        let is_checked_here = |declared: &Node| !late.iter().any(|parameter| mentions(*declared, parameter.name));
        let Some(declared) = keyword.declared.filter(is_checked_here) else { return value };
        let mut statements = Vec::new();
        let (value, wanted) = (self.save(value, &mut statements), self.save(declared, &mut statements));
        let mismatch = throw(&[core("TypeError"), tree.symbol("keyword argument"), name, wanted, value]);
        statements.push(tree.branch(tree.call_core("isa", &[value, wanted]), NOTHING, mismatch));
        tree.then(&statements, value)
    }

    fn undeclared_keywords(&self, header: &Header<'a>) -> Node<'a> {
        let tree = self.tree;
        let declared = header.keywords.iter().filter(|keyword| !keyword.is_splat);
        let names: Vec<_> = declared.map(|keyword| tree.symbol(keyword.name)).collect();
        if names.is_empty() {
            return Node::Symbol(KEYWORDS);
        }
        tree.call_core("_without_named", &[Node::Symbol(KEYWORDS), tree.call_core("tuple", &names)])
    }

    fn reject_unknown_keywords(&self, header: &Header<'a>) -> Node<'a> {
        let tree = self.tree;
        let mut arguments = vec![Node::Symbol(KEYWORDS), Node::Symbol(header.function.name)];
        arguments.extend(header.positional.iter().map(|parameter| parameter.forwarded(tree)));
        tree.branch(self.has_no_fields(self.undeclared_keywords(header)), NOTHING, tree.call_base("kwerr", &arguments))
    }

    /// Static parameters that only keywords mention are bound by calling a closure with those keywords.
    fn dispatch_on_keywords(&self, header: &Header<'a>, late: &[TypeParameter<'a>], body: Node<'a>) -> Node<'a> {
        let tree = self.tree;
        let (mut names, mut arguments) = (Vec::new(), Vec::new());
        for keyword in &header.keywords {
            if let Some(declared) = keyword.declared.filter(|node| late.iter().any(|late| mentions(*node, late.name))) {
                names.push(Node::Symbol(keyword.name));
                arguments.push(tree.expr("::", &[Node::Symbol(keyword.name), declared]));
            }
        }
        let parameters: Vec<_> = late.iter().map(|parameter| parameter.node).collect();
        let signature = tree.joined("where", &[tree.expr("tuple", &arguments)], &parameters);
        tree.call(tree.expr("->", &[signature, body]), &names)
    }

    /// A generator must see the types of keywords, so the body becomes a function that takes them by position.
    fn separate_body(&mut self, header: &Header<'a>, body: Node<'a>, before: &mut Vec<Term<'a>>) -> Result<Node<'a>> {
        let tree = self.tree;
        let name = Node::Symbol(tree.text(&format!("#{}#{}", header.name, self.host.fresh_number())));
        let function = Parameter {
            name: if header.function.name == SELF { "#outer#" } else { header.function.name },
            ..header.function
        };
        let keywords = header.keywords.iter().map(|keyword| Parameter { is_splat: false, ..*keyword });
        let parameters: Vec<_> = keywords.chain([function]).chain(header.positional.iter().copied()).collect();
        let forward = |parameter: &Parameter<'a>| match parameter.name {
            "#outer#" => Node::Symbol(SELF),
            _ => parameter.forwarded(tree),
        };
        let call = tree.call(name, &parameters.iter().map(forward).collect::<Vec<_>>());
        let positional = parameters.iter().map(|parameter| Parameter { default: None, pattern: None, ..*parameter });
        let separate = Header {
            callee: Some(name),
            function: Parameter::named(SELF),
            positional: positional.collect(),
            keywords: Vec::new(),
            return_type: None,
            ..header.clone()
        };
        before.push(self.definition(separate, body)?);
        Ok(call)
    }
}
