//! What inference can know about a value, and the order of that knowledge.
//! Each fact has one form: a type with a single instance is a `Const`, and so is a `Partial` whose fields all are.

use julienne_runtime::fields::field_count;
use julienne_runtime::heap::Tracer;
use julienne_runtime::objects::{DataType, Nature, Tag, TypeFlags};
use julienne_runtime::types::{has_free_variables, types_identical};
use julienne_runtime::{Gc, Runtime, Value};
use smallvec::SmallVec;
use std::rc::Rc;

/// Constants and partly known values nest no deeper than this.
const DEEPEST_PARTIAL: u8 = 4;

/// The most fields of a value, or elements of a splat, that are followed one by one.
pub(super) const MOST_FIELDS: usize = 64;

pub(super) type Elements = SmallVec<[Lattice; 6]>;

#[derive(Clone, Debug, Default)]
pub enum Lattice {
    /// No value: the code does not get here.
    #[default]
    Bottom,
    Const(Value),
    /// An instance of a closed type. If that is concrete, it has its layout.
    Type(Value),
    Partial(Rc<Partial>),
}

/// An immutable value of whose fields more is known than its type says.
#[derive(Debug)]
pub struct Partial {
    /// It need not be concrete: it may be a tuple type with abstract elements, or the wrapper of a closure's type.
    pub ty: Value,
    pub fields: Box<[Lattice]>,
    depth: u8,
}

impl Lattice {
    pub fn any(rt: &Runtime) -> Lattice {
        Lattice::Type(rt.any())
    }

    /// Any instance of `ty`.
    pub fn of_type(rt: &mut Runtime, ty: impl Into<Value>) -> Lattice {
        let ty = ty.into();
        if ty.is_bottom() {
            return Lattice::Bottom;
        }
        if !ty.is_type() || has_free_variables(ty) {
            return Lattice::any(rt);
        }
        let Some(data) = ty.cast::<DataType>() else { return Lattice::Type(ty) };
        if let Some(only) = data.type_parameter() {
            return if only.is_type() { Lattice::Const(only) } else { Lattice::Bottom };
        }
        if data.is(TypeFlags::CONCRETE) && rt.layout(data).is_none() {
            return Lattice::any(rt);
        }
        data.singleton().map_or(Lattice::Type(ty), Lattice::Const)
    }

    /// An instance of the immutable type `ty` with all these fields, which fit their declared types.
    pub(super) fn with_fields(rt: &mut Runtime, ty: Value, fields: &[Lattice]) -> Lattice {
        let data = ty.cast::<DataType>();
        if let Some(values) = constants(fields).filter(|_| ty.as_concrete().is_some())
            && let Some(value) = rt.ignoring_exceptions(|rt| rt.new_struct(ty, &values))
        {
            return Lattice::Const(value);
        }
        let declared = data.map_or(&[][..], |data| rt.field_types(data));
        let adds_nothing = |(field, &declared): (&Lattice, &Value)| match field {
            Lattice::Type(ty) => *ty == declared,
            Lattice::Const(_) => declared
                .cast::<DataType>()
                .is_some_and(|declared| declared.is(TypeFlags::SINGLETON) || declared.tag == Tag::Type),
            _ => false,
        };
        let whole = Lattice::of_type(rt, ty);
        if (data.is_some() && fields.iter().zip(declared).all(adds_nothing)) || !whole.is_type(ty) {
            return whole;
        }
        let shallow = |field: &Lattice| match field {
            Lattice::Partial(inner) if inner.depth >= DEEPEST_PARTIAL => Lattice::Type(inner.ty),
            _ => field.clone(),
        };
        let fields: Box<[Lattice]> = fields.iter().map(shallow).collect();
        let depth = fields.iter().filter_map(Lattice::partial).map(|inner| inner.depth).max().unwrap_or(0) + 1;
        Lattice::Partial(Rc::new(Partial { ty, fields, depth }))
    }

    pub fn is_bottom(&self) -> bool {
        matches!(self, Lattice::Bottom)
    }

    pub fn is_any(&self) -> bool {
        matches!(self, Lattice::Type(ty) if ty.is_any())
    }

    fn is_type(&self, wanted: Value) -> bool {
        matches!(self, Lattice::Type(ty) if *ty == wanted)
    }

    pub fn constant(&self) -> Option<Value> {
        match self {
            Lattice::Const(value) => Some(*value),
            _ => None,
        }
    }

    pub fn partial(&self) -> Option<&Partial> {
        match self {
            Lattice::Partial(partial) => Some(partial),
            _ => None,
        }
    }

    /// The `typeof` the value, if that is known.
    pub fn concrete(&self) -> Option<Gc<DataType>> {
        match self {
            Lattice::Bottom => None,
            Lattice::Const(value) => Some(value.ty()),
            Lattice::Type(ty) => ty.as_concrete(),
            Lattice::Partial(partial) => partial.ty.as_concrete(),
        }
    }

    /// The narrowest type of the value. For a constant type `T` it is `Type{T}`, as in dispatch.
    pub fn widen(&self, rt: &mut Runtime) -> Value {
        match self {
            Lattice::Bottom => rt.bottom(),
            Lattice::Const(value) => rt.dispatch_type(*value).into(),
            Lattice::Type(ty) => *ty,
            Lattice::Partial(partial) => partial.ty,
        }
    }

    /// Whether it says more than [`Lattice::widen`] does.
    pub(super) fn exceeds_type(&self) -> bool {
        match self {
            Lattice::Const(value) if value.is_type() => has_free_variables(*value),
            Lattice::Const(value) => !value.ty().is(TypeFlags::SINGLETON),
            other => other.partial().is_some(),
        }
    }

    /// Forgets a constant number, which in a loop or a recursion is unlikely to stay the same.
    pub(super) fn without_number(self) -> Lattice {
        match self {
            Lattice::Const(value) if value.ty().name.nature == Nature::Primitive && value.as_bool().is_none() => {
                Lattice::Type(value.ty().into())
            }
            other => other,
        }
    }

    /// The fields of a `Partial`, or of a constant that could be one.
    pub(super) fn known_fields(&self, rt: &mut Runtime) -> Option<(Value, Elements)> {
        match self {
            Lattice::Partial(partial) => Some((partial.ty, partial.fields.iter().cloned().collect())),
            Lattice::Const(value) if is_plain_struct(value.ty()) && field_count(value.ty()) <= MOST_FIELDS => {
                let fields = (0..field_count(value.ty())).map(|index| rt.field(*value, index).map(Lattice::Const));
                Some((value.ty().into(), fields.collect::<Option<_>>()?))
            }
            _ => None,
        }
    }

    /// Whether every value that `self` allows is one that `other` allows.
    pub fn is_within(&self, rt: &mut Runtime, other: &Lattice) -> bool {
        match (self, other) {
            (Lattice::Bottom, _) => true,
            (Lattice::Const(a), Lattice::Const(b)) => a.egal(*b),
            (Lattice::Const(value), Lattice::Type(ty)) => rt.isa(*value, *ty),
            (Lattice::Type(a), Lattice::Type(b)) => rt.is_subtype(*a, *b),
            (Lattice::Partial(partial), Lattice::Type(ty)) => rt.is_subtype(partial.ty, *ty),
            (Lattice::Const(_) | Lattice::Partial(_), Lattice::Partial(wide)) => {
                self.known_fields(rt).is_some_and(|(ty, fields)| {
                    fields.len() == wide.fields.len()
                        && rt.is_subtype(ty, wide.ty)
                        && fields.iter().zip(&wide.fields).all(|(field, wide)| field.is_within(rt, wide))
                })
            }
            _ => false,
        }
    }

    /// Whether the two are spelled alike.
    pub(super) fn is_same(&self, other: &Lattice) -> bool {
        match (self, other) {
            (Lattice::Bottom, Lattice::Bottom) => true,
            (Lattice::Const(a), Lattice::Const(b)) => a.egal(*b),
            (Lattice::Type(a), Lattice::Type(b)) => types_identical(*a, *b),
            (Lattice::Partial(a), Lattice::Partial(b)) => a.ty == b.ty && all_same(&a.fields, &b.fields),
            _ => false,
        }
    }

    /// What is known of the value once it is also known to be a `ty`.
    pub fn meet(&self, rt: &mut Runtime, ty: Value) -> Lattice {
        if has_free_variables(ty) {
            return self.clone();
        }
        if let Lattice::Const(value) = self {
            return if rt.isa(*value, ty) { self.clone() } else { Lattice::Bottom };
        }
        let own = self.widen(rt);
        if rt.is_subtype(own, ty) {
            return self.clone();
        }
        let common = rt.intersect(own, ty);
        if rt.is_subtype(common, own) {
            Lattice::of_type(rt, common)
        } else if ty.as_concrete().is_some() {
            Lattice::of_type(rt, ty)
        } else {
            self.clone()
        }
    }

    /// What is known of the value once it is known not to be a `ty`.
    pub fn subtract(&self, rt: &mut Runtime, ty: Value) -> Lattice {
        let members = self.widen(rt).union_members();
        let kept: SmallVec<[Value; 4]> = members.iter().copied().filter(|&member| !rt.is_subtype(member, ty)).collect();
        if kept.len() == members.len() {
            return self.clone();
        }
        let rest = rt.union(&kept);
        Lattice::of_type(rt, rest)
    }

    pub fn trace(&self, tracer: &mut Tracer) {
        match self {
            Lattice::Bottom => {}
            Lattice::Const(value) | Lattice::Type(value) => tracer.value(*value),
            Lattice::Partial(partial) => {
                tracer.value(partial.ty);
                partial.fields.iter().for_each(|field| field.trace(tracer));
            }
        }
    }
}

/// Whether `ty` is an immutable that is nothing but its fields.
pub(super) fn is_plain_struct(ty: Gc<DataType>) -> bool {
    ty.name.nature == Nature::Immutable && matches!(ty.tag, Tag::Other | Tag::Tuple | Tag::NamedTuple)
}

/// The values, if all are constants.
pub(super) fn constants(elements: &[Lattice]) -> Option<SmallVec<[Value; 8]>> {
    elements.iter().map(Lattice::constant).collect()
}

pub(super) fn all_same(a: &[Lattice], b: &[Lattice]) -> bool {
    a.len() == b.len() && a.iter().zip(b).all(|(a, b)| a.is_same(b))
}
