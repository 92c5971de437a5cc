//! String, command and character literals, with their escapes and interpolations.
//! A literal is first cut into source text and interpolations; indentation is removed next, and escapes last.

use std::ops::Range;

use super::characters::{canonical_name, character_at, has_unbalanced_direction};
use super::cursor::{Outcome, Parser, UNBALANCED_DIRECTION, core_name};
use super::lexer::{Kind, Token, token_at};
use crate::syntax::{Literal, Node};

enum Piece<'a> {
    Text(Range<usize>),
    Interpolation(Node<'a>),
}

#[derive(Clone, Copy, PartialEq)]
enum Style {
    Escaped,
    /// Backslashes mean nothing, except before this delimiter.
    Raw(u8),
}

fn is_indentation(byte: &u8) -> bool {
    matches!(byte, b' ' | b'\t')
}

fn newline_length(text: &[u8]) -> usize {
    match text {
        [b'\r', b'\n', ..] => 2,
        [b'\r' | b'\n', ..] => 1,
        _ => 0,
    }
}

/// The blanks that start every line but the first. Lines that hold nothing else do not count, except the last;
/// nor do those that a backslash joins to the line before.
fn common_indentation<'a>(text: &'a [u8], pieces: &[Piece], style: Style) -> &'a [u8] {
    let mut common: Option<&[u8]> = None;
    for piece in pieces {
        let Piece::Text(range) = piece else { continue };
        let mut lines = text[range.clone()].split(|&byte| byte == b'\n').peekable();
        let mut previous = lines.next().unwrap_or_default();
        while let Some(line) = lines.next() {
            let before = std::mem::replace(&mut previous, line);
            let backslashes =
                before.strip_suffix(b"\r").unwrap_or(before).iter().rev().take_while(|&&byte| byte == b'\\');
            if style == Style::Escaped && backslashes.count() % 2 == 1 {
                continue;
            }
            let blanks = line.iter().take_while(|byte| is_indentation(byte)).count();
            if lines.peek().is_none() || !matches!(line[blanks..], [] | [b'\r']) {
                let shared =
                    common.map_or(blanks, |common| common.iter().zip(line).take_while(|(a, b)| a == b).count());
                common = Some(&line[..shared]);
            }
        }
    }
    common.unwrap_or_default()
}

/// Appends the meaning of the escape that follows a backslash, and gives its length.
fn unescape(text: &[u8], output: &mut Vec<u8>) -> Result<usize, &'static str> {
    let number = |skip: usize, radix: u32, most: usize| {
        let digits = text[skip..].iter().take(most).map_while(|&byte| (byte as char).to_digit(radix));
        digits.fold((0, 0), |(value, count), digit| (value * radix + digit, count + 1))
    };
    let (byte, length) = match text.first().copied().unwrap_or(0) {
        b'x' => match number(1, 16, 2) {
            (_, 0) => return Err("invalid hex escape sequence"),
            (value, count) => (value as u8, count + 1),
        },
        b'0'..=b'7' => {
            let (value, count) = number(0, 8, 3);
            (u8::try_from(value).map_err(|_| "invalid octal escape sequence")?, count)
        }
        letter @ (b'u' | b'U') => {
            let (code, count) = number(1, 16, if letter == b'u' { 4 } else { 8 });
            match char::from_u32(code) {
                Some(character) if count > 0 => output.extend(character.encode_utf8(&mut [0; 4]).bytes()),
                // Julia encodes surrogates like any other code point.
                None if code <= 0xffff => {
                    output.extend([0xed, 0x80 | (code >> 6 & 0x3f) as u8, 0x80 | (code & 0x3f) as u8])
                }
                _ => return Err("invalid unicode escape sequence"),
            }
            return Ok(count + 1);
        }
        b'a' => (0x07, 1),
        b'b' => (0x08, 1),
        b'e' => (0x1b, 1),
        b'f' => (0x0c, 1),
        b'n' => (b'\n', 1),
        b'r' => (b'\r', 1),
        b't' => (b'\t', 1),
        b'v' => (0x0b, 1),
        itself @ (b'\\' | b'"' | b'\'' | b'$' | b'`') => (itself, 1),
        _ => return Err("invalid escape sequence"),
    };
    output.push(byte);
    Ok(length)
}

impl<'a> Parser<'a> {
    pub(super) fn string(&mut self, opener: Token<'a>) -> Outcome<Node<'a>> {
        let (pieces, indentation) = self.pieces(opener, Style::Escaped)?;
        let mut parts = Vec::new();
        for piece in &pieces {
            match piece {
                Piece::Text(range) => {
                    let bytes = self.cook(range.clone(), indentation, Style::Escaped)?;
                    if pieces.len() == 1 {
                        return Ok(self.string_node(&bytes));
                    } else if !bytes.is_empty() {
                        parts.push(self.string_node(&bytes));
                    }
                }
                Piece::Interpolation(node) => parts.push(*node),
            }
        }
        Ok(self.node("string", &parts))
    }

    fn raw_text(&mut self, opener: Token<'a>) -> Outcome<Vec<u8>> {
        let style = Style::Raw(self.text[opener.start]);
        let (pieces, indentation) = self.pieces(opener, style)?;
        match &pieces[..] {
            [Piece::Text(range)] => self.cook(range.clone(), indentation, style),
            _ => Ok(Vec::new()),
        }
    }

    pub(super) fn command(&mut self, opener: Token<'a>) -> Outcome<Node<'a>> {
        let line = self.line_node(opener.start);
        let text = self.raw_text(opener)?;
        Ok(self.node("macrocall", &[core_name("@cmd"), line, self.string_node(&text)]))
    }

    /// `r"text"flags`, from its opening delimiter.
    pub(super) fn string_macro(&mut self, name: Node<'a>, opener: Token<'a>) -> Outcome<Node<'a>> {
        let line = self.line_node(opener.start);
        let text = self.raw_text(opener)?;
        let token = self.peek();
        let suffix = match token.kind {
            Kind::Name | Kind::Keyword if !token.spaced => Some(Node::String(token.text.as_bytes())),
            Kind::Number if !token.spaced => Some(self.number(token, false)?),
            _ => None,
        };
        if suffix.is_some() {
            self.consume(token);
        }
        Ok(self.node_with("macrocall", &[name, line, self.string_node(&text)], suffix.as_slice()))
    }

    /// `var"text"`, after its first word.
    pub(super) fn quoted_name(&mut self, word: Token<'a>) -> Outcome<Node<'a>> {
        let bytes = self.raw_text(self.after(word))?;
        let next = self.peek();
        if !next.spaced && matches!(next.kind, Kind::Name | Kind::Keyword | Kind::Number | Kind::Mark(b'"')) {
            return Err(self.error_at(next, "suffix not allowed after `var\"...\"` syntax"));
        }
        match str::from_utf8(&bytes) {
            Ok(name) => Ok(Node::Symbol(self.arena.alloc_str(&canonical_name(name)))),
            Err(_) => Err(self.error(word.start..self.position, "invalid UTF-8 sequence")),
        }
    }

    /// Reads a whole literal, and finds the indentation to remove from its lines.
    fn pieces(&mut self, opener: Token<'a>, style: Style) -> Outcome<(Vec<Piece<'a>>, &'a [u8])> {
        let text = self.text;
        let tripled = [text[opener.start]; 3];
        let is_triple = text[opener.start..].starts_with(&tripled);
        let delimiter = if is_triple { &tripled[..] } else { &tripled[..1] };
        let mut pieces = Vec::new();
        let mut start = opener.start + delimiter.len();
        let mut offset = start;
        loop {
            match text.get(offset) {
                None => {
                    let what = if opener.is("`") { "cmd" } else { "string" };
                    return Err(self.incomplete(&format!("unterminated {what} literal")));
                }
                Some(b'\\') => offset += 2,
                Some(b'$') if style == Style::Escaped => {
                    pieces.push(Piece::Text(start..offset));
                    self.position = offset + 1;
                    pieces.push(Piece::Interpolation(self.interpolation()?));
                    (start, offset) = (self.position, self.position);
                }
                Some(&byte) if byte == tripled[0] && text[offset..].starts_with(delimiter) => break,
                Some(_) => offset += 1,
            }
        }
        pieces.push(Piece::Text(start..offset));
        self.position = offset + delimiter.len();
        if !is_triple {
            return Ok((pieces, b""));
        }
        let indentation = common_indentation(text, &pieces, style);
        if let Some(Piece::Text(first)) = pieces.first_mut()
            && let newline @ 1.. = newline_length(&text[first.clone()])
        {
            first.start += newline;
            if text[first.clone()].starts_with(indentation) {
                first.start += indentation.len();
            }
        }
        Ok((pieces, indentation))
    }

    fn interpolation(&mut self) -> Outcome<Node<'a>> {
        let token = token_at(self.text, self.position);
        match token.kind {
            Kind::Name if !token.spaced => {
                self.consume(token);
                Ok(if matches!(token.text, "true" | "false") {
                    Self::boolean(token.is("true"))
                } else {
                    Node::Symbol(self.name(token))
                })
            }
            Kind::Mark(b'(') if !token.spaced => {
                self.consume(token);
                let list = self.enclosed_list()?;
                match list.only() {
                    Some(literal @ Node::String(_)) => Ok(self.node("string", &[literal])),
                    Some(only) if only.args_of("generator").is_none() => Ok(only),
                    None if !list.is_argument_list() => Ok(self.group(&list)),
                    _ => Err(self.error(token.start..self.position, "invalid interpolation syntax")),
                }
            }
            Kind::End if !token.spaced => Err(self.incomplete("unterminated string literal")),
            _ => Err(self.error(
                self.position..self.position,
                "identifier or parenthesized expression expected after $ in string",
            )),
        }
    }

    /// The bytes that a stretch of a literal stands for.
    fn cook(&mut self, range: Range<usize>, indentation: &[u8], style: Style) -> Outcome<Vec<u8>> {
        let text = &self.text[..range.end];
        if has_unbalanced_direction(&text[range.start..]) {
            return Err(self.error(range, UNBALANCED_DIRECTION));
        }
        let mut output = Vec::with_capacity(range.len());
        let mut offset = range.start;
        while let Some(&byte) = text.get(offset) {
            let rest = &text[offset + 1..];
            offset += match (byte, style) {
                (b'\r' | b'\n', _) => {
                    output.push(b'\n');
                    let newline = newline_length(&text[offset..]);
                    newline + if text[offset + newline..].starts_with(indentation) { indentation.len() } else { 0 }
                }
                (b'\\', Style::Raw(delimiter)) => {
                    let count = 1 + rest.iter().take_while(|&&byte| byte == b'\\').count();
                    let halved = text.get(offset + count).is_none_or(|&next| next == delimiter);
                    output.resize(output.len() + if halved { count / 2 } else { count }, b'\\');
                    count
                }
                (b'\\', Style::Escaped) => match newline_length(rest) {
                    0 => 1 + unescape(rest, &mut output).map_err(|message| self.error(offset..offset + 2, message))?,
                    newline => 1 + newline + rest[newline..].iter().take_while(|byte| is_indentation(byte)).count(),
                },
                _ => {
                    output.push(byte);
                    1
                }
            };
        }
        Ok(output)
    }

    pub(super) fn is_character_literal(&self, opener: Token<'a>) -> bool {
        character_at(self.text, opener.end())
            .is_some_and(|(first, length)| first == '\\' || self.text.get(opener.end() + length) == Some(&b'\''))
    }

    pub(super) fn character(&mut self, opener: Token<'a>) -> Outcome<Node<'a>> {
        let mut bytes = Vec::new();
        let mut offset = opener.end();
        loop {
            match self.text[offset..] {
                [] | [b'\\'] => return Err(self.incomplete("unterminated character literal")),
                [b'\'', b'\'', ..] if bytes.is_empty() => bytes.push(b'\''),
                [b'\'', ..] => break,
                [b'\\', ..] => {
                    let length = unescape(&self.text[offset + 1..], &mut bytes);
                    offset += length.map_err(|message| self.error(offset..offset + 2, message))?;
                }
                [b'\n', ..] if !bytes.is_empty() => {
                    return Err(self.error(opener.start..offset, "unterminated character literal"));
                }
                [byte, ..] => bytes.push(byte),
            }
            offset += 1;
        }
        self.position = offset + 1;
        let Some((first, rest)) = bytes.split_first() else {
            return Err(self.error(opener.start..self.position, "empty character literal"));
        };
        // A malformed sequence is still one character, if a string would yield it as one.
        let longest = if (0xc0..0xf8).contains(first) { first.leading_ones() as usize } else { 1 };
        if bytes.len() > longest || rest.iter().any(|byte| byte & 0xc0 != 0x80) {
            return Err(self.error(opener.end()..offset, "character literal contains multiple characters"));
        }
        bytes.resize(4, 0);
        Ok(Node::Literal(Literal::Char(bytes.iter().fold(0, |bits, &byte| bits << 8 | u32::from(byte)))))
    }
}
