//! Kernels that start child processes and learn how they end. None of them waits.
//! A child gets the engine's environment, directory and streams, and an engine can signal only its own children.

use super::paths::path;
use super::posix;
use super::results::{Status, unpack_list};
use super::stream::system_error;
use super::stream_table::StreamTable;
use julienne_runtime::heap::Attachment;
use julienne_runtime::{Runtime, builtins};
use std::collections::HashMap;
use std::ffi::OsStr;
use std::io;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Child, Command, Stdio};

/// The children whose end has not been reported, by process id.
#[derive(Default)]
struct Children(HashMap<i64, Child>);

impl Attachment for Children {}

fn child(rt: &mut Runtime, id: i64) -> io::Result<&mut Child> {
    rt.extension::<Children>().0.get_mut(&id).ok_or_else(|| system_error(libc::ESRCH))
}

fn inherited(rt: &mut Runtime, handle: i64) -> io::Result<Stdio> {
    if handle < 0 {
        return Ok(Stdio::null());
    }
    let stream = StreamTable::of(rt).get(handle)?;
    // What was read ahead from a pipe cannot be put back.
    let _ = stream.settle();
    Ok(stream.duplicate()?.into())
}

fn command(words: &[u8], environment: &[u8], directory: &[u8]) -> Command {
    let mut words = unpack_list(words).map(OsStr::from_bytes);
    let mut command = Command::new(words.next().unwrap_or_default());
    command.args(words).current_dir(path(directory)).env_clear();
    for entry in unpack_list(environment) {
        if let Some(sign) = entry.iter().position(|byte| *byte == b'=') {
            command.env(OsStr::from_bytes(&entry[..sign]), OsStr::from_bytes(&entry[sign + 1..]));
        }
    }
    command
}

fn start(rt: &mut Runtime, mut command: Command, [input, output, error]: [i64; 3]) -> io::Result<u64> {
    StreamTable::of(rt).flush_all();
    let child =
        command.stdin(inherited(rt, input)?).stdout(inherited(rt, output)?).stderr(inherited(rt, error)?).spawn()?;
    let id = child.id();
    rt.extension::<Children>().0.insert(id.into(), child);
    Ok(id.into())
}

builtins! {
    pub static KERNELS;

    /// Starts a program and gives its process id. A zero byte ends each word and each `name=value`.
    /// A negative handle stands for the null device.
    System fn _process_start(rt, words: &[u8], environment: &[u8], directory: &[u8], input: i64, output: i64, error: i64,
        detach: bool) -> Status {
        let mut command = command(words, environment, directory);
        if detach {
            command.process_group(0);
        }
        Status(start(rt, command, [input, output, error]))
    }

    /// -1 while the child runs, and then, once, its exit code plus 256 times the signal that ended it.
    System fn _process_status(rt, id: i64) -> i64 {
        let ended = match child(rt, id).and_then(Child::try_wait) {
            Ok(None) => return -1,
            Ok(Some(status)) => status.code().unwrap_or(0) + 256 * status.signal().unwrap_or(0),
            Err(_) => 255,
        };
        rt.extension::<Children>().0.remove(&id);
        ended.into()
    }

    /// Sends a signal to a child.
    System fn _process_signal(rt, id: i64, signal: i64) -> Status {
        child(rt, id).and_then(|child| posix::send_signal(child, signal as i32)).into()
    }
}
