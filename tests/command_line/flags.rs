//! Each flag of the command, and how the words after a program reach it.
//! Flags that need a terminal are tested with the REPL.

use crate::folder::Folder;

#[test]
fn words_after_the_file_belong_to_the_program() {
    let folder = Folder::with("a.jl", "print(PROGRAM_FILE, ' ', ARGS)");
    assert_eq!(folder.output(&["a.jl", "--help", "-e", "-O2"]), r#"a.jl ["--help", "-e", "-O2"]"#);
    assert_eq!(folder.output(&["-e", "print(ARGS)", "--", "-x", "a.jl"]), r#"["-x", "a.jl"]"#);
}

#[test]
fn steps_run_in_the_order_given() {
    let folder = Folder::with("a.jl", "x *= 2");
    assert_eq!(folder.output(&["-e", "x = 2", "-L", "a.jl", "-E", "-x", "-E", ":a"]), "-4\n:a\n");
}

#[test]
fn a_program_may_come_from_standard_input() {
    assert_eq!(Folder::new().run_with_input(&[], "print(1 + 1)").stdout, "2");
    assert_eq!(Folder::new().run_with_input(&["-", "a"], "#!/usr/bin/env julienne\nprint(ARGS[1])").stdout, "a");
}

#[test]
fn interactive_without_a_terminal_reads_entries_from_a_pipe() {
    let run = Folder::with("a.jl", "x = 20").run_with_input(&["-i", "a.jl"], "x +\n1\nerror()\n2ans;\nans\n");
    assert_eq!((run.code, run.stdout.as_str()), (Some(0), "21\n42\n"));
}

#[test]
fn main_is_called_with_the_arguments() {
    let run = Folder::with("a.jl", "(@main)(words) = (print(words[1]); 3)").run(&["a.jl", "word"]);
    assert_eq!((run.code, run.stdout.as_str()), (Some(3), "word"));
}

#[test]
fn julias_other_flags_are_accepted() {
    let flags = [
        "-O3",
        "-g",
        "-t",
        "auto",
        "--depwarn=no",
        "--banner=no",
        "--history-file=no",
        "--check-bounds=yes",
        "-O",
        "a.jl",
    ];
    assert_eq!(Folder::with("a.jl", "print(1)").output(&flags), "1");
}

#[test]
fn help_fits_on_a_screen_and_mistakes_are_named() {
    let folder = Folder::new();
    let help = folder.output(&["--help"]);
    assert!(help.lines().count() <= 24 && help.lines().all(|line| line.len() <= 80), "{help}");
    assert!(help.contains("Accepted without effect: -O, -t"), "{help}");
    assert!(folder.output(&["--version"]).starts_with("julienne "));
    let run = folder.run(&["--memory-limit=lots"]);
    assert_eq!(run.code, Some(2));
    assert!(run.stderr.contains("expected a size"));
}

#[cfg(feature = "repl")]
#[test]
fn completions_name_the_flags() {
    assert!(Folder::new().output(&["--completions", "bash"]).contains("--memory-limit"));
}

#[test]
fn a_script_reads_the_startup_file_only_on_request() {
    let folder = Folder::with(".julia/config/startup.jl", "print(0)");
    assert_eq!(folder.output(&["-e", "print(1)"]), "1");
    assert_eq!(folder.output(&["--startup-file=yes", "-e", "print(1)"]), "01");
}

#[test]
fn a_project_makes_its_package_loadable() {
    let folder = Folder::with("Project.toml", "name = \"Shapes\"");
    folder.write("src/Shapes.jl", "module Shapes; const SIDES = 4; end");
    assert_eq!(folder.output(&["--project", "-E", "using Shapes; Shapes.SIDES"]), "4\n");
}

#[test]
fn colour_is_off_in_a_pipe_unless_asked_for() {
    let code = "printstyled(1; color = :red)";
    assert_eq!(Folder::new().output(&["-e", code]), "1");
    assert_eq!(Folder::new().output(&["--color=yes", "-e", code]), "\x1b[31m1\x1b[39m");
}

#[test]
fn checked_bounds_override_inbounds() {
    let run = Folder::new().run(&["--check-bounds=yes", "--jit=eager", "-e", "f(x) = @inbounds x[2]; f([1])"]);
    assert!(run.stderr.starts_with("ERROR: BoundsError"), "{run:?}");
}

#[test]
fn each_limit_says_that_it_was_hit() {
    let folder = Folder::new();
    for (flag, code, word) in [
        ("--timeout=1", "while true; try; while true end; catch; end; end", "time"),
        ("--memory-limit=50M", "x = []; while true; push!(x, zeros(10^5)); end", "memory"),
        ("--sandbox", "readdir()", "sandbox"),
    ] {
        let run = folder.run(&[flag, "-e", "print(1)", "-e", code]);
        assert!(run.code == Some(1) && run.stdout == "1" && run.stderr.to_lowercase().contains(word), "{run:?}");
    }
}

#[test]
fn the_sandbox_still_runs_the_program_it_is_given() {
    assert_eq!(Folder::with("a.jl", "print(1)").output(&["--sandbox", "a.jl"]), "1");
}

#[test]
fn bytecode_is_dumped_for_the_users_functions() {
    let run = Folder::with("a.jl", "twice(x) = 2x\ntwice(1)").run(&["--dump=bytecode", "a.jl"]);
    insta::assert_snapshot!(run.stdout + &run.stderr);
}
