//! An interactive session: the program and start-up file first, then entries until the user leaves.
//! Without a terminal, or without the feature `repl`, the library reads plain lines itself.

use std::io::IsTerminal;

use julienne::{Engine, Error, ErrorKind};

use super::options::Options;
use super::{report, run_steps, signals};

/// Any failure but a request to exit is reported, and the session goes on.
fn survive(outcome: Result<(), Error>) -> Result<(), Error> {
    match outcome {
        Err(error) if !matches!(error.kind(), ErrorKind::Exit(_)) => {
            report(&error);
            Ok(())
        }
        other => other,
    }
}

#[cfg(feature = "repl")]
pub fn respond(engine: &mut Engine, entry: &str) -> Result<(), Error> {
    let outcome = engine.call("Base._call_tool", ("REPL", "respond", entry));
    survive(outcome)
}

/// Gives a turn to the tasks that earlier entries left running.
#[cfg(feature = "repl")]
pub fn run_due_tasks(engine: &mut Engine) -> Result<(), Error> {
    survive(engine.call("Base._call_tool", ("REPL", "run_due_tasks")))
}

fn start(engine: &mut Engine, options: &Options) -> Result<(), Error> {
    if options
        .answer("banner")
        .unwrap_or(!options.has("quiet") && !options.has_code() && std::io::stdin().is_terminal())
    {
        println!("Julienne {}, for Julia 1.10. Type ? for help, and Ctrl-D to leave.\n", env!("CARGO_PKG_VERSION"));
    }
    let wants_startup_file = options.answer("startup-file").is_none();
    let outcome = engine.call("Base._begin_session", (wants_startup_file,)).and_then(|()| run_steps(engine, options));
    survive(outcome)?;
    engine.call("Base._call_tool", ("REPL", "start"))
}

pub fn run(mut engine: Engine, options: &Options) -> i32 {
    signals::throw_on_control_c(&engine);
    let has_ended = start(&mut engine, options).map(|()| false);
    #[cfg(feature = "repl")]
    let (mut engine, has_ended) =
        if has_ended.is_ok() { super::editor::run(engine, options) } else { (engine, has_ended) };
    let outcome = has_ended
        .and_then(|has_ended| if has_ended { Ok(()) } else { engine.call("Base._call_tool", ("REPL", "run_plainly")) });
    engine.close(outcome.map_or_else(|error| report(&error), |()| 0))
}
