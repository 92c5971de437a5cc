//! The REPL's history file. Its name carries the version of its format, so that another format never meets it.
//! Sessions append under a lock, so several may run at once.

use std::path::PathBuf;

use reedline::FileBackedHistory;

/// Version 1 has an entry on each line, with `<\n>` for the line breaks inside it.
const FILE_NAME: &str = "history-v1";
const MOST_ENTRIES: usize = 20_000;

fn location() -> Option<PathBuf> {
    let state = std::env::var_os("XDG_STATE_HOME").filter(|path| !path.is_empty()).map(PathBuf::from);
    Some(state.or_else(|| Some(std::env::home_dir()?.join(".local/state")))?.join("julienne").join(FILE_NAME))
}

/// The history on disk if it is wanted and usable, and otherwise one that lasts for this session.
pub fn open(is_kept: bool) -> FileBackedHistory {
    let Some(path) = location().filter(|_| is_kept) else { return FileBackedHistory::default() };
    FileBackedHistory::with_file(MOST_ENTRIES, path.clone()).unwrap_or_else(|reason| {
        eprintln!("Warning: this session's history will not be saved in {}: {reason}", path.display());
        FileBackedHistory::default()
    })
}
