//! Any bytes as Julia source, through the parser, macro expansion and lowering.
//! What must hold is in `checks/source.jl`.
#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| julienne_fuzz::check("source", input));
