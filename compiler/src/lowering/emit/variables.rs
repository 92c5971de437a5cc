//! Where variables live, and the code that reads and writes them.
//! A read gives the variable's own register; it is copied only if an assignment could come before its use.

use super::{Emitter, Use};
use crate::lowering::terms::*;
use crate::lowering::tree::unmarked;
use crate::lowering::{Result, syntax_error};
use crate::syntax::Node;
use julienne_runtime::bytecode::{Instruction, Operand, Register};

#[derive(Clone, Copy)]
pub(super) enum Place {
    /// A register that may be assigned.
    Register(Register),
    /// A register that holds a `Core.Box`.
    Cell(Register),
    Static(u32),
    /// A value that never changes: a temporary, or a copied capture.
    Fixed(Operand),
}

impl<'a, 'p> Emitter<'a, 'p, '_> {
    pub(super) fn place(&self, variable: VariableId) -> Result<Place> {
        match self.places.get(&variable) {
            Some(place) => Ok(*place),
            None => syntax_error(format!("variable \"{}\" cannot be used here", self.program.variables[variable].name)),
        }
    }

    pub(super) fn needs_cell(&self, variable: VariableId) -> bool {
        self.program.variables[variable].assigned_by_closure || self.cells.contains(&variable)
    }

    pub(super) fn keep_in(&mut self, variable: VariableId, register: Register) {
        self.owners.insert(register, variable);
        self.places.insert(variable, Place::Register(register));
    }

    /// Makes a variable afresh, with no value.
    pub(super) fn create(&mut self, variable: VariableId) -> Register {
        let target = self.register();
        if self.needs_cell(variable) {
            self.places.insert(variable, Place::Cell(target));
            self.push(Instruction::NewCell { target });
        } else {
            self.keep_in(variable, target);
            self.push(Instruction::Undefine { target });
        }
        target
    }

    pub(super) fn enter_scope(&mut self, scope: ScopeId, already_made: Option<VariableId>) {
        for &variable in &self.program.scopes[scope].variables {
            if Some(variable) != already_made {
                self.create(variable);
            }
        }
    }

    /// The constant that names a variable in an `UndefVarError`, without the mark of macro hygiene.
    fn name_constant(&mut self, variable: VariableId) -> u32 {
        self.tables.constant(Node::Symbol(unmarked(self.program.variables[variable].name)))
    }

    pub(super) fn read(&mut self, variable: VariableId, usage: Use) -> Result<Operand> {
        Ok(match self.place(variable)? {
            Place::Register(register) => {
                if self.program.variables[variable].kind == VariableKind::Local {
                    // Until the check is known to be needed, `name` holds the variable.
                    self.push(Instruction::CheckDefined { variable: register, name: variable as u32 });
                }
                self.deliver(Operand::Register(register), usage)
            }
            Place::Cell(cell) => {
                let name = self.name_constant(variable);
                self.compute(usage, |target| Instruction::LoadCell { target, cell, name })
            }
            Place::Static(index) => self.compute(usage, |target| Instruction::LoadStatic { target, index }),
            Place::Fixed(operand) => self.deliver(operand, usage),
        })
    }

    /// Gives each remaining check the name of its variable.
    pub(super) fn name_checks(&mut self) {
        let mut steps = std::mem::take(&mut self.draft.steps);
        for step in &mut steps {
            if let Instruction::CheckDefined { name, .. } = &mut step.instruction {
                *name = self.name_constant(*name as usize);
            }
        }
        self.draft.steps = steps;
    }

    pub(super) fn is_defined(&mut self, place: &Term<'a>, usage: Use) -> Result<Operand> {
        let variable = match *place {
            Term::Local(variable) => variable,
            Term::Global(module, name) => {
                let global = self.tables.global(module, name);
                return Ok(self.compute(usage, |target| Instruction::IsDefinedGlobal { target, global }));
            }
            _ => return syntax_error("malformed \"isdefined\" expression"),
        };
        Ok(match self.place(variable)? {
            Place::Register(variable) => self.compute(usage, |target| Instruction::IsDefined { target, variable }),
            Place::Cell(cell) => self.compute(usage, |target| Instruction::IsDefinedCell { target, cell }),
            Place::Static(index) => self.compute(usage, |target| Instruction::IsDefinedStatic { target, index }),
            Place::Fixed(_) => self.boolean(true, usage),
        })
    }

    /// The variable whose register an operand is, if a value in it can be replaced by another.
    fn changing_variable(&self, operand: Operand) -> Option<VariableId> {
        let Operand::Register(register) = operand else { return None };
        self.owners.get(&register).copied().filter(|&id| {
            let variable = &self.program.variables[id];
            variable.assignments > usize::from(variable.kind != VariableKind::Argument)
        })
    }

    fn copy(&mut self, source: Operand) -> Operand {
        self.compute(Use::Operand, |target| Instruction::Move { target, source })
    }

    /// An operand with the same value, which no assignment changes.
    pub(super) fn unchanging(&mut self, operand: Operand) -> Operand {
        if self.changing_variable(operand).is_some() { self.copy(operand) } else { operand }
    }

    /// An operand with the same value, which running `terms` does not change.
    pub(super) fn unchanged_by(&mut self, operand: Operand, terms: &[Term<'a>]) -> Operand {
        match self.changing_variable(operand) {
            Some(variable) if terms.iter().any(|term| term.assigns(variable)) => self.copy(operand),
            _ => operand,
        }
    }

    pub(super) fn assign(&mut self, place: &Term<'a>, value: &'p Term<'a>, usage: Use) -> Result<Operand> {
        let source = match *place {
            Term::Global(module, name) => {
                let (source, global) = (self.operand(value)?, self.tables.global(module, name));
                self.push(Instruction::StoreGlobal { global, source });
                source
            }
            Term::Local(variable) if self.program.variables[variable].kind == VariableKind::Temporary => {
                let source = self.operand(value)?;
                let source = self.unchanging(source);
                self.places.insert(variable, Place::Fixed(source));
                source
            }
            Term::Local(variable) => match self.place(variable)? {
                Place::Register(register) => {
                    self.term(value, Use::Into(register))?;
                    Operand::Register(register)
                }
                Place::Cell(cell) => {
                    let source = self.operand(value)?;
                    self.push(Instruction::StoreCell { cell, source });
                    source
                }
                _ => return syntax_error(format!("cannot assign to \"{}\"", self.program.variables[variable].name)),
            },
            _ => return syntax_error("invalid assignment location"),
        };
        Ok(self.deliver(source, usage))
    }

    /// A new register that stands for a temporary.
    pub(super) fn temporary(&mut self, variable: VariableId) -> Register {
        let register = self.register();
        self.places.insert(variable, Place::Fixed(Operand::Register(register)));
        register
    }

    pub(super) fn unpack(
        &mut self,
        call: &'p Term<'a>,
        receiver: &'p Receiver<'a>,
        state: VariableId,
        usage: Use,
    ) -> Result<Operand> {
        let source = self.register();
        self.term(call, Use::Into(source))?;
        let state = self.temporary(state);
        if let Some(Place::Register(item)) = receiver.variable().and_then(|id| self.places.get(&id).copied()) {
            self.push(Instruction::Unpack { item, state, source });
        } else {
            let item = self.temporary(receiver.value);
            self.push(Instruction::Unpack { item, state, source });
            self.statement(&receiver.assignment)?;
        }
        Ok(self.nothing(usage))
    }
}
