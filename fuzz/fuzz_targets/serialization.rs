//! Any bytes as the content of a record of `Serialization`.
//! What must hold is in `checks/serialization.jl`.
#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| julienne_fuzz::check("serialization", input));
