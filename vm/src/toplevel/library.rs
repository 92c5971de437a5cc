//! The sources of `Core`, `Base` and the standard libraries, and the boot that evaluates the first two.
//! Their docstrings are skipped: the help system reads them from the sources when it is asked.

use super::Evaluator;
use bumpalo::Bump;
use julienne_compiler::lowering::Position;
use julienne_runtime::heap::Attachment;
use julienne_runtime::objects::Module;
use julienne_runtime::{Gc, Outcome, Runtime};
use std::borrow::Cow;
use std::path::PathBuf;

/// Where an engine finds the files of `library/`. It is one of the runtime's extensions.
#[derive(Default)]
pub struct Library {
    /// Each file's path relative to `library/`, with its text.
    pub embedded: &'static [(&'static str, &'static str)],
    /// A directory to read instead.
    pub directory: Option<PathBuf>,
    /// The file that is being included.
    current: String,
}

impl Attachment for Library {}

impl Library {
    pub fn source(&self, path: &str) -> Option<Cow<'static, str>> {
        let path = normalised("", path);
        match &self.directory {
            Some(directory) => std::fs::read_to_string(directory.join(path)).ok().map(Cow::Owned),
            None => self.embedded.iter().find(|(name, _)| *name == path).map(|(_, text)| Cow::Borrowed(*text)),
        }
    }
}

/// Resolves `path` against the directory of `file`, or against the root if it starts with a slash. It stays inside the root.
fn normalised(file: &str, path: &str) -> String {
    let mut parts: Vec<_> = if path.starts_with('/') { Vec::new() } else { file.split('/').collect() };
    parts.pop();
    for part in path.split('/') {
        match part {
            "" | "." => {}
            ".." => drop(parts.pop()),
            _ => parts.push(part),
        }
    }
    parts.join("/")
}

/// Evaluates `Core.jl` and `Base.jl` in a runtime that has no methods yet.
pub fn boot(rt: &mut Runtime) -> Outcome {
    include(rt, rt.known.core, "/Core.jl")?;
    rt.add_using(rt.known.base, rt.known.core);
    include(rt, rt.known.base, "/Base.jl")
}

pub(super) fn include(rt: &mut Runtime, module: Gc<Module>, path: &str) -> Outcome {
    let library = rt.extension::<Library>();
    let path = normalised(&library.current, path);
    let Some(text) = library.source(&path) else {
        return Err(rt.argument_error(format!("the library has no file {path}")));
    };
    let outer = std::mem::replace(&mut library.current, path.clone());
    let arena = Bump::new();
    let mut evaluator = Evaluator::new(rt, &arena, module, &path);
    evaluator.options.skip_docstrings = true;
    evaluator.keeps_going = std::env::var_os("JULIENNE_KEEP_BOOTING").is_some();
    let result = evaluator.include(text.as_bytes());
    rt.extension::<Library>().current = outer;
    result
}

/// Prints the exception in flight without the help of the library, which may be broken.
pub(super) fn report_failure(rt: &Runtime, Position { file, line }: Position) {
    let Some(caught) = rt.exceptions.last() else { return };
    let frames = caught.frames.iter().filter(|frame| frame.name.bytes() != b"top-level scope").take(4);
    let frames: String =
        frames.map(|frame| format!(" < {} {}:{}", frame.name.text(), frame.file.text(), frame.line)).collect();
    let exception: String = caught.exception.to_string().chars().take(400).collect();
    eprintln!("{file}:{line}: {exception}{frames}");
}
