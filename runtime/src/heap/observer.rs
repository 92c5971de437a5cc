//! Telling a profiler of each object that the program makes.
//! While one is listening a run has a single cell, so that even inline allocation takes the slow path, which reports.

use super::{Heap, Run};
use crate::objects::DataType;
use crate::runtime::Runtime;
use crate::value::Gc;

/// Is given the type and the size of an object that is about to be made. It cannot allocate.
pub type Observer = fn(&Runtime, Gc<DataType>, usize);

const _: () = assert!(std::mem::offset_of!(Runtime, heap) == 0);

impl Heap {
    #[inline]
    pub(super) fn report(&mut self, header: usize, bytes: usize) {
        // Collection is paused while the compilers run.
        if let Some(observer) = self.observer.filter(|_| self.pauses == 0 && !self.is_engine_at_work) {
            // SAFETY: only a runtime gives its heap an observer, and the heap is its first field. Objects are made with
            // the address of their type as the header.
            let (rt, ty) = unsafe { (&*std::ptr::from_mut(self).cast::<Runtime>(), Gc::from_address(header)) };
            observer(rt, ty, bytes);
        }
    }
}

impl Runtime {
    pub fn observe_allocation(&mut self, observer: Option<Observer>) {
        self.heap.statistics = self.heap.statistics();
        self.heap.runs.fill(Run::EMPTY);
        self.heap.observer = observer;
    }

    /// Runs `action`, whose objects are the engine's own and not the program's if `is_own`.
    #[inline]
    pub fn as_engine<T>(&mut self, is_own: bool, action: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.heap.is_engine_at_work, is_own);
        let result = action(self);
        self.heap.is_engine_at_work = outer;
        result
    }
}
