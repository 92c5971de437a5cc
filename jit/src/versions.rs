//! The compiled forms of specialisations. A version's calling convention is fixed by inference when it is made; its IR
//! and then its machine code follow when first needed. Callers link to a version, so they are valid only while it is.

use crate::backend::{self, Compiled, Convention};
use crate::build::{self, Built, Shape};
use crate::holdings::Holdings;
use crate::ir::{Function, Graph};
use crate::passes::escape::{self, Degree, Summary};
use crate::{Compiler, assumptions, passes};
use julienne_compiler::inference::{self, Inferred};
use julienne_runtime::heap::{Attachment, Tracer};
use julienne_runtime::objects::{Code, Specialization, TypeFlags};
use julienne_runtime::{Gc, Runtime};
use std::cell::{Cell, OnceCell, RefCell};
use std::rc::{Rc, Weak};

/// Beyond this many entries for one method, its other specialisations are interpreted unless compiled code calls them.
const MOST_ENTRIES: u32 = 400;
const DEEPEST_SUMMARY: u32 = 12;
/// How often the summary of a recursive method is revised before it is given up.
const MOST_GUESSES: usize = 6;
/// Beyond this much bytecode, some passes take longer than interpreting would.
const MOST_INSTRUCTIONS: usize = 30_000;

pub fn is_too_large(rt: &mut Runtime, code: Gc<Code>) -> bool {
    rt.linked(code).unit.instructions.len() > MOST_INSTRUCTIONS
}

pub struct Version {
    pub specialization: Gc<Specialization>,
    pub parameters: Vec<Shape>,
    pub result: Shape,
    /// The address of its code, or zero.
    pub code: Cell<usize>,
    /// It rests on assumptions, and is compiled again when one fails.
    pub is_replaceable: bool,
    own: Weak<Version>,
    inferred: Rc<Inferred>,
    world: u64,
    /// The last world in which it was found to be valid, with all that it calls.
    valid_in: Cell<u64>,
    is_stale: Cell<bool>,
    /// The IR before objects are placed.
    simplified: RefCell<Option<Rc<Function>>>,
    /// The newest is last. The others may still be running.
    bodies: RefCell<Vec<Body>>,
    failures: RefCell<Vec<usize>>,
    summary: OnceCell<Option<Summary>>,
    is_being_summarised: Cell<bool>,
}

/// The code has the address of its holdings, so they stay boxed.
type Body = Box<Holdings>;

/// What hangs on a specialisation.
#[derive(Default)]
struct Compilations {
    versions: RefCell<Vec<Rc<Version>>>,
    /// The code that dynamic calls enter, newest last.
    entries: RefCell<Vec<Body>>,
    has_failed: Cell<bool>,
}

impl Attachment for Compilations {
    fn trace(&self, tracer: &mut Tracer) {
        self.entries.borrow().iter().for_each(|entry| entry.trace(tracer));
        for version in self.versions.borrow().iter() {
            version.inferred.trace(tracer);
            version
                .parameters
                .iter()
                .chain([&version.result])
                .for_each(|shape| shape.values(&mut |value| tracer.value(value)));
            version.bodies.borrow().iter().for_each(|body| body.trace(tracer));
        }
    }
}

impl Drop for Compilations {
    /// Versions that call each other would otherwise keep each other.
    fn drop(&mut self) {
        for version in self.versions.take() {
            drop((version.simplified.take(), version.bodies.take()));
        }
    }
}

/// The compilations of a specialisation, for changing them.
fn compilations<'a>(rt: &mut Runtime, specialization: Gc<Specialization>) -> &'a Compilations {
    if specialization.compiled.get().is_none() {
        rt.heap.attach(
            specialization,
            &specialization.get().compiled,
            Box::new(Compilations::default()) as Box<dyn Attachment>,
        );
    }
    rt.heap.write_barrier(specialization);
    specialization.compiled.downcast().expect("only compilations are kept there")
}

/// Whether these versions, and all that they call, are right in the current world.
pub fn are_valid(rt: &mut Runtime, versions: &[Rc<Version>]) -> bool {
    let (mut pending, mut seen) = (versions.to_vec(), Vec::new());
    while let Some(version) = pending.pop() {
        if version.valid_in.replace(rt.world) == rt.world {
            continue;
        }
        seen.push(version.clone());
        let bodies = version.bodies.borrow();
        if version.is_stale.get() || !version.inferred.is_valid(rt) || bodies.last().is_some_and(|body| !body.hold(rt))
        {
            seen.iter().for_each(|doubtful| doubtful.valid_in.set(0));
            return false;
        }
        pending.extend(bodies.last().into_iter().flat_map(|body| body.callees.iter().cloned()));
    }
    true
}

/// The version of a specialisation for the current world, unless it cannot be inferred.
pub fn current(rt: &mut Runtime, specialization: Gc<Specialization>) -> Option<Rc<Version>> {
    let known = compilations(rt, specialization);
    let newest = known.versions.borrow().last().cloned();
    if let Some(version) =
        newest.filter(|version| !version.is_stale.get() && are_valid(rt, std::slice::from_ref(version)))
    {
        return Some(version);
    }
    let inferred = inference::infer(rt, specialization)?;
    let version = Rc::new_cyclic(|own| Version {
        own: own.clone(),
        specialization,
        parameters: specialization.signature.parameters().iter().map(|&ty| Shape::of_type(rt, ty)).collect(),
        result: Shape::of_lattice(rt, &inferred.result),
        code: Cell::new(0),
        is_replaceable: assumptions::would_help(rt, &inferred),
        inferred,
        world: rt.world,
        valid_in: Cell::new(rt.world),
        is_stale: Cell::new(false),
        simplified: RefCell::default(),
        bodies: RefCell::default(),
        failures: RefCell::default(),
        summary: OnceCell::new(),
        is_being_summarised: Cell::new(false),
    });
    known.versions.borrow_mut().push(version.clone());
    Some(version)
}

impl Version {
    pub fn shared(&self) -> Rc<Version> {
        self.own.upgrade().expect("a version is always in an `Rc`")
    }

    pub fn known_summary(&self) -> Option<Summary> {
        self.summary.get().cloned().flatten()
    }

    /// For each parameter of its IR, whether that may be an address.
    pub fn addresses(&self) -> Vec<bool> {
        let mut flags = Vec::new();
        self.parameters.iter().for_each(|shape| shape.addresses(&mut flags));
        flags
    }

    /// Makes the next call compile it again, knowing that the assumption at an instruction has failed.
    pub fn note_failure(&self, body: &Holdings, at: usize) {
        let is_newest = self.bodies.borrow().last().is_some_and(|newest| std::ptr::eq(&**newest, body));
        if is_newest && self.code.replace(0) != 0 {
            self.failures.borrow_mut().push(at);
            self.simplified.take();
        }
    }

    fn adopt(self: &Rc<Self>, rt: &mut Runtime, mut holdings: Body) {
        holdings.version = Rc::downgrade(self);
        self.bodies.borrow_mut().push(holdings);
        rt.heap.write_barrier(self.specialization);
    }

    pub fn build(&self, rt: &mut Runtime) -> Built {
        let guesses = if self.is_replaceable {
            assumptions::for_method(rt, &self.inferred, &self.failures.borrow())
        } else {
            Vec::new()
        };
        let assumed =
            if guesses.is_empty() { None } else { inference::infer_assuming(rt, self.specialization, &guesses) };
        let (inferred, guesses) = assumed.map_or((self.inferred.clone(), Vec::new()), |assumed| (assumed, guesses));
        build::method(rt, self, inferred, guesses)
    }

    /// Its IR, unless that would be wrong for a caller in another world.
    fn simplified(self: &Rc<Self>, rt: &mut Runtime) -> Option<Rc<Function>> {
        if self.simplified.borrow().is_none() && !self.is_stale.get() {
            let Built { mut function, holdings } = self.build(rt);
            let (world, others) = (rt.world, [self.world, rt.latest_world]);
            let holds_in = |other: u64| {
                rt.world = other;
                other == world || !self.inferred.is_valid(rt) || (holdings.hold(rt) && are_valid(rt, &holdings.callees))
            };
            // Guesses made in this world may be wrong in one where the rest is right, and whose code links here too.
            let is_sound = others.into_iter().all(holds_in);
            rt.world = world;
            self.valid_in.set(world);
            self.is_stale.set(!is_sound);
            is_sound.then_some(())?;
            passes::simplify(&mut function);
            self.adopt(rt, holdings);
            self.simplified.replace(Some(Rc::new(function)));
        }
        self.simplified.borrow().clone()
    }

    fn emit(self: &Rc<Self>, rt: &mut Runtime, mut function: Function) -> Option<usize> {
        passes::finish(rt, &mut function, Some(&self.addresses()));
        let source = self.bodies.borrow().last()?.source(false);
        let Compiled { address, memory, .. } =
            backend::compile(rt, &function, Convention::Method(self), source, || describe(self.specialization))?;
        self.bodies.borrow_mut().last_mut()?.memory = Some(memory);
        Some(address)
    }
}

pub fn describe(specialization: Gc<Specialization>) -> String {
    let types: Vec<String> = specialization.signature.parameters()[1..].iter().map(|ty| format!("::{ty}")).collect();
    format!("{}({})", specialization.method.name.text(), types.join(", "))
}

/// What a version does with the objects that it is given, if that can be known.
pub fn summary(rt: &mut Runtime, version: &Rc<Version>) -> Option<Summary> {
    let is_open = !version.is_replaceable && Compiler::of(rt).depth < DEEPEST_SUMMARY;
    if version.summary.get().is_none() && is_open && !version.is_being_summarised.replace(true) {
        let found = Compiler::run(rt, |rt| {
            let function = version.simplified(rt)?;
            let (graph, addresses) = (Graph::of(&function), version.addresses());
            let count = addresses.len() + 1;
            let mut assumed = Summary { escapes: vec![Degree::Never; count], is_returned: vec![false; count] };
            for _ in 0..MOST_GUESSES {
                let found = escape::analyse(rt, &function, &graph, Some(&addresses), Some((version, &assumed)))
                    .summary(&function);
                let is_recursive = function.calls.iter().any(
                    |call| matches!(&call.callee, crate::ir::Callee::Direct(callee) if Rc::ptr_eq(callee, version)),
                );
                if found == assumed || !is_recursive {
                    return Some(found);
                }
                assumed = found;
            }
            None
        });
        version.summary.get_or_init(|| found);
    }
    version.known_summary()
}

/// Gives a version its code: that of its body or, failing that, a call of the interpreter.
#[cold]
pub fn compile_at_first_call(rt: &mut Runtime, version: &Version) -> usize {
    let version = &version.shared();
    let body = Compiler::run(rt, |rt| {
        Compiler::admit(rt)?;
        let function = Function::clone(&*version.simplified(rt)?);
        version.emit(rt, function)
    });
    let address = body.or_else(|| {
        Compiler::run(rt, |rt| {
            let Built { mut function, holdings } = build::interpreting_thunk(rt, version);
            passes::simplify(&mut function);
            version.adopt(rt, holdings);
            version.emit(rt, function)
        })
    });
    version.code.set(address.expect("a call of the interpreter always compiles"));
    version.code.get()
}

/// The hook by which the interpreter reports a hot specialisation.
pub fn make_entry(rt: &mut Runtime, specialization: Gc<Specialization>) {
    let known = compilations(rt, specialization);
    let is_valid = |entry: &Body| entry.hold(rt) && are_valid(rt, &entry.callees);
    if specialization.entry.get() != 0 && known.entries.borrow().last().is_some_and(is_valid) {
        return specialization.entry_world.set(rt.world);
    }
    // Code that has just become stale must earn its place again, and generators run while something else is compiled.
    let compiler = Compiler::of(rt);
    let must_wait = (specialization.entry.replace(0) != 0 && !compiler.options.is_eager) || compiler.depth > 0;
    let method = specialization.method;
    let is_refused = known.has_failed.get() || method.compiled_count.get() > MOST_ENTRIES;
    specialization.heat.set(0);
    if must_wait
        || is_refused
        || is_too_large(rt, method.code)
        || !specialization.signature.is(TypeFlags::DISPATCH_TUPLE)
        || specialization.signature.parameters().len() > 32
    {
        return;
    }
    let compiled = Compiler::run(rt, |rt| {
        Compiler::admit(rt)?;
        let inferred = inference::infer(rt, specialization)?;
        let Built { mut function, mut holdings } = build::entry(rt, specialization, inferred)?;
        passes::simplify(&mut function);
        passes::finish(rt, &mut function, None);
        let Compiled { address, data, memory } =
            backend::compile(rt, &function, Convention::Foreign, holdings.source(false), || {
                format!("entry of {}", describe(specialization))
            })?;
        holdings.memory = Some(memory);
        Some((address, data, holdings))
    });
    let Some((address, data, holdings)) = compiled else { return known.has_failed.set(true) };
    compilations(rt, specialization).entries.borrow_mut().push(holdings);
    method.compiled_count.set(method.compiled_count.get() + 1);
    specialization.entry.set(address);
    specialization.entry_data.set(data);
    specialization.entry_world.set(rt.world);
    specialization.heat.set(u32::MAX);
}
