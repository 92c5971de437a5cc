//! Code for branches, loops, jumps and exception handlers.
//! A jump out of a handler forgets its exception, and a jump past a `finally` runs a copy of that block.

use super::variables::Place;
use super::{Emitter, UNUSED, Use};
use crate::lowering::terms::*;
use crate::lowering::{Position, Result, syntax_error};
use crate::syntax::{Literal, ModuleRef, Node};
use julienne_runtime::bytecode::{Instruction, Label, Operand, Register};

/// A construct around the code being emitted, which a jump may have to leave.
#[derive(Clone, Copy)]
pub(super) enum Region<'a, 'p> {
    Break(Label),
    Continue(Label),
    Try { body: &'p Term<'a>, handler: Label, cleanup: Option<&'p Term<'a>> },
    Handler { body: &'p Term<'a>, depth: Register },
}

impl<'a, 'p> Region<'a, 'p> {
    pub fn handler(&self) -> Option<Label> {
        if let Region::Try { handler, .. } = self { Some(*handler) } else { None }
    }

    /// The code of a region that has to do with exceptions.
    fn body(&self) -> Option<&'p Term<'a>> {
        match self {
            Region::Try { body, .. } | Region::Handler { body, .. } => Some(body),
            _ => None,
        }
    }
}

/// What `@label` marks.
pub(super) struct NamedLabel {
    label: Label,
    is_bound: bool,
    /// The address of the innermost `try` or `catch` block around it, which its jumps must stay inside.
    block: usize,
}

fn has_label(term: &Term, name: &str) -> bool {
    term.any(&|inner| matches!(inner, Term::Label(other) if *other == name))
}

impl<'a, 'p> Emitter<'a, 'p, '_> {
    pub(super) fn control(&mut self, term: &'p Term<'a>, usage: Use) -> Result<Operand> {
        match term {
            Term::If(parts) => return self.conditional(parts, usage),
            Term::Catch(catch) => return self.try_catch(catch, usage),
            Term::Finally(parts) => return self.try_finally(&parts[0], &parts[1], usage),
            Term::While(parts) => {
                let (top, done, position) = (self.label(), self.label(), self.position);
                self.bind(top);
                self.branch_unless(&parts[0], done)?;
                self.within(Region::Continue(top), &parts[1], Use::Discard)?;
                self.move_to(position);
                self.jump(top);
                self.bind(done);
            }
            Term::For(each) => self.for_loop(each)?,
            Term::Breakable(body) => {
                let done = self.label();
                self.within(Region::Break(done), body, Use::Discard)?;
                self.bind(done);
            }
            Term::Break | Term::Continue => {
                let found = self.regions.iter().enumerate().rev().find_map(|(depth, region)| match (term, region) {
                    (Term::Break, Region::Break(to)) | (Term::Continue, Region::Continue(to)) => Some((depth, *to)),
                    _ => None,
                });
                let Some((depth, to)) = found else { return syntax_error("break or continue outside loop") };
                self.jump_out(depth, to)?;
            }
            Term::Return(value) if self.regions.iter().all(|region| region.body().is_none()) => {
                self.term(value, Use::Return)?;
            }
            Term::Return(value) => {
                let source = self.operand(value)?;
                let source = self.unchanging(source);
                self.leave(0, |this| Ok(this.deliver(source, Use::Return)))?;
            }
            Term::ReturnConverted { source, item } => {
                let source = self.operand(source)?;
                let source = self.unchanging(source);
                self.leave(0, |this| {
                    this.places.insert(item.value, Place::Fixed(source));
                    this.term(&item.assignment, Use::Return)
                })?;
            }
            Term::Label(name) => {
                let label = self.named_label(name, self.regions.len(), true)?;
                self.bind(label);
            }
            Term::Goto(name) => self.goto(name)?,
            _ => return syntax_error("invalid syntax"),
        }
        Ok(self.nothing(usage))
    }

    fn jump(&mut self, to: Label) {
        self.push(Instruction::Jump { to });
    }

    fn within(&mut self, region: Region<'a, 'p>, body: &'p Term<'a>, usage: Use) -> Result<Operand> {
        self.regions.push(region);
        let value = self.term(body, usage)?;
        self.regions.pop();
        Ok(value)
    }

    /// How the arms of a branch give their value, and the operand that then holds it.
    fn merged(&mut self, usage: Use) -> (Use, Operand) {
        match usage {
            Use::Operand => {
                let register = self.register();
                (Use::Into(register), Operand::Register(register))
            }
            Use::Into(register) => (usage, Operand::Register(register)),
            Use::Discard | Use::Return => (usage, UNUSED),
        }
    }

    fn conditional(&mut self, [condition, yes, no]: &'p [Term<'a>; 3], usage: Use) -> Result<Operand> {
        let ((usage, value), otherwise, done) = (self.merged(usage), self.label(), self.label());
        self.branch_unless(condition, otherwise)?;
        let position = self.position;
        self.term(yes, usage)?;
        self.jump(done);
        self.bind(otherwise);
        self.move_to(position);
        self.term(no, usage)?;
        self.bind(done);
        self.move_to(position);
        Ok(value)
    }

    /// Falls through if the condition holds. `&&` and `||` become jumps, and give no value.
    fn branch_unless(&mut self, condition: &'p Term<'a>, to: Label) -> Result<()> {
        self.host.check_stack()?;
        match condition {
            Term::Constant(Node::Literal(Literal::Bool(true))) => {}
            Term::Constant(Node::Literal(Literal::Bool(false))) => self.jump(to),
            Term::If(parts) => {
                let (otherwise, done) = (self.label(), self.label());
                self.branch_unless(&parts[0], otherwise)?;
                self.branch_unless(&parts[1], to)?;
                self.jump(done);
                self.bind(otherwise);
                self.branch_unless(&parts[2], to)?;
                self.bind(done);
            }
            Term::Block(terms) if !terms.is_empty() => {
                let (outer, last) = (self.position, terms.len() - 1);
                terms[..last].iter().try_for_each(|term| self.statement(term))?;
                self.branch_unless(&terms[last], to)?;
                if self.position.file != outer.file {
                    self.move_to(outer);
                }
            }
            _ => {
                let condition = self.operand(condition)?;
                self.push(Instruction::JumpUnless { condition, to });
            }
        }
        Ok(())
    }

    fn for_loop(&mut self, each: &'p Loop<'a>) -> Result<()> {
        let iterable = self.operand(&each.iterable)?;
        let iterable = self.unchanged_by(iterable, std::slice::from_ref(&each.body));
        let iterable = self.unchanged_by(iterable, std::slice::from_ref(&each.item.assignment));
        let is_own = |variable: &VariableId| self.program.scopes[each.scope].variables.contains(variable);
        let direct = each.item.variable().filter(|variable| is_own(variable) && !self.needs_cell(*variable));
        let item = match direct {
            Some(variable) => self.create(variable),
            None => self.temporary(each.item.value),
        };
        let (state, position) = (self.register(), self.position);
        let (top, again, done) = (self.label(), self.label(), self.label());
        let advance = |this: &mut Self, arguments| {
            let source = this.register();
            this.call_global(ModuleRef::Base, "iterate", arguments, Use::Into(source));
            this.push(Instruction::Next { item, state, source, done });
        };
        advance(self, vec![iterable]);
        self.bind(top);
        self.enter_scope(each.scope, direct);
        if direct.is_none() {
            self.statement(&each.item.assignment)?;
        }
        self.within(Region::Continue(again), &each.body, Use::Discard)?;
        self.bind(again);
        self.move_to(position);
        if direct.is_some() {
            self.push(Instruction::Undefine { target: item });
        }
        advance(self, vec![iterable, Operand::Register(state)]);
        self.jump(top);
        self.bind(done);
        Ok(())
    }

    /// Leaves the regions from `depth` inwards, and then goes away by `exit`.
    fn leave(&mut self, depth: usize, exit: impl FnOnce(&mut Self) -> Result<Operand>) -> Result<()> {
        let (regions, position) = (self.regions.clone(), self.position);
        for &region in regions[depth..].iter().rev() {
            self.regions.pop();
            match region {
                Region::Try { cleanup: Some(cleanup), .. } => self.cleanup(cleanup)?,
                Region::Handler { depth, .. } => self.push(Instruction::PopException { depth }),
                _ => {}
            }
        }
        self.move_to(position);
        exit(self)?;
        self.regions = regions;
        Ok(())
    }

    fn jump_out(&mut self, depth: usize, to: Label) -> Result<()> {
        self.leave(depth, |this| {
            this.jump(to);
            Ok(UNUSED)
        })
    }

    /// One copy of a `finally` block, with labels of its own.
    fn cleanup(&mut self, block: &'p Term<'a>) -> Result<()> {
        self.statement(block)?;
        self.named_labels.retain(|name, _| !has_label(block, name));
        Ok(())
    }

    /// A register for the value of a `try`. The final target is not used, as more code runs after the value is made.
    fn protected_value(&mut self, usage: Use) -> (Use, Operand) {
        self.merged(if usage == Use::Discard { usage } else { Use::Operand })
    }

    fn try_catch(&mut self, catch: &'p Catch<'a>, usage: Use) -> Result<Operand> {
        let ((inner, value), depth) = (self.protected_value(usage), self.register());
        let (handler, done) = (self.label(), self.label());
        self.push(Instruction::EnterTry { depth });
        let region = Region::Try { body: &catch.body, handler, cleanup: None };
        self.within(region, &catch.body, if catch.otherwise.is_some() { Use::Discard } else { inner })?;
        if let Some(otherwise) = &catch.otherwise {
            self.term(otherwise, inner)?;
        }
        self.jump(done);
        self.bind(handler);
        let target = self.temporary(catch.exception);
        self.push(Instruction::Catch { target });
        self.within(Region::Handler { body: &catch.handler, depth }, &catch.handler, inner)?;
        self.push(Instruction::PopException { depth });
        self.bind(done);
        Ok(self.deliver(value, usage))
    }

    fn try_finally(&mut self, body: &'p Term<'a>, cleanup: &'p Term<'a>, usage: Use) -> Result<Operand> {
        let ((inner, value), depth) = (self.protected_value(usage), self.register());
        let (handler, done) = (self.label(), self.label());
        self.push(Instruction::EnterTry { depth });
        self.within(Region::Try { body, handler, cleanup: Some(cleanup) }, body, inner)?;
        self.cleanup(cleanup)?;
        self.jump(done);
        self.bind(handler);
        let target = self.register();
        self.push(Instruction::Catch { target });
        self.regions.push(Region::Handler { body: cleanup, depth });
        self.cleanup(cleanup)?;
        self.regions.pop();
        self.call_global(ModuleRef::Core, "_rethrow", Vec::new(), Use::Return);
        self.bind(done);
        Ok(self.deliver(value, usage))
    }

    fn goto(&mut self, name: &'a str) -> Result<()> {
        let is_left = |region: &Region| region.body().is_some_and(|body| !has_label(body, name));
        let depth = self.regions.iter().position(is_left).unwrap_or(self.regions.len());
        let is_protected_body = |(index, region): (usize, &Region)| {
            let inner = self.regions[index + 1..].iter().find(|inner| inner.body().is_some());
            matches!(region, Region::Try { cleanup: Some(_), .. }) && !matches!(inner, Some(Region::Handler { .. }))
        };
        if self.regions.iter().enumerate().skip(depth).any(is_protected_body) {
            let Position { file, line } = self.position;
            return syntax_error(format!("goto from a try/finally block is not permitted around {file}:{line}"));
        }
        let to = self.named_label(name, depth, false)?;
        self.has_jumps = true;
        self.jump_out(depth, to)
    }

    /// The label of a name, as seen from inside the first `depth` regions.
    fn named_label(&mut self, name: &'a str, depth: usize, binds: bool) -> Result<Label> {
        let innermost = self.regions[..depth].iter().rev().find_map(Region::body);
        let (label, block) = (self.label(), innermost.map_or(0, |body| std::ptr::from_ref(body).addr()));
        let named = self.named_labels.entry(name).or_insert(NamedLabel { label, is_bound: false, block });
        if binds && std::mem::replace(&mut named.is_bound, true) {
            return syntax_error(format!("label \"{name}\" defined multiple times"));
        } else if named.block != block && named.is_bound {
            return syntax_error("misplaced label");
        }
        Ok(named.label)
    }

    pub(super) fn check_labels(&self) -> Result<()> {
        match self.named_labels.iter().find(|(_, named)| !named.is_bound) {
            Some((name, _)) => syntax_error(format!("label \"{name}\" referenced but not defined")),
            None => Ok(()),
        }
    }
}
