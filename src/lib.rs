//! Julia in a Rust program.

mod boot;
mod image;

use julienne_runtime::exceptions::Abort;

/// Runs a program, given as text or as a path, and gives its exit code.
pub fn run_program(library: Option<&std::path::Path>, text: Option<&str>, arguments: &[String]) -> i32 {
    let mut rt = match image::load_runtime(library) {
        Ok(rt) => rt,
        Err(message) => {
            eprintln!("{message}");
            return 1;
        }
    };
    julienne_vm::enter(&mut rt, |rt| {
        let started = rt.call_base("_start_engine", &[]).and_then(|_| {
            let program = text.map(|_| String::new());
            let arguments: Vec<_> = program.iter().chain(arguments).map(|argument| rt.string(argument)).collect();
            rt.call_base("_set_arguments", &arguments)
        });
        if started.is_err() {
            eprintln!("the engine failed to start: {}", boot::describe_without_library(rt));
            rt.exceptions.clear();
        }
        let result = match text {
            Some(text) => julienne_vm::toplevel::include_string(rt, rt.known.main, text.as_bytes(), "none"),
            None => {
                let path = rt.string(&arguments[0]);
                rt.call_base("_run_file", &[path])
            }
        };
        rt.world = rt.latest_world;
        if let Some(caught) = rt.exceptions.last().cloned().filter(|_| result.is_err() && rt.abort.is_none()) {
            let (plain, frames) = (boot::describe_without_library(rt), rt.frames_value(&caught.frames));
            if rt.call_base("_report_uncaught", &[caught.exception, frames]).is_err() {
                eprintln!("ERROR: {plain}\nand while reporting it: {}", boot::describe_without_library(rt));
            }
        }
        let code = match rt.abort.take() {
            Some(Abort::Exit(code)) => code,
            _ => i32::from(result.is_err()),
        };
        let _ = rt.call_base("_finish_engine", &[rt.int(code.into())]);
        julienne_kernels::flush_output(rt);
        code
    })
}
