//! `local`, `global`, `const` and declared types.
//! They mostly give no code: they leave notes in the current scope for the pass that resolves names.

use super::Desugarer;
use crate::lowering::terms::*;
use crate::lowering::tree::{
    head, is_line, is_signature, is_underscore, name_of, parts, signature_callee, updating_operator,
};
use crate::lowering::{Result, syntax_error};
use crate::syntax::{ModuleRef, Node};

/// Collects the variables that an assignment to `place` sets.
pub(super) fn bound_names<'a>(place: Node<'a>, names: &mut Vec<Node<'a>>) {
    match (name_of(place), parts(place)) {
        (Some(name), _) if is_underscore(name) => {}
        (Some(_), _) => names.push(place),
        _ if is_signature(place) => names.extend(signature_callee(place).filter(|callee| name_of(*callee).is_some())),
        (_, ("tuple" | "parameters", items)) => items.iter().for_each(|&item| bound_names(item, names)),
        (_, ("::", [inner, _]) | ("..." | "curly", [inner, ..]) | ("kw", [_, inner])) => bound_names(*inner, names),
        _ => {}
    }
}

impl<'a> Desugarer<'a, '_> {
    /// `kind` is `local` or `global`.
    pub(super) fn declaration(&mut self, kind: &'a str, items: &[Node<'a>]) -> Result<Term<'a>> {
        let mut terms = Vec::new();
        for &item in items {
            match (name_of(item), parts(item)) {
                (Some(name), _) => {
                    self.declare_all(kind, item)?;
                    if kind == "global" && self.program.is_top_level(self.method) {
                        let module = if let Node::GlobalRef(module, _) = item { module } else { ModuleRef::Current };
                        terms.push(Term::call_core("_declare_global", [Term::Module(module), Term::symbol(name)]));
                    }
                    terms.push(Term::Nothing);
                }
                (_, ("::", [name, declared])) if name_of(*name).is_some() => {
                    self.declare_all(kind, *name)?;
                    terms.extend([self.declare_type(*name, *declared)?, Term::Nothing]);
                }
                (_, ("tuple" | "block", inner)) => terms.push(self.declaration(kind, inner)?),
                (_, ("const", [inner])) => terms.push(self.constant(self.tree.expr(kind, &[*inner]))?),
                (_, (head, [place, ..])) if matches!(head, "=" | "function") || updating_operator(head).is_some() => {
                    self.declare_all(kind, *place)?;
                    terms.push(self.term(item)?);
                }
                _ if is_line(item) => {}
                _ => return syntax_error(format!("invalid syntax in \"{kind}\" declaration")),
            }
        }
        Ok(Term::Block(terms))
    }

    /// Declares every variable of `place` in the current scope.
    pub(super) fn declare_all(&mut self, kind: &str, place: Node<'a>) -> Result<()> {
        let mut names = Vec::new();
        bound_names(place, &mut names);
        for name in names.into_iter().filter_map(Node::as_symbol) {
            let known = self.program.scopes[self.scope].names.get(name).map(|meaning| match meaning {
                Meaning::Local(variable) => Some(self.program.variables[*variable].kind),
                Meaning::Global => None,
            });
            match (kind, known) {
                ("local", None) => drop(self.program.declare(self.scope, name, VariableKind::Local)),
                (_, None) => drop(self.program.scopes[self.scope].names.insert(name, Meaning::Global)),
                ("local", Some(Some(VariableKind::Local))) | ("global", Some(None)) => {}
                (_, Some(Some(VariableKind::Argument))) => {
                    return syntax_error(format!("{kind} variable name \"{name}\" conflicts with an argument"));
                }
                (_, Some(Some(VariableKind::Static))) => {
                    return syntax_error(format!("{kind} variable name \"{name}\" conflicts with a static parameter"));
                }
                _ => return syntax_error(format!("variable \"{name}\" declared both local and global")),
            }
        }
        Ok(())
    }

    pub(super) fn declare_type(&mut self, name: Node<'a>, declared: Node<'a>) -> Result<Term<'a>> {
        let declared = self.term(declared)?;
        if let Node::Symbol(name) = name {
            if is_underscore(name) {
                return Ok(Term::Nothing);
            }
            self.program.scopes[self.scope].declared_types.push((name, declared.clone()));
        }
        Ok(Term::DeclareType(self.boxed(name)?, Box::new(declared)))
    }

    pub(super) fn constant(&mut self, node: Node<'a>) -> Result<Term<'a>> {
        let (place, value) = match parts(node) {
            (kind @ ("global" | "local"), [inner]) if head(*inner) == "=" => {
                parts(*inner).1.iter().take(1).try_for_each(|place| self.declare_all(kind, *place))?;
                return self.constant(*inner);
            }
            ("=", [place, _]) if is_signature(*place) => return self.term(node),
            ("=", [place, value]) => (*place, *value),
            _ => return syntax_error("expected assignment after \"const\""),
        };
        let (place, value) = self.without_type_parameters(place, value);
        let mut statements = Vec::new();
        let mut value = self.save(value, &mut statements);
        let place = match parts(place) {
            ("::", [name, declared]) => {
                let wanted = self.save(*declared, &mut statements);
                value = self.save(self.converted(value, wanted), &mut statements);
                *name
            }
            _ => place,
        };
        let mut terms = self.terms(&statements)?;
        bound_names(place, &mut self.constants);
        terms.extend([self.assignment(place, value)?, self.term(value)?]);
        self.constants.clear();
        Ok(Term::Block(terms))
    }

    /// The term for a variable that is being assigned.
    pub(super) fn assigned_variable(&mut self, node: Node<'a>) -> Result<Term<'a>> {
        if let Node::Symbol(name) = node {
            if name == "ccall" || super::broadcast::is_dotted(name) {
                return syntax_error(format!("invalid assignment location \"{name}\""));
            }
            let scope = &mut self.program.scopes[self.scope];
            if let Some(&Meaning::Local(variable)) = scope.names.get(name)
                && self.program.variables[variable].kind == VariableKind::Static
            {
                return syntax_error(format!("local variable name \"{name}\" conflicts with a static parameter"));
            }
            scope.assigned.push((name, self.position));
        }
        self.term(node)
    }

    /// Whether the code seen so far makes `name` a local or a static parameter here.
    pub(super) fn is_known_local(&self, name: &str) -> bool {
        self.program.enclosing(self.scope).any(|scope| {
            matches!(scope.names.get(name), Some(Meaning::Local(_)))
                || (scope.kind != ScopeKind::Global && scope.assigned.iter().any(|(other, _)| *other == name))
        })
    }
}
