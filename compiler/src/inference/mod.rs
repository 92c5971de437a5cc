//! Type inference: abstract interpretation of bytecode. Compiled code trusts what it concludes.
//! Programs see it only through `Core._return_type`.
//!
//! A body is run over [`Lattice`] elements until the state at the entry of each block stops changing. A call is
//! resolved to the few methods that it can reach, and each is inferred for the argument types, or for the constants among
//! the arguments where that is likely to tell more. Results are kept on the specialisations with the dispatch decisions
//! that they rest on, which are checked again in each new world.
//!
//! Inference may run generators, with collection put off. Whoever keeps a result across a safepoint must trace it.

mod builtins;
mod cache;
mod calls;
mod dependencies;
mod engine;
mod flow;
mod frame;
mod globals;
mod instructions;
mod join;
mod lattice;
mod listing;
mod matching;
mod propagation;
mod result;
mod return_type;
mod splats;

pub use dependencies::Dependencies;
pub use flow::{Block, Flow};
pub use lattice::{Lattice, Partial};
pub use result::{Call, Case, Inferred, Step, Target, Variable};
pub use return_type::{BUILTINS, return_type};

use engine::Engine;
use julienne_runtime::objects::{Code, SimpleVector, Specialization};
use julienne_runtime::{Gc, Runtime};
use std::rc::Rc;

/// Where inference starts in some code, and what is known there.
pub struct Entry<'a> {
    pub code: Gc<Code>,
    /// The values of the static parameters. A `TypeVar` stands for one that is unknown or unbound.
    pub statics: Gc<SimpleVector>,
    /// The first instruction of a block, such as the target of a backward jump.
    pub start: usize,
    /// Indexed by register. Only those that are live at `start` are read.
    pub registers: &'a [Variable],
    /// These apply to this code alone, and not to its callees.
    pub assumptions: &'a [Assumption],
}

/// The `LoadGlobal` at this index yields a value of this concrete type, which compiled code must check.
pub type Assumption = (usize, Gc<julienne_runtime::objects::DataType>);

/// Infers a specialisation in the current world; its signature may be abstract. The result is cached.
/// Gives `None` if its generator throws or too little stack is left.
pub fn infer(rt: &mut Runtime, specialization: Gc<Specialization>) -> Option<Rc<Inferred>> {
    cache::plain(rt, specialization).or_else(|| Engine::run(rt, |engine| engine.infer_root(specialization)))
}

/// Like [`infer`], under assumptions about its own instructions. The result is not cached.
pub fn infer_assuming(
    rt: &mut Runtime,
    specialization: Gc<Specialization>,
    assumptions: &[Assumption],
) -> Option<Rc<Inferred>> {
    Engine::run(rt, |engine| {
        let code = engine.code_of(specialization)?;
        let registers = engine.argument_registers(specialization, code, None);
        engine.infer_entry(&Entry {
            code,
            statics: specialization.statics,
            start: 0,
            registers: &registers,
            assumptions,
        })
    })
}

/// What is known of one call, apart from any code that makes it.
pub struct InferredCall {
    pub target: Target,
    pub result: Lattice,
    pub is_total: bool,
    pub dependencies: Rc<Dependencies>,
}

/// Resolves a call of the first element with the others. Its callees are cached.
pub fn infer_call(rt: &mut Runtime, function_and_arguments: &[Lattice]) -> Option<InferredCall> {
    Engine::run(rt, |engine| Some(engine.infer_lone_call(calls::Arguments::exactly(function_and_arguments))))
}

/// Infers from the middle of a method or of top-level code, for on-stack replacement. The result is not cached.
pub fn infer_from(rt: &mut Runtime, entry: &Entry) -> Option<Rc<Inferred>> {
    Engine::run(rt, |engine| engine.infer_entry(entry))
}
