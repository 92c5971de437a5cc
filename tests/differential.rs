//! A short slice of the differential test: generated programs must print the same in every mode of the engine.
//! The generator and the comparison are Julia programs, in `tests/differential/`.
#![cfg(feature = "jit")]

use std::process::Command;

#[test]
fn generated_programs_agree_in_every_mode() {
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/differential/compare.jl");
    let output = Command::new(env!("CARGO_BIN_EXE_julienne")).args([script, "1", "3"]).output().expect("the engine");
    let errors = String::from_utf8_lossy(&output.stderr);
    assert_eq!(String::from_utf8_lossy(&output.stdout), "3 programs agree in 4 modes\n", "{errors}");
}
