//! The invariant half of intersection: two parameters must be equal, which gives the unknowns their values.
//! Where equality cannot be decided it is assumed, so that the result is never too small.

use super::{Case, Unknown, plainly_disjoint};
use crate::objects::{DataType, Tag, TypeFlags};
use crate::types::construct::Parameters;
use crate::types::{Shape, has_free_variables, mentions, types_identical};
use crate::value::{Gc, Value};

impl Case<'_> {
    /// Makes two parameters equal, and gives the better known. `None` if they cannot be.
    pub(super) fn unify(&mut self, a: Value, b: Value) -> Option<Value> {
        let (a, b) = (self.resolve(a), self.resolve(b));
        if self.is_exhausted() {
            return None;
        }
        if types_identical(a, b) {
            return Some(a);
        }
        if !has_free_variables(a) && !has_free_variables(b) {
            return self.rt.types_equal(a, b).then_some(a);
        }
        self.depth += 1;
        let unified = match (self.find(a), self.find(b)) {
            (Some(first), Some(second)) => self.merge(first, second),
            (Some(index), None) => self.assign(index, b),
            (None, Some(index)) => self.assign(index, a),
            (None, None) => self.unify_shapes(a, b),
        };
        self.depth -= 1;
        unified
    }

    fn unify_shapes(&mut self, a: Value, b: Value) -> Option<Value> {
        if let (Shape::Data(first), Shape::Data(second)) = (a.shape(), b.shape()) {
            if first.name != second.name {
                return (first.tag == Tag::Bottom || second.tag == Tag::Bottom).then_some(a);
            }
            if first.tag != Tag::Tuple {
                let pairs = first.parameters().iter().zip(second.parameters());
                let parameters = pairs.map(|(&a, &b)| self.unify(a, b)).collect::<Option<Parameters>>()?;
                return Some(self.rt.data_type(first.name, &parameters).into());
            }
            return self.unify_tuples(first, second);
        }
        // Unions and `UnionAll`s can be equal in many ways. Against a closed type, subtyping says whether there is one.
        let (closed, open) = if has_free_variables(a) { (b, a) } else { (a, b) };
        if has_free_variables(closed) {
            let is_inhabited = |ty: Value| ty.union_members().iter().any(|member| member.cast::<DataType>().is_some());
            return (!(is_inhabited(a) || is_inhabited(b)) || !plainly_disjoint(a, b, 0)).then_some(a);
        }
        let (given, wanted) = (self.rt.singleton_type(closed), self.rt.singleton_type(open));
        let wanted = self.enclose(wanted.into());
        (has_free_variables(wanted) || self.rt.is_subtype(given.into(), wanted)).then_some(closed)
    }

    fn unify_tuples(&mut self, a: Gc<DataType>, b: Gc<DataType>) -> Option<Value> {
        let is_unbounded = |tuple: Gc<DataType>| tuple.split_vararg().1.is_some_and(|rest| rest.length.get().is_none());
        let count = if is_unbounded(a) || is_unbounded(b) {
            // Only a `Vararg` of `Union{}` lets one that is unbounded equal one that is not.
            let may_vanish = |tuple| is_unbounded(tuple) && self.find(self.element(tuple, usize::MAX)).is_some();
            if is_unbounded(a) != is_unbounded(b) || a.parameters().len() != b.parameters().len() {
                return (may_vanish(a) || may_vanish(b)).then_some(a.into());
            }
            a.parameters().len()
        } else if let Some(count) = self.common_length(a, b)? {
            count
        } else {
            if let (Some(first), Some(second)) = (self.length_of(a).1, self.length_of(b).1)
                && a.parameters().len() == b.parameters().len()
            {
                self.unify(first, second)?;
            }
            a.parameters().len().max(b.parameters().len()) - 1
        };
        for index in 0..count {
            self.unify(self.element(a, index), self.element(b, index))?;
        }
        Some(if a.is(TypeFlags::FREE_VARIABLES) && !b.is(TypeFlags::FREE_VARIABLES) { b } else { a }.into())
    }

    fn merge(&mut self, first: usize, second: usize) -> Option<Value> {
        let ([lower, upper], [other_lower, other_upper]) = (self.bounds(first), self.bounds(second));
        let (kept, dropped) = (self.unknowns[first].var, self.unknowns[second].var);
        let is_circular = |bound: Value| mentions(bound, kept) || mentions(bound, dropped);
        let is_usable = |bound: Value| bound.is_type_or_variable() && !is_circular(bound);
        let upper = if upper.is_any() || !is_usable(upper) {
            other_upper
        } else if other_upper.is_any() || !is_usable(other_upper) {
            upper
        } else {
            self.meet_repeated(upper, other_upper).unwrap_or(self.rt.bottom())
        };
        let upper = if is_usable(upper) { upper } else { self.rt.any() };
        let lowers: Parameters = [lower, other_lower].into_iter().filter(|&bound| is_usable(bound)).collect();
        let lower = self.rt.union(&lowers);
        if !has_free_variables(lower) && !has_free_variables(upper) && !self.rt.is_subtype(lower, upper) {
            return None;
        }
        self.unknowns[second].value = Some(kept.into());
        let value = upper.is_bottom().then_some(upper);
        self.unknowns[first] = Unknown { var: kept, lower, upper, value, is_element_type: false };
        Some(kept.into())
    }

    fn assign(&mut self, index: usize, value: Value) -> Option<Value> {
        let var = self.unknowns[index].var;
        if mentions(value, var) {
            // No type contains itself, but `T` may well equal `Union{T,Int}`.
            return value.cast::<DataType>().is_none().then_some(value);
        }
        let [lower, upper] = self.bounds(index);
        self.unknowns[index].value = Some(value);
        if !value.is_type_or_variable() {
            return (has_free_variables(upper)
                || (lower.is_bottom() && upper.is_any())
                || types_identical(upper, value))
            .then_some(value);
        }
        let (widest_value, widest_upper) = (self.enclose(value), self.enclose(upper));
        let is_closed = !has_free_variables(value);
        if !has_free_variables(lower) && !has_free_variables(widest_value) && !self.rt.is_subtype(lower, widest_value) {
            return None;
        }
        if is_closed && !has_free_variables(widest_upper) && !self.rt.is_subtype(value, widest_upper) {
            return None;
        }
        if let Some(above) = self.find(upper).filter(|_| is_closed) {
            self.unknowns[above].lower = self.rt.union(&[self.unknowns[above].lower, value]);
        } else if value.cast::<DataType>().is_some_and(|data| data.tag != Tag::Tuple || data.is(TypeFlags::CONCRETE)) {
            // The bound contains the value, so they meet, which ties the variables of the two together.
            self.meet(value, upper)?;
        }
        Some(value)
    }
}
