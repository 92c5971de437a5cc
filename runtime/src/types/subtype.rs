//! Subtyping, `isa` and the matching of signatures. The common questions are answered here by walking supertypes;
//! whatever involves a type variable or a union inside a tuple goes to the solver.

use super::solver::Solver;
use super::{Shape, has_free_variables, types_identical};
use crate::objects::{DataType, Nature, Tag, TypeFlags};
use crate::runtime::Runtime;
use crate::value::{Gc, Value};
use smallvec::SmallVec;

/// A tuple is left to the solver, which counts its steps, if those around it have more elements than this in all.
pub(super) const QUICK_DEPTH: u32 = 20;

/// Whether `ty` is equal only to what is identical to it.
#[inline]
pub(super) fn has_one_spelling(ty: Value) -> bool {
    match ty.shape() {
        Shape::Data(data) => {
            (data.is(TypeFlags::CONCRETE) && data.tag != Tag::Bottom)
                || (data.name.nature == Nature::Abstract && data.parameters().is_empty())
        }
        Shape::Bottom | Shape::Other => true,
        _ => false,
    }
}

/// Whether `a` is no subtype of `b` for any values of their variables, going by their names alone.
#[inline]
pub(super) fn names_forbid(a: Value, b: Value) -> bool {
    let (Some(a), Some(b)) = (a.unwrap_unionall().cast::<DataType>(), b.unwrap_unionall().cast::<DataType>()) else {
        return false;
    };
    b.tag != Tag::Any && a.ancestor(b.name).is_none() && !(a.tag == Tag::Type && b.is(TypeFlags::KIND))
}

/// `a <: b`, if that is plain to see.
pub(super) fn quick_subtype(a: Value, b: Value, depth: u32) -> Option<bool> {
    if a == b {
        return Some(true);
    }
    match (a.shape(), b.shape()) {
        (Shape::Data(a), Shape::Data(b)) => quick_data_subtype(a, b, depth),
        (Shape::Other, _) | (_, Shape::Other) => Some(types_identical(a, b) || b.is_any()),
        (Shape::Bottom, _) => Some(true),
        (_, Shape::Data(b)) if b.tag == Tag::Any => Some(true),
        (Shape::Data(_), Shape::Bottom) => Some(false),
        (Shape::Union(union), _) => match quick_subtype(union.a, b, depth) {
            Some(true) => quick_subtype(union.b, b, depth),
            other => other,
        },
        (Shape::Data(data), Shape::Union(union)) => {
            let first = quick_subtype(a, union.a, depth);
            if first == Some(true) {
                return first;
            }
            match (first, quick_subtype(a, union.b, depth)?) {
                (_, true) => Some(true),
                // A tuple of unions may be spread over the members.
                (Some(false), false) if super::identity::is_rigid(data) => Some(false),
                _ => None,
            }
        }
        (Shape::Data(_) | Shape::UnionAll(_), Shape::Data(_) | Shape::UnionAll(_)) => {
            let (body, other) = (a.unwrap_unionall().cast::<DataType>()?, b.unwrap_unionall().cast::<DataType>()?);
            if body.ancestor(other.name).is_none() {
                return (body.tag != Tag::Type || !other.is(TypeFlags::KIND)).then_some(false);
            }
            (other.name.wrapper.get().get() == Some(b)).then_some(true)
        }
        _ => None,
    }
}

fn quick_data_subtype(a: Gc<DataType>, b: Gc<DataType>, depth: u32) -> Option<bool> {
    match b.tag {
        Tag::Any => return Some(true),
        Tag::Tuple if a.tag == Tag::Tuple => return quick_tuple_subtype(a, b, depth),
        Tag::Type if a.is(TypeFlags::KIND) && !b.is(TypeFlags::FREE_VARIABLES) => {
            return Some(a.tag == Tag::Bottom && b.parameters()[0].is_bottom());
        }
        _ if a.tag == Tag::Type && b.tag != Tag::Type => {
            return Some(a.parameters()[0].ty() == b && b.is(TypeFlags::KIND));
        }
        _ => {}
    }
    let Some(a) = a.ancestor(b.name) else { return Some(false) };
    if a == b {
        return Some(true);
    }
    let mut pairs = a.parameters().iter().zip(b.parameters());
    pairs.any(|(&a, &b)| has_one_spelling(a) && has_one_spelling(b) && !types_identical(a, b)).then_some(false)
}

fn quick_tuple_subtype(a: Gc<DataType>, b: Gc<DataType>, depth: u32) -> Option<bool> {
    if a.is(TypeFlags::CONCRETE) && b.is(TypeFlags::CONCRETE) {
        return Some(false);
    }
    let ((given, None), (wanted, rest)) = (a.split_vararg(), b.split_vararg()) else { return None };
    if depth > QUICK_DEPTH || rest.is_some_and(|rest| rest.length.get().is_some()) {
        return None;
    }
    if given.len() < wanted.len() || (rest.is_none() && given.len() > wanted.len()) {
        return Some(false);
    }
    let mut answer = Some(true);
    for (index, &element) in given.iter().enumerate() {
        let Some(wanted) = wanted.get(index).copied().or_else(|| rest?.element.get()) else { break };
        match quick_subtype(element, wanted, depth + given.len() as u32) {
            Some(true) => {}
            Some(false) => return Some(false),
            None => answer = None,
        }
    }
    answer
}

impl Runtime {
    /// `a <: b`. A question too large to settle is answered with `false`.
    #[inline]
    pub fn is_subtype(&mut self, a: Value, b: Value) -> bool {
        a == b || quick_subtype(a, b, 0).unwrap_or_else(|| self.solve_subtype(a, b))
    }

    fn solve_subtype(&mut self, a: Value, b: Value) -> bool {
        types_identical(a, b) || Solver::new(self, 0).solve(a, b)
    }

    /// Whether two types, or two parameters of types, are each a subtype of the other.
    pub fn types_equal(&mut self, a: Value, b: Value) -> bool {
        if types_identical(a, b) {
            return true;
        }
        if (has_one_spelling(a) && has_one_spelling(b)) || !a.is_type_or_variable() || !b.is_type_or_variable() {
            return false;
        }
        quick_subtype(b, a, 0) != Some(false) && self.is_subtype(a, b) && self.is_subtype(b, a)
    }

    #[inline]
    pub fn isa(&mut self, value: Value, ty: Value) -> bool {
        self.is_subtype(value.ty().into(), ty) || (value.is_type() && self.type_isa(value, ty))
    }

    /// Whether a type is an instance of `ty` through some `Type{...}` in it.
    fn type_isa(&mut self, value: Value, ty: Value) -> bool {
        match ty.shape() {
            Shape::Data(data) => data.type_parameter().is_some_and(|wanted| self.types_equal(value, wanted)),
            Shape::Union(union) => self.type_isa(value, union.a) || self.type_isa(value, union.b),
            Shape::UnionAll(_) if ty.unwrap_unionall().cast::<DataType>().is_none_or(|body| body.tag == Tag::Type) => {
                let singleton = self.singleton_type(value);
                self.is_subtype(singleton.into(), ty)
            }
            _ => false,
        }
    }

    /// If `arguments <: signature`, the values of the signature's variables, outermost first.
    /// One that the arguments leave open is its `TypeVar`.
    pub fn match_signature(&mut self, arguments: Value, signature: Value) -> Option<SmallVec<[Value; 4]>> {
        let variables = outer_variables(signature);
        if variables.is_empty() {
            return self.is_subtype(arguments, signature).then(SmallVec::new);
        }
        if let (Some(given), Some(wanted)) =
            (arguments.cast::<DataType>(), signature.unwrap_unionall().cast::<DataType>())
            && (given.tag, wanted.tag) == (Tag::Tuple, Tag::Tuple)
        {
            let mut pairs = given.split_vararg().0.iter().zip(wanted.split_vararg().0);
            let refuted = |given: Value, wanted: Value| match has_free_variables(wanted) {
                true => names_forbid(given, wanted),
                false => quick_subtype(given, wanted, 0) == Some(false),
            };
            if pairs.any(|(&given, &wanted)| refuted(given, wanted)) {
                return None;
            }
        }
        let mut solver = Solver::new(self, variables.len());
        let found = solver.solve(arguments, signature).then(|| solver.into_statics())?;
        Some(found.into_iter().zip(variables).map(|(value, var)| value.unwrap_or(var)).collect())
    }
}

/// The variables of the `UnionAll`s around a type, outermost first.
pub(super) fn outer_variables(mut ty: Value) -> SmallVec<[Value; 4]> {
    let mut variables = SmallVec::new();
    while let Shape::UnionAll(all) = ty.shape() {
        variables.push(all.var.into());
        ty = all.body;
    }
    variables
}
