//! Input that is past a limit gets a clear error, and input that is merely large or oddly saved runs.
//! `docs/reliability.md` lists the limits.

use crate::folder::{Folder, Run};

const MANY: usize = 100_000;

fn run(source: impl AsRef<[u8]>) -> Run {
    let (folder, name) = (Folder::new(), "mon café.jl");
    std::fs::write(folder.path(name), source).unwrap();
    folder.run(&[name])
}

#[track_caller]
fn fails(source: impl AsRef<[u8]>, cause: &str) {
    let Run { code, stderr, .. } = run(source);
    assert!(code == Some(1) && stderr.contains(cause), "{code:?}: {}", stderr.chars().take(500).collect::<String>());
}

#[track_caller]
fn prints(source: impl AsRef<[u8]>, expected: &str) {
    let run = run(source);
    assert_eq!((run.code, &*run.stdout), (Some(0), expected), "{}", run.stderr);
}

#[test]
fn deep_nesting_is_refused() {
    for (opener, closer) in [("(", ")"), ("[", "]"), ("begin ", " end")] {
        fails(format!("{}1{}", opener.repeat(MANY), closer.repeat(MANY)), "nested too deeply");
    }
}

#[test]
fn a_macro_that_expands_for_ever_is_stopped() {
    fails("macro m() :(@m) end; @m", "StackOverflowError");
    fails("macro m(x) :(@m(1 + $x)) end; @m 1", "expand for ever");
}

#[test]
fn runaway_recursion_overflows_the_stack() {
    let cycles = "a = Any[]; push!(a, a); b = Any[]; push!(b, b)";
    fails("f(n) = 1 + f(n + 1); wait(@async f(1))", "StackOverflowError");
    fails("f(n) = fetch(@async f(n + 1)); f(1)", "StackOverflowError");
    fails("f(n) = @sync @async f(n + 1); f(1)", "StackOverflowError");
    fails("f(x) = f((x,)); f(1)", "StackOverflowError");
    fails(format!("{cycles}; a == b"), "StackOverflowError");
    fails(format!("{cycles}; hash(a)"), "StackOverflowError");
    prints(format!("{cycles}; show(a)"), "Any[Any[#= circular reference @-1 =#]]");
}

#[test]
fn what_is_too_large_to_allocate_throws() {
    fails("zeros(10^15)", "OutOfMemoryError");
    fails("big(2)^(10^11)", "OutOfMemoryError");
}

#[test]
fn a_damaged_file_is_named_as_the_cause() {
    fails("function f(x)\n  x +", "premature end of input");
    fails(b"\x7fELF\x02\x01\x01\0\0\0\0\0\0\0\0\0\x03\0>\0", "binary file");
    fails("println(“hi”)", "curly quote");
}

#[test]
fn division_throws_in_compiled_code() {
    for operands in ["typemin(Int), -1", "1, 0"] {
        fails(format!("f(a, b) = a ÷ b; foreach(i -> f(i, 3), 1:10^5); f({operands})"), "DivideError");
    }
}

#[test]
fn large_input_runs() {
    prints(format!("x = 0\n{}print(x)", "x += 1\n".repeat(MANY)), "100000");
    prints(format!("print(sum([{}]))", "1, ".repeat(MANY)), "100000");
    let list = "mutable struct Node; next::Union{Node,Nothing}; end
        node = foldl((next, _) -> Node(next), 1:10^7; init = nothing)
        GC.gc()
        count(node, n = 0) = (while node !== nothing; node, n = node.next, n + 1; end; n)
        print(count(node))";
    prints(list, "10000000");
}

#[test]
fn a_file_runs_however_it_was_saved() {
    let clean = "café = \"\"\"\n  a\n  b\"\"\"\nprint(café)\n";
    let marked = format!("\u{feff}{clean}");
    let variants: [Vec<u8>; 8] = [
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        marked.into(),
        clean.replace('\n', "\r\n").into(),
        clean.replace('\n', "\r").into(),
        clean.replacen('é', "e\u{301}", 1).into(),
        clean.replace(" =", "\u{a0}=").into(),
        [&b"# caf\xe9\n"[..], clean.as_bytes()].concat(),
    ];
    variants.into_iter().for_each(|source| prints(source, "a\nb"));
}

#[test]
fn more_tasks_can_wait_than_a_process_may_have_mappings() {
    let source = "
        scratch(n) = sum([n, 2n] .+ 1)
        gates = [Base.Event(), Base.Event()]
        tasks = [@async (x = scratch(i); wait(gates[mod1(i, 2)]); x) for i in 1:70_000]
        yield()
        notify(gates[1])
        foreach(wait, tasks[1:2:end])
        notify(gates[2])
        print(sum(fetch, tasks))";
    prints(source, "7350245000");
}
