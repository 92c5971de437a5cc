//! The upper bound of two lattice elements, where control flow meets.
//! It is exact up to a small union, and beyond that trades precision for a simpler type.

use super::lattice::{Elements, Lattice};
use julienne_runtime::objects::{DataType, Tag};
use julienne_runtime::types::{Shape, has_free_variables};
use julienne_runtime::{Gc, Runtime, Value};
use smallvec::SmallVec;

const MOST_MEMBERS: usize = 4;
/// Subtyping may try every way of choosing among the unions in nested tuples, so their number is kept small.
const MOST_CHOICES: usize = 24;
/// The most parts that are not concrete in one element of a tuple type.
const MOST_PARTS: usize = 48;

type Members = SmallVec<[Value; 8]>;

impl Lattice {
    pub fn join(&self, rt: &mut Runtime, other: &Lattice) -> Lattice {
        if other.is_within(rt, self) {
            return self.clone();
        }
        if self.is_within(rt, other) {
            return other.clone();
        }
        let (a, b) = (self.widen(rt), other.widen(rt));
        if a == b
            && let (Some((ty, first)), Some((_, second))) = (self.known_fields(rt), other.known_fields(rt))
        {
            // Two constants may be lists of any length, so only their outermost fields are compared.
            let join_fields = |(a, b): (&Lattice, &Lattice)| match (a, b) {
                (Lattice::Const(x), Lattice::Const(y)) if !x.egal(*y) => {
                    let (a, b) = (a.widen(rt), b.widen(rt));
                    let both = join_types(rt, a, b);
                    Lattice::of_type(rt, both)
                }
                _ => a.join(rt, b),
            };
            let fields: Elements = first.iter().zip(&second).map(join_fields).collect();
            return Lattice::with_fields(rt, ty, &fields);
        }
        let both = join_types(rt, a, b);
        Lattice::of_type(rt, both)
    }
}

pub(super) fn join_all(rt: &mut Runtime, elements: &[Lattice]) -> Lattice {
    elements.iter().fold(Lattice::Bottom, |all, next| all.join(rt, next))
}

pub(super) fn join_types(rt: &mut Runtime, a: Value, b: Value) -> Value {
    if rt.is_subtype(b, a) {
        return a;
    }
    if rt.is_subtype(a, b) {
        return b;
    }
    let exact = untangled_union(rt, &[a, b]);
    let members = exact.union_members();
    if members.len() <= MOST_MEMBERS {
        return exact;
    }
    let mut merged = Members::new();
    for member in members {
        match merged.iter_mut().find(|kept| body(**kept).zip(body(member)).is_some_and(|(a, b)| a.name == b.name)) {
            Some(kept) => *kept = join_namesakes(rt, *kept, member),
            None => merged.push(member),
        }
    }
    if merged.len() > MOST_MEMBERS {
        // `Nothing` stays apart, since code tests for it.
        let nothing = Value::from(rt.types.nothing);
        let rest = merged.iter().copied().filter(|&member| member != nothing);
        let common = rest.reduce(|a, b| common_supertype(rt, a, b)).unwrap_or(rt.any());
        merged.retain(|member| *member == nothing);
        merged.push(common);
    }
    untangled_union(rt, &merged)
}

fn untangled_union(rt: &mut Runtime, types: &[Value]) -> Value {
    let exact = rt.union(types);
    if !is_tangled(exact) {
        return exact;
    }
    let simpler: Members = exact.union_members().into_iter().map(|member| without_inner_unions(rt, member)).collect();
    rt.union(&simpler)
}

/// In how many ways the unions in `ty` and in its tuples can be chosen. It stops when `parts` runs out.
fn choices(ty: Value, parts: &mut usize) -> usize {
    if ty.as_concrete().is_some() || *parts == 0 {
        return 1;
    }
    *parts -= 1;
    match ty.shape() {
        Shape::Union(union) => choices(union.a, parts).saturating_add(choices(union.b, parts)),
        Shape::UnionAll(all) => choices(all.body, parts),
        Shape::Vararg(vararg) => vararg.element.get().map_or(1, |element| choices(element, parts)),
        Shape::Data(tuple) if tuple.tag == Tag::Tuple => {
            tuple.parameters().iter().fold(1, |all, &element| all.saturating_mul(choices(element, parts)))
        }
        _ => 1,
    }
}

/// Whether a type nests so many unions and tuples that it is too costly to build on.
pub(super) fn is_tangled(ty: Value) -> bool {
    let mut parts = MOST_PARTS;
    choices(ty, &mut parts) > MOST_CHOICES || parts == 0
}

/// For a tuple type, one above it whose elements offer no choice.
fn without_inner_unions(rt: &mut Runtime, ty: Value) -> Value {
    let Some(tuple) = ty.cast::<DataType>().filter(|tuple| tuple.tag == Tag::Tuple) else { return ty };
    let plain = |&element: &Value| match choices(element, &mut { MOST_PARTS }) == 1 && !is_tangled(element) {
        true => element,
        false if element.is_type() => rt.any(),
        false => rt.vararg(Some(rt.any()), None),
    };
    let elements: Members = tuple.parameters().iter().map(plain).collect();
    rt.tuple_type(&elements)
}

fn body(ty: Value) -> Option<Gc<DataType>> {
    ty.unwrap_unionall().cast()
}

/// A type above two that have the same name.
fn join_namesakes(rt: &mut Runtime, a: Value, b: Value) -> Value {
    if let (Some(a), Some(b)) = (a.cast::<DataType>(), b.cast::<DataType>())
        && a.tag == Tag::Tuple
    {
        let ((first, first_rest), (second, second_rest)) = (a.split_vararg(), b.split_vararg());
        if !first.iter().chain(second).all(|element| element.is_type()) {
            return a.wrapper();
        }
        let mut elements: Members = first.iter().zip(second).map(|(&a, &b)| join_types(rt, a, b)).collect();
        let rests = [first_rest, second_rest].into_iter().flatten().map(|rest| rest.element.get().unwrap_or(rt.any()));
        let longer = first[elements.len()..].iter().chain(&second[elements.len()..]);
        let others: Members = longer.copied().chain(rests).collect();
        if let Some(other) = others.into_iter().reduce(|a, b| join_types(rt, a, b)) {
            elements.push(rt.vararg(Some(other), None));
        }
        return rt.tuple_type(&elements);
    }
    body(a).map_or(rt.any(), |body| body.wrapper())
}

fn common_supertype(rt: &mut Runtime, a: Value, b: Value) -> Value {
    let ancestors = std::iter::successors(body(a), |ty| ty.supertype.get().filter(|_| ty.tag != Tag::Any));
    for candidate in ancestors.flat_map(|ancestor| [ancestor.into(), ancestor.wrapper()]) {
        if !has_free_variables(candidate) && rt.is_subtype(b, candidate) && rt.is_subtype(a, candidate) {
            return candidate;
        }
    }
    rt.any()
}
