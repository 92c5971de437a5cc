//! One run of the command: start an engine, run what the flags name, and turn the outcome into an exit code.
//! However the run ends, its `atexit` functions are called and its output is flushed.

#[cfg(feature = "repl")]
mod editor;
#[cfg(feature = "repl")]
mod flame_graph;
mod options;
mod repl;
mod signals;
mod watch;

use std::io::IsTerminal;

use julienne::{Engine, Error, ErrorKind};
use options::{Options, Step};

pub fn run() -> i32 {
    let options = Options::read();
    #[cfg(feature = "repl")]
    if let Some(&shell) = options.matches.get_one::<clap_complete::Shell>("completions") {
        clap_complete::generate(shell, &mut options::command(), "julienne", &mut std::io::stdout());
        return 0;
    }
    if options.has("watch") {
        return watch::run(&options);
    }
    let Some(mut engine) = start_engine(&options) else { return 1 };
    let code = if options.has("interactive") || !options.has_code() && std::io::stdin().is_terminal() {
        repl::run(engine, &options)
    } else {
        let code = run_program(&mut engine, &options);
        engine.close(code)
    };
    signals::die_if_interrupted();
    code
}

fn start_engine(options: &Options) -> Option<Engine> {
    let mut engine = options.engine().build().inspect_err(|error| eprintln!("ERROR: {error}")).ok()?;
    signals::lend_to_profiler(&mut engine);
    if options.matches.get_one("track-allocation") == Some(&true) {
        engine
            .call::<()>("Base._call_tool", ("Profile", "track_allocation"))
            .inspect_err(|error| _ = report(error))
            .ok()?;
    }
    Some(engine)
}

/// Runs a program that no REPL follows, and gives its exit code.
fn run_program(engine: &mut Engine, options: &Options) -> i32 {
    signals::stop_on_control_c(engine);
    #[cfg(feature = "repl")]
    if let Some(path) = options.matches.get_one::<String>("profile") {
        let code = flame_graph::start(engine).and_then(|()| run_to_main(engine, options));
        let code = code.unwrap_or_else(|error| report(&error));
        let written = flame_graph::write(engine, path, options.program.as_deref().unwrap_or("julienne"))
            .inspect_err(|reason| eprintln!("ERROR: cannot write {path}: {reason}"));
        return if written.is_ok() { code } else { code.max(1) };
    }
    run_to_main(engine, options).unwrap_or_else(|error| report(&error))
}

fn run_to_main(engine: &mut Engine, options: &Options) -> Result<i32, Error> {
    // A folder of this name is no program, but a file is.
    if options.program.as_deref() == Some("bench") && !std::path::Path::new("bench").is_file() {
        return engine.call("Base._call_tool", ("BenchCommand", "main", options.arguments.clone()));
    }
    run_steps(engine, options)?;
    if !options.has_code() {
        engine.call::<()>("Base._run_standard_input", ())?;
    }
    engine.call("Base._run_main", ())
}

fn run_steps(engine: &mut Engine, options: &Options) -> Result<(), Error> {
    if options.program.is_some() || !options.arguments.is_empty() {
        let program = options.program.as_deref().unwrap_or_default();
        engine.call::<()>("Base._set_program", (program, options.arguments.clone()))?;
    }
    if let Some(project) = options.matches.get_one::<String>("project") {
        engine.call::<()>("Base.set_active_project", (project.as_str(),))?;
    }
    if let Some(color) = options.answer("color") {
        engine.call::<()>("Base._use_color", (color,))?;
    }
    if options.answer("startup-file") == Some(true) {
        engine.call::<()>("Base._run_startup_file", ())?;
    }
    for step in &options.steps {
        match step {
            Step::Evaluate(code) => engine.call("Base._run_code", (code.as_str(), false)),
            Step::Print(code) => engine.call("Base._run_code", (code.as_str(), true)),
            Step::Load(path) => run_file(engine, options, path),
        }?;
    }
    match options.program.as_deref() {
        None => Ok(()),
        Some("-") => engine.call("Base._run_standard_input", ()),
        Some(path) => run_file(engine, options, path),
    }
}

fn run_file(engine: &mut Engine, options: &Options, path: &str) -> Result<(), Error> {
    if !options.has("sandbox") {
        return engine.call("Base._run_file", (path,));
    }
    // A sandboxed engine cannot open even the program.
    let source = std::fs::read(path).map_err(|reason| Error::conversion(format!("opening file {path:?}: {reason}")))?;
    engine.call("Base._run_source", (source, path))
}

/// Gives the exit code that a failure means, after describing it unless the engine has.
fn report(error: &Error) -> i32 {
    let limit = match error.kind() {
        ErrorKind::Exit(code) => return code,
        ErrorKind::Interrupted if signals::was_interrupted() => return signals::INTERRUPTED_EXIT_CODE,
        _ if error.exception().is_some() => return 1,
        ErrorKind::Timeout => " (--timeout)",
        ErrorKind::OutOfMemory => " (--memory-limit)",
        _ => "",
    };
    eprintln!("ERROR: {error}{limit}");
    1
}
