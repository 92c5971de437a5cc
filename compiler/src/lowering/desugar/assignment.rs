//! Assignment to variables, elements and properties; destructuring; and updating operators such as `+=`.
//! The value of an assignment is always its right side, before any conversion.

use super::declarations::bound_names;
use super::{Desugarer, TEMPORARY};
use crate::lowering::source_text::source_text;
use crate::lowering::terms::*;
use crate::lowering::tree::*;
use crate::lowering::{Result, syntax_error};
use crate::syntax::Node;

impl<'a> Desugarer<'a, '_> {
    pub(super) fn assignment(&mut self, place: Node<'a>, value: Node<'a>) -> Result<Term<'a>> {
        if is_signature(place) {
            return self.function("function", place, value);
        } else if head(place) == "curly" {
            let alias = self.tree.assign(place, value);
            let is_global = self.program.scopes[self.scope].kind == ScopeKind::Global;
            let (place, value) = self.without_type_parameters(place, value);
            return if is_global { self.constant(alias) } else { self.assignment(place, value) };
        } else if is_variable(place) {
            let value = self.term(value)?;
            return self.assign_term(place, value);
        }
        let (tree, mut statements) = (self.tree, Vec::new());
        let result = match parts(place) {
            (".", [object, field]) if head(*field) != "tuple" => {
                let object = self.reusable(*object, &mut statements);
                let value = self.reusable(value, &mut statements);
                statements.push(tree.call_base("setproperty!", &[object, *field, value]));
                value
            }
            ("ref", [array, indices @ ..]) => {
                let (array, indices) = self.resolve_ends(*array, indices, &mut statements)?;
                let value = self.reusable(value, &mut statements);
                statements.push(tree.call_base("setindex!", &[&[array, value], &indices[..]].concat()));
                value
            }
            ("::", [name, declared]) if name_of(*name).is_some() => {
                return Ok(Term::Block(vec![self.declare_type(*name, *declared)?, self.assignment(*name, value)?]));
            }
            ("::", [inner, declared]) => {
                let inner = self.reusable_place(*inner, &mut statements)?;
                statements.push(tree.call_core("typeassert", &[inner, *declared]));
                tree.assign(inner, value)
            }
            ("tuple", places) => return self.destructuring(places, value),
            ("vect" | "vcat" | "hcat" | "ncat", _) => {
                return syntax_error("use \"(a, b) = ...\" to assign multiple values");
            }
            ("typed_hcat", _) => return syntax_error("invalid spacing in left side of indexed assignment"),
            ("typed_vcat" | "typed_ncat", _) => {
                return syntax_error("unexpected \";\" in left side of indexed assignment");
            }
            _ => return syntax_error(format!("invalid assignment location \"{}\"", source_text(place))),
        };
        self.term(tree.then(&statements, result))
    }

    /// Turns `A{T} = value` into `A = value where T`.
    pub(super) fn without_type_parameters(&self, place: Node<'a>, value: Node<'a>) -> (Node<'a>, Node<'a>) {
        match parts(place) {
            ("curly", [name, parameters @ ..]) => (*name, self.tree.joined("where", &[value], parameters)),
            ("curly", []) => (NOTHING, value),
            _ => (place, value),
        }
    }

    /// Assigns a value that is already desugared.
    pub(super) fn assign_term(&mut self, place: Node<'a>, value: Term<'a>) -> Result<Term<'a>> {
        if name_of(place).is_some_and(is_underscore) {
            return Ok(value);
        } else if !is_variable(place) {
            let receiver = self.receiver(place)?;
            return Ok(Term::Block(vec![Term::assign(Term::Local(receiver.value), value), receiver.assignment]));
        }
        let variable = Box::new(self.assigned_variable(place)?);
        let make = if self.constants.contains(&place) { Term::AssignConstant } else { Term::Assign };
        Ok(make(variable, Box::new(value)))
    }

    pub(super) fn receiver(&mut self, place: Node<'a>) -> Result<Receiver<'a>> {
        let (value, node) = self.temporary();
        Ok(Receiver { value, assignment: self.assignment(place, node)? })
    }

    fn destructuring(&mut self, places: &[Node<'a>], value: Node<'a>) -> Result<Term<'a>> {
        let tree = self.tree;
        if let [properties] = places
            && let Some(properties) = properties.args_of("parameters")
        {
            return self.property_destructuring(properties, value);
        } else if places.iter().any(|place| matches!(head(*place), "parameters" | "=" | "kw")) {
            return syntax_error(format!(
                "invalid assignment location \"{}\"",
                source_text(tree.expr("tuple", places))
            ));
        } else if places.iter().filter(|place| is_splat(**place)).count() > 1 {
            return syntax_error("multiple \"...\" on lhs of assignment");
        }
        let is_plain = |node: &Node| !matches!(head(*node), "..." | "parameters" | "=" | "kw");
        match value.args_of("tuple") {
            Some(values) if values.len() == places.len() && places.iter().chain(values).all(is_plain) => {
                let mut statements = Vec::new();
                let values: Vec<_> = values.iter().map(|&value| self.save(value, &mut statements)).collect();
                let places = self.locate_all(places, &mut statements)?;
                statements.extend(places.iter().zip(&values).map(|(&place, &value)| tree.assign(place, value)));
                self.term(tree.then(&statements, tree.call_core("tuple", &values)))
            }
            _ => self.iterated_destructuring(places, value),
        }
    }

    /// Evaluates the operands of the places that are not variables, if a variable among the places could change them.
    fn locate_all(&mut self, places: &[Node<'a>], statements: &mut Vec<Node<'a>>) -> Result<Vec<Node<'a>>> {
        let mut located = Vec::new();
        for (index, &place) in places.iter().enumerate() {
            let is_changed = |earlier: &Node| earlier.as_symbol().is_some_and(|name| mentions(place, name));
            located.push(match parts(place) {
                (".", [object, field]) if places[..index].iter().any(is_changed) => {
                    self.tree.expr(".", &[self.save(*object, statements), *field])
                }
                _ => place,
            });
        }
        Ok(located)
    }

    fn iterated_destructuring(&mut self, places: &[Node<'a>], value: Node<'a>) -> Result<Term<'a>> {
        let (tree, mut statements, mut names) = (self.tree, Vec::new(), Vec::new());
        places.iter().for_each(|&place| bound_names(place, &mut names));
        let is_stable = value.as_symbol().is_some() && !names.contains(&value);
        let source = if is_stable { value } else { self.save(value, &mut statements) };
        let mut terms = self.terms(&statements)?;
        // Stores into objects wait until everything is read, since they may change the source.
        let mut stores = Vec::new();
        let mut state = None;
        for (index, &place) in places.iter().enumerate() {
            if let ("...", &[rest]) = parts(place) {
                let after = &places[index + 1..];
                let (value, is_dropped) = (self.temporary().1, name_of(rest).is_some_and(is_underscore));
                if after.is_empty() && is_dropped {
                    break;
                }
                let (read, store) = if after.is_empty() {
                    let arguments: Vec<_> = [source].into_iter().chain(state).collect();
                    (tree.call_base("rest", &arguments), rest)
                } else {
                    let arguments: Vec<_> = [source, integer(after.len())].into_iter().chain(state).collect();
                    let halves = tree.expr("tuple", &[rest, tree.expr("tuple", after)]);
                    (tree.call_base("split_rest", &arguments), halves)
                };
                terms.push(self.term(tree.assign(value, read))?);
                stores.push(tree.assign(store, value));
                break;
            }
            let mut receiving = place;
            if matches!(head(place), "ref" | ".") {
                receiving = self.temporary().1;
                stores.push(tree.assign(place, receiving));
            }
            let arguments: Vec<_> = [source, integer(index + 1)].into_iter().chain(state).collect();
            let call = self.boxed(tree.call_base("indexed_iterate", &arguments))?;
            let (variable, node) = self.temporary();
            terms.push(Term::Unpack { source: call, item: Box::new(self.receiver(receiving)?), state: variable });
            state = Some(node);
        }
        terms.push(self.term(tree.then(&stores, source))?);
        Ok(Term::Block(terms))
    }

    fn property_destructuring(&mut self, properties: &[Node<'a>], value: Node<'a>) -> Result<Term<'a>> {
        let (tree, mut statements) = (self.tree, Vec::new());
        let source = self.save(value, &mut statements);
        for &property in properties {
            let (name, place) = match (property, parts(property)) {
                (Node::Symbol(name), _) | (_, ("::", &[Node::Symbol(name), _])) => (name, property),
                // Hygiene pairs the property with its renamed variable.
                (_, ("kw", &[Node::Symbol(name), Node::Symbol(variable)])) if variable.starts_with('#') => {
                    (name, Node::Symbol(variable))
                }
                _ => {
                    let whole = tree.expr("tuple", &[tree.expr("parameters", properties)]);
                    return syntax_error(format!("invalid assignment location \"{}\"", source_text(whole)));
                }
            };
            statements.push(tree.assign(place, tree.call_base("getproperty", &[source, tree.symbol(name)])));
        }
        self.term(tree.then(&statements, source))
    }

    /// A place that can be both read and assigned, with its operands evaluated once.
    fn reusable_place(&mut self, place: Node<'a>, statements: &mut Vec<Node<'a>>) -> Result<Node<'a>> {
        let tree = self.tree;
        Ok(match parts(place) {
            ("ref", [array, indices @ ..]) => {
                let array = self.reusable(*array, statements);
                let (array, indices) = self.resolve_ends(array, indices, statements)?;
                tree.joined("ref", &[array], &self.all_reusable(&indices, statements))
            }
            (".", [object, field]) if head(*field) != "tuple" => {
                tree.expr(".", &self.all_reusable(&[*object, *field], statements))
            }
            ("tuple", _) => tree.map(place, |inner| self.reusable_place(inner, statements))?,
            _ => place,
        })
    }

    /// `place += value` and its relatives, dotted ones too.
    pub(super) fn update(&mut self, head: &'a str, place: Node<'a>, value: Node<'a>) -> Result<Node<'a>> {
        let (tree, mut statements) = (self.tree, Vec::new());
        let operator = updating_operator(head).unwrap_or(head);
        let is_dotted = operator.starts_with('.');
        let (place, asserted) = match parts(place) {
            ("::", [inner, declared]) => (*inner, Some(*declared)),
            _ => (place, None),
        };
        let place = match parts(place).0 {
            "ref" | "." | "tuple" => self.reusable_place(place, &mut statements)?,
            _ if is_dotted => self.reusable(place, &mut statements),
            _ if is_variable(place) => place,
            _ => return syntax_error(format!("invalid assignment location \"{}\"", source_text(place))),
        };
        let old = asserted.map_or(place, |declared| tree.expr("::", &[place, declared]));
        let new = tree.call(Node::Symbol(operator), &[old, value]);
        Ok(tree.then(&statements, tree.expr(if is_dotted { ".=" } else { "=" }, &[place, new])))
    }
}

fn is_variable(node: Node) -> bool {
    name_of(node).is_some() || head(node) == TEMPORARY
}
