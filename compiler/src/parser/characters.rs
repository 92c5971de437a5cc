//! Which characters may form names and operator suffixes, and the canonical spelling of a name.
//! Julia decides by Unicode category, with a list of mathematical symbols as exceptions.

use unicode_general_category::{GeneralCategory as Category, get_general_category};
use unicode_normalization::UnicodeNormalization;

/// The character at `offset` and its length in bytes, unless the text ends there or is not UTF-8.
pub(super) fn character_at(text: &[u8], offset: usize) -> Option<(char, usize)> {
    let first = *text.get(offset)?;
    if first.is_ascii() {
        return Some((first as char, 1));
    }
    let length = first.leading_ones() as usize;
    Some((str::from_utf8(text.get(offset..offset + length)?).ok()?.chars().next()?, length))
}

pub fn is_identifier_start(character: char) -> bool {
    if character.is_ascii() {
        return character.is_ascii_alphabetic() || character == '_';
    }
    match get_general_category(character) {
        Category::UppercaseLetter
        | Category::LowercaseLetter
        | Category::TitlecaseLetter
        | Category::ModifierLetter
        | Category::OtherLetter
        | Category::LetterNumber
        | Category::CurrencySymbol => true,
        Category::OtherSymbol => !matches!(character, '←'..='⇿' | '\u{fffc}' | '\u{fffd}' | '⌿' | '¦'),
        _ => is_letter_like_symbol(character),
    }
}

/// Mathematical symbols that are written as names, not as operators.
fn is_letter_like_symbol(character: char) -> bool {
    matches!(character,
        '⅀'..='⅄' | '∿' | '⊾' | '⊿' | '⊤' | '⊥' | '∀' | '∃' | '∄' | '∂' | '∅' | '∆' | '∇' | '∎' | '∏' | '∐' | '∑' | '∞' | '∟'
        | '∫'..='∳' | '⋀'..='⋃' | '◸'..='◿' | '♯' | '⟘' | '⟙' | '⟀' | '⟁' | '⦰'..='⦴' | '⨀'..='⨆' | '⨉'..='⨖'
        | '⨛' | '⨜' | '𝛁' | '𝛛' | '𝛻' | '𝜕' | '𝜵' | '𝝏' | '𝝯' | '𝞉' | '𝞩' | '𝟃' | '⁺'..='⁾' | '₊'..='₎'
        | '∠'..='∢' | '⦛'..='⦯' | '℘' | '℮' | '゛' | '゜' | '𝟎'..='𝟡')
}

pub fn is_identifier_char(character: char) -> bool {
    if character.is_ascii() {
        return character.is_ascii_alphanumeric() || matches!(character, '_' | '!');
    }
    is_identifier_start(character)
        || is_prime(character)
        || is_mark(character)
        || matches!(
            get_general_category(character),
            Category::DecimalNumber | Category::ConnectorPunctuation | Category::ModifierSymbol | Category::OtherNumber
        )
}

fn is_prime(character: char) -> bool {
    matches!(character, '′'..='‷' | '⁗')
}

fn is_mark(character: char) -> bool {
    matches!(
        get_general_category(character),
        Category::NonspacingMark | Category::SpacingMark | Category::EnclosingMark
    )
}

/// Primes, combining marks, subscripts and superscripts make a new operator from an old one.
pub(super) fn is_operator_suffix(character: char) -> bool {
    const SCRIPTS: &str = "²³¹ʰʲʳʷʸˡˢˣᴬᴮᴰᴱᴳᴴᴵᴶᴷᴸᴹᴺᴼᴾᴿᵀᵁᵂᵃᵇᵈᵉᵍᵏᵐᵒᵖᵗᵘᵛᵝᵞᵟᵠᵡᵢᵣᵤᵥᵦᵧᵨᵩᵪᶜᶠᶥᶦᶫᶰᶸᶻᶿⱼⱽꜛꜜꜝ";
    !character.is_ascii()
        && (is_prime(character)
            || is_mark(character)
            || matches!(character, '⁰' | 'ⁱ' | '⁴'..='₎' | 'ₐ'..='ₓ' | 'ₕ'..='ₜ')
            || SCRIPTS.contains(character))
}

pub(super) fn is_blank(character: char) -> bool {
    matches!(character, '\u{85}' | '\u{feff}') || get_general_category(character) == Category::SpaceSeparator
}

/// Characters that look alike are one character in a name.
pub(super) fn canonical_character(character: char) -> char {
    match character {
        '\u{025b}' => 'ε',
        '\u{00b5}' => 'μ',
        '\u{00b7}' | '\u{0387}' => '⋅',
        '\u{2212}' => '-',
        '\u{210f}' => 'ħ',
        other => other,
    }
}

pub(super) fn canonical_name(name: &str) -> String {
    name.chars().map(canonical_character).nfc().collect()
}

/// Whether a line of `text` changes the direction of writing and does not change it back, which could hide code.
pub(super) fn has_unbalanced_direction(text: &[u8]) -> bool {
    let is_unbalanced = |line: &[u8]| {
        let (mut embeddings, mut isolates) = (0_usize, 0_usize);
        for character in line.windows(3) {
            match character {
                [0xe2, 0x80, 0xaa | 0xab | 0xad | 0xae] => embeddings += 1,
                [0xe2, 0x80, 0xac] => embeddings = embeddings.saturating_sub(1),
                [0xe2, 0x81, 0xa6..=0xa8] => isolates += 1,
                [0xe2, 0x81, 0xa9] => isolates = isolates.saturating_sub(1),
                _ => {}
            }
        }
        embeddings + isolates > 0
    };
    !text.is_ascii() && text.split(|&byte| byte == b'\n').any(is_unbalanced)
}
