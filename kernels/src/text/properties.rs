//! What Unicode says about characters: category, width, case and the ends of grapheme clusters.
//! Case mappings are the simple ones, which take each character to exactly one character.

use super::utf8::character_length;
use unicode_general_category::{GeneralCategory, get_general_category};
use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthChar;

/// The abbreviations of the general categories, in the order in which the library numbers them.
const CATEGORIES: [&str; 30] = [
    "Cn", "Lu", "Ll", "Lt", "Lm", "Lo", "Mn", "Mc", "Me", "Nd", "Nl", "No", "Pc", "Pd", "Ps", "Pe", "Pi", "Pf", "Po",
    "Sm", "Sc", "Sk", "So", "Zs", "Zl", "Zp", "Cc", "Cf", "Cs", "Co",
];

fn category(code: u32) -> GeneralCategory {
    match char::from_u32(code) {
        Some(scalar) => get_general_category(scalar),
        None if code < 0xe000 => GeneralCategory::Surrogate,
        None => GeneralCategory::Unassigned,
    }
}

pub fn category_number(code: u32) -> usize {
    let abbreviation = category(code).abbreviation();
    CATEGORIES.iter().position(|known| *known == abbreviation).unwrap_or(0)
}

/// The columns that a code point takes in a terminal.
pub fn width(code: u32) -> usize {
    use GeneralCategory::*;
    const SOFT_HYPHEN: u32 = 0xad;
    match category(code) {
        _ if code == SOFT_HYPHEN => 1,
        NonspacingMark | SpacingMark | EnclosingMark => 0,
        LineSeparator | ParagraphSeparator | Control | Format | Surrogate => 0,
        _ => char::from_u32(code).and_then(UnicodeWidthChar::width).unwrap_or(1).clamp(1, 2),
    }
}

fn only(mut expansion: impl ExactSizeIterator<Item = char>) -> Option<char> {
    if expansion.len() == 1 { expansion.next() } else { None }
}

pub fn change_case(scalar: char, upper: bool) -> char {
    let moved = |distance| char::from_u32(u32::from(scalar) + distance);
    // The standard library has the full mappings; the special cases here are those that expand in them.
    let changed = match (scalar, upper) {
        ('İ', false) => Some('i'),
        ('ß', true) => Some('ẞ'),
        ('\u{1f80}'..='\u{1f87}' | '\u{1f90}'..='\u{1f97}' | '\u{1fa0}'..='\u{1fa7}', true) => moved(8),
        ('\u{1fb3}' | '\u{1fc3}' | '\u{1ff3}', true) => moved(9),
        (_, true) => only(scalar.to_uppercase()),
        (_, false) => only(scalar.to_lowercase()),
    };
    changed.unwrap_or(scalar)
}

/// The text with every valid character in the one case.
pub fn change_text_case(bytes: &[u8], upper: bool) -> Vec<u8> {
    if bytes.is_ascii() {
        return if upper { bytes.to_ascii_uppercase() } else { bytes.to_ascii_lowercase() };
    }
    let mut changed = Vec::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        for scalar in chunk.valid().chars() {
            changed.extend_from_slice(change_case(scalar, upper).encode_utf8(&mut [0; 4]).as_bytes());
        }
        changed.extend_from_slice(chunk.invalid());
    }
    changed
}

/// How many bytes the first grapheme cluster has. An invalid character is a cluster by itself.
pub fn grapheme_length(bytes: &[u8]) -> usize {
    // Only a window is validated, so that walking over a text takes linear time.
    let mut window = 16;
    loop {
        let Some(chunk) = bytes[..window.min(bytes.len())].utf8_chunks().next() else { return 0 };
        let Some(cluster) = chunk.valid().graphemes(true).next() else { return character_length(bytes) };
        if window >= bytes.len() || cluster.len() + 4 <= window {
            return cluster.len();
        }
        window *= 2;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn case_maps_one_character_to_one() {
        assert_eq!(change_text_case("aßﬁ\u{1f80}".as_bytes(), true), "Aẞﬁ\u{1f88}".as_bytes());
        assert_eq!(change_text_case(b"\xc4\xb0\xffA", false), b"i\xffa");
    }

    #[test]
    fn a_cluster_may_be_longer_than_the_window() {
        let text = format!("e{}x", "\u{301}".repeat(40));
        assert_eq!(grapheme_length(text.as_bytes()), text.len() - 1);
        assert_eq!(grapheme_length(b"\xe2\x88x"), 2);
    }
}
