//! The last pass: turns the terms of each method into bytecode. Every variable and temporary first gets a register
//! of its own, with a check at each read; [`flow`] then finds the checks and cells that are needed, and [`tidy`]
//! removes the rest and shares registers.

mod control;
mod definitions;
mod flow;
mod loops;
mod tables;
mod tidy;
mod variables;

use super::terms::*;
use super::{Host, Position, Result, syntax_error};
use crate::syntax::{Literal, ModuleRef, Node};
use control::Region;
use julienne_runtime::bytecode::{Callee, CodeUnit, Instruction, Label, Location, Operand, Register};
use rustc_hash::{FxHashMap, FxHashSet};
use tables::Tables;
use variables::Place;

pub fn emit<'a>(program: &Program<'a>, host: &mut dyn Host<'a>) -> Result<CodeUnit> {
    definitions::method(program, host, ROOT, &definitions::Surroundings::default())
}

/// What is to become of a term's value.
#[derive(Clone, Copy, PartialEq)]
enum Use {
    Discard,
    /// Any operand will do.
    Operand,
    /// The last thing that the term does is to write this register.
    Into(Register),
    Return,
}

/// An instruction before its labels are resolved.
struct Step {
    instruction: Instruction,
    location: Location,
    handler: Option<Label>,
}

/// Code in which a label is an index into `labels`.
#[derive(Default)]
struct Draft {
    steps: Vec<Step>,
    labels: Vec<usize>,
    register_count: u32,
}

struct Emitter<'a, 'p, 'h> {
    program: &'p Program<'a>,
    host: &'h mut dyn Host<'a>,
    is_top_level: bool,
    /// Whether the code has a `@goto`.
    has_jumps: bool,
    draft: Draft,
    tables: Tables<'a>,
    position: Position<'a>,
    location: Location,
    places: FxHashMap<VariableId, Place>,
    /// The variable that each register holds, if it holds one.
    owners: FxHashMap<Register, VariableId>,
    /// The variables of this code that live in cells.
    cells: FxHashSet<VariableId>,
    /// The closures and methods that this code defines.
    closures: definitions::Listed,
    methods: definitions::Listed,
    regions: Vec<Region<'a, 'p>>,
    named_labels: FxHashMap<&'a str, control::NamedLabel>,
    inbounds: Vec<bool>,
}

/// Stands for the value of a term whose value nobody reads.
const UNUSED: Operand = Operand::Constant(u32::MAX);

impl<'a, 'p> Emitter<'a, 'p, '_> {
    fn push(&mut self, instruction: Instruction) {
        let handler = self.regions.iter().rev().find_map(Region::handler);
        self.draft.steps.push(Step { instruction, location: self.location, handler });
    }

    fn register(&mut self) -> Register {
        self.draft.register_count += 1;
        Register(self.draft.register_count - 1)
    }

    fn label(&mut self) -> Label {
        self.draft.labels.push(usize::MAX);
        Label(self.draft.labels.len() as u32 - 1)
    }

    fn bind(&mut self, label: Label) {
        self.draft.labels[label.0 as usize] = self.draft.steps.len();
    }

    fn move_to(&mut self, position: Position<'a>) {
        self.position = position;
        self.location = self.tables.location(position);
    }

    fn operand(&mut self, term: &'p Term<'a>) -> Result<Operand> {
        self.term(term, Use::Operand)
    }

    fn statement(&mut self, term: &'p Term<'a>) -> Result<()> {
        self.term(term, Use::Discard).map(drop)
    }

    /// Hands over a value that is already computed.
    fn deliver(&mut self, source: Operand, usage: Use) -> Operand {
        match usage {
            Use::Into(target) if source != Operand::Register(target) => {
                self.push(Instruction::Move { target, source });
                return Operand::Register(target);
            }
            Use::Return => self.push(Instruction::Return { source }),
            _ => {}
        }
        source
    }

    /// Emits an instruction that computes a value.
    fn compute(&mut self, usage: Use, instruction: impl FnOnce(Register) -> Instruction) -> Operand {
        let target = if let Use::Into(target) = usage { target } else { self.register() };
        self.push(instruction(target));
        self.deliver(Operand::Register(target), usage)
    }

    fn constant(&mut self, node: Node<'a>, usage: Use) -> Operand {
        if usage == Use::Discard {
            return UNUSED;
        }
        let source = Operand::Constant(self.tables.constant(node));
        self.deliver(source, usage)
    }

    fn nothing(&mut self, usage: Use) -> Operand {
        self.constant(Node::NOTHING, usage)
    }

    fn term(&mut self, term: &'p Term<'a>, usage: Use) -> Result<Operand> {
        self.host.check_stack()?;
        if let Some((module, name)) = self.global_of(term) {
            let global = self.tables.global(module, name);
            return Ok(self.compute(usage, |target| Instruction::LoadGlobal { target, global }));
        }
        Ok(match term {
            Term::Nothing => self.nothing(usage),
            Term::Constant(node) => self.constant(*node, usage),
            Term::Module(module) => {
                let source = Operand::Constant(self.tables.module(*module));
                self.deliver(source, usage)
            }
            Term::Local(variable) => self.read(*variable, usage)?,
            Term::Property(object, name) => {
                let arguments = vec![self.operand(object)?, self.constant(Node::Symbol(name), Use::Operand)];
                self.call_global(ModuleRef::Base, "getproperty", arguments, usage)
            }
            Term::Assign(place, value) => self.assign(place, value, usage)?,
            Term::IsDefined(place) => self.is_defined(place, usage)?,
            Term::Call(terms) => self.call(terms, usage)?,
            Term::Unpack { source, item, state } => self.unpack(source, item, *state, usage)?,
            Term::Block(terms) => self.block(terms, usage)?,
            Term::Line(position) => {
                // What a macro of the library wrote is reported where the macro was called.
                if position.file == self.position.file || !super::is_library_file(position.file) {
                    self.move_to(*position);
                }
                self.nothing(usage)
            }
            Term::Scope(scope, body) => {
                self.enter_scope(*scope, None);
                self.term(body, usage)?
            }
            Term::SetInbounds(setting) => {
                match setting {
                    Some(setting) => self.inbounds.push(*setting),
                    None => drop(self.inbounds.pop()),
                }
                self.nothing(usage)
            }
            Term::Inbounds(body) => {
                self.inbounds.push(true);
                let value = self.term(body, usage)?;
                self.inbounds.pop();
                value
            }
            Term::BoundsCheck => self.compute(usage, |target| Instruction::BoundsCheck { target }),
            Term::AddMethod(method) => {
                self.add_method(*method, self.program.methods[*method].signature.callee.as_ref(), None)?;
                self.nothing(usage)
            }
            Term::Closure(closure) => self.closure(*closure, usage)?,
            Term::ClosureMethods(instance, methods) => self.closure_methods(instance, methods, usage)?,
            Term::Splat(_) => return syntax_error("\"...\" expression outside call"),
            _ => self.control(term, usage)?,
        })
    }

    fn block(&mut self, terms: &'p [Term<'a>], usage: Use) -> Result<Operand> {
        let Some((last, earlier)) = terms.split_last() else { return Ok(self.nothing(usage)) };
        let outer = self.position;
        earlier.iter().try_for_each(|term| self.statement(term))?;
        let value = self.term(last, usage)?;
        if self.position.file != outer.file {
            self.move_to(outer);
        }
        Ok(value)
    }

    /// The global that a term reads, which may be qualified by the name of a module.
    fn global_of(&mut self, term: &Term<'a>) -> Option<(ModuleRef, &'a str)> {
        match term {
            Term::Global(module, name) => Some((*module, name)),
            Term::Property(object, name) => {
                let (outer, inner) = self.global_of(object)?;
                let module = self.host.constant_module(outer, inner)?;
                // Top-level code may replace a module before it reads from it.
                (!self.is_top_level || matches!(module, ModuleRef::Core | ModuleRef::Base)).then_some((module, name))
            }
            _ => None,
        }
    }

    /// Evaluates terms in order, so that a later one cannot change the value of an earlier one.
    fn operands(&mut self, terms: &'p [Term<'a>]) -> Result<Vec<Operand>> {
        let is_atom = |term: &Term| matches!(term, Term::Local(_) | Term::Constant(_) | Term::Global(..));
        let end = terms.iter().rposition(|term| !is_atom(term)).map_or(0, |last| last + 1);
        let mut operands = Vec::with_capacity(terms.len());
        for (index, term) in terms.iter().enumerate() {
            let operand = self.operand(if let Term::Splat(inner) = term { inner } else { term })?;
            operands.push(self.unchanged_by(operand, terms.get(index + 1..end).unwrap_or_default()));
        }
        Ok(operands)
    }

    fn call(&mut self, terms: &'p [Term<'a>], usage: Use) -> Result<Operand> {
        let (callee, arguments) = match self.global_of(&terms[0]) {
            // A tuple that is only made as the value of `a, b = b, a`.
            Some((ModuleRef::Core, "tuple")) if usage == Use::Discard && !terms.iter().any(Term::is_splat) => {
                terms[1..].iter().try_for_each(|term| self.statement(term))?;
                return Ok(UNUSED);
            }
            Some((module, name)) => (Callee::Global(self.tables.global(module, name)), self.operands(&terms[1..])?),
            None => {
                let mut operands = self.operands(terms)?;
                (Callee::Operand(operands.remove(0)), operands)
            }
        };
        if terms.iter().any(Term::is_splat) {
            let splats = terms[1..].iter().map(Term::is_splat).collect();
            return Ok(self.compute(usage, |target| Instruction::CallSplat { target, callee, arguments, splats }));
        }
        Ok(self.plain_call(callee, arguments, usage))
    }

    fn plain_call(&mut self, callee: Callee, arguments: Vec<Operand>, usage: Use) -> Operand {
        let inbounds = self.inbounds.last() == Some(&true);
        self.compute(usage, |target| Instruction::Call { target, callee, arguments, inbounds })
    }

    fn call_global(&mut self, module: ModuleRef, name: &'a str, arguments: Vec<Operand>, usage: Use) -> Operand {
        let callee = Callee::Global(self.tables.global(module, name));
        self.plain_call(callee, arguments, usage)
    }

    fn call_core(&mut self, name: &'a str, arguments: Vec<Operand>) -> Operand {
        self.call_global(ModuleRef::Core, name, arguments, Use::Operand)
    }

    fn boolean(&mut self, value: bool, usage: Use) -> Operand {
        self.constant(Node::Literal(Literal::Bool(value)), usage)
    }
}
