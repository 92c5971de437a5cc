//! Owned handles to Julia values. The engine traces each root until its last handle has been dropped.
//! A number on its way in or out needs no root, which keeps calls with numbers free of allocation.

use crate::limits::Signals;
use crate::{Context, Error, Result};
use julienne_runtime::heap::Tracer;
use julienne_runtime::{Runtime, Value as Raw};
use std::cell::{Cell, RefCell};
use std::sync::Arc;

/// A Julia value that the host holds. It stays alive as long as any clone of the handle does.
///
/// Use it as an argument, or [`convert`](Context::convert) it. Using it with another engine is an error.
#[derive(Clone)]
pub struct Value(pub(crate) Representation);

#[derive(Clone)]
pub(crate) enum Representation {
    Nothing,
    Bool(bool),
    Int(i64),
    Float(f64),
    /// A value of one of the bits types that every engine has.
    Bits(fn(&Runtime) -> julienne_runtime::Gc<julienne_runtime::objects::DataType>, u64),
    Rooted(Arc<Root>),
}

pub(crate) struct Root {
    value: Raw,
    engine: Arc<Signals>,
}

// SAFETY: the value is only looked at by its own engine, on whichever thread has that.
unsafe impl Send for Root {}
// SAFETY: as above, and a root never changes.
unsafe impl Sync for Root {}

/// The roots of one engine.
#[derive(Default)]
pub(crate) struct Roots {
    all: RefCell<Vec<Arc<Root>>>,
    /// The length at which those without handles are next let go.
    next_pruning: Cell<usize>,
}

impl Roots {
    fn prune(&self) {
        let mut all = self.all.borrow_mut();
        all.retain(|root| Arc::strong_count(root) > 1);
        self.next_pruning.set(all.len() * 2 + 32);
    }

    pub fn trace(&self, tracer: &mut Tracer) {
        self.prune();
        self.all.borrow().iter().for_each(|root| tracer.value(root.value));
    }
}

impl Context {
    /// A handle that belongs to this engine, whatever the value.
    pub(crate) fn root(&self, value: Raw) -> Value {
        let roots = &self.host().roots;
        if roots.all.borrow().len() >= roots.next_pruning.get() {
            roots.prune();
        }
        let root = Arc::new(Root { value, engine: self.host().signals.clone() });
        roots.all.borrow_mut().push(root.clone());
        Value(Representation::Rooted(root))
    }

    #[inline]
    pub(crate) fn handle(&mut self, value: Raw) -> Value {
        use julienne_runtime::objects::Tag;
        match value.ty().tag {
            Tag::Nothing => Value(Representation::Nothing),
            Tag::Bool => Value(Representation::Bool(value.bits() != 0)),
            Tag::Int => Value(Representation::Int(value.bits() as i64)),
            Tag::Float64 => Value(Representation::Float(f64::from_bits(value.bits()))),
            _ => self.root(value),
        }
    }

    /// The value, which is safe from the collector while the handle lives.
    #[inline]
    pub(crate) fn raw(&mut self, value: &Value) -> Result<Raw> {
        Ok(match &value.0 {
            Representation::Nothing => self.rt().nothing(),
            &Representation::Bool(truth) => self.rt().bool(truth),
            &Representation::Int(number) => self.rt().int(number),
            &Representation::Float(number) => self.rt().float(number),
            &Representation::Bits(ty, bits) => Raw::from_bits(ty(self.rt()), bits),
            Representation::Rooted(root) if Arc::ptr_eq(&root.engine, &self.host().signals) => root.value,
            Representation::Rooted(_) => return Err(Error::conversion("the value belongs to another engine")),
        })
    }
}

impl std::fmt::Debug for Value {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.debug_struct("Value").finish_non_exhaustive()
    }
}
