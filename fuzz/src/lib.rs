//! Runs one of the Julia programs in `checks/` on the fuzzer's input, in a sandboxed engine.
//! The fuzzer cannot see branches of Julia code, so the check counts them itself and they are passed on here.

use julienne::Engine;
use std::cell::RefCell;
use std::path::Path;
use std::sync::atomic::{AtomicU8, Ordering};
use std::time::Duration;

/// The length of `COUNTERS` in `checks/coverage.jl`.
const COUNTER_COUNT: usize = 2048;

// SAFETY: libFuzzer takes this section for an array of byte counters, which it reads and clears between inputs.
#[unsafe(link_section = "__libfuzzer_extra_counters")]
#[used]
static COUNTERS: [AtomicU8; COUNTER_COUNT] = [const { AtomicU8::new(0) }; COUNTER_COUNT];

thread_local! {
    static ENGINE: RefCell<Option<Engine>> = const { RefCell::new(None) };
}

fn start(target: &str) -> Engine {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR"));
    let limited = Engine::builder().sandbox(true).memory_limit(1 << 30).timeout(Duration::from_secs(120));
    let mut engine = limited.stderr(std::io::sink()).library(folder.join("../library")).build().expect("an engine");
    for name in ["coverage", target] {
        engine.run_file(folder.join(format!("checks/{name}.jl"))).unwrap_or_else(|error| panic!("{error:#}"));
    }
    engine
}

/// Panics if the check of this name throws, or runs out of time or memory.
pub fn check(target: &str, input: &[u8]) {
    ENGINE.with_borrow_mut(|engine| {
        let engine = engine.get_or_insert_with(|| start(target));
        let counts: Vec<u8> =
            engine.call("counted_check", (input.to_vec(),)).unwrap_or_else(|error| panic!("{error:#}"));
        COUNTERS.iter().zip(counts).for_each(|(counter, count)| counter.store(count, Ordering::Relaxed));
    });
}
