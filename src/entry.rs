//! The one way in: every call of the host moves to the engine's stack, under its limits, and failures become errors.
//! A call from inside a host function is part of the call around it, and shares its deadline.

use crate::context::Parts;
use crate::{Context, Error, ErrorKind, Frame, Result};
use julienne_runtime::exceptions::{Abort, Caught};
use julienne_runtime::{Outcome, Runtime, Thrown, Value as Raw};
use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::ptr::NonNull;
use std::sync::atomic::Ordering::Relaxed;

pub(crate) fn panic_message(payload: &(dyn Any + Send)) -> String {
    let text = payload.downcast_ref::<&str>().copied().or(payload.downcast_ref::<String>().map(String::as_str));
    format!("panic: {}", text.unwrap_or("no message"))
}

fn is_core(rt: &Runtime, exception: Raw, name: &str) -> bool {
    let ty = exception.ty().name;
    ty.module.get() == Some(rt.known.core) && ty.name.bytes() == name.as_bytes()
}

/// The exception inside any `LoadError`s.
fn unwrapped(rt: &mut Runtime, mut exception: Raw) -> Raw {
    while let Some(inner) = is_core(rt, exception, "LoadError").then(|| rt.field(exception, 2)).flatten() {
        exception = inner;
    }
    exception
}

fn kind_of(rt: &mut Runtime, exception: Raw) -> ErrorKind {
    let message = is_core(rt, exception, "ErrorException").then(|| rt.field(exception, 0)?.as_bytes()).flatten();
    let kinds = [
        ("ParseError", ErrorKind::Syntax),
        ("SandboxError", ErrorKind::Denied),
        ("OutOfMemoryError", ErrorKind::OutOfMemory),
        ("InterruptException", ErrorKind::Interrupted),
    ];
    match kinds.into_iter().find(|(name, _)| is_core(rt, exception, name)) {
        Some((_, kind)) => kind,
        None if message.is_some_and(|message| message.starts_with(b"syntax: ")) => ErrorKind::Syntax,
        None => ErrorKind::Exception,
    }
}

impl Context {
    /// Runs `action` as a call into the engine, unless one is in progress.
    #[inline]
    pub(crate) fn enter<T>(&mut self, action: impl FnOnce(&mut Context) -> Result<T>) -> Result<T> {
        // Moving the action from closure to closure would copy it in wide pieces, which stalls on its narrow stores.
        let mut pending = Some(action);
        let mut action = |context: &mut Context| pending.take().expect("it runs once")(context);
        if self.rt().heap.stack_floor != 0 {
            return match self.rt().abort {
                Some(reason) => Err(self.aborted(reason)),
                None => action(self),
            };
        }
        let (host, heap) = (self.host(), &self.rt().heap);
        heap.stop_requested.store(false, Relaxed);
        heap.interrupt_requested.store(false, Relaxed);
        self.rt().heap.holds_interrupts = false;
        host.watchdog.get().inspect(|watchdog| watchdog.arm());
        let result = julienne_vm::enter(self.rt(), |rt| {
            let mut parts = Parts { rt: NonNull::from(rt), host: NonNull::from(host) };
            let context = parts.context_mut();
            catch_unwind(AssertUnwindSafe(|| {
                if host.needs_recovery.get() {
                    context.recover()?;
                }
                let result = action(context);
                julienne_kernels::flush_output(context.rt());
                result
            }))
        });
        host.watchdog.get().inspect(|watchdog| watchdog.disarm());
        if result.is_err() || self.rt().abort.is_some() {
            self.abandon_call();
        }
        result.unwrap_or_else(|payload| Err(Error::new(ErrorKind::Panic, panic_message(&*payload))))
    }

    #[cold]
    fn abandon_call(&mut self) {
        self.host().needs_recovery.set(true);
        self.host().panic.take();
        let rt = self.rt();
        (rt.abort, rt.heap.pauses) = (None, 0);
        rt.exceptions.clear();
        rt.roots.clear();
    }

    /// Drops the tasks and the garbage of a call that was cut short.
    #[cold]
    fn recover(&mut self) -> Result<()> {
        self.host().needs_recovery.set(false);
        let rt = self.rt();
        // What is still over the limit is held by globals, and the host must be able to run code that clears them.
        let limit = std::mem::replace(&mut rt.heap.limit, usize::MAX);
        rt.heap.due_finalizers.clear();
        rt.ignoring_exceptions(|rt| rt.without_collection(|rt| rt.call_base("_abandon_tasks", &[])));
        if limit != usize::MAX {
            julienne_vm::safepoint::collect_without_finalizers(rt);
        }
        rt.heap.limit = limit;
        rt.abort.map_or(Ok(()), |reason| Err(self.aborted(reason)))
    }

    /// Runs `action` in the newest world, and turns what it throws into an error.
    #[inline]
    pub(crate) fn attempt<T>(&mut self, action: impl FnOnce(&mut Runtime) -> Outcome<T>) -> Result<T> {
        self.enter(|context| context.attempt_inside(action))
    }

    /// [`Context::attempt`], for code that has entered.
    #[inline(always)]
    pub(crate) fn attempt_inside<T>(&mut self, action: impl FnOnce(&mut Runtime) -> Outcome<T>) -> Result<T> {
        let depth = self.rt().exceptions.len();
        self.rt().in_latest_world(action).map_err(|Thrown| self.failure(depth))
    }

    /// Describes the exception in flight, and forgets all above `depth`.
    #[cold]
    fn failure(&mut self, depth: usize) -> Error {
        let rt = self.rt();
        let caught = rt.exceptions.last().filter(|_| rt.abort.is_none()).cloned();
        let error = caught.map(|caught| self.describe(&caught));
        self.rt().exceptions.truncate(depth);
        match self.rt().abort {
            Some(reason) => self.aborted(reason),
            None => error.unwrap_or_else(|| Error::new(ErrorKind::Exception, "an exception was lost")),
        }
    }

    /// The exception must still be on the task's stack of them, which keeps it alive.
    fn describe(&mut self, caught: &Caught) -> Error {
        let (prints, rt) = (self.host().prints_errors, self.rt());
        let exception = unwrapped(rt, caught.exception);
        let plain = crate::boot::describe_without_library(rt);
        let frames = caught.frames.iter().map(|frame| Frame {
            function: frame.name.text().into(),
            file: frame.file.text().into(),
            line: frame.line,
        });
        let frames = frames.collect();
        let message = rt.in_latest_world(|rt| {
            if !prints {
                return Some(
                    String::from_utf8_lossy(rt.call_base("_error_text", &[exception]).ok()?.as_bytes()?).into(),
                );
            }
            let frames = rt.frames_value(&caught.frames);
            if rt.call_base("_report_uncaught", &[caught.exception, frames]).is_err() && rt.abort.is_none() {
                let _ = rt.warn(&format!("ERROR: {plain}\n")).inspect_err(|Thrown| eprintln!("ERROR: {plain}"));
            }
            Some(exception.ty().name.name.text().into())
        });
        let kind = kind_of(rt, exception);
        Error::thrown(kind, message.unwrap_or(plain), frames, self.root(exception))
    }

    #[cold]
    fn aborted(&mut self, reason: Abort) -> Error {
        let (host, limit) = (self.host(), self.rt().heap.limit);
        let timeout = host.watchdog.get().and_then(|watchdog| watchdog.expired());
        match (host.panic.borrow().clone(), reason, timeout) {
            (Some(message), ..) => Error::new(ErrorKind::Panic, message),
            (_, Abort::Exit(code), _) => {
                Error::new(ErrorKind::Exit(code), format!("the script exited with code {code}"))
            }
            (_, Abort::MemoryLimit, _) => {
                Error::new(ErrorKind::OutOfMemory, format!("the script needs more than its limit of {limit} bytes"))
            }
            (_, _, Some(timeout)) => {
                Error::new(ErrorKind::Timeout, format!("the script ran for more than {timeout:?}"))
            }
            _ => Error::new(ErrorKind::Interrupted, "the script was stopped by the host"),
        }
    }
}
