//! The REPL as a user meets it, key by key.
//! What Tab offers in each context is tested in Julia, under `tests/julia/stdlib/`.

use crate::folder::Folder;
use crate::terminal::Terminal;

const CONTROL_C: &str = "\x03";
const CONTROL_D: &str = "\x04";
const CONTROL_R: &str = "\x12";
const CONTROL_A: &str = "\x01";
const BACKSPACE: &str = "\x7f";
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
    repl.send("kept = 0");
    repl.expect("kept = 0");
    repl.send(CONTROL_C);
    repl.expect("kept = 0\njulia>");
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
fn tab_completes_fields_keys_paths_and_emoji_and_lists_methods() {
    let folder = Folder::with("notes/today.txt", "milk");
    let mut repl = Terminal::open(&folder, &["-q"]);
    repl.enter("box = (width = 2,); prices = Dict(\"apple\" => 3); area(side::Int) = side^2;", "^2;");
    for (typed, completed, rest, answer) in [
        ("box.wi\t", "box.width", "", "\n2"),
        ("prices[\"a\t", "prices[\"apple\"]", "", "\n3"),
        ("readline(\"notes/to\t", "today.txt", "\")", "\n\"milk\""),
        ("length(\"\\:pizza:\t", "🍕", "\")", "\n1"),
    ] {
        repl.send(typed);
        repl.expect(completed);
        repl.enter(rest, answer);
    }
    repl.send("area(\t");
    repl.expect_anywhere("\narea(side::Int64)");
}

#[test]
fn a_question_mark_enters_help_mode_for_one_entry() {
    let folder = Folder::new();
    let mut repl = Terminal::open(&folder, &["-q"]);
    repl.enter("\"Doubles.\" double(x) = 2x;", "2x;");
    repl.send("?");
    repl.expect("\nhelp?>");
    repl.press_at(&[(7, "ouble"), (12, CONTROL_A), (7, "d")]);
    assert!(repl.enter("", "  Doubles.").contains("\nhelp?> double\n"));
    repl.send("?break\r");
    repl.expect_anywhere("innermost loop");
    repl.expect("\njulia>");
    repl.send("?");
    repl.expect("\nhelp?>");
    repl.send(BACKSPACE);
    repl.expect("\njulia>");
}

#[test]
fn a_semicolon_enters_shell_mode_until_backspace() {
    let folder = Folder::with("notes/today.txt", "");
    let mut repl = Terminal::open(&folder, &["-q"]);
    repl.enter("word = \"two\";", "two\";");
    repl.send(";echo one $word | wc -w\r");
    repl.expect("shell> echo one $word | wc -w\n2\n\nshell>");
    repl.send("cd notes\r");
    repl.expect("/notes\n\nshell>");
    repl.send(BACKSPACE);
    repl.enter("only(readdir())", "\"today.txt\"");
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
fn a_history_of_format_1_is_read_and_extended() {
    const SAVED: &str = include_str!("fixtures/history-v1");
    const PATH: &str = ".local/state/julienne/history-v1";
    let folder = Folder::with(PATH, SAVED);
    let mut repl = Terminal::open(&folder, &["-q"]);
    for shown in ["julia> println(\"α\\n\")", "shell> echo from the shell", "help?> break", "2x\n       end"] {
        repl.send(UP);
        repl.expect(shown);
    }
    repl.enter("", "twice (generic function with 1 method)");
    assert_eq!(repl.leave(CONTROL_D), Some(0));
    let extended = format!("{SAVED}function twice(x)<\\n>    2x<\\n>end\n");
    assert_eq!(std::fs::read_to_string(folder.path(PATH)).unwrap(), extended);
}

#[test]
fn a_new_line_keeps_the_indentation() {
    let folder = Folder::new();
    let mut repl = Terminal::open(&folder, &["-q"]);
    repl.press_at(&[(7, "begin"), (12, "\r"), (7, "\t"), (11, "6"), (12, "\r"), (11, BACKSPACE), (7, "end")]);
    assert!(repl.enter("", "\n6").starts_with("julia> begin\n           6\n       end\n"));
}

#[test]
fn tasks_run_while_the_prompt_waits() {
    let folder = Folder::new();
    let mut repl = Terminal::open(&folder, &["-q"]);
    repl.enter("@async (while !isfile(\"go\") sleep(0.01) end; println(6 * 7));", "7));");
    repl.send("1 + ");
    repl.expect("julia> 1 +");
    folder.write("go", "");
    repl.expect("42\n\njulia> 1 +");
    repl.enter("2", "\n3");
}

#[test]
fn the_startup_file_runs_and_the_banner_can_be_left_out() {
    let folder = Folder::with(".julia/config/startup.jl", "ready = true");
    let screen = Terminal::open(&folder, &["--banner=no"]).enter("ready", "\ntrue");
    assert!(screen.starts_with("julia> ready"));
    Terminal::open(&folder, &["--startup-file=no"]).enter("@isdefined ready", "\nfalse");
}

#[test]
fn a_terminal_gets_output_at_once_and_in_colour_unless_that_is_refused() {
    let folder = Folder::new();
    for (refusal, color) in [("", vt100::Color::Idx(1)), ("1", vt100::Color::Default)] {
        let mut command = folder.command(&["-e", "printstyled(\"working\"; color = :red); while true end"]);
        let mut terminal = Terminal::run(command.env("NO_COLOR", refusal));
        terminal.expect("working");
        assert_eq!(terminal.screen().cell(0, 0).unwrap().fgcolor(), color);
    }
    let mut repl = Terminal::run(folder.command(&["-q"]).env("NO_COLOR", "1"));
    repl.expect("julia>");
    repl.enter("if 1 lenght end", "`x != 0`.");
    let is_plain = |(row, column)| repl.screen().cell(row, column).unwrap().fgcolor() == vt100::Color::Default;
    assert!((0..10).flat_map(|row| (0..40).map(move |column| (row, column))).all(is_plain));
}
