//! Control flow: blocks, conditionals, `let`, loops, `try` and `return`.
//! These are also the forms, besides functions, that open scopes.

use super::Desugarer;
use super::declarations::bound_names;
use crate::lowering::terms::*;
use crate::lowering::tree::{NOTHING, boolean, contains, head, is_line, is_signature, parts, updating_operator};
use crate::lowering::{Result, syntax_error};
use crate::syntax::Node;

impl<'a> Desugarer<'a, '_> {
    pub(super) fn block(&mut self, statements: &[Node<'a>]) -> Result<Term<'a>> {
        if let Some(inner) = inbounds_expression(statements) {
            return Ok(Term::Inbounds(self.boxed(inner)?));
        }
        let outer = self.position;
        let mut terms = self.terms(statements)?;
        while matches!(terms.last(), Some(Term::Line(_))) {
            terms.pop();
        }
        if self.position.file != outer.file {
            self.position = outer;
        }
        Ok(Term::Block(terms))
    }

    pub(super) fn conditional(&mut self, args: &[Node<'a>]) -> Result<Term<'a>> {
        let otherwise = args.get(2).copied().unwrap_or(NOTHING);
        Ok(Term::If(Box::new([self.term(args[0])?, self.term(args[1])?, self.term(otherwise)?])))
    }

    pub(super) fn short_circuit(&self, head: &'a str, operands: &[Node<'a>]) -> Node<'a> {
        let Some((last, earlier)) = operands.split_last() else { return boolean(head == "&&") };
        earlier.iter().rev().fold(*last, |rest, &operand| match head {
            "&&" => self.tree.branch(operand, rest, boolean(false)),
            _ => self.tree.branch(operand, boolean(true), rest),
        })
    }

    pub(super) fn preserving(&mut self, body: Node<'a>, kept: &[Node<'a>]) -> Node<'a> {
        let mut statements = Vec::new();
        let kept: Vec<_> = kept.iter().map(|&node| self.save(node, &mut statements)).collect();
        let value = self.save(body, &mut statements);
        statements.extend(kept.iter().map(|&node| self.tree.call_core("_keep_alive", &[node])));
        self.tree.then(&statements, value)
    }

    pub(super) fn let_block(&mut self, bindings: Node<'a>, body: Node<'a>) -> Result<Term<'a>> {
        let bindings: Vec<_> = items(bindings).into_iter().filter(|binding| !is_line(*binding)).collect();
        self.let_bindings(&bindings, body)
    }

    /// Each binding opens a scope. Its value is computed outside that scope, unless it defines a function.
    fn let_bindings(&mut self, bindings: &[Node<'a>], body: Node<'a>) -> Result<Term<'a>> {
        let Some((&binding, rest)) = bindings.split_first() else {
            return self.scoped(ScopeKind::Hard, |this| this.term(body));
        };
        self.host.check_stack()?;
        let value = match (binding, parts(binding)) {
            (_, ("=", [place, value])) if !is_signature(*place) => Some((*place, self.term(*value)?)),
            (Node::Symbol(_), _) | (_, ("=" | "::" | "function", [_, _])) => None,
            _ => return syntax_error("invalid let syntax"),
        };
        self.scoped(ScopeKind::Hard, |this| {
            let first = match value {
                Some((place, value)) => {
                    if !matches!(head(place), "" | "::" | "tuple" | "curly") {
                        return syntax_error("invalid let syntax");
                    }
                    this.declare_all("local", place)?;
                    this.assign_term(place, value)?
                }
                None => this.declaration("local", &[binding])?,
            };
            Ok(Term::Block(vec![first, this.let_bindings(rest, body)?]))
        })
    }

    pub(super) fn while_loop(&mut self, condition: Node<'a>, body: Node<'a>) -> Result<Term<'a>> {
        let parts = [self.term(condition)?, self.scoped(ScopeKind::Soft, |this| this.term(body))?];
        Ok(Term::Breakable(Box::new(Term::While(Box::new(parts)))))
    }

    pub(super) fn for_loop(&mut self, iterations: Node<'a>, body: Node<'a>) -> Result<Term<'a>> {
        let iterations: Vec<_> = items(iterations).into_iter().filter(|item| !is_line(*item)).collect();
        if iterations.is_empty() {
            return syntax_error("invalid iteration specification");
        }
        // In `for i in a, j in b`, an assignment to `i` lasts for one pass of the inner loop.
        let mut copied = Vec::new();
        for iteration in iterations.iter().rev().skip(1) {
            parts(*iteration).1.iter().take(1).for_each(|&place| bound_names(place, &mut copied));
        }
        copied.retain(|&name| may_assign(body, name));
        Ok(Term::Breakable(Box::new(self.nested_loops(&iterations, &copied, body)?)))
    }

    fn nested_loops(&mut self, iterations: &[Node<'a>], copied: &[Node<'a>], body: Node<'a>) -> Result<Term<'a>> {
        let Some((iteration, rest)) = iterations.split_first() else {
            if copied.is_empty() {
                return self.term(body);
            }
            let values = self.terms(copied)?;
            return self.scoped(ScopeKind::Soft, |this| {
                let mut statements = Vec::new();
                for (&name, value) in copied.iter().zip(values) {
                    this.declare_all("local", name)?;
                    statements.push(this.assign_term(name, value)?);
                }
                statements.push(this.term(body)?);
                Ok(Term::Block(statements))
            });
        };
        let ("=", &[place, iterable]) = parts(*iteration) else {
            return syntax_error("invalid iteration specification");
        };
        let iterable = self.term(iterable)?;
        let (mut statements, around) = (Vec::new(), self.scope);
        let (scope, (item, body)) = self.inside(ScopeKind::Soft, |this| {
            let item = if let ("outer", &[place]) = parts(place) {
                let mut names = Vec::new();
                bound_names(place, &mut names);
                statements.extend(names.iter().filter_map(|name| Some(Term::RequireLocal(around, name.as_symbol()?))));
                this.receiver(place)?
            } else {
                this.declare_all("local", place)?;
                this.receiver(place)?
            };
            Ok((item, this.nested_loops(rest, copied, body)?))
        })?;
        statements.push(Term::For(Box::new(Loop { iterable, scope, item, body })));
        Ok(Term::Block(statements))
    }

    /// The arguments are the body, the variable, and the `catch`, `finally` and `else` blocks; `false` if absent.
    pub(super) fn try_block(&mut self, args: &[Node<'a>]) -> Result<Term<'a>> {
        let part = |index: usize| args.get(index).copied().filter(|node| *node != boolean(false));
        let mut term = self.scoped(ScopeKind::Soft, |this| this.term(args[0]))?;
        if let Some(handler) = part(2).or(part(3).is_none().then_some(NOTHING)) {
            let (exception, value) = self.temporary();
            let handler = self.scoped(ScopeKind::Soft, |this| {
                let Some(variable) = part(1) else { return this.term(handler) };
                // As in Julia this is a plain assignment, so it reuses an enclosing local of that name.
                Ok(Term::Block(vec![
                    this.assignment(variable, value)?,
                    this.term(this.tree.block(&[NOTHING, handler]))?,
                ]))
            })?;
            let otherwise = part(4).map(|block| self.scoped(ScopeKind::Soft, |this| this.term(block))).transpose()?;
            term = Term::Catch(Box::new(Catch { body: term, exception, handler, otherwise }));
        }
        if let Some(cleanup) = part(3) {
            term = Term::Finally(Box::new([term, self.scoped(ScopeKind::Soft, |this| this.term(cleanup))?]));
        }
        Ok(term)
    }

    pub(super) fn return_statement(&mut self, value: Option<Node<'a>>) -> Result<Term<'a>> {
        let source = self.boxed(value.unwrap_or(NOTHING))?;
        let Some(wanted) = self.return_type else { return Ok(Term::Return(source)) };
        let (tree, (value, given)) = (self.tree, self.temporary());
        let converted = tree.call_core("typeassert", &[tree.call_base("convert", &[wanted, given]), wanted]);
        let assignment = self.term(tree.branch(tree.call_core("isa", &[given, wanted]), given, converted))?;
        Ok(Term::ReturnConverted { source, item: Box::new(Receiver { value, assignment }) })
    }

    /// The body of a method that declares its return type.
    pub(super) fn with_return_type(&mut self, declared: Node<'a>, body: Node<'a>) -> Result<Term<'a>> {
        let mut statements = Vec::new();
        let wanted = self.save(declared, &mut statements);
        let mut terms = self.terms(&statements)?;
        let outer = self.return_type.replace(wanted);
        terms.push(self.return_statement(Some(body))?);
        self.return_type = outer;
        Ok(Term::Block(terms))
    }
}

/// The statements of a block, or the node itself.
fn items(node: Node) -> Vec<Node> {
    node.args_of("block").map_or_else(|| vec![node], <[_]>::to_vec)
}

pub(super) fn may_assign<'a>(body: Node<'a>, name: Node<'a>) -> bool {
    contains(body, &|node| match parts(node) {
        (head, [place, _]) if head == "=" || updating_operator(head).is_some() => {
            let mut names = Vec::new();
            bound_names(*place, &mut names);
            names.contains(&name)
        }
        _ => false,
    })
}

/// Recognises what `@inbounds` expands to, so that its variable costs no instruction.
fn inbounds_expression<'a>(statements: &[Node<'a>]) -> Option<Node<'a>> {
    let mut statements = statements.iter().filter(|node| !is_line(**node));
    if statements.next()?.args_of("inbounds")? != [boolean(true)] {
        return None;
    }
    let &[variable, inner] = statements.next()?.args_of("local")?.first()?.args_of("=")? else { return None };
    let is_private = variable.as_symbol()?.starts_with('#');
    statements.next()?.args_of("inbounds")?;
    (is_private && *statements.next()? == variable && statements.next().is_none()).then_some(inner)
}
