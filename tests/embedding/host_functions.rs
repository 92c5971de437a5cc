//! Rust closures and objects in Julia.

use crate::{engine, failure, holds};
use julienne::{Context, ErrorKind, Value};
use std::sync::Arc;

#[test]
fn closures_take_part_in_dispatch() {
    let mut engine = engine("kind(x) = \"other\"");
    engine.register("kind", |_: f64| "real").unwrap();
    engine.register("kind", |_: i64| "integer").unwrap();
    engine.register("kind", |_: Vec<i64>, _: Option<String>| "two").unwrap();
    holds(
        &mut engine,
        r#"[kind.([1, 0.5, :x, 0x01]); kind(1:2, nothing)] == ["integer", "real", "other", "integer", "two"]"#,
    );
    holds(&mut engine, "try kind(big(2)^64) catch e; e isa ArgumentError end");
}

#[test]
fn a_closure_keeps_its_state() {
    let (mut engine, mut count) = (engine(""), 0);
    let tick = move || {
        count += 1;
        count
    };
    engine.register("tick", tick).unwrap();
    assert_eq!(engine.eval::<i64>("sum(tick() for _ in 1:10_000)").unwrap(), 50_005_000);
}

#[test]
fn errors_cross_in_both_directions() {
    let mut engine = engine("");
    engine.register("refuse", || Err::<(), _>("no")).unwrap();
    engine.register("run_it", |context: &mut Context, f: Value| context.call_value::<Value>(&f, ())).unwrap();
    holds(&mut engine, r#"try refuse() catch e; e == ErrorException("no") end"#);
    holds(&mut engine, "try run_it(() -> 1 ÷ 0) catch e; e isa DivideError end");
    holds(&mut engine, "try run_it(() -> run_it(() -> 1)) catch e; e isa ErrorException end");
    holds(&mut engine, "run_it(() -> fetch(@async 1)) == 1");
    holds(&mut engine, "try wait(@async run_it(() -> fetch(@async 1))) catch e; e isa TaskFailedException end");
}

#[test]
fn a_panic_comes_back_to_the_host() {
    let mut engine = engine("");
    engine.register("explode", |x: i64| assert!(x < 5000, "too large")).unwrap();
    for code in ["try foreach(explode, 1:9999) catch end", "wait(@async explode(5000))"] {
        let error = engine.run(code).unwrap_err();
        assert_eq!((error.kind(), error.message()), (ErrorKind::Panic, "panic: too large"));
        holds(&mut engine, "explode(1) === nothing");
    }
}

#[test]
fn host_objects_are_opaque_and_are_dropped() {
    struct Token(i64);
    let (mut engine, token) = (engine(""), Arc::new(Token(4)));
    engine.register_type::<Token>("Token").unwrap();
    engine.register("number", |token: Arc<Token>| token.0).unwrap();
    engine.set("tokens", vec![token.clone(); 100]).unwrap();
    holds(&mut engine, "tokens isa Vector{Token} && tokens[1] == tokens[2] && number(tokens[1]) == 4");
    assert_eq!(failure(engine.eval::<Arc<String>>("tokens[1]")), ErrorKind::Conversion);
    engine.run("empty!(tokens); GC.gc()").unwrap();
    assert!(Arc::strong_count(&token) < 10);
    drop(engine);
    assert_eq!(Arc::strong_count(&token), 1);
}
