//! The one check that running code makes, at entries and loops: is the stack pointer below the limit?
//! Behind it stand stack overflow, collection, finalizers, interrupts and the host's requests to stop.

use crate::tasks;
use julienne_runtime::exceptions::Abort;
use julienne_runtime::heap::Attachment;
use julienne_runtime::objects::Object;
use julienne_runtime::{Gc, Outcome, Runtime, Value, builtins};
use std::sync::atomic::Ordering;

#[inline(always)]
pub fn poll(rt: &mut Runtime) -> Outcome<()> {
    if rt.heap.needs_safepoint() { safepoint(rt) } else { Ok(()) }
}

#[cold]
#[inline(never)]
pub fn safepoint(rt: &mut Runtime) -> Outcome<()> {
    rt.heap.stack_limit.store(rt.heap.stack_floor, Ordering::SeqCst);
    if rt.heap.stop_requested.load(Ordering::SeqCst) {
        rt.heap.request_safepoint();
        return Err(rt.abort_with(Abort::Stopped));
    }
    if rt.heap.stack_is_low() {
        return Err(rt.stack_overflow());
    }
    rt.deliver_interrupt()?;
    crate::profiling::sampler::gather(rt);
    if rt.heap.wants_collection() { collect(rt, false) } else { Ok(()) }
}

/// Collects, holds the heap to its limit, and runs the finalizers that became due.
pub fn collect(rt: &mut Runtime, full: bool) -> Outcome<()> {
    tasks::collect_from_here(rt, full);
    if rt.heap.live_bytes() > rt.heap.limit {
        tasks::collect_from_here(rt, true);
        if rt.heap.live_bytes() > rt.heap.limit {
            return Err(rt.abort_with(Abort::MemoryLimit));
        }
    }
    run_due_finalizers(rt)
}

/// A full collection that runs no Julia code. Finalizers that become due wait for the next.
pub fn collect_without_finalizers(rt: &mut Runtime) {
    tasks::collect_from_here(rt, true);
}

#[derive(Default)]
struct Finalizing(bool);

impl Attachment for Finalizing {}

fn run_due_finalizers(rt: &mut Runtime) -> Outcome<()> {
    if rt.heap.due_finalizers.is_empty() || std::mem::replace(&mut rt.extension::<Finalizing>().0, true) {
        return Ok(());
    }
    while rt.abort.is_none()
        && let Some((object, function)) = rt.heap.due_finalizers.pop()
    {
        run_finalizer(rt, function, object);
    }
    rt.extension::<Finalizing>().0 = false;
    rt.abort.map_or(Ok(()), |reason| Err(rt.abort_with(reason)))
}

/// An exception from a finalizer is reported, and goes no further.
fn run_finalizer(rt: &mut Runtime, function: Value, object: Gc<Object>) {
    rt.ignoring_exceptions(|rt| match rt.in_latest_world(|rt| rt.call(&[function, object.value()])) {
        Err(_) if rt.abort.is_none() => {
            let exception = crate::calls::current_exception(rt);
            rt.warn(&format!("error in running finalizer: {exception}\n"))
        }
        other => other.map(drop),
    });
}

/// Runs every finalizer that is still registered, as an engine does when it ends.
pub fn finalize_everything(rt: &mut Runtime) -> Outcome<()> {
    let registered = std::mem::take(&mut rt.heap.finalizers);
    rt.heap.due_finalizers.extend(registered);
    run_due_finalizers(rt)
}

builtins! {
    pub(crate) static BUILTINS;

    Any fn _collect_garbage(rt, full: bool) -> Outcome<()> {
        if rt.heap.enabled && rt.heap.pauses == 0 { collect(rt, full) } else { Ok(()) }
    }

    Any fn _finalize(rt, value: Value) -> Outcome<()> {
        while let Some(at) = rt.heap.finalizers.iter().rposition(|&(object, _)| Some(object) == value.object()) {
            let (object, function) = rt.heap.finalizers.remove(at);
            run_finalizer(rt, function, object);
        }
        rt.abort.map_or(Ok(()), |reason| Err(rt.abort_with(reason)))
    }
}
