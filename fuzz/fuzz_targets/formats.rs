//! Any bytes as a format of `Dates` with a text to read, and as a format of `Printf`.
//! What must hold is in `checks/formats.jl`.
#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| julienne_fuzz::check("formats", input));
