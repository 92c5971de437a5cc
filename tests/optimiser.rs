//! What each pass of the JIT does, judged on the text of the IR that comes out.
//! `tests/julia/jit` checks that compiled code gives the right answers.
#![cfg(feature = "jit")]

use julienne::Engine;

fn listing(function: &str, definitions: &str, types: &str) -> String {
    let mut engine = Engine::new().unwrap();
    engine.run(&format!("using InteractiveUtils\n{definitions}")).unwrap();
    engine.eval(&format!("sprint({function}, f, Tuple{{{types}}})")).unwrap()
}

/// The blocks of the optimised `f` that are not cold.
fn hot_code(definitions: &str, types: &str) -> String {
    let mut is_hot = true;
    let all = listing("code_llvm", definitions, types);
    let hot = all.lines().filter(|line| {
        is_hot = if line.starts_with('b') { !line.ends_with("cold:") } else { is_hot };
        is_hot
    });
    hot.collect::<Vec<_>>().join("\n")
}

#[track_caller]
fn assert_count(code: &str, text: &str, count: usize) {
    assert_eq!(code.matches(text).count(), count, "`{text}` in\n{code}");
}

#[track_caller]
fn assert_has(code: &str, text: &str) {
    assert!(code.contains(text), "no `{text}` in\n{code}");
}

#[test]
fn constants_are_folded_through_calls() {
    let code = hot_code("g(x) = 2x + 1; f(x) = x + g(3) - 2", "Int");
    assert_eq!(code, "b0(v0: i64, v1: i8):\n    v2: i64 = add v0, 5\n    return 0, v2");
}

#[test]
fn a_field_is_loaded_once() {
    let code = hot_code("mutable struct P; x::Int; end; f(p) = p.x * p.x + p.x", "P");
    assert_count(&code, "load", 1);
}

#[test]
fn iteration_becomes_a_loop_with_one_counter() {
    let code = hot_code("f(n) = (s = 1.0; for (i, j) in zip(1:n, 1:n); s = s * i + j; end; s)", "Int");
    assert_count(&code, "allocate", 0);
    assert_count(&code, "call", 0);
    assert_count(&code, "from_signed", 1);
}

#[test]
fn a_small_branch_becomes_a_select() {
    let code = hot_code("f(a, b) = (c = a > b ? a + 1 : b - 1; c * c * a * b * c * 7)", "Int, Int");
    assert_count(&code, "select", 1);
    assert_count(&code, "branch", 0);
}

#[test]
fn a_short_array_in_a_constant_loop_is_never_made() {
    let code = hot_code("f(x) = (v = [x, 2x, 3x]; s = 0.0; for i in 1:3; s += v[i]; end; s)", "Float64");
    assert_count(&code, "new_array", 0);
    assert_count(&code, "branch", 0);
}

#[test]
fn a_reference_that_an_inlined_closure_updates_is_a_register() {
    let explained = listing("explain", "f(n) = (r = Ref(0); foreach(i -> r[] += i, 1:n); r[])", "Int");
    assert_has(&explained, "removed");
    assert_count(&explained, "heap", 0);
}

#[test]
fn lengths_and_checks_leave_a_loop() {
    let code = hot_code("f(v, n) = (s = 0.0; for i in 1:n; s = s * 0.5 + v[i]; end; s)", "Vector{Float64}, Int");
    let body = code.split("\nb").find(|block| block.contains("load elements")).unwrap();
    assert_count(body, "load", 1);
    assert_count(body, "below", 0);
    assert_count(&code, "poll", 0);
}

#[test]
fn element_wise_loops_are_vectorised() {
    assert_has(
        &hot_code("f(a, b) = for i in eachindex(a); a[i] += 2b[i]; end", "Vector{Float64}, Vector{Float64}"),
        "f64x2",
    );
}

#[test]
fn a_sum_of_floats_is_vectorised_only_under_simd() {
    let sum = |marker: &str| {
        hot_code(&format!("f(a) = (s = 0.0; {marker} for i in eachindex(a); s += a[i]; end; s)"), "Vector{Float64}")
    };
    assert_count(&sum(""), "f64x2", 0);
    assert_has(&sum("@simd"), "f64x2");
}

#[test]
fn escapes_have_named_reasons() {
    let definitions = "kept = nothing
        @noinline touch!(v) = (v[1] = 1; nothing)
        @noinline keep(v) = (global kept = v; nothing)
        function f(n)
            touch!(zeros(n))
            keep(zeros(Int, n))
            global kept = zeros(Bool, n)
            zeros(UInt8, n)
        end";
    let explained = listing("explain", definitions, "Int");
    assert_has(&explained, "Array{Float64, 1}: in the arena");
    assert_has(&explained, "Array{Int64, 1}: on the heap, because it is passed to `keep`, which may keep it");
    assert_has(&explained, "Array{Bool, 1}: on the heap, because it is stored in the global `kept`");
    assert_has(&explained, "Array{UInt8, 1}: returned");
}
