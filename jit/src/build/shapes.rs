//! How a value travels in machine values: through a join, round a loop, into a call and out of it.
//! A shape is a [`Val`] without its operands.

use super::Val;
use crate::ir::Kind;
use julienne_compiler::inference::Lattice;
use julienne_runtime::objects::{DataType, Nature, Tag, TypeFlags};
use julienne_runtime::types::Storage;
use julienne_runtime::{Gc, Runtime, Value};
use std::rc::Rc;

/// An immutable with more parts than this stays in memory.
const MOST_PARTS: usize = 40;
/// One with more than this is not even copied part by part, as when it is read from a field.
pub const MOST_COPIED_PARTS: usize = 256;
const MOST_MEMBERS: usize = 5;
/// A union of tuples may be longer, for `ntuple` of a length that is not known.
const MOST_TUPLES: usize = 12;

#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    Undefined,
    Const(Value),
    Scalar(Gc<DataType>),
    Object(Gc<DataType>),
    Struct(Option<Gc<DataType>>, Rc<[Shape]>),
    Dynamic,
    Union(Rc<[Shape]>),
}

/// The machine value that holds an instance of a primitive type.
pub fn kind_of(rt: &Runtime, ty: Gc<DataType>) -> Option<Kind> {
    match ty {
        _ if ty.name.nature != Nature::Primitive => None,
        _ if ty == rt.types.float64 => Some(Kind::F64),
        _ if ty == rt.types.float32 => Some(Kind::F32),
        _ => Kind::integer(ty.name.primitive_size * 8),
    }
}

/// Whether the instances of a type with a layout travel as machine values.
pub fn has_parts(rt: &mut Runtime, ty: Gc<DataType>) -> bool {
    has_at_most(rt, ty, MOST_PARTS)
}

/// Whether they can be taken apart into so many machine values, and put together again.
pub fn has_at_most(rt: &mut Runtime, ty: Gc<DataType>, most: usize) -> bool {
    fn count(rt: &mut Runtime, ty: Gc<DataType>, most: usize) -> usize {
        if ty.name.nature == Nature::Primitive {
            return kind_of(rt, ty).map_or(most + 1, |_| 1);
        }
        let mut total = 0;
        for (field, declared) in ty.known_layout().fields().iter().zip(rt.field_types(ty)) {
            total += match (field.storage, declared.cast()) {
                _ if total > most => break,
                (Storage::Inline, Some(inner)) if !rt.heap.stack_is_low() => count(rt, inner, most),
                (Storage::Inline, _) => most + 1,
                _ => 1,
            };
        }
        total
    }
    ty.is(TypeFlags::INLINE) && ty.size() <= 16 * most && count(rt, ty, most) <= most
}

/// Whether the instances of a type with a layout refer to no other object, apart from an array's own buffer.
pub fn is_leaf(ty: Gc<DataType>) -> bool {
    match ty.tag {
        Tag::String => true,
        Tag::Array => !ty.known_layout().element_has_references,
        tag => matches!(tag, Tag::Other | Tag::Tuple | Tag::NamedTuple) && ty.known_layout().references().is_empty(),
    }
}

/// Whether a struct is a node of a tree of an abstract type, which is usually in memory already and headed back there.
fn is_usually_boxed(rt: &Runtime, ty: Gc<DataType>) -> bool {
    let family = ty.supertype.get().filter(|&family| family.tag != Tag::Any && family != rt.types.function);
    family.is_some_and(|family| {
        let mut fields = ty.field_types.get().map_or(&[][..], |types| types.items()).iter();
        fields.any(|&field| field.is_any() || field == family.into())
    })
}

impl Shape {
    pub fn of_lattice(rt: &mut Runtime, lattice: &Lattice) -> Shape {
        match lattice {
            Lattice::Bottom => Shape::Undefined,
            Lattice::Const(value) => Shape::Const(*value),
            Lattice::Type(ty) => Shape::of_type(rt, *ty),
            Lattice::Partial(partial) => match Shape::of_type(rt, partial.ty) {
                Shape::Struct(ty, fields) if fields.len() == partial.fields.len() => {
                    Shape::Struct(ty, partial.fields.iter().map(|field| Shape::of_lattice(rt, field)).collect())
                }
                other => other,
            },
        }
    }

    pub fn of_type(rt: &mut Runtime, ty: Value) -> Shape {
        if ty.is_bottom() {
            return Shape::Undefined;
        }
        if ty.ty().tag == Tag::Union {
            let members: Vec<Shape> = ty.union_members().into_iter().map(|member| Shape::of_type(rt, member)).collect();
            let is_open = members.contains(&Shape::Dynamic);
            return if is_open {
                Shape::Dynamic
            } else {
                members.iter().fold(Shape::Undefined, |all, next| all.or(rt, next))
            };
        }
        let Some(data) = ty.cast::<DataType>().filter(|data| !data.is(TypeFlags::FREE_VARIABLES)) else {
            return Shape::Dynamic;
        };
        if let Some(only) = data.type_parameter() {
            return if only.is_type() { Shape::Const(only) } else { Shape::Dynamic };
        }
        if rt.layout(data).is_some() {
            return Shape::of_concrete(rt, data);
        }
        match (data.tag, data.split_vararg()) {
            (Tag::Tuple, (elements, None))
                if elements.len() <= 8 && elements.iter().all(|element| element.is_type()) =>
            {
                Shape::Struct(None, elements.iter().map(|&element| Shape::of_type(rt, element)).collect())
            }
            _ => Shape::Dynamic,
        }
    }

    fn or(self, rt: &mut Runtime, other: &Shape) -> Shape {
        if self == Shape::Undefined { other.clone() } else { self.join(rt, other) }
    }

    pub fn of_concrete(rt: &mut Runtime, ty: Gc<DataType>) -> Shape {
        if let Some(only) = ty.singleton() {
            Shape::Const(only)
        } else if kind_of(rt, ty).is_some() {
            Shape::Scalar(ty)
        } else if has_parts(rt, ty) && (ty.is(TypeFlags::IMMEDIATE) || !is_usually_boxed(rt, ty)) {
            Shape::Struct(Some(ty), rt.field_types(ty).iter().map(|&field| Shape::of_field(rt, field)).collect())
        } else if ty.is(TypeFlags::IMMEDIATE) {
            Shape::Dynamic
        } else {
            Shape::Object(ty)
        }
    }

    /// What a field holds by reference stays a reference.
    fn of_field(rt: &mut Runtime, declared: Value) -> Shape {
        if declared.ty().tag != Tag::Union {
            let is_open_tuple =
                declared.cast::<DataType>().is_some_and(|ty| ty.tag == Tag::Tuple && !ty.is(TypeFlags::CONCRETE));
            return if is_open_tuple { Shape::Dynamic } else { Shape::of_type(rt, declared) };
        }
        let mut all = Shape::Undefined;
        for member in declared.union_members() {
            let Some(ty) = member.as_concrete().filter(|&ty| rt.layout(ty).is_some()) else { return Shape::Dynamic };
            let shape = if ty.is(TypeFlags::IMMEDIATE | TypeFlags::BITS) {
                Shape::of_concrete(rt, ty)
            } else {
                Shape::Object(ty)
            };
            all = all.or(rt, &shape);
        }
        all
    }

    pub fn of(val: &Val) -> Shape {
        match val {
            Val::Undefined => Shape::Undefined,
            Val::Const(value) => Shape::Const(*value),
            Val::Scalar(ty, _) => Shape::Scalar(*ty),
            Val::Object(ty, _) => Shape::Object(*ty),
            Val::Struct(aggregate) => Shape::Struct(aggregate.ty, aggregate.fields.iter().map(Shape::of).collect()),
            Val::Dynamic { .. } => Shape::Dynamic,
            Val::Union(union) => Shape::Union(union.members.iter().map(Shape::of).collect()),
        }
    }

    pub fn members(&self) -> &[Shape] {
        match self {
            Shape::Union(members) => members,
            other => std::slice::from_ref(other),
        }
    }

    pub fn concrete(&self) -> Option<Gc<DataType>> {
        match self {
            Shape::Const(value) => Some(value.ty()),
            Shape::Scalar(ty) | Shape::Object(ty) => Some(*ty),
            Shape::Struct(ty, _) => *ty,
            _ => None,
        }
    }

    fn tuple_length(&self) -> Option<usize> {
        match self {
            Shape::Struct(None, fields) => Some(fields.len()),
            _ => self.concrete().filter(|ty| ty.tag == Tag::Tuple).map(|ty| ty.parameters().len()),
        }
    }

    /// Whether two shapes that are not unions belong in one member of a union.
    pub fn is_akin(&self, other: &Shape) -> bool {
        match (self, other) {
            (Shape::Const(a), Shape::Const(b)) if a.is_type() => a == b,
            (Shape::Struct(None, _), _) | (_, Shape::Struct(None, _)) => self.tuple_length() == other.tuple_length(),
            (Shape::Undefined | Shape::Dynamic, _) => self == other,
            _ => self.concrete() == other.concrete(),
        }
    }

    fn field_shapes(&self, rt: &mut Runtime) -> Vec<Shape> {
        match self {
            Shape::Struct(_, fields) => fields.to_vec(),
            Shape::Const(value) => rt.elements(*value).into_iter().map(Shape::Const).collect(),
            _ => {
                let declared = self.concrete().map_or(&[][..], |ty| rt.field_types(ty));
                declared.iter().map(|&field| Shape::of_field(rt, field)).collect()
            }
        }
    }

    fn join_akin(&self, rt: &mut Runtime, other: &Shape) -> Shape {
        let ty = self.concrete().filter(|&ty| other.concrete() == Some(ty));
        let usual = ty.map(|ty| Shape::of_concrete(rt, ty));
        let is_in_memory = |shape: &Shape| matches!(shape, Shape::Object(_) | Shape::Const(_));
        match (self, other, usual) {
            _ if self == other => self.clone(),
            (Shape::Const(a), Shape::Const(b), _) if a.egal(*b) => self.clone(),
            (Shape::Object(_), _, _) if is_in_memory(other) => self.clone(),
            (_, Shape::Object(_), _) if is_in_memory(self) => other.clone(),
            (Shape::Struct(..), Shape::Struct(..), _) | (_, _, None | Some(Shape::Struct(..))) => {
                let (first, second) = (self.field_shapes(rt), other.field_shapes(rt));
                Shape::Struct(ty, first.iter().zip(&second).map(|(a, b)| a.join(rt, b)).collect())
            }
            (_, _, Some(usual)) => usual,
        }
    }

    /// A shape that can hold the values of both.
    pub fn join(&self, rt: &mut Runtime, other: &Shape) -> Shape {
        if self == other {
            return self.clone();
        }
        let mut members: Vec<Shape> = Vec::new();
        for next in self.members().iter().chain(other.members()) {
            let mut merged = next.clone();
            while let Some(at) = members.iter().position(|known| known.is_akin(&merged)) {
                merged = members.remove(at).join_akin(rt, &merged);
            }
            members.push(merged);
        }
        let tuples = members.iter().filter(|member| member.tuple_length().is_some()).count();
        let is_too_long = tuples > MOST_TUPLES || members.len() > MOST_MEMBERS + tuples;
        if is_too_long || members.contains(&Shape::Dynamic) {
            // Beside a dynamic value, only what would have to be allocated is worth a member of its own.
            members.retain(|member| match member {
                Shape::Struct(ty, _) => !is_too_long && !ty.is_some_and(|ty| ty.is(TypeFlags::IMMEDIATE)),
                Shape::Scalar(ty) => !is_too_long && !ty.is(TypeFlags::IMMEDIATE),
                other => *other == Shape::Undefined,
            });
            members.push(Shape::Dynamic);
        }
        if members.len() == 1 { members.remove(0) } else { Shape::Union(members.into()) }
    }

    /// Appends the kinds of its machine values.
    pub fn kinds(&self, rt: &Runtime, kinds: &mut Vec<Kind>) {
        match self {
            Shape::Undefined | Shape::Const(_) => {}
            Shape::Scalar(ty) => kinds.extend(kind_of(rt, *ty)),
            Shape::Object(_) => kinds.push(Kind::I64),
            Shape::Dynamic => kinds.extend([Kind::I64; 2]),
            Shape::Struct(_, fields) => fields.iter().for_each(|field| field.kinds(rt, kinds)),
            Shape::Union(members) => {
                kinds.push(Kind::I8);
                members.iter().for_each(|member| member.kinds(rt, kinds));
            }
        }
    }

    /// Appends, for each of its machine values, whether that may be the address of an object.
    pub fn addresses(&self, flags: &mut Vec<bool>) {
        match self {
            Shape::Undefined | Shape::Const(_) => {}
            Shape::Scalar(_) => flags.push(false),
            Shape::Object(_) => flags.push(true),
            Shape::Dynamic => flags.extend([false, true]),
            Shape::Struct(_, fields) => fields.iter().for_each(|field| field.addresses(flags)),
            Shape::Union(members) => {
                flags.push(false);
                members.iter().for_each(|member| member.addresses(flags));
            }
        }
    }

    /// Whether some part of it is the address of an object of a known type.
    pub fn has_object(&self) -> bool {
        match self {
            Shape::Object(ty) => !matches!(ty.tag, Tag::Symbol | Tag::Module) && !ty.is(TypeFlags::KIND),
            Shape::Struct(_, inner) | Shape::Union(inner) => inner.iter().any(Shape::has_object),
            _ => false,
        }
    }

    pub fn has_only_leaves(&self) -> bool {
        match self {
            Shape::Object(ty) => is_leaf(*ty),
            Shape::Struct(_, inner) | Shape::Union(inner) => inner.iter().all(Shape::has_only_leaves),
            other => *other != Shape::Dynamic,
        }
    }

    /// Visits the heap values that it names.
    pub fn values(&self, visit: &mut dyn FnMut(Value)) {
        match self {
            Shape::Const(value) => visit(*value),
            Shape::Struct(_, inner) | Shape::Union(inner) => inner.iter().for_each(|shape| shape.values(visit)),
            _ => {}
        }
        self.concrete().into_iter().for_each(|ty| visit(ty.into()));
    }
}
