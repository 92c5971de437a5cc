//! UTF-8 as Julia reads it, where invalid bytes are kept.
//! A character is a lead byte and as many of the continuation bytes that it promises as follow it.

/// How many bytes the character at the start of `bytes`, which is not empty, has.
pub fn character_length(bytes: &[u8]) -> usize {
    let promised = match bytes[0] {
        0xc0..=0xdf => 2,
        0xe0..=0xef => 3,
        0xf0..=0xf7 => 4,
        _ => 1,
    };
    1 + bytes[1..].iter().take(promised - 1).take_while(|byte| *byte & 0xc0 == 0x80).count()
}

pub fn count_characters(mut bytes: &[u8]) -> usize {
    if bytes.is_ascii() {
        return bytes.len();
    }
    if let Ok(text) = str::from_utf8(bytes) {
        return text.chars().count();
    }
    let mut count = 0;
    while !bytes.is_empty() {
        bytes = &bytes[character_length(bytes)..];
        count += 1;
    }
    count
}

/// A Julia `Char`: the bytes of one character, valid or not, from the top of the word down.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Character([u8; 4]);

impl Character {
    pub fn from_bits(bits: u32) -> Self {
        Character(bits.to_be_bytes())
    }

    pub fn bits(self) -> u32 {
        u32::from_be_bytes(self.0)
    }

    pub fn bytes(&self) -> &[u8] {
        &self.0[..4 - (self.bits().trailing_zeros() as usize / 8).min(3)]
    }

    /// The Unicode scalar value, if the bytes encode one.
    pub fn decode(self) -> Option<char> {
        let mut characters = str::from_utf8(self.bytes()).ok()?.chars();
        characters.next().filter(|_| characters.next().is_none())
    }
}

impl From<char> for Character {
    fn from(scalar: char) -> Self {
        let mut bytes = [0; 4];
        scalar.encode_utf8(&mut bytes);
        Character(bytes)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn invalid_sequences_count_as_characters() {
        assert_eq!(count_characters("aβ∀".as_bytes()), 3);
        assert_eq!(count_characters(b"\xe2\x88a\x80\xff"), 4);
    }

    #[test]
    fn a_character_keeps_its_bytes() {
        assert_eq!(Character::from('∀').bytes(), "∀".as_bytes());
        assert_eq!(Character::from('\0').bytes(), [0]);
        assert_eq!(Character::from_bits(0xe2880000).decode(), None);
    }
}
