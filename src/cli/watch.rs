//! `--watch`: runs a program in a fresh engine each time one of its files changes.
//! Files are polled, which works on every file system and with editors that replace a file to save it.

use std::time::{Duration, SystemTime};

use super::options::Options;
use super::{run_program, signals, start_engine};

const POLLING_INTERVAL: Duration = Duration::from_millis(100);

fn modified(path: &str) -> Option<SystemTime> {
    std::fs::metadata(path).and_then(|metadata| metadata.modified()).ok()
}

pub fn run(options: &Options) -> i32 {
    let Some(program) = options.program.as_deref().filter(|&path| path != "-") else {
        eprintln!("ERROR: --watch needs a file to run");
        return 2;
    };
    loop {
        let started = SystemTime::now();
        let Some(mut engine) = start_engine(options) else { return 1 };
        let code = run_program(&mut engine, options);
        let mut files: Vec<String> = engine.call("Base._included_files", ()).unwrap_or_default();
        let code = engine.close(code);
        signals::die_if_interrupted();
        files.push(program.to_owned());
        let times = || files.iter().map(|path| modified(path)).collect::<Vec<_>>();
        let known = times();
        let changed_meanwhile = known.iter().flatten().any(|time| (started..SystemTime::now()).contains(time));
        eprintln!("[{program} ended with code {code}; waiting for a change]");
        while !changed_meanwhile && times() == known {
            signals::die_if_interrupted();
            std::thread::sleep(POLLING_INTERVAL);
        }
        // An editor may still be writing.
        std::thread::sleep(POLLING_INTERVAL);
    }
}
