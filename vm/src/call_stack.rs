//! The calls in progress in every tier, for `stacktrace` and the profilers. Running code pays nothing for it.
//! Interpreted calls come from their list and compiled ones from unwinding the native stack, merged by stack address.

use crate::activations::Activation;
use crate::calls::frame_at;
use crate::source_maps::SourceMaps;
use crate::stacks::Bounds;
use julienne_runtime::heap::{Attachment, Tracer};
use julienne_runtime::objects::{Code, DataType};
use julienne_runtime::{Gc, Runtime, Value, builtins};
use std::cell::{OnceCell, RefCell};
use std::ops::{ControlFlow, Range};

/// How many of the innermost calls are reported.
pub(crate) const MOST_CALLS: usize = 1000;

/// The registers from which a native stack is unwound.
#[derive(Clone, Copy)]
pub struct Registers {
    pub instruction: usize,
    pub stack: usize,
    pub frame: usize,
    /// The return address, on a processor that keeps it in a register.
    pub link: usize,
}

impl Registers {
    #[inline(always)]
    fn here() -> Registers {
        let (instruction, stack, frame): (usize, usize, usize);
        // SAFETY: reads registers and nothing else.
        unsafe {
            #[cfg(target_arch = "x86_64")]
            std::arch::asm!("mov rdx, rbp", "mov rcx, rsp", "lea rax, [rip]",
                out("rax") instruction, out("rcx") stack, out("rdx") frame, options(nomem, preserves_flags));
            #[cfg(target_arch = "aarch64")]
            std::arch::asm!("mov x2, x29", "mov x1, sp", "adr x0, .",
                out("x0") instruction, out("x1") stack, out("x2") frame, options(nomem, preserves_flags));
        }
        Registers { instruction, stack, frame, link: 0 }
    }
}

/// How the VM finds the frames of machine code. The JIT provides it.
pub trait Unwinder {
    /// Calls `visit` with an address inside the current instruction of each frame, innermost first, and with the frame's
    /// stack pointer. The address is `None` for code that is not the JIT's. It neither allocates nor locks.
    ///
    /// # Safety
    /// All of `stack` must be readable.
    unsafe fn unwind(
        &mut self,
        from: Registers,
        stack: Range<usize>,
        visit: &mut dyn FnMut(Option<usize>, usize) -> ControlFlow<()>,
    );
}

#[derive(Default)]
pub(crate) struct Unwinding {
    pub make: Option<fn() -> Box<dyn Unwinder>>,
    made: OnceCell<RefCell<Box<dyn Unwinder>>>,
}

impl Attachment for Unwinding {}

/// Tells an engine that it may run machine code, and how to unwind it.
pub fn set_unwinder(rt: &mut Runtime, make: fn() -> Box<dyn Unwinder>) {
    rt.extension::<Unwinding>().make = Some(make);
}

/// A call in progress.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Call {
    pub code: Gc<Code>,
    pub at: usize,
    /// `None` for top-level code.
    pub signature: Option<Gc<DataType>>,
}

impl Call {
    pub fn trace(&self, tracer: &mut Tracer) {
        tracer.object(self.code);
        self.signature.into_iter().for_each(|signature| tracer.object(signature));
    }
}

/// A frame as the stack shows it, before the source maps have been read.
#[derive(Clone, Copy)]
pub(crate) enum Footprint {
    Interpreted(Call),
    /// An address in compiled code, and whether it was interrupted there and is not making a call.
    Compiled(usize, bool),
}

/// Visits the frames of the running task, innermost first. It neither allocates nor locks, so a signal handler may call it.
///
/// # Safety
/// The runtime must be running on this thread, and `from` must belong to a frame that has not returned.
pub(crate) unsafe fn footprints(
    rt: *const Runtime,
    unwinder: Option<&mut (dyn Unwinder + '_)>,
    from: Registers,
    mut visit: impl FnMut(Footprint) -> ControlFlow<()>,
) {
    // SAFETY: by the caller's promise. An activation is unlinked before it is dropped, and each task has its own list.
    unsafe {
        let mut next = (*rt).activation.cast::<Activation>();
        let mut step = |address: Option<usize>, stack_pointer: usize| {
            while let Some(activation) = next.as_ref().filter(|_| (next as usize) < stack_pointer) {
                let signature = activation.specialization.map(|specialization| specialization.signature);
                let (at, code) = (activation.at.get(), activation.code);
                let found = code.map(|code| Footprint::Interpreted(Call { code, at, signature }));
                next = activation.outer;
                visit(found.unwrap_or(Footprint::Compiled(at, false)))?;
            }
            address.map_or(ControlFlow::Continue(()), |at| visit(Footprint::Compiled(at, at == from.instruction)))
        };
        let (mut flow, stack) = (ControlFlow::Continue(()), Bounds::native_stack(rt));
        if let Some(unwinder) = unwinder.filter(|_| stack.contains(&from.stack)) {
            unwinder.unwind(from, from.stack..stack.end, &mut |address, stack_pointer| {
                flow = step(address, stack_pointer);
                flow
            });
        }
        if flow.is_continue() {
            let _ = step(None, usize::MAX);
        }
    }
}

/// Turns footprints into calls.
pub(crate) struct Reader<'a> {
    maps: Option<&'a SourceMaps>,
    /// The next interpreted frame has already been shown, by the compiled loop that took it over.
    skips_frame: bool,
}

impl<'a> Reader<'a> {
    pub fn new(rt: &'a Runtime) -> Reader<'a> {
        Reader { maps: rt.existing_extension(), skips_frame: false }
    }

    pub fn read(&mut self, footprint: Footprint, mut visit: impl FnMut(Call) -> ControlFlow<()>) -> ControlFlow<()> {
        match footprint {
            Footprint::Interpreted(_) if std::mem::take(&mut self.skips_frame) => {}
            Footprint::Interpreted(call) => visit(call)?,
            Footprint::Compiled(address, is_interrupted) => {
                if let Some(map) = self.maps.and_then(|maps| maps.containing(address)) {
                    for position in map.positions_at(address, is_interrupted) {
                        self.skips_frame = map.is_loop;
                        visit(Call { code: position.code, at: position.at as usize, signature: position.signature })?;
                    }
                }
            }
        }
        ControlFlow::Continue(())
    }
}

/// Visits the running task's calls, innermost first, without touching the heap.
#[inline(never)]
pub(crate) fn visit_calls(rt: &Runtime, mut visit: impl FnMut(Call) -> ControlFlow<()>) {
    let mut reader = Reader::new(rt);
    let unwinding = rt.existing_extension::<Unwinding>().filter(|_| reader.maps.is_some());
    let mut unwinder =
        unwinding.and_then(|known| known.make.map(|make| known.made.get_or_init(|| make().into()).borrow_mut()));
    let unwinder = unwinder.as_mut().map(|unwinder| &mut ***unwinder);
    // SAFETY: the runtime is borrowed, and the registers are this frame's. It outlives the call, which borrows from it.
    unsafe { footprints(rt, unwinder, Registers::here(), |footprint| reader.read(footprint, &mut visit)) };
}

/// The running task's innermost calls.
pub(crate) fn current_calls(rt: &Runtime) -> Vec<Call> {
    let mut calls = Vec::new();
    visit_calls(rt, |call| {
        calls.push(call);
        if calls.len() < MOST_CALLS { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    });
    calls
}

/// Calls in the form of a backtrace.
pub(crate) fn backtrace_of(rt: &mut Runtime, calls: &[Call]) -> Value {
    let frames: Vec<_> = calls.iter().map(|call| frame_at(rt, call.code, call.at, call.signature)).collect();
    rt.frames_value(&frames)
}

builtins! {
    pub(crate) static BUILTINS;

    /// The calls in progress, in the form of a backtrace.
    Any fn _backtrace(rt) -> Value {
        let calls = current_calls(rt);
        backtrace_of(rt, &calls)
    }
}
