//! The REPL on a terminal: line editing, history and completion, on reedline.
//! What an entry means is decided by the standard library `REPL`.

mod entry;
mod history;

use std::borrow::Cow;
use std::io::IsTerminal;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use julienne::{Engine, Error};
use reedline::{
    ColumnarMenu, Completer, CompletionResult, EditCommand, Emacs, KeyCode, KeyModifiers, MenuBuilder, Prompt,
    PromptEditMode, PromptHistorySearch, PromptHistorySearchStatus, Reedline, ReedlineEvent, ReedlineMenu, Signal,
    Span, Suggestion, default_emacs_keybindings,
};

use super::options::Options;
use super::repl;
use entry::{JuliaSyntax, PROMPT};

const MENU: &str = "completions";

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
            return CompletionResult::fresh(vec![suggest(position, "    ".to_owned())]);
        }
        let (kept, candidates): (usize, Vec<String>) =
            self.lock().call("Base._call_tool", ("REPL", "completions", before)).unwrap_or_default();
        CompletionResult::fresh(
            candidates.into_iter().map(|value| suggest(kept.min(position), value)).collect::<Vec<_>>(),
        )
    }
}

struct JuliaPrompt;

impl Prompt for JuliaPrompt {
    fn render_prompt_left(&self) -> Cow<'_, str> {
        PROMPT.into()
    }

    fn render_prompt_right(&self) -> Cow<'_, str> {
        "".into()
    }

    fn render_prompt_indicator(&self, _: PromptEditMode) -> Cow<'_, str> {
        "".into()
    }

    fn render_prompt_multiline_indicator(&self) -> Cow<'_, str> {
        " ".repeat(PROMPT.len()).into()
    }

    fn render_prompt_history_search_indicator(&self, search: PromptHistorySearch) -> Cow<'_, str> {
        let failure = if matches!(search.status, PromptHistorySearchStatus::Failing) { "failed " } else { "" };
        format!("({failure}search `{}`) ", search.term).into()
    }
}

fn line_editor(engine: &SharedEngine, options: &Options) -> Reedline {
    let mut keys = default_emacs_keybindings();
    let complete = ReedlineEvent::UntilFound(vec![ReedlineEvent::Menu(MENU.into()), ReedlineEvent::MenuNext]);
    keys.add_binding(KeyModifiers::NONE, KeyCode::Tab, complete);
    keys.add_binding(KeyModifiers::ALT, KeyCode::Enter, ReedlineEvent::Edit(vec![EditCommand::InsertNewline]));
    let menu = ColumnarMenu::default().with_name(MENU).with_marker("");
    Reedline::create()
        .with_history(Box::new(history::open(options.answer("history-file") != Some(false))))
        .with_validator(Box::new(JuliaSyntax))
        .with_highlighter(Box::new(JuliaSyntax))
        .with_completer(Box::new(engine.clone()))
        .with_menu(ReedlineMenu::EngineCompleter(Box::new(menu)))
        .with_quick_completions(true)
        .with_partial_completions(true)
        .with_edit_mode(Box::new(Emacs::new(keys)))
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

fn converse(engine: &SharedEngine, options: &Options) -> Result<bool, Error> {
    let mut editor = line_editor(engine, options);
    loop {
        match editor.read_line(&JuliaPrompt) {
            Ok(Signal::Success(text)) if !text.trim().is_empty() => {
                // Saved first, since the entry may end the process. A history that cannot be written is no reason to stop.
                editor.sync_history().ok();
                for entry in entry::entries(&text) {
                    repl::respond(&mut engine.lock(), &entry)?;
                    println!();
                }
            }
            Ok(Signal::CtrlD) => return Ok(true),
            Ok(_) => {}
            Err(_) => return Ok(false),
        }
    }
}
