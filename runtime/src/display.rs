//! Prints any value without running Julia code, for diagnostics and for errors that arise before `Base` exists.
//! The forms are close to Julia's. Depth and length are limited, so cyclic data is safe.

use crate::objects::{Array, DataType, Module, Nature, Object, Tag, TypeFlags, TypeVar, UnionAll};
use crate::types::{Shape, Storage};
use crate::value::{Gc, Slot, Value};
use std::fmt::{self, Display, Formatter};

const DEEPEST: u32 = 12;
const LONGEST: usize = 40;

impl Display for Value {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        Printer { out, depth: 0, budget: 2_000 }.value(*self)
    }
}

/// A value, or the bytes of one that is stored in place.
#[derive(Clone, Copy)]
enum Part {
    Undefined,
    Whole(Value),
    Inline(Gc<DataType>, *const u8),
}

impl Part {
    /// # Safety
    /// `at` must hold a field or element that is stored this way, and has the declared type if it is inline.
    unsafe fn read(at: *const u8, storage: Storage, declared: Option<Value>) -> Part {
        // SAFETY: by the caller's promise.
        unsafe {
            match storage {
                Storage::Pointer => at.cast::<Option<Gc<Object>>>().read().map(Gc::value).map(Part::Whole),
                Storage::Dynamic => at.cast::<Slot>().read().get().map(Part::Whole),
                Storage::Inline => declared.and_then(Value::cast).map(|ty| Part::Inline(ty, at)),
            }
            .unwrap_or(Part::Undefined)
        }
    }
}

struct Printer<'a, 'b> {
    out: &'a mut Formatter<'b>,
    depth: u32,
    /// How many more values may be printed.
    budget: u32,
}

impl Printer<'_, '_> {
    fn value(&mut self, value: Value) -> fmt::Result {
        self.part(Part::Whole(value))
    }

    fn part(&mut self, part: Part) -> fmt::Result {
        if self.depth > DEEPEST || self.budget == 0 {
            return self.out.write_str("…");
        }
        (self.depth, self.budget) = (self.depth + 1, self.budget - 1);
        let result = match part {
            Part::Undefined => self.out.write_str("#undef"),
            Part::Whole(value) => self.whole(value),
            Part::Inline(ty, data) => self.contents(ty, data),
        };
        self.depth -= 1;
        result
    }

    fn list(&mut self, open: &str, parts: impl Iterator<Item = Part>, close: &str) -> fmt::Result {
        self.out.write_str(open)?;
        for (index, part) in parts.take(LONGEST + 1).enumerate() {
            self.out.write_str(if index > 0 { ", " } else { "" })?;
            if index == LONGEST { self.out.write_str("…") } else { self.part(part) }?;
        }
        self.out.write_str(close)
    }

    fn values(&mut self, open: &str, values: &[Value], close: &str) -> fmt::Result {
        self.list(open, values.iter().copied().map(Part::Whole), close)
    }

    fn whole(&mut self, value: Value) -> fmt::Result {
        match value.shape() {
            Shape::Bottom => self.out.write_str("Union{}"),
            Shape::Data(data) => self.data_type(data),
            Shape::Union(_) => self.values("Union{", &value.union_members(), "}"),
            Shape::UnionAll(all) => self.union_all(all),
            Shape::Var(var) => self.out.write_str(&var.name.text()),
            Shape::Vararg(vararg) => match (vararg.element.get(), vararg.length.get()) {
                (Some(element), Some(length)) => self.values("Vararg{", &[element, length], "}"),
                (Some(element), None) => self.values("Vararg{", &[element], "}"),
                _ => self.out.write_str("Vararg"),
            },
            Shape::Other => self.instance(value),
        }
    }

    fn instance(&mut self, value: Value) -> fmt::Result {
        if let Some(symbol) = value.as_symbol() {
            write!(self.out, ":{}", symbol.text())
        } else if let Some(bytes) = value.as_bytes() {
            write!(self.out, "{:?}", String::from_utf8_lossy(bytes))
        } else if let Some(items) = value.as_slice() {
            self.values("svec(", items, ")")
        } else if let Some(module) = value.cast::<Module>() {
            self.out.write_str(&module.name.text())
        } else if let Some(array) = value.cast::<Array>() {
            self.array(array)
        } else {
            self.contents(value.ty(), value.data())
        }
    }

    fn data_type(&mut self, data: Gc<DataType>) -> fmt::Result {
        if let Some(function) = data.name.function_name.get().get().and_then(Value::as_symbol)
            && data.is(TypeFlags::SINGLETON)
        {
            return write!(self.out, "typeof({})", function.text());
        }
        self.out.write_str(&data.name.name.text())?;
        let is_bare = if data.tag == Tag::Tuple { data.wrapper() == data.into() } else { data.parameters().is_empty() };
        if is_bare { Ok(()) } else { self.values("{", data.parameters(), "}") }
    }

    fn union_all(&mut self, all: Gc<UnionAll>) -> fmt::Result {
        let whole = Value::from(all);
        if let Some(body) = whole.unwrap_unionall().cast::<DataType>().filter(|body| body.wrapper() == whole) {
            return self.out.write_str(&body.name.name.text());
        }
        self.value(all.body)?;
        self.out.write_str(" where ")?;
        self.bounds(all.var)
    }

    fn bounds(&mut self, var: Gc<TypeVar>) -> fmt::Result {
        let bound = |printer: &mut Self, bound: Value| match bound.shape() {
            Shape::UnionAll(_) => printer.values("(", &[bound], ")"),
            _ => printer.value(bound),
        };
        if !var.lower.is_bottom() {
            bound(self, var.lower)?;
            self.out.write_str("<:")?;
        }
        self.out.write_str(&var.name.text())?;
        if !var.upper.is_any() || !var.lower.is_bottom() {
            self.out.write_str("<:")?;
            bound(self, var.upper)?;
        }
        Ok(())
    }

    fn array(&mut self, array: Gc<Array>) -> fmt::Result {
        let (ty, layout) = (array.type_of(), array.type_of().known_layout());
        let element = ty.parameters()[0];
        self.value(element)?;
        let elements = (0..array.length.get()).map(|index| {
            // SAFETY: the index is in range, and the layout says how the elements are stored.
            unsafe {
                Part::read(array.data.get().add(index * layout.element_size as usize), layout.element, Some(element))
            }
        });
        self.list("[", elements, "]")
    }

    /// Prints the instance of `ty` whose bytes are at `data`.
    fn contents(&mut self, ty: Gc<DataType>, data: *const u8) -> fmt::Result {
        if ty.name.nature == Nature::Primitive {
            // SAFETY: an instance has as many bytes as its type says.
            return self.primitive(ty, unsafe { std::slice::from_raw_parts(data, ty.size()) });
        }
        if ty.tag == Tag::Nothing {
            return self.out.write_str("nothing");
        }
        if let Some(function) = ty.name.function_name.get().get().and_then(Value::as_symbol) {
            return self.out.write_str(&function.text());
        }
        let types = match ty.tag {
            Tag::Tuple => ty.parameters(),
            Tag::NamedTuple => ty.parameters()[1].cast::<DataType>().map_or(&[][..], |tuple| tuple.parameters()),
            _ => ty.field_types.get().map_or(&[][..], |types| types.items()),
        };
        let fields = ty.known_layout().fields();
        let parts = fields.iter().enumerate().map(|(index, field)| {
            // SAFETY: the layout describes the instance.
            unsafe { Part::read(data.add(field.offset as usize), field.storage, types.get(index).copied()) }
        });
        if ty.tag != Tag::Tuple {
            self.data_type(ty)?;
        }
        self.list("(", parts, if ty.tag == Tag::Tuple && fields.len() == 1 { ",)" } else { ")" })
    }

    fn primitive(&mut self, ty: Gc<DataType>, bytes: &[u8]) -> fmt::Result {
        let bits = bytes.iter().rev().fold(0u128, |bits, &byte| bits << 8 | u128::from(byte));
        let is_core = ty.name.module.get().is_none_or(|module| module.name.bytes() == b"Core");
        let name = if is_core { ty.name.name.bytes() } else { b"" };
        let digits = bytes.len() * 2;
        match name {
            b"Bool" => write!(self.out, "{}", bits != 0),
            b"Float64" => write!(self.out, "{:?}", f64::from_bits(bits as u64)),
            b"Float32" => write!(self.out, "{:?}f0", f32::from_bits(bits as u32)),
            b"Char" => {
                let encoded = (bits as u32).to_be_bytes();
                let length = (4 - (bits as u32).trailing_zeros() as usize / 8).max(1);
                write!(self.out, "'{}'", String::from_utf8_lossy(&encoded[..length]).escape_debug())
            }
            _ if name.starts_with(b"Int") => {
                let unused = 128 - 8 * bytes.len();
                write!(self.out, "{}", (bits << unused) as i128 >> unused)
            }
            _ if name.starts_with(b"UInt") => write!(self.out, "0x{bits:0digits$x}"),
            _ => {
                self.data_type(ty)?;
                write!(self.out, "(0x{bits:0digits$x})")
            }
        }
    }
}
