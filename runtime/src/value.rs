//! The two-word dynamic value, and the typed pointer to a collected object.
//! Collection happens only at a safepoint, so both may be held anywhere until Julia code next runs.

use crate::objects::{DataType, JuliaString, NativeType, Object, SimpleVector, Symbol, TypeFlags};
use std::cell::Cell;
use std::ptr::NonNull;

/// The low bits of a header belong to the collector; the rest is the address of the type.
pub const HEADER_BITS: usize = 15;

/// A pointer to the data of a heap object, whose header is the word before.
///
/// It stays valid across a safepoint if it is on a task's stack, in a register, or reachable from a root.
#[repr(transparent)]
pub struct Gc<T>(NonNull<T>);

impl<T> Gc<T> {
    /// # Safety
    /// `address` must be the data of a live object whose layout is `T`.
    #[inline(always)]
    pub unsafe fn from_address(address: usize) -> Self {
        // SAFETY: objects are never at address zero.
        Gc(unsafe { NonNull::new_unchecked(address as *mut T) })
    }

    #[inline(always)]
    pub fn address(self) -> usize {
        self.0.as_ptr() as usize
    }

    #[inline(always)]
    pub fn erase(self) -> Gc<Object> {
        Gc(self.0.cast())
    }

    /// The object, for as long as it is reachable.
    #[inline(always)]
    pub fn get<'a>(self) -> &'a T {
        // SAFETY: the collector never moves an object, and frees none that a stack points into.
        unsafe { self.0.as_ref() }
    }

    #[inline(always)]
    pub(crate) fn header<'a>(self) -> &'a Cell<usize> {
        // SAFETY: every object has a header in the word before its data.
        unsafe { &*((self.address() - 8) as *const Cell<usize>) }
    }

    #[inline(always)]
    pub fn type_of(self) -> Gc<DataType> {
        // SAFETY: a header holds the address of a live type.
        unsafe { Gc::from_address(self.header().get() & !HEADER_BITS) }
    }

    /// The value that this object is, or that it boxes.
    #[inline(always)]
    pub fn value(self) -> Value {
        let ty = self.type_of();
        if ty.is(TypeFlags::IMMEDIATE) {
            // SAFETY: the smallest cell has eight bytes of data, zeroed beyond the value's size.
            return Value { ty, bits: unsafe { *(self.address() as *const u64) } };
        }
        Value { ty, bits: self.address() as u64 }
    }
}

impl<T> Clone for Gc<T> {
    fn clone(&self) -> Self {
        *self
    }
}
impl<T> Copy for Gc<T> {}
impl<T> PartialEq for Gc<T> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}
impl<T> Eq for Gc<T> {}
impl<T> std::hash::Hash for Gc<T> {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        state.write_usize(self.address() >> 4);
    }
}
impl<T> std::ops::Deref for Gc<T> {
    type Target = T;
    #[inline(always)]
    fn deref(&self) -> &T {
        self.get()
    }
}
impl<T> std::fmt::Debug for Gc<T> {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(out, "{}", self.value())
    }
}

impl<T: NativeType> From<Gc<T>> for Value {
    #[inline(always)]
    fn from(object: Gc<T>) -> Value {
        Value { ty: object.type_of(), bits: object.address() as u64 }
    }
}

/// A type and a payload. An immutable of up to eight bytes is its own payload, zero-extended; anything else is a pointer.
///
/// `==` compares the two words. Julia's `===` is [`Value::egal`].
#[repr(C)]
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Value {
    ty: Gc<DataType>,
    bits: u64,
}

impl Value {
    /// # Safety
    /// `bits` must be a valid payload for `ty`, whose layout must have been computed.
    #[inline(always)]
    pub unsafe fn from_parts(ty: Gc<DataType>, bits: u64) -> Self {
        Value { ty, bits }
    }

    /// A value of a bits type of at most eight bytes. Bits beyond its size are dropped.
    #[inline(always)]
    pub fn from_bits(ty: Gc<DataType>, bits: u64) -> Self {
        assert!(ty.is(TypeFlags::IMMEDIATE) && ty.is(TypeFlags::BITS));
        let size = ty.size();
        Value { ty, bits: if size >= 8 { bits } else { bits & ((1 << (size * 8)) - 1) } }
    }

    #[inline(always)]
    pub fn ty(self) -> Gc<DataType> {
        self.ty
    }

    #[inline(always)]
    pub fn bits(self) -> u64 {
        self.bits
    }

    /// The heap object, unless the value is immediate.
    #[inline(always)]
    pub fn object(self) -> Option<Gc<Object>> {
        // SAFETY: the payload of a value that is not immediate is an object.
        (!self.ty.is(TypeFlags::IMMEDIATE)).then(|| unsafe { Gc::from_address(self.bits as usize) })
    }

    /// The object as one of the runtime's own structs, if it is one.
    #[inline(always)]
    pub fn cast<T: NativeType>(self) -> Option<Gc<T>> {
        // SAFETY: only the type whose instances are laid out as `T` carries its tag.
        (self.ty.tag == T::TAG).then(|| unsafe { Gc::from_address(self.bits as usize) })
    }

    pub fn as_symbol(self) -> Option<Gc<Symbol>> {
        self.cast()
    }

    #[inline]
    pub fn as_bytes<'a>(self) -> Option<&'a [u8]> {
        self.cast::<JuliaString>().map(|string| string.bytes())
    }

    pub fn as_slice<'a>(self) -> Option<&'a [Value]> {
        self.cast::<SimpleVector>().map(|vector| vector.items())
    }

    #[inline(always)]
    pub fn as_int(self) -> Option<i64> {
        (self.ty.tag == crate::objects::Tag::Int).then_some(self.bits as i64)
    }

    #[inline(always)]
    pub fn as_bool(self) -> Option<bool> {
        (self.ty.tag == crate::objects::Tag::Bool).then_some(self.bits != 0)
    }

    #[inline(always)]
    pub fn is_nothing(self) -> bool {
        self.ty.tag == crate::objects::Tag::Nothing
    }

    /// Whether this is a `DataType`, `Union`, `UnionAll` or `Union{}`.
    #[inline(always)]
    pub fn is_type(self) -> bool {
        self.ty.is(TypeFlags::KIND)
    }

    /// The address of the value's bytes. For an immediate it lasts only as long as the borrow.
    #[inline(always)]
    pub fn data(&self) -> *const u8 {
        if self.ty.is(TypeFlags::IMMEDIATE) { (&raw const self.bits).cast() } else { self.bits as *const u8 }
    }
}

impl std::fmt::Debug for Value {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(out, "{self}")
    }
}

/// A value or `#undef`, with the layout of [`Value`] and a null type for the latter.
#[repr(C)]
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Slot {
    ty: Option<Gc<DataType>>,
    bits: u64,
}

impl Slot {
    pub const UNDEFINED: Slot = Slot { ty: None, bits: 0 };

    #[inline(always)]
    pub fn get(self) -> Option<Value> {
        self.ty.map(|ty| Value { ty, bits: self.bits })
    }
}

impl From<Value> for Slot {
    #[inline(always)]
    fn from(value: Value) -> Slot {
        Slot { ty: Some(value.ty), bits: value.bits }
    }
}

impl From<Option<Value>> for Slot {
    #[inline(always)]
    fn from(value: Option<Value>) -> Slot {
        value.map_or(Slot::UNDEFINED, Slot::from)
    }
}

/// An exception is in flight; the runtime holds it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Thrown;

pub type Outcome<T = Value> = Result<T, Thrown>;
