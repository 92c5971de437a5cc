//! The image: a booted heap as bytes, from which an engine starts without evaluating the library.
//!
//! An image is a [`Header`], the tables of interned types and symbols, the objects, the bytecode, and the relocations.
//! Its pointers are written for [`PREFERRED_ADDRESS`]. An engine that can map the file there, copy-on-write, reads only
//! the pages that it uses; any other copies the objects and adds the difference to each pointer.
//!
//! Objects of an image are permanent. Attachments and finalizers are left out, and the `objectid` of a mutable object
//! changes, so the library must keep none of those from booting.

mod load;
mod save;

pub use load::Loaded;
pub use save::Unsaveable;

use crate::builtins::Builtin;
use crate::runtime::{KnownObjects, KnownTypes};

const MAGIC: [u8; 8] = *b"Julienne";
const PREFERRED_ADDRESS: usize = 0x4a55_0000_0000;

/// A part of an image, in bytes from its start.
#[repr(C)]
#[derive(Clone, Copy, Default)]
struct Section {
    start: usize,
    end: usize,
}

#[repr(C)]
#[derive(Clone, Copy, Default)]
struct Header {
    magic: [u8; 8],
    /// Ties the image to a list of builtins, and to whatever else its maker chose.
    fingerprint: u64,
    latest_world: u64,
    counter: u64,
    constants_changed: u64,
    /// The known types, the known objects, and then each `WeakRef`.
    roots: Section,
    types: Section,
    symbols: Section,
    /// All that precedes this is the engine's to write.
    bytecode: Section,
    /// A bit for each word before the bytecode, set if the word points to an object or into one.
    pointers: Section,
    /// The offset of each word that points to bytecode.
    bytecode_pointers: Section,
}

const KNOWN_WORDS: usize = (size_of::<KnownTypes>() + size_of::<KnownObjects>()) / 8;

fn fingerprint<'a>(builtins: impl Iterator<Item = &'a Builtin>, stamp: u64) -> u64 {
    builtins.fold(stamp, |hash, builtin| hash.rotate_left(5) ^ crate::allocate::hash_bytes(builtin.name.as_bytes()))
}
