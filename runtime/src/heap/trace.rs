//! Marking. An object's references are found from its type's pointer map; stacks are scanned word by word.
//! A mark is the current epoch in the header, and stays until the next full collection changes the epoch.

use super::attachment::Holder;
use super::{BARRIER, EPOCH, Heap, Large, PERMANENT};
use crate::objects::{Buffer, Object, SimpleVector, Tag, TypeFlags};
use crate::types::{Reference, Storage};
use crate::value::{Gc, Slot, Value};

pub struct Tracer<'a> {
    pub(super) heap: &'a mut Heap,
    pub(super) pending: Vec<Gc<Object>>,
    /// Roughly how many words have been looked at.
    pub(super) work: usize,
}

impl Heap {
    #[inline(always)]
    pub fn collections(&self) -> u64 {
        self.statistics.collections
    }

    #[inline(always)]
    pub fn is_in_image(&self, address: usize) -> bool {
        self.image.as_ref().is_some_and(|image| image.contains(address))
    }

    #[inline(always)]
    pub(super) fn is_marked<T>(&self, object: Gc<T>) -> bool {
        let epoch = object.header().get() & EPOCH;
        epoch == self.epoch || epoch == PERMANENT
    }
}

impl Tracer<'_> {
    #[inline(always)]
    pub fn object<T>(&mut self, object: Gc<T>) {
        if self.heap.pages.contains(object.address()) {
            if self.mark(object.erase()) {
                self.heap.pages.set_live(object.address());
            }
        } else if !self.heap.is_in_image(object.address()) {
            self.outside(object.address());
        }
    }

    /// Gives whether the object was not marked before.
    #[inline(always)]
    fn mark(&mut self, object: Gc<Object>) -> bool {
        let is_new = !self.heap.is_marked(object);
        if is_new {
            object.header().set(object.header().get() & !EPOCH | self.heap.epoch | BARRIER);
            self.pending.push(object);
        }
        is_new
    }

    /// Marks what is at an address outside the pages. It is looked up before it is read, because a dead object that is
    /// still traced may point to a part of an arena that has been released.
    fn outside(&mut self, address: usize) {
        let found = match self.heap.large.range(..=address).next_back() {
            // SAFETY: a large object follows its prefix.
            Some((&start, &Large::Object(size))) if address < start + size => {
                Some(unsafe { Gc::from_address(start + 16) })
            }
            Some((&start, Large::Block(used, block))) if address < start + used => block.object_containing(address),
            _ => None,
        };
        found.into_iter().for_each(|object| _ = self.mark(object));
    }

    #[inline(always)]
    pub fn value(&mut self, value: Value) {
        self.object(value.ty());
        if value.ty().is(TypeFlags::TRACED_PAYLOAD) && value.bits() != 0 {
            // SAFETY: the flag says that the payload is an object.
            self.object(unsafe { Gc::<Object>::from_address(value.bits() as usize) });
        }
    }

    #[inline(always)]
    pub fn slot(&mut self, slot: Slot) {
        if let Some(value) = slot.get() {
            self.value(value);
        }
    }

    pub fn values(&mut self, values: &[Value]) {
        self.work += values.len();
        values.iter().for_each(|&value| self.value(value));
    }

    /// Whether this collection has not yet been shown `stamp`. Rust values that several objects share use it to be
    /// traced once.
    pub fn first_visit(&self, stamp: &std::cell::Cell<u64>) -> bool {
        let collection = self.heap.statistics.collections + 1;
        stamp.replace(collection) != collection
    }

    /// Counts memory that the object being traced holds outside the heap against the limit.
    pub fn count_outside(&mut self, bytes: usize) {
        if self.heap.limit != usize::MAX {
            self.heap.outside_bytes += bytes;
        }
    }

    /// Marks whatever `word` points into, if anything.
    pub fn word(&mut self, word: usize) {
        match self.heap.pages.object_containing(word) {
            // SAFETY: the page says that an object is there.
            Some(address) => self.object(unsafe { Gc::<Object>::from_address(address) }),
            None if self.heap.pages.contains(word) => {}
            None => self.outside(word),
        }
    }

    /// Scans a stack.
    ///
    /// # Safety
    /// The range must be readable.
    pub unsafe fn words(&mut self, start: usize, end: usize) {
        self.work += end.saturating_sub(start) / 2;
        for at in (start.next_multiple_of(8)..end).step_by(8) {
            // SAFETY: readable by the caller's promise; volatile because the words belong to other frames.
            let word = unsafe { std::ptr::read_volatile(at as *const usize) };
            if word > 0xffff && word >> 56 == 0 {
                self.word(word);
            }
        }
    }

    /// Traces the objects of an arena, which are never marked themselves.
    pub fn arena(&mut self, arena: &super::Arena) {
        arena.objects().for_each(|object| self.scan(object));
    }

    pub(super) fn drain(&mut self) {
        while let Some(object) = self.pending.pop() {
            self.scan(object);
        }
    }

    /// Marks what `object` refers to.
    #[inline]
    pub(super) fn scan(&mut self, object: Gc<Object>) {
        let ty = object.type_of();
        self.object(ty);
        self.work += 4;
        let address = object.address();
        // SAFETY: the tag and the pointer map describe the object's data.
        unsafe {
            match ty.tag {
                Tag::SimpleVector => self.values(Gc::<SimpleVector>::from_address(address).items()),
                Tag::Buffer => self.scan_buffer(Gc::from_address(address)),
                _ => {
                    if let Some(layout) = ty.layout.get() {
                        self.scan_references(address, layout.references());
                    }
                }
            }
        }
    }

    /// # Safety
    /// `base` must hold data that `references` describes.
    #[inline(always)]
    unsafe fn scan_references(&mut self, base: usize, references: &[Reference]) {
        for reference in references {
            let at = base + reference.offset();
            // SAFETY: by the caller's promise; a reference that is not set is zero.
            unsafe {
                match reference.kind() {
                    Reference::POINTER => {
                        if let Some(child) = *(at as *const Option<Gc<Object>>) {
                            self.object(child);
                        }
                    }
                    Reference::DYNAMIC => self.slot(*(at as *const Slot)),
                    Reference::NATIVE => {
                        if let Some(holder) = (*(at as *const *const Holder<()>)).as_ref() {
                            self.work += 16;
                            (holder.trace)(std::ptr::from_ref(holder).cast(), self);
                        }
                    }
                    _ => {}
                }
            }
        }
    }

    fn scan_buffer(&mut self, buffer: Gc<Buffer>) {
        self.object(buffer.array_type);
        let layout = buffer.array_type.layout.get().expect("an array's type has a layout");
        let references = match layout.element {
            Storage::Pointer => &[Reference::new(0, Reference::POINTER)],
            Storage::Dynamic => &[Reference::new(0, Reference::DYNAMIC)],
            Storage::Inline => buffer.array_type.element_references(),
        };
        if !references.is_empty() {
            self.work += buffer.capacity * references.len();
            for index in 0..buffer.capacity {
                // SAFETY: the buffer has room for `capacity` elements, and those not in use are zero.
                unsafe {
                    self.scan_references(buffer.address() + 16 + index * layout.element_size as usize, references)
                };
            }
        }
    }
}
