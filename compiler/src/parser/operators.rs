//! The operators: how each is spelled, how tightly it binds, and what may decorate it.
//! A leading dot and trailing suffixes leave an operator's level unchanged.

use super::characters::{canonical_character, character_at, is_operator_suffix};

/// How tightly an operator binds, loosest first. The numbers are those of `Base.operator_precedence`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Level {
    /// Not a binary operator.
    None,
    Assignment,
    Pair,
    Conditional,
    Arrow,
    Or,
    And,
    Comparison,
    PipeLeft,
    PipeRight,
    Colon,
    Plus,
    Times,
    Rational,
    Shift,
    Power,
    Declaration,
    Dot,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Operator {
    pub level: Level,
    pub dotted: bool,
    pub suffixed: bool,
    /// It is syntax, and can never name a function.
    pub syntactic: bool,
    /// It may stand before its only operand.
    pub unary: bool,
}

const ARROWS: &str = "←→↔↚↛↞↠↢↣↦↤↮⇎⇍⇏⇐⇒⇔⇴⇶⇷⇸⇹⇺⇻⇼⇽⇾⇿⟵⟶⟷⟹⟺⟻⟼⟽⟾⟿⤀⤁⤂⤃⤄⤅⤆⤇⤌⤍⤎⤏⤐⤑⤔⤕⤖⤗⤘⤝⤞⤟⤠⥄⥅⥆⥇⥈⥊⥋⥎⥐⥒⥓⥖⥗⥚⥛⥞⥟⥢⥤⥦⥧⥨⥩⥪⥫⥬⥭⥰\
    ⧴⬱⬰⬲⬳⬴⬵⬶⬷⬸⬹⬺⬻⬼⬽⬾⬿⭀⭁⭂⭃⥷⭄⥺⭇⭈⭉⭊⭋⭌￩￫⇜⇝↜↝↩↪↫↬↼↽⇀⇁⇄⇆⇇⇉⇋⇌⇚⇛⇠⇢↷↶↺↻";
const COMPARISONS: &str = "≥≤≡≠≢∈∉∋∌⊆⊈⊂⊄⊊∝∊∍∥∦∷∺∻∽∾≁≃≂≄≅≆≇≈≉≊≋≌≍≎≐≑≒≓≖≗≘≙≚≛≜≝≞≟≣≦≧≨≩≪≫≬≭≮≯≰≱≲≳≴≵≶≷≸≹≺≻≼≽≾≿⊀⊁⊃⊅⊇⊉⊋⊏⊐⊑⊒\
    ⊜⊩⊬⊮⊰⊱⊲⊳⊴⊵⊶⊷⋍⋐⋑⋕⋖⋗⋘⋙⋚⋛⋜⋝⋞⋟⋠⋡⋢⋣⋤⋥⋦⋧⋨⋩⋪⋫⋬⋭⋲⋳⋴⋵⋶⋷⋸⋹⋺⋻⋼⋽⋾⋿⟈⟉⟒⦷⧀⧁⧡⧣⧤⧥⩦⩧⩪⩫⩬⩭⩮⩯⩰⩱⩲⩳⫷⫸⫹⫺⊢⊣⟂⫪⫫";
const SUMS: &str = "¦⊕⊖⊞⊟∪∨⊔±∓∔∸≏⊎⊻⊽⋎⋓⟇⧺⧻⨈⨢⨣⨤⨥⨦⨧⨨⨩⨪⨫⨬⨭⨮⨹⨺⩁⩂⩅⩊⩌⩏⩐⩒⩔⩖⩗⩛⩝⩡⩢⩣";
const PRODUCTS: &str = "⌿÷⋅∘×∩∧⊗⊘⊙⊚⊛⊠⊡⊓∗∙∤⅋≀⊼⋄⋆⋇⋉⋊⋋⋌⋏⋒⟑⦸⦼⦾⦿⧶⧷⨇⨰⨱⨲⨳⨴⨵⨶⨷⨸⨻⨼⨽⩀⩃⩄⩋⩍⩎⩑⩓⩕⩘⩚⩜⩞⩟⩠⫛⊍▷⨝⟕⟖⟗⨟";
const POWERS: &str = "↑↓⇵⟰⟱⤈⤉⤊⤋⤒⤓⥉⥌⥍⥏⥑⥔⥕⥘⥙⥜⥝⥠⥡⥣⥥⥮⥯￪￬";

fn unicode_level(character: char) -> Option<Level> {
    Some(match character {
        '≔' | '⩴' | '≕' => Level::Assignment,
        '…' | '⁝' | '⋮' | '⋱' | '⋰' | '⋯' => Level::Colon,
        '¬' | '√' | '∛' | '∜' => Level::None,
        '⩵'..='⫙' => Level::Comparison,
        '-' => Level::Plus,
        _ if PRODUCTS.contains(character) => Level::Times,
        _ if COMPARISONS.contains(character) => Level::Comparison,
        _ if SUMS.contains(character) => Level::Plus,
        _ if ARROWS.contains(character) => Level::Arrow,
        _ if POWERS.contains(character) => Level::Power,
        _ => return None,
    })
}

/// The length and level of the longest ASCII operator at the start of `text`.
fn ascii_operator(text: &[u8]) -> Option<(usize, Level)> {
    Some(match text {
        [b'>', b'>', b'>', b'=', ..] => (4, Level::Assignment),
        [b'<', b'-', b'-', b'>', ..] => (4, Level::Arrow),
        [b'>', b'>', b'=', ..] | [b'<', b'<', b'=', ..] | [b'/', b'/', b'=', ..] => (3, Level::Assignment),
        [b'>', b'>', b'>', ..] => (3, Level::Shift),
        [b'-', b'-', b'>', ..] | [b'<', b'-', b'-', ..] => (3, Level::Arrow),
        [b'=' | b'!', b'=', b'=', ..] => (3, Level::Comparison),
        [b'.', b'.', b'.', ..] => (3, Level::None),
        [b'=' | b'!' | b'<' | b'>', b'=', ..] | [b'<' | b'>', b':', ..] => (2, Level::Comparison),
        [b'+' | b'-' | b'*' | b'/' | b'\\' | b'^' | b'%' | b'|' | b'&' | b':' | b'$', b'=', ..] => {
            (2, Level::Assignment)
        }
        [b'=', b'>', ..] => (2, Level::Pair),
        [b'-', b'>', ..] => (2, Level::None),
        [b'|', b'|', ..] => (2, Level::Or),
        [b'&', b'&', ..] => (2, Level::And),
        [b'<', b'|', ..] => (2, Level::PipeLeft),
        [b'|', b'>', ..] => (2, Level::PipeRight),
        [b'.', b'.', ..] => (2, Level::Colon),
        [b'+', b'+', ..] => (2, Level::Plus),
        [b'/', b'/', ..] => (2, Level::Rational),
        [b'<', b'<', ..] | [b'>', b'>', ..] => (2, Level::Shift),
        [b':', b':', ..] => (2, Level::Declaration),
        [b'=' | b'~', ..] => (1, Level::Assignment),
        [b'?', ..] => (1, Level::Conditional),
        [b'<' | b'>', ..] => (1, Level::Comparison),
        [b':', ..] => (1, Level::Colon),
        [b'+' | b'-' | b'|' | b'$', ..] => (1, Level::Plus),
        [b'*' | b'/' | b'\\' | b'%' | b'&', ..] => (1, Level::Times),
        [b'^', ..] => (1, Level::Power),
        [b'.', ..] => (1, Level::Dot),
        [b'!', ..] => (1, Level::None),
        _ => return None,
    })
}

fn undecorated_operator(text: &[u8]) -> Option<(usize, Level)> {
    let (character, length) = character_at(text, 0)?;
    if character.is_ascii() {
        ascii_operator(text)
    } else if matches!(character, '÷' | '⊻' | '−') && text.get(length) == Some(&b'=') {
        Some((length + 1, Level::Assignment))
    } else {
        Some((length, unicode_level(canonical_character(character))?))
    }
}

pub(super) fn suffix_end(text: &[u8], mut offset: usize) -> usize {
    while let Some((_, length)) = character_at(text, offset).filter(|&(character, _)| is_operator_suffix(character)) {
        offset += length;
    }
    offset
}

/// The operator at the start of `text`, with its dot and suffixes, and its length in bytes.
pub(super) fn scan_operator(text: &[u8]) -> Option<(Operator, usize)> {
    let after_dot = match text {
        [b'.', b'.' | b':' | b'?' | b'$', ..] | [b'.', b'-', b'>', ..] => None,
        [b'.', rest @ ..] => undecorated_operator(rest),
        _ => None,
    };
    let dotted = after_dot.is_some();
    let (length, level) = after_dot.or_else(|| undecorated_operator(text))?;
    let start = usize::from(dotted);
    let name = str::from_utf8(&text[start..start + length]).ok()?;
    let syntactic = match level {
        Level::Assignment => name != "~",
        Level::Conditional | Level::Or | Level::And | Level::Declaration | Level::Dot => true,
        _ => matches!(name, "..." | "->" | "-->"),
    };
    let bare =
        matches!(name, ":" | ".." | "<:" | ">:" | "$" | "~") || level == Level::None || syntactic && name != "-->";
    let end = if bare { start + length } else { suffix_end(text, start + length) };
    let suffixed = end > start + length;
    let unary = matches!(name, "+" | "-" | "−" | "!" | "~" | "¬" | "√" | "∛" | "∜" | "⋆" | "±" | "∓")
        || !dotted && matches!(name, "<:" | ">:");
    let syntactic = syntactic && !(name == "-->" && (dotted || suffixed));
    Some((Operator { level, dotted, suffixed, syntactic, unary: unary && !suffixed }, end))
}

fn whole_operator(name: &str) -> Option<Operator> {
    scan_operator(name.as_bytes()).filter(|&(_, length)| length == name.len()).map(|(operator, _)| operator)
}

/// Whether `name` is spelled as an operator. The words `in` and `isa` are not.
pub fn is_operator(name: &str) -> bool {
    whole_operator(name).is_some()
        || name == ".'"
        || name.starts_with('\'') && suffix_end(name.as_bytes(), 1) == name.len()
}

/// From 1 for assignment to 17 for the dot, or 0 for what is not a binary operator.
pub fn operator_precedence(name: &str) -> u8 {
    match name {
        "in" | "isa" => Level::Comparison as u8,
        _ => whole_operator(name).map_or(0, |operator| operator.level as u8),
    }
}
