//! The REPL's modes and their prompts. An entry's first character chooses its mode, and is drawn as part of the prompt.
//! So Backspace leaves a mode, and an entry from the history brings its mode with it.

use std::borrow::Cow;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use reedline::{Color, Prompt, PromptEditMode, PromptHistorySearch, PromptHistorySearchStatus};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Julia,
    Help,
    Shell,
    Package,
}

impl Mode {
    pub fn of(entry: &str) -> Mode {
        match entry.bytes().next() {
            Some(b'?') => Mode::Help,
            Some(b';') => Mode::Shell,
            Some(b']') => Mode::Package,
            _ => Mode::Julia,
        }
    }

    fn prompt(self) -> (&'static str, Color) {
        match self {
            Mode::Julia => ("julia> ", Color::Green),
            Mode::Help => ("help?>", Color::Yellow),
            Mode::Shell => ("shell>", Color::Red),
            Mode::Package => ("pkg>", Color::Blue),
        }
    }
}

#[derive(Default)]
pub struct Drawing {
    pub text: String,
    pub cursor: usize,
    /// Whether no key has been pressed since. Keys that arrive together are all read before the next drawing.
    pub is_current: bool,
}

/// The entry as it was last drawn. The editor tells only its highlighter, and the prompt and the keys need it too.
#[derive(Clone, Default)]
pub struct Shown(Arc<Mutex<Drawing>>);

impl Shown {
    pub fn lock(&self) -> MutexGuard<'_, Drawing> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn record(&self, text: &str, cursor: usize) {
        *self.lock() = Drawing { text: text.to_owned(), cursor, is_current: true };
    }

    fn mode(&self) -> Mode {
        Mode::of(&self.lock().text)
    }
}

impl Prompt for Shown {
    fn render_prompt_left(&self) -> Cow<'_, str> {
        self.mode().prompt().0.into()
    }

    fn render_prompt_right(&self) -> Cow<'_, str> {
        "".into()
    }

    fn render_prompt_indicator(&self, _: PromptEditMode) -> Cow<'_, str> {
        "".into()
    }

    fn render_prompt_multiline_indicator(&self) -> Cow<'_, str> {
        " ".repeat(Mode::Julia.prompt().0.len()).into()
    }

    fn render_prompt_history_search_indicator(&self, search: PromptHistorySearch) -> Cow<'_, str> {
        let failure = if matches!(search.status, PromptHistorySearchStatus::Failing) { "failed " } else { "" };
        let gap = if self.mode() == Mode::Julia { "" } else { " " };
        format!("{gap}({failure}search `{}`) ", search.term).into()
    }

    fn get_prompt_color(&self) -> Color {
        self.mode().prompt().1
    }
}
