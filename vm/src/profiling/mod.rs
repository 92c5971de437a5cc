//! What `Profile` measures: where the time goes, and which lines allocate.
//! Neither adds an instruction to running code. One interrupts it, and the other watches the allocator's slow path.

pub(crate) mod allocations;
mod recorder;
pub(crate) mod sampler;

pub use recorder::SignalReceiver;
pub use sampler::sample_by_signal;

/// A profile stops growing when it holds this many calls.
const MOST_CALLS_KEPT: usize = 2_000_000;
