//! Runs every Julia program under `tests/julia/` in each mode of the engine, as a test of its own.
//! A program fails by throwing. If a `.out` file stands beside it, its output must also be exactly that.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use libtest_mimic::{Arguments, Failed, Trial};

struct Mode {
    name: &'static str,
    flag: &'static str,
    setting: Option<(&'static str, &'static str)>,
}

const MODES: &[Mode] = &[
    Mode { name: "interpreted", flag: "--compile=min", setting: None },
    Mode { name: "portable", flag: "--jit=off", setting: Some(("JULIENNE_JIT_THRESHOLDS", "2,1")) },
    #[cfg(feature = "jit")]
    Mode { name: "compiled", flag: "--jit=eager", setting: None },
    Mode { name: "collecting", flag: "--jit=auto", setting: Some(("JULIENNE_GC_STRESS", "97")) },
];

/// Marks a program that checks what only compiled code does, such as not allocating.
const NEEDS_COMPILER: &str = "# Needs the JIT.";

/// Only there to end a program that hangs.
const TIMEOUT: &str = "--timeout=300";

fn programs_in(directory: &Path) -> Vec<PathBuf> {
    let mut programs = Vec::new();
    for entry in directory.read_dir().expect("a readable folder of tests") {
        let path = entry.expect("a readable entry").path();
        if path.is_dir() {
            programs.extend(programs_in(&path));
        } else if path.extension().is_some_and(|extension| extension == "jl") {
            programs.push(path);
        }
    }
    programs.sort();
    programs
}

fn check(program: &Path, mode: &Mode) -> Result<(), Failed> {
    let output = Command::new(env!("CARGO_BIN_EXE_julienne"))
        .args([mode.flag, TIMEOUT])
        .arg(program)
        .env_remove("JULIENNE_GC_STRESS")
        .envs(mode.setting)
        .stdin(Stdio::null())
        .output()?;
    let printed = String::from_utf8_lossy(&output.stdout);
    let errors = String::from_utf8_lossy(&output.stderr);
    // A program outlives a panic in the JIT, by going on in the interpreter.
    if !output.status.success() || errors.contains("panicked at") {
        return Err(format!("{}\n{printed}{errors}", output.status).into());
    }
    match std::fs::read_to_string(program.with_extension("out")) {
        Ok(expected) if expected != printed => {
            let same = expected.lines().zip(printed.lines()).take_while(|(wanted, got)| wanted == got).count();
            let (wanted, got) = (expected.lines().nth(same), printed.lines().nth(same));
            Err(format!("line {} of the output\nshould be {wanted:?}\n   but is {got:?}", same + 1).into())
        }
        _ => Ok(()),
    }
}

fn main() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/julia");
    let mut trials = Vec::new();
    for program in programs_in(&root) {
        let name = program.strip_prefix(&root).expect("a path under the root").with_extension("");
        let source = std::fs::read_to_string(&program).expect("a readable program");
        let needs_compiler = source.lines().take(3).any(|line| line == NEEDS_COMPILER);
        for mode in MODES.iter().filter(|mode| !needs_compiler || mode.name != "interpreted") {
            let program = program.clone();
            trials.push(Trial::test(format!("{}::{}", mode.name, name.display()), move || check(&program, mode)));
        }
    }
    libtest_mimic::run(&Arguments::from_args(), trials).exit();
}
