//! Finds the one token that follows an offset. It keeps no state, so the parser can look ahead freely.
//! Strings and characters are only announced here; the parser reads their insides.

use super::characters::{character_at, has_unbalanced_direction, is_blank, is_identifier_char, is_identifier_start};
use super::numbers::scan_number;
use super::operators::{Operator, scan_operator};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Name,
    /// A reserved word. Words that are special only in some places, like `where`, are names.
    Keyword,
    Number,
    Operator(Operator),
    /// One of `( ) [ ] { } , ; @ ' "` and the backtick.
    Mark(u8),
    Newline,
    End,
    Invalid(Fault),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Fault {
    Character,
    Encoding,
    Comment,
    Direction,
    Number,
    AmbiguousDot,
    DotAfterNumber,
    DoubleStar,
    DoubleMinus,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token<'a> {
    pub kind: Kind,
    /// Whether blanks or a comment come directly before it.
    pub spaced: bool,
    pub start: usize,
    pub text: &'a str,
}

impl Token<'_> {
    pub fn end(&self) -> usize {
        self.start + self.text.len()
    }

    pub fn is(&self, text: &str) -> bool {
        self.text == text
    }

    pub fn operator(&self) -> Option<Operator> {
        match self.kind {
            Kind::Operator(operator) => Some(operator),
            _ => None,
        }
    }
}

fn is_keyword(word: &str) -> bool {
    matches!(
        word,
        "baremodule"
            | "begin"
            | "break"
            | "catch"
            | "const"
            | "continue"
            | "do"
            | "else"
            | "elseif"
            | "end"
            | "export"
            | "finally"
            | "for"
            | "function"
            | "global"
            | "if"
            | "import"
            | "let"
            | "local"
            | "macro"
            | "module"
            | "quote"
            | "return"
            | "struct"
            | "try"
            | "using"
            | "while"
    )
}

pub(super) fn token_at(text: &[u8], offset: usize) -> Token<'_> {
    let (start, kind, end) = match skip_blanks(text, offset) {
        Ok(start) if has_unbalanced_direction(&text[offset..start]) => (offset, Kind::Invalid(Fault::Direction), start),
        Ok(start) => {
            let (kind, end) = scan(text, start);
            (start, kind, end)
        }
        Err(comment) => (comment, Kind::Invalid(Fault::Comment), comment + 2),
    };
    Token { kind, spaced: start > offset, start, text: str::from_utf8(&text[start..end]).unwrap_or("") }
}

/// The offset after blanks and comments, or as an error that of a comment which never ends.
fn skip_blanks(text: &[u8], mut offset: usize) -> Result<usize, usize> {
    loop {
        match &text[offset..] {
            [b' ' | b'\t' | b'\r' | 0x0b | 0x0c, ..] => offset += 1,
            [b'#', b'=', ..] => offset = block_comment_end(text, offset).ok_or(offset)?,
            rest @ [b'#', ..] => offset += rest.iter().position(|&byte| byte == b'\n').unwrap_or(rest.len()),
            [0x80..=0xff, ..] => match character_at(text, offset) {
                Some((character, length)) if is_blank(character) => offset += length,
                _ => return Ok(offset),
            },
            _ => return Ok(offset),
        }
    }
}

fn block_comment_end(text: &[u8], mut offset: usize) -> Option<usize> {
    let mut depth = 0_usize;
    loop {
        match text.get(offset..offset + 2)? {
            b"#=" => (depth, offset) = (depth + 1, offset + 2),
            b"=#" if depth == 1 => return Some(offset + 2),
            b"=#" => (depth, offset) = (depth - 1, offset + 2),
            _ => offset += 1,
        }
    }
}

fn scan(text: &[u8], start: usize) -> (Kind, usize) {
    match text[start..] {
        [] => (Kind::End, start),
        [b'\n', ..] => (Kind::Newline, start + 1),
        [mark @ (b'(' | b')' | b'[' | b']' | b'{' | b'}' | b',' | b';' | b'@' | b'\'' | b'"' | b'`'), ..] => {
            (Kind::Mark(mark), start + 1)
        }
        [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => scan_number(text, start),
        [b'*', b'*', ..] => (Kind::Invalid(Fault::DoubleStar), start + 2),
        [b'<', b'-', b'-', b'-', ..] | [b'.', b'<', b'-', b'-', b'-', ..] => {
            (Kind::Invalid(Fault::DoubleMinus), start + 4)
        }
        [b'-', b'-', ..] if text.get(start + 2) != Some(&b'>') => (Kind::Invalid(Fault::DoubleMinus), start + 2),
        _ => match character_at(text, start) {
            None => (Kind::Invalid(Fault::Encoding), start),
            Some((character, _)) if is_identifier_start(character) => {
                let end = name_end(text, start);
                let reserved = str::from_utf8(&text[start..end]).is_ok_and(is_keyword);
                (if reserved { Kind::Keyword } else { Kind::Name }, end)
            }
            Some((_, length)) => match scan_operator(&text[start..]) {
                Some((operator, length)) => (Kind::Operator(operator), start + length),
                None => (Kind::Invalid(Fault::Character), start + length),
            },
        },
    }
}

fn name_end(text: &[u8], mut offset: usize) -> usize {
    let mut previous = ' ';
    while let Some((character, length)) = character_at(text, offset) {
        // Joiners and tags hold the parts of one emoji together.
        let joins = matches!(character, '\u{200d}' | '\u{e0020}'..='\u{e007f}') && !previous.is_ascii();
        if !(joins || is_identifier_char(character)) || text[offset..].starts_with(b"!=") {
            break;
        }
        (previous, offset) = (character, offset + length);
    }
    offset
}
