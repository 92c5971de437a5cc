//! Arrays in the arena, for compiled code that has shown that they do not escape.
//! Each function declines what is unusual or does not fit, and the array then goes to the heap in the ordinary way.

use crate::objects::{Array, DataType};
use crate::runtime::Runtime;
use crate::value::Gc;

impl Runtime {
    /// Like [`Runtime::new_array`], for a type with a layout.
    pub fn temporary_array(&mut self, ty: Gc<DataType>, dimensions: &[usize]) -> Option<Gc<Array>> {
        let layout = ty.known_layout();
        let length =
            dimensions.iter().try_fold(1usize, |length, &size| length.checked_mul(size).filter(|_| size >> 32 == 0))?;
        let bytes = length.checked_mul(layout.element_size as usize).filter(|bytes| (bytes | length) >> 32 == 0)?;
        let is_inline = bytes == 0 || !layout.element_has_references;
        let header = self.arena.allocate(ty, ty.size() + if is_inline { bytes } else { 0 })?;
        // SAFETY: zeroed memory is a valid header, and it has a word for each dimension.
        let array = unsafe {
            let array = Gc::<Array>::from_address(header.address());
            array.extent.as_ptr().copy_from_nonoverlapping(dimensions.as_ptr(), dimensions.len());
            array
        };
        array.data.set((array.address() + ty.size()) as *mut u8);
        if !is_inline {
            self.give_temporary_buffer(array, length)?;
        }
        array.length.set(length);
        Some(array)
    }

    /// Makes room for `count` more elements in a vector that is in the arena. Gives whether it did.
    pub fn enlarge_temporary(&mut self, vector: Gc<Array>, count: usize) -> bool {
        // A queue would leave a buffer behind each time it reached the end of one.
        if vector.buffer().is_some_and(|buffer| buffer.elements() != vector.data.get()) {
            return false;
        }
        let capacity = vector.len().saturating_add(count).max(vector.len() * 2).max(8);
        let can_grow = capacity >> 32 == 0
            && self.arena.holds(vector.erase())
            && self.give_temporary_buffer(vector, capacity).is_some();
        if can_grow {
            vector.extent.set(capacity);
        }
        can_grow
    }

    fn give_temporary_buffer(&mut self, array: Gc<Array>, capacity: usize) -> Option<()> {
        let size = array.layout().element_size as usize;
        let object = self.arena.allocate(self.types.buffer, size_of::<crate::objects::Buffer>() + capacity * size)?;
        let buffer = Self::as_buffer(object, array.type_of(), capacity);
        // SAFETY: the new buffer has room for the elements that the array has.
        unsafe { buffer.elements().copy_from_nonoverlapping(array.data.get(), array.len() * size) };
        array.data.set(buffer.elements());
        array.owner.set(Some(object));
        Some(())
    }
}
