//! The command line: `julienne [--library DIR] (FILE | -e CODE) ARGUMENTS...`.

use julienne::{Engine, ErrorKind};

fn main() -> julienne::Result<()> {
    let mut arguments: Vec<String> = std::env::args().skip(1).collect();
    let mut option = |flag: &str| (arguments.len() > 1 && arguments[0] == flag).then(|| arguments.drain(..2).nth(1))?;
    let (library, code) = (option("--library"), option("-e"));
    let builder = Engine::builder().print_errors(true);
    let mut engine = library.into_iter().fold(builder, |builder, library| builder.library(library)).build()?;
    let program = if code.is_some() || arguments.is_empty() { String::new() } else { arguments.remove(0) };
    let set: julienne::Value = engine.eval("(program, arguments) -> Base._set_arguments(program, arguments...)")?;
    engine.call_value::<()>(&set, (&program, arguments))?;
    let result = match code {
        Some(code) => engine.run(&code),
        None => engine.run_file(&program),
    };
    std::process::exit(engine.close(match result.map_err(|error| error.kind()) {
        Ok(()) => 0,
        Err(ErrorKind::Exit(code)) => code,
        Err(_) => 1,
    }));
}
