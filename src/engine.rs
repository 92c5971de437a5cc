//! The owner of one runtime. What can be done with it is in `Context`, which host functions are handed too.
//! Dropping it returns all of its memory, and runs no Julia code.

use crate::context::{Context, Host, Parts};
use crate::{EngineBuilder, ErrorKind, Interrupter, Result};
use julienne_runtime::Runtime;
use std::ptr::NonNull;

/// One Julia, with its own globals, methods and heap. Most of its methods are those of [`Context`].
///
/// ```
/// let mut engine = julienne::Engine::new()?;
/// assert_eq!(engine.eval::<i64>("sum(1:10)")?, 55);
/// # Ok::<(), julienne::Error>(())
/// ```
pub struct Engine(Parts);

// SAFETY: the engine owns all that its pointers reach, none of it is tied to a thread, and what the host puts in it is
// `Send`. No suspended task holds a frame of the host's, since a host function cannot be suspended.
unsafe impl Send for Engine {}

impl Engine {
    /// An engine with no limits, which prints to the process's standard streams.
    pub fn new() -> Result<Engine> {
        Engine::builder().build()
    }

    /// Chooses limits, streams and modules for a new engine.
    pub fn builder() -> EngineBuilder {
        EngineBuilder::default()
    }

    pub(crate) fn adopt(runtime: Box<Runtime>, set_up: impl FnOnce(&mut Host)) -> Engine {
        let rt = NonNull::from(Box::leak(runtime));
        // SAFETY: the runtime was just leaked, and stays where it is until the engine is dropped.
        let host = unsafe {
            let host = (*rt.as_ptr()).extension::<Host>();
            host.signals.connect(&raw const (*rt.as_ptr()).heap);
            set_up(host);
            NonNull::from(host)
        };
        Engine(Parts { rt, host })
    }

    /// A handle with which another thread can stop what this engine is running.
    pub fn interrupter(&self) -> Interrupter {
        Interrupter(self.host().signals.clone())
    }

    /// Makes `Profile` exact, by having it send `signal` to the engine's thread at each tick. The host must handle that
    /// signal by calling the result. Without this, time is charged to the next call or loop that the code reaches.
    /// It serves the `julienne` binary, and is not part of the stable API.
    #[cfg(feature = "cli")]
    #[doc(hidden)]
    pub fn profile_by_signal(&mut self, signal: i32) -> crate::SignalReceiver {
        julienne_vm::profiling::sample_by_signal(self.rt(), signal)
    }

    /// Ends the engine as a Julia process ends: runs its `atexit` hooks, which see `code`, and its finalizers.
    /// Gives the exit code, which a hook may have changed. Only memory is then left to give back, so a process that is
    /// about to end need not drop the engine.
    pub fn close(&mut self, code: i32) -> i32 {
        let finished = self.attempt(|rt| {
            let code = rt.call_base("_finish_engine", &[rt.int(code.into())])?;
            if !rt.heap.finalizers.is_empty() || !rt.heap.due_finalizers.is_empty() {
                julienne_vm::safepoint::finalize_everything(rt)?;
                rt.call_base("_finish_io", &[])?;
            }
            Ok(code.as_int())
        });
        if finished.is_err() {
            let _ = self.call::<()>("Base._finish_io", ());
        }
        match finished.map_err(|error| error.kind()) {
            Ok(chosen) => chosen.map_or(code, |code| code as i32),
            Err(ErrorKind::Exit(code)) => code,
            Err(_) => code.max(1),
        }
    }
}

impl Drop for Engine {
    fn drop(&mut self) {
        self.host().signals.disconnect();
        // SAFETY: `adopt` leaked the box, and nothing else can reach the runtime now.
        drop(unsafe { Box::from_raw(self.0.rt.as_ptr()) });
    }
}

impl std::ops::Deref for Engine {
    type Target = Context;
    #[inline]
    fn deref(&self) -> &Context {
        self.0.context()
    }
}

impl std::ops::DerefMut for Engine {
    #[inline]
    fn deref_mut(&mut self) -> &mut Context {
        self.0.context_mut()
    }
}

impl std::fmt::Debug for Engine {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.debug_struct("Engine").finish_non_exhaustive()
    }
}
