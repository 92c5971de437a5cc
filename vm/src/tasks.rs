//! Coroutines, on which the library builds tasks. The root runs on the engine's own stack, and resumes the others:
//! a switch between two of those passes through it.

use crate::stack_pool::{StackPool, TaskStack};
use crate::stacks::{Bounds, ROOT_SIZE};
use corosensei::{CoroutineResult, Yielder};
use julienne_runtime::exceptions::Caught;
use julienne_runtime::heap::{Arena, Attachment, Mapping, Native, Tracer, preserved_registers, stack_pointer};
use julienne_runtime::objects::Coroutine;
use julienne_runtime::{Gc, Outcome, Runtime, Slot, Thrown, Value, builtins};
use std::cell::{Cell, RefCell};

/// What a task's stacks cost once it has started: a page at each end, and the system's tables for those.
const LEAST_STACK: usize = 16 << 10;

type Context = corosensei::Coroutine<*mut Runtime, Gc<Coroutine>, Outcome, Bounds>;

/// What the runtime holds for the running task, and a suspended one holds itself.
#[derive(Default)]
struct Saved {
    world: u64,
    outer_worlds: Vec<u64>,
    stack_pointer: usize,
    register_top: usize,
    arena: Arena,
    exceptions: Vec<Caught>,
    roots: Vec<Value>,
}

#[derive(Default)]
struct State {
    saved: RefCell<Option<Saved>>,
    bounds: Cell<Bounds>,
    context: Cell<Option<Context>>,
    yielder: Cell<Option<*const Yielder<*mut Runtime, Gc<Coroutine>>>>,
    memory: Cell<Option<TaskStack>>,
    is_finished: Cell<bool>,
    /// Whether a host function is on the stack.
    holds_host_frames: Cell<bool>,
}

impl Attachment for State {
    fn trace(&self, tracer: &mut Tracer) {
        if let Some(saved) = &*self.saved.borrow() {
            let bounds = self.bounds.get();
            bounds.scan(tracer, saved.stack_pointer, saved.register_top);
            tracer
                .count_outside(LEAST_STACK + (bounds.end - saved.stack_pointer) + (saved.register_top - bounds.start));
            tracer.arena(&saved.arena);
            saved.exceptions.iter().for_each(|caught| caught.trace(tracer));
            tracer.values(&saved.roots);
        }
    }

    fn gather_worlds(&self, worlds: &mut Vec<u64>) {
        if let Some(saved) = &*self.saved.borrow() {
            worlds.extend(saved.outer_worlds.iter().chain([&saved.world]));
        }
    }
}

impl Drop for State {
    fn drop(&mut self) {
        if let Some(mut context) = self.context.take() {
            // SAFETY: nothing can resume the task, and no frame on its stack is borrowed from outside it.
            // Unwinding is not possible through compiled code, so what Rust frames own there is leaked.
            unsafe { context.force_reset() };
        }
    }
}

#[derive(Default)]
struct Scheduler {
    /// Whether the generator of a method is running, which the compiler may be waiting for.
    is_generating: bool,
    root: Option<Gc<Coroutine>>,
    root_memory: Option<Mapping>,
    stacks: StackPool,
}

impl Attachment for Scheduler {
    fn trace(&self, tracer: &mut Tracer) {
        self.root.into_iter().for_each(|root| tracer.object(root));
    }
}

fn state<'a>(rt: &mut Runtime, coroutine: Gc<Coroutine>) -> &'a State {
    if coroutine.state.get().is_none() {
        rt.heap.attach(coroutine, &coroutine.get().state, Box::new(State::default()));
    }
    coroutine.state.downcast().expect("a coroutine's attachment is its state")
}

fn new_coroutine(rt: &mut Runtime, function: Slot) -> Gc<Coroutine> {
    let coroutine =
        Coroutine { task: Cell::new(rt.nothing().into()), function: Cell::new(function), state: Native::default() };
    rt.allocate(rt.types.coroutine, coroutine)
}

fn running(rt: &Runtime) -> Gc<Coroutine> {
    rt.coroutine.get().expect("Julia code runs inside `enter`")
}

/// Runs `action` on the engine's own stack, as the root task. No other `enter` may be in progress.
#[inline]
pub fn enter<T>(rt: &mut Runtime, action: impl FnOnce(&mut Runtime) -> T) -> T {
    assert!(rt.heap.stack_floor == 0, "the engine is already running");
    let [start, end] = rt.root_stack.unwrap_or_else(|| make_root(rt));
    let bounds = Bounds { start, end };
    bounds.install(rt, None);
    rt.world = rt.latest_world;
    rt.activation = std::ptr::null();
    let result = corosensei::on_stack(bounds, || action(rt));
    // The limit stays, which spares the next entry an atomic exchange.
    rt.heap.stack_floor = 0;
    result
}

/// Runs `action`, during which a task other than the root cannot switch: it might never be resumed to finish.
#[inline]
pub fn without_suspension<T>(rt: &mut Runtime, action: impl FnOnce(&mut Runtime) -> T) -> T {
    let own = state(rt, running(rt));
    let before = own.holds_host_frames.replace(true);
    let result = action(rt);
    own.holds_host_frames.set(before);
    result
}

/// Runs a generator, which may not switch tasks.
pub(crate) fn generating<T>(rt: &mut Runtime, action: impl FnOnce(&mut Runtime) -> T) -> T {
    let outer = std::mem::replace(&mut rt.extension::<Scheduler>().is_generating, true);
    let result = action(rt);
    rt.extension::<Scheduler>().is_generating = outer;
    result
}

#[cold]
fn make_root(rt: &mut Runtime) -> [usize; 2] {
    let root = new_coroutine(rt, Slot::UNDEFINED);
    let memory = Mapping::new(ROOT_SIZE).expect("no address space for a stack");
    let state = state(rt, root);
    let extent = [memory.start(), memory.end()];
    state.bounds.set(Bounds::of(&memory));
    let scheduler = rt.extension::<Scheduler>();
    (scheduler.root, scheduler.root_memory) = (Some(root), Some(memory));
    rt.coroutine.set(Some(root));
    *rt.root_stack.insert(extent)
}

#[inline(never)]
pub(crate) fn collect_from_here(rt: &mut Runtime, full: bool) {
    crate::profiling::sampler::gather(rt);
    let registers = preserved_registers();
    let (bounds, top, here) = (state(rt, running(rt)).bounds.get(), rt.register_top as usize, stack_pointer());
    rt.collect(full, &|tracer| {
        registers.iter().for_each(|&word| tracer.word(word));
        bounds.scan(tracer, here, top);
    });
}

/// Takes the running task's state out of the runtime, runs `elsewhere`, and puts it back.
#[inline(never)]
fn suspended<T>(rt: &mut Runtime, elsewhere: impl FnOnce(&mut Runtime) -> T) -> T {
    let registers = std::hint::black_box(preserved_registers());
    let current = running(rt);
    let own = state(rt, current);
    // What escaped from the arena must outlive a task that is never resumed.
    if rt.arena.has_pinned_objects() {
        rt.arena.surrender(&mut rt.heap);
    }
    let saved = Saved {
        world: rt.world,
        outer_worlds: std::mem::take(&mut rt.worlds.outer),
        stack_pointer: stack_pointer(),
        register_top: rt.register_top as usize,
        arena: rt.arena.take(),
        exceptions: std::mem::take(&mut rt.exceptions),
        roots: std::mem::take(&mut rt.roots),
    };
    own.saved.replace(Some(saved));
    rt.heap.write_barrier(current);
    let activation = std::mem::replace(&mut rt.activation, std::ptr::null());
    let result = elsewhere(rt);
    rt.activation = activation;
    let mut saved = own.saved.take().unwrap_or_default();
    own.bounds.get().install(rt, Some(saved.register_top));
    saved.arena.total = rt.arena.total;
    (rt.world, rt.arena, rt.exceptions, rt.roots) = (saved.world, saved.arena, saved.exceptions, saved.roots);
    rt.worlds.outer = saved.outer_worlds;
    rt.coroutine.set(Some(current));
    std::hint::black_box(&registers);
    result
}

fn start(rt: &mut Runtime, coroutine: Gc<Coroutine>) -> Result<Context, &'static str> {
    let own = state(rt, coroutine);
    let function = coroutine.function.take().get().filter(|_| !own.is_finished.get());
    let function = function.ok_or("cannot switch to a task that has finished")?;
    let memory = rt.extension::<Scheduler>().stacks.take().ok_or("no memory for the stack of a task")?;
    let bounds = memory.bounds();
    own.bounds.set(bounds);
    own.memory.set(Some(memory));
    rt.heap.add_pressure(LEAST_STACK);
    Ok(Context::with_stack(bounds, move |yielder, rt: *mut Runtime| {
        // SAFETY: the root passes its own runtime, and does not touch it while this task runs.
        let rt = unsafe { &mut *rt };
        own.yielder.set(Some(yielder));
        bounds.install(rt, None);
        rt.world = rt.latest_world;
        rt.call(&[function])
    }))
}

/// Runs other coroutines, starting with `next`, until one names the root.
fn drive(rt: &mut Runtime, root: Gc<Coroutine>, mut next: Gc<Coroutine>) -> Result<(), &'static str> {
    while next != root {
        let own = state(rt, next);
        let mut context = own.context.take().map_or_else(|| start(rt, next), Ok)?;
        rt.coroutine.set(Some(next));
        match context.resume(rt) {
            CoroutineResult::Yield(target) => {
                own.context.set(Some(context));
                next = target;
            }
            CoroutineResult::Return(outcome) => {
                own.is_finished.set(true);
                rt.arena.surrender(&mut rt.heap);
                rt.exceptions.clear();
                rt.roots.clear();
                own.memory.set(None);
                next = outcome.ok().and_then(Value::cast).ok_or("a task ended without naming the next")?;
            }
        }
    }
    Ok(())
}

builtins! {
    pub(crate) static BUILTINS;

    /// A coroutine that will call `function`, which returns the coroutine to run next.
    Any fn _coroutine(rt, function: Value) -> Gc<Coroutine> {
        new_coroutine(rt, function.into())
    }

    Reads fn _current_coroutine(rt) -> Gc<Coroutine> {
        running(rt)
    }

    Any fn _switch(rt, target: Gc<Coroutine>) -> Outcome<()> {
        let current = running(rt);
        if target == current {
            return Ok(());
        }
        if rt.extension::<Scheduler>().is_generating {
            return Err(rt.error("task switch not allowed from inside staged nor pure functions"));
        }
        if state(rt, target).is_finished.get() {
            return Err(rt.error("cannot switch to a task that has finished"));
        }
        let own = state(rt, current);
        match own.yielder.get() {
            Some(_) if own.holds_host_frames.get() => return Err(rt.error("a task cannot wait inside a host function")),
            // SAFETY: the yielder lives on this task's stack, below the running frames.
            Some(yielder) => suspended(rt, |rt| {
                // The root changes the runtime meanwhile, through the pointer that it hands back.
                std::hint::black_box((unsafe { &*yielder }.suspend(target), rt));
            }),
            None => match suspended(rt, |rt| drive(rt, current, target)) {
                Err(_) if rt.abort.is_some() => return Err(Thrown),
                Err(problem) => return Err(rt.error(problem)),
                Ok(()) => {}
            },
        }
        Ok(())
    }
}
