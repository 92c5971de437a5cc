//! Criterion benchmarks of the engine's parts: the parser, dispatch, the collector, the JIT and starting an engine.
//! Whole programs are timed by `julienne bench`.

use criterion::{BatchSize, Criterion, Throughput, criterion_group, criterion_main};
use julienne::{Engine, Jit};
use julienne_compiler::parser::{Rule, parse};

fn engine(jit: Jit, code: &str) -> Engine {
    let mut engine = Engine::builder().jit(jit).build().expect("an engine starts");
    engine.run(code).expect("the definitions are valid");
    engine
}

/// Times calls of `work()`, after `code` has defined it.
fn time_work(criterion: &mut Criterion, name: &str, jit: Jit, code: &str) {
    let mut engine = engine(jit, code);
    let work = engine.function::<(), ()>("work").expect("it is defined");
    criterion.bench_function(name, |timer| timer.iter(|| work.call(&mut engine, ()).expect("it does not throw")));
}

fn parser(criterion: &mut Criterion) {
    let source = include_str!("../library/base/collections/dict.jl");
    criterion
        .benchmark_group("parser")
        .throughput(Throughput::Bytes(source.len() as u64))
        .bench_function("dict.jl", |timer| {
            timer.iter(|| parse(&bumpalo::Bump::new(), source.as_bytes(), "dict.jl", 0, Rule::All).next)
        });
}

fn dispatch(criterion: &mut Criterion) {
    let code = "
        abstract type Shape end
        const SHAPES = Shape[]
        for n in 1:20
            name = Symbol(:Shape, n)
            @eval (struct $name <: Shape end; sides(::$name) = $n; append!(SHAPES, fill($name(), 50)))
        end
        work() = sum(sides, SHAPES)";
    time_work(criterion, "dispatch/1000 calls on 20 types, interpreted", Jit::Bytecode, code);
    time_work(criterion, "dispatch/1000 calls on 20 types, compiled", Jit::Auto, code);
}

fn collector(criterion: &mut Criterion) {
    let trees = "
        mutable struct Tree; left::Union{Tree,Nothing}; right::Union{Tree,Nothing}; end
        grow(depth) = depth == 0 ? nothing : Tree(grow(depth - 1), grow(depth - 1))";
    time_work(
        criterion,
        "collector/65535 short-lived nodes",
        Jit::Auto,
        &format!("{trees}; work() = global kept = grow(16)"),
    );
    let live = format!("{trees}; kept = grow(20); work() = GC.gc()");
    time_work(criterion, "collector/full collection of a million nodes", Jit::Auto, &live);
}

fn compile_time(criterion: &mut Criterion) {
    let code = "work() = (counts = Dict{Int,Int}(); for n in sort([3, 1, 2]); counts[n] = get(counts, n, 0) + 1; end)";
    let first_call = |engine: &mut Engine| engine.call::<()>("work", ()).expect("it does not throw");
    criterion.bench_function("compile time/sort and Dict", |timer| {
        timer.iter_batched_ref(|| engine(Jit::Eager, code), first_call, BatchSize::PerIteration)
    });
}

fn engine_creation(criterion: &mut Criterion) {
    criterion.bench_function("engine/the only one", |timer| timer.iter(|| engine(Jit::Auto, "1 + 1")));
    // The first has the image's own address, so the others copy and relocate it.
    let _first = engine(Jit::Auto, "");
    criterion.bench_function("engine/beside another", |timer| timer.iter(|| engine(Jit::Auto, "1 + 1")));
    time_work(criterion, "engine/typed call", Jit::Auto, "work() = nothing");
}

criterion_group!(components, parser, dispatch, collector, compile_time, engine_creation);
criterion_main!(components);
