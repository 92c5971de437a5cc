//! What can be read off a type without solving anything: its free variables, its identity and its hash.
//! Hashes agree for types that are equal by mutual subtyping, so that interning finds one spelling from another.

use super::Shape;
use crate::objects::{DataType, Tag, TypeFlags, TypeVar};
use crate::value::{Gc, Value};
use smallvec::SmallVec;

/// A tuple type that no union or `UnionAll` can equal, so that its hash may depend on its elements.
pub(super) const RIGID_TUPLE: u16 = 1 << 15;

const LOOSE_TUPLE_HASH: u64 = 0x7475_706c_6573_2e2e;

#[inline(always)]
pub(super) fn mix(hash: u64, part: u64) -> u64 {
    let product = (hash.rotate_left(23) ^ part).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    product ^ (product >> 29)
}

/// Whether some free variable of `ty` satisfies `wanted`.
fn find_free(ty: Value, bound: &mut SmallVec<[Gc<TypeVar>; 8]>, wanted: &mut impl FnMut(Gc<TypeVar>) -> bool) -> bool {
    match ty.shape() {
        Shape::Var(var) => !bound.contains(&var) && wanted(var),
        Shape::Data(data) => {
            data.is(TypeFlags::FREE_VARIABLES) && data.parameters().iter().any(|&part| find_free(part, bound, wanted))
        }
        Shape::Union(union) => find_free(union.a, bound, wanted) || find_free(union.b, bound, wanted),
        Shape::UnionAll(all) => {
            if find_free(all.var.lower, bound, wanted) || find_free(all.var.upper, bound, wanted) {
                return true;
            }
            bound.push(all.var);
            let found = find_free(all.body, bound, wanted);
            bound.pop();
            found
        }
        Shape::Vararg(vararg) => [vararg.element, vararg.length]
            .iter()
            .filter_map(|part| part.get())
            .any(|part| find_free(part, bound, wanted)),
        Shape::Bottom | Shape::Other => false,
    }
}

#[inline]
pub fn has_free_variables(ty: Value) -> bool {
    match ty.shape() {
        Shape::Data(data) => data.is(TypeFlags::FREE_VARIABLES),
        Shape::Var(_) => true,
        Shape::Bottom | Shape::Other => false,
        _ => find_free(ty, &mut SmallVec::new(), &mut |_| true),
    }
}

/// Whether the parts of `ty` that a walk for variables visits number at most `budget`, each counted whenever it is met,
/// and nest at most `depth` deep.
pub(super) fn is_walkable(ty: Value, budget: &mut u32, depth: u32) -> bool {
    let (Some(left), Some(depth)) = (budget.checked_sub(1), depth.checked_sub(1)) else { return false };
    *budget = left;
    let mut all = |parts: &[Value]| parts.iter().all(|&part| is_walkable(part, budget, depth));
    match ty.shape() {
        Shape::Data(data) if data.is(TypeFlags::FREE_VARIABLES) => all(data.parameters()),
        Shape::Union(_) => all(&ty.union_members()),
        Shape::UnionAll(inner) => all(&[inner.var.lower, inner.var.upper, inner.body]),
        Shape::Vararg(vararg) => all(vararg.element.get().as_slice()),
        _ => true,
    }
}

/// Whether `var` is free in `ty`.
#[inline]
pub fn mentions(ty: Value, var: Gc<TypeVar>) -> bool {
    match ty.shape() {
        Shape::Data(data) if !data.is(TypeFlags::FREE_VARIABLES) => false,
        Shape::Bottom | Shape::Other => false,
        _ => find_free(ty, &mut SmallVec::new(), &mut |free| free == var),
    }
}

/// The free variables of `ty`, each once, in order of appearance.
pub fn free_variables(ty: Value) -> SmallVec<[Gc<TypeVar>; 4]> {
    let mut found = SmallVec::new();
    find_free(ty, &mut SmallVec::new(), &mut |var| {
        if !found.contains(&var) {
            found.push(var);
        }
        false
    });
    found
}

/// How often a variable occurs in each kind of position. The element of a `Vararg` counts twice.
#[derive(Clone, Copy, Default)]
pub(super) struct Uses {
    pub covariant: u32,
    pub invariant: u32,
    pub in_bounds: u32,
}

impl Uses {
    pub fn of(var: Gc<TypeVar>, ty: Value) -> Uses {
        let mut uses = Uses::default();
        uses.count(var, ty, 1);
        uses
    }

    fn count(&mut self, var: Gc<TypeVar>, ty: Value, weight: u32) {
        match ty.shape() {
            Shape::Var(other) if other == var => self.covariant += weight,
            Shape::Data(data) if data.tag != Tag::Tuple => self.invariant += u32::from(mentions(ty, var)),
            Shape::Data(data) if data.is(TypeFlags::FREE_VARIABLES) => {
                data.parameters().iter().for_each(|&element| self.count(var, element, weight));
            }
            Shape::Union(union) => [union.a, union.b].into_iter().for_each(|side| self.count(var, side, weight)),
            Shape::UnionAll(all) => {
                self.in_bounds += u32::from(mentions(all.var.lower, var) || mentions(all.var.upper, var));
                if all.var != var {
                    self.count(var, all.body, weight);
                }
            }
            Shape::Vararg(vararg) => {
                self.invariant += u32::from(vararg.length.get().is_some_and(|length| mentions(length, var)));
                vararg.element.get().into_iter().for_each(|element| self.count(var, element, 2));
            }
            _ => {}
        }
    }

    pub fn only_covariant(self) -> bool {
        self.invariant == 0 && self.in_bounds == 0
    }
}

/// Julia's `===` on types: the same spelling, up to the identity of bound variables.
#[inline]
pub fn types_identical(a: Value, b: Value) -> bool {
    a == b || (a.ty() == b.ty() && identical(a, b, &mut SmallVec::new()))
}

fn identical(a: Value, b: Value, pairs: &mut SmallVec<[(Gc<TypeVar>, Gc<TypeVar>); 4]>) -> bool {
    if a == b && (pairs.is_empty() || !has_free_variables(a)) {
        return true;
    }
    match (a.shape(), b.shape()) {
        (Shape::Var(a), Shape::Var(b)) => {
            pairs.iter().rev().find(|pair| pair.0 == a || pair.1 == b).map_or(a == b, |&pair| pair == (a, b))
        }
        (Shape::Data(a), Shape::Data(b)) => {
            // Closed types are interned, and these are different objects.
            a.name == b.name
                && a.is(TypeFlags::FREE_VARIABLES)
                && b.is(TypeFlags::FREE_VARIABLES)
                && a.parameters().len() == b.parameters().len()
                && a.parameters().iter().zip(b.parameters()).all(|(&a, &b)| identical(a, b, pairs))
        }
        (Shape::Union(a), Shape::Union(b)) => identical(a.a, b.a, pairs) && identical(a.b, b.b, pairs),
        (Shape::UnionAll(a), Shape::UnionAll(b)) => {
            if a.var.name != b.var.name
                || !identical(a.var.lower, b.var.lower, pairs)
                || !identical(a.var.upper, b.var.upper, pairs)
            {
                return false;
            }
            pairs.push((a.var, b.var));
            let same = identical(a.body, b.body, pairs);
            pairs.pop();
            same
        }
        (Shape::Vararg(a), Shape::Vararg(b)) => {
            [(a.element, b.element), (a.length, b.length)].into_iter().all(|(a, b)| match (a.get(), b.get()) {
                (Some(a), Some(b)) => identical(a, b, pairs),
                (a, b) => a.is_none() && b.is_none(),
            })
        }
        (Shape::Other, Shape::Other) => Value::egal(a, b),
        _ => false,
    }
}

/// A hash that agrees with [`types_identical`] and depends on no address.
pub fn type_hash(ty: Value) -> u64 {
    match ty.shape() {
        Shape::Data(data) => data.hash,
        _ => parameter_hash(ty),
    }
}

/// The `hash` of the type with this name and these parameters.
pub fn data_type_hash(name_hash: u64, parameters: &[Value]) -> u64 {
    parameters.iter().fold(name_hash, |hash, &parameter| mix(hash, parameter_hash(parameter)))
}

#[inline(always)]
pub(super) fn is_rigid(data: Gc<DataType>) -> bool {
    data.tag != Tag::Tuple || data.is(TypeFlags::CONCRETE | RIGID_TUPLE)
}

#[inline(always)]
pub(super) fn element_hash(data: Gc<DataType>) -> u64 {
    if is_rigid(data) { data.hash } else { LOOSE_TUPLE_HASH }
}

fn parameter_hash(parameter: Value) -> u64 {
    match parameter.shape() {
        Shape::Data(data) => element_hash(data),
        Shape::Var(var) => mix(1, var.id),
        Shape::Bottom => 2,
        Shape::Vararg(vararg) => mix(3, vararg.element.get().map_or(0, parameter_hash)),
        Shape::Other => Value::object_id(parameter),
        Shape::Union(_) | Shape::UnionAll(_) => {
            let mut heads = SmallVec::new();
            gather_heads(parameter, &mut heads);
            heads.into_iter().fold(0, u64::wrapping_add)
        }
    }
}

/// The part of each member of a union that every equal spelling shares.
fn gather_heads(ty: Value, heads: &mut SmallVec<[u64; 8]>) {
    let head = match ty.shape() {
        Shape::Union(union) => return [union.a, union.b].into_iter().for_each(|side| gather_heads(side, heads)),
        Shape::UnionAll(all) => return gather_heads(all.body, heads),
        Shape::Var(var) => return gather_heads(var.upper, heads),
        Shape::Data(data) if data.tag == Tag::Tuple => LOOSE_TUPLE_HASH,
        Shape::Data(data) if data.is(TypeFlags::FREE_VARIABLES) => mix(4, data.name.hash),
        Shape::Data(data) => data.hash,
        _ => return,
    };
    if !heads.contains(&head) {
        heads.push(head);
    }
}
