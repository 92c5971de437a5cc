//! Times what a host pays, in Julienne and in Lua through mlua: a new engine, a call each way, and a numeric loop.
//! Run it with `cargo run --release --manifest-path benches/embedding/Cargo.toml`.

use julienne::Engine;
use mlua::Lua;
use std::time::Instant;

type Failure = Box<dyn std::error::Error>;

const CALLS: i64 = 1_000_000;

const JULIA: &str = "
    energy(m, v) = m * v^2 / 2
    function call_host(n); total = 0; for i in 1:n; total += double(i); end; total; end
    function series(n); total = 0.0; for i in 1:n; total += 1 / (i * i); end; total; end";

const LUA: &str = "
    function energy(m, v) return m * v * v / 2 end
    function call_host(n) local total = 0; for i = 1, n do total = total + double(i) end; return total end
    function series(n) local total = 0.0; for i = 1, n do total = total + 1 / (i * i) end; return total end";

/// The nanoseconds for each of `count` operations in the best of five runs of `work`, and what it computed.
fn best(count: i64, mut work: impl FnMut() -> Result<f64, Failure>) -> Result<(f64, f64), Failure> {
    let (mut least, mut result) = (f64::INFINITY, 0.0);
    for _ in 0..5 {
        let start = Instant::now();
        result = work()?;
        least = least.min(start.elapsed().as_secs_f64() * 1e9 / count as f64);
    }
    Ok((least, result))
}

fn row(
    name: &str,
    count: i64,
    ours: impl FnMut() -> Result<f64, Failure>,
    theirs: impl FnMut() -> Result<f64, Failure>,
) -> Result<(), Failure> {
    let (ours, theirs) = (best(count, ours)?, best(count, theirs)?);
    assert_eq!(ours.1, theirs.1, "{name}: the results differ");
    println!("{name:<24}{:>14.1}{:>14.1}", ours.0, theirs.0);
    Ok(())
}

fn main() -> Result<(), Failure> {
    println!("{:<24}{:>14}{:>14}", "nanoseconds each", "Julienne", "Lua 5.4");
    row(
        "new engine",
        100,
        || (0..100).map(|_| Ok(Engine::new()?.eval::<f64>("1 + 1")?)).sum(),
        || (0..100).map(|_| Ok(Lua::new().load("1 + 1").eval::<f64>()?)).sum(),
    )?;

    let (mut engine, lua) = (Engine::new()?, Lua::new());
    engine.register("double", |x: i64| 2 * x)?;
    engine.run(JULIA)?;
    lua.globals().set("double", lua.create_function(|_, x: i64| Ok(2 * x))?)?;
    lua.load(LUA).exec()?;

    let (ours, theirs) = (engine.function::<(f64, f64), f64>("energy")?, lua.globals().get::<mlua::Function>("energy")?);
    row(
        "host calls script",
        CALLS,
        || (0..CALLS).map(|i| Ok(ours.call(&mut engine, (2.0, i as f64))?)).sum(),
        || (0..CALLS).map(|i| Ok(theirs.call::<f64>((2.0, i as f64))?)).sum(),
    )?;
    for (name, function, count) in [("script calls host", "call_host", CALLS), ("pass of a numeric loop", "series", 20 * CALLS)] {
        let theirs = lua.globals().get::<mlua::Function>(function)?;
        row(name, count, || Ok(engine.call(function, (count,))?), || Ok(theirs.call(count)?))?;
    }
    Ok(())
}
