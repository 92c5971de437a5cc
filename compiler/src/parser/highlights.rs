//! Finds the parts of a text that an editor colours. It uses only the lexer, so the text need not be valid.
//! An interpolation is coloured as part of its string.

use std::ops::Range;

use super::lexer::{Fault, Kind, token_at};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Highlight {
    Keyword,
    Macro,
    Number,
    Text,
    Comment,
}

/// The end of the literal that opens at `start`, or of the text.
fn literal_end(text: &[u8], start: usize) -> usize {
    let tripled = [text[start]; 3];
    let delimiter = if text[start..].starts_with(&tripled) { &tripled[..] } else { &tripled[..1] };
    let mut offset = start + delimiter.len();
    while offset < text.len() && !text[offset..].starts_with(delimiter) {
        offset += if text[offset] == b'\\' { 2 } else { 1 };
    }
    (offset + delimiter.len()).min(text.len())
}

/// Spans of `source`, in order and without overlaps.
pub fn highlights(source: &str) -> Vec<(Range<usize>, Highlight)> {
    let text = source.as_bytes();
    let mut found = Vec::new();
    let (mut offset, mut follows_value) = (0, false);
    loop {
        let token = token_at(text, offset);
        if text[offset..token.start].contains(&b'#') {
            found.push((offset..token.start, Highlight::Comment));
        }
        let (end, highlight) = match token.kind {
            Kind::End => return found,
            Kind::Keyword => (token.end(), Some(Highlight::Keyword)),
            Kind::Number => (token.end(), Some(Highlight::Number)),
            Kind::Mark(b'\'') if follows_value && !token.spaced => (token.end(), None),
            Kind::Mark(b'"' | b'`' | b'\'') => (literal_end(text, token.start), Some(Highlight::Text)),
            Kind::Mark(b'@') => match token_at(text, token.end()) {
                name if name.kind == Kind::Name => (name.end(), Some(Highlight::Macro)),
                _ => (token.end(), Some(Highlight::Macro)),
            },
            Kind::Invalid(Fault::Comment) => (text.len(), Some(Highlight::Comment)),
            _ => (token.end(), None),
        };
        found.extend(highlight.map(|highlight| (token.start..end, highlight)));
        follows_value = matches!(token.kind, Kind::Name | Kind::Number | Kind::Mark(b')' | b']' | b'}' | b'\''));
        offset = end;
    }
}
