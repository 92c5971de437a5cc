//! One request for inference: the stack of bodies in progress, recursion, and the limits that make it end.
//!
//! A recursive call is first assumed never to return, and the body is run again until its result is within the
//! assumption. Results that rest on an assumption are provisional, and are cached only once it has been confirmed.
//! Those that met a limit depend on who asked, so they last no longer than the body that caused it.

use super::builtins::new_tuple;
use super::cache::{self, Constants};
use super::calls::{Arguments, Site};
use super::dependencies::{Edge, Gathered};
use super::frame::{Body, Frame, MOST_CHANGES};
use super::lattice::{Elements, all_same};
use super::{Dependencies, Entry, Inferred, InferredCall, Lattice, Variable};
use julienne_runtime::heap::stack_pointer;
use julienne_runtime::objects::{Code, DataType, Specialization, Tag, TypeFlags};
use julienne_runtime::types::Shape;
use julienne_runtime::{Gc, Runtime, Value};
use std::rc::Rc;
use std::sync::atomic::Ordering;

/// How many instructions one request may interpret before it leaves further calls unknown.
const FUEL: usize = 600_000;
/// This many steps of subtyping or intersection cost as much as one instruction.
const STEPS_PER_INSTRUCTION: u64 = 8;
const DEEPEST: usize = 160;
/// How often one method may be in progress, and how often its signature may grow on the way.
const MOST_NESTED: usize = 40;
const MOST_GROWTH: usize = 5;
/// How often one specialisation may be in progress with different constants.
const MOST_NESTED_CONSTANTS: usize = 3;
/// How many bodies with vague arguments may call one another. Beyond that their results are seldom better than `Any`,
/// while the methods to look at multiply.
const MOST_VAGUE: u8 = 3;
/// Subtyping answers `false` when the stack runs out, so inference stops well before that.
const HEADROOM: usize = 96 << 10;

/// What a result rests on besides its dependencies.
#[derive(Clone, Copy)]
struct Reliance {
    /// The outermost body in progress that it rests on.
    depth: usize,
    is_limited: bool,
}

const UNRELIANT: Reliance = Reliance { depth: usize::MAX, is_limited: false };

struct Activation {
    specialization: Option<Gc<Specialization>>,
    constants: Option<Constants>,
    /// What a recursive call gives, and whether one has asked.
    assumed: Lattice,
    is_recursive: bool,
    reliance: Reliance,
    gathered: Gathered,
    /// How long the unbroken chain of vague bodies is that ends with this one, and the longest that starts with a callee.
    vague_above: u8,
    vague_below: u8,
}

struct Provisional {
    specialization: Gc<Specialization>,
    constants: Option<Constants>,
    inferred: Rc<Inferred>,
    reliance: Reliance,
}

/// What a caller learns of a callee.
pub(super) enum Summary {
    Inferred(Rc<Inferred>),
    /// Only a bound on its result.
    Returns(Lattice),
}

pub(super) struct Engine<'r> {
    pub rt: &'r mut Runtime,
    stack: Vec<Activation>,
    provisional: Vec<Provisional>,
    /// The last results of recursive bodies, from which their next inference starts.
    seeds: Vec<(Gc<Specialization>, Lattice)>,
    fuel: usize,
    /// The runtime's count of steps on types, as far as it has been paid for.
    type_steps: u64,
    /// Whether the host has stopped the request, so that its results must not be kept.
    is_cut_short: bool,
}

fn has_headroom(rt: &Runtime) -> bool {
    stack_pointer().saturating_sub(rt.heap.stack_floor) > HEADROOM
}

/// Whether some argument may be of types that have nothing in common but a name.
pub(super) fn is_vague(specialization: Gc<Specialization>) -> bool {
    let is_definite = |member: &Value| {
        member.cast::<DataType>().is_some_and(|data| {
            matches!(data.tag, Tag::Type | Tag::Tuple) || (data.is(TypeFlags::CONCRETE) && !data.is(TypeFlags::KIND))
        })
    };
    let signature = specialization.signature;
    let (fixed, rest) = signature.split_vararg();
    let mut types = fixed.iter().copied().chain(rest.and_then(|rest| rest.element.get()));
    !signature.is(TypeFlags::DISPATCH_TUPLE) && !types.all(|ty| ty.union_members().iter().all(is_definite))
}

/// The number of nodes in a type, as far as `budget` goes.
fn size_of_type(ty: Value, budget: usize) -> usize {
    let sum = |parts: &[Value]| {
        parts.iter().fold(1, |size, &part| if size < budget { size + size_of_type(part, budget - size) } else { size })
    };
    match ty.shape() {
        Shape::Data(data) => sum(data.parameters()),
        Shape::Union(union) => sum(&[union.a, union.b]),
        Shape::UnionAll(all) => sum(&[all.body]),
        Shape::Vararg(vararg) => sum(vararg.element.get().as_slice()),
        _ => 1,
    }
}

impl Engine<'_> {
    pub fn run<T>(rt: &mut Runtime, request: impl FnOnce(&mut Engine) -> Option<T>) -> Option<T> {
        if !has_headroom(rt) {
            return None;
        }
        rt.without_collection(|rt| {
            let (stack, provisional, seeds, type_steps) = (Vec::new(), Vec::new(), Vec::new(), rt.type_steps);
            request(&mut Engine { rt, stack, provisional, seeds, fuel: FUEL, type_steps, is_cut_short: false })
        })
    }

    /// Pays for some instructions, and for the work on types since the last payment. A request to stop ends the fuel.
    pub fn spend(&mut self, instructions: usize) {
        let for_types = (self.rt.type_steps - self.type_steps) / STEPS_PER_INSTRUCTION;
        self.type_steps += for_types * STEPS_PER_INSTRUCTION;
        self.fuel = self.fuel.saturating_sub(instructions + for_types as usize);
        if self.rt.heap.stop_requested.load(Ordering::Relaxed) {
            (self.fuel, self.is_cut_short) = (0, true);
        }
    }

    pub fn infer_root(&mut self, specialization: Gc<Specialization>) -> Option<Rc<Inferred>> {
        let code = self.code_of(specialization)?;
        Some(self.infer_body(specialization, code, None))
    }

    pub fn infer_entry(&mut self, entry: &Entry) -> Option<Rc<Inferred>> {
        let flow = super::Flow::of(self.rt, entry.code);
        if flow.blocks[flow.block_of(entry.start)].start != entry.start {
            return None;
        }
        self.enter(None, None);
        let body = Frame::run(self, entry);
        Some(self.leave(0, body))
    }

    pub fn infer_lone_call(&mut self, arguments: Arguments) -> InferredCall {
        self.enter(None, None);
        let resolved = self.call(arguments, Site::default());
        let dependencies = std::mem::take(&mut self.current().gathered).finish(self.rt);
        InferredCall { target: resolved.target, result: resolved.result, is_total: resolved.is_total, dependencies }
    }

    fn current(&mut self) -> &mut Activation {
        self.stack.last_mut().expect("a body is in progress")
    }

    pub fn depend_on(&mut self, edge: Edge) {
        self.current().gathered.edges.push(edge);
    }

    pub fn inherit(&mut self, dependencies: Rc<Dependencies>) {
        self.current().gathered.callees.push(dependencies);
    }

    fn adopt(&mut self, callee: &Inferred) {
        self.inherit(callee.dependencies());
        self.current().vague_below = self.current().vague_below.max(callee.vagueness);
    }

    fn rely(&mut self, other: Reliance) {
        let own = &mut self.current().reliance;
        *own = Reliance { depth: own.depth.min(other.depth), is_limited: own.is_limited || other.is_limited };
    }

    /// The code that runs, unless it is generated and its generator cannot be run or throws.
    pub fn code_of(&mut self, specialization: Gc<Specialization>) -> Option<Gc<Code>> {
        specialization.code.get().or_else(|| {
            let is_exact = specialization.signature.is(TypeFlags::DISPATCH_TUPLE);
            is_exact.then(|| self.rt.ignoring_exceptions(|rt| rt.code_of(specialization))).flatten()
        })
    }

    /// The result for these types or constants, if it takes no inference to give it.
    pub fn recall(
        &mut self,
        specialization: Gc<Specialization>,
        constants: Option<&[Lattice]>,
    ) -> Option<Rc<Inferred>> {
        let cached = match constants {
            Some(constants) => cache::propagated(self.rt, specialization, constants),
            None => cache::plain(self.rt, specialization),
        };
        // A result that went further than it could from here is passed over, so that answers do not depend on the cache.
        let allowance = MOST_VAGUE - self.current().vague_above;
        let found = cached.filter(|inferred| inferred.vagueness <= allowance).or_else(|| {
            let entry = self.provisional.iter().rev().find(|entry| {
                entry.specialization == specialization
                    && entry.inferred.vagueness <= allowance
                    && same_constants(entry.constants.as_deref(), constants)
            })?;
            let (inferred, reliance) = (entry.inferred.clone(), entry.reliance);
            self.rely(reliance);
            Some(inferred)
        })?;
        self.adopt(&found);
        Some(found)
    }

    /// Infers a callee for its argument types.
    pub fn summarise(&mut self, specialization: Gc<Specialization>, code: Gc<Code>) -> Summary {
        if let Some(known) = self.recall(specialization, None) {
            return Summary::Inferred(known);
        }
        let is_in_progress =
            |body: &Activation| body.specialization == Some(specialization) && body.constants.is_none();
        if let Some(depth) = self.stack.iter().position(is_in_progress) {
            self.rely(Reliance { depth, is_limited: false });
            self.stack[depth].is_recursive = true;
            return Summary::Returns(self.stack[depth].assumed.clone());
        }
        match self.infer_within_limits(specialization, code, None) {
            Some(inferred) => Summary::Inferred(inferred),
            None => Summary::Returns(Lattice::any(self.rt)),
        }
    }

    /// Infers a callee for arguments that say more than their types, unless that would follow a recursion.
    pub fn propagate(
        &mut self,
        specialization: Gc<Specialization>,
        code: Gc<Code>,
        arguments: &[Lattice],
    ) -> Option<Rc<Inferred>> {
        if let Some(known) = self.recall(specialization, Some(arguments)) {
            return Some(known);
        }
        let mut nested = self.stack.iter().filter(|body| body.specialization == Some(specialization));
        let repeats = |body: &Activation| body.constants.as_deref().is_none_or(|known| all_same(known, arguments));
        if nested.clone().count() >= MOST_NESTED_CONSTANTS || nested.any(repeats) {
            return None;
        }
        self.infer_within_limits(specialization, code, Some(arguments.into()))
    }

    fn infer_within_limits(
        &mut self,
        specialization: Gc<Specialization>,
        code: Gc<Code>,
        constants: Option<Constants>,
    ) -> Option<Rc<Inferred>> {
        let is_spent =
            self.fuel == 0 || self.stack.len() >= DEEPEST || !has_headroom(self.rt) || self.rt.abort.is_some();
        if let Some(depth) = is_spent.then_some(0).or_else(|| self.runaway_recursion(specialization)) {
            self.rely(Reliance { depth, is_limited: true });
            return None;
        }
        if self.current().vague_above == MOST_VAGUE && is_vague(specialization) {
            self.rely(Reliance { depth: self.stack.len() - usize::from(MOST_VAGUE), is_limited: true });
            return None;
        }
        let inferred = self.infer_body(specialization, code, constants);
        self.adopt(&inferred);
        Some(inferred)
    }

    /// If the method keeps calling itself with new types, the depth at which that began.
    fn runaway_recursion(&self, next: Gc<Specialization>) -> Option<usize> {
        let is_namesake = |body: &Activation| body.specialization.is_some_and(|other| other.method == next.method);
        let first = self.stack.iter().position(is_namesake)?;
        let chain = self.stack[first..].iter().filter(|body| is_namesake(body)).filter_map(|body| body.specialization);
        let count = chain.clone().count();
        if count < MOST_GROWTH {
            return None;
        }
        let sizes: Vec<usize> = chain.chain([next]).map(|link| size_of_type(link.signature.into(), 4096)).collect();
        let growth = sizes.windows(2).filter(|pair| pair[1] > pair[0] || pair[1] >= 4096).count();
        (count >= MOST_NESTED || growth >= MOST_GROWTH).then_some(first)
    }

    fn enter(&mut self, specialization: Option<Gc<Specialization>>, constants: Option<Constants>) {
        let seed = self.seeds.iter().rev().find(|seed| Some(seed.0) == specialization && constants.is_none());
        let assumed = seed.map_or(Lattice::Bottom, |seed| seed.1.clone());
        let caller = self.stack.last().map_or(0, |caller| caller.vague_above);
        self.stack.push(Activation {
            specialization,
            constants,
            assumed,
            is_recursive: false,
            reliance: UNRELIANT,
            gathered: Gathered::default(),
            vague_above: if specialization.is_some_and(is_vague) { caller + 1 } else { 0 },
            vague_below: 0,
        });
    }

    fn infer_body(
        &mut self,
        specialization: Gc<Specialization>,
        code: Gc<Code>,
        constants: Option<Constants>,
    ) -> Rc<Inferred> {
        let registers = self.argument_registers(specialization, code, constants.as_deref());
        let entry = Entry { code, statics: specialization.statics, start: 0, registers: &registers, assumptions: &[] };
        let mark = self.provisional.len();
        self.enter(Some(specialization), constants);
        let mut rounds = 0;
        loop {
            let body = Frame::run(self, &entry);
            let assumed = self.current().assumed.clone();
            if !self.current().is_recursive || body.result.is_within(self.rt, &assumed) {
                return self.leave(mark, body);
            }
            rounds += 1;
            let wider = assumed.join(self.rt, &body.result).without_number();
            let wider = if rounds > MOST_CHANGES { Lattice::any(self.rt) } else { wider };
            self.seeds.push((specialization, wider.clone()));
            self.current().assumed = wider;
            self.provisional.truncate(mark);
        }
    }

    /// Ends the innermost body. The provisional results from `mark` on were made while it ran.
    fn leave(&mut self, mark: usize, body: Body) -> Rc<Inferred> {
        let Activation { specialization, constants, reliance, gathered, vague_above, vague_below, .. } =
            self.stack.pop().expect("a body is in progress");
        let vagueness = if vague_above == 0 { 0 } else { vague_below + 1 };
        let inferred = Rc::new(body.into_inferred(gathered.finish(self.rt), vagueness));
        let Some(specialization) = specialization else { return inferred };
        if reliance.depth < self.stack.len() {
            for entry in &mut self.provisional[mark..] {
                entry.reliance = Reliance { is_limited: entry.reliance.is_limited || reliance.is_limited, ..reliance };
            }
            self.rely(reliance);
            self.provisional.push(Provisional { specialization, constants, inferred: inferred.clone(), reliance });
            return inferred;
        }
        for member in self.provisional.drain(mark..).filter(|member| !member.reliance.is_limited) {
            // A member of a cycle reaches all that the cycle does.
            member.inferred.dependencies.replace(inferred.dependencies());
            cache::store(self.rt, member.specialization, member.constants, member.inferred);
        }
        if self.rt.abort.is_none() && !self.is_cut_short {
            cache::store(self.rt, specialization, constants, inferred.clone());
        }
        inferred
    }

    /// The first registers of a body, from its signature or from the arguments of one call.
    pub fn argument_registers(
        &mut self,
        specialization: Gc<Specialization>,
        code: Gc<Code>,
        given: Option<&[Lattice]>,
    ) -> Vec<Variable> {
        let rt = &mut *self.rt;
        let unit = &rt.linked(code).unit;
        let (types, rest) = specialization.signature.split_vararg();
        let rest = rest.map(|rest| rest.element.get().unwrap_or(rt.any()));
        let mut arguments: Elements = match given {
            Some(given) => given.iter().cloned().collect(),
            None => types.iter().map(|&ty| Lattice::of_type(rt, ty)).collect(),
        };
        let fixed = unit.arguments.len() - usize::from(unit.is_vararg);
        if arguments.len() < fixed {
            arguments.resize(fixed, Lattice::of_type(rt, rest.unwrap_or(rt.any())));
        }
        let remaining = unit.is_vararg.then(|| new_tuple(rt, Arguments { fixed: &arguments[fixed..], rest }));
        arguments.into_iter().take(fixed).chain(remaining).map(Variable::from).collect()
    }
}

fn same_constants(a: Option<&[Lattice]>, b: Option<&[Lattice]>) -> bool {
    match (a, b) {
        (Some(a), Some(b)) => all_same(a, b),
        _ => a.is_none() && b.is_none(),
    }
}
