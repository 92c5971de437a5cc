//! What the sandbox denies, however a script goes about it, and what it leaves.

use crate::{failure, holds};
use julienne::{Engine, ErrorKind, Jit};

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
        "unsafe_copyto!(pointer([1]), pointer([2]), 1)",
        "unsafe_pointer_to_objref(pointer_from_objref([1]))",
        "Core.eval(Base, :(Core._exit(1)))",
        "getglobal(Core, Symbol(:pointer, :ref))(pointer([1]), 1, 1)",
    ];
    for jit in [Jit::Off, Jit::Eager] {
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
    holds(&mut guest, "reinterpret(UInt8, [1])[1] == 1 && year(now()) > 2000 && eof(stdin)");
}
