//! The first value of an element whose type is a union of bits types. In Julia such an element is never `#undef`,
//! and programs rely on `Vector{Union{Missing, Int}}(undef, n)` being full of `missing`.

use crate::objects::{Array, TypeFlags};
use crate::{Gc, Runtime, Value};
use std::ops::Range;

impl Runtime {
    /// The zero of the union's first member in Julia's order: singletons come first, and each group goes by name.
    pub fn initial_element(&mut self, element: Value) -> Option<Value> {
        let members = element.union_members();
        if members.len() < 2 {
            return None;
        }
        let mut bits_type =
            |member: &Value| member.as_concrete().filter(|&ty| self.layout(ty).is_some() && ty.is(TypeFlags::BITS));
        let members: Vec<_> = members.iter().map(&mut bits_type).collect::<Option<_>>()?;
        let first = members.into_iter().min_by_key(|ty| (ty.size() != 0, ty.name.name.bytes().to_vec()))?;
        Some(first.singleton().unwrap_or_else(|| self.new_unchecked(first, &[])))
    }

    /// Gives new elements their first value, if their type has one.
    pub(crate) fn initialise_elements(&mut self, array: Gc<Array>, fresh: Range<usize>) {
        if array.layout().element_has_references
            && !fresh.is_empty()
            && let Some(value) = self.initial_element(array.element_type())
        {
            fresh.for_each(|index| self.array_set(array, index, value));
        }
    }
}
