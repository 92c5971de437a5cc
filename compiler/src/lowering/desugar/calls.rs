//! Calls and what reduces to them: keywords, named tuples, `do`, literal powers, comparison chains and `ccall`.
//! Keywords travel as one named tuple, to `Core.kwcall`.

use super::Desugarer;
use super::broadcast::is_dotted;
use crate::lowering::source_text::source_text;
use crate::lowering::terms::Term;
use crate::lowering::tree::*;
use crate::lowering::{Result, syntax_error};
use crate::syntax::{Literal, Node};

/// Separates positional arguments from keywords, those before the semicolon first.
pub(super) fn split_keywords<'a>(arguments: &[Node<'a>]) -> Result<(Vec<Node<'a>>, Vec<Node<'a>>)> {
    let (mut positional, mut keywords, mut after_semicolon) = (Vec::new(), Vec::new(), Vec::new());
    for &argument in arguments {
        match parts(argument) {
            ("parameters", items) if items.iter().any(|item| head(*item) == "parameters") => {
                return syntax_error("more than one semicolon in argument list");
            }
            ("parameters", items) => after_semicolon.extend(items),
            ("kw", _) => keywords.push(argument),
            _ => positional.push(argument),
        }
    }
    keywords.append(&mut after_semicolon);
    Ok((positional, keywords))
}

/// What a list of `name = value` is for; it decides the wording of errors.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Fields<'a> {
    /// Those of a call of this function.
    Keywords(Node<'a>),
    NamedTuple,
}

impl<'a> Desugarer<'a, '_> {
    /// Rewrites a call that is not a plain one.
    pub(super) fn simplify_call(&mut self, callee: Node<'a>, arguments: &[Node<'a>]) -> Result<Option<Node<'a>>> {
        if arguments.iter().any(|argument| matches!(head(*argument), "parameters" | "kw")) {
            return self.keyword_call(callee, arguments).map(Some);
        }
        Ok(match (name_of(callee), arguments) {
            (Some("ccall"), _) => Some(self.foreign_call(arguments)?),
            (Some("^"), [operand, power @ Node::Literal(Literal::Int(_))]) if !is_splat(*operand) => {
                Some(self.tree.call_base("literal_pow", &[callee, *operand, self.value_type(*power)]))
            }
            _ => None,
        })
    }

    /// `Val{value}()`.
    pub(super) fn value_type(&self, value: Node<'a>) -> Node<'a> {
        self.tree.call_core("_new", &[self.tree.call_core("apply_type", &[base("Val"), value])])
    }

    /// A plain call; `nodes` start with the callee.
    pub(super) fn call(&mut self, nodes: &[Node<'a>]) -> Result<Term<'a>> {
        let mut terms = vec![self.term(nodes[0])?];
        for &node in &nodes[1..] {
            terms.push(match parts(node) {
                ("...", &[inner]) if is_splat(inner) => {
                    // `xs... ...` spreads each element in turn.
                    let elements = self.tree.call_core("tuple", &[inner]);
                    Term::Splat(self.boxed(self.tree.call_base("Flatten", &[elements]))?)
                }
                ("...", &[inner]) => Term::Splat(self.boxed(inner)?),
                _ => self.term(node)?,
            });
        }
        Ok(Term::Call(terms))
    }

    fn keyword_call(&mut self, callee: Node<'a>, arguments: &[Node<'a>]) -> Result<Node<'a>> {
        let (tree, mut statements) = (self.tree, Vec::new());
        let (positional, keywords) = split_keywords(arguments)?;
        if keywords.is_empty() {
            return Ok(tree.call(callee, &positional));
        }
        let (written, callee) = (callee, self.reusable(callee, &mut statements));
        // What stands before the semicolon is evaluated in the order in which it is written.
        let in_order = |&argument: &Node<'a>| match parts(argument) {
            ("parameters", _) => argument,
            ("kw", [_, value]) if is_splat(*value) => argument,
            _ => self.reusable(argument, &mut statements),
        };
        let (positional, keywords) = split_keywords(&arguments.iter().map(in_order).collect::<Vec<_>>())?;
        let named = self.named_tuple(&keywords, Fields::Keywords(written))?;
        let named = self.save(named, &mut statements);
        let mut call = tree.call_core("kwcall", &[&[named, callee], &positional[..]].concat());
        if keywords.iter().all(|keyword| is_splat(*keyword)) {
            call = tree.branch(self.has_no_fields(named), tree.call(callee, &positional), call);
        }
        Ok(tree.then(&statements, call))
    }

    pub(super) fn has_no_fields(&self, value: Node<'a>) -> Node<'a> {
        self.tree.call_core("===", &[self.tree.call_core("nfields", &[value]), integer(0)])
    }

    pub(super) fn tuple(&mut self, items: &[Node<'a>]) -> Result<Node<'a>> {
        match items.first().map(|first| parts(*first)) {
            Some(("parameters", _)) if items.len() > 1 => syntax_error("unexpected semicolon in tuple"),
            Some(("parameters", fields)) => self.named_tuple(fields, Fields::NamedTuple),
            _ if items.iter().any(|item| matches!(head(*item), "=" | "kw")) => {
                self.named_tuple(items, Fields::NamedTuple)
            }
            _ => Ok(self.tree.call_core("tuple", items)),
        }
    }

    pub(super) fn named_tuple(&mut self, items: &[Node<'a>], purpose: Fields) -> Result<Node<'a>> {
        let tree = self.tree;
        let (mut merged, mut run, mut seen) = (None, Vec::new(), Vec::new());
        for &item in items {
            let spread = match parts(item) {
                ("...", [inner]) => *inner,
                ("call", [arrow, name, value]) if name_of(*arrow) == Some("=>") => {
                    self.literal_fields(&[(*name, *value)])
                }
                _ => {
                    let (name, value) = field(item, purpose)?;
                    if seen.contains(&name) {
                        return syntax_error(match purpose {
                            Fields::Keywords(callee) => {
                                format!("keyword argument \"{name}\" repeated in call to \"{}\"", source_text(callee))
                            }
                            Fields::NamedTuple => format!("field name \"{name}\" repeated in named tuple"),
                        });
                    }
                    seen.push(name);
                    run.push((tree.symbol(name), value));
                    continue;
                }
            };
            let earlier = self.merge_run(merged, &std::mem::take(&mut run));
            merged = Some(tree.call_base("merge", &[earlier, spread]));
        }
        Ok(self.merge_run(merged, &run))
    }

    fn merge_run(&mut self, merged: Option<Node<'a>>, run: &[(Node<'a>, Node<'a>)]) -> Node<'a> {
        match merged {
            Some(merged) if run.is_empty() => merged,
            Some(merged) => self.tree.call_base("merge", &[merged, self.literal_fields(run)]),
            None => self.literal_fields(run),
        }
    }

    /// A named tuple with the given names and values.
    pub(super) fn literal_fields(&mut self, fields: &[(Node<'a>, Node<'a>)]) -> Node<'a> {
        let (tree, mut statements) = (self.tree, Vec::new());
        let (names, values): (Vec<_>, Vec<_>) = fields.iter().copied().unzip();
        let names = self.save(tree.call_core("tuple", &names), &mut statements);
        let values = self.save(tree.call_core("tuple", &values), &mut statements);
        let kind = tree.call_core("apply_type", &[core("NamedTuple"), names, tree.call_core("typeof", &[values])]);
        tree.then(&statements, tree.call_core("_new_from_tuple", &[kind, values]))
    }

    pub(super) fn do_block(&mut self, call: Node<'a>, function: Node<'a>) -> Result<Node<'a>> {
        let (tree, function) = (self.tree, self.with_trailing_where(function));
        match parts(call) {
            ("call", [callee, arguments @ ..]) => Ok(tree.joined("call", &[*callee, function], arguments)),
            (".", [callee, arguments]) if head(*arguments) == "tuple" => {
                Ok(tree.expr(".", &[*callee, tree.joined("tuple", &[function], parts(*arguments).1)]))
            }
            _ => syntax_error("malformed \"do\" expression"),
        }
    }

    /// In `do x::T, y::T where T`, the parser attaches `where` to the last type. This moves it to the whole signature.
    fn with_trailing_where(&self, function: Node<'a>) -> Node<'a> {
        let tree = self.tree;
        let ("->", &[signature, body]) = parts(function) else { return function };
        let ("tuple", [earlier @ .., last]) = parts(signature) else { return function };
        let mut clauses = Vec::new();
        let last = self.peel_where(*last, &mut clauses);
        let is_taken = |parameter: &Node<'a>| {
            super::signatures::TypeParameter::parse(*parameter)
                .map_or(true, |parameter| self.is_known_local(parameter.name))
        };
        if clauses.is_empty() || clauses.iter().copied().flatten().any(is_taken) {
            return function;
        }
        let signature = tree.joined("tuple", earlier, &[last]);
        let signature = clauses.iter().rev().fold(signature, |inner, clause| tree.joined("where", &[inner], clause));
        tree.expr("->", &[signature, body])
    }

    fn peel_where(&self, node: Node<'a>, clauses: &mut Vec<&'a [Node<'a>]>) -> Node<'a> {
        match parts(node) {
            ("where", [inner, parameters @ ..]) => {
                clauses.push(parameters);
                self.peel_where(*inner, clauses)
            }
            ("::", [name @ .., declared]) => self.tree.joined("::", name, &[self.peel_where(*declared, clauses)]),
            _ => node,
        }
    }

    /// `a < b <= c`: operands alternate with operators, and each is evaluated at most once.
    pub(super) fn comparison(&mut self, chain: &[Node<'a>]) -> Node<'a> {
        let (tree, mut statements) = (self.tree, Vec::new());
        let is_elementwise = |operator: Node| name_of(operator).is_some_and(is_dotted) || head(operator) == ".";
        if chain.len() == 3 {
            return tree.call(chain[1], &[chain[0], chain[2]]);
        } else if chain.iter().skip(1).step_by(2).any(|operator| is_elementwise(*operator)) {
            let operands: Vec<_> = chain.iter().step_by(2).map(|&node| self.reusable(node, &mut statements)).collect();
            let tests = operands.windows(2).zip(chain.iter().skip(1).step_by(2));
            let all =
                tests.map(|(pair, &operator)| tree.call(operator, pair)).reduce(|a, b| tree.call_base(".&", &[a, b]));
            return tree.then(&statements, all.unwrap_or(NOTHING));
        }
        let pair = [chain[0], self.reusable(chain[2], &mut statements)];
        let rest = tree.joined("comparison", &pair[1..], &chain[3..]);
        tree.then(&statements, tree.expr("&&", &[tree.call(chain[1], &pair), rest]))
    }

    fn foreign_call(&mut self, arguments: &[Node<'a>]) -> Result<Node<'a>> {
        let (tree, mut statements) = (self.tree, Vec::new());
        let is_convention = |node: &Node| {
            head(*node) == "cconv"
                || matches!(name_of(*node), Some("cdecl" | "stdcall" | "fastcall" | "thiscall" | "llvmcall"))
        };
        let (target, convention, result, types, values) = match arguments {
            [target, convention, result, types, values @ ..] if is_convention(convention) => {
                (target, *convention, result, types, values)
            }
            [target, result, types, values @ ..] => (target, NOTHING, result, types, values),
            _ => return syntax_error("too few arguments to ccall"),
        };
        let Some(types) = types.args_of("tuple") else {
            return syntax_error("ccall argument types must be a tuple; try \"(T,)\"");
        };
        let repeated = types.last().and_then(|last| last.args_of("...")).and_then(<[_]>::first);
        let fixed = &types[..types.len() - usize::from(repeated.is_some())];
        if values.len() < fixed.len() {
            return syntax_error("more types than arguments for ccall");
        } else if values.len() > fixed.len() && repeated.is_none() {
            return syntax_error("more arguments than types for ccall");
        }
        // Julia's own runtime, GMP, MPFR and LLVM are not there to be called, so the library stands in for them.
        let name = match target.args_of("tuple").and_then(<[_]>::first).unwrap_or(target) {
            Node::String(text) => std::str::from_utf8(text).ok(),
            &other => quoted_name(other),
        };
        let is_internal =
            |name: &&str| ["jl_", "__gmp", "mpfr_", "llvm."].iter().any(|prefix| name.starts_with(prefix));
        if let Some(name) = name.filter(is_internal) {
            return Ok(tree.call_base("runtime_entry", &[&[self.value_type(tree.symbol(name))], values].concat()));
        }
        let (mut declared, mut owners) = (Vec::new(), Vec::new());
        for (&value, &wanted) in values.iter().zip(fixed.iter().chain(repeated.into_iter().cycle())) {
            let wanted = self.save(wanted, &mut statements);
            declared.push(wanted);
            owners.push(self.save(tree.call_base("cconvert", &[wanted, value]), &mut statements));
        }
        // `@ccall` says in its convention how many arguments are not variadic.
        let fixed = parts(convention).1.first().copied().unwrap_or(integer(fixed.len()));
        let result = self.save(*result, &mut statements);
        let mut call =
            vec![tree.call_base("foreign_address", &[*target]), result, tree.call_core("svec", &declared), fixed];
        call.extend(
            declared.iter().zip(&owners).map(|(&wanted, &owner)| tree.call_base("unsafe_convert", &[wanted, owner])),
        );
        let call = self.preserving(tree.call_core("_ccall", &call), &owners);
        Ok(tree.then(&statements, tree.call_base("foreign_result", &[result, call])))
    }
}

/// The name and value of `name = value`, or of a bare `name` or `object.name`.
fn field<'a>(item: Node<'a>, purpose: Fields) -> Result<(&'a str, Node<'a>)> {
    let found = match parts(item) {
        ("kw" | "=", [name, value]) => match name_of(*name) {
            Some(_) if is_splat(*value) => {
                return syntax_error(match purpose {
                    Fields::Keywords(_) => "\"...\" expression cannot be used as keyword argument value",
                    Fields::NamedTuple => "\"...\" expression cannot be used as named tuple field value",
                });
            }
            Some(name) => Some((name, *value)),
            None if purpose != Fields::NamedTuple => {
                return syntax_error(format!("invalid keyword argument name \"{}\"", source_text(*name)));
            }
            None => return syntax_error(format!("invalid named tuple field name \"{}\"", source_text(*name))),
        },
        (".", [_, name]) => quoted_name(*name).map(|name| (name, item)),
        _ => name_of(item).map(|name| (name, item)),
    };
    match (found, purpose) {
        (Some(found), _) => Ok(found),
        (None, Fields::Keywords(_)) => {
            syntax_error(format!("invalid keyword argument syntax \"{}\"", source_text(item)))
        }
        (None, Fields::NamedTuple) => syntax_error(format!("invalid named tuple element \"{}\"", source_text(item))),
    }
}
