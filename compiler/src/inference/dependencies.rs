//! The dispatch decisions and constants that a result of inference rests on.
//! Nothing is invalidated when a method is defined: a result is checked when it is next wanted in another world.

use julienne_runtime::heap::Tracer;
use julienne_runtime::objects::{DataType, Specialization};
use julienne_runtime::{Gc, Runtime, Value};
use std::cell::Cell;
use std::rc::Rc;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Edge {
    /// What a call with exactly these types reaches.
    Exact(Gc<DataType>, Option<Gc<Specialization>>),
    /// All the methods that this signature could reach.
    Tables(Value),
}

/// The dependencies of a body that is being inferred.
#[derive(Default)]
pub(super) struct Gathered {
    pub edges: Vec<Edge>,
    pub callees: Vec<Rc<Dependencies>>,
}

pub struct Dependencies {
    edges: Box<[Edge]>,
    callees: Box<[Rc<Dependencies>]>,
    /// The world of the inference, and the last change of a constant before it.
    world: u64,
    constants_changed: u64,
    /// The last world in which they were checked, and whether they held.
    verdict: Cell<(u64, bool)>,
    traced: Cell<u64>,
}

impl Gathered {
    pub fn finish(mut self, rt: &Runtime) -> Rc<Dependencies> {
        self.edges.sort_unstable_by_key(|edge| match edge {
            Edge::Exact(signature, _) => signature.address() as u64,
            Edge::Tables(signature) => signature.bits(),
        });
        self.edges.dedup();
        self.callees.sort_unstable_by_key(Rc::as_ptr);
        self.callees.dedup_by_key(|callee| Rc::as_ptr(callee));
        self.callees.retain(|callee| !callee.edges.is_empty() || !callee.callees.is_empty());
        Rc::new(Dependencies {
            edges: self.edges.into(),
            callees: self.callees.into(),
            world: rt.world,
            constants_changed: rt.constants_changed,
            verdict: Cell::new((rt.world, true)),
            traced: Cell::default(),
        })
    }
}

impl Dependencies {
    /// Whether they hold in the current world. This runs no Julia code.
    pub fn hold(&self, rt: &mut Runtime) -> bool {
        if self.constants_changed != rt.constants_changed {
            return false;
        }
        let (world, held) = self.verdict.get();
        if world == rt.world {
            return held;
        }
        if rt.heap.stack_is_low() {
            return false;
        }
        let holds = self.edges.iter().all(|&edge| match edge {
            Edge::Exact(signature, reached) => rt.lookup(signature).ok() == reached,
            Edge::Tables(signature) => rt.world == self.world || rt.last_change(signature) <= rt.world.min(self.world),
        }) && self.callees.iter().all(|callee| callee.hold(rt));
        self.verdict.set((rt.world, holds));
        holds
    }

    pub fn trace(&self, tracer: &mut Tracer) {
        if !tracer.first_visit(&self.traced) {
            return;
        }
        for &edge in &self.edges {
            match edge {
                Edge::Exact(signature, reached) => {
                    tracer.object(signature);
                    reached.into_iter().for_each(|specialization| tracer.object(specialization));
                }
                Edge::Tables(signature) => tracer.value(signature),
            }
        }
        self.callees.iter().for_each(|callee| callee.trace(tracer));
    }
}
