//! Where tasks get their stacks. A process may have only about 65,000 mappings, and past that `malloc` fails too.
//! So stacks are cut from large mappings, which last as long as the engine: unmapping one stack would split its neighbours.

use crate::stacks::{Bounds, TASK_SIZE};
use julienne_runtime::heap::Mapping;
use std::cell::RefCell;
use std::rc::Rc;

/// How many stacks of finished tasks keep their memory, for new tasks.
const MOST_WARM: usize = 32;
/// Each mapping holds twice the stacks of the one before, up to two to this power.
const MOST_DOUBLINGS: usize = 8;

#[derive(Clone, Copy)]
struct Place {
    mapping: usize,
    offset: usize,
}

#[derive(Default)]
struct Places {
    mappings: Vec<Mapping>,
    warm: Vec<Place>,
    cold: Vec<Place>,
}

impl Places {
    fn grow(&mut self) -> Option<Place> {
        let mapping = self.mappings.len();
        let memory =
            (0..=mapping.min(MOST_DOUBLINGS)).rev().find_map(|doublings| Mapping::new(TASK_SIZE << doublings))?;
        let offsets = (0..memory.end() - memory.start()).step_by(TASK_SIZE);
        self.cold.extend(offsets.map(|offset| Place { mapping, offset }));
        self.mappings.push(memory);
        self.cold.pop()
    }
}

#[derive(Default)]
pub(crate) struct StackPool(Rc<RefCell<Places>>);

impl StackPool {
    pub fn take(&self) -> Option<TaskStack> {
        let mut places = self.0.borrow_mut();
        let place = places.warm.pop().or_else(|| places.cold.pop()).or_else(|| places.grow())?;
        Some(TaskStack { places: self.0.clone(), place })
    }
}

/// Goes back to its pool when dropped.
pub(crate) struct TaskStack {
    places: Rc<RefCell<Places>>,
    place: Place,
}

impl TaskStack {
    pub fn bounds(&self) -> Bounds {
        let start = self.places.borrow().mappings[self.place.mapping].start() + self.place.offset;
        Bounds { start, end: start + TASK_SIZE }
    }
}

impl Drop for TaskStack {
    fn drop(&mut self) {
        let mut places = self.places.borrow_mut();
        if places.warm.len() < MOST_WARM {
            places.warm.push(self.place);
        } else {
            places.mappings[self.place.mapping].release(self.place.offset, TASK_SIZE);
            places.cold.push(self.place);
        }
    }
}
