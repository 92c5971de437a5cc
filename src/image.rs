//! Finds the image that an engine starts from: the one in the binary, or a cached one for a library in a directory.
//! The cache holds one file for each pair of executable and directory, replaced when either has changed.

use crate::boot::{self, Sources};
use julienne_runtime::Runtime;
use julienne_vm::HOOKS;
use std::fs::File;
use std::hash::{BuildHasher, Hash};
use std::path::{Path, PathBuf};

/// Alignment to the largest page lets the image be mapped from the executable.
#[repr(C, align(65536))]
struct PageAligned<Bytes: ?Sized>(Bytes);

static IMAGE: &PageAligned<[u8]> = &PageAligned(*include_bytes!(concat!(env!("OUT_DIR"), "/image")));
static SOURCES: Sources = include!(concat!(env!("OUT_DIR"), "/library.rs"));

/// A booted runtime, with the library of `directory` if one is given.
pub(crate) fn load_runtime(directory: Option<&Path>) -> Result<Box<Runtime>, String> {
    let loaded = match directory {
        // SAFETY: the build script made the image with this same runtime.
        None => unsafe { Runtime::from_image(&IMAGE.0, 0, HOOKS, &boot::builtin_tables()) },
        Some(directory) => from_cache(directory)?,
    };
    let mut rt = loaded.map_or_else(|| boot::from_source(SOURCES, directory), Ok)?;
    boot::locate_library(&mut rt, SOURCES, directory);
    Ok(rt)
}

fn hash_of(parts: impl Hash) -> u64 {
    rustc_hash::FxBuildHasher.hash_one(parts)
}

/// The file that caches the library of `directory`, and a stamp that changes with all that the image depends on.
fn cache_entry(directory: &Path) -> Option<(PathBuf, u64)> {
    let home = || std::env::home_dir().map(|home| home.join(".cache"));
    let cache = std::env::var_os("XDG_CACHE_HOME").map(PathBuf::from).or_else(home)?.join("julienne");
    std::fs::create_dir_all(&cache).ok()?;
    let executable = std::env::current_exe().ok()?;
    let built = executable.metadata().ok()?;
    let mut stamp = hash_of((built.len(), built.modified().ok()?, std::env::var_os("JULIENNE_KEEP_BOOTING")));
    for path in boot::source_paths(directory, "").ok()?.iter().filter(|path| !path.starts_with("stdlib/")) {
        stamp = hash_of((stamp, path, std::fs::read(directory.join(path)).ok()?));
    }
    Some((cache.join(format!("{:016x}.image", hash_of((executable, directory.canonicalize().ok()?)))), stamp))
}

/// `None` if there is nowhere to keep a cache.
fn from_cache(directory: &Path) -> Result<Option<Box<Runtime>>, String> {
    let Some((path, stamp)) = cache_entry(directory) else { return Ok(None) };
    // SAFETY: the stamp ties the file to this executable, and a cached file is replaced whole and never changed.
    let load = || unsafe { Runtime::from_image_file(&File::open(&path).ok()?, stamp, HOOKS, &boot::builtin_tables()) };
    if let Some(rt) = load() {
        return Ok(Some(rt));
    }
    let image = boot::make_image(SOURCES, Some(directory), stamp)?;
    let unfinished = path.with_extension(format!("{}-{:?}", std::process::id(), std::thread::current().id()));
    if std::fs::write(&unfinished, image).and_then(|()| std::fs::rename(&unfinished, &path)).is_err() {
        let _ = std::fs::remove_file(&unfinished);
    }
    Ok(load())
}
