//! The rules for tuples and named tuples, whose types follow from their elements.
//! A tuple that holds a type has that type's kind as its element type, so only a `Partial` remembers which it was.

use super::Transfer;
use super::fields::{new_struct, read_field};
use crate::inference::calls::Arguments;
use crate::inference::join::{is_tangled, join_all, join_types};
use crate::inference::lattice::{Elements, Lattice, MOST_FIELDS};
use crate::inference::matching::plain_tuple;
use julienne_runtime::objects::{DataType, Tag};
use julienne_runtime::{Runtime, Value};
use smallvec::SmallVec;

type Values = SmallVec<[Value; 8]>;

/// A type that contains the `typeof` of every instance of `ty`.
fn element_for(rt: &mut Runtime, ty: Value) -> Value {
    if is_tangled(ty) {
        return rt.any();
    }
    let members = ty.union_members();
    let singled_out =
        |member: &Value| member.unwrap_unionall().cast::<DataType>().and_then(|body| body.type_parameter());
    if members.iter().all(|member| singled_out(member).is_none()) {
        return ty;
    }
    let kind = |member: &Value| match singled_out(member) {
        Some(only) if member.cast::<DataType>().is_some() => only.ty().into(),
        Some(_) => rt.type_of_types(),
        None => *member,
    };
    let kinds: Values = members.iter().map(kind).collect();
    rt.union(&kinds)
}

pub fn new_tuple(rt: &mut Runtime, elements: Arguments) -> Lattice {
    let mut types = Values::new();
    for element in elements.fixed {
        let ty = element.concrete().map_or_else(|| element.widen(rt), Value::from);
        types.push(element_for(rt, ty));
    }
    if let Some(rest) = elements.rest {
        let rest = element_for(rt, rest);
        types.push(rt.vararg(Some(rest), None));
    }
    let ty = rt.tuple_type(&types);
    if elements.rest.is_some() || types.len() > MOST_FIELDS || ty.is_bottom() {
        return Lattice::of_type(rt, ty);
    }
    Lattice::with_fields(rt, ty, elements.fixed)
}

/// The first elements of a tuple or named tuple, and the type of any others. `None` if it may be something else.
pub fn tuple_elements(rt: &mut Runtime, tuple: &Lattice) -> Option<(Elements, Option<Value>)> {
    let ty = match tuple.concrete() {
        Some(named) if named.tag == Tag::NamedTuple => named.parameters()[1],
        _ => tuple.widen(rt),
    };
    let (types, rest) = plain_tuple(rt, ty)?.split_vararg();
    let rest = rest.map(|rest| rest.element.get().unwrap_or(rt.any()));
    if types.len() > 4 * MOST_FIELDS {
        return Some((Elements::new(), types.iter().copied().chain(rest).reduce(|a, b| join_types(rt, a, b))));
    }
    let element = |(index, &ty): (usize, &Value)| match tuple {
        Lattice::Type(_) => Lattice::of_type(rt, ty),
        _ => read_field(rt, tuple, index).0,
    };
    Some((types.iter().enumerate().map(element).collect(), rest))
}

pub(super) fn slice(rt: &mut Runtime, tuple: &Lattice, first: &Lattice, last: &Lattice) -> Option<Transfer> {
    let whole = Lattice::Type(rt.types.tuple.into());
    if !tuple.is_within(rt, &whole) {
        return Transfer::partial(whole);
    }
    let Some((mut elements, rest)) = tuple_elements(rt, tuple) else { return Transfer::partial(whole) };
    let [first, last] = [first, last].map(|bound| bound.constant().and_then(Value::as_int));
    let range = match first.zip(last) {
        Some((first, last)) if last < first => Some(0..0),
        Some((first @ 1.., last)) if last as usize <= elements.len() => Some(first as usize - 1..last as usize),
        _ => None,
    };
    if let Some(range) = range {
        return Transfer::new(new_tuple(rt, Arguments::exactly(&elements[range])), true);
    }
    elements.drain(..first.map_or(0, |first| (first.max(1) as usize - 1).min(elements.len())));
    elements.extend(rest.map(|rest| Lattice::of_type(rt, rest)));
    let rest = Some(join_all(rt, &elements).widen(rt));
    Transfer::partial(new_tuple(rt, Arguments { fixed: &[], rest }))
}

struct Entry {
    name: Value,
    declared: Value,
    field: Lattice,
}

fn entries(rt: &mut Runtime, named: &Lattice) -> Option<Vec<Entry>> {
    let ty = named.concrete().filter(|ty| ty.tag == Tag::NamedTuple)?;
    let pairs = rt.elements(ty.parameters()[0]).into_iter().zip(rt.field_types(ty)).enumerate();
    Some(
        pairs
            .map(|(index, (name, &declared))| Entry { name, declared, field: read_field(rt, named, index).0 })
            .collect(),
    )
}

fn new_named(rt: &mut Runtime, entries: Option<Vec<Entry>>) -> Option<Transfer> {
    let Some(entries) = entries else { return Transfer::partial(Lattice::Type(rt.types.named_tuple.wrapper())) };
    let (names, types): (Values, Values) = entries.iter().map(|entry| (entry.name, entry.declared)).unzip();
    let parameters = [rt.tuple(&names), rt.tuple_type(&types)];
    let ty = rt.data_type(rt.types.named_tuple.name, &parameters);
    let fields: Elements = entries.into_iter().map(|entry| entry.field).collect();
    new_struct(rt, &Lattice::Const(ty.into()), Arguments::exactly(&fields))
}

pub(super) fn merge_named(rt: &mut Runtime, a: &Lattice, b: &Lattice) -> Option<Transfer> {
    let merged = entries(rt, a).zip(entries(rt, b)).map(|(mut merged, more)| {
        for entry in more {
            match merged.iter_mut().find(|known| known.name == entry.name) {
                Some(known) => *known = entry,
                None => merged.push(entry),
            }
        }
        merged
    });
    new_named(rt, merged)
}

pub(super) fn without_named(rt: &mut Runtime, named: &Lattice, names: &Lattice) -> Option<Transfer> {
    let unwanted = names.constant().filter(|names| names.ty().tag == Tag::Tuple).map(|names| rt.elements(names));
    let kept = entries(rt, named).zip(unwanted).map(|(mut entries, unwanted)| {
        entries.retain(|entry| !unwanted.contains(&entry.name));
        entries
    });
    new_named(rt, kept)
}
