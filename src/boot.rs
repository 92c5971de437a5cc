//! Boots a runtime from the sources of the library, and makes an image of it.
//! The build script includes this file too, so that it and the engine agree on the table of builtins.

use julienne_runtime::{Builtin, Runtime};
use julienne_vm::toplevel::{self, Library};
use std::path::Path;

/// Each file's path relative to `library/`, with its text.
pub type Sources = &'static [(&'static str, &'static str)];

pub fn builtin_tables() -> Vec<&'static [Builtin]> {
    [julienne_runtime::builtins::TABLES, &julienne_vm::builtin_tables(), julienne_kernels::TABLES].concat()
}

/// The files under `root/prefix`, in order and relative to `root`.
pub fn source_paths(root: &Path, prefix: &str) -> std::io::Result<Vec<String>> {
    let mut paths = Vec::new();
    for entry in std::fs::read_dir(root.join(prefix))? {
        let entry = entry?;
        let path = format!("{prefix}{}", entry.file_name().to_string_lossy());
        if entry.file_type()?.is_dir() {
            paths.extend(source_paths(root, &format!("{path}/"))?);
        } else if !entry.file_name().to_string_lossy().starts_with('.') {
            paths.push(path);
        }
    }
    paths.sort();
    Ok(paths)
}

/// Tells a runtime where the library is: in `directory` if there is one, and otherwise `embedded`.
pub fn locate_library(rt: &mut Runtime, embedded: Sources, directory: Option<&Path>) {
    let library = rt.extension::<Library>();
    library.embedded = embedded;
    library.directory = directory.map(Path::to_owned);
}

pub fn from_source(embedded: Sources, directory: Option<&Path>) -> Result<Box<Runtime>, String> {
    let mut rt = Runtime::new(julienne_vm::HOOKS, &builtin_tables());
    locate_library(&mut rt, embedded, directory);
    match julienne_vm::enter(&mut rt, toplevel::boot) {
        Ok(_) => Ok(rt),
        Err(_) => Err(format!("the library failed to boot: {}", describe_without_library(&rt))),
    }
}

/// An image that loads only with the same `stamp`.
pub fn make_image(embedded: Sources, directory: Option<&Path>, stamp: u64) -> Result<Vec<u8>, String> {
    let mut rt = from_source(embedded, directory)?;
    rt.save_image(stamp).map_err(|reason| format!("the library cannot be saved: {}", reason.0))
}

/// The exception in flight and its backtrace, for when no Julia code can be trusted to print them.
pub fn describe_without_library(rt: &Runtime) -> String {
    let Some(caught) = rt.exceptions.last() else { return format!("{:?}", rt.abort) };
    let frames = caught.frames.iter().take(20);
    let lines = frames.map(|frame| format!("\n  {} at {}:{}", frame.name.text(), frame.file.text(), frame.line));
    lines.fold(caught.exception.to_string(), |text, line| text + &line)
}
