//! The binary on a pseudo-terminal, with an emulator that keeps what a user would see.
//! It answers the line editor's questions about the cursor, as a real terminal does.

use std::io::{Read, Write};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use pty_process::Size;
use pty_process::blocking::{Command, Pty};

use crate::folder::Folder;

const ROWS: u16 = 40;
const COLUMNS: u16 = 100;
const CURSOR_QUESTION: &[u8] = b"\x1b[6n";
/// Only there to end a test that would hang.
const PATIENCE: Duration = Duration::from_secs(120);

pub struct Terminal {
    pty: std::sync::Arc<Pty>,
    child: std::process::Child,
    output: Receiver<Vec<u8>>,
    emulator: vt100::Parser,
    latest: Vec<u8>,
}

impl Terminal {
    /// Starts the REPL, and waits for its prompt.
    pub fn open(folder: &Folder, arguments: &[&str]) -> Terminal {
        let mut terminal = Terminal::run(&folder.command(arguments));
        terminal.expect("julia>");
        terminal
    }

    pub fn run(plain: &std::process::Command) -> Terminal {
        let (pty, device) = pty_process::blocking::open().unwrap();
        pty.resize(Size::new(ROWS, COLUMNS)).unwrap();
        let variables = plain.get_envs().filter_map(|(name, value)| Some((name, value?)));
        let command = Command::new(plain.get_program()).args(plain.get_args()).env_clear().envs(variables);
        let child = command.current_dir(plain.get_current_dir().unwrap()).spawn(device).unwrap();
        let (pty, (sender, output)) = (std::sync::Arc::new(pty), channel());
        let reader = pty.clone();
        std::thread::spawn(move || {
            let mut buffer = [0; 4096];
            while let Ok(length @ 1..) = (&*reader).read(&mut buffer)
                && sender.send(buffer[..length].to_vec()).is_ok()
            {}
        });
        Terminal { pty, child, output, emulator: vt100::Parser::new(ROWS, COLUMNS, 0), latest: Vec::new() }
    }

    pub fn send(&mut self, keys: &str) {
        (&*self.pty).write_all(keys.as_bytes()).unwrap();
    }

    pub fn screen(&self) -> &vt100::Screen {
        self.emulator.screen()
    }

    fn text(&self) -> String {
        let rows: Vec<_> = self.screen().rows(0, COLUMNS).map(|row| row.trim_end().to_owned()).collect();
        rows.join("\n").trim_end().to_owned()
    }

    /// Takes in more output, or gives `false` if there will be none.
    fn receive(&mut self) -> bool {
        let Ok(bytes) = self.output.recv_timeout(PATIENCE) else { return false };
        for byte in bytes {
            self.emulator.process(&[byte]);
            self.latest.push(byte);
            if self.latest.ends_with(CURSOR_QUESTION) {
                self.latest.clear();
                let (row, column) = self.screen().cursor_position();
                self.send(&format!("\x1b[{};{}R", row + 1, column + 1));
            }
        }
        true
    }

    /// Waits until the screen's text ends with `ending`, and gives all of it.
    #[track_caller]
    pub fn expect(&mut self, ending: &str) -> String {
        while !self.text().ends_with(ending) {
            assert!(self.receive(), "the screen never ended with {ending:?}:\n{}", self.text());
        }
        self.text()
    }

    /// Waits until the screen shows `part`.
    #[track_caller]
    pub fn expect_anywhere(&mut self, part: &str) {
        while !self.text().contains(part) {
            assert!(self.receive(), "the screen never showed {part:?}:\n{}", self.text());
        }
    }

    /// Presses each key once the editor has put the cursor in the column that goes with it, as a person's typing is.
    #[track_caller]
    pub fn press_at(&mut self, steps: &[(u16, &str)]) {
        for &(column, keys) in steps {
            while self.screen().cursor_position().1 != column || self.screen().hide_cursor() {
                assert!(self.receive(), "the cursor never reached column {column}:\n{}", self.text());
            }
            self.send(keys);
        }
    }

    /// Types a line, and waits for `answer` and the next prompt.
    #[track_caller]
    pub fn enter(&mut self, line: &str, answer: &str) -> String {
        self.send(&format!("{line}\r"));
        self.expect(&format!("{answer}\n\njulia>"))
    }

    pub fn leave(mut self, keys: &str) -> Option<i32> {
        self.send(keys);
        while self.receive() {}
        self.child.wait().unwrap().code()
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        self.child.kill().ok();
        self.child.wait().ok();
    }
}
