//! One instruction of the bytecode at a time.
//! After a call that gives values of several types, the test that follows is built once for each, and mostly folds away.

use super::frames::Frame;
use super::memory::Place;
use super::{Builder, Paths, Val};
use crate::ir::{Access, Compare, Content, Exit, Kind, Region};
use crate::support;
use julienne_compiler::inference::{Step, Target};
use julienne_runtime::bytecode::{Callee, Instruction, Operand, Register};
use julienne_runtime::objects::{Tag, TypeVar};
use julienne_runtime::{Runtime, Value};
use std::mem::offset_of;

/// The most instructions that are built again for each result of a call.
const LONGEST_TAIL: usize = 4;

fn operand(frame: &Frame, registers: &[Val], operand: &Operand) -> Val {
    match operand {
        Operand::Register(register) => registers[register.0 as usize].clone(),
        Operand::Constant(index) => Val::Const(frame.linked.constants[*index as usize]),
    }
}

/// The register that an instruction without a jump writes.
fn target_of(instruction: &Instruction) -> Option<Register> {
    let mut written = None;
    instruction.clone().visit(&mut |role| {
        if let julienne_runtime::bytecode::Role::Writes(register) = role {
            written = Some(*register);
        }
    });
    written
}

impl Builder<'_> {
    /// Builds the rest of a block.
    pub(super) fn run_instructions(&mut self, frame: &mut Frame, index: usize, start: usize, mut registers: Vec<Val>) {
        let (inferred, linked) = (frame.inferred.clone(), frame.linked);
        let end = inferred.flow.blocks[index].end;
        for at in start..end {
            let (instruction, step) = (&linked.unit.instructions[at], &inferred.steps[at]);
            if !self.is_reached() || !step.reached {
                return self.finish(Exit::Unreachable);
            }
            self.locate(frame, at);
            let throws =
                !step.falls_through && step.call.as_ref().is_some_and(|call| matches!(call.target, Target::Builtin(_)));
            if inferred.flow.is_doomed[at] || throws {
                self.make_cold();
            }
            if self.run_control(frame, index, at, &mut registers) {
                continue;
            }
            let calls = self.opaque_calls;
            let paths =
                self.handled(frame, index, &registers, |builder, frame| builder.evaluate(frame, at, step, &registers));
            let paths = self.apply_inference(frame, at, paths, &registers);
            let target = target_of(instruction).map(|register| register.0 as usize);
            let may_change_world = frame.takeover.as_ref().is_some_and(|part| part.is_top_level)
                && (calls != self.opaque_calls || matches!(instruction, Instruction::Catch { .. }));
            if let Some(target) =
                target.filter(|_| paths.len() > 1 && !may_change_world && self.has_short_tail(frame, at + 1..end))
            {
                for (block, val) in self.merge_alike(paths) {
                    self.block = block;
                    registers[target] = val;
                    self.run_instructions(frame, index, at + 1, registers.clone());
                }
                return;
            }
            let val = self.merge(paths);
            target.into_iter().for_each(|target| registers[target] = val.clone());
            if may_change_world {
                self.leave_if_world_changed(frame, at + 1, &registers);
            }
        }
        if self.is_reached() {
            self.go_to(frame, end, &registers);
        }
    }

    /// Merges the paths whose values the next test could not tell apart.
    fn merge_alike(&mut self, mut paths: Paths) -> Paths {
        let key = |val: &Val| (val.concrete(), val.constant().and_then(Value::as_bool), matches!(val, Val::Struct(_)));
        let mut merged = Paths::new();
        while let Some(first) = paths.first().map(|(_, val)| key(val)) {
            let alike = paths.extract_if(.., |(_, val)| key(val) == first).collect();
            let val = self.merge(alike);
            merged.push((self.block, val));
        }
        merged
    }

    /// Whether these instructions only test a value and jump or return.
    fn has_short_tail(&mut self, frame: &Frame, tail: std::ops::Range<usize>) -> bool {
        tail.len() <= LONGEST_TAIL
            && tail.into_iter().all(|at| match frame.inferred.steps[at].call.as_deref().map(|call| &call.target) {
                None => !matches!(
                    frame.linked.unit.instructions[at],
                    Instruction::StoreGlobal { .. } | Instruction::Closure { .. }
                ),
                Some(Target::Folded) => true,
                Some(Target::Builtin(index)) => {
                    matches!(self.rt.builtins[*index].name, "===" | "isa" | "not_int" | "typeassert")
                }
                Some(Target::Cases { cases, .. }) => cases.iter().all(|case| {
                    case.inferred
                        .as_ref()
                        .map(|inferred| self.cost(inferred))
                        .is_some_and(|cost| cost.size <= 2 && !cost.is_dynamic)
                }),
                Some(Target::Dynamic) => false,
            })
    }

    /// Narrows the results of an instruction, after checking any assumption about them.
    fn apply_inference(&mut self, frame: &Frame, at: usize, mut paths: Paths, registers: &[Val]) -> Paths {
        let step = &frame.inferred.steps[at];
        if let Some(&(_, assumed)) = frame.assumptions.iter().find(|&&(index, _)| index == at) {
            let val = self.merge(paths);
            let holds = self.test_type(&val, assumed.into());
            self.guard(holds, |builder| builder.resume_interpreter(frame, at, registers, true));
            paths = vec![(self.block, val)];
        }
        let instruction = &frame.linked.unit.instructions[at];
        if !step.falls_through {
            return self.narrow_paths(paths, &Default::default());
        }
        let is_narrowed = !matches!(instruction, Instruction::Undefine { .. } | Instruction::Move { .. })
            && !step.written.is_bottom();
        paths.retain(|(block, _)| self.reached[block.index()]);
        if is_narrowed && target_of(instruction).is_some() { self.narrow_paths(paths, &step.written) } else { paths }
    }

    /// Builds an instruction that jumps, returns or writes other than one register. Gives whether this was one.
    fn run_control(&mut self, frame: &mut Frame, index: usize, at: usize, registers: &mut [Val]) -> bool {
        let inferred = frame.inferred.clone();
        let step = &inferred.steps[at];
        match &frame.linked.unit.instructions[at] {
            Instruction::Jump { to } => self.loop_or_jump(frame, index, to.0 as usize, registers),
            Instruction::Return { source } => {
                let val = self.narrow(&operand(frame, registers, source), &step.written);
                frame.returns.push((self.block, val));
                self.block = self.new_block(true, false);
            }
            Instruction::JumpUnless { condition, to } => {
                let val = operand(frame, registers, condition);
                let refuse = |builder: &mut Self| {
                    let words = builder.words(&val);
                    builder.raise(support::non_boolean(), &words);
                };
                let truth = self.handled(frame, index, registers, |builder, _| builder.condition(&val, refuse));
                let truth = if step.jumps == step.falls_through { truth } else { self.f.truth(step.falls_through) };
                let [holds, fails] = self.branch(truth);
                self.block = fails;
                self.go_to(frame, to.0 as usize, registers);
                self.block = holds;
            }
            Instruction::Next { item, state, source, done } => {
                let val = registers[source.0 as usize].clone();
                let is_done = self.test_type(&val, self.rt.types.nothing.into());
                let is_done = if step.jumps == step.falls_through { is_done } else { self.f.truth(step.jumps) };
                let [finished, more] = self.branch(is_done);
                self.block = finished;
                self.go_to(frame, done.0 as usize, registers);
                self.block = more;
                self.unpack(frame, index, step, &val, [*item, *state], registers);
            }
            Instruction::Unpack { item, state, source } => {
                let val = registers[source.0 as usize].clone();
                self.unpack(frame, index, step, &val, [*item, *state], registers);
            }
            Instruction::CheckDefined { variable, name } => {
                let (val, name) = (registers[variable.0 as usize].clone(), frame.linked.constants[*name as usize]);
                let is_defined = self.is_defined(&val);
                self.handled(frame, index, registers, |builder, _| {
                    builder.guard(is_defined, |builder| builder.undefined_variable(name))
                });
                registers[variable.0 as usize] = self.defined(&val);
            }
            Instruction::DefineMethod { .. } => self.resume_interpreter(frame, at, registers, false),
            _ => return false,
        }
        true
    }

    fn loop_or_jump(&mut self, frame: &mut Frame, index: usize, to: usize, registers: &[Val]) {
        if to <= frame.inferred.flow.blocks[index].start {
            self.handled(frame, index, registers, |builder, _| builder.poll(false));
        }
        self.go_to(frame, to, registers);
    }

    fn unpack(
        &mut self,
        frame: &mut Frame,
        index: usize,
        step: &Step,
        val: &Val,
        targets: [Register; 2],
        registers: &mut [Val],
    ) {
        if !self.is_reached() {
            return;
        }
        let pair = self.handled(frame, index, registers, |builder, _| {
            let mut incoming = Vec::new();
            for (block, member) in
                builder.split_where(val, |member| !member.constant().is_some_and(Value::is_nothing) || !step.jumps)
            {
                builder.block = block;
                let fields = vec![builder.field(&member, 0), builder.field(&member, 1)];
                incoming.push((builder.block, fields));
            }
            builder.merge_all(incoming)
        });
        for ((target, field), known) in
            targets.into_iter().zip(pair.unwrap_or_default()).zip([&step.written, &step.state])
        {
            registers[target.0 as usize] = self.narrow(&field, known);
        }
    }

    fn callee(&mut self, frame: &Frame, step: &Step, callee: &Callee, registers: &[Val]) -> Val {
        match (callee, step.call.as_ref().and_then(|call| call.arguments.first()?.constant())) {
            (Callee::Operand(function), _) => operand(frame, registers, function),
            (_, Some(known)) => Val::Const(known),
            (Callee::Global(index), None) => self.load_global(frame.linked.globals[*index as usize]),
        }
    }

    fn evaluate(&mut self, frame: &Frame, at: usize, step: &Step, registers: &[Val]) -> Paths {
        let (linked, instruction) = (frame.linked, &frame.linked.unit.instructions[at]);
        let get = |source: &Operand| operand(frame, registers, source);
        let read = |register: &Register| &registers[register.0 as usize];
        let is_pure_call = step.is_total && step.call.is_some();
        let val = match instruction {
            _ if is_pure_call && step.written.constant().is_some() => {
                step.written.constant().map_or(Val::Undefined, Val::Const)
            }
            _ if is_pure_call && frame.inferred.flow.is_unused[at] => Val::Undefined,
            Instruction::Call { callee, arguments, inbounds, .. } => {
                let all: Vec<Val> = [self.callee(frame, step, callee, registers)]
                    .into_iter()
                    .chain(arguments.iter().map(get))
                    .collect();
                let site = frame.site(at, *inbounds, self.checks_all_bounds);
                return match &step.call {
                    Some(call) => self.call(site, call, &step.written, all),
                    None => self.call_unknown(site, &[], &all),
                };
            }
            Instruction::CallSplat { callee, arguments, splats, .. } => {
                let function = (self.callee(frame, step, callee, registers), false);
                let all = [function].into_iter().chain(arguments.iter().map(get).zip(splats.iter().copied())).collect();
                let unknown = julienne_compiler::inference::Call {
                    target: Target::Dynamic,
                    arguments: [].into(),
                    counts: [].into(),
                };
                let site = frame.site(at, false, self.checks_all_bounds);
                return self.call_spread(site, step.call.as_deref().unwrap_or(&unknown), &step.written, all);
            }
            Instruction::Move { source, .. } => get(source),
            Instruction::Undefine { .. } => Val::Undefined,
            Instruction::IsDefined { variable, .. } => {
                let truth = self.is_defined(read(variable));
                self.boolean(truth)
            }
            Instruction::LoadGlobal { global, .. } => match step.written.constant().filter(|_| step.is_total) {
                Some(known) => Val::Const(known),
                None => self.load_global(linked.globals[*global as usize]),
            },
            Instruction::StoreGlobal { global, source } => {
                self.store_global(linked.globals[*global as usize], &get(source));
                Val::Undefined
            }
            Instruction::IsDefinedGlobal { global, .. } => {
                let binding = self.address_of(linked.globals[*global as usize]);
                let answer = self.call_helper(support::is_defined_global(), &[binding], &[Kind::I64])[0];
                let truth = self.is_not_zero(answer);
                self.boolean(truth)
            }
            Instruction::LoadStatic { index, .. } => {
                let value = frame.inferred.statics.items()[*index as usize];
                value.cast::<TypeVar>().into_iter().for_each(|unbound| self.undefined_variable(unbound.name.into()));
                Val::Const(value)
            }
            Instruction::IsDefinedStatic { index, .. } => {
                Val::Const(self.rt.bool(frame.inferred.statics.items()[*index as usize].ty().tag != Tag::TypeVar))
            }
            Instruction::NewCell { .. } => {
                Val::Object(self.rt.types.captured, self.allocate(self.rt.types.captured, &[]))
            }
            Instruction::LoadCell { cell, name, .. } => {
                let place = self.cell(read(cell));
                self.load_variable(place, linked.constants[*name as usize])
            }
            Instruction::StoreCell { cell, source } => {
                let place = self.cell(read(cell));
                self.store_variable(place, &get(source));
                Val::Undefined
            }
            Instruction::IsDefinedCell { cell, .. } => {
                let place = self.cell(read(cell));
                let ty = self.read(place, Kind::I64, Content::Reference);
                let truth = self.is_not_zero(ty);
                self.boolean(truth)
            }
            Instruction::Closure { index, statics, captures, .. } => {
                let statics = statics.iter().map(|&index| frame.inferred.statics.items()[index as usize]).collect();
                self.closure(frame, *index as usize, statics, captures.iter().map(get).collect())
            }
            Instruction::LoadCapture { closure, index, .. } => self.field(read(closure), *index as usize),
            Instruction::BoundsCheck { .. } => Val::Const(self.rt.bool(!frame.is_inbounds)),
            Instruction::EnterTry { .. } => {
                let depth = self.call_helper(support::exception_depth(), &[], &[Kind::I64])[0];
                self.integer(depth)
            }
            Instruction::Catch { .. } => {
                let words = self.call_helper(support::current_exception(), &[], &[Kind::I64; 2]);
                Val::Dynamic { ty: words[0], bits: words[1] }
            }
            Instruction::PopException { depth } => {
                let [_, depth] = self.words(read(depth));
                self.call_helper(support::pop_exceptions(), &[depth], &[]);
                Val::Undefined
            }
            other => unreachable!("{other:?} is control flow"),
        };
        vec![(self.block, val)]
    }

    fn closure(&mut self, frame: &Frame, index: usize, statics: Vec<Value>, captures: Vec<Val>) -> Val {
        let code = frame.inferred.code;
        if let Some(at) = captures.iter().position(|val| matches!(val, Val::Union(union) if union.members.len() <= 2)) {
            return self.for_each_member(&captures[at], |builder, member| {
                let mut captures = captures.clone();
                captures[at] = member.clone();
                builder.closure(frame, index, statics.clone(), captures)
            });
        }
        let types: Option<Vec<Value>> =
            captures.iter().map(|capture| self.dispatch_type(capture).map(Value::from)).collect();
        let ty = types.and_then(|types| {
            self.rt.ignoring_exceptions(|rt| {
                let name = rt.closure_name(code, index)?;
                rt.closure_type(name, &[&statics[..], &types].concat())
            })
        });
        ty.and_then(|ty| self.instance(ty, captures.clone())).unwrap_or_else(|| {
            let recipe = self.held.own(support::Recipe { code, index, static_count: statics.len() });
            let (recipe, statics) = (self.f.word(recipe as i64), statics.into_iter().map(Val::Const));
            self.call_buffered(support::new_closure(), recipe, &statics.chain(captures).collect::<Vec<_>>())
        })
    }

    /// Top-level code follows the newest world, which compiled code cannot.
    fn leave_if_world_changed(&mut self, frame: &Frame, next: usize, registers: &[Val]) {
        let runtime = self.f.word(std::ptr::from_mut(self.rt) as i64);
        let [own, newest] = [offset_of!(Runtime, world), offset_of!(Runtime, latest_world)]
            .map(|offset| self.load(Kind::I64, Access::new(Region::Volatile, Content::Bits, offset), runtime));
        let is_same = self.compare(Compare::Equal, own, newest);
        self.guard(is_same, |builder| builder.resume_interpreter(frame, next, registers, false));
    }

    /// Hands the rest of a frame to the interpreter. `is_surprise` says that an assumption has failed.
    pub(super) fn resume_interpreter(&mut self, frame: &Frame, at: usize, registers: &[Val], is_surprise: bool) {
        self.make_cold();
        let holdings = self.f.word(self.held.address() as i64);
        if is_surprise {
            let at = self.f.word(at as i64);
            self.call_helper(support::note_surprise(), &[holdings, at], &[]);
        }
        let Some(takeover) = &frame.takeover else {
            let (at, position) = (self.f.word(at as i64), std::mem::take(&mut self.f.position));
            let place = self.integer(at);
            let outer = std::mem::take(&mut self.unwinding);
            let val = self.call_buffered(support::resume(), holdings, &[&[place], registers].concat());
            (self.unwinding, self.f.position) = (outer, position);
            self.late_returns.push((self.block, val));
            self.block = self.new_block(true, false);
            return;
        };
        let inferred = &frame.inferred;
        let block = inferred.flow.blocks.get(inferred.flow.block_of(at.min(inferred.steps.len() - 1)));
        let passed = block.map_or(&[][..], |block| &frame.linked.unit.instructions[block.start..at]);
        for (index, val) in registers.iter().enumerate() {
            let register = Register(index as u32);
            // The frame may still hold an older value of a variable that is now undefined.
            let may_be_tested = block.is_some_and(|block| block.live.contains(&register))
                || passed.iter().any(|done| matches!(done, Instruction::Undefine { target } if *target == register));
            if *val != Val::Undefined || may_be_tested {
                let [ty, bits] = self.words(val);
                let pieces = [(0, Content::Reference, ty), (8, Content::Reference, bits)];
                self.write(Place::new(takeover.registers, Region::Volatile, 16 * index), &pieces);
            }
        }
        let results = [support::RESUME as i64, at as i64].map(|word| self.f.word(word));
        self.finish(Exit::Return(results.into_iter().collect()));
    }
}
