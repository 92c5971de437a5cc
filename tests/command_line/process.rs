//! The binary as a Unix process: pipes, signals, exit codes and `--watch`.
//! Tests wait for a line of output before they act, never for a length of time.

use std::io::{BufRead, BufReader, Read, Write};
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Command};

use crate::folder::Folder;

fn lines_of(stream: Option<impl Read>) -> impl Iterator<Item = String> {
    BufReader::new(stream.unwrap()).lines().map(Result::unwrap)
}

fn press_control_c(child: &Child) {
    assert!(Command::new("sh").arg("-c").arg(format!("kill -INT {}", child.id())).status().unwrap().success());
}

#[test]
fn exit_runs_the_hooks_and_flushes() {
    let run = Folder::new().run(&["-e", "atexit(() -> print(2)); print(1); try exit(7) catch; print(3) end"]);
    assert_eq!((run.code, run.stdout.as_str()), (Some(7), "12"));
}

#[test]
fn a_script_runs_by_its_first_line() {
    let folder = Folder::with("text", "#!/usr/bin/env julienne\nprint(PROGRAM_FILE, ARGS)\n");
    let binaries = std::path::Path::new(env!("CARGO_BIN_EXE_julienne")).parent().unwrap();
    // The shell makes the executable, since a file that any thread here has open for writing cannot be run.
    let mut shell = Command::new("sh");
    shell.args(["-c", "cp text greet && chmod +x greet && ./greet -e you"]).current_dir(folder.path(""));
    let output = shell.env("PATH", format!("{}:/usr/bin:/bin", binaries.display())).output().unwrap();
    assert_eq!(String::from_utf8(output.stdout).unwrap(), r#"./greet["-e", "you"]"#);
}

#[test]
fn output_to_a_file_is_buffered_until_a_line_ends() {
    let folder = Folder::new();
    let file = std::fs::File::create(folder.path("log")).unwrap();
    folder.command(&["-e", "println(1); print(2); print(filesize(\"log\"))"]).stdout(file).status().unwrap();
    assert_eq!(std::fs::read_to_string(folder.path("log")).unwrap(), "1\n22");
}

#[test]
fn lines_are_handled_as_they_arrive() {
    let mut child =
        Folder::new().spawn(&["-e", "for line in eachline(); println(uppercase(line)); flush(stdout); end"]);
    let mut output = lines_of(child.stdout.take());
    for word in ["a", "b"] {
        writeln!(child.stdin.as_ref().unwrap(), "{word}").unwrap();
        assert_eq!(output.next(), Some(word.to_uppercase()));
    }
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let mut child = Folder::new().spawn(&["-e", "while true; println(1); end"]);
    assert_eq!(lines_of(child.stdout.take()).next().unwrap(), "1");
    assert_eq!(child.wait_with_output().unwrap().stderr, b"");
}

#[test]
fn control_c_stops_a_loop_a_sleep_or_a_read_and_keeps_the_output() {
    let compiled = "f(x) = for i in 1:typemax(Int); x[1] += i; i == 10^6 && println(stderr); end; f([0])";
    let loops = "println(stderr); while true; try; while true end; catch; end; end";
    for wait in [compiled, loops, "println(stderr); sleep(1000)", "println(stderr); readline()"] {
        let mut child = Folder::new().spawn(&["-e", &format!("print(1); {wait}")]);
        let _open_input = child.stdin.take();
        let mut errors = lines_of(child.stderr.take());
        errors.next();
        press_control_c(&child);
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.signal(), &output.stdout[..]), (Some(2), &b"1"[..]), "{wait}");
    }
}

#[test]
fn watch_reruns_when_an_included_file_changes() {
    let folder = Folder::with("a.jl", "println(include(\"b.jl\"))");
    folder.write("b.jl", "1");
    let mut child = folder.spawn(&["--watch", "a.jl"]);
    let (mut output, mut notes) = (lines_of(child.stdout.take()), lines_of(child.stderr.take()));
    assert_eq!(output.next().unwrap(), "1");
    assert!(notes.next().unwrap().contains("waiting for a change"));
    folder.write("b.jl", "2");
    assert!(output.any(|line| line == "2"));
    press_control_c(&child);
    assert_eq!(child.wait().unwrap().signal(), Some(2));
}
