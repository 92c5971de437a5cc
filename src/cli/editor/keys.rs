//! The keys: those of Emacs, with Julia's indentation, and with the cursor kept out of a mode's prompt.
//! What depends on the entry applies only to keys that are typed one by one, so text that is sent at once stays as it is.

use reedline::{
    EditCommand, EditMode, Emacs, KeyCode, KeyModifiers, PromptEditMode, ReedlineEvent, ReedlineRawEvent,
    default_emacs_keybindings,
};

use super::modes::{Drawing, Mode, Shown};

pub const MENU: &str = "completions";
pub const INDENT: &str = "    ";

pub struct Keys {
    emacs: Emacs,
    shown: Shown,
}

impl Keys {
    pub fn new(shown: Shown) -> Keys {
        let mut keys = default_emacs_keybindings();
        let complete = ReedlineEvent::UntilFound(vec![ReedlineEvent::Menu(MENU.into()), ReedlineEvent::MenuNext]);
        keys.add_binding(KeyModifiers::NONE, KeyCode::Tab, complete);
        keys.add_binding(KeyModifiers::SHIFT, KeyCode::BackTab, ReedlineEvent::MenuPrevious);
        keys.add_binding(KeyModifiers::ALT, KeyCode::Enter, ReedlineEvent::Edit(vec![EditCommand::InsertNewline]));
        keys.add_binding(KeyModifiers::CONTROL, KeyCode::Char('z'), ReedlineEvent::ExecuteHostCommand(String::new()));
        // A terminal sends Ctrl-_ and Ctrl-/ as Ctrl-7.
        keys.add_binding(KeyModifiers::CONTROL, KeyCode::Char('7'), ReedlineEvent::Edit(vec![EditCommand::Undo]));
        Keys { emacs: Emacs::new(keys), shown }
    }
}

impl EditMode for Keys {
    fn parse_event(&mut self, key: ReedlineRawEvent) -> ReedlineEvent {
        let (event, mut drawing) = (self.emacs.parse_event(key), self.shown.lock());
        if !std::mem::take(&mut drawing.is_current) {
            return event;
        }
        let event = if Mode::of(&drawing.text) == Mode::Julia {
            with_indentation(event, &drawing)
        } else {
            outside_the_prompt(event, &drawing)
        };
        // A key that does nothing is followed by no drawing.
        drawing.is_current = event == ReedlineEvent::None;
        event
    }

    fn edit_mode(&self) -> PromptEditMode {
        self.emacs.edit_mode()
    }
}

/// A new line starts as far in as the one before it, and Backspace in an indentation removes one level.
fn with_indentation(event: ReedlineEvent, drawing: &Drawing) -> ReedlineEvent {
    let line = drawing.text[..drawing.cursor].rsplit('\n').next().unwrap_or_default();
    let depth = line.len() - line.trim_start_matches(' ').len();
    let indent = EditCommand::InsertString(" ".repeat(depth));
    match event {
        _ if depth == 0 => event,
        ReedlineEvent::Enter => {
            let enter = ReedlineEvent::Multiple(vec![ReedlineEvent::Enter, ReedlineEvent::Edit(vec![indent])]);
            ReedlineEvent::UntilFound(vec![ReedlineEvent::MenuAccept, enter])
        }
        ReedlineEvent::Edit(edits) => ReedlineEvent::Edit(match edits[..] {
            [EditCommand::InsertNewline] => vec![EditCommand::InsertNewline, indent],
            [EditCommand::Backspace] if depth == line.len() => {
                vec![EditCommand::Backspace; (depth - 1) % INDENT.len() + 1]
            }
            _ => edits,
        }),
        _ => event,
    }
}

/// Keeps the cursor after the character that chooses the mode, which only Backspace removes.
fn outside_the_prompt(event: ReedlineEvent, drawing: &Drawing) -> ReedlineEvent {
    let start = EditCommand::MoveToPosition { position: 1, select: false };
    let is_at_start = drawing.text[..drawing.cursor].trim_end().len() <= 1;
    match event {
        ReedlineEvent::UntilFound(events) => {
            ReedlineEvent::UntilFound(events.into_iter().map(|event| outside_the_prompt(event, drawing)).collect())
        }
        ReedlineEvent::Left if drawing.cursor <= 1 => ReedlineEvent::Repaint,
        ReedlineEvent::ToStart => ReedlineEvent::Edit(vec![start]),
        ReedlineEvent::CtrlD if drawing.text.len() == 1 => {
            ReedlineEvent::Multiple(vec![ReedlineEvent::Edit(vec![EditCommand::Clear]), ReedlineEvent::CtrlD])
        }
        ReedlineEvent::Edit(edits) => ReedlineEvent::Edit(match edits[..] {
            [EditCommand::MoveToLineStart { .. } | EditCommand::MoveToStart { .. }] => vec![start],
            [EditCommand::MoveWordLeft { .. }] if is_at_start => vec![start],
            [EditCommand::CutFromStart] => {
                vec![EditCommand::CutFromStart, EditCommand::InsertString(drawing.text[..1].to_owned())]
            }
            _ => edits,
        }),
        _ => event,
    }
}
