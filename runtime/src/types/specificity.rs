//! Which of two method signatures wins where both apply. A strict subtype always does.
//! Between signatures that only overlap, the rules compare them part by part, as Julia's dispatch does.

use super::{Shape, has_free_variables, mentions};
use crate::objects::{DataType, Tag, TypeFlags, TypeVar, UnionAll};
use crate::runtime::Runtime;
use crate::value::{Gc, Value};
use smallvec::SmallVec;

/// The rules compare parts in both directions, which multiplies with depth; past this many steps nothing wins.
const FUEL: u32 = 200_000;

struct Ranking<'r> {
    rt: &'r mut Runtime,
    /// The variables in scope, and whether each occurs more than once.
    scope: SmallVec<[(Gc<TypeVar>, bool); 8]>,
    fuel: u32,
}

fn occurrences(ty: Value, var: Gc<TypeVar>) -> usize {
    match ty.shape() {
        Shape::Var(other) => usize::from(other == var),
        Shape::Data(data) if data.is(TypeFlags::FREE_VARIABLES) => {
            data.parameters().iter().map(|&part| occurrences(part, var)).sum()
        }
        Shape::Union(union) => occurrences(union.a, var).max(occurrences(union.b, var)),
        Shape::UnionAll(all) if all.var != var => occurrences(all.body, var),
        Shape::Vararg(vararg) => [vararg.element, vararg.length]
            .iter()
            .filter_map(|part| part.get())
            .map(|part| occurrences(part, var))
            .sum(),
        _ => 0,
    }
}

/// Whether a parameter that is a variable comes again in a later one, as in `Pair{T,T}`.
fn ties_parameters(parameters: &[Value]) -> bool {
    parameters.iter().enumerate().any(|(index, parameter)| {
        parameter.cast().is_some_and(|var| parameters[index + 1..].iter().any(|&later| mentions(later, var)))
    })
}

fn length_variable(tuple: Gc<DataType>) -> Option<Gc<TypeVar>> {
    tuple.split_vararg().1?.length.get()?.cast()
}

fn is_type_of_bottom(ty: Value) -> bool {
    ty.cast::<DataType>()
        .is_some_and(|data| data.tag == Tag::Bottom || data.type_parameter().is_some_and(Value::is_bottom))
}

/// Whether two types have unrelated names, or are tuples with such elements. Unions and lengths are left out,
/// since specificity orders some types that share no value.
fn plainly_unrelated(a: Value, b: Value, depth: u32) -> bool {
    let (Some(a), Some(b)) = (a.unwrap_unionall().cast::<DataType>(), b.unwrap_unionall().cast::<DataType>()) else {
        return false;
    };
    if a == b || a.tag == Tag::Any || b.tag == Tag::Any || depth > super::subtype::QUICK_DEPTH {
        return false;
    }
    if (a.tag, b.tag) == (Tag::Tuple, Tag::Tuple) {
        let (first, second) = (a.split_vararg().0, b.split_vararg().0);
        return first.iter().zip(second).any(|(&a, &b)| plainly_unrelated(a, b, depth + first.len() as u32));
    }
    a.ancestor(b.name).is_none() && b.ancestor(a.name).is_none()
}

impl Ranking<'_> {
    fn is_repeated(&self, ty: Value) -> bool {
        self.scope.iter().rev().find(|entry| Value::from(entry.0) == ty).is_some_and(|entry| entry.1)
    }

    /// Subtyping between parts, each with its variables bound around it alone.
    fn within(&mut self, a: Value, b: Value) -> bool {
        let (a, b) = (self.rt.close_type(a), self.rt.close_type(b));
        self.rt.is_subtype(a, b)
    }

    fn alike(&mut self, a: Value, b: Value) -> bool {
        let (a, b) = (self.rt.close_type(a), self.rt.close_type(b));
        self.rt.types_equal(a, b)
    }

    fn inside(&mut self, all: Gc<UnionAll>, action: impl FnOnce(&mut Self) -> bool) -> bool {
        self.scope.push((all.var, occurrences(all.body, all.var) > 1));
        let result = action(self);
        self.scope.pop();
        result
    }

    /// Whether `a` is more specific than `b`, as parameters of an invariant type or not.
    fn wins(&mut self, a: Value, b: Value, invariant: bool) -> bool {
        if a == b || self.fuel == 0 || self.rt.heap.stack_is_low() || (!invariant && a.is_any()) {
            return false;
        }
        self.fuel -= 1;
        match (a.shape(), b.shape()) {
            (Shape::Var(a), Shape::Var(b)) => {
                (self.wins(a.upper, b.upper, false) && !self.wins(a.lower, b.lower, false))
                    || (self.wins(b.lower, a.lower, false) && !self.wins(b.upper, a.upper, false))
            }
            (Shape::Var(var), Shape::Data(_) | Shape::UnionAll(_) | Shape::Bottom | Shape::Other) => {
                self.variable_wins(var, b, invariant)
            }
            _ if !invariant && b.is_any() => true,
            (Shape::UnionAll(all), Shape::Union(_)) => self.inside(all, |ranking| ranking.wins(all.body, b, invariant)),
            (Shape::Union(_), Shape::UnionAll(all)) => self.inside(all, |ranking| ranking.wins(a, all.body, invariant)),
            (Shape::Union(union), _) => {
                let some_member_wins = |ranking: &mut Self, sides: [Value; 2], other| {
                    sides.into_iter().any(|side| ranking.wins(side, other, invariant))
                };
                !self.within(b, a)
                    && some_member_wins(self, [union.a, union.b], b)
                    && !matches!(b.shape(), Shape::Union(other) if some_member_wins(self, [other.a, other.b], a))
            }
            (Shape::Data(data), _) if !invariant && self.singleton_wins(data, b) => true,
            (_, Shape::Union(union)) => {
                (self.wins(a, union.a, invariant) || self.wins(a, union.b, invariant)) && !self.wins(b, a, invariant)
            }
            (_, Shape::Var(var)) => self.wins_over_variable(a, var, invariant),
            (Shape::Data(a), Shape::Data(b)) if (a.tag, b.tag) == (Tag::Tuple, Tag::Tuple) => {
                self.tuple_wins(a, b, invariant)
            }
            (Shape::Data(a), Shape::Data(b)) => self.data_wins(a, b),
            (Shape::UnionAll(all), _) => self.inside(all, |ranking| ranking.wins(all.body, b, invariant)),
            (_, Shape::UnionAll(all)) => self.inside(all, |ranking| ranking.wins(a, all.body, invariant)),
            _ => false,
        }
    }

    /// `Type{Int}` and `Type{<:Real}` say more than `DataType` does.
    fn singleton_wins(&mut self, a: Gc<DataType>, b: Value) -> bool {
        let Some(instance) = a.type_parameter().filter(|_| !is_type_of_bottom(b)) else { return false };
        let is_kind = b.cast::<DataType>().is_some_and(|data| data.is(TypeFlags::KIND));
        match instance.shape() {
            Shape::Var(var) => is_kind && !self.within(self.rt.any(), var.upper),
            Shape::Bottom => self.within(b, self.rt.type_of_types()),
            _ => is_kind,
        }
    }

    fn variable_wins(&mut self, var: Gc<TypeVar>, b: Value, invariant: bool) -> bool {
        if !b.is_type() {
            return false;
        }
        if invariant && (var.upper.is_bottom() || !has_free_variables(b)) {
            return var.upper.is_bottom();
        }
        let is_level = if invariant { self.alike(var.upper, b) } else { var.upper.is_any() && b.is_any() };
        if is_level { self.is_repeated(var.into()) } else { self.wins(var.upper, b, false) }
    }

    fn wins_over_variable(&mut self, a: Value, var: Gc<TypeVar>, invariant: bool) -> bool {
        if !a.is_type() {
            true
        } else if !invariant {
            self.wins(a, var.upper, false)
        } else if var.upper.is_bottom() {
            false
        } else if has_free_variables(a) {
            self.wins(a, var.upper, false) || (self.alike(a, var.upper) && !self.is_repeated(var.into()))
        } else {
            !plainly_unrelated(a, var.upper, 0) && !self.wins(var.upper, a, false)
        }
    }

    fn data_wins(&mut self, a: Gc<DataType>, b: Gc<DataType>) -> bool {
        if b.tag == Tag::Any || b.tag == Tag::Bottom {
            return false;
        }
        if a.tag == Tag::Bottom && (b.is(TypeFlags::KIND) || b.tag == Tag::Type) {
            return true;
        }
        let Some(ancestor) = a.ancestor(b.name) else { return false };
        if ancestor != a {
            // A kind beats only the whole of `Type`.
            return b
                .type_parameter()
                .is_none_or(|instance| instance.cast::<TypeVar>().is_some_and(|var| var.upper.is_any()));
        }
        // Each pair is a count for `a` and one for `b`.
        let (mut won, mut fixes_value) = ([0, 0], [false, false]);
        for (&first, &second) in a.parameters().iter().zip(b.parameters()) {
            let (parts, free) = ([first, second], [has_free_variables(first), has_free_variables(second)]);
            if free == [false, false] {
                if !self.rt.types_equal(first, second) {
                    return false;
                }
                continue;
            }
            let is_variable = parts.map(|part| part.ty().tag == Tag::TypeVar);
            let winner = (0..2).find(|&side| {
                (is_variable[side] || !free[side] || free[1 - side]) && self.wins(parts[side], parts[1 - side], true)
            });
            let winner = winner.or_else(|| (0..2).find(|&side| !free[side] && self.alike(first, second)));
            winner.into_iter().for_each(|side| won[side] += 1);
            (0..2).for_each(|side| fixes_value[side] |= is_variable[1 - side] && !parts[side].is_type_or_variable());
        }
        if fixes_value[0] != fixes_value[1] {
            return fixes_value[0];
        }
        let ties = [ties_parameters(a.parameters()), ties_parameters(b.parameters())];
        won[0] >= won[1] && ties[0] >= ties[1] && (won[0] > won[1] || ties[0] != ties[1])
    }

    fn tuple_wins(&mut self, a: Gc<DataType>, b: Gc<DataType>, invariant: bool) -> bool {
        // A method for `Type{Union{}}` exists to settle the overlap of all the `Type{<:T}` methods.
        let is_bottom_at =
            |tuple: Gc<DataType>, index: usize| tuple.parameters().get(index).copied().is_some_and(is_type_of_bottom);
        let longest = a.parameters().len().max(b.parameters().len());
        if let Some(index) = (0..longest).find(|&index| is_bottom_at(a, index) != is_bottom_at(b, index)) {
            return is_bottom_at(a, index);
        }
        if let Some(fixed) = self.with_length_of(a, b)
            && !self.alike(fixed.into(), b.into())
            && self.tuple_wins(fixed, b, false)
        {
            return true;
        }
        if let Some(fixed) = self.with_length_of(b, a)
            && !self.alike(fixed.into(), a.into())
            && !self.tuple_wins(a, fixed, false)
        {
            return false;
        }
        self.elements_win(a, b, invariant)
    }

    /// `tuple` with the length variable of its `Vararg` chosen to make it as long as `other`, which has a fixed length.
    fn with_length_of(&mut self, tuple: Gc<DataType>, other: Gc<DataType>) -> Option<Gc<DataType>> {
        let (var, (elements, None)) = (length_variable(tuple)?, other.split_vararg()) else { return None };
        let count = elements.len().checked_sub(tuple.split_vararg().0.len()).filter(|&count| count > 0)?;
        self.rt.substitute_unchecked(tuple.into(), &[(var, self.rt.int(count as i64))]).cast()
    }

    fn elements_win(&mut self, a: Gc<DataType>, b: Gc<DataType>, invariant: bool) -> bool {
        let any = self.rt.any();
        let element = |tuple: Gc<DataType>, index: usize| {
            let (fixed, rest) = tuple.split_vararg();
            fixed.get(index).copied().or(rest.map(|rest| rest.element.get().unwrap_or(any)))
        };
        let (a_length, b_length) = (a.parameters().len(), b.parameters().len());
        let (a_is_open, b_is_open) = (a.split_vararg().1.is_some(), b.split_vararg().1.is_some());
        let both_open = a_is_open && b_is_open;
        let (mut ahead, mut a_is_diagonal, mut b_is_diagonal) = (false, false, false);
        if a_length == 0 || b_length == 0 {
            return b_length != 0;
        }
        let last = a_length.max(b_length) - usize::from(both_open);
        for index in 0..=last {
            let (first, second) = match (element(a, index), element(b, index)) {
                (Some(first), Some(second)) => (first, second),
                (None, Some(_)) => return true,
                (Some(_), None) => return ahead,
                (None, None) => break,
            };
            if self.wins(second, first, invariant) {
                return false;
            }
            a_is_diagonal |= self.is_repeated(first);
            b_is_diagonal |= self.is_repeated(second);
            // Both tails may be empty, so they need not be related.
            if both_open && index == last && (ahead || (a_is_diagonal && !b_is_diagonal)) {
                return true;
            }
            if self.wins(first, second, invariant) {
                ahead = true;
            } else if !self.within(first, second) {
                let is_counted = length_variable(a).is_some_and(|length| self.is_repeated(length.into()));
                return ahead && index + 1 >= a_length && is_counted;
            } else if index + 1 == a_length && a_length == b_length && !a_is_open && b_is_open {
                let are_variables = first.ty().tag == Tag::TypeVar && second.ty().tag == Tag::TypeVar;
                if are_variables && b_is_diagonal && !a_is_diagonal && self.alike(first, second) {
                    return false;
                }
            }
        }
        let has_longer_prefix = both_open && a_length > b_length && (a_is_diagonal || !b_is_diagonal);
        ahead || has_longer_prefix || (a_is_diagonal && !b_is_diagonal)
    }
}

impl Runtime {
    /// Whether a method with signature `a` is chosen over one with `b`.
    pub fn more_specific(&mut self, a: Value, b: Value) -> bool {
        if plainly_unrelated(a, b, 0) || has_free_variables(a) || has_free_variables(b) || self.is_subtype(b, a) {
            return false;
        }
        self.is_subtype(a, b) || Ranking { rt: self, scope: SmallVec::new(), fuel: FUEL }.wins(a, b, false)
    }
}
