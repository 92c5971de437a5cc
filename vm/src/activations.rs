//! The calls in progress, as a list threaded through the native stack. `stacktrace` and the profiler read it.
//! A call from compiled code straight to compiled code adds nothing, so such callees are missing from it.

use crate::calls::frame_at;
use julienne_runtime::exceptions::Frame;
use julienne_runtime::objects::{Code, Specialization};
use julienne_runtime::{Gc, Runtime, Value, builtins};
use std::cell::Cell;

/// How many of the innermost calls are reported.
const MOST_FRAMES: usize = 1000;

pub(crate) struct Activation {
    outer: *const Activation,
    /// `None` for compiled code, whose position is not tracked.
    code: Option<Gc<Code>>,
    specialization: Option<Gc<Specialization>>,
    /// The instruction that last made a call or reached a safepoint.
    pub at: Cell<usize>,
}

/// Runs `action` with one more call on the list.
#[inline(always)]
pub(crate) fn within<T>(
    rt: &mut Runtime,
    code: Option<Gc<Code>>,
    specialization: Option<Gc<Specialization>>,
    action: impl FnOnce(&mut Runtime, &Activation) -> T,
) -> T {
    let activation = Activation { outer: rt.activation.cast(), code, specialization, at: Cell::new(usize::MAX) };
    rt.activation = (&raw const activation).cast();
    let result = action(rt, &activation);
    rt.activation = activation.outer.cast();
    result
}

/// The running task's calls, innermost first.
pub(crate) fn current_frames(rt: &mut Runtime) -> Vec<Frame> {
    let mut frames = Vec::new();
    let mut next = rt.activation.cast::<Activation>();
    // SAFETY: `within` unlinks an activation before it is dropped, and each task has a list of its own.
    while let Some(activation) = unsafe { next.as_ref() }.filter(|_| frames.len() < MOST_FRAMES) {
        let specialization = activation.specialization;
        // Code that has been compiled has been made, so asking for it runs no generator.
        let code = activation
            .code
            .or_else(|| rt.ignoring_exceptions(|rt| rt.code_of(specialization.ok_or(julienne_runtime::Thrown)?)));
        let signature = specialization.map(|specialization| specialization.signature);
        frames.extend(code.map(|code| frame_at(rt, code, activation.at.get(), signature)));
        next = activation.outer;
    }
    frames
}

builtins! {
    pub(crate) static BUILTINS;

    /// The calls in progress, in the form of a backtrace.
    Any fn _backtrace(rt) -> Value {
        let frames = current_frames(rt);
        rt.frames_value(&frames)
    }
}
