//! Rust values that belong to a heap object: traced with it, dropped when it dies, and left out of the image.
//! Decoded bytecode, compiled code, task stacks and regular expressions are all held this way.

use super::{Heap, Tracer};
use crate::objects::Object;
use crate::value::Gc;
use std::any::Any;
use std::cell::Cell;
use std::ptr::NonNull;

pub trait Attachment: Any {
    /// Marks the heap objects that this value holds. After adding one, call the write barrier on the owner.
    fn trace(&self, _tracer: &mut Tracer) {}

    /// Adds the worlds in which this value may go on running code.
    fn gather_worlds(&self, _worlds: &mut Vec<u64>) {}
}

impl Attachment for Box<dyn Attachment> {
    fn trace(&self, tracer: &mut Tracer) {
        (**self).trace(tracer);
    }

    fn gather_worlds(&self, worlds: &mut Vec<u64>) {
        (**self).gather_worlds(worlds);
    }
}

#[repr(C)]
pub(super) struct Holder<T> {
    /// Lets the collector trace the value without knowing `T`.
    pub trace: unsafe fn(*const (), &mut Tracer),
    value: T,
}

impl<T: Attachment> Attachment for Holder<T> {
    fn gather_worlds(&self, worlds: &mut Vec<u64>) {
        self.value.gather_worlds(worlds);
    }
}

/// A field of a heap object that may hold an attachment. It is set once.
#[repr(transparent)]
pub struct Native<T>(Cell<Option<NonNull<Holder<T>>>>);

impl<T> Default for Native<T> {
    fn default() -> Self {
        Native(Cell::new(None))
    }
}

impl<T> Native<T> {
    /// The attachment, for as long as its owner is reachable.
    #[inline(always)]
    pub fn get<'a>(&self) -> Option<&'a T> {
        // SAFETY: the heap keeps the holder until the object with this field dies.
        self.0.get().map(|holder| unsafe { &(*holder.as_ptr()).value })
    }
}

impl Native<Box<dyn Attachment>> {
    #[inline]
    pub fn downcast<'a, T: Attachment>(&self) -> Option<&'a T> {
        self.get().and_then(|boxed| (&**boxed as &dyn Any).downcast_ref())
    }
}

type Owned = (Gc<Object>, Box<dyn Attachment>);

#[derive(Default)]
pub(super) struct Attachments {
    young: Vec<Owned>,
    old: Vec<Owned>,
    /// How many have died young since the last full collection.
    short_lived: usize,
}

impl Attachments {
    pub fn sweep(&mut self, full: bool, is_live: impl Fn(Gc<Object>) -> bool) {
        if full {
            self.old.retain(|(owner, _)| is_live(*owner));
        }
        let before = self.old.len() + self.young.len();
        self.old.extend(self.young.drain(..).filter(|(owner, _)| is_live(*owner)));
        self.short_lived = if full { 0 } else { self.short_lived + before - self.old.len() };
    }

    /// Those that died young count too, since one survivor keeps the machine code of its whole batch.
    pub fn old_count(&self) -> usize {
        self.old.len() + self.short_lived
    }

    pub fn clear(&mut self) {
        self.young.clear();
        self.old.clear();
    }
}

impl Heap {
    /// Adds the worlds of the suspended tasks, and gives the number of attachments that were asked.
    pub(crate) fn gather_worlds(&self, worlds: &mut Vec<u64>) -> usize {
        let Attachments { young, old, .. } = &self.attachments;
        young.iter().chain(old).for_each(|(_, attachment)| attachment.gather_worlds(worlds));
        young.len() + old.len()
    }

    /// Puts `value` in `field`, which must be a field of `owner`.
    pub fn attach<'a, O, T: Attachment>(&mut self, owner: Gc<O>, field: &Native<T>, value: T) -> &'a T {
        unsafe fn trace<T: Attachment>(holder: *const (), tracer: &mut Tracer) {
            // SAFETY: this function is only stored in a `Holder<T>`, and called with it.
            unsafe { (*holder.cast::<Holder<T>>()).value.trace(tracer) }
        }
        assert!((std::ptr::from_ref(field) as usize).wrapping_sub(owner.address()) < size_of::<O>());
        let mut holder = Box::new(Holder { trace: trace::<T>, value });
        field.0.set(Some(NonNull::from(&mut *holder)));
        self.attachments.young.push((owner.erase(), holder));
        self.write_barrier(owner);
        field.get().expect("it was just set")
    }
}
