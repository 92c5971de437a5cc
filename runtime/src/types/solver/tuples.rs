//! Subtyping between tuple types: first their lengths, which may be variables, and then their elements.
//! A `Vararg` is compared for two repetitions, which is what makes its variable diagonal.

use super::{Position, Solver};
use crate::objects::DataType;
use crate::types::has_free_variables;
use crate::types::identity::is_rigid;
use crate::types::subtype::has_one_spelling;
use crate::value::{Gc, Value};

/// The length of a tuple type.
#[derive(Clone, Copy)]
enum Length {
    Exactly(usize),
    /// The fixed elements and this many more.
    Plus(Value),
    Open,
}

impl Solver<'_> {
    fn length_of(&self, tuple: Gc<DataType>) -> Length {
        let (fixed, Some(rest)) = tuple.split_vararg() else { return Length::Exactly(tuple.parameters().len()) };
        let Some(length) = rest.length.get() else { return Length::Open };
        let known = self.find_existential(length).map_or(length, |index| self.variables[index].lower);
        match known.as_int().and_then(|count| usize::try_from(count).ok()) {
            Some(count) => Length::Exactly(fixed.len().saturating_add(count)),
            None => Length::Plus(length),
        }
    }

    pub(super) fn tuple_subtype(&mut self, a: Gc<DataType>, b: Gc<DataType>, position: Position) -> bool {
        let ((given, given_rest), (wanted, wanted_rest)) = (a.split_vararg(), b.split_vararg());
        // How many elements to compare one by one, and whether any number more may follow.
        let (count, is_open) = match (self.length_of(a), self.length_of(b)) {
            (Length::Exactly(count), Length::Exactly(other)) if count == other => (count, false),
            (Length::Exactly(count), Length::Open) if count >= wanted.len() => (count, false),
            (Length::Exactly(count), Length::Plus(length)) if count >= wanted.len() => {
                if !self.equal_parameters(self.rt.int((count - wanted.len()) as i64), length) {
                    return false;
                }
                (count, false)
            }
            (Length::Plus(length), Length::Exactly(count)) if count >= given.len() => {
                if !self.equal_parameters(length, self.rt.int((count - given.len()) as i64)) {
                    return false;
                }
                (count, false)
            }
            (Length::Plus(_) | Length::Open, Length::Open) if given.len() >= wanted.len() => (given.len(), true),
            (more @ (Length::Plus(_) | Length::Open), Length::Plus(length)) if given.len() >= wanted.len() => {
                if !self.equal_lengths(more, given.len() - wanted.len(), length) {
                    return false;
                }
                (given.len(), true)
            }
            _ => return false,
        };
        let any = self.rt.any();
        let given_rest = given_rest.and_then(|rest| rest.element.get()).unwrap_or(any);
        let wanted_rest = wanted_rest.and_then(|rest| rest.element.get()).unwrap_or(any);
        let position = if position == Position::Outside { Position::Element } else { position };
        // Two repetitions of the same pair show all that more would.
        let count = count.min(given.len().max(wanted.len()) + 2);
        let mut repeats = 0;
        for index in 0..count {
            let element = given.get(index).copied().unwrap_or(given_rest);
            let is_repeat = index > wanted.len() && given.get(index - 1) == Some(&element) && has_one_spelling(element);
            repeats = if is_repeat { repeats + 1 } else { 0 };
            let wanted = wanted.get(index).copied().unwrap_or(wanted_rest);
            if repeats < 2 && !self.at(index, |solver| solver.element_subtype(element, wanted, position)) {
                return false;
            }
        }
        !is_open || (0..2).all(|_| self.wholly_subtype(given_rest, wanted_rest, position))
    }

    fn element_subtype(&mut self, a: Value, b: Value, position: Position) -> bool {
        if !has_free_variables(a) && !has_free_variables(b) {
            if self.closed_subtype(a, b) {
                return true;
            }
            // Splitting the element helps only if another member of a union on the right can take the rest.
            if self.right_used == 0 || a.cast::<DataType>().is_some_and(is_rigid) {
                return false;
            }
            let first_choice = self.right_used;
            let holds = self.subtype(a, b, position);
            if holds {
                self.commit_to_choices(first_choice);
            }
            return holds;
        }
        self.subtype(a, b, position)
    }

    /// Whether `wanted` can be the unknown number of elements `more`, plus `offset`.
    fn equal_lengths(&mut self, more: Length, offset: usize, wanted: Value) -> bool {
        let source = match more {
            Length::Plus(length) if offset == 0 => return self.equal_parameters(length, wanted),
            Length::Plus(length) => Some(length),
            _ => None,
        };
        let Some(index) = self.find_existential(wanted) else { return false };
        let bound_at = source.and_then(|length| self.find(length.cast()?));
        if bound_at.map_or(self.nesting, |source| self.variables[source].nesting) > self.variables[index].nesting {
            return false;
        }
        let known = self.sums.iter().find(|sum| Some(sum.0) == source && sum.1 == offset).map(|sum| sum.2);
        let stand_in = known.unwrap_or_else(|| {
            let fresh = self.rt.type_var(self.variables[index].var.name, self.rt.bottom(), self.rt.any());
            self.local.push(fresh);
            self.sums.extend(source.map(|source| (source, offset, fresh.into())));
            fresh.into()
        });
        self.equal_parameters(stand_in, wanted)
    }
}
