//! Each limit ends each kind of runaway script, in both tiers, and the engine answers afterwards.

use crate::{failure, holds};
use julienne::{Engine, ErrorKind, Jit};
use std::sync::mpsc;
use std::time::Duration;

const TIERS: [Jit; 3] = [Jit::Bytecode, Jit::Off, Jit::Eager];

const ENDLESS: [&str; 18] = [
    "while true end",
    "while true; try; while true end; catch; finally; while true end; end; end",
    "while true; big(3)^(10^9); end",
    "let n = big(1) << 10^8 - 1; while true; n ÷ (n >> (5 * 10^7) - 12345); end; end",
    "let n = big(1) << 10^8 - 1; while true; string(n); end; end",
    "let n = big(3)^(10^5); while true; n = (n + 1) * (n + 3); gcd(n, isqrt(n)); end; end",
    r#"while true; parse(BigInt, "7"^(2 * 10^7)); end"#,
    "while true; Union{(Val{i} for i in 1:10^5)...}; end",
    r#"let text = "x = 1;"^10^7; while true; Meta.parse(text); end; end"#,
    r#"while true; try match(r"^(a|aa|a?)+$", "a"^100 * "b") catch end; end"#,
    "let v = rand(10^6); while true; sort(v; by = sin); sort(v); end; end",
    "sleep(1000)",
    "wait(@async while true end)",
    "while true; @async while true; yield(); end; yield(); end",
    "for _ in 1:10; finalizer(_ -> while !@isdefined(ended) end, [1]); end; while true; GC.gc(); end",
    "macro stall() while true end end; @stall",
    "macro grow(n) n == 0 ? 1 : :(@grow($(n - 1)) + @grow($(n - 1))) end; while true; try @eval @grow 60 catch end; end",
    "struct Sticky <: Exception end; Base.showerror(::IO, ::Sticky) = while true end; throw(Sticky())",
];

#[track_caller]
fn answers(engine: &mut Engine) {
    holds(engine, "ended = true; fetch(@async sum([1, 2, 3])) == 6");
}

#[test]
fn a_timeout_ends_everything() {
    for (jit, code) in TIERS.into_iter().flat_map(|jit| ENDLESS.map(|code| (jit, code))) {
        let mut engine = Engine::builder().jit(jit).timeout(Duration::from_millis(400)).build().unwrap();
        assert_eq!(failure(engine.run(code)), ErrorKind::Timeout, "{code}");
        // On a busy machine, even this may need more than one try.
        assert!((0..100).any(|_| engine.eval::<bool>("ended = true").is_ok_and(|ended| ended)), "{code}");
    }
}

#[test]
fn another_thread_stops_everything() {
    for (jit, code) in TIERS.into_iter().flat_map(|jit| ENDLESS.map(|code| (jit, code))) {
        let mut engine = Engine::builder().jit(jit).build().unwrap();
        let (interrupter, (started, wait)) = (engine.interrupter(), mpsc::channel());
        engine.register("started", move || started.send(())).unwrap();
        let stopper = std::thread::spawn(move || {
            wait.recv().unwrap();
            std::thread::sleep(Duration::from_millis(100));
            interrupter.stop();
        });
        assert_eq!(failure(engine.run(&format!("started(); {code}"))), ErrorKind::Interrupted, "{code}");
        stopper.join().unwrap();
        answers(&mut engine);
    }
}

#[test]
fn an_interrupt_can_be_caught_and_an_idle_one_is_ignored() {
    let mut engine = Engine::new().unwrap();
    let interrupter = engine.interrupter();
    interrupter.stop();
    let inner = interrupter.clone();
    engine.register("interrupt", move || inner.interrupt()).unwrap();
    holds(&mut engine, "try interrupt(); while true end catch e; e isa InterruptException end");
    holds(
        &mut engine,
        "done = false; try disable_sigint(() -> (interrupt(); sleep(0.01); global done = true)) catch e; done end",
    );
    holds(
        &mut engine,
        "try disable_sigint(() -> (interrupt(); reenable_sigint(() -> sleep(100)))) catch e; e isa InterruptException end",
    );
    drop(engine);
    interrupter.stop();
}

#[test]
fn the_memory_limit_cannot_be_caught() {
    let greedy = [
        "try zeros(10^9) catch end",
        "try \"a\"^(10^9) catch end",
        "try big(3)^(10^9) catch end",
        "let list = nothing; while true; list = Ref{Any}(list); end; end",
        "GC.enable(false); let v = []; while true; push!(v, zeros(100)); end; end",
        "wait(@async let v = []; while true; push!(v, zeros(1000)); end; end)",
        "spawn() = fetch(@async spawn()); spawn()",
        r#"Meta.parseall("x = 1\n"^10^6)"#,
        "kept = []; while true; push!(kept, zeros(1000)); end",
    ];
    for (jit, code) in TIERS.into_iter().flat_map(|jit| greedy.map(|code| (jit, code))) {
        let mut engine = Engine::builder().jit(jit).memory_limit(8 << 20).build().unwrap();
        assert_eq!(failure(engine.run(code)), ErrorKind::OutOfMemory, "{code}");
        engine.run("kept = nothing").unwrap();
        answers(&mut engine);
        holds(&mut engine, "sum(length(zeros(100_000)) for _ in 1:100) == 10^7");
    }
}

#[test]
fn each_large_allocation_fails_in_turn() {
    let code = "let d = Dict(i => string(i) for i in 1:5000); length(join(sort!(collect(values(d))))) + sum(ones(Int, 20_000)); end";
    let outcomes = (1..=40).map(|step| {
        let mut engine = Engine::builder().jit(Jit::Bytecode).memory_limit(step * step * (4 << 10)).build().unwrap();
        let outcome = engine.eval::<i64>(code).map_err(|error| error.kind());
        assert_eq!(engine.eval::<i64>("1 + 1").unwrap(), 2);
        outcome
    });
    let mut outcomes: Vec<_> = outcomes.collect();
    outcomes.dedup();
    assert_eq!(outcomes, [Err(ErrorKind::OutOfMemory), Ok(38_893)]);
}

#[test]
fn the_stack_limit_bounds_recursion() {
    let depth = "function dive(n) try dive(n + 1) catch e; e isa StackOverflowError ? n : rethrow() end end; dive(0)";
    for jit in TIERS {
        let reached =
            |bytes| Engine::builder().jit(jit).stack_limit(bytes).build().unwrap().eval::<i64>(depth).unwrap();
        assert!(reached(1 << 20) * 2 < reached(4 << 20));
    }
    let mut engine = Engine::new().unwrap();
    assert!(engine.run("macro again() :(1 + @again) end; @again").unwrap_err().message().contains("StackOverflow"));
    answers(&mut engine);
}
