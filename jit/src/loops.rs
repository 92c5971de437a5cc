//! On-stack replacement. A hot loop of an interpreted frame is compiled for the types that its registers hold, and runs
//! until it ends. If it is inside another loop, the interpreter offers that one at its next pass.

use crate::backend::{self, Convention};
use crate::build::{self, Built, LoopEntry};
use crate::holdings::Holdings;
use crate::{Compiler, assumptions, passes, support, versions};
use julienne_compiler::inference::{self, Entry, Flow, Inferred, Lattice, Target, Variable};
use julienne_runtime::bytecode::Instruction;
use julienne_runtime::code::Linked;
use julienne_runtime::heap::{Attachment, Native, Tracer};
use julienne_runtime::objects::{Code, DataType, Handle, Specialization, TypeFlags};
use julienne_runtime::runtime::{HotLoop, LoopExit};
use julienne_runtime::{Gc, Runtime, Slot};
use std::cell::Cell;
use std::collections::VecDeque;
use std::ops::Range;

const MOST_LOOPS: usize = 64;
const LONGEST_TAIL: usize = 24;
/// A loop whose types or world keep changing is compiled no more often than this.
const MOST_ATTEMPTS: usize = 12;

/// A loop, with the type of each live register; `None` for one without a value.
#[derive(PartialEq)]
struct Key {
    code: Gc<Code>,
    specialization: Option<Gc<Specialization>>,
    at: usize,
    types: Vec<Option<Gc<DataType>>>,
    /// The item and the state of a loop over a range, which are equal.
    twins: Option<[usize; 2]>,
}

/// The address and data of the code, and what it holds.
type Body = ([usize; 2], Box<Holdings>);

struct Compiled {
    key: Key,
    /// `None` if it could not be compiled.
    body: Option<Body>,
    world: Cell<u64>,
}

impl Attachment for Compiled {
    fn trace(&self, tracer: &mut Tracer) {
        tracer.object(self.key.code);
        self.key.specialization.into_iter().for_each(|specialization| tracer.object(specialization));
        self.key.types.iter().flatten().for_each(|&ty| tracer.object(ty));
        self.body.iter().for_each(|(_, holdings)| holdings.trace(tracer));
    }
}

/// The loops that were compiled last, oldest first. Each is in a handle, so that a stack can keep it alive.
#[derive(Default)]
pub struct Cache(VecDeque<Gc<Handle>>);

impl Cache {
    pub fn trace(&self, tracer: &mut Tracer) {
        self.0.iter().for_each(|&handle| tracer.object(handle));
    }
}

fn contents<'a>(handle: Gc<Handle>) -> &'a Compiled {
    handle.contents.downcast().expect("the cache holds only loops")
}

/// The hook by which the interpreter offers a frame.
pub fn enter(rt: &mut Runtime, frame: HotLoop) -> LoopExit {
    if Compiler::of(rt).depth > 0 || versions::is_too_large(rt, frame.code) {
        return LoopExit::Declined;
    }
    let HotLoop { code, specialization, at, registers } = frame;
    specialization.into_iter().for_each(|hot| hot.heat.set(hot.heat.get().saturating_add(rt.hooks.tier.threshold / 2)));
    let flow = Flow::of(rt, code);
    let live = flow.blocks[flow.block_of(at)].live.iter();
    let types =
        live.map(|register| registers[register.0 as usize].get().map(|value| rt.dispatch_type(value))).collect();
    let twins = twins(rt.linked(code), &flow, at, registers);
    let Some(handle) = find_or_compile(rt, Key { code, specialization, at, types, twins }, &flow) else {
        return LoopExit::Declined;
    };
    let Some((code, _)) = contents(handle).body else { return LoopExit::Declined };
    let exit = support::run_loop(rt, code, registers);
    std::hint::black_box(handle);
    exit
}

fn twins(linked: &Linked, flow: &Flow, at: usize, registers: &[Slot]) -> Option<[usize; 2]> {
    // The step that leads into a loop stands just before it.
    let Instruction::Next { item, state, .. } = linked.unit.instructions[at.checked_sub(1)?] else { return None };
    let are_live = [item, state].iter().all(|register| flow.blocks[flow.block_of(at)].live.contains(register));
    let pair = [item.0 as usize, state.0 as usize];
    (are_live && registers[pair[0]] == registers[pair[1]] && registers[pair[0]].get()?.as_int().is_some())
        .then_some(pair)
}

fn find_or_compile(rt: &mut Runtime, key: Key, flow: &Flow) -> Option<Gc<Handle>> {
    let is_same_loop =
        |other: &Key| (other.code, other.specialization, other.at) == (key.code, key.specialization, key.at);
    let earlier: Vec<_> =
        Compiler::of(rt).loops.0.iter().copied().filter(|&handle| is_same_loop(&contents(handle).key)).collect();
    for &handle in earlier.iter().rev().filter(|&&handle| contents(handle).key == key) {
        let Compiled { body, world, .. } = contents(handle);
        let is_usable = body.as_ref().is_none_or(|(_, holdings)| {
            holdings.surprise.get().is_none()
                && (world.get() == rt.world || holdings.hold(rt) && versions::are_valid(rt, &holdings.callees))
        });
        if is_usable {
            world.set(rt.world);
            return Some(handle);
        }
    }
    if earlier.len() >= MOST_ATTEMPTS {
        return None;
    }
    let failures: Vec<usize> =
        earlier.iter().filter_map(|&handle| contents(handle).body.as_ref()?.1.surprise.get()).collect();
    let body = Compiler::run(rt, |rt| compile(rt, &key, flow, &failures));
    let handle = rt.as_engine(true, |rt| rt.allocate(rt.types.handle, Handle { contents: Native::default() }));
    let compiled = Compiled { key, body, world: Cell::new(rt.world) };
    rt.heap.attach(handle, &handle.get().contents, Box::new(compiled) as Box<dyn Attachment>);
    let cache = &mut Compiler::of(rt).loops.0;
    cache.push_back(handle);
    cache.drain(..cache.len().saturating_sub(MOST_LOOPS));
    Some(handle)
}

/// Whether the code after a loop is better compiled with it: it is short, calls only what the loop calls, and returns bits.
fn has_light_tail(linked: &Linked, inferred: &Inferred, body: &Range<usize>) -> bool {
    let target = |at: usize| inferred.steps[at].call.as_ref().map(|call| &call.target);
    let calls = |at: usize, wanted: Gc<Specialization>| matches!(target(at), Some(Target::Cases { cases, .. }) if cases.iter().any(|case| case.specialization == wanted));
    let is_light = |at: usize| match (target(at), &linked.unit.instructions[at]) {
        (Some(Target::Cases { cases, .. }), _) => {
            cases.iter().all(|case| body.clone().any(|at| calls(at, case.specialization)))
        }
        (Some(Target::Dynamic), _) => false,
        (_, Instruction::Jump { to }) => to.0 as usize > at,
        _ => true,
    };
    let tail = body.end..inferred.steps.len();
    tail.len() <= LONGEST_TAIL
        && inferred.result.concrete().is_some_and(|ty| ty.is(TypeFlags::BITS))
        && tail.into_iter().all(is_light)
}

fn compile(rt: &mut Runtime, key: &Key, flow: &Flow, failures: &[usize]) -> Option<Body> {
    let Key { code, specialization, at, .. } = *key;
    Compiler::admit(rt)?;
    let linked = rt.linked(code);
    let instructions = build::loops_of(linked).into_iter().find(|range| range.start == at)?;
    let mut variables = vec![Variable::default(); linked.unit.register_count as usize];
    for (register, ty) in flow.blocks[flow.block_of(at)].live.iter().zip(&key.types) {
        let lattice = ty.map_or(Lattice::Bottom, |ty| Lattice::of_type(rt, ty));
        variables[register.0 as usize] = Variable { lattice, maybe_undefined: ty.is_none() };
    }
    let assumptions = assumptions::for_instructions(rt, code, instructions.clone(), failures);
    let statics = specialization.map_or(rt.known.empty_vector, |specialization| specialization.statics);
    let inferred = inference::infer_from(
        rt,
        &Entry { code, statics, start: at, registers: &variables, assumptions: &assumptions },
    )?;
    let has_light_tail = specialization.is_some() && has_light_tail(linked, &inferred, &instructions);
    let instructions = if has_light_tail { at..inferred.steps.len() } else { instructions };
    let Built { mut function, mut holdings } = build::loop_entry(
        rt,
        LoopEntry { inferred, specialization, instructions, variables: &variables, assumptions, twins: key.twins },
    );
    passes::simplify(&mut function);
    passes::finish(rt, &mut function, None);
    let name = || format!("loop at line {} of {}", linked.unit.locations[at].line, linked.unit.name);
    let backend::Compiled { address, data, memory } =
        backend::compile(rt, &function, Convention::Foreign, holdings.source(true), name)?;
    holdings.memory = Some(memory);
    Some(([address, data], holdings))
}
