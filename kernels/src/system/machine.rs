//! Kernels that tell about the machine and the process: the clock, the environment and names.
//! They only read. The library keeps each engine's own copy of what a program may change.

use super::paths::path_bytes;
use super::posix;
use super::results::{Attempt, Integers, pack_list};
use super::stream::system_error;
use julienne_runtime::builtins;
use std::env;
use std::ffi::OsStr;
use std::hash::{BuildHasher, RandomState};
use std::os::unix::ffi::OsStrExt;
use std::time::{SystemTime, UNIX_EPOCH};

builtins! {
    pub static KERNELS;

    /// Whether the kernels that touch the system may be called. It never changes while an engine runs.
    Pure fn _system_is_allowed(rt) -> bool {
        !rt.sandboxed
    }

    /// The name of the operating system that the engine was built for if `kernel` is true, and else of the processor.
    Pure fn _system_target(_rt, kernel: bool) -> &'static str {
        match env::consts::OS {
            _ if !kernel => env::consts::ARCH,
            "linux" | "android" => "Linux",
            "macos" | "ios" => "Darwin",
            "freebsd" => "FreeBSD",
            other => other,
        }
    }

    /// The description of an `errno`.
    Reads fn _system_error_message(_rt, code: i64) -> String {
        let message = system_error(code as i32).to_string();
        message.split(" (os error").next().unwrap_or_default().into()
    }

    /// The environment of the process, with a zero byte after each `name=value`.
    System fn _system_environment(_rt) -> Vec<u8> {
        pack_list(env::vars_os().map(|(name, value)| [name.as_bytes(), b"=", value.as_bytes()].concat()))
    }

    /// One variable of the process's environment, or an empty string.
    System fn _system_variable(_rt, name: &[u8]) -> Vec<u8> {
        env::var_os(OsStr::from_bytes(name)).map_or(Vec::new(), |value| value.as_bytes().to_vec())
    }

    /// The user's home directory.
    System fn _system_home(_rt) -> Vec<u8> {
        env::home_dir().map_or(b"/".to_vec(), path_bytes)
    }

    /// The path of the running program, or an empty string if that is not known.
    System fn _system_executable(_rt) -> Vec<u8> {
        env::current_exe().map(path_bytes).unwrap_or_default()
    }

    /// The name of the machine.
    System fn _system_host_name(_rt) -> Vec<u8> {
        posix::host_name()
    }

    /// The id of the process.
    System fn _system_process_id(_rt) -> i64 {
        std::process::id().into()
    }

    /// 64 bits that differ from call to call and from run to run.
    Writes fn _system_random(_rt) -> u64 {
        RandomState::new().hash_one(SystemTime::now())
    }

    /// The seconds since the start of 1970.
    Writes fn _system_time(_rt) -> f64 {
        SystemTime::now().duration_since(UNIX_EPOCH).map_or(0.0, |elapsed| elapsed.as_secs_f64())
    }

    /// The first nine fields of C's `struct tm`, for a moment in the local time zone.
    System fn _system_local_time(_rt, seconds: i64) -> Attempt<Integers<9>> {
        Attempt(posix::local_time(seconds).ok_or_else(|| system_error(libc::EOVERFLOW)).map(|moment| {
            let libc::tm { tm_sec, tm_min, tm_hour, tm_mday, tm_mon, tm_year, tm_wday, tm_yday, tm_isdst, .. } = moment;
            Integers([tm_sec, tm_min, tm_hour, tm_mday, tm_mon, tm_year, tm_wday, tm_yday, tm_isdst].map(i64::from))
        }))
    }

    /// A moment in the local time zone, in a format of C's `strftime`.
    System fn _system_format_time(_rt, format: &[u8], seconds: i64) -> Vec<u8> {
        posix::format_local_time(format, seconds).unwrap_or_default()
    }
}
