//! The heap verifier, which runs under stress once marking is done. It finds missing write barriers and damaged objects.
//! It looks at every object that is to survive, old ones included, and panics if one refers to an object that is not.

use super::{Large, Tracer};
use crate::image::Loaded;
use crate::objects::{Array, DataType, Object, Tag};
use crate::value::Gc;

impl Tracer<'_> {
    /// Verifying is slow, so if collections are very frequent only the 1st, 2nd, 4th, 8th and so on are verified.
    pub(super) fn should_verify(&self) -> bool {
        self.heap.stress >= 1000 || (self.heap.stress != 0 && (self.heap.statistics.collections + 1).is_power_of_two())
    }

    pub(super) fn verify(&mut self) {
        let heap = &self.heap;
        let large =
            heap.large.iter().filter(|(_, large)| matches!(large, Large::Object(_))).map(|(start, _)| start + 16);
        let addresses = heap.pages.marked_objects().chain(large).chain(heap.image.iter().flat_map(Loaded::objects));
        // SAFETY: each list holds the addresses of objects.
        let objects = addresses.map(|address| unsafe { Gc::<Object>::from_address(address) });
        let survivors: Vec<_> = objects.filter(|&object| heap.is_marked(object)).collect();
        for object in survivors {
            let ty = object.type_of();
            assert!(ty.type_of().tag == Tag::DataType && ty.layout.get().is_some(), "an object's header is damaged");
            assert!(
                self.heap.cell_capacity(object).is_none_or(|room| ty.size() <= room),
                "a {ty:?} overflows its cell"
            );
            object.value().cast().into_iter().for_each(verify_array);
            self.scan(object);
            if let Some(lost) = self.pending.pop() {
                let lost: Gc<DataType> = lost.type_of();
                panic!("a live {ty:?} refers to a {lost:?} that was not marked: a write barrier is missing");
            }
        }
    }
}

fn verify_array(array: Gc<Array>) {
    let (ty, size) = (array.type_of(), array.layout().element_size as usize);
    let capacity = if array.rank() == 1 { array.extent.get() } else { array.dimensions().iter().product() };
    assert!(array.len() <= capacity, "a {ty:?} is longer than its capacity");
    match array.buffer() {
        Some(buffer) => {
            let start = (array.data.get() as usize).wrapping_sub(buffer.elements() as usize);
            assert!(start.saturating_add(capacity * size) <= buffer.capacity * size, "a {ty:?} is outside its buffer");
        }
        None => assert!(array.is_empty() || !array.layout().element_has_references, "a {ty:?} has no buffer"),
    }
}
