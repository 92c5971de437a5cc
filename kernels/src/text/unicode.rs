//! Kernels that consult the tables of Unicode.
//! A character that is not valid has no case, and stays as it is.

use super::{Character, properties};
use crate::bytes::Bytes;
use julienne_runtime::{Outcome, builtins};
use unicode_normalization::UnicodeNormalization;

builtins! {
    pub static KERNELS;

    /// The number of a code point's general category.
    Pure fn _char_category(_rt, code: u32) -> usize {
        properties::category_number(code)
    }

    /// The columns that a code point takes in a terminal.
    Pure fn _char_width(_rt, code: u32) -> usize {
        properties::width(code)
    }

    /// Whether the character has the property Uppercase, or Lowercase if `upper` is false.
    Pure fn _char_is_case(_rt, character: Character, upper: bool) -> bool {
        character.decode().is_some_and(if upper { char::is_uppercase } else { char::is_lowercase })
    }

    /// The character in upper case, or in lower case if `upper` is false.
    Pure fn _char_change_case(_rt, character: Character, upper: bool) -> Character {
        character.decode().map_or(character, |scalar| properties::change_case(scalar, upper).into())
    }

    /// A string of the characters in upper case, or in lower case if `upper` is false.
    Reads fn _bytes_change_case(rt, bytes: Bytes, offset: i64, count: i64, upper: bool) -> Outcome<Vec<u8>> {
        Ok(properties::change_text_case(bytes.span(rt, offset, count)?, upper))
    }

    /// The offset at which the grapheme cluster that starts at `offset` ends.
    Pure fn _grapheme_end(_rt, text: &[u8], offset: usize) -> usize {
        offset + properties::grapheme_length(text.get(offset..).unwrap_or_default())
    }

    /// The text with the distinctions of case removed.
    Reads fn _string_fold_case(_rt, text: &str) -> String {
        caseless::default_case_fold_str(text)
    }

    /// The text in one of the four normal forms.
    Reads fn _string_normalize(_rt, text: &str, compose: bool, compatible: bool) -> String {
        match (compose, compatible) {
            (true, false) => text.nfc().collect(),
            (true, true) => text.nfkc().collect(),
            (false, false) => text.nfd().collect(),
            (false, true) => text.nfkd().collect(),
        }
    }
}
