//! The interpreted calls in progress, as a list threaded through the native stack. Machine code keeps no such record.
//! The list is whole at every instruction, so the profiler's signal handler may read it.

use julienne_runtime::objects::{Code, Specialization};
use julienne_runtime::{Gc, Runtime};
use std::cell::Cell;
use std::sync::atomic::{Ordering, compiler_fence};

pub struct Activation {
    pub(crate) outer: *const Activation,
    /// `None` for a program of the portable machine.
    pub(crate) code: Option<Gc<Code>>,
    pub(crate) specialization: Option<Gc<Specialization>>,
    /// The instruction that last made a call, allocated or reached a safepoint. For a program, that step's address.
    pub at: Cell<usize>,
}

/// Runs `action` with one more call on the list.
#[inline(always)]
pub(crate) fn within<T>(
    rt: &mut Runtime,
    code: Gc<Code>,
    specialization: Option<Gc<Specialization>>,
    action: impl FnOnce(&mut Runtime, &Activation) -> T,
) -> T {
    let activation =
        Activation { outer: rt.activation.cast(), code: Some(code), specialization, at: Cell::new(usize::MAX) };
    compiler_fence(Ordering::Release);
    rt.activation = (&raw const activation).cast();
    let result = action(rt, &activation);
    rt.activation = activation.outer.cast();
    compiler_fence(Ordering::SeqCst);
    result
}

/// Runs a program of the portable machine as one more call on the list.
///
/// # Safety
/// `rt` must be valid, and not borrowed meanwhile except by `action`.
#[inline(always)]
pub unsafe fn within_program(rt: *mut Runtime, action: impl FnOnce(&Activation)) {
    // SAFETY: by the caller's promise.
    unsafe {
        let activation = Activation { outer: (*rt).activation.cast(), code: None, specialization: None, at: 0.into() };
        compiler_fence(Ordering::Release);
        (*rt).activation = (&raw const activation).cast();
        action(&activation);
        (*rt).activation = activation.outer.cast();
        compiler_fence(Ordering::SeqCst);
    }
}
