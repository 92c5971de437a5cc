//! Growing and shrinking a vector at either end, each in amortised constant time.
//! A vector is a window on its buffer. One that has run out of room slides, or moves to a larger buffer.

use crate::objects::{Array, Buffer, Tag};
use crate::runtime::Runtime;
use crate::value::{Gc, Outcome, Value};

impl Gc<Array> {
    /// The buffer that holds the elements, unless they follow a header or are foreign.
    pub fn buffer(self) -> Option<Gc<Buffer>> {
        let owner = self.owner.get().filter(|owner| owner.type_of().tag == Tag::Buffer)?;
        // SAFETY: the tag says that it is a buffer.
        Some(unsafe { Gc::from_address(owner.address()) })
    }

    /// How many elements fit before the first.
    fn room_in_front(self) -> usize {
        let bytes = self.buffer().map_or(0, |buffer| self.data.get() as usize - buffer.elements() as usize);
        bytes.checked_div(self.layout().element_size as usize).unwrap_or(0)
    }
}

impl Runtime {
    /// Adds zeroed, stale or undefined elements after the last.
    #[inline(always)]
    pub fn grow_end(&mut self, vector: Gc<Array>, count: usize) -> Outcome<()> {
        assert!(vector.rank() == 1);
        if count > vector.extent.get() - vector.len() {
            self.make_room(vector, 0, count)?;
        }
        vector.length.set(vector.len() + count);
        Ok(())
    }

    /// Appends a value that the caller knows to be of the element type.
    #[inline]
    pub fn array_push(&mut self, vector: Gc<Array>, value: Value) -> Outcome<()> {
        self.grow_end(vector, 1)?;
        self.array_set(vector, vector.len() - 1, value);
        Ok(())
    }

    pub fn grow_begin(&mut self, vector: Gc<Array>, count: usize) -> Outcome<()> {
        assert!(vector.rank() == 1);
        let size = vector.layout().element_size as usize;
        if size == 0 {
            return self.grow_end(vector, count);
        }
        if count > vector.room_in_front() {
            self.make_room(vector, count, 0)?;
        }
        vector.data.set(vector.data.get().wrapping_sub(count * size));
        vector.extent.set(vector.extent.get() + count);
        vector.length.set(vector.len() + count);
        Ok(())
    }

    #[inline]
    pub fn delete_end(&mut self, vector: Gc<Array>, count: usize) -> Outcome<()> {
        self.check_deletion(vector, count)?;
        vector.unset(vector.len() - count, count);
        vector.length.set(vector.len() - count);
        Ok(())
    }

    pub fn delete_begin(&mut self, vector: Gc<Array>, count: usize) -> Outcome<()> {
        self.check_deletion(vector, count)?;
        vector.unset(0, count);
        vector.data.set(vector.element_address(count));
        vector.extent.set(vector.extent.get() - count);
        vector.length.set(vector.len() - count);
        Ok(())
    }

    /// Makes sure that the vector can grow to `capacity` elements without moving.
    pub fn reserve(&mut self, vector: Gc<Array>, capacity: usize) -> Outcome<()> {
        assert!(vector.rank() == 1);
        if capacity > vector.extent.get() && vector.layout().element_size != 0 {
            self.check_resizable(vector)?;
            self.move_to_new_buffer(vector, 0, capacity)?;
        }
        Ok(())
    }

    #[inline]
    fn check_deletion(&mut self, vector: Gc<Array>, count: usize) -> Outcome<()> {
        assert!(vector.rank() == 1);
        if count > vector.len() {
            return Err(self.array_bounds_error(vector, self.int(count as i64)));
        }
        self.check_resizable(vector)
    }

    #[inline]
    fn check_resizable(&mut self, vector: Gc<Array>) -> Outcome<()> {
        if vector.is_lent() { Err(self.error("cannot resize an array that the host has lent")) } else { Ok(()) }
    }

    /// Leaves room for at least `before` and `after` more elements, of which one is zero.
    #[cold]
    fn make_room(&mut self, vector: Gc<Array>, before: usize, after: usize) -> Outcome<()> {
        self.check_resizable(vector)?;
        let length = vector.len();
        let Some(needed) = length.checked_add(before + after).filter(|&needed| isize::try_from(needed).is_ok()) else {
            return Err(self.out_of_memory());
        };
        let size = vector.layout().element_size as usize;
        if size == 0 {
            vector.extent.set(isize::MAX as usize);
            return Ok(());
        }
        // A vector that has only grown at its end keeps no room in front.
        let front_for = |capacity: usize| if before == 0 { 0 } else { before + (capacity - needed).div_ceil(2) };
        if let Some(buffer) = vector.buffer().filter(|buffer| needed <= buffer.capacity / 2) {
            Self::slide(vector, buffer, front_for(buffer.capacity));
            return Ok(());
        }
        let grown = if length * size < 64 << 20 { length * 2 } else { length + length / 2 };
        // A queue gets enough room to slide in from then on.
        let behind = if before == 0 { vector.room_in_front() } else { vector.extent.get() - length };
        let is_queue = behind > length / 2 + usize::from(before != 0) * 8;
        let grown = if is_queue { grown + length } else { grown };
        let capacity = needed.max(grown).max(if size <= 16 { 4 } else { 2 });
        self.move_to_new_buffer(vector, front_for(capacity), capacity)
    }

    fn slide(vector: Gc<Array>, buffer: Gc<Buffer>, front: usize) {
        let layout = vector.layout();
        let size = layout.element_size as usize;
        let end = front + vector.len();
        assert!(end <= buffer.capacity);
        // SAFETY: all the ranges are inside the buffer.
        unsafe {
            let data = buffer.elements().add(front * size);
            data.copy_from(vector.data.get(), vector.len() * size);
            if layout.element_has_references {
                let (old, old_end) = (vector.room_in_front(), vector.room_in_front() + vector.len());
                let stale = if old < front { old..old_end.min(front) } else { old.max(end)..old_end.max(end) };
                buffer.elements().add(stale.start * size).write_bytes(0, stale.len() * size);
            }
            vector.data.set(data);
        }
        vector.extent.set(buffer.capacity - front);
    }

    fn move_to_new_buffer(&mut self, vector: Gc<Array>, front: usize, capacity: usize) -> Outcome<()> {
        assert!(front + vector.len() <= capacity);
        let buffer = self.new_buffer(vector.type_of(), capacity)?;
        let size = vector.layout().element_size as usize;
        // SAFETY: the new buffer has room for the elements after `front`.
        unsafe {
            let data = buffer.elements().add(front * size);
            data.copy_from_nonoverlapping(vector.data.get(), vector.len() * size);
            vector.data.set(data);
        }
        vector.extent.set(capacity - front);
        vector.owner.set(Some(buffer.erase()));
        self.heap.write_barrier(vector);
        Ok(())
    }
}
