//! Any bytes as a TOML document.
//! What must hold is in `checks/toml.jl`.
#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| julienne_fuzz::check("toml", input));
