//! What a failing program prints: the message, the place, the trace and the hints.
//! The interpreter and compiled code must print the same.

use insta::assert_snapshot;

use crate::folder::Folder;

/// The report of a program's failure.
#[track_caller]
fn failure(program: &str) -> String {
    let folder = Folder::with("program.jl", program);
    let [interpreted, compiled] = ["--compile=min", "--jit=eager"].map(|jit| folder.run(&[jit, "program.jl"]));
    assert_eq!((interpreted.code, compiled.code), (Some(1), Some(1)));
    assert_eq!(interpreted.stderr, compiled.stderr);
    interpreted.stderr
}

#[test]
fn a_syntax_error_shows_its_place() {
    assert_snapshot!(failure("x = 1\ny = [x 2, 3]\n"));
}

#[test]
fn an_exception_shows_the_calls_that_led_to_it() {
    assert_snapshot!(failure(
        "inner(x) = throw(ArgumentError(\"no $x\"))\nfunction outer(x)\n    1 + inner(x)\nend\nouter(1)\n"
    ));
}

#[test]
fn output_before_a_failure_is_kept() {
    for ending in ["error()", ")"] {
        assert_eq!(Folder::with("a.jl", &format!("print(1)\n{ending}")).run(&["a.jl"]).stdout, "1");
    }
}

#[test]
fn runaway_recursion_is_folded() {
    let run = Folder::new().run(&["-e", "f(n) = 1 + f(n); f(1)"]);
    assert!(run.stderr.starts_with("ERROR: StackOverflowError") && run.stderr.lines().count() < 12, "{run:?}");
}

#[test]
fn a_missing_file_is_named() {
    let run = Folder::new().run(&["absent.jl"]);
    assert!(run.code == Some(1) && run.stderr.contains("absent.jl\": No such file"), "{run:?}");
}

#[test]
fn common_mistakes_get_a_hint() {
    for (program, hint) in [
        ("lenght([1])", "`length`"),
        ("mean([1])", "`using Statistics`"),
        ("struct P; width; end; P(1).widht", "`width`"),
        ("f(; scale = 1) = scale; f(scael = 2)", "`scale`"),
        ("f(x::Int) = x; f([1])", "`f.(...)`"),
        ("type A\nend", "`mutable struct A`"),
        ("f{T}(x::T) = x", "where"),
        ("x = 1.5; map(round(x), [1])", "`x -> ...`"),
    ] {
        let report = failure(program);
        assert!(report.lines().any(|line| line.starts_with("Hint:") && line.contains(hint)), "{report}");
    }
}
