//! The REPL as a user meets it, key by key.
//! What Tab offers in each context is tested in Julia, under `tests/julia/stdlib/`.

use crate::folder::Folder;
use crate::terminal::Terminal;

const CONTROL_C: &str = "\x03";
const CONTROL_D: &str = "\x04";
const CONTROL_R: &str = "\x12";
const UP: &str = "\x1b[A";

#[test]
fn values_are_shown_and_remembered() {
    let folder = Folder::new();
    let mut repl = Terminal::open(&folder, &[]);
    assert!(repl.enter("6 * 7", "\n42").starts_with("Julienne"));
    repl.enter("ans + 1; # hidden", "# hidden");
    repl.enter("ans", "\n43");
    repl.enter("s = 0; for i in 1:3 s += i end; s", "\n6");
    assert!(repl.enter("collect(1:1000)", " 1000").contains('⋮'));
    assert_eq!(repl.leave(CONTROL_D), Some(0));
}

#[test]
fn an_entry_continues_until_it_is_complete() {
    let folder = Folder::with("a.jl", "k = 3");
    let mut repl = Terminal::open(&folder, &["-i", "a.jl"]);
    let screen = repl.enter("function f(x)\rk * x\rend", "f (generic function with 1 method)");
    assert!(screen.starts_with("julia> function f(x)\n       k * x\n       end\n"), "{screen}");
    assert_ne!(repl.screen().cell(0, 7).unwrap().fgcolor(), vt100::Color::Default);
    assert_eq!(repl.leave("exit(f(2))\r"), Some(6));
}

#[test]
fn errors_and_control_c_return_to_the_prompt() {
    let folder = Folder::new();
    let mut repl = Terminal::open(&folder, &["-q"]);
    repl.enter("kept = 5", "\n5");
    repl.enter("kpet", "Hint: did you mean `kept`?");
    repl.send("println(2kept); while true end\r");
    repl.expect("\n10");
    repl.send(CONTROL_C);
    assert!(repl.expect("\n\njulia>").contains("InterruptException"));
    repl.enter("kept + 1", "\n6");
}

#[test]
fn tab_completes_names_and_symbols() {
    let folder = Folder::new();
    let mut repl = Terminal::open(&folder, &["-q"]);
    repl.send("\\alpha\t");
    repl.expect("julia> α");
    repl.send(" = uppercasef\t");
    repl.expect("uppercasefirst");
    repl.enter("(\"a\")", "\n\"A\"");
}

#[test]
fn a_pasted_transcript_runs_without_its_prompts() {
    let folder = Folder::new();
    let mut repl = Terminal::open(&folder, &["-q"]);
    repl.send("\x1b[200~julia> x = (1 +\r       2)\r3\r\rjulia> 5x\r\x1b[201~");
    repl.enter("", "\n3\n\n15");
}

#[test]
fn help_and_shell_entries() {
    let folder = Folder::new();
    let mut repl = Terminal::open(&folder, &["-q"]);
    repl.enter("\"Doubles.\" double(x) = 2x;", "2x;");
    repl.enter("?double", "  Doubles.");
    repl.enter("?break", "leaves the innermost loop.");
    repl.enter(";echo one two | wc -w", "\n2");
}

#[test]
fn two_sessions_both_reach_the_history() {
    let folder = Folder::new();
    let (mut first, mut second) = (Terminal::open(&folder, &["-q"]), Terminal::open(&folder, &["-q"]));
    first.enter("100 + 1", "101");
    second.enter("200 + 2", "202");
    assert_eq!((first.leave(CONTROL_D), second.leave(CONTROL_D)), (Some(0), Some(0)));
    let mut forgetful = Terminal::open(&folder, &["-q", "--history-file=no"]);
    forgetful.enter("300 + 3", "303");
    assert_eq!(forgetful.leave(CONTROL_D), Some(0));
    let mut later = Terminal::open(&folder, &["-q"]);
    later.enter(UP, "202");
    later.send(&format!("{CONTROL_R}100"));
    later.expect("100 + 1");
}

#[test]
fn a_tracked_file_is_revised_before_the_next_entry() {
    let folder = Folder::with("a.jl", "f() = 1");
    let mut repl = Terminal::open(&folder, &["-q"]);
    repl.enter("using Revise; includet(\"a.jl\"); f()", "\n1");
    folder.write("a.jl", "f() = 22");
    repl.enter("f()", "\n22");
}
