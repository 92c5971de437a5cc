//! The builtins on strings and symbols that the library needs before any kernel.
//! A string is any sequence of bytes; a symbol has no zero byte.

use crate::objects::{JuliaString, Symbol};
use crate::{Gc, Outcome, builtins};

builtins! {
    pub static STRINGS;

    Pure fn _string_byte(rt, text: Gc<JuliaString>, position: i64) -> Outcome<u8> {
        let byte = text.bytes().get((position as usize).wrapping_sub(1));
        byte.copied().ok_or_else(|| rt.bounds_error(text.into(), rt.int(position)))
    }

    Reads fn _string_concat(rt; parts) -> Outcome<Gc<JuliaString>> {
        let mut length = 0;
        for &part in parts {
            length += super::argument::<&[u8]>(rt, "_string_concat", part)?.len();
        }
        rt.string_with(length, |mut room| {
            for bytes in parts.iter().filter_map(|part| part.as_bytes()) {
                let (filled, rest) = room.split_at_mut(bytes.len());
                filled.copy_from_slice(bytes);
                room = rest;
            }
        })
    }

    Pure fn _symbol(rt, text: Gc<JuliaString>) -> Outcome<Gc<Symbol>> {
        if text.bytes().contains(&0) {
            return Err(rt.argument_error("Symbol name may not contain \\0"));
        }
        Ok(rt.symbol(text.bytes()))
    }

    Pure fn _symbol_string(rt, name: Gc<Symbol>) -> Outcome<Gc<JuliaString>> {
        rt.string_with(name.length, |room| room.copy_from_slice(name.bytes()))
    }

    Writes fn _gensym(rt, tag: Gc<JuliaString>) -> Gc<Symbol> {
        // As in a fresh session of Julia, the numbers start with three digits.
        let count = &rt.known.core.get().name_count;
        count.set(count.get().max(99) + 1);
        let (number, separator) = (count.get().to_string(), if tag.length == 0 { "" } else { "#" });
        rt.symbol([b"##", tag.bytes(), separator.as_bytes(), number.as_bytes()].concat())
    }
}
