//! How Julia types cross into C. A bits type is passed by value with C's layout, `Ref{T}` as a `Ptr{T}`,
//! and any other type as the address of the object.

use super::Declaration;
use julienne_runtime::objects::{DataType, Nature, Object, TypeFlags};
use julienne_runtime::types::Storage;
use julienne_runtime::{Gc, Outcome, Runtime, Value};
use libffi::middle::{Cif, Type};

#[derive(Clone, Copy)]
pub(super) enum Passing {
    Void,
    Bits(Gc<DataType>),
    /// `Ref{T}`, with the `T`.
    Reference(Value),
    Object(Value),
}

pub(super) struct Signature {
    pub interface: Cif,
    pub result: Passing,
    pub arguments: Vec<Passing>,
}

fn bits_type(rt: &mut Runtime, ty: Value) -> Option<Gc<DataType>> {
    ty.cast::<DataType>().filter(|&ty| ty.is(TypeFlags::CONCRETE) && rt.layout(ty).is_some() && ty.is(TypeFlags::BITS))
}

impl Passing {
    fn of(rt: &mut Runtime, declared: Value) -> Outcome<Passing> {
        if !declared.is_type() {
            return Err(rt.type_error("ccall", rt.type_of_types(), declared));
        } else if declared == rt.bottom() || declared == rt.types.nothing.into() {
            return Ok(Passing::Void);
        }
        let reference = rt.types.pointer.supertype.get().map(|reference| reference.name);
        Ok(match declared.cast::<DataType>() {
            Some(ty) if Some(ty.name) == reference => Passing::Reference(ty.parameters()[0]),
            _ => bits_type(rt, declared).map_or(Passing::Object(declared), Passing::Bits),
        })
    }

    fn c_type(self, rt: &mut Runtime) -> Outcome<Type> {
        match self {
            Passing::Void => Ok(Type::void()),
            Passing::Bits(ty) => c_type(rt, ty),
            Passing::Reference(_) | Passing::Object(_) => Ok(Type::pointer()),
        }
    }

    pub fn size(self) -> usize {
        match self {
            Passing::Void => 0,
            Passing::Bits(ty) => ty.size(),
            Passing::Reference(_) | Passing::Object(_) => size_of::<usize>(),
        }
    }

    /// The bytes that C receives for a value, in whole words. A small signed integer is extended to its word.
    pub fn encode(self, rt: &mut Runtime, value: Value) -> Outcome<Vec<u64>> {
        let expected = match self {
            Passing::Void => return Ok(Vec::new()),
            Passing::Reference(_) if value.ty().name == rt.types.pointer.name => return Ok(vec![value.bits()]),
            Passing::Reference(_) => rt.types.pointer.wrapper(),
            Passing::Object(declared) if rt.isa(value, declared) => return Ok(vec![rt.boxed(value).address() as u64]),
            Passing::Object(declared) => declared,
            Passing::Bits(ty) if ty != value.ty() => ty.into(),
            Passing::Bits(ty) if [rt.types.int8, rt.types.int16, rt.types.int32].contains(&ty) => {
                let unused = 64 - 8 * ty.size();
                return Ok(vec![((value.bits() << unused) as i64 >> unused) as u64]);
            }
            Passing::Bits(ty) => {
                let mut words = vec![0u64; ty.size().div_ceil(8)];
                // SAFETY: the value has that many bytes, and the words have room for them.
                unsafe { words.as_mut_ptr().cast::<u8>().copy_from_nonoverlapping(value.data(), ty.size()) };
                return Ok(words);
            }
        };
        Err(rt.type_error("ccall", expected, value))
    }

    /// The value that C has given.
    ///
    /// # Safety
    /// `at` must hold a C value of this kind, and any address in it must lead to what was declared.
    pub unsafe fn decode(self, rt: &mut Runtime, at: *const u8) -> Outcome {
        // SAFETY: by the caller's promise.
        let value = unsafe {
            match self {
                Passing::Void => Some(rt.nothing()),
                Passing::Bits(ty) if ty == rt.types.bool => Some(rt.bool(*at != 0)),
                Passing::Bits(ty) => rt.load(at, Storage::Inline, ty.into()),
                Passing::Reference(_) | Passing::Object(_) if (*at.cast::<*const u8>()).is_null() => None,
                Passing::Reference(target) if bits_type(rt, target).is_some() => {
                    rt.load(*at.cast(), Storage::Inline, target)
                }
                Passing::Reference(_) | Passing::Object(_) => Some(Gc::<Object>::from_address(*at.cast()).value()),
            }
        };
        value.ok_or_else(|| rt.undefined_reference())
    }
}

fn c_type(rt: &mut Runtime, ty: Gc<DataType>) -> Outcome<Type> {
    let types = rt.types;
    if ty.name.nature != Nature::Primitive && ty.size() > 0 && !rt.heap.stack_is_low() {
        let fields = (0..ty.known_layout().fields().len()).map(|index| rt.field_types(ty)[index]).collect::<Vec<_>>();
        let fields = fields.into_iter().filter_map(Value::cast::<DataType>).filter(|field| field.size() > 0);
        return Ok(Type::structure(fields.map(|field| c_type(rt, field)).collect::<Outcome<Vec<_>>>()?));
    }
    Ok(match ty.size() {
        _ if ty == types.float64 => Type::f64(),
        _ if ty == types.float32 => Type::f32(),
        _ if ty == types.int8 => Type::i8(),
        _ if ty == types.int16 => Type::i16(),
        _ if ty == types.int32 => Type::i32(),
        1 => Type::u8(),
        2 if ty != types.float16 => Type::u16(),
        4 => Type::u32(),
        8 => Type::u64(),
        _ => return Err(rt.error(format!("ccall: passing the type {} by value is not supported", Value::from(ty)))),
    })
}

impl Signature {
    pub fn new(rt: &mut Runtime, declaration: &Declaration) -> Outcome<Signature> {
        let result = Passing::of(rt, declaration.result)?;
        let arguments = declaration.arguments.iter().map(|&ty| Passing::of(rt, ty)).collect::<Outcome<Vec<_>>>()?;
        if let Some(index) = arguments.iter().position(|argument| matches!(argument, Passing::Void)) {
            return Err(rt.error(format!("ccall: argument {} doesn't correspond to a C type", index + 1)));
        }
        let types = arguments.iter().map(|argument| argument.c_type(rt)).collect::<Outcome<Vec<_>>>()?;
        let interface = match declaration.fixed < types.len() {
            true => Cif::try_new_variadic(types, declaration.fixed, result.c_type(rt)?),
            false => Cif::try_new(types, result.c_type(rt)?),
        };
        let interface = interface.map_err(|_| rt.error("ccall: C cannot pass arguments of these types"))?;
        Ok(Signature { interface, result, arguments })
    }
}
