//! What is known of a global: its value if it is a constant, and otherwise its declared type.
//! Looking does not resolve the name, since the code that mentions it may never run.

use super::Lattice;
use julienne_runtime::objects::{Binding, BindingFlags};
use julienne_runtime::{Gc, Runtime};

pub(super) struct Global {
    pub lattice: Lattice,
    /// A global that has a value keeps one.
    pub is_defined: bool,
}

pub(super) fn read_global(rt: &mut Runtime, binding: Gc<Binding>) -> Global {
    let Some(owner) = binding.owner().or_else(|| rt.assume_owner(binding)) else {
        return Global { lattice: Lattice::any(rt), is_defined: false };
    };
    let value = owner.value.get().get();
    let lattice = match value.filter(|_| owner.is(BindingFlags::CONSTANT)) {
        Some(constant) => Lattice::Const(constant),
        None => Lattice::of_type(rt, owner.declared_type.get().get().unwrap_or(rt.any())),
    };
    Global { lattice, is_defined: value.is_some() }
}
