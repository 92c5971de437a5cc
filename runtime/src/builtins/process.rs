//! The builtins about the engine itself: its collector, its clock and its end.
//! None of them touches the process's other engines.

use crate::exceptions::Abort;
use crate::heap::Attachment;
use crate::objects::{Nature, WeakRef};
use crate::{Gc, Outcome, Thrown, Value, builtins};
use std::cell::Cell;
use std::io::Write;
use std::sync::atomic::Ordering;
use std::time::{Duration, Instant};

/// How long a sleeping engine may take to notice that it is asked to stop.
const LONGEST_NAP: Duration = Duration::from_millis(5);

/// The moment from which `_time_ns` counts.
struct Epoch(Instant);

impl Default for Epoch {
    fn default() -> Self {
        Epoch(Instant::now())
    }
}

impl Attachment for Epoch {}

builtins! {
    pub static PROCESS;

    Writes fn _enable_collector(rt, on: bool) -> bool {
        // A memory limit is only noticed by collecting.
        let on = on || rt.heap.limit != usize::MAX;
        std::mem::replace(&mut rt.heap.enabled, on)
    }

    /// Bytes allocated, objects allocated, collections, nanoseconds collecting, arena bytes, live bytes
    /// or nanoseconds compiling.
    Writes fn _heap_counter(rt, position: usize) -> Outcome<usize> {
        let totals = rt.heap.statistics();
        let (live, compiling) = (rt.heap.live_bytes() as u64, rt.nanoseconds_compiling);
        let counters = [totals.bytes, totals.objects, totals.collections, totals.nanoseconds, rt.arena.total, live, compiling];
        let counter = counters.get(position.wrapping_sub(1));
        counter.map(|&count| count as usize).ok_or_else(|| rt.argument_error("there is no such counter"))
    }

    Any fn _weakref(rt, value: Value) -> Gc<WeakRef> {
        let reference = rt.allocate(rt.types.weak_ref, WeakRef { value: Cell::new(value.into()) });
        rt.heap.weak_references.push(reference);
        reference
    }

    Any fn _finalizer(rt, function: Value, value: Value) -> Outcome<()> {
        let Some(object) = value.object().filter(|_| value.ty().name.nature == Nature::Mutable) else {
            return Err(rt.error(format!("objects of type {:?} cannot be finalized", value.ty())));
        };
        rt.heap.finalizers.push((object, function));
        Ok(())
    }

    Writes fn _time_ns(rt) -> u64 { rt.extension::<Epoch>().0.elapsed().as_nanos() as u64 }

    /// Blocks the engine. It returns early when the host asks for a stop or an interrupt.
    Writes fn _sleep(rt, seconds: f64) -> () {
        let (started, length) = (Instant::now(), Duration::try_from_secs_f64(seconds.max(0.0)).unwrap_or(Duration::MAX));
        let heap = &rt.heap;
        while let Some(left) = length.checked_sub(started.elapsed()).filter(|left| !left.is_zero()) {
            if heap.stop_requested.load(Ordering::SeqCst) || !heap.holds_interrupts && heap.interrupt_requested.load(Ordering::SeqCst) {
                break;
            }
            std::thread::sleep(left.min(LONGEST_NAP));
        }
    }

    /// Says whether interrupts must wait, and gives the setting that held before. One that waited is thrown when they may come again.
    Writes fn _hold_interrupts(rt, holds: bool) -> Outcome<bool> {
        let held = std::mem::replace(&mut rt.heap.holds_interrupts, holds);
        rt.deliver_interrupt()?;
        Ok(held)
    }

    System fn _exit(rt, code: i64) -> Thrown { rt.abort_with(Abort::Exit(code as i32)) }

    System fn _debug_print(_rt; values) -> () {
        let text = |value: &Value| value.as_bytes().map_or_else(|| value.to_string(), |bytes| String::from_utf8_lossy(bytes).into());
        let line: Vec<String> = values.iter().map(text).collect();
        let _ = writeln!(std::io::stderr(), "{}", line.join(" "));
    }
}
