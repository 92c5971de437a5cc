//! The REPL on a terminal: line editing, history and completion, on reedline.
//! What an entry means is decided by the standard library `REPL`.

mod entry;
mod history;
mod keys;
mod modes;

use std::io::IsTerminal;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{RecvTimeoutError, Sender, channel};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use julienne::{Engine, Error};
use reedline::{
    ColumnarMenu, Completer, CompletionResult, EditCommand, MenuBuilder, Reedline, ReedlineMenu, Signal, Span,
    Suggestion,
};

use super::options::Options;
use super::{repl, signals};
use entry::JuliaSyntax;
use keys::{INDENT, Keys, MENU};
use modes::{Mode, Shown};

/// The engine, which the editor borrows to complete names while the loop waits for an entry.
#[derive(Clone)]
struct SharedEngine(Arc<Mutex<Engine>>);

impl SharedEngine {
    fn lock(&self) -> MutexGuard<'_, Engine> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Completer for SharedEngine {
    fn complete(&mut self, line: &str, position: usize) -> CompletionResult {
        let before = &line[..position];
        let suggest = |kept, value| Suggestion { value, span: Span::new(kept, position), ..Suggestion::default() };
        // With nothing to complete on its line, Tab indents.
        if before.rsplit('\n').next().is_none_or(|text| text.trim().is_empty()) {
            return CompletionResult::fresh(vec![suggest(position, INDENT.to_owned())]);
        }
        let (kept, offers): (usize, Vec<(String, String)>) =
            self.lock().call("Base._call_tool", ("REPL", "menu", before)).unwrap_or_default();
        let offers = offers
            .into_iter()
            .map(|(value, label)| Suggestion { display_override: Some(label), ..suggest(kept.min(position), value) });
        CompletionResult::fresh(offers.collect::<Vec<_>>())
    }
}

fn line_editor(engine: &SharedEngine, shown: &Shown, options: &Options) -> Reedline {
    let menu = ColumnarMenu::default().with_name(MENU).with_marker("");
    Reedline::create()
        .with_history(Box::new(history::open(options.answer("history-file") != Some(false))))
        .with_validator(Box::new(JuliaSyntax(shown.clone())))
        .with_highlighter(Box::new(JuliaSyntax(shown.clone())))
        .with_completer(Box::new(engine.clone()))
        .with_menu(ReedlineMenu::EngineCompleter(Box::new(menu)))
        .with_quick_completions(true)
        .with_partial_completions(true)
        .with_edit_mode(Box::new(Keys::new(shown.clone())))
        .with_ansi_colors(
            options
                .answer("color")
                .unwrap_or_else(|| std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())),
        )
        .use_bracketed_paste(true)
}

/// Reads and answers entries until the user leaves. Gives the engine back, with `false` if lines cannot be edited here.
pub fn run(engine: Engine, options: &Options) -> (Engine, Result<bool, Error>) {
    let is_dumb = std::env::var_os("TERM").is_some_and(|terminal| terminal == "dumb");
    if is_dumb || !std::io::stdin().is_terminal() || !std::io::stdout().is_terminal() {
        return (engine, Ok(false));
    }
    let shared = SharedEngine(Arc::new(Mutex::new(engine)));
    let outcome = converse(&shared, options);
    let engine = Arc::into_inner(shared.0).expect("the editor has been dropped");
    (engine.into_inner().unwrap_or_else(PoisonError::into_inner), outcome)
}

/// Sets `is_due` when a task that was left running can go on, unless the result is dropped first.
fn alarm(engine: &SharedEngine, is_due: &Arc<AtomicBool>) -> Option<Sender<()>> {
    let seconds: f64 = engine.lock().call("Base._call_tool", ("REPL", "seconds_until_a_task_is_due")).ok()?;
    let (delay, is_due) = (Duration::try_from_secs_f64(seconds).ok()?, is_due.clone());
    let (cancel, cancelled) = channel();
    let ring =
        move || is_due.fetch_or(cancelled.recv_timeout(delay) == Err(RecvTimeoutError::Timeout), Ordering::SeqCst);
    std::thread::Builder::new().spawn(ring).ok().map(|_| cancel)
}

fn converse(engine: &SharedEngine, options: &Options) -> Result<bool, Error> {
    let (shown, is_due) = (Shown::default(), Arc::new(AtomicBool::new(false)));
    let mut editor = line_editor(engine, &shown, options).with_break_signal(is_due.clone());
    loop {
        let _alarm = alarm(engine, &is_due);
        match editor.read_line(&shown) {
            Ok(Signal::Success(text)) if !text.trim().is_empty() => {
                // Saved first, since the entry may end the process. A history that cannot be written is no reason to stop.
                editor.sync_history().ok();
                for entry in entry::entries(&text) {
                    repl::respond(&mut engine.lock(), &entry)?;
                    println!();
                }
                if Mode::of(&text) == Mode::Shell {
                    editor.run_edit_commands(&[EditCommand::InsertChar(';')]);
                }
            }
            Ok(Signal::ExternalBreak(_)) => {
                let cursor = crossterm::cursor::position().ok();
                repl::run_due_tasks(&mut engine.lock())?;
                // The editor would draw over what they printed, unless the cursor is well clear of the entry.
                if crossterm::cursor::position().ok() != cursor {
                    let drawing = shown.lock();
                    println!("{}", "\n".repeat(drawing.text[drawing.cursor..].matches('\n').count()));
                }
            }
            Ok(Signal::HostCommand(_)) => signals::suspend(),
            Ok(Signal::CtrlD) => return Ok(true),
            Ok(_) => {}
            Err(_) => return Ok(false),
        }
    }
}
