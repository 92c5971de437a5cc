//! The general decision procedure for `a <: b`, after Zappa Nardelli et al., "Julia Subtyping: A Rational Reconstruction".
//! It must hold for all members of unions and values of variables on the left, and for some on the right.
//!
//! A variable from the right is existential: its bounds tighten as it is met, and must stay consistent. A choice among
//! the members of a union on the right can turn out wrong much later, so the walk is started again with the next choice.
//! Unions on the left are split the same way, by an outer loop, which is what lets tuples distribute over them.

mod tuples;

use super::identity::{Uses, is_rigid, mix};
use super::subtype::{has_one_spelling, names_forbid, quick_subtype};
use super::{Shape, has_free_variables, mentions, types_identical};
use crate::objects::{DataType, Tag, TypeFlags, TypeVar, Union, UnionAll};
use crate::runtime::Runtime;
use crate::value::{Gc, Value};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// The steps after which a question is given up.
const FUEL: u32 = 4_000_000;

/// A closed question that takes more steps than this is remembered.
const COSTLY: u32 = 8;

/// How deep a walk may go. Bounds that lead back to their own variable would otherwise use the whole stack.
const DEEPEST: u32 = 2_000;

/// Where a variable is met, which decides whether the diagonal rule counts it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Position {
    Outside,
    Element,
    Parameter,
}

#[derive(Clone, Copy)]
struct Variable {
    var: Gc<TypeVar>,
    lower: Value,
    upper: Value,
    existential: bool,
    /// It is the value of a diagonal variable, so it must be concrete itself.
    must_be_concrete: bool,
    covariant_uses: u8,
    is_used_invariantly: bool,
    /// How many invariant constructors enclose its `UnionAll`.
    nesting: u32,
    /// Which static parameter it is.
    slot: Option<usize>,
}

/// One decision among `count` alternatives.
#[derive(Clone, Copy)]
pub(super) struct Choice {
    pub key: u64,
    pub taken: usize,
    pub count: usize,
}

pub(super) type Choices = SmallVec<[Choice; 4]>;

/// Moves on to the next combination of decisions, depth first. Returns false after the last.
pub(super) fn advance(choices: &mut Choices) -> bool {
    while let Some(last) = choices.last_mut() {
        last.taken += 1;
        if last.taken < last.count {
            return true;
        }
        choices.pop();
    }
    false
}

pub(super) struct Solver<'r> {
    rt: &'r mut Runtime,
    variables: SmallVec<[Variable; 6]>,
    /// Keyed by where the union is, since different choices on the right meet them in different orders.
    left: Choices,
    place: u64,
    /// In the order in which they are met.
    right: Choices,
    right_used: usize,
    nesting: u32,
    depth: u32,
    fuel: u32,
    /// Counts every change to a variable.
    changes: u32,
    statics: SmallVec<[Option<Value>; 4]>,
    statics_opened: usize,
    /// Variables that mean nothing outside this question.
    local: SmallVec<[Gc<TypeVar>; 4]>,
    /// Stand-ins for lengths of the form `variable + offset`.
    sums: Vec<(Value, usize, Value)>,
    /// The answers to the costly closed questions, which each new walk would otherwise ask again.
    settled: FxHashMap<[u64; 2], bool>,
}

impl<'r> Solver<'r> {
    /// The values of the first `statics` variables on the right are kept.
    pub fn new(rt: &'r mut Runtime, statics: usize) -> Self {
        Solver {
            rt,
            variables: SmallVec::new(),
            left: Choices::new(),
            place: 0,
            right: Choices::new(),
            right_used: 0,
            nesting: 0,
            depth: 0,
            fuel: FUEL,
            changes: 0,
            statics: smallvec::smallvec![None; statics],
            statics_opened: 0,
            local: SmallVec::new(),
            sums: Vec::new(),
            settled: FxHashMap::default(),
        }
    }

    pub fn solve(&mut self, a: Value, b: Value) -> bool {
        let mut agreed: Option<SmallVec<[Option<Value>; 4]>> = None;
        loop {
            self.right.clear();
            loop {
                (self.right_used, self.statics_opened) = (0, 0);
                self.statics.fill(None);
                if self.subtype(a, b, Position::Outside) {
                    break;
                }
                self.right.truncate(self.right_used);
                if self.fuel == 0 || !advance(&mut self.right) {
                    return false;
                }
            }
            for (now, before) in self.statics.iter_mut().zip(agreed.iter().flatten()) {
                *now = now.filter(|&now| before.is_some_and(|before| types_identical(now, before)));
            }
            if !advance(&mut self.left) {
                return true;
            }
            agreed = Some(self.statics.clone());
        }
    }

    pub fn into_statics(self) -> SmallVec<[Option<Value>; 4]> {
        let is_meaningful = |value: &Value| !self.local.iter().any(|&var| mentions(*value, var));
        self.statics.iter().map(|value| value.filter(is_meaningful)).collect()
    }

    fn choose_left(&mut self, count: usize) -> usize {
        let key = mix(self.place, count as u64);
        let known = self.left.iter().find(|choice| choice.key == key).map(|choice| choice.taken);
        known.unwrap_or_else(|| {
            self.left.push(Choice { key, taken: 0, count });
            0
        })
    }

    fn choose_right(&mut self, count: usize) -> usize {
        if count == 1 {
            return 0;
        }
        if self.right_used == self.right.len() {
            self.right.push(Choice { key: 0, taken: 0, count });
        }
        self.right_used += 1;
        self.right[self.right_used - 1].taken.min(count - 1)
    }

    /// Runs `action` on a part of the left side.
    fn at(&mut self, part: usize, action: impl FnOnce(&mut Self) -> bool) -> bool {
        let outer = self.place;
        self.place = mix(outer, part as u64 + 1);
        let holds = action(self);
        self.place = outer;
        holds
    }

    fn find(&self, var: Gc<TypeVar>) -> Option<usize> {
        self.variables.iter().rposition(|variable| variable.var == var)
    }

    fn find_existential(&self, ty: Value) -> Option<usize> {
        self.find(ty.cast()?).filter(|&index| self.variables[index].existential)
    }

    /// A question with no variables, which shares nothing with this one but its fuel.
    fn closed_subtype(&mut self, a: Value, b: Value) -> bool {
        let question = [a.bits(), b.bits()];
        if !self.settled.is_empty()
            && a.is_type()
            && b.is_type()
            && let Some(&holds) = self.settled.get(&question)
        {
            return holds;
        }
        quick_subtype(a, b, 0).unwrap_or_else(|| {
            let mut inner = Solver::new(self.rt, 0);
            (inner.fuel, inner.depth, inner.settled) = (self.fuel, self.depth, std::mem::take(&mut self.settled));
            let holds = types_identical(a, b) || inner.solve(a, b);
            self.settled = inner.settled;
            if std::mem::replace(&mut self.fuel, inner.fuel) - inner.fuel > COSTLY {
                self.settled.insert(question, holds);
            }
            holds
        })
    }

    /// Keeps the choices on the right from `first` on: they constrained nothing, so no others could do better.
    fn commit_to_choices(&mut self, first: usize) {
        self.right[first..self.right_used].iter_mut().for_each(|choice| choice.count = choice.taken + 1);
    }

    /// `a <: b` where the unions of `a` cannot be split from outside, so that one set of variables serves all members.
    fn wholly_subtype(&mut self, a: Value, b: Value, position: Position) -> bool {
        if !has_free_variables(a) && !has_free_variables(b) {
            return self.closed_subtype(a, b);
        }
        let outer = std::mem::take(&mut self.left);
        let holds = loop {
            let (first_choice, changes) = (self.right_used, self.changes);
            if !self.subtype(a, b, position) {
                break false;
            }
            if changes == self.changes {
                self.commit_to_choices(first_choice);
            }
            if !advance(&mut self.left) {
                break true;
            }
        };
        self.left = outer;
        holds
    }

    fn subtype(&mut self, a: Value, b: Value, position: Position) -> bool {
        if self.fuel == 0 || self.depth > DEEPEST || self.rt.heap.stack_is_low() {
            self.fuel = self.fuel.saturating_sub(FUEL / 16);
            return false;
        }
        self.fuel -= 1;
        self.rt.type_steps += 1;
        self.depth += 1;
        let holds = self.compare(a, b, position);
        self.depth -= 1;
        holds
    }

    fn compare(&mut self, a: Value, b: Value, position: Position) -> bool {
        match (a.shape(), b.shape()) {
            (Shape::Union(_), _) if a == b => true,
            // Outside a tuple nothing is gained by giving a variable one member at a time.
            (Shape::Union(_), Shape::Var(var))
                if position != Position::Element && self.find_existential(b).is_some() =>
            {
                self.above(var, a, position)
            }
            (Shape::Union(_), _) => {
                let members = a.union_members();
                let taken = self.choose_left(members.len());
                self.at(taken, |solver| solver.subtype(members[taken], b, position))
            }
            (_, Shape::Union(union)) => self.in_union(a, union, position),
            (Shape::Var(x), Shape::Var(y)) => x == y || self.between_variables(x, y, position),
            (Shape::Var(_), Shape::UnionAll(all)) if self.find_existential(a).is_none() && has_free_variables(b) => {
                self.open(all, a, true, position)
            }
            (Shape::Var(var), _) => self.below(var, b, position),
            (_, Shape::Var(var)) => self.above(var, a, position),
            (Shape::Bottom, _) => b.is_type(),
            (_, Shape::Data(any)) if any.tag == Tag::Any => true,
            (Shape::Data(a), Shape::Data(b)) => self.data_subtype(a, b, position),
            _ if names_forbid(a, b) => false,
            (_, Shape::UnionAll(_)) if self.statics_opened == self.statics.len() && (a == b || is_wrapper_of(b, a)) => {
                true
            }
            (Shape::UnionAll(all), _) => self.open(all, b, false, position),
            (_, Shape::UnionAll(all)) => self.open(all, a, true, position),
            _ => types_identical(a, b),
        }
    }

    fn in_union(&mut self, a: Value, union: Gc<Union>, position: Position) -> bool {
        let whole = Value::from(union);
        let mut members = whole.union_members();
        if a.is_bottom() || members.iter().any(|&member| types_identical(a, member)) {
            return true;
        }
        match a.shape() {
            Shape::UnionAll(all) => return self.open(all, whole, false, position),
            Shape::Var(var) => {
                let may_split = self.find_existential(a).is_some() || has_free_variables(whole);
                if !may_split || self.choose_right(2) == 0 {
                    return self.below(var, whole, position);
                }
            }
            _ => {
                members.retain(|member| !names_forbid(a, *member));
                // A member without variables is the best choice there is.
                if !has_free_variables(a) {
                    let may_split = a.cast::<DataType>().is_some_and(|a| !is_rigid(a));
                    let mut closed = members.iter().filter(|&&member| !has_free_variables(member));
                    if closed.any(|&member| match may_split {
                        true => self.closed_subtype(a, member),
                        false => quick_subtype(a, member, 0) == Some(true),
                    }) {
                        return true;
                    }
                }
            }
        }
        !members.is_empty() && {
            let taken = self.choose_right(members.len());
            self.subtype(a, members[taken], position)
        }
    }

    fn note_use(&mut self, index: Option<usize>, position: Position) {
        let Some(index) = index else { return };
        let variable = &mut self.variables[index];
        if position == Position::Parameter && self.nesting > variable.nesting {
            variable.is_used_invariantly = true;
        } else if position != Position::Outside && variable.covariant_uses < 2 {
            variable.covariant_uses += 1;
            self.changes += 1;
        }
    }

    fn between_variables(&mut self, x: Gc<TypeVar>, y: Gc<TypeVar>, position: Position) -> bool {
        match (self.find_existential(x.into()), self.find_existential(y.into())) {
            (Some(low), Some(high)) => {
                self.note_use(Some(low), position);
                self.note_use(Some(high), position);
                // The inner variable is chosen later, so it is the one that can depend on the other.
                let (lower, upper) = (self.variables[low].lower, self.variables[high].upper);
                if self.is_fixed(low) {
                    self.above(y, lower, Position::Outside)
                } else if self.is_fixed(high) {
                    self.below(x, upper, Position::Outside)
                } else {
                    self.wholly_subtype(lower, upper, Position::Outside)
                }
            }
            (Some(_), None) => {
                self.note_use(self.find(y), position);
                self.below(x, y.into(), position)
            }
            (None, Some(_)) => {
                self.note_use(self.find(x), position);
                self.above(y, x.into(), position)
            }
            (None, None) => {
                self.wholly_subtype(x.upper, y.into(), position)
                    || (!y.lower.is_bottom() && self.subtype(x.into(), y.lower, position))
            }
        }
    }

    fn is_fixed(&self, index: usize) -> bool {
        let variable = &self.variables[index];
        variable.lower == variable.upper
    }

    /// `var <: limit`.
    fn below(&mut self, var: Gc<TypeVar>, limit: Value, position: Position) -> bool {
        let index = self.find(var);
        self.note_use(index, position);
        let Some(index) = index.filter(|&index| self.variables[index].existential) else {
            // A bound that fits as a whole need not be split, which would double the work at each use.
            let fits = var.upper.ty().tag == Tag::Union && !has_free_variables(limit) && {
                let widest = self.rt.close_type(var.upper);
                self.closed_subtype(widest, limit)
            };
            return fits || self.at(0, |solver| solver.subtype(var.upper, limit, position));
        };
        let Variable { lower, upper, .. } = self.variables[index];
        if upper == limit || limit.is_any() {
            return true;
        }
        if !lower.is_bottom() && !self.wholly_subtype(lower, limit, Position::Outside) {
            return false;
        }
        self.variables[index].upper = self.meet(self.variables[index].upper, limit);
        self.changes += 1;
        !self.variables[index].lower.union_members().contains(&limit) || self.may_equal(index, limit)
    }

    /// `limit <: var`.
    fn above(&mut self, var: Gc<TypeVar>, limit: Value, position: Position) -> bool {
        let index = self.find(var);
        self.note_use(index, position);
        let Some(index) = index.filter(|&index| self.variables[index].existential) else {
            return limit.is_bottom() || self.subtype(limit, var.lower, position);
        };
        let Variable { lower, upper, .. } = self.variables[index];
        if lower == limit || limit.is_bottom() {
            return true;
        }
        if !upper.is_any() && !self.wholly_subtype(limit, upper, Position::Outside) {
            return false;
        }
        let lower = self.variables[index].lower;
        let is_above_lower = limit.cast::<TypeVar>().is_some_and(|other| types_identical(other.lower, lower));
        self.variables[index].lower = if lower.is_bottom() || is_above_lower {
            limit
        } else if lower.is_type_or_variable() && limit.is_type_or_variable() {
            self.rt.union(&[lower, limit])
        } else if types_identical(lower, limit) {
            lower
        } else {
            return false;
        };
        self.changes += 1;
        position != Position::Parameter || self.may_equal(index, limit)
    }

    /// An existential variable cannot follow a universal one that is bound further inside, unless that has one value.
    fn may_equal(&mut self, index: usize, value: Value) -> bool {
        let Some(other) = value.cast().and_then(|var| self.find(var)) else { return true };
        let inner = self.variables[other];
        let is_inside = !inner.existential && other > index && inner.nesting != self.variables[index].nesting;
        !is_inside || self.wholly_subtype(inner.upper, inner.lower, Position::Outside)
    }

    /// An upper bound that stands for both. Where that cannot be spelled, the newer one is kept.
    fn meet(&mut self, old: Value, new: Value) -> Value {
        if old.is_any() || !new.is_type_or_variable() {
            return new;
        }
        if !old.is_type_or_variable() || types_identical(old, new) {
            return old;
        }
        if has_free_variables(old) || has_free_variables(new) {
            let is_narrower = old.cast::<TypeVar>().is_some_and(|var| types_identical(var.upper, new))
                || new.union_members().contains(&old);
            return if is_narrower { old } else { new };
        }
        self.rt.intersect(new, old)
    }

    /// Compares the body of `all` with `other`; an existential variable comes from the right.
    fn open(&mut self, all: Gc<UnionAll>, other: Value, existential: bool, position: Position) -> bool {
        let (mut var, mut body) = (all.var, all.body);
        let clashes = |known: &Variable| known.var == var || mentions(known.lower, var) || mentions(known.upper, var);
        if self.variables.iter().any(clashes) || mentions(other, var) {
            var = self.rt.type_var(var.name, var.lower, var.upper);
            body = self.rt.substitute_unchecked(body, &[(all.var, var.into())]);
        }
        let slot = (existential && self.statics_opened < self.statics.len()).then_some(self.statics_opened);
        self.statics_opened += usize::from(slot.is_some());
        if !self.statics.is_empty() && slot.is_none() {
            self.local.push(var);
        }
        self.variables.push(Variable {
            var,
            lower: var.lower,
            upper: var.upper,
            existential,
            must_be_concrete: false,
            covariant_uses: 0,
            is_used_invariantly: false,
            nesting: self.nesting,
            slot,
        });
        let holds = if existential { self.subtype(other, body, position) } else { self.subtype(body, other, position) };
        let Some(variable) = self.variables.pop() else { return false };
        holds && self.close(variable, body)
    }

    /// The checks that wait until every use of a variable has been seen.
    fn close(&mut self, mut variable: Variable, body: Value) -> bool {
        let var = variable.var;
        if variable.existential && !variable.is_used_invariantly {
            variable.lower = self.widen_to_kinds(variable.lower, variable.upper);
        }
        let is_diagonal = variable.covariant_uses > 1 && Uses::of(var, body).invariant == 0;
        if variable.must_be_concrete || (is_diagonal && is_leaf(var.lower)) {
            if !is_diagonal && !is_leaf(variable.upper) {
                return false;
            }
            if let Shape::Var(value) = variable.lower.shape() {
                if let Some(index) = self.find(value) {
                    self.variables[index].must_be_concrete = true;
                }
            } else if !is_leaf(variable.lower) {
                return false;
            }
        }
        let escapes_into = |bound: Value| bound != var.into() && Uses::of(var, bound).invariant > 0;
        let escapes = |outer: &Variable| {
            outer.nesting != variable.nesting && (escapes_into(outer.lower) || escapes_into(outer.upper))
        };
        if variable.lower != variable.upper && self.variables.iter().any(escapes) {
            return false;
        }
        if let Some(slot) = variable.slot {
            let is_known = !variable.lower.is_bottom() && (variable.is_used_invariantly || is_leaf(variable.lower));
            let is_declared = variable.lower == var.lower && !has_free_variables(var.lower);
            // An argument that is only known to be a `Real` does not make its type `Real`.
            let is_pinned = variable.lower == variable.upper && variable.covariant_uses == 0;
            let value = (is_known || is_pinned || (is_declared && !var.lower.is_bottom())).then_some(variable.lower);
            self.statics[slot] = value.filter(|&value| !self.variables.iter().any(|outer| mentions(value, outer.var)));
        }
        true
    }

    /// A variable that only stands for the type of an argument is `DataType` for `Int`, not `Type{Int}`.
    fn widen_to_kinds(&mut self, lower: Value, upper: Value) -> Value {
        let kind_of = |member: Value| {
            let parameter = member.cast::<DataType>()?.type_parameter()?;
            parameter.is_type().then(|| Value::from(parameter.ty()))
        };
        let members = lower.union_members();
        if !members.iter().any(|&member| kind_of(member).is_some()) {
            return lower;
        }
        let widened: SmallVec<[Value; 4]> = members.iter().map(|&member| kind_of(member).unwrap_or(member)).collect();
        let widened = self.rt.union(&widened);
        if has_free_variables(upper) || self.closed_subtype(widened, upper) { widened } else { lower }
    }

    fn data_subtype(&mut self, mut a: Gc<DataType>, b: Gc<DataType>, position: Position) -> bool {
        if a == b {
            return true;
        }
        match (a.type_parameter(), b.type_parameter()) {
            (Some(instance), None) => return instance.is_type() && instance.ty() == b,
            (None, Some(_)) if a.tag == Tag::Bottom => a = self.rt.singleton_type(self.rt.bottom()),
            (None, Some(wanted)) => {
                let is_open = a.is(TypeFlags::KIND) && wanted.ty().tag == Tag::TypeVar;
                return is_open && self.subtype(self.rt.type_of_types(), b.into(), position);
            }
            _ => {}
        }
        let Some(a) = a.ancestor(b.name) else { return false };
        if a.tag == Tag::Tuple {
            return self.tuple_subtype(a, b, position);
        }
        a.parameters().iter().zip(b.parameters()).all(|(&a, &b)| self.equal_parameters(a, b))
    }

    fn equal_parameters(&mut self, a: Value, b: Value) -> bool {
        self.nesting += 1;
        let holds = self.equal(a, b);
        self.nesting -= 1;
        holds
    }

    fn equal(&mut self, a: Value, b: Value) -> bool {
        if types_identical(a, b) {
            return true;
        }
        if has_one_spelling(a) && has_one_spelling(b) {
            return false;
        }
        match (a.shape(), b.shape()) {
            (Shape::Data(x), Shape::Data(y)) if x.tag != Tag::Tuple && x.tag != Tag::Bottom && y.tag != Tag::Bottom => {
                return x.name == y.name && self.subtype(a, b, Position::Parameter);
            }
            // Unions that are spelled alike usually pair off, which is far cheaper than the two inclusions.
            (Shape::Union(x), Shape::Union(y))
                if (has_free_variables(a) || has_free_variables(b)) && self.choose_right(2) == 0 =>
            {
                return self.equal(x.a, y.a) && self.equal(x.b, y.b);
            }
            (_, Shape::Var(_)) if !has_free_variables(a) => {
                if let Some(index) = self.find_existential(b) {
                    return self.assign(index, a);
                }
            }
            _ => {}
        }
        self.wholly_subtype(a, b, Position::Parameter) && self.wholly_subtype(b, a, Position::Outside)
    }

    /// Gives an existential variable a closed value, as nearly every static parameter gets its own.
    fn assign(&mut self, index: usize, value: Value) -> bool {
        self.note_use(Some(index), Position::Parameter);
        let Variable { lower, upper, .. } = self.variables[index];
        if lower == value && upper == value {
            return true;
        }
        let fits = (upper.is_any() || self.wholly_subtype(value, upper, Position::Outside))
            && (lower.is_bottom() || self.wholly_subtype(lower, value, Position::Outside));
        (self.variables[index].lower, self.variables[index].upper) = (value, value);
        self.changes += 1;
        fits
    }
}

/// Whether `wrapper` is a declared type with no parameter given, of which `ty` is an instantiation or a subtype of one.
fn is_wrapper_of(wrapper: Value, ty: Value) -> bool {
    let bodies = wrapper.unwrap_unionall().cast::<DataType>().zip(ty.unwrap_unionall().cast::<DataType>());
    bodies.is_some_and(|(declared, body)| declared.wrapper() == wrapper && body.ancestor(declared.name).is_some())
}

/// Whether a diagonal variable may have this value.
fn is_leaf(ty: Value) -> bool {
    match ty.shape() {
        Shape::Data(data) if data.tag == Tag::Tuple && !data.is(TypeFlags::CONCRETE) => false,
        Shape::Data(data) => data.is(TypeFlags::CONCRETE) || data.tag == Tag::Type,
        Shape::Bottom | Shape::Other => true,
        _ => false,
    }
}
