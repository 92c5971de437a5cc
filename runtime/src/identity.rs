//! `===` and `objectid`. Mutable objects go by address, and everything else by content.
//! Both walk with a list of their own, since an immutable structure may be deeper than the stack.

use crate::allocate::hash_bytes;
use crate::objects::{DataType, Module, Nature, Object, Symbol, Tag, TypeFlags, TypeName};
use crate::types::{Storage, type_hash, types_identical};
use crate::value::{Gc, Slot, Value};
use rustc_hash::FxHashSet;
use smallvec::SmallVec;

/// A structure that shares its parts can have exponentially many paths. Past this many steps, `===` remembers which
/// pairs it has met and `objectid` stops.
const LONG_WALK: usize = 1 << 14;

/// One of the things that make up an immutable struct.
enum Part<'a> {
    Bytes(&'a [u8]),
    Reference(Option<Value>),
}

/// # Safety
/// `data` must hold an instance of `ty`, or zeros.
unsafe fn parts<'a>(ty: Gc<DataType>, data: *const u8, into: &mut SmallVec<[Part<'a>; 8]>) {
    let fields = ty.known_layout().fields();
    // SAFETY: the layout describes the data.
    unsafe {
        if ty.name.nature == Nature::Primitive {
            return into.push(Part::Bytes(std::slice::from_raw_parts(data, ty.size())));
        }
        let types = match ty.tag {
            Tag::NamedTuple => ty.parameters()[1].cast::<DataType>().map_or(&[][..], |tuple| tuple.parameters()),
            _ => ty.field_types.get().map_or(ty.parameters(), |types| types.items()),
        };
        for (index, field) in fields.iter().enumerate() {
            let at = data.add(field.offset as usize);
            match field.storage {
                Storage::Pointer => into.push(Part::Reference((*at.cast::<Option<Gc<Object>>>()).map(Gc::value))),
                Storage::Dynamic => into.push(Part::Reference((*at.cast::<Slot>()).get())),
                Storage::Inline => {
                    let inner = Gc::<DataType>::from_address(types[index].bits() as usize);
                    if inner.size() != 0 {
                        parts(inner, at, into);
                    }
                }
            }
        }
    }
}

fn parts_of<'a>(value: &'a Value) -> SmallVec<[Part<'a>; 8]> {
    let mut found = SmallVec::new();
    // SAFETY: a value's data is an instance of its type.
    unsafe { parts(value.ty(), value.data(), &mut found) };
    found
}

fn is_type_like(ty: Gc<DataType>) -> bool {
    matches!(ty.tag, Tag::DataType | Tag::Union | Tag::UnionAll | Tag::Vararg)
}

impl DataType {
    /// Whether two instances are `===` only if their payloads are equal.
    #[inline]
    pub fn is_identified_by_payload(&self) -> bool {
        match self.tag {
            Tag::String | Tag::SimpleVector | Tag::DataType | Tag::Union | Tag::UnionAll | Tag::Vararg => false,
            Tag::Symbol | Tag::TypeVar => true,
            _ => self.name.nature == Nature::Mutable || (self.is(TypeFlags::IMMEDIATE) && self.is(TypeFlags::BITS)),
        }
    }
}

/// `a == b`, without the call of `memcmp` that would dominate for short strings.
fn same_bytes(a: &[u8], b: &[u8]) -> bool {
    match a.len() {
        length if length != b.len() => false,
        0..8 => a.iter().zip(b).all(|(x, y)| x == y),
        8..=16 => a.first_chunk::<8>() == b.first_chunk::<8>() && a.last_chunk::<8>() == b.last_chunk::<8>(),
        _ => a == b,
    }
}

fn little_endian(bytes: &[u8]) -> u64 {
    bytes.iter().rfold(0, |word, &byte| word << 8 | u64::from(byte))
}

/// What `mix` flips in its two inputs. Compiled code repeats its steps for the `objectid` of a bits value.
pub const MIXING_MASKS: [u64; 2] = [0x2545_f491_4f6c_dd1d, 0x9e37_79b9_7f4a_7c15];

pub fn mix(hash: u64, part: u64) -> u64 {
    let product = u128::from(hash ^ MIXING_MASKS[0]) * u128::from(part ^ MIXING_MASKS[1]);
    ((product >> 64) as u64 ^ product as u64).wrapping_add(part.rotate_left(23))
}

impl Value {
    /// Julia's `===`.
    #[inline]
    pub fn egal(self, other: Value) -> bool {
        self.ty() == other.ty()
            && (self.bits() == other.bits() || (!self.ty().is_identified_by_payload() && self.same_content(other)))
    }

    fn same_content(self, other: Value) -> bool {
        if self.ty().tag == Tag::String {
            return same_bytes(self.as_bytes().unwrap_or_default(), other.as_bytes().unwrap_or_default());
        }
        let mut pending: SmallVec<[(Value, Value); 8]> = smallvec::smallvec![(self, other)];
        let (mut steps, mut met) = (0, FxHashSet::default());
        while let Some((a, b)) = pending.pop() {
            let ty = a.ty();
            steps += 1;
            let same = match ty.tag {
                _ if a == b => true,
                _ if ty != b.ty() || ty.is_identified_by_payload() => false,
                _ if steps > LONG_WALK && !met.insert((ty, a.bits(), b.bits())) => true,
                Tag::String => a.as_bytes() == b.as_bytes(),
                _ if is_type_like(ty) => types_identical(a, b),
                Tag::SimpleVector => {
                    let (a, b) = (a.as_slice().unwrap_or(&[]), b.as_slice().unwrap_or(&[]));
                    pending.extend(a.iter().copied().zip(b.iter().copied()));
                    a.len() == b.len()
                }
                _ => parts_of(&a).into_iter().zip(parts_of(&b)).all(|pair| match pair {
                    (Part::Bytes(a), Part::Bytes(b)) => a == b,
                    (Part::Reference(Some(a)), Part::Reference(Some(b))) => {
                        pending.push((a, b));
                        true
                    }
                    (Part::Reference(None), Part::Reference(None)) => true,
                    _ => false,
                }),
            };
            if !same {
                return false;
            }
        }
        true
    }

    /// A hash that is equal for values that are `===`. For names, modules and types it is the same in every run.
    pub fn object_id(self) -> u64 {
        if let Some(symbol) = self.cast::<Symbol>() {
            return symbol.hash;
        }
        let mut pending: SmallVec<[Value; 8]> = smallvec::smallvec![self];
        let mut hash = 0;
        for _ in 0..LONG_WALK {
            let Some(value) = pending.pop() else { break };
            let ty = value.ty();
            let part = match ty.tag {
                Tag::Symbol => value.cast::<Symbol>().map_or(0, |symbol| symbol.hash),
                Tag::Module => value.cast::<Module>().map_or(0, |module| module.id),
                Tag::TypeName => value.cast::<TypeName>().map_or(0, |name| name.hash),
                Tag::String => hash_bytes(value.as_bytes().unwrap_or(&[])),
                _ if is_type_like(ty) || ty.tag == Tag::TypeVar => type_hash(value),
                _ if ty.is_identified_by_payload() => value.bits(),
                Tag::SimpleVector => {
                    pending.extend_from_slice(value.as_slice().unwrap_or(&[]));
                    0
                }
                _ => parts_of(&value).into_iter().fold(0, |hash, part| match part {
                    Part::Bytes(bytes) => bytes.chunks(8).map(little_endian).fold(hash, mix),
                    Part::Reference(inner) => {
                        pending.extend(inner);
                        hash
                    }
                }),
            };
            hash = mix(mix(hash, ty.hash), part);
        }
        hash
    }
}
