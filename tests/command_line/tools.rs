//! The tools that the REPL offers for looking at a session, and `Revise`.
//! They are driven through a terminal, as a user drives them.

use crate::folder::Folder;
use crate::terminal::Terminal;

#[test]
fn methods_can_be_found_and_read() {
    let folder = Folder::with("a.jl", "struct Cat end\nspeak(::Cat) = \"purr\"\nspeak(x) = x\n");
    let mut repl = Terminal::open(&folder, &["-i", "a.jl"]);
    assert!(repl.enter("@which speak(Cat())", "a.jl:2").contains("\nspeak(::Cat)\n"));
    assert!(repl.enter("methods(speak)", "a.jl:3").contains("# 2 methods for generic function \"speak\""));
    repl.enter("only(methodswith(Cat)).name", ":speak");
    repl.enter("ENV[\"PAGER\"] = \"tail -n\"; @less speak(1)", "speak(1)\nspeak(x) = x");
}

#[test]
fn the_session_can_be_described() {
    let folder = Folder::new();
    let mut repl = Terminal::open(&folder, &["-q"]);
    assert!(repl.enter("weights = zeros(1000); varinfo()", "1000-element Vector{Float64}").contains("  weights "));
    assert!(repl.enter("versioninfo(); :done", ":done").contains("Julia Version 1.10."));
}

#[test]
fn a_tracked_file_is_revised_before_the_next_entry() {
    let folder = Folder::with("a.jl", "f() = 1\nf(x) = x");
    let mut repl = Terminal::open(&folder, &["-q"]);
    repl.enter("using Revise; includet(\"a.jl\"); f(), length(methods(f))", "\n(1, 2)");
    folder.write("a.jl", "f() = 22");
    repl.enter("f(), length(methods(f))", "\n(22, 1)");
    folder.write("a.jl", "f() = (3 +\nend");
    assert!(repl.enter("f() + 1", "\n23").contains("Failed to revise"));
    folder.write("a.jl", "f() = 4");
    repl.enter("f() + 2", "\n6");
}
