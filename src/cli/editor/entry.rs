//! What the editor knows about the text being typed: when it is complete, and how to colour it.
//! A pasted transcript is reduced to the code that followed its prompts.

use bumpalo::Bump;
use julienne_compiler::parser::{Highlight, Rule, highlights, parse};
use nu_ansi_term::{Color, Style};
use reedline::{Highlighter, StyledText, ValidationResult, Validator};

use super::modes::{Mode, Shown};

const PROMPT: &str = "julia> ";

fn is_code(entry: &str) -> bool {
    Mode::of(entry) == Mode::Julia
}

fn is_incomplete(code: &str) -> bool {
    parse(&Bump::new(), code.as_bytes(), "", 0, Rule::All).error.is_some_and(|error| error.incomplete)
}

/// The entries that `text` holds: itself, or if it is a transcript, those after its prompts without their output.
pub fn entries(text: &str) -> Vec<String> {
    if !text.trim_start().starts_with(PROMPT) {
        return vec![text.to_owned()];
    }
    let mut entries: Vec<String> = Vec::new();
    for line in text.lines() {
        match entries.last_mut() {
            Some(entry) if is_incomplete(entry) => {
                entry.push('\n');
                entry.push_str(line.strip_prefix(&" ".repeat(PROMPT.len())).unwrap_or(line));
            }
            _ => entries.extend(line.trim_start().strip_prefix(PROMPT).map(str::to_owned)),
        }
    }
    entries
}

pub struct JuliaSyntax(pub Shown);

impl Validator for JuliaSyntax {
    fn validate(&self, text: &str) -> ValidationResult {
        if is_code(text) && entries(text).last().is_some_and(|entry| is_incomplete(entry)) {
            ValidationResult::Incomplete
        } else {
            ValidationResult::Complete
        }
    }
}

impl Highlighter for JuliaSyntax {
    fn highlight(&self, text: &str, cursor: usize) -> StyledText {
        self.0.record(text, cursor);
        let mut styled = StyledText::new();
        if !is_code(text) {
            // The mode's character is drawn as the space that ends its prompt.
            styled.push((Style::new(), format!(" {}", &text[1..])));
            return styled;
        }
        let mut done = 0;
        for (span, highlight) in highlights(text) {
            let color = match highlight {
                Highlight::Keyword => Color::Red,
                Highlight::Macro => Color::Magenta,
                Highlight::Number => Color::Cyan,
                Highlight::Text => Color::Green,
                Highlight::Comment => Color::DarkGray,
            };
            styled.push((Style::new(), text[done..span.start].to_owned()));
            done = span.end;
            styled.push((color.normal(), text[span].to_owned()));
        }
        styled.push((Style::new(), text[done..].to_owned()));
        styled
    }
}
