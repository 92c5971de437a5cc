//! Samples that a signal handler takes, at whatever instruction it interrupts. The host installs the handler.
//! It only copies footprints into a buffer, which the engine reads before anything that they name can be collected.

use crate::call_stack::{Footprint, MOST_CALLS, Registers, Unwinder, footprints};
use crate::stacks::Bounds;
use julienne_runtime::Runtime;
use std::cell::UnsafeCell;
use std::ffi::c_void;
use std::ops::ControlFlow;
use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicPtr, Ordering::SeqCst};
use std::time::{Duration, Instant};

const CAPACITY: usize = 16 * MOST_CALLS;

/// Counts the periods that pass, so that a sample which comes late weighs more.
pub(super) struct Clock {
    pub period: Duration,
    pub counted_until: Instant,
}

impl Clock {
    /// The whole periods since the last call.
    pub fn take_ticks(&mut self) -> u32 {
        let ticks = self.counted_until.elapsed().div_duration_f64(self.period) as u32;
        self.counted_until += self.period * ticks;
        ticks
    }
}

pub(super) enum Entry {
    /// Starts a sample of so many ticks.
    Sample(u32),
    Frame(Footprint),
}

struct Buffer {
    clock: Clock,
    unwinder: Option<Box<dyn Unwinder>>,
    /// It never grows past the capacity that it is made with.
    entries: Vec<Entry>,
}

pub(super) struct Recorder {
    rt: *const Runtime,
    /// Held by whichever of the handler and the engine is using the buffer.
    is_busy: AtomicBool,
    buffer: UnsafeCell<Buffer>,
}

/// The way from a host's signal handler to the profiler of one engine.
#[derive(Clone, Debug, Default)]
pub struct SignalReceiver(Arc<AtomicPtr<Recorder>>);

impl SignalReceiver {
    /// Takes a sample if the profiler is running.
    ///
    /// # Safety
    /// `context` must be the third argument of the running `SA_SIGINFO` handler, and the engine must not have moved to
    /// another thread since its profiler started.
    pub unsafe fn receive(&self, context: *const c_void) {
        // SAFETY: the recorder is withdrawn before it is dropped, on this thread. The context is as the caller promises.
        unsafe {
            if let Some(recorder) = self.0.load(SeqCst).as_ref() {
                recorder.record(interrupted_registers(&*context.cast()));
            }
        }
    }
}

fn interrupted_registers(context: &libc::ucontext_t) -> Registers {
    let saved = &context.uc_mcontext;
    #[cfg(target_arch = "x86_64")]
    let words = [libc::REG_RIP, libc::REG_RSP, libc::REG_RBP, libc::REG_RAX].map(|name| saved.gregs[name as usize]);
    #[cfg(target_arch = "aarch64")]
    let words = [saved.pc, saved.sp, saved.regs[29], saved.regs[30]];
    let [instruction, stack, frame, link] = words.map(|word| word as usize);
    Registers { instruction, stack, frame, link }
}

impl Recorder {
    fn with_buffer(&self, action: impl FnOnce(&mut Buffer)) {
        if !self.is_busy.swap(true, SeqCst) {
            // SAFETY: the flag keeps out every other use.
            action(unsafe { &mut *self.buffer.get() });
            self.is_busy.store(false, SeqCst);
        }
    }

    /// # Safety
    /// The registers must be those of the code that this thread was running when the current handler started.
    unsafe fn record(&self, from: Registers) {
        // SAFETY: the runtime owns the recorder. It is running on this thread if the thread is on one of its stacks.
        self.with_buffer(|Buffer { clock, unwinder, entries }| unsafe {
            if entries.len() + MOST_CALLS >= CAPACITY {
                return;
            }
            let ticks = clock.take_ticks();
            if ticks == 0 || !Bounds::native_stack(self.rt).contains(&from.stack) {
                return;
            }
            let full = entries.len() + MOST_CALLS;
            entries.push(Entry::Sample(ticks));
            footprints(self.rt, unwinder.as_deref_mut(), from, |footprint| {
                entries.push(Entry::Frame(footprint));
                if entries.len() < full { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
            });
            if entries.len() > CAPACITY / 2 {
                (*self.rt).heap.request_safepoint();
            }
        });
    }
}

/// A recorder that a receiver leads to, until this is dropped.
pub(super) struct Recording {
    recorder: Rc<Recorder>,
    receiver: SignalReceiver,
}

impl Recording {
    pub fn start(rt: &Runtime, receiver: SignalReceiver, clock: Clock, unwinder: Option<Box<dyn Unwinder>>) -> Self {
        let buffer = UnsafeCell::new(Buffer { clock, unwinder, entries: Vec::with_capacity(CAPACITY) });
        let recorder = Rc::new(Recorder { rt, is_busy: AtomicBool::new(false), buffer });
        receiver.0.store(Rc::as_ptr(&recorder).cast_mut(), SeqCst);
        Recording { recorder, receiver }
    }

    /// Takes what has been recorded since the last call.
    pub fn take(&self) -> Vec<Entry> {
        let mut taken = Vec::new();
        self.recorder.with_buffer(|buffer| taken.append(&mut buffer.entries));
        taken
    }
}

impl Drop for Recording {
    fn drop(&mut self) {
        self.receiver.0.store(std::ptr::null_mut(), SeqCst);
    }
}
