//! A syntax error, and its picture: the offending line with the place marked under it.
//! Parsing stops at the first error.

use std::fmt;
use std::ops::Range;

use unicode_width::UnicodeWidthStr;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseError {
    /// The offending bytes; empty where something is missing.
    pub span: Range<usize>,
    pub line: u32,
    /// Counted in characters, from 1.
    pub column: u32,
    pub message: String,
    /// Whether more text at the end could make the input valid.
    pub incomplete: bool,
}

/// How many lines before the offending one are shown.
const LINES_OF_CONTEXT: usize = 2;

pub(super) fn line_start(text: &[u8], offset: usize) -> usize {
    text[..offset].iter().rposition(|&byte| byte == b'\n').map_or(0, |newline| newline + 1)
}

impl ParseError {
    /// What Julia prints after `ParseError:`, for the text that was parsed.
    pub fn render(&self, text: &[u8], file: &str) -> String {
        let start = self.span.start.min(text.len());
        let first = line_start(text, start);
        let last = text[start..].iter().position(|&byte| byte == b'\n').map_or(text.len(), |length| start + length);
        let context = (0..LINES_OF_CONTEXT).fold(first, |from, _| line_start(text, from.saturating_sub(1)));
        let piece = |range: Range<usize>| String::from_utf8_lossy(&text[range]).replace('\t', " ");
        let indent = piece(first..start).width();
        let marker = match piece(start..self.span.end.clamp(start, last)).width() {
            0 => "└".to_string(),
            1 => "╙".to_string(),
            width => format!("└{}┘", "─".repeat(width - 2)),
        };
        // The line of the marker is a comment, so `#` takes the place of its first column.
        let underline: String = " ".repeat(indent).chars().chain(marker.chars()).skip(1).collect();
        let source = piece(context..last);
        format!(
            "# Error @ {file}:{}:{}\n{}\n#{underline} ── {}",
            self.line,
            self.column,
            source.trim_end(),
            self.message
        )
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}:{}: {}", self.line, self.column, self.message)
    }
}

impl std::error::Error for ParseError {}
