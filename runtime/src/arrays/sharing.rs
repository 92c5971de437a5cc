//! Arrays over elements that exist already: copies, reshaped aliases, and wrappers of foreign memory.
//! An alias keeps the old elements when the vector that it was made from moves to a new buffer.

use crate::objects::{Array, DataType, Tag};
use crate::runtime::Runtime;
use crate::value::{Gc, Outcome};

impl Gc<Array> {
    /// Whether the elements are the host's, for the length of a call.
    #[inline]
    pub fn is_lent(self) -> bool {
        self.owner.get().is_some_and(|owner| owner.type_of().tag == Tag::Handle)
    }

    /// A number that is equal for arrays that share elements.
    pub fn identity_of_elements(self) -> usize {
        self.owner.get().map_or(self.address(), Gc::address)
    }
}

impl Runtime {
    pub fn copy_array(&mut self, array: Gc<Array>) -> Outcome<Gc<Array>> {
        let copy = self.new_array(array.type_of(), array.dimensions())?;
        let bytes = array.len() * array.layout().element_size as usize;
        // SAFETY: both have the same type and shape.
        unsafe { copy.data.get().copy_from_nonoverlapping(array.data.get(), bytes) };
        Ok(copy)
    }

    /// Copies `count` elements between ranges that may overlap.
    pub fn move_elements(
        &mut self,
        (target, at): (Gc<Array>, usize),
        (source, from): (Gc<Array>, usize),
        count: usize,
    ) -> Outcome<()> {
        if target.element_type() != source.element_type()
            && !self.types_equal(target.element_type(), source.element_type())
        {
            return Err(self.argument_error("the arrays must have the same element type"));
        }
        if count == 0 {
            return Ok(());
        }
        for (array, start) in [(target, at), (source, from)] {
            if start >= array.len() || count > array.len() - start {
                let outside = if start >= array.len() { start.wrapping_add(1) } else { start.wrapping_add(count) };
                return Err(self.array_bounds_error(array, self.int(outside as i64)));
            }
        }
        let layout = target.layout();
        assert!(layout.element == source.layout().element);
        // SAFETY: both ranges were checked, and equal types are stored alike.
        unsafe {
            target.element_address(at).copy_from(source.element_address(from), count * layout.element_size as usize)
        };
        if layout.element_has_references {
            self.elements_changed(target);
        }
        Ok(())
    }

    /// An array of type `ty` that shares the elements of `array`.
    pub fn reshape_array(&mut self, ty: Gc<DataType>, array: Gc<Array>, dimensions: &[usize]) -> Outcome<Gc<Array>> {
        let (layout, length) = self.check_shape(ty, dimensions)?;
        if layout.element != array.layout().element || !self.types_equal(ty.parameters()[0], array.element_type()) {
            return Err(self.argument_error("reshaping cannot change the element type"));
        }
        if length != array.len() {
            return Err(self.argument_error("reshaping cannot change the number of elements"));
        }
        let alias = self.array_header(ty, dimensions, length, 0);
        alias.data.set(array.data.get());
        alias.owner.set(array.owner.get().or(Some(array.erase())));
        self.note_alias(alias);
        Ok(alias)
    }

    /// An array over memory that the collector does not own.
    ///
    /// # Safety
    /// `data` must hold that many elements for as long as the array is used.
    pub unsafe fn wrap_array(&mut self, ty: Gc<DataType>, data: *mut u8, dimensions: &[usize]) -> Outcome<Gc<Array>> {
        let (layout, length) = self.check_shape(ty, dimensions)?;
        if layout.element_has_references {
            return Err(self.argument_error("only elements of a bits type can be in foreign memory"));
        }
        let array = self.array_header(ty, dimensions, length, 0);
        array.data.set(if length == 0 && data.is_null() { array.address() as *mut u8 } else { data });
        Ok(array)
    }
}
