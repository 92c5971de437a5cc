//! The intersection of two types. The result may be larger than the true one, but never smaller.
//! The variables of both sides are unknowns: invariant parameters unify them, and what stays open is bound again.

mod unify;

use super::construct::{LONGEST_TUPLE, Parameters};
use super::identity::Uses;
use super::solver::{Choice, Choices, advance};
use super::subtype::{has_one_spelling, outer_variables};
use super::{Shape, free_variables, has_free_variables, mentions, types_identical};
use crate::objects::{DataType, Tag, TypeFlags, TypeVar, UnionAll};
use crate::runtime::Runtime;
use crate::value::{Gc, Value};
use smallvec::SmallVec;

/// Beyond this many combinations of union members, or steps in one, a side is returned whole.
const MOST_CASES: usize = 256;
const FUEL: u32 = 20_000;
const DEEPEST: u32 = 200;

/// Whether two types share no value, going by names, lengths and plain parameters. They may have free variables.
pub(crate) fn plainly_disjoint(a: Value, b: Value, depth: u32) -> bool {
    if a == b || depth > super::subtype::QUICK_DEPTH {
        return a.is_bottom();
    }
    let (a, b) = match (a.shape(), b.shape()) {
        (Shape::Data(a), Shape::Data(b)) => (a, b),
        (Shape::Bottom, _) | (_, Shape::Bottom) => return true,
        (Shape::UnionAll(all), _) => return plainly_disjoint(all.body, b, depth),
        (Shape::Var(var), _) => return plainly_disjoint(var.upper, b, depth),
        (Shape::Union(union), _) => return plainly_disjoint(union.a, b, depth) && plainly_disjoint(union.b, b, depth),
        (_, Shape::UnionAll(_) | Shape::Var(_) | Shape::Union(_)) => return plainly_disjoint(b, a, depth),
        _ => return false,
    };
    if a.tag == Tag::Any || b.tag == Tag::Any {
        return false;
    }
    if (a.tag, b.tag) == (Tag::Tuple, Tag::Tuple) {
        let ((first, first_rest), (second, second_rest)) = (a.split_vararg(), b.split_vararg());
        return (first_rest.is_none() && first.len() < second.len())
            || (second_rest.is_none() && second.len() < first.len())
            || first.iter().zip(second).any(|(&a, &b)| plainly_disjoint(a, b, depth + first.len() as u32));
    }
    let Some((a, b)) = a.ancestor(b.name).map(|a| (a, b)).or_else(|| Some((a, b.ancestor(a.name)?))) else {
        return true;
    };
    let differ = |(&a, &b): (&Value, &Value)| has_one_spelling(a) && has_one_spelling(b) && !types_identical(a, b);
    a.parameters().iter().zip(b.parameters()).any(differ)
}

#[derive(Clone, Copy)]
struct Unknown {
    var: Gc<TypeVar>,
    lower: Value,
    upper: Value,
    value: Option<Value>,
    /// It only stands for the concrete type of some elements, so whatever bounds those bounds it.
    is_element_type: bool,
}

/// One combination of the members of the unions on both sides.
struct Case<'r> {
    rt: &'r mut Runtime,
    unknowns: SmallVec<[Unknown; 8]>,
    choices: Choices,
    choices_used: usize,
    fuel: u32,
    depth: u32,
}

impl Case<'_> {
    fn find(&self, ty: Value) -> Option<usize> {
        let var = ty.cast::<TypeVar>()?;
        self.unknowns.iter().position(|unknown| unknown.var == var)
    }

    /// The value of a variable that has one, and anything else unchanged.
    fn follow(&self, mut ty: Value) -> Value {
        while let Some(value) = self.find(ty).and_then(|index| self.unknowns[index].value) {
            ty = value;
        }
        ty
    }

    /// Puts in the values of all the variables that have one. No value leads back to its own variable.
    fn resolve(&mut self, mut ty: Value) -> Value {
        loop {
            let free = free_variables(ty);
            let known = |&var: &Gc<TypeVar>| Some((var, self.unknowns[self.find(var.into())?].value?));
            let bindings: SmallVec<[_; 4]> = free.iter().filter_map(known).collect();
            if bindings.is_empty() {
                return ty;
            }
            ty = self.rt.substitute_unchecked(ty, &bindings);
        }
    }

    /// A closed type that contains `ty` whatever its variables turn out to be.
    fn enclose(&mut self, ty: Value) -> Value {
        let mut ty = self.resolve(ty);
        let mut done = SmallVec::<[Gc<TypeVar>; 8]>::new();
        // A variable goes inside those that its bounds mention.
        loop {
            let open: SmallVec<[usize; 4]> =
                free_variables(ty).iter().filter_map(|&var| self.find(var.into())).collect();
            let bounds: SmallVec<[[Value; 2]; 4]> = open.iter().map(|&index| self.bounds(index)).collect();
            let is_needed = |var| bounds.iter().flatten().any(|&bound| mentions(bound, var));
            let Some(last) = open.len().checked_sub(1) else { return ty };
            let at = (0..open.len()).rev().find(|&at| !is_needed(self.unknowns[open[at]].var)).unwrap_or(last);
            let Unknown { var, is_element_type, .. } = self.unknowns[open[at]];
            done.push(var);
            let is_usable =
                |bound: &Value| bound.is_type_or_variable() && !done.iter().any(|&var| mentions(*bound, var));
            let lower = Some(bounds[at][0]).filter(is_usable).unwrap_or(self.rt.bottom());
            let upper = Some(bounds[at][1]).filter(is_usable).unwrap_or(self.rt.any());
            let uses = Uses::of(var, ty);
            // Keeping a variable that has lost its invariant uses would make it diagonal.
            if uses.invariant == 0
                && (!is_element_type || uses.covariant <= 1)
                && (uses.in_bounds == 0 || uses.covariant > 1)
            {
                ty = self.rt.substitute_unchecked(ty, &[(var, upper)]);
            } else if (lower, upper) == (var.lower, var.upper) {
                ty = self.rt.union_all(var, ty);
            } else if types_identical(lower, upper) {
                ty = self.rt.substitute_unchecked(ty, &[(var, upper)]);
            } else {
                let fresh = self.rt.type_var(var.name, lower, upper);
                let body = self.rt.substitute_unchecked(ty, &[(var, fresh.into())]);
                ty = self.rt.union_all(fresh, body);
            }
        }
    }

    fn bounds(&mut self, index: usize) -> [Value; 2] {
        let Unknown { lower, upper, .. } = self.unknowns[index];
        [self.resolve(lower), self.resolve(upper)]
    }

    /// Makes the variable of `all` an unknown, and gives the body.
    fn open(&mut self, all: Gc<UnionAll>, other: Value) -> Value {
        let (mut var, mut body) = (all.var, all.body);
        if self.find(var.into()).is_some() || mentions(other, var) {
            var = self.rt.type_var(var.name, var.lower, var.upper);
            body = self.rt.substitute_unchecked(body, &[(all.var, var.into())]);
        }
        let is_element_type = var.lower.is_bottom() && Uses::of(var, body).only_covariant();
        self.unknowns.push(Unknown { var, lower: var.lower, upper: var.upper, value: None, is_element_type });
        body
    }

    fn is_exhausted(&mut self) -> bool {
        let is_too_deep = self.depth > DEEPEST || self.rt.heap.stack_is_low();
        self.fuel = if is_too_deep { 0 } else { self.fuel.saturating_sub(1) };
        self.rt.type_steps += 1;
        self.fuel == 0
    }

    /// The values common to both, in a covariant position. `None` if there are none.
    fn meet(&mut self, a: Value, b: Value) -> Option<Value> {
        let (a, b) = (self.follow(a), self.follow(b));
        if self.is_exhausted() || a.is_bottom() || b.is_bottom() {
            return None;
        }
        if a == b || b.is_any() {
            return Some(a);
        }
        if a.is_any() {
            return Some(b);
        }
        if !has_free_variables(a) && !has_free_variables(b) {
            return Some(self.rt.intersect(a, b)).filter(|common| !common.is_bottom());
        }
        self.depth += 1;
        let common = self.meet_shapes(a, b);
        self.depth -= 1;
        common
    }

    fn meet_shapes(&mut self, a: Value, b: Value) -> Option<Value> {
        match (a.shape(), b.shape()) {
            (Shape::Var(_), _) => self.meet_variable(a, b),
            (_, Shape::Var(_)) => self.meet_variable(b, a),
            (Shape::Union(_), _) => self.choose(a, b).and_then(|member| self.meet(member, b)),
            (_, Shape::Union(_)) => self.choose(b, a).and_then(|member| self.meet(a, member)),
            (Shape::UnionAll(all), _) => {
                let body = self.open(all, b);
                self.meet(body, b)
            }
            (_, Shape::UnionAll(all)) => {
                let body = self.open(all, a);
                self.meet(a, body)
            }
            (Shape::Data(a), Shape::Data(b)) => self.meet_data(a, b),
            _ => types_identical(a, b).then_some(a),
        }
    }

    /// This case's member of `union`, among those that may meet `other`.
    fn choose(&mut self, union: Value, other: Value) -> Option<Value> {
        let mut members = union.union_members();
        members.retain(|member| !plainly_disjoint(*member, other, 0));
        if members.len() <= 1 {
            return members.pop();
        }
        if self.choices_used == self.choices.len() {
            self.choices.push(Choice { key: 0, taken: 0, count: members.len() });
        }
        self.choices_used += 1;
        members.get(self.choices[self.choices_used - 1].taken).copied()
    }

    fn meet_variable(&mut self, variable: Value, other: Value) -> Option<Value> {
        let Some(index) = self.find(variable) else {
            // A variable that was free from the start is only known by its bound.
            return self.meet(variable.cast::<TypeVar>()?.upper, other);
        };
        let unknown = self.unknowns[index];
        if let Some(second) = self.find(other) {
            let Unknown { upper, is_element_type, .. } = self.unknowns[second];
            if is_element_type && !unknown.is_element_type {
                return self.meet_variable(other, variable);
            }
            let common = self.meet(unknown.upper, upper)?;
            if !unknown.is_element_type {
                return Some(if common == unknown.upper {
                    variable
                } else if common == upper {
                    other
                } else {
                    common
                });
            }
            if is_element_type {
                self.unknowns[second].value = Some(variable);
            }
            return Some(self.narrow(index, common));
        }
        if !other.is_type_or_variable() {
            return Some(other);
        }
        let common = self.meet(unknown.upper, other)?;
        if unknown.is_element_type {
            return Some(self.narrow(index, common));
        }
        if self.unknowns[index].value.is_some() {
            return Some(common);
        }
        if common.as_concrete().is_some_and(|data| !data.is(TypeFlags::KIND) && data.tag != Tag::Tuple) {
            self.unknowns[index].lower = self.rt.union(&[self.unknowns[index].lower, common]);
            return Some(common);
        }
        Some(if common == unknown.upper { variable } else { common })
    }

    /// Records that the elements whose type the unknown is are all in `common`, and gives what to write for one.
    fn narrow(&mut self, index: usize, common: Value) -> Value {
        let var = self.unknowns[index].var;
        // Arguments of `Type{Int}` and `Type{Bool}` have one type, `DataType`, which is within neither.
        let holds_types = common.union_members().iter().any(|member| {
            member.unwrap_unionall().cast::<DataType>().is_none_or(|data| data.tag == Tag::Type) && !common.is_any()
        });
        if holds_types || mentions(common, var) || self.unknowns[index].value.is_some() {
            return common;
        }
        self.unknowns[index].upper = common;
        self.unknowns[index].value = common.as_concrete().map(Value::from);
        var.into()
    }

    fn meet_data(&mut self, a: Gc<DataType>, b: Gc<DataType>) -> Option<Value> {
        if (a.tag, b.tag) == (Tag::Tuple, Tag::Tuple) {
            return self.meet_tuples(a, b);
        }
        for (singleton, kind) in [(a, b), (b, a)] {
            if let Some(instance) = singleton.type_parameter().filter(|_| kind.is(TypeFlags::KIND)) {
                let instance = self.follow(instance);
                let is_unbounded =
                    |index: usize| self.unknowns[index].upper.is_any() && self.unknowns[index].lower.is_bottom();
                return match instance.shape() {
                    _ if kind.tag == Tag::Bottom => self.unify(instance, self.rt.bottom()).map(|_| singleton.into()),
                    Shape::Var(_) if self.find(instance).is_some_and(is_unbounded) => Some(kind.into()),
                    _ => (has_free_variables(instance) || instance.ty() == kind).then_some(singleton.into()),
                };
            }
        }
        let (lower, upper) = if a.ancestor(b.name).is_some() { (a, b) } else { (b, a) };
        let ancestor = lower.ancestor(upper.name)?;
        let pairs = ancestor.parameters().iter().zip(upper.parameters());
        let parameters = pairs.map(|(&a, &b)| self.unify(a, b)).collect::<Option<Parameters>>()?;
        Some(if ancestor == lower { self.rt.data_type(lower.name, &parameters) } else { lower }.into())
    }

    /// The number of elements, if it is known, and otherwise the variable that counts those of the `Vararg`.
    fn length_of(&self, tuple: Gc<DataType>) -> (Option<usize>, Option<Value>) {
        let (fixed, Some(rest)) = tuple.split_vararg() else { return (Some(tuple.parameters().len()), None) };
        let length = rest.length.get().map(|length| self.follow(length));
        match length.and_then(Value::as_int) {
            Some(count @ 0..=LONGEST_TUPLE) => (Some(fixed.len() + count as usize), None),
            _ => (None, length),
        }
    }

    /// The length that two tuple types must share, if either fixes it. The outer `None` says that they cannot.
    fn common_length(&mut self, a: Gc<DataType>, b: Gc<DataType>) -> Option<Option<usize>> {
        let Some(count) = self.length_of(a).0.or(self.length_of(b).0) else { return Some(None) };
        for tuple in [a, b] {
            let more = count.checked_sub(tuple.split_vararg().0.len())?;
            match self.length_of(tuple) {
                (Some(length), _) if length != count => return None,
                (_, Some(length)) => drop(self.unify(length, self.rt.int(more as i64))?),
                _ => {}
            }
        }
        Some(Some(count))
    }

    fn element(&self, tuple: Gc<DataType>, index: usize) -> Value {
        let (fixed, rest) = tuple.split_vararg();
        fixed.get(index).copied().or_else(|| rest?.element.get()).unwrap_or(self.rt.any())
    }

    fn meet_tuples(&mut self, a: Gc<DataType>, b: Gc<DataType>) -> Option<Value> {
        let (a_fixed, b_fixed) = (a.split_vararg().0.len(), b.split_vararg().0.len());
        let mut length = self.common_length(a, b)?;
        let mut elements: SmallVec<[Option<Value>; 8]> = SmallVec::new();
        // Bare variables wait for the other elements, which may give them values, and so may the length.
        for variables_too in [false, true] {
            elements.resize(length.unwrap_or(a_fixed.max(b_fixed)), None);
            for (index, common) in elements.iter_mut().enumerate() {
                let (first, second) = (self.element(a, index), self.element(b, index));
                if common.is_none() && (variables_too || (self.find(first).is_none() && self.find(second).is_none())) {
                    *common = Some(self.meet(first, second)?);
                }
            }
            if !variables_too {
                length = self.common_length(a, b)?;
            }
        }
        let mut elements: Parameters = elements.into_iter().flatten().collect();
        if length.is_none() {
            let count = elements.len();
            let counters = [(a, a_fixed), (b, b_fixed)].map(|(tuple, fixed)| (self.length_of(tuple).1, count - fixed));
            match self.meet_repeated(self.element(a, count), self.element(b, count)) {
                None => {
                    for (counter, used) in counters {
                        if let Some(counter) = counter {
                            self.unify(counter, self.rt.int(used as i64))?;
                        }
                    }
                }
                Some(element) => {
                    let counter = match counters {
                        [(Some(first), 0), (Some(second), 0)] => Some(self.unify(first, second)?),
                        [(Some(counter), 0), _] | [_, (Some(counter), 0)] => Some(counter),
                        _ => None,
                    };
                    elements.push(self.rt.vararg(Some(element), counter));
                }
            }
        }
        Some(self.rt.tuple_type(&elements)).filter(|tuple| !tuple.is_bottom())
    }

    /// The elements of two `Vararg`s. There may be none or several different ones, so nothing is learnt from them.
    fn meet_repeated(&mut self, a: Value, b: Value) -> Option<Value> {
        let (first, second) = (self.enclose(a), self.enclose(b));
        if !has_free_variables(b) && self.rt.is_subtype(first, second) {
            return Some(a);
        }
        if !has_free_variables(a) && self.rt.is_subtype(second, first) {
            return Some(b);
        }
        Some(self.rt.intersect(first, second)).filter(|common| !common.is_bottom())
    }
}

type Statics = SmallVec<[Option<Value>; 4]>;

impl Runtime {
    pub fn intersect(&mut self, a: Value, b: Value) -> Value {
        if plainly_disjoint(a, b, 0) {
            return self.bottom();
        }
        if self.is_subtype(a, b) {
            return a;
        }
        if self.is_subtype(b, a) {
            return b;
        }
        let is_indivisible = |ty: Value| ty.as_concrete().is_some_and(|data| !holds_types(data));
        if (is_indivisible(a) && !has_free_variables(b)) || (is_indivisible(b) && !has_free_variables(a)) {
            return self.bottom();
        }
        for (union, other) in [(a, b), (b, a)] {
            if let Shape::Union(_) = union.shape() {
                let parts: Parameters =
                    union.union_members().iter().map(|&member| self.intersect(member, other)).collect();
                return self.union(&parts);
            }
        }
        self.intersect_cases(a, b, 0).map_or(a, |found| found.0)
    }

    /// The intersection, and the values that all its cases give to the first `statics` variables of `b`.
    /// `None` if the question is too large.
    fn intersect_cases(&mut self, a: Value, b: Value, statics: usize) -> Option<(Value, Statics)> {
        let mut choices = Choices::new();
        let mut parts = Parameters::new();
        let mut agreed: Option<Statics> = None;
        for _ in 0..MOST_CASES {
            let mut case = Case { rt: self, unknowns: SmallVec::new(), choices, choices_used: 0, fuel: FUEL, depth: 0 };
            let mut body = b;
            while let Shape::UnionAll(all) = body.shape() {
                body = case.open(all, a);
            }
            let common = if a.is_any() { Some(body) } else { case.meet_shapes(a, body) };
            let common = common.map(|common| case.enclose(common)).filter(|common| !common.is_bottom());
            if case.fuel == 0 {
                return None;
            }
            if let Some(common) = common {
                parts.push(common);
                let value_of = |index: usize| {
                    let value = case.resolve(case.unknowns[index].var.into());
                    let is_agreed =
                        |before: &Statics| before[index].is_some_and(|before| types_identical(before, value));
                    (!has_free_variables(value) && agreed.as_ref().is_none_or(is_agreed)).then_some(value)
                };
                agreed = Some((0..statics).map(value_of).collect());
            }
            choices = case.choices;
            choices.truncate(case.choices_used);
            if !advance(&mut choices) {
                return Some((self.union(&parts), agreed.unwrap_or_default()));
            }
        }
        None
    }

    /// The arguments that a signature accepts, if any, and its static parameters.
    /// One that may differ between those calls is its `TypeVar`.
    pub fn intersect_signature(&mut self, arguments: Value, signature: Value) -> Option<(Value, SmallVec<[Value; 4]>)> {
        if plainly_disjoint(arguments, signature, 0) {
            return None;
        }
        let is_exact = |ty: Value| ty.cast::<DataType>().is_some_and(|data| data.is(TypeFlags::DISPATCH_TUPLE));
        let covered = self.match_signature(arguments, signature);
        if is_exact(arguments) || covered.is_some() {
            return covered.map(|statics| (arguments, statics));
        }
        let variables = outer_variables(signature);
        let (mut common, values) = match self.intersect_cases(arguments, signature, variables.len()) {
            Some((common, _)) if common.is_bottom() => return None,
            Some(found) => found,
            None => (arguments, smallvec::smallvec![None; variables.len()]),
        };
        if is_exact(common) {
            return self.match_signature(common, signature).map(|statics| (common, statics));
        }
        if self.is_subtype(signature, arguments) {
            common = signature;
        }
        Some((common, values.into_iter().zip(variables).map(|(value, var)| value.unwrap_or(var)).collect()))
    }

    /// False only if the types share no value.
    pub fn may_intersect(&mut self, a: Value, b: Value) -> bool {
        !self.intersect(a, b).is_bottom()
    }
}

/// Whether a concrete type has proper subtypes, as `DataType` has `Type{Int}`.
fn holds_types(data: Gc<DataType>) -> bool {
    let element_does = |element: &Value| element.cast().is_some_and(holds_types);
    data.is(TypeFlags::KIND) || (data.tag == Tag::Tuple && data.parameters().iter().any(element_does))
}
