//! Short slices of the searches for faults: generated programs in every mode, and the checks of the fuzz targets.
//! Both are Julia programs, in `tests/differential/` and `fuzz/`.

use std::process::Command;

#[track_caller]
fn prints(arguments: &[&str], expected: &str) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_julienne"));
    let output = command.current_dir(env!("CARGO_MANIFEST_DIR")).args(arguments).output().expect("the engine");
    assert_eq!(String::from_utf8_lossy(&output.stdout), expected, "{}", String::from_utf8_lossy(&output.stderr));
}

#[test]
fn generated_programs_agree_in_every_mode() {
    prints(&["tests/differential/compare.jl", "1", "120"], "120 programs agree in 4 modes\n");
}

#[test]
fn fuzz_targets_accept_their_seeds() {
    for target in ["source", "serialization", "toml", "formats"] {
        prints(&["fuzz/replay.jl", target], "passed\n");
    }
}
