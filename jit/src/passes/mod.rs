//! The passes over the IR, and their order.
//! The first group leaves a function that its callers may ask about; the second prepares it for machine code.

mod aliasing;
mod cleanup;
mod congruence;
mod counted;
pub mod escape;
mod hoist;
pub mod placement;
mod propagate;
mod scalars;
mod selects;
mod simplify;
mod threading;
mod unroll;
mod vectorise;
mod versioning;

pub use placement::Fate;

use crate::ir::{Function, Op};
use julienne_runtime::Runtime;

const MOST_ROUNDS: usize = 6;

/// Folds what can be folded, and removes what is left unused.
fn tidy(function: &mut Function) {
    propagate::run(function);
    cleanup::run(function);
    congruence::run(function);
    simplify::run(function);
    cleanup::run(function);
}

/// Simplifies a function that has just been built.
pub fn simplify(function: &mut Function) {
    tidy(function);
    for _ in 0..MOST_ROUNDS {
        if !(threading::run(function) | scalars::run(function) || unroll::run(function) | selects::run(function)) {
            break;
        }
        tidy(function);
    }
    tidy(function);
}

/// Chooses where objects live, and optimises loops. `parameters` is as for [`escape::analyse`].
pub fn finish(rt: &mut Runtime, function: &mut Function, parameters: Option<&[bool]>) {
    placement::run(rt, function, parameters);
    if hoist::run(function) {
        versioning::run(function);
        tidy(function);
        hoist::run(function);
        if crate::Compiler::of(rt).options.makes_machine_code {
            vectorise::run(function);
        }
    }
    drop_needless_entry_poll(function);
    propagate::run(function);
    cleanup::run(function);
}

/// A function that neither calls compiled code nor allocates cannot overflow the stack, or be why a collection is due.
fn drop_needless_entry_poll(function: &mut Function) {
    let hot = || function.blocks.iter().filter(|block| !block.is_cold).flat_map(|block| &block.body);
    let is_direct = |&id: &crate::ir::Id| matches!(function.callee(id), Some(crate::ir::Callee::Direct(_)));
    if !function.blocks.iter().flat_map(|block| &block.body).any(is_direct)
        && hot().all(|&id| !matches!(function[id].op, Op::Call(_) | Op::Allocate { .. } | Op::NewArray(_)))
    {
        let polls: Vec<_> = hot().copied().filter(|&id| function[id].op == Op::Poll { is_entry: true }).collect();
        let calm = function.truth(true);
        function.replace_all(&polls.into_iter().map(|poll| (poll, calm)).collect());
    }
}
