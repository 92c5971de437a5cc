//! What a piece of compiled code keeps alive, points to and relies on.
//! The code has the address of its holdings, and passes it to the helpers that need them.

use crate::versions::Version;
use julienne_compiler::inference::{Dependencies, Inferred};
use julienne_runtime::heap::Tracer;
use julienne_runtime::objects::{DataType, Object, Specialization};
use julienne_runtime::{Gc, Runtime, Value};
use rustc_hash::FxHashSet;
use std::any::Any;
use std::cell::Cell;
use std::rc::{Rc, Weak};

pub use julienne_vm::source_maps::Position;

#[derive(Default)]
pub struct Holdings {
    /// The version whose body this is.
    pub version: Weak<Version>,
    /// The last instruction at which an assumption failed.
    pub surprise: Cell<Option<usize>>,
    pub memory: Option<Rc<dyn Any>>,
    pub callees: Vec<Rc<Version>>,
    objects: FxHashSet<Gc<Object>>,
    values: FxHashSet<Value>,
    /// Numbered from 1.
    positions: Vec<Position>,
    dependencies: Vec<Rc<Dependencies>>,
    lookups: FxHashSet<(Gc<DataType>, Gc<Specialization>)>,
    owned: Vec<Box<dyn Any>>,
}

impl Holdings {
    pub fn address(&self) -> usize {
        std::ptr::from_ref(self) as usize
    }

    pub fn keep(&mut self, object: Gc<Object>) {
        self.objects.insert(object);
    }

    pub fn keep_value(&mut self, value: Value) {
        self.values.insert(value);
    }

    /// Gives the address of the data, which stays as long as the holdings do.
    pub fn own<T: Any>(&mut self, data: T) -> usize {
        let boxed = Box::new(data);
        let address = std::ptr::from_ref(&*boxed) as usize;
        self.owned.push(boxed);
        address
    }

    pub fn add_position(&mut self, position: Position) -> u32 {
        self.positions.push(position);
        self.positions.len() as u32
    }

    /// A position, and then those of the calls through which it was inlined.
    pub fn chain(&self, position: u32) -> impl Iterator<Item = &Position> {
        julienne_vm::source_maps::chain(&self.positions, position)
    }

    pub fn source(&self, is_loop: bool) -> crate::backend::Source {
        crate::backend::Source { positions: self.positions.as_slice().into(), is_loop }
    }

    pub fn rely_on(&mut self, inferred: &Inferred) {
        let dependencies = inferred.dependencies();
        if !self.dependencies.iter().any(|known| Rc::ptr_eq(known, &dependencies)) {
            self.dependencies.push(dependencies);
        }
    }

    pub fn rely_on_lookup(&mut self, signature: Gc<DataType>, found: Gc<Specialization>) {
        self.keep(found.erase());
        self.lookups.insert((signature, found));
    }

    pub fn rely_on_version(&mut self, version: &Rc<Version>) {
        self.keep(version.specialization.erase());
        if !self.callees.iter().any(|known| Rc::ptr_eq(known, version)) {
            self.callees.push(version.clone());
        }
    }

    /// Whether the code itself is right in the current world, whatever is true of its callees.
    pub fn hold(&self, rt: &mut Runtime) -> bool {
        self.dependencies.iter().all(|dependencies| dependencies.hold(rt))
            && self.lookups.iter().all(|&(signature, found)| rt.lookup(signature) == Ok(found))
    }

    pub fn trace(&self, tracer: &mut Tracer) {
        self.objects.iter().for_each(|&object| tracer.object(object));
        self.values.iter().for_each(|&value| tracer.value(value));
        self.dependencies.iter().for_each(|dependencies| dependencies.trace(tracer));
    }
}
