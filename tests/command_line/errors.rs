//! What a failing program prints: the message, the place and the trace.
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
    assert!(run.stderr.starts_with("ERROR: StackOverflowError") && run.stderr.lines().count() < 14, "{run:?}");
    let run = Folder::new().run(&["-e", "f(x) = f((x,)); f(1)"]);
    assert!(run.stderr.contains("f(x::Tuple{…})") && run.stderr.len() < 2000, "{}", run.stderr.len());
}

#[test]
fn a_missing_file_is_named() {
    let run = Folder::new().run(&["absent.jl"]);
    assert!(run.code == Some(1) && run.stderr.contains("absent.jl\": No such file"), "{run:?}");
}

#[test]
fn the_users_frames_come_first_and_the_librarys_are_folded() {
    assert_snapshot!(failure(
        "@inline number(text) = 1 + parse(Int, text)\nfunction total(texts)\n    sum(number, texts)\nend\ntotal([\"1\", \"two\"])\n"
    ));
}

#[test]
fn the_whole_trace_is_there_on_request() {
    let mut command = Folder::new().command(&["-e", "parse(Int, \"two\")"]);
    let report = command.current_dir("/").env("JULIENNE_FULL_TRACE", "1").output().unwrap().stderr;
    assert!(String::from_utf8(report).unwrap().contains("@ Base base/numbers/parsing.jl"));
}

#[test]
fn a_method_error_marks_the_wrong_argument() {
    assert_snapshot!(failure("area(w::Int, h::Int) = w * h\narea(r::Float64) = π * r^2\nprint(area(2, [3, 4]))\n"));
}

#[test]
fn a_syntax_error_in_an_included_file_names_both_files() {
    let folder = Folder::with("a.jl", "x = 1\ninclude(\"b.jl\")\n");
    folder.write("b.jl", "y = )\n");
    assert_snapshot!(folder.run(&["a.jl"]).stderr);
}

#[test]
fn code_that_is_in_no_file_is_shown_too() {
    let folder = Folder::new();
    for run in [folder.run(&["-e", "1 + lenght(2)"]), folder.run_with_input(&[], "1 + lenght(2)")] {
        assert!(run.stderr.contains("1 | 1 + lenght(2)\n  |     ^^^^^^\n"), "{run:?}");
    }
}

#[test]
fn a_report_does_not_pass_on_control_characters() {
    let report = failure("error() # \x1b[2J\n");
    assert!(report.contains("1 | error() #") && !report.contains('\x1b'), "{report:?}");
}

#[test]
fn a_program_that_breaks_the_library_still_gets_its_message() {
    let run = Folder::new().run(&["-e", "Base.eachsplit(::String, ::Char) = throw(1); error(\"plain\")"]);
    assert!(run.stderr.starts_with("ERROR: plain\nStacktrace:"), "{run:?}");
}
