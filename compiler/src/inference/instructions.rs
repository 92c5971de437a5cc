//! The abstract meaning of each instruction.
//! Each gives a [`Step`], and carries the state along its jump if it may take one.

use super::builtins::read_field;
use super::calls::{Arguments, Insight, Site};
use super::frame::{Fact, Frame};
use super::globals::read_global;
use super::lattice::Elements;
use super::splats::Spread;
use super::{Call, Lattice, Step};
use julienne_runtime::bytecode::{Callee, Instruction, Label, Operand, Register};
use julienne_runtime::objects::{DataType, TypeFlags, TypeVar};
use julienne_runtime::types::has_free_variables;
use julienne_runtime::{Runtime, Value};
use smallvec::SmallVec;

/// An instruction after which the next one runs, unless `written` is `Bottom`.
fn yields(written: Lattice, is_total: bool) -> Step {
    let falls_through = !written.is_bottom();
    Step { reached: true, falls_through, is_total: is_total && falls_through, written, ..Step::default() }
}

fn proceeds(is_total: bool) -> Step {
    Step { reached: true, falls_through: true, is_total, ..Step::default() }
}

fn register_of(operand: Operand) -> Option<Register> {
    match operand {
        Operand::Register(register) => Some(register),
        Operand::Constant(_) => None,
    }
}

impl Frame<'_, '_> {
    fn rt(&mut self) -> &mut Runtime {
        self.engine.rt
    }

    /// A `Bool`, which is constant if it is known.
    fn truth(&mut self, known: Option<bool>) -> Lattice {
        let rt = self.rt();
        known.map_or(Lattice::Type(rt.types.bool.into()), |known| Lattice::Const(rt.bool(known)))
    }

    fn define(&mut self, target: Register, written: Lattice, is_total: bool) -> Step {
        self.write(target, written.clone());
        yields(written, is_total)
    }

    pub fn step(&mut self, at: usize) -> Step {
        let (any, linked) = (Lattice::any(self.rt()), self.linked);
        match linked.unit.instructions[at] {
            Instruction::Move { target, source } => self.copy(target, source),
            Instruction::Undefine { target } => {
                self.write(target, Lattice::Bottom);
                self.registers[target.0 as usize].maybe_undefined = true;
                proceeds(true)
            }
            Instruction::CheckDefined { variable, .. } => {
                let variable = &mut self.registers[variable.0 as usize];
                let may_throw = std::mem::take(&mut variable.maybe_undefined);
                yields(variable.lattice.clone(), !may_throw)
            }
            Instruction::IsDefined { target, variable } => {
                let variable = &self.registers[variable.0 as usize];
                let has_value = !variable.lattice.is_bottom();
                let written = self.truth((!has_value || !variable.maybe_undefined).then_some(has_value));
                self.define(target, written, true)
            }
            Instruction::LoadGlobal { target, global } => {
                if let Some(&(_, assumed)) = self.assumptions.iter().find(|&&(index, _)| index == at) {
                    let written = Lattice::of_type(self.rt(), assumed);
                    return self.define(target, written, false);
                }
                let global = read_global(self.rt(), linked.globals[global as usize]);
                self.define(target, global.lattice, global.is_defined)
            }
            Instruction::IsDefinedGlobal { target, global } => {
                let global = read_global(self.rt(), linked.globals[global as usize]);
                let written = self.truth(global.is_defined.then_some(true));
                self.define(target, written, true)
            }
            Instruction::StoreGlobal { source, .. } | Instruction::StoreCell { source, .. } => {
                yields(self.read(source), false)
            }
            Instruction::LoadStatic { target, index } => {
                let written = self.static_parameter(index);
                let is_known = written.constant().is_some();
                self.define(target, written, is_known)
            }
            Instruction::IsDefinedStatic { target, index } => {
                let is_known = self.static_parameter(index).constant().is_some();
                let written = self.truth(is_known.then_some(true));
                self.define(target, written, true)
            }
            Instruction::NewCell { target } => {
                let written = Lattice::Type(self.rt().types.captured.into());
                self.define(target, written, true)
            }
            Instruction::LoadCell { target, .. } | Instruction::Catch { target } => self.define(target, any, false),
            Instruction::IsDefinedCell { target, .. } | Instruction::BoundsCheck { target } => {
                let written = self.truth(None);
                self.define(target, written, true)
            }
            Instruction::Closure { target, index, ref statics, ref captures } => {
                let written = self.closure(index as usize, statics, captures);
                let is_total = written.concrete().is_some();
                self.define(target, written, is_total)
            }
            Instruction::LoadCapture { target, closure, index } => {
                let closure = self.read(Operand::Register(closure));
                let (written, _) = read_field(self.rt(), &closure, index as usize);
                self.define(target, written, true)
            }
            Instruction::Call { target, callee, ref arguments, .. } => self.call(at, target, callee, arguments, &[]),
            Instruction::CallSplat { target, callee, ref arguments, ref splats } => {
                self.call(at, target, callee, arguments, splats)
            }
            Instruction::Next { item, state, source, done } => self.next([item, state], source, done),
            Instruction::Unpack { item, state, source } => {
                self.unpack([item, state], &self.read(Operand::Register(source)))
            }
            Instruction::Jump { to } => {
                self.flow_to(to.0 as usize);
                Step { reached: true, jumps: true, is_total: to.0 as usize > at, ..Step::default() }
            }
            Instruction::JumpUnless { condition, to } => self.branch(condition, to),
            Instruction::Return { source } => {
                let written = self.read(source);
                self.result = self.result.join(self.engine.rt, &written);
                Step { reached: true, is_total: true, written, ..Step::default() }
            }
            Instruction::EnterTry { depth } => {
                let written = Lattice::Type(self.rt().types.int.into());
                self.define(depth, written, false)
            }
            Instruction::PopException { .. } | Instruction::DefineMethod { .. } => proceeds(false),
        }
    }

    fn copy(&mut self, target: Register, source: Operand) -> Step {
        let written = self.read(source);
        let Some(source) = register_of(source).filter(|&source| source != target) else {
            return self.define(target, written, true);
        };
        let may_narrow = written.concrete().is_none();
        let step = self.define(target, written, true);
        if may_narrow {
            self.copies.push([target, source]);
        }
        let inherited = self.facts.iter().find(|fact| fact.condition == source).cloned();
        self.facts.extend(inherited.map(|fact| Fact { condition: target, ..fact }));
        step
    }

    fn static_parameter(&mut self, index: u32) -> Lattice {
        let value = self.statics.items().get(index as usize).copied();
        let rt = self.rt();
        let Some(value) = value else { return Lattice::any(rt) };
        match value.cast::<TypeVar>() {
            None if !has_free_variables(value) => Lattice::Const(value),
            Some(var) if !var.upper.is_any() => super::builtins::subtype_of(rt, var.upper),
            _ => Lattice::any(rt),
        }
    }

    fn closure(&mut self, index: usize, statics: &[u32], captures: &[Operand]) -> Lattice {
        let code = self.code;
        let Some(name) = self.rt().ignoring_exceptions(|rt| rt.closure_name(code, index)) else {
            return Lattice::any(self.rt());
        };
        let fields: Elements = captures.iter().map(|&capture| self.read(capture)).collect();
        let mut known: SmallVec<[Option<Value>; 8]> =
            statics.iter().map(|&index| self.static_parameter(index).constant()).collect();
        let rt = self.rt();
        for field in &fields {
            let is_exact = field.constant().is_some() || field.concrete().is_some_and(|ty| !ty.is(TypeFlags::KIND));
            known.push(is_exact.then(|| field.widen(rt)));
        }
        let Some(declared) = name.declared() else { return Lattice::any(rt) };
        let pairs = known.iter().zip(declared.parameters());
        let parameters: SmallVec<[Value; 8]> = pairs.map(|(known, &variable)| known.unwrap_or(variable)).collect();
        let ty = rt.data_type(name, &parameters);
        let ty = rt.close_type(ty.into());
        if ty.cast::<DataType>().is_some() && fields.is_empty() {
            return Lattice::of_type(rt, ty);
        }
        Lattice::with_fields(rt, ty, &fields)
    }

    fn call(&mut self, at: usize, target: Register, callee: Callee, operands: &[Operand], splats: &[bool]) -> Step {
        let (function, is_defined) = match callee {
            Callee::Operand(operand) => (self.read(operand), true),
            Callee::Global(index) => {
                let global = read_global(self.engine.rt, self.linked.globals[index as usize]);
                (global.lattice, global.is_defined)
            }
        };
        let mut spread = Spread::new(function);
        for (index, &operand) in operands.iter().enumerate() {
            let lattice = self.read(operand);
            spread.add(self.engine.rt, lattice, splats.get(index) == Some(&true));
        }
        let site = Site {
            is_unused: self.flow.is_unused[at],
            is_doomed: self.flow.is_doomed[at],
            is_in_core: self.code.module == self.engine.rt.known.core,
        };
        let resolved = self.engine.call(Arguments { fixed: &spread.fixed, rest: spread.rest }, site);
        let subject =
            |position: usize| register_of(*operands.get(position.checked_sub(1)?)?).filter(|_| splats.is_empty());
        let fact = match resolved.insight {
            Insight::Tests { position, if_true, if_false } => {
                subject(position).map(|subject| Fact { condition: target, subject, if_true, if_false })
            }
            Insight::Negates => {
                self.facts.iter().find(|fact| Some(fact.condition) == subject(1)).cloned().map(|fact| Fact {
                    condition: target,
                    subject: fact.subject,
                    if_true: fact.if_false,
                    if_false: fact.if_true,
                })
            }
            Insight::Asserts => {
                subject(1).into_iter().for_each(|subject| self.narrow(subject, &resolved.result));
                None
            }
            Insight::None => None,
        };
        let mut step = self.define(target, resolved.result, resolved.is_total && is_defined);
        self.facts.extend(fact.filter(|fact| fact.subject != target));
        let (arguments, counts) = match spread.rest {
            Some(_) => Default::default(),
            None if splats.is_empty() => (spread.fixed.into_boxed_slice(), Box::default()),
            None => (spread.fixed.into_boxed_slice(), spread.counts.into_boxed_slice()),
        };
        step.call = Some(Box::new(Call { target: resolved.target, arguments, counts }));
        step
    }

    fn branch(&mut self, condition: Operand, to: Label) -> Step {
        let given = self.read(condition);
        let bool = self.rt().types.bool;
        let truth = given.meet(self.rt(), bool.into());
        let may_be =
            |wanted: bool| !truth.is_bottom() && truth.constant().is_none_or(|known| known.as_bool() == Some(wanted));
        let fact = self.facts.iter().find(|fact| Some(fact.condition) == register_of(condition)).cloned();
        let jumps = may_be(false) && fact.as_ref().is_none_or(|fact| !fact.if_false.is_bottom());
        let falls_through = may_be(true) && fact.as_ref().is_none_or(|fact| !fact.if_true.is_bottom());
        if jumps {
            fact.iter().for_each(|fact| self.narrow(fact.subject, &fact.if_false));
            self.flow_to(to.0 as usize);
        }
        fact.iter().for_each(|fact| self.narrow(fact.subject, &fact.if_true));
        Step { reached: true, falls_through, jumps, is_total: given.concrete() == Some(bool), ..Step::default() }
    }

    fn next(&mut self, targets: [Register; 2], source: Register, done: Label) -> Step {
        let given = self.read(Operand::Register(source));
        let nothing = self.rt().types.nothing.into();
        let jumps = !given.meet(self.rt(), nothing).is_bottom();
        if jumps {
            self.flow_to(done.0 as usize);
        }
        let pair = given.subtract(self.rt(), nothing);
        let step = self.unpack(targets, &pair);
        Step { jumps, is_total: step.is_total || pair.is_bottom(), ..step }
    }

    fn unpack(&mut self, targets: [Register; 2], pair: &Lattice) -> Step {
        let [(item, has_item), (state, has_state)] = [0, 1].map(|index| read_field(self.rt(), pair, index));
        let item = if state.is_bottom() { Lattice::Bottom } else { item };
        let step = self.define(targets[0], item, has_item && has_state);
        self.write(targets[1], state.clone());
        Step { state, ..step }
    }
}
