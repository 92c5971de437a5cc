//! Values of primitive types as plain numbers, for the intrinsics.
//! A `Bool` is one bit wide, so that no intrinsic can make one that is neither true nor false.

use crate::objects::{DataType, Nature, Tag, TypeFlags};
use crate::runtime::Runtime;
use crate::value::{Gc, Outcome, Thrown, Value};

/// The bits of a primitive value, zero-extended.
#[derive(Clone, Copy)]
pub struct Bits {
    pub unsigned: u128,
    pub width: u32,
}

impl Bits {
    #[inline(always)]
    pub fn word(bits: u64) -> Self {
        Bits { unsigned: u128::from(bits), width: 64 }
    }

    #[inline(always)]
    pub fn signed(self) -> i128 {
        ((self.unsigned << (128 - self.width)) as i128) >> (128 - self.width)
    }

    /// The low bits of `number`, at this width.
    #[inline(always)]
    pub fn with(self, number: u128) -> Self {
        Bits { unsigned: number & (u128::MAX >> (128 - self.width)), ..self }
    }
}

#[inline(always)]
fn is_supported(ty: Gc<DataType>) -> bool {
    ty.name.nature == Nature::Primitive && ty.is(TypeFlags::BITS) && (1..=16).contains(&ty.size())
}

impl Value {
    /// The bits, if this is a value of a primitive type of at most 128.
    #[inline(always)]
    pub fn primitive_bits(self) -> Option<Bits> {
        let ty = self.ty();
        if !is_supported(ty) {
            return None;
        }
        let width = ty.size() as u32 * 8;
        if width <= 64 {
            return Some(Bits { unsigned: u128::from(self.bits()), width });
        }
        let mut bytes = [0; 16];
        // SAFETY: the value has this many bytes, and they fit.
        unsafe { bytes.as_mut_ptr().copy_from_nonoverlapping(self.data(), ty.size()) };
        Some(Bits { unsigned: u128::from_le_bytes(bytes), width })
    }
}

impl Runtime {
    /// The value of the primitive type `ty` that has the low bits of `number`.
    #[inline(always)]
    pub fn primitive(&mut self, ty: Gc<DataType>, number: u128) -> Value {
        assert!(is_supported(ty));
        if ty.size() <= 8 {
            return Value::from_bits(ty, if ty.tag == Tag::Bool { number as u64 & 1 } else { number as u64 });
        }
        self.allocate(ty, number & (u128::MAX >> (128 - ty.size() * 8))).erase().value()
    }

    #[inline(always)]
    pub(super) fn operand(&mut self, intrinsic: &str, value: Value) -> Outcome<Bits> {
        value.primitive_bits().ok_or_else(|| self.refuse(intrinsic, "value is not a primitive type"))
    }

    /// Two operands of one type.
    #[inline(always)]
    pub(super) fn operands(&mut self, intrinsic: &str, a: Value, b: Value) -> Outcome<(Bits, Bits)> {
        if a.ty() != b.ty() {
            return Err(self.refuse(intrinsic, "types of a and b must match"));
        }
        Ok((self.operand(intrinsic, a)?, self.operand(intrinsic, b)?))
    }

    /// The type that a conversion makes, with its width.
    #[inline(always)]
    pub(super) fn target(&mut self, intrinsic: &str, ty: Value) -> Outcome<(Gc<DataType>, u32)> {
        match ty.cast::<DataType>().filter(|&ty| self.layout(ty).is_some() && is_supported(ty)) {
            Some(ty) => Ok((ty, ty.size() as u32 * 8)),
            None => Err(self.refuse(intrinsic, "target type not a leaf primitive type")),
        }
    }

    #[cold]
    pub(super) fn refuse(&mut self, intrinsic: &str, reason: &str) -> Thrown {
        self.error(format!("{intrinsic}: {reason}"))
    }
}
