//! The memory that a task runs on: one range, with interpreter registers growing up from its start and the native
//! stack growing down from its end. Running code checks both limits itself, so there is no guard page to spend a mapping on.

use corosensei::stack::{Stack, StackPointer};
use julienne_runtime::heap::{Mapping, STACK_RESERVE, Tracer};
use julienne_runtime::{Runtime, Value};

pub(crate) const ROOT_SIZE: usize = 128 << 20;
pub(crate) const TASK_SIZE: usize = 24 << 20;

/// The addresses of a task's two stacks.
#[derive(Clone, Copy, Default)]
pub(crate) struct Bounds {
    pub start: usize,
    pub end: usize,
}

impl Bounds {
    pub fn of(memory: &Mapping) -> Bounds {
        Bounds { start: memory.start(), end: memory.end() }
    }

    #[inline]
    fn middle(self) -> usize {
        self.start + (self.end - self.start) / 8 * 3
    }

    /// Makes these the running stacks, with `registers` in use, or none.
    #[inline]
    pub fn install(self, rt: &mut Runtime, register_top: Option<usize>) {
        rt.register_top = register_top.unwrap_or(self.start) as *mut Value;
        rt.register_end = self.middle() as *mut Value;
        rt.heap.set_stack_floor((self.middle() + STACK_RESERVE).max(self.end.saturating_sub(rt.heap.stack_budget)));
    }

    /// The addresses of the native stack that was last installed. They follow from one word, which is never half written.
    ///
    /// # Safety
    /// `rt` must be valid.
    pub unsafe fn native_stack(rt: *const Runtime) -> std::ops::Range<usize> {
        // SAFETY: by the caller's promise.
        let (middle, root) = unsafe { ((*rt).register_end as usize, (*rt).root_stack) };
        let root = root.map(|[start, end]| Bounds { start, end }).filter(|root| root.middle() == middle);
        middle..root.map_or(middle + TASK_SIZE - Bounds { start: 0, end: TASK_SIZE }.middle(), |root| root.end)
    }

    /// Marks what the parts in use point to.
    pub fn scan(self, tracer: &mut Tracer, stack_pointer: usize, register_top: usize) {
        assert!(self.start <= register_top && register_top <= stack_pointer && stack_pointer <= self.end);
        // SAFETY: both ranges are inside the mapping, which its task keeps while it can run.
        unsafe {
            tracer.words(stack_pointer, self.end);
            tracer.words(self.start, register_top);
        }
    }
}

// SAFETY: the range is writable and aligned to pages, and the owner of the mapping outlives the code that runs on it.
// Code stays above `middle` by checking the stack limit, with a reserve for what runs between checks.
unsafe impl Stack for Bounds {
    #[inline]
    fn base(&self) -> StackPointer {
        StackPointer::new(self.end).expect("a mapping is not at address zero")
    }

    #[inline]
    fn limit(&self) -> StackPointer {
        StackPointer::new(self.middle()).expect("a mapping is not at address zero")
    }
}

/// Runs `action` with a few megabytes of native stack, on a new one if need be. Collection must be paused.
pub fn with_room_on_stack<T>(rt: &mut Runtime, action: impl FnOnce(&mut Runtime) -> T) -> T {
    let floor = rt.heap.stack_floor;
    let is_short = julienne_runtime::heap::stack_pointer().saturating_sub(floor) < 2 << 20;
    let Some(memory) = is_short.then(|| Mapping::new(TASK_SIZE)).flatten() else { return action(rt) };
    let bounds = Bounds::of(&memory);
    rt.heap.set_stack_floor(bounds.middle() + STACK_RESERVE);
    let result = corosensei::on_stack(bounds, || action(rt));
    rt.heap.set_stack_floor(floor);
    result
}
