//! The interpreter's loop. A Julia call is a Rust call, with its registers on the task's register stack.
//! Guarded opcodes do the work of the commonest small methods in place, and fall back to the call.

use crate::activations::{Activation, within};
use crate::calls::{self, call_builtin, call_method};
use crate::executable::{Executable, Opcode, Operation, Site, Source, Target};
use crate::frame::{Arguments, Frame};
use crate::quicken::quicken;
use crate::safepoint::poll;
use julienne_runtime::bytecode::{Callee, Instruction, Operand, Register};
use julienne_runtime::dispatch::has_types;
use julienne_runtime::fields::field_count;
use julienne_runtime::objects::{Array, BindingFlags, Captured, Code, Specialization, Tag};
use julienne_runtime::runtime::{HotLoop, LoopExit};
use julienne_runtime::{Gc, Outcome, Runtime, Slot, Thrown, Value};
use smallvec::SmallVec;
use std::cell::Cell;

/// Runs code whose first registers are `arguments`. The caller releases them.
pub(crate) fn interpret(
    rt: &mut Runtime,
    code: Gc<Code>,
    specialization: Option<Gc<Specialization>>,
    arguments: Arguments,
) -> Outcome {
    poll(rt)?;
    let frame = Frame::open(rt, code, specialization, arguments)?;
    within(rt, code, specialization, |rt, activation| run_frame(rt, frame, activation, 0))
}

/// Runs a method from the middle, with these registers.
pub(crate) fn resume(rt: &mut Runtime, specialization: Gc<Specialization>, at: usize, registers: &[Slot]) -> Outcome {
    let (code, start) = (rt.code_of(specialization)?, Arguments::begin(rt));
    let frame = Frame::reserve(rt, code, Some(specialization), start)?;
    frame.all_registers().copy_from_slice(registers);
    let result = within(rt, code, Some(specialization), |rt, activation| run_frame(rt, frame, activation, at));
    start.release(rt);
    result
}

#[inline(always)]
fn run_frame(rt: &mut Runtime, frame: Frame, activation: &Activation, mut at: usize) -> Outcome {
    let mut rounds = 0u32;
    // Where compiled code last gave the frame back. A loop around that place is offered to it at once.
    let mut resumed = 0;
    #[cfg(feature = "audit")]
    let mut auditor = crate::audit::Auditor::new(rt, &frame);
    loop {
        #[cfg(feature = "audit")]
        auditor.check(rt, &frame, at);
        let operation = frame.operation(at);
        let operand = |index: usize| frame.get(operation.operands[index]);
        // Goes to the handler of the current instruction, or out of the frame.
        macro_rules! attempt {
            ($outcome:expr) => {
                match $outcome {
                    Ok(value) => value,
                    Err(Thrown) => {
                        at = unwind(rt, &frame, at)?;
                        continue;
                    }
                }
            };
        }
        macro_rules! finish {
            ($value:expr) => {{
                frame.set(operation.target, $value);
                at += 1;
                continue;
            }};
        }
        macro_rules! guarded {
            ($value:expr) => {
                if let Some(value) = $value {
                    finish!(value)
                }
            };
        }
        // What is read from its place in another object may have to be boxed, which a profiler charges to this line.
        macro_rules! may_allocate {
            ($value:expr) => {{
                activation.at.set(at);
                $value
            }};
        }
        macro_rules! on_pair {
            ($from:expr, $into:ident, |$a:ident, $b:ident| $result:expr) => {{
                let (a, b) = (operand(0), operand(1));
                if operation.applies_to(rt, a) && a.ty() == b.ty() {
                    let ($a, $b) = ($from(a.bits()), $from(b.bits()));
                    finish!(rt.$into($result))
                }
            }};
        }
        // Does the work of the `Next` or `Unpack` that follows.
        macro_rules! deliver {
            ($step:expr) => {{
                let next = frame.operation(at + 1);
                if let Some((item, state)) = $step {
                    frame.set(next.target, item);
                    frame.set(next.operands[1], rt.int(state));
                    at += 2;
                } else {
                    at = next.index as usize;
                }
                continue;
            }};
        }
        match operation.opcode.get() {
            Opcode::Move => finish!(operand(0)),
            Opcode::True => finish!(rt.bool(true)),
            Opcode::CheckDefined => {
                attempt!(frame.slot(operation.operands[0]).ok_or_else(|| undefined(rt, &frame, operation.index)));
                at += 1;
                continue;
            }
            Opcode::LoadGlobal => {
                finish!(attempt!(rt.read_binding(frame.executable.linked.globals[operation.index as usize])))
            }
            Opcode::LoadStatic => finish!(attempt!(static_parameter(rt, &frame, operation.index))),
            Opcode::LoadCell => {
                let contents = operand(0).cast::<Captured>().and_then(|cell| cell.contents.get().get());
                finish!(attempt!(contents.ok_or_else(|| undefined(rt, &frame, operation.index))))
            }
            Opcode::StoreCell => {
                if let Some(cell) = operand(0).cast::<Captured>() {
                    cell.contents.set(operand(1).into());
                    rt.heap.write_barrier(cell);
                }
                at += 1;
                continue;
            }
            Opcode::LoadCapture => finish!(may_allocate!(rt.field(operand(0), operation.index as usize))),
            Opcode::Next if operand(0).is_nothing() => {
                at = operation.index as usize;
                continue;
            }
            Opcode::Next | Opcode::Unpack => {
                let [item, state] = attempt!(may_allocate!(calls::first_two_fields(rt, operand(0))));
                frame.set(operation.operands[1], state);
                finish!(item)
            }
            Opcode::Jump => {
                at = operation.index as usize;
                continue;
            }
            Opcode::Loop => {
                activation.at.set(at);
                attempt!(poll(rt));
                let is_around = (operation.index as usize) < resumed && resumed <= at;
                at = operation.index as usize;
                rounds = rounds.wrapping_add(1);
                if rounds > rt.hooks.tier.loop_threshold || is_around {
                    (rounds, resumed) = (0, 0);
                    match offer_loop(rt, &frame, at) {
                        LoopExit::Declined => {}
                        LoopExit::Returned(value) => return Ok(value),
                        LoopExit::Resume(next) => (at, resumed) = (next, next),
                        LoopExit::Threw => return Err(Thrown),
                    }
                }
                continue;
            }
            Opcode::JumpUnless => {
                let condition = operand(0);
                if condition.ty() != rt.types.bool {
                    attempt!(Err(calls::non_boolean(rt, condition)));
                }
                at = if condition.bits() != 0 { at + 1 } else { operation.index as usize };
                continue;
            }
            Opcode::Return => {
                if let Some(specialization) = frame.specialization.filter(|_| rounds != 0) {
                    specialization.heat.set(specialization.heat.get().saturating_add(rounds / 2));
                }
                return Ok(operand(0));
            }
            Opcode::Rare => {
                activation.at.set(at);
                attempt!(run_rare(rt, &frame, at));
                at += 1;
                continue;
            }
            Opcode::Call => {}
            Opcode::CallBuiltin => {
                let site = &frame.executable.sites[operation.index as usize];
                if let Some(builtin) = site.builtin.get().filter(|_| operation.world.get() == rt.world as u32) {
                    let arguments = frame.arguments(rt, rt.nothing(), &site.arguments);
                    activation.at.set(at);
                    finish!(attempt!(call_builtin(rt, builtin, arguments)))
                }
            }
            Opcode::Egal => {
                guarded!((operation.world.get() == rt.world as u32).then(|| rt.bool(operand(0).egal(operand(1)))))
            }
            Opcode::Isa => {
                if operation.world.get() == rt.world as u32 && operand(1).is_type() {
                    let truth = rt.isa(operand(0), operand(1));
                    finish!(rt.bool(truth))
                }
            }
            Opcode::AddInt => on_pair!(u64::cast_signed, int, |a, b| a.wrapping_add(b)),
            Opcode::SubtractInt => on_pair!(u64::cast_signed, int, |a, b| a.wrapping_sub(b)),
            Opcode::MultiplyInt => on_pair!(u64::cast_signed, int, |a, b| a.wrapping_mul(b)),
            Opcode::LessInt => on_pair!(u64::cast_signed, bool, |a, b| a < b),
            Opcode::AtMostInt => on_pair!(u64::cast_signed, bool, |a, b| a <= b),
            Opcode::GreaterInt => on_pair!(u64::cast_signed, bool, |a, b| a > b),
            Opcode::AtLeastInt => on_pair!(u64::cast_signed, bool, |a, b| a >= b),
            Opcode::EqualInt => on_pair!(u64::cast_signed, bool, |a, b| a == b),
            Opcode::UnequalInt => on_pair!(u64::cast_signed, bool, |a, b| a != b),
            Opcode::AddFloat => on_pair!(f64::from_bits, float, |a, b| a + b),
            Opcode::SubtractFloat => on_pair!(f64::from_bits, float, |a, b| a - b),
            Opcode::MultiplyFloat => on_pair!(f64::from_bits, float, |a, b| a * b),
            Opcode::DivideFloat => on_pair!(f64::from_bits, float, |a, b| a / b),
            Opcode::LessFloat => on_pair!(f64::from_bits, bool, |a, b| a < b),
            Opcode::AtMostFloat => on_pair!(f64::from_bits, bool, |a, b| a <= b),
            Opcode::GreaterFloat => on_pair!(f64::from_bits, bool, |a, b| a > b),
            Opcode::AtLeastFloat => on_pair!(f64::from_bits, bool, |a, b| a >= b),
            Opcode::SameValue => {
                let (ty, value) = (operand(0), operand(1));
                let is_known = operation.applies_to(rt, ty) && operation.content.get() == Some(value.ty());
                guarded!((is_known && ty.bits() == value.ty().address() as u64).then_some(value))
            }
            Opcode::GetProperty => guarded!(may_allocate!(operation.load_field(rt, operand(0)))),
            Opcode::SetProperty => guarded!(operation.store_field(rt, operand(0), operand(2))),
            Opcode::ArrayLength => {
                guarded!(operation.array(rt, operand(0)).map(|array| rt.int(array.length.get() as i64)))
            }
            Opcode::GetElement => guarded!(operation.array(rt, operand(0)).and_then(|array| {
                let index = linear_index(rt, array, operand(1), (operation.count == 3).then(|| operand(2)))?;
                may_allocate!(operation.load_element(rt, array, index))
            })),
            Opcode::SetElement => guarded!(operation.array(rt, operand(0)).and_then(|array| {
                let column = || frame.get(frame.executable.sites[operation.index as usize].arguments[3]);
                let index = linear_index(rt, array, operand(2), (operation.count == 4).then(column))?;
                operation.store_element(rt, array, index, operand(1)).map(|()| operand(0))
            })),
            Opcode::TupleElement => guarded!(may_allocate!(tuple_element(rt, operation, operand(0), operand(1)))),
            Opcode::UnpackTuple => {
                let is_usual = operation.count == 2 || operand(2).ty() == rt.types.int;
                if is_usual && let Some(item) = may_allocate!(tuple_element(rt, operation, operand(0), operand(1))) {
                    deliver!(Some((item, operand(1).bits() as i64 + 1)))
                }
            }
            Opcode::IterateRange => {
                if let Some([first, last]) = operation.range(rt, operand(0)) {
                    if operation.count == 1 {
                        deliver!((first <= last).then(|| (rt.int(first), first)))
                    } else if operand(1).ty() == rt.types.int {
                        let (state, next) = (operand(1).bits() as i64, (operand(1).bits() as i64).wrapping_add(1));
                        deliver!((state != last).then(|| (rt.int(next), next)))
                    }
                }
            }
            Opcode::IterateArray => {
                let state = if operation.count == 1 { Some(1) } else { operand(1).as_int() };
                if let Some((array, state)) = operation.array(rt, operand(0)).zip(state) {
                    let index = (state as usize).wrapping_sub(1);
                    let item = may_allocate!(operation.load_element(rt, array, index));
                    if item.is_some() || index >= array.length.get() {
                        deliver!(item.map(|item| (item, state + 1)))
                    }
                }
            }
        }
        activation.at.set(at);
        if let Some(value) = attempt!(run_call(rt, &frame, operation, at)) {
            finish!(value)
        }
    }
}

#[inline(always)]
fn linear_index(rt: &Runtime, array: Gc<Array>, row: Value, column: Option<Value>) -> Option<usize> {
    let from_zero = |index: Value| (index.ty() == rt.types.int).then(|| (index.bits() as usize).wrapping_sub(1));
    let (row, rows) = (from_zero(row)?, array.extent.get());
    match column {
        None => Some(row),
        Some(column) => from_zero(column)?.checked_mul(rows)?.checked_add(row).filter(|_| row < rows),
    }
}

#[inline(always)]
fn tuple_element(rt: &mut Runtime, operation: &Operation, tuple: Value, index: Value) -> Option<Value> {
    let position = (index.bits() as usize).wrapping_sub(1);
    let is_usual = operation.applies_to(rt, tuple) && index.ty() == rt.types.int && position < field_count(tuple.ty());
    is_usual.then(|| rt.field(tuple, position))?
}

/// Makes the call at `at`. Gives `None` if it rewrote the operation instead, which must then run again.
#[inline(always)]
fn run_call(rt: &mut Runtime, frame: &Frame, operation: &Operation, at: usize) -> Outcome<Option<Value>> {
    let site = &frame.executable.sites[operation.index as usize];
    let function = match site.global {
        Some(global) => rt.read_binding(frame.executable.linked.globals[global as usize])?,
        None => frame.get(site.function),
    };
    let arguments = frame.arguments(rt, function, &site.arguments);
    let mut known = site.targets.iter().map_while(Cell::get);
    let known =
        known.find(|target| has_types(arguments.values(), target.types) && target.specialization.is_valid_in(rt.world));
    let result = match known {
        Some(Target { forwards_to: None, opcode: None, specialization, .. }) => {
            call_method(rt, specialization, arguments)
        }
        Some(Target { forwards_to: Some(builtin), opcode: None, .. }) => call_builtin(rt, builtin, arguments),
        _ => match run_unusual_call(rt, frame, at, known, arguments) {
            Some(result) => result,
            None => return Ok(None),
        },
    };
    if frame.specialization.is_none() {
        rt.world = rt.latest_world;
    }
    result.map(Some)
}

fn has_constant_function(frame: &Frame, site: &Site) -> bool {
    let owner = |global: u32| frame.executable.linked.globals[global as usize].owner();
    site.global.map_or(site.function.is_constant(), |global| {
        owner(global).is_some_and(|owner| owner.is(BindingFlags::CONSTANT))
    })
}

/// A call that its site has not seen, or one that a guarded opcode could do.
#[inline(never)]
fn run_unusual_call(
    rt: &mut Runtime,
    frame: &Frame,
    at: usize,
    known: Option<Target>,
    arguments: Arguments,
) -> Option<Outcome> {
    let operation = frame.operation(at);
    let site = &frame.executable.sites[operation.index as usize];
    let values = arguments.values();
    if let Some((_, builtin)) = rt.as_builtin(values[0]) {
        // Top-level code looks for a new world after each call.
        let may_change_world = frame.specialization.is_none() && builtin.effect == julienne_runtime::Effect::Any;
        if has_constant_function(frame, site) && !may_change_world {
            site.builtin.set(Some(builtin));
            operation.world.set(rt.world as u32);
            operation.opcode.set(match (builtin.name, values.len()) {
                ("===", 3) => Opcode::Egal,
                ("isa", 3) => Opcode::Isa,
                _ => Opcode::CallBuiltin,
            });
        }
        return Some(call_builtin(rt, builtin, arguments));
    }
    let target = match known.map_or_else(|| remember_target(rt, frame, site, values), Ok) {
        Ok(target) => target,
        Err(thrown) => {
            arguments.release(rt);
            return Some(Err(thrown));
        }
    };
    if let Some(opcode) = target.opcode
        && has_constant_function(frame, site)
        && quicken(rt, frame, at, opcode, &values[1..])
    {
        arguments.release(rt);
        return None;
    }
    Some(match target.forwards_to {
        Some(builtin) => call_builtin(rt, builtin, arguments),
        None => call_method(rt, target.specialization, arguments),
    })
}

fn remember_target(rt: &mut Runtime, frame: &Frame, site: &Site, values: &[Value]) -> Outcome<Target> {
    let specialization = rt.dispatch(values)?;
    let callee = specialization.code.get().map(|code| Executable::of(rt, code));
    let target = Target {
        specialization,
        types: specialization.signature.parameters(),
        forwards_to: callee.and_then(|callee| callee.forwards_to),
        opcode: callee.and_then(|callee| callee.opcode),
    };
    let mut carried = Some(target);
    for slot in &site.targets {
        carried = slot.replace(carried).filter(|old| old.specialization.signature != specialization.signature);
        if carried.is_none() {
            break;
        }
    }
    rt.heap.write_barrier(frame.code);
    Ok(target)
}

#[cold]
#[inline(never)]
fn offer_loop(rt: &mut Runtime, frame: &Frame, at: usize) -> LoopExit {
    let Frame { code, specialization, .. } = *frame;
    let exit = (rt.hooks.tier.enter_loop)(rt, HotLoop { code, specialization, at, registers: frame.all_registers() });
    if specialization.is_none() {
        rt.world = rt.latest_world;
    }
    exit
}

/// Notes the frame in the backtrace, and finds the handler for the instruction at `at`.
#[cold]
#[inline(never)]
fn unwind(rt: &mut Runtime, frame: &Frame, at: usize) -> Outcome<usize> {
    calls::add_frame(rt, frame.code, at, frame.specialization.map(|specialization| specialization.signature));
    if frame.specialization.is_none() {
        rt.world = rt.latest_world;
    }
    let handler = frame.executable.linked.unit.handler_at(at).filter(|_| rt.abort.is_none());
    handler.map(|label| label.0 as usize).ok_or(Thrown)
}

#[cold]
fn undefined(rt: &mut Runtime, frame: &Frame, name: u32) -> Thrown {
    rt.throw_core("UndefVarError", &[frame.executable.linked.constants[name as usize]])
}

fn statics(frame: &Frame) -> &'static [Value] {
    frame.specialization.map_or(&[], |specialization| specialization.statics.items())
}

#[inline]
fn static_parameter(rt: &mut Runtime, frame: &Frame, index: u32) -> Outcome {
    let value = statics(frame)[index as usize];
    value
        .cast::<julienne_runtime::objects::TypeVar>()
        .map_or(Ok(value), |unbound| Err(rt.undefined_variable(unbound.name)))
}

/// The instructions that have no opcode of their own.
#[inline(never)]
fn run_rare(rt: &mut Runtime, frame: &Frame, at: usize) -> Outcome<()> {
    let linked = frame.executable.linked;
    let get = |operand: &Operand| frame.get(Source::operand(linked, *operand));
    let read = |register: &Register| frame.slot(Source::register(*register));
    let global = |index: &u32| linked.globals[*index as usize];
    let (target, value): (&Register, Slot) = match &linked.unit.instructions[at] {
        Instruction::Undefine { target } => (target, Slot::UNDEFINED),
        Instruction::IsDefined { target, variable } => (target, rt.bool(read(variable).is_some()).into()),
        Instruction::StoreGlobal { global: index, source } => return rt.assign(global(index), get(source), true),
        Instruction::IsDefinedGlobal { target, global: index } => {
            (target, rt.bool(calls::is_defined_global(rt, global(index))).into())
        }
        Instruction::IsDefinedStatic { target, index } => {
            (target, rt.bool(statics(frame)[*index as usize].ty().tag != Tag::TypeVar).into())
        }
        Instruction::NewCell { target } => (
            target,
            Value::from(rt.allocate(rt.types.captured, Captured { contents: Cell::new(Slot::UNDEFINED) })).into(),
        ),
        Instruction::IsDefinedCell { target, cell } => {
            let contents = read(cell).and_then(|cell| cell.cast::<Captured>()?.contents.get().get());
            (target, rt.bool(contents.is_some()).into())
        }
        Instruction::Closure { target, index, statics: wanted, captures } => {
            let parameters: SmallVec<[Value; 4]> = wanted.iter().map(|&index| statics(frame)[index as usize]).collect();
            let captures: SmallVec<[Value; 8]> = captures.iter().map(get).collect();
            (target, rt.new_closure(frame.code, *index as usize, &parameters, &captures)?.into())
        }
        Instruction::CallSplat { target, callee, arguments, splats } => {
            let function = match callee {
                Callee::Global(index) => rt.read_binding(global(index))?,
                Callee::Operand(function) => get(function),
            };
            let result = calls::call_spread(rt, function, arguments.iter().map(get).zip(splats.iter().copied()));
            if frame.specialization.is_none() {
                rt.world = rt.latest_world;
            }
            (target, result?.into())
        }
        Instruction::EnterTry { depth } => (depth, rt.int(rt.exceptions.len() as i64).into()),
        Instruction::Catch { target } => (target, calls::current_exception(rt).into()),
        Instruction::PopException { depth } => {
            rt.exceptions.truncate(read(depth).map_or(usize::MAX, |depth| depth.bits() as usize));
            return Ok(());
        }
        Instruction::DefineMethod { index, signature, generator, captures } => {
            let captures: Vec<Value> = captures.iter().map(get).collect();
            return rt.define_method(frame.code, *index as usize, get(signature), get(generator), &captures);
        }
        other => unreachable!("{other:?} has an opcode"),
    };
    frame.set(Source::register(*target), value);
    Ok(())
}
