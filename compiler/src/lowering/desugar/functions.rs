//! Function, macro and closure definitions. One definition gives several methods: one for each number of
//! optional arguments, and a second set for `kwcall` if it has keywords.

use super::Desugarer;
use super::keywords::KEYWORDS;
use super::signatures::{Header, Parameter, partition_by_use};
use crate::lowering::expand::quasiquote;
use crate::lowering::source_text::source_text;
use crate::lowering::terms::*;
use crate::lowering::tree::*;
use crate::lowering::{Result, syntax_error};
use crate::syntax::Node;

impl<'a> Desugarer<'a, '_> {
    /// `form` is `function` or `->`.
    pub(super) fn function(&mut self, form: &str, signature: Node<'a>, body: Node<'a>) -> Result<Term<'a>> {
        let header = Header::parse(self.tree, signature, form == "->")?;
        self.definition(header, body)
    }

    /// A definition whose methods go by a name that its signature does not show.
    pub(super) fn named_function(&mut self, name: Node<'a>, signature: Node<'a>, body: Node<'a>) -> Result<Term<'a>> {
        let header = Header::parse(self.tree, signature, false)?;
        self.definition(Header { name: name_of(name).unwrap_or_default(), ..header }, body)
    }

    pub(super) fn empty_function(&mut self, name: Node<'a>) -> Result<Term<'a>> {
        match (name_of(name), head(name)) {
            (Some(_), _) => Ok(Term::Define(Box::new(self.assigned_variable(name)?), Vec::new())),
            (_, ".") => self.term(name),
            _ => syntax_error(format!("invalid function name \"{}\"", source_text(name))),
        }
    }

    pub(super) fn definition(&mut self, header: Header<'a>, body: Node<'a>) -> Result<Term<'a>> {
        let outer = self.position;
        header.check(outer)?;
        if let Some(&Node::Line(line, file)) = body.args_of("block").and_then(|all| all.iter().find(|x| is_line(**x))) {
            self.position = outer.moved_to(line, file);
        }
        let mut statements = Vec::new();
        let methods = self.methods(&header, body, &mut statements)?;
        self.position = outer;
        match header.callee {
            None => {
                let closure = self.program.closures.len();
                self.program.closures.push(Closure { methods: methods.clone(), ..Closure::default() });
                statements.push(Term::ClosureMethods(Box::new(Term::Closure(closure)), methods));
            }
            Some(name) if header.function.declared.is_none() => {
                let name = if name_of(name).is_some_and(is_underscore) { Node::Symbol("#_#") } else { name };
                statements.push(Term::Define(Box::new(self.assigned_variable(name)?), methods));
            }
            Some(_) => statements.extend(methods.into_iter().map(Term::AddMethod).chain([Term::Nothing])),
        }
        Ok(Term::Block(statements))
    }

    fn methods(&mut self, header: &Header<'a>, body: Node<'a>, before: &mut Vec<Term<'a>>) -> Result<Vec<MethodId>> {
        let tree = self.tree;
        let patterns = [&header.function]
            .into_iter()
            .chain(&header.positional)
            .filter_map(|parameter| self.destructure_argument(parameter));
        let prologue: Vec<_> = patterns.collect();
        let body = header.return_type.map_or(body, |declared| tree.expr("#returns", &[declared, body]));
        let mut methods = if header.keywords.is_empty() {
            vec![self.method(header, false, tree.then(&prologue, body))?]
        } else {
            self.keyword_methods(header, &prologue, body, before)?
        };
        let hints = self.program.methods[methods[0]].hints.clone();
        for given in (0..header.positional.len()).filter(|&index| header.positional[index].default.is_some()) {
            for takes_keywords in [false, true].into_iter().take(1 + usize::from(!header.keywords.is_empty())) {
                let method = self.method_with_defaults(header, given, takes_keywords)?;
                self.program.methods[method].hints.extend(hints.iter().filter(|hint| **hint != "generated_only"));
                methods.push(method);
            }
        }
        // Reflection lists the methods of a definition from the fewest arguments to the most.
        methods.rotate_left(1 + usize::from(!header.keywords.is_empty()));
        Ok(methods)
    }

    fn destructure_argument(&self, parameter: &Parameter<'a>) -> Option<Node<'a>> {
        Some(self.tree.expr("local", &[self.tree.assign(parameter.pattern?, Node::Symbol(parameter.name))]))
    }

    /// The method that takes the first `given` arguments, and calls the function again with defaults added.
    fn method_with_defaults(&mut self, header: &Header<'a>, given: usize, takes_keywords: bool) -> Result<MethodId> {
        let tree = self.tree;
        let (present, absent) = header.positional.split_at(given);
        let mut arguments = vec![Node::Symbol(header.function.name)];
        arguments.extend(present.iter().map(|parameter| Node::Symbol(parameter.name)));
        // A default that needs an earlier default is left to the method that receives the earlier one.
        for (index, parameter) in absent.iter().enumerate() {
            let Some(default) = parameter.default else { break };
            if absent[..index].iter().any(|earlier| earlier.pattern.is_some() || mentions(default, earlier.name)) {
                break;
            }
            arguments.push(default);
        }
        if takes_keywords {
            arguments.splice(0..0, [core("kwcall"), Node::Symbol(KEYWORDS)]);
        }
        let prologue: Vec<_> = present.iter().filter_map(|parameter| self.destructure_argument(parameter)).collect();
        let mut shorter = Header { positional: present.to_vec(), ..header.clone() };
        shorter.type_parameters = partition_by_use(&header.type_parameters, shorter.declared_types()).0;
        self.method(&shorter, takes_keywords, tree.then(&prologue, tree.expr("call", &arguments)))
    }

    /// Makes one method, ignoring the defaults and keywords of `header`.
    pub(super) fn method(&mut self, header: &Header<'a>, takes_keywords: bool, body: Node<'a>) -> Result<MethodId> {
        let mut arguments = if takes_keywords { vec!["#kwcall#", KEYWORDS] } else { Vec::new() };
        arguments.extend([&header.function].into_iter().chain(&header.positional).map(|parameter| parameter.name));
        let statics: Vec<_> = header.type_parameters.iter().map(|parameter| parameter.name).collect();
        let is_vararg = header.positional.last().is_some_and(Parameter::is_vararg);
        let keyword_name =
            |keyword: &Parameter| format!("{}{}", keyword.name, if keyword.is_splat { "..." } else { "" });
        let mut method = Method {
            name: header.name,
            is_vararg,
            takes_keywords,
            keywords: header.keywords.iter().map(keyword_name).collect(),
            signature: self.signature(header)?,
            ..Method::default()
        };
        if !is_generated(body) {
            return self.method_body(method, &arguments, &statics, body);
        }
        method.generator = Some(self.generator_function(&[&statics[..], &arguments].concat(), is_vararg, body)?);
        let fallback = self.choose_generated(body, false)?;
        self.method_body(method, &arguments, &statics, fallback)
    }

    fn signature(&mut self, header: &Header<'a>) -> Result<Signature<'a>> {
        let tree = self.tree;
        let (scope, signature) = self.inside(ScopeKind::Hard, |this| {
            let mut signature = Signature::default();
            for parameter in &header.type_parameters {
                // The bounds see only the parameters before this one, so each has a scope of its own.
                let typevar = this.term(parameter.typevar(tree))?;
                this.scope = this.new_scope(ScopeKind::Hard);
                let variable = this.program.declare(this.scope, parameter.name, VariableKind::Temporary);
                signature.setup.push(Term::assign(Term::Local(variable), typevar));
                signature.typevars.push(Term::Local(variable));
            }
            signature.callee = header.function.declared.map(|declared| this.term(declared)).transpose()?;
            let types: Vec<_> = header.positional.iter().map(|parameter| parameter.signature_type(tree)).collect();
            signature.arguments = this.terms(&types)?;
            Ok(signature)
        })?;
        let is_untyped = header.type_parameters.is_empty() && header.declared_types().is_empty();
        Ok(Signature { scope, is_untyped, ..signature })
    }

    pub(super) fn method_body(
        &mut self,
        method: Method<'a>,
        arguments: &[&'a str],
        statics: &[&'a str],
        body: Node<'a>,
    ) -> Result<MethodId> {
        let id = self.program.methods.len();
        self.program.methods.push(Method { parent: self.method, position: self.position, ..method });
        let outer = (self.method, self.position, self.return_type.take(), std::mem::take(&mut self.constants));
        self.method = id;
        let body = self.scoped(ScopeKind::Hard, |this| {
            let mut declare = |names: &[&'a str], kind| -> Vec<_> {
                names.iter().map(|name| this.program.declare(this.scope, name, kind)).collect()
            };
            let declared = (declare(arguments, VariableKind::Argument), declare(statics, VariableKind::Static));
            let method = &mut this.program.methods[id];
            (method.arguments, method.statics) = declared;
            this.term(body)
        })?;
        self.program.methods[id].body = body;
        (self.method, self.position, self.return_type, self.constants) = outer;
        Ok(id)
    }

    /// The function that gives the body of a generated method, from its static parameters and argument types.
    fn generator_function(&mut self, names: &[&'a str], is_vararg: bool, body: Node<'a>) -> Result<Term<'a>> {
        let tree = self.tree;
        let rename = |name| Node::Symbol(if name == super::signatures::SELF { "#function#" } else { name });
        let mut arguments: Vec<_> = names.iter().copied().map(rename).collect();
        if let Some(last) = arguments.last_mut().filter(|_| is_vararg) {
            *last = tree.splat(*last);
        }
        let template = quasiquote(tree, self.choose_generated(body, true)?)?;
        self.function("->", tree.expr("tuple", &arguments), template)
    }

    /// Takes one side of each `if @generated`. The generating side is interpolated, for use in a quote.
    fn choose_generated(&self, node: Node<'a>, generating: bool) -> Result<Node<'a>> {
        match parts(node) {
            ("if", [condition, generator, rest @ ..]) if head(*condition) == "generated" => Ok(if generating {
                self.tree.expr("$", &[self.tree.block(&[*generator])])
            } else {
                rest.first().copied().unwrap_or(NOTHING)
            }),
            _ if is_definition(node) => Ok(node),
            _ => self.tree.map(node, |inner| self.choose_generated(inner, generating)),
        }
    }

    pub(super) fn macro_definition(&mut self, signature: Node<'a>, body: &[Node<'a>]) -> Result<Node<'a>> {
        if self.program.scopes[self.scope].kind != ScopeKind::Global {
            return syntax_error("macro definition not allowed inside a local scope");
        }
        let signature = if body.is_empty() { self.macro_name(signature)? } else { self.macro_signature(signature)? };
        Ok(self.tree.joined("function", &[signature], body))
    }

    fn macro_signature(&self, signature: Node<'a>) -> Result<Node<'a>> {
        let tree = self.tree;
        match parts(signature) {
            ("where", [inner, rest @ ..]) => Ok(tree.joined("where", &[self.macro_signature(*inner)?], rest)),
            ("call", arguments) if arguments.iter().any(|argument| head(*argument) == "parameters") => {
                syntax_error("macros cannot accept keyword arguments")
            }
            ("call", [name, arguments @ ..]) => {
                let source = tree.expr("::", &[Node::Symbol("__source__"), core("LineNumberNode")]);
                let module = tree.expr("::", &[Node::Symbol("__module__"), core("Module")]);
                Ok(tree.joined("call", &[self.macro_name(*name)?, source, module], arguments))
            }
            _ => syntax_error("invalid macro definition"),
        }
    }

    fn macro_name(&self, name: Node<'a>) -> Result<Node<'a>> {
        let tree = self.tree;
        let marked = |name: &str| tree.text(&format!("@{name}"));
        match (name, parts(name)) {
            (Node::Symbol(name), _) => Ok(Node::Symbol(marked(name))),
            (Node::GlobalRef(module, name), _) => Ok(Node::GlobalRef(module, marked(name))),
            (_, (".", [module, Node::Quote(Node::Symbol(name))])) => {
                Ok(tree.expr(".", &[*module, tree.symbol(marked(name))]))
            }
            _ => syntax_error("invalid macro definition"),
        }
    }
}

fn is_definition(node: Node) -> bool {
    match parts(node) {
        ("function" | "->" | "inert", _) => true,
        ("=", [place, _]) => is_signature(*place),
        _ => false,
    }
}

/// Whether the body of a method has an `if @generated`.
pub(super) fn is_generated(node: Node) -> bool {
    head(node) == "generated" || (!is_definition(node) && parts(node).1.iter().any(|&inner| is_generated(inner)))
}
