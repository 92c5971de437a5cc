//! What the sandbox denies, however a script goes about it, and what it leaves.

use crate::{failure, holds};
use julienne::{Engine, ErrorKind, Jit};
use std::time::Duration;

fn guest(jit: Jit) -> Engine {
    Engine::builder().sandbox(true).jit(jit).build().unwrap()
}

#[test]
fn the_system_and_raw_memory_are_denied() {
    let denied = [
        "readdir()",
        "open(\"x\", \"w\")",
        "include(\"x.jl\")",
        "run(`true`)",
        "ENV[\"HOME\"]",
        "exit()",
        "ccall(:getpid, Cint, ())",
        "unsafe_load(pointer([1]))",
        "unsafe_store!(pointer([1]), 2)",
        "unsafe_wrap(Array, pointer([1]), 1)",
        "unsafe_string(pointer(\"a\"))",
        "unsafe_pointer_to_objref(pointer_from_objref([1]))",
        "Core.eval(Base, :(Core._exit(1)))",
        "getglobal(Core, Symbol(:pointer, :ref))(pointer([1]), 1, 1)",
    ];
    for jit in [Jit::Bytecode, Jit::Off, Jit::Eager] {
        let mut guest = guest(jit);
        for code in denied {
            assert_eq!(failure(guest.run(&format!("(() -> {code})()"))), ErrorKind::Denied, "{code}");
        }
    }
}

#[test]
fn inbounds_is_ignored() {
    let code = "peek(v, i) = @inbounds v[i]; try peek([1], 10^9) catch e; e isa BoundsError end";
    holds(&mut guest(Jit::Eager), code);
}

#[test]
fn ordinary_programs_run() {
    let mut guest = guest(Jit::Auto);
    guest.run("using LinearAlgebra, Printf, Random, Statistics, Dates").unwrap();
    holds(&mut guest, r#"@sprintf("%.1f", det([2.0 0; 0 2]) + mean(rand(3)) ÷ 1) == "4.0""#);
    holds(&mut guest, r#"replace(uppercase("añb"), r"ñ"i => big(2)^70) == "A1180591620717411303424B""#);
    holds(&mut guest, "let io = IOBuffer(); write(io, [1.5, 2.5], 3); seekstart(io); read(io, Float64) == 1.5 end");
    holds(&mut guest, "reinterpret(UInt8, [1])[1] == 1 && year(now(UTC)) > 2000 && eof(stdin)");
}

fn builtins() -> Vec<String> {
    let all = "[string(name) for name in names(Core; all = true) if isdefined(Core, name) && getglobal(Core, name) isa Core.Builtin]";
    guest(Jit::Off).eval(all).unwrap()
}

/// A new builtin fails this until it has the effect `System`, or has been read for safety and added to the list.
#[test]
fn every_builtin_is_either_denied_or_listed_as_safe() {
    let safe: Vec<_> = include_str!("safe_builtins.txt").split_whitespace().collect();
    let mut guest = guest(Jit::Off);
    guest.run("tries = [(), (C_NULL,), (UInt(0), Int, Core.svec(), 0), (identity, Int, Core.svec())]").unwrap();
    guest.run("is_denied(f) = any(args -> try f(args...); false catch e; e isa Core.SandboxError end, tries)").unwrap();
    let mut is_denied = |name: &str| guest.eval::<bool>(&format!("is_denied(Core.var\"{name}\")")).unwrap();
    let undeclared: Vec<_> =
        builtins().into_iter().filter(|name| !safe.contains(&&**name) && !is_denied(name)).collect();
    assert_eq!(undeclared, [""; 0]);
}

/// `JULIENNE_MISUSE_TRIALS` makes it search for longer.
#[test]
fn no_arguments_make_a_builtin_panic() {
    let trials: i64 = std::env::var("JULIENNE_MISUSE_TRIALS").map_or(150, |trials| trials.parse().unwrap());
    let panics = builtins().into_iter().filter(|name| name != "_sleep").filter_map(|name| {
        let limited = Engine::builder().sandbox(true).timeout(Duration::from_secs(20));
        let mut guest = limited.stdout(std::io::sink()).stderr(std::io::sink()).build().unwrap();
        guest.run(include_str!("misuse.jl")).unwrap();
        println!("{name}");
        let calls = guest.eval::<i64>(&format!("misuse(Core.var\"{name}\", {trials}, {trials})"));
        calls.err().map(|error| format!("{name}: {error}"))
    });
    assert_eq!(panics.collect::<Vec<_>>(), [""; 0]);
}
