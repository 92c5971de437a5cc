//! The virtual machine: the interpreter, calls between the tiers, safepoints, tasks and top-level evaluation.
//! It knows the JIT only through the runtime's `Tier` hooks.

pub mod activations;
#[cfg(feature = "audit")]
mod audit;
pub mod call_stack;
pub mod calls;
pub mod executable;
mod frame;
mod interpreter;
pub mod profiling;
mod quicken;
pub mod safepoint;
pub mod source_maps;
mod stack_pool;
mod stacks;
mod tasks;
pub mod toplevel;

pub use stacks::with_room_on_stack;
pub use tasks::{enter, without_suspension};

use julienne_runtime::runtime::Tier;
use julienne_runtime::{Builtin, Hooks};

pub const HOOKS: Hooks = Hooks { call: calls::call, run: calls::run, generate: toplevel::generate, tier: Tier::NONE };

/// The builtins of the compiler and the VM.
pub fn builtin_tables() -> Vec<&'static [Builtin]> {
    vec![
        call_stack::BUILTINS,
        profiling::sampler::BUILTINS,
        profiling::allocations::BUILTINS,
        calls::BUILTINS,
        safepoint::BUILTINS,
        tasks::BUILTINS,
        toplevel::BUILTINS,
        julienne_compiler::inference::BUILTINS,
    ]
}
