//! The rules for making structs and looking into them.
//! A field of a constant is constant if nothing can assign it.

use super::Transfer;
use super::types::instance_of;
use crate::inference::calls::Arguments;
use crate::inference::globals::read_global;
use crate::inference::join::join_all;
use crate::inference::lattice::{Elements, Lattice, MOST_FIELDS, is_plain_struct};
use julienne_runtime::fields::{field_count, field_index, is_assignable};
use julienne_runtime::objects::{DataType, Module, Nature, Tag};
use julienne_runtime::{Builtin, Gc, Runtime, Value};

/// Whether every instance of a concrete type has a value in this field.
fn is_always_set(ty: Gc<DataType>, index: usize) -> bool {
    index < field_count(ty)
        && (matches!(ty.tag, Tag::Tuple | Tag::NamedTuple) || index < ty.name.least_initialised as usize)
}

/// The type whose fields a value has, if it is not a union. `None` if it is abstract.
fn struct_body(ty: Value) -> Option<Gc<DataType>> {
    ty.unwrap_unionall()
        .cast::<DataType>()
        .filter(|body| body.name.nature != Nature::Abstract && body.tag != Tag::Module)
}

/// The field at `index`, from 0, and whether reading it is sure to succeed.
pub fn read_field(rt: &mut Runtime, object: &Lattice, index: usize) -> (Lattice, bool) {
    if let Some(field) = object.partial().and_then(|partial| partial.fields.get(index)) {
        return (field.clone(), true);
    }
    if let Some(value) = object.constant() {
        let ty = value.ty();
        // The instance of a singleton type is made with its layout.
        value.cast::<DataType>().filter(|_| index + 1 == field_count(ty)).and_then(|data| rt.layout(data));
        // The runtime itself changes the last world of a method.
        let is_fixed = index < field_count(ty) && !is_assignable(ty, index) && ty.tag != Tag::Method;
        if let Some(field) = is_fixed.then(|| rt.field(value, index)).flatten() {
            return (Lattice::Const(field), true);
        }
    }
    let key = rt.int(index as i64 + 1);
    let is_total = match object.concrete() {
        Some(ty) => is_always_set(ty, index),
        None => object.widen(rt).union_members().iter().all(|member| {
            member
                .cast::<DataType>()
                .is_some_and(|tuple| tuple.tag == Tag::Tuple && index < tuple.split_vararg().0.len())
        }),
    };
    (declared_field(rt, object, Some(key)), is_total)
}

/// The join of the declared types of a field, or of all fields, over the types that the object may have.
fn declared_field(rt: &mut Runtime, object: &Lattice, key: Option<Value>) -> Lattice {
    let whole = object.concrete().map_or_else(|| object.widen(rt), Value::from);
    let mut possible = Elements::new();
    for member in whole.union_members() {
        let Some(body) = struct_body(member) else { return Lattice::any(rt) };
        let count = match (key, body.tag) {
            (Some(_), _) => 1,
            (None, Tag::NamedTuple) if body.parameters()[1].cast::<DataType>().is_none() => return Lattice::any(rt),
            (None, _) => rt.field_types(body).len(),
        };
        for position in 1..=count {
            let found = rt.find_field_type(member, key.unwrap_or(rt.int(position as i64)));
            possible.extend(found.map(|ty| Lattice::of_type(rt, ty)));
        }
    }
    join_all(rt, &possible)
}

/// The index of the field that a constant key names in every value of the object. The inner `None` is no such field.
fn index_of(object: &Lattice, key: Value) -> Option<Option<usize>> {
    if let Some(position) = key.as_int() {
        return Some(usize::try_from(position).ok().and_then(|position| position.checked_sub(1)));
    }
    let ty =
        object.concrete().or_else(|| struct_body(object.partial()?.ty).filter(|body| body.tag != Tag::NamedTuple))?;
    Some(field_index(ty, key.as_symbol()?))
}

pub(super) fn get(rt: &mut Runtime, object: &Lattice, key: &Lattice, options: &[Lattice]) -> Option<Transfer> {
    if object.concrete() == Some(rt.types.module) {
        return global(rt, object, key).filter(|_| options.is_empty());
    }
    let Some(key) = key.constant() else {
        let result = match object.known_fields(rt) {
            Some((_, fields)) => join_all(rt, &fields),
            None => declared_field(rt, object, None),
        };
        return Transfer::partial(result);
    };
    match index_of(object, key) {
        Some(Some(index)) => {
            let (result, is_total) = read_field(rt, object, index);
            Transfer::new(result, is_total && options.is_empty())
        }
        Some(None) => Transfer::partial(Lattice::Bottom),
        None => Transfer::partial(declared_field(rt, object, Some(key))),
    }
}

pub(super) fn global(rt: &mut Runtime, module: &Lattice, name: &Lattice) -> Option<Transfer> {
    let binding = rt.binding(module.constant()?.cast::<Module>()?, name.constant()?.as_symbol()?);
    let global = read_global(rt, binding);
    Transfer::new(global.lattice, global.is_defined)
}

pub(super) fn is_defined(rt: &mut Runtime, object: &Lattice, key: &Lattice) -> Option<Transfer> {
    let ty = object.concrete()?;
    if ty.tag == Tag::Module {
        return global(rt, object, key).filter(|read| read.is_total).and(Transfer::constant(rt.bool(true)));
    }
    let Some(index) = index_of(object, key.constant()?)?.filter(|&index| index < field_count(ty)) else {
        return Transfer::constant(rt.bool(false));
    };
    if let Some(value) = object.constant().filter(|_| !is_assignable(ty, index)) {
        // The instance of a singleton type is made with its layout.
        value.cast::<DataType>().and_then(|data| rt.layout(data));
        let is_set = rt.field(value, index).is_some();
        return Transfer::constant(rt.bool(is_set));
    }
    let is_set = read_field(rt, object, index).1;
    Transfer::new(if is_set { Lattice::Const(rt.bool(true)) } else { Lattice::Type(rt.types.bool.into()) }, true)
}

pub(super) fn count(rt: &mut Runtime, object: &Lattice) -> Option<Transfer> {
    let count_of = |member: Value| {
        let body = struct_body(member)?;
        match body.tag {
            Tag::Tuple => body.split_vararg().1.is_none().then_some(body.parameters().len()),
            Tag::NamedTuple => Some(body.parameters()[0].ty()).filter(|names| names.tag == Tag::Tuple).map(field_count),
            _ => Some(body.name.field_names.items().len()),
        }
    };
    let whole = object.concrete().map_or_else(|| object.widen(rt), Value::from);
    match whole.union_members().into_iter().map(count_of).reduce(|a, b| a.filter(|_| a == b)).flatten() {
        Some(count) => Transfer::constant(rt.int(count as i64)),
        None => Transfer::new(Lattice::Type(rt.types.int.into()), true),
    }
}

pub(super) fn size(rt: &mut Runtime, builtin: &Builtin, object: &Lattice) -> Option<Transfer> {
    let ty = object.concrete().filter(|ty| ty.tag != Tag::Array)?;
    match object.constant() {
        Some(value) => Transfer::constant(rt.ignoring_exceptions(|rt| (builtin.run)(rt, &[value]))?),
        None if is_plain_struct(ty) || ty.name.nature == Nature::Primitive => {
            Transfer::constant(rt.int(ty.size() as i64))
        }
        None => None,
    }
}

pub(super) fn new_struct(rt: &mut Runtime, ty: &Lattice, fields: Arguments) -> Option<Transfer> {
    let instance = instance_of(rt, ty);
    let known = ty.constant().and_then(Value::as_concrete).filter(|&ty| instance.concrete() == Some(ty));
    let Some(ty) = known.filter(|&ty| fields.rest.is_none() && field_count(ty) == fields.fixed.len()) else {
        return Transfer::partial(instance);
    };
    let declared = rt.field_types(ty);
    let narrowed: Elements =
        fields.fixed.iter().zip(declared).map(|(field, &declared)| field.meet(rt, declared)).collect();
    if narrowed.iter().any(Lattice::is_bottom) {
        return Transfer::partial(Lattice::Bottom);
    }
    let all_fit =
        fields.fixed.iter().zip(declared).all(|(field, &declared)| field.is_within(rt, &Lattice::Type(declared)));
    if is_plain_struct(ty) && narrowed.len() <= MOST_FIELDS {
        return Transfer::new(Lattice::with_fields(rt, ty.into(), &narrowed), all_fit);
    }
    Transfer::new(instance, all_fit && ty.tag == Tag::Other && ty.name.nature == Nature::Mutable)
}
