//! The `julienne` command: runs a Julia program, or starts the REPL.
//! It is a host of the library's `Engine` like any other, and the only code that handles signals.

mod cli;

fn main() {
    std::process::exit(cli::run());
}
