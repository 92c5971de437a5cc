//! The rules for the builtins that test values against types, and that compute types.
//! A type that is not constant is known by an upper bound, as an instance of `Type{<:T}`.

use super::Transfer;
use crate::inference::calls::Insight;
use crate::inference::join::join_all;
use crate::inference::lattice::{Elements, Lattice};
use julienne_runtime::objects::{DataType, Nature, Tag, TypeFlags};
use julienne_runtime::types::{Shape, has_free_variables};
use julienne_runtime::{Runtime, Value};
use smallvec::SmallVec;

fn closed_type(lattice: &Lattice) -> Option<Value> {
    lattice.constant().filter(|&ty| ty.is_type() && !has_free_variables(ty))
}

/// A type above every type that `ty` may be.
fn upper_bound(rt: &mut Runtime, ty: &Lattice) -> Value {
    if let Some(exact) = closed_type(ty) {
        return exact;
    }
    let mut bounds = SmallVec::<[Value; 4]>::new();
    for member in ty.widen(rt).union_members() {
        let inner = member.unwrap_unionall().cast::<DataType>().and_then(|body| body.type_parameter());
        let bound = inner.filter(|inner| inner.is_type_or_variable()).map(|inner| match inner.shape() {
            // Binding the variables of a tuple type again could make one diagonal that was not.
            Shape::Data(data) if data.tag == Tag::Tuple && data.is(TypeFlags::FREE_VARIABLES) => data.wrapper(),
            _ => rt.rewrap(inner, member),
        });
        bounds.push(bound.filter(|&bound| bound.is_type() && !has_free_variables(bound)).unwrap_or(rt.any()));
    }
    rt.union(&bounds)
}

/// Any instance of the type that `ty` describes.
pub(super) fn instance_of(rt: &mut Runtime, ty: &Lattice) -> Lattice {
    let bound = upper_bound(rt, ty);
    Lattice::of_type(rt, bound)
}

/// Any subtype of `upper`.
pub fn subtype_of(rt: &mut Runtime, upper: Value) -> Lattice {
    if upper.is_any() || !upper.is_type() || has_free_variables(upper) {
        return Lattice::Type(rt.type_of_types());
    }
    let name = rt.symbol("T");
    let var = rt.type_var(name, rt.bottom(), upper);
    let body = rt.singleton_type(var.into());
    Lattice::Type(rt.union_all(var, body.into()))
}

pub(super) fn is_array(array: &Lattice) -> bool {
    array.concrete().is_some_and(|ty| ty.tag == Tag::Array)
}

/// An element of an array, or the target of a pointer.
pub fn element_type(rt: &mut Runtime, container: &Lattice) -> Lattice {
    let mut possible = Elements::new();
    for member in container.widen(rt).union_members() {
        let body = member.unwrap_unionall().cast::<DataType>();
        let Some(body) = body.filter(|body| body.tag == Tag::Array || body.name == rt.types.pointer.name) else {
            return Lattice::any(rt);
        };
        let element = body.parameters()[0];
        let is_open_tuple =
            element.cast::<DataType>().is_some_and(|data| data.tag == Tag::Tuple) && has_free_variables(element);
        let element = if is_open_tuple { rt.types.tuple.into() } else { rt.rewrap(element, member) };
        possible.push(Lattice::of_type(rt, element));
    }
    join_all(rt, &possible)
}

pub(super) fn array_pointer(rt: &mut Runtime, array: &Lattice) -> Option<Transfer> {
    let ty = match array.concrete().filter(|_| is_array(array)) {
        Some(array) => rt.data_type(rt.types.pointer.name, &array.parameters()[..1]).into(),
        None => rt.types.pointer.wrapper(),
    };
    Transfer::partial(Lattice::of_type(rt, ty))
}

/// What `ccall` gives for a declared result type. A `Ref{T}` is the `T` itself.
pub(super) fn foreign_result(rt: &mut Runtime, declared: &Lattice) -> Option<Transfer> {
    let declared = closed_type(declared).filter(|ty| ty.is_bottom() || ty.as_concrete().is_some())?;
    Transfer::partial(Lattice::of_type(rt, declared))
}

fn tested(rt: &Runtime, position: usize, [if_true, if_false]: [Lattice; 2]) -> Option<Transfer> {
    match (if_true.is_bottom(), if_false.is_bottom()) {
        (true, _) => Transfer::constant(rt.bool(false)),
        (_, true) => Transfer::constant(rt.bool(true)),
        _ => Some(Transfer {
            result: Lattice::Type(rt.types.bool.into()),
            is_total: true,
            insight: Insight::Tests { position, if_true, if_false },
        }),
    }
}

pub(super) fn egal(rt: &mut Runtime, a: &Lattice, b: &Lattice) -> Option<Transfer> {
    for (position, subject, other) in [(1, a, b), (2, b, a)] {
        if let Some(only) = other.constant().filter(|value| value.ty().is(TypeFlags::SINGLETON) && !value.is_type()) {
            let ty = only.ty().into();
            let sides = [subject.meet(rt, ty), subject.subtract(rt, ty)];
            return tested(rt, position, sides);
        }
    }
    let (first, second) = (a.widen(rt), b.widen(rt));
    if !rt.may_intersect(first, second) {
        return Transfer::constant(rt.bool(false));
    }
    Transfer::new(Lattice::Type(rt.types.bool.into()), true)
}

pub(super) fn isa(rt: &mut Runtime, value: &Lattice, ty: &Lattice) -> Option<Transfer> {
    let bound = upper_bound(rt, ty);
    if closed_type(ty).is_some() {
        let sides = [value.meet(rt, bound), value.subtract(rt, bound)];
        let is_certain = value.is_within(rt, &Lattice::Type(bound));
        return if is_certain { Transfer::constant(rt.bool(true)) } else { tested(rt, 1, sides) };
    }
    let insight = Insight::Tests { position: 1, if_true: value.meet(rt, bound), if_false: value.clone() };
    Some(Transfer { result: Lattice::Type(rt.types.bool.into()), is_total: false, insight })
}

pub(super) fn assert(rt: &mut Runtime, value: &Lattice, ty: &Lattice) -> Option<Transfer> {
    let bound = upper_bound(rt, ty);
    let is_total = closed_type(ty).is_some() && value.is_within(rt, &Lattice::Type(bound));
    Some(Transfer { result: value.meet(rt, bound), is_total, insight: Insight::Asserts })
}

pub(super) fn is_subtype(rt: &mut Runtime, a: &Lattice, b: &Lattice) -> Option<Transfer> {
    let (bound, wanted) = (upper_bound(rt, a), closed_type(b)?);
    let is_type = a.is_within(rt, &Lattice::Type(rt.type_of_types()));
    (is_type && rt.is_subtype(bound, wanted)).then(|| Transfer::constant(rt.bool(true)))?
}

pub(super) fn type_of(rt: &mut Runtime, value: &Lattice) -> Option<Transfer> {
    if let Some(ty) = value.concrete() {
        return Transfer::constant(ty);
    }
    let ty = value.widen(rt);
    let members = ty.union_members();
    let result = if members.iter().all(|member| member.as_concrete().is_some()) {
        join_all(rt, &members.into_iter().map(Lattice::Const).collect::<Elements>())
    } else if rt.may_intersect(ty, rt.type_of_types()) {
        Lattice::Type(rt.types.data_type.into())
    } else {
        subtype_of(rt, ty)
    };
    Transfer::new(result, true)
}

pub(super) fn dispatch_type(rt: &mut Runtime, value: &Lattice) -> Option<Transfer> {
    let ty = value.widen(rt);
    if rt.may_intersect(ty, rt.type_of_types()) {
        return Transfer::new(Lattice::Type(rt.types.data_type.into()), true);
    }
    type_of(rt, value)
}

pub(super) fn field_type(rt: &mut Runtime, ty: &Lattice, key: &Lattice) -> Option<Transfer> {
    let mut possible = Elements::new();
    for member in ty.widen(rt).union_members() {
        let owner = member.cast::<DataType>()?.type_parameter()?.as_concrete()?;
        match key.constant() {
            Some(key) => possible.extend(rt.find_field_type(owner.into(), key).map(Lattice::Const)),
            None => possible.extend(rt.field_types(owner).iter().copied().map(Lattice::Const)),
        }
    }
    Transfer::partial(join_all(rt, &possible))
}

/// `head{parameters...}`, where some parameter is not constant or more may follow.
pub(super) fn apply_type(rt: &mut Runtime, head: &Lattice, parameters: &[Lattice]) -> Option<Transfer> {
    let head = closed_type(head)?;
    let body = head.unwrap_unionall().cast::<DataType>();
    let upper = match body {
        Some(body) if body.tag == Tag::Tuple => body.wrapper(),
        Some(body) if body != rt.types.union && body.name.nature != Nature::Primitive => {
            let known = parameters
                .iter()
                .map_while(|parameter| parameter.constant().filter(|&value| !has_free_variables(value)));
            let known: SmallVec<[Value; 4]> = known.collect();
            rt.ignoring_exceptions(|rt| rt.apply_type(head, &known)).unwrap_or(head)
        }
        Some(body) if body != rt.types.union => head,
        // `Union{T}` may be a bare type variable.
        _ => return None,
    };
    Transfer::partial(subtype_of(rt, upper))
}
