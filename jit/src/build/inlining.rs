//! Decides which calls are inlined. The measure is the number of operations that a body would add, with its own
//! small callees; the allowance grows where inlining exposes a function argument, a temporary or the inside of a loop.

use super::{Builder, Val};
use crate::ir::Op;
use julienne_compiler::inference::{Inferred, Lattice, Target};
use julienne_runtime::Gc;
use julienne_runtime::bytecode::Instruction;
use julienne_runtime::code::CodeHints;
use julienne_runtime::objects::{Nature, Specialization, TypeFlags};
use std::rc::Rc;

const CALL: u32 = 6;
const ALWAYS: u32 = 20;
const IN_A_LOOP: u32 = 120;
const EXPOSING: u32 = 250;
const ASKED_FOR: u32 = 1200;
const RECURSIVE: u32 = 40;
/// Beyond this many nodes, a function takes in only what is no larger than a call.
const LARGEST_FUNCTION: usize = 16_000;
const DEEPEST: usize = 64;

#[derive(Clone, Copy, Default)]
pub(super) struct Cost {
    pub size: u32,
    /// It dispatches at run time, or calls a builtin that must look at the type of its argument.
    pub is_dynamic: bool,
    pub has_loop: bool,
}

impl Cost {
    /// Whether a copy of the body costs less than a function of its own.
    pub fn is_leaf(self) -> bool {
        self.size <= ALWAYS && !self.has_loop
    }
}

impl Builder<'_> {
    pub(super) fn cost(&mut self, inferred: &Rc<Inferred>) -> Cost {
        if let Some((_, known)) = self.costs.get(&Rc::as_ptr(inferred)) {
            return *known;
        }
        if self.rt.heap.stack_is_low() {
            return Cost { size: u32::MAX / 4, is_dynamic: true, has_loop: true };
        }
        let mut cost = Cost::default();
        let instructions = &self.rt.linked(inferred.code).unit.instructions;
        for (at, step) in
            inferred.steps.iter().enumerate().filter(|&(at, step)| step.reached && !inferred.flow.is_doomed[at])
        {
            let is_free = step.is_total && (step.written.constant().is_some() || inferred.flow.is_unused[at]);
            let size = match (&instructions[at], step.call.as_deref()) {
                (Instruction::Jump { to }, _) if to.0 as usize <= at => {
                    cost.has_loop = true;
                    CALL
                }
                (Instruction::JumpUnless { .. } | Instruction::Next { .. }, _) => {
                    u32::from(step.jumps && step.falls_through)
                }
                (Instruction::LoadGlobal { .. } | Instruction::LoadCell { .. } | Instruction::StoreCell { .. }, _)
                    if !is_free =>
                {
                    2
                }
                (Instruction::Catch { .. }, _) => 4 * CALL,
                (_, Some(_)) if step.written.is_bottom() => 2,
                (_, Some(call)) if !is_free => self.cost_of_call(&call.target, &call.arguments, &mut cost),
                _ => 0,
            };
            cost.size = cost.size.saturating_add(size);
        }
        self.costs.insert(Rc::as_ptr(inferred), (inferred.clone(), cost));
        cost
    }

    fn cost_of_call(&mut self, target: &Target, arguments: &[Lattice], total: &mut Cost) -> u32 {
        match target {
            Target::Folded => 0,
            Target::Dynamic => {
                total.is_dynamic = true;
                2 * CALL
            }
            Target::Builtin(index) => {
                let name = self.rt.builtins[*index].name;
                let is_known =
                    arguments.get(1).is_none_or(|first| first.concrete().is_some() || first.partial().is_some());
                total.is_dynamic |=
                    !is_known && !matches!(name, "===" | "isa" | "tuple" | "typeassert" | "typeof" | "throw");
                match name {
                    "tuple" | "_new" | "typeassert" | "bitcast" | "_tuple_slice" => 0,
                    "arrayref" | "arrayset" => 3,
                    "_array_new" | "_grow_end" => 2 * CALL,
                    _ => 1,
                }
            }
            Target::Cases { cases, .. } => {
                let mut size = cases.len().saturating_sub(1) as u32;
                for case in cases {
                    let inner = case.inferred.as_ref().map(|inferred| (self.cost(inferred), inferred.code.hints));
                    let is_exact = case.specialization.signature.is(TypeFlags::DISPATCH_TUPLE);
                    let is_inlined = |&(cost, hints): &(Cost, u32)| {
                        hints & CodeHints::NOINLINE == 0
                            && cost.size <= if hints & CodeHints::INLINE != 0 { ASKED_FOR } else { IN_A_LOOP }
                    };
                    let inner = inner.filter(is_inlined).map(|(cost, _)| cost);
                    total.is_dynamic |= inner.map_or(!is_exact, |cost| cost.is_dynamic);
                    total.has_loop |= inner.is_some_and(|cost| cost.has_loop);
                    size += inner.map_or(CALL, |cost| cost.size);
                }
                size
            }
        }
    }

    /// Whether inlining lets the callee see a function, or an object that was made here.
    fn exposes(&self, val: &Val) -> bool {
        let is_function =
            |ty: Gc<julienne_runtime::objects::DataType>| ty.ancestor(self.rt.types.function.name).is_some();
        match val {
            Val::Object(_, address) => matches!(self.f[*address].op, Op::Allocate { .. }),
            Val::Struct(aggregate) => {
                aggregate.ty.is_none_or(is_function) || aggregate.fields.iter().any(|field| self.exposes(field))
            }
            _ => false,
        }
    }

    pub(super) fn should_inline(
        &mut self,
        specialization: Gc<Specialization>,
        inferred: &Rc<Inferred>,
        arguments: &[Val],
    ) -> bool {
        let hints = inferred.code.hints;
        let depth = self.inlined.iter().filter(|&&outer| outer == specialization).count();
        if hints & CodeHints::NOINLINE != 0 || depth > 1 || self.inlined.len() > DEEPEST || self.rt.heap.stack_is_low()
        {
            return false;
        }
        let cost = self.cost(inferred);
        let is_fresh = || {
            inferred
                .result
                .concrete()
                .is_some_and(|ty| ty.name.nature == Nature::Mutable && ty.tag == julienne_runtime::objects::Tag::Other)
        };
        let allowance = match () {
            _ if self.is_cold() => 2,
            _ if self.f.nodes.len() > LARGEST_FUNCTION => CALL,
            _ if depth == 1 => u32::from(self.inlined.len() == 1 && !cost.has_loop) * RECURSIVE,
            _ if hints & CodeHints::INLINE != 0 && (self.loop_depth > 0 || !cost.has_loop) => ASKED_FOR,
            _ if hints & CodeHints::INLINE != 0 || arguments.iter().any(|argument| self.exposes(argument)) => EXPOSING,
            _ if self.loop_depth > 0 || !cost.has_loop || is_fresh() => IN_A_LOOP,
            _ => ALWAYS,
        };
        cost.size <= allowance && !crate::assumptions::would_help(self.rt, inferred)
    }
}
