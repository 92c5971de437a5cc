//! Chooses methods. The interned tuple type of a call's arguments carries the answer, and the worlds it is known for.
//! A new world invalidates nothing: an answer is checked against its tables when it is next asked for.

use crate::heap::Native;
use crate::objects::{Code, DataType, Method, Specialization, TypeFlags};
use crate::runtime::Runtime;
use crate::types::{has_free_variables, plainly_disjoint};
use crate::value::{Gc, Outcome, Value};
use smallvec::SmallVec;
use std::cell::Cell;

pub type Statics = SmallVec<[Value; 4]>;

/// Why a signature has no method.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NoMethod {
    Missing,
    Ambiguous,
}

/// A method that some of the calls within a signature may reach.
#[derive(Clone)]
pub struct Match {
    pub method: Gc<Method>,
    /// The part of the signature that the method accepts.
    pub signature: Value,
    pub statics: Statics,
    /// Whether the method accepts the whole signature.
    pub covers: bool,
}

/// The methods within a signature, most specific first. Those that could never be chosen are left out.
#[derive(Clone)]
pub struct Matches {
    pub list: Vec<Match>,
    /// Whether some call may be ambiguous, so that taking the first method that accepts it would be wrong.
    pub ambiguous: bool,
}

const RECENT_CALLS: usize = 256;
/// The number of matches beyond which comparing every pair is too slow.
const LONG_LIST: usize = 500;

type RecentCall = Option<(Gc<Specialization>, u64)>;

/// What the latest calls ran, by a hash of the addresses of their types, each with the number of collections then.
/// It keeps nothing alive, so an entry lapses at the next collection.
pub struct RecentCalls(Box<[RecentCall; RECENT_CALLS]>);

impl Default for RecentCalls {
    fn default() -> Self {
        RecentCalls(Box::new([None; RECENT_CALLS]))
    }
}

#[inline(always)]
fn recent_index(values: &[Value]) -> usize {
    let key = |value: &Value| if value.is_type() { value.bits() } else { value.ty().address() as u64 };
    let hash = values.iter().fold(0u64, |hash, value| hash.rotate_left(7).wrapping_add(key(value)));
    (hash.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 48) as usize % RECENT_CALLS
}

/// Whether these are plainly the types by which the values are dispatched on.
#[inline(always)]
pub fn has_types(values: &[Value], types: &[Value]) -> bool {
    values.len() == types.len()
        && values.iter().zip(types).all(|(value, ty)| match value.is_type() {
            false => value.ty().address() as u64 == ty.bits(),
            true => ty.cast::<DataType>().and_then(Gc::<DataType>::type_parameter) == Some(*value),
        })
}

impl Specialization {
    #[inline(always)]
    pub fn is_valid_in(&self, world: u64) -> bool {
        self.valid_from.get() <= world && world <= self.valid_to.get()
    }
}

impl Runtime {
    /// `Core.Typeof`: the type by which a value is dispatched on.
    #[inline(always)]
    pub fn dispatch_type(&mut self, value: Value) -> Gc<DataType> {
        if value.is_type() && !has_free_variables(value) { self.singleton_type(value) } else { value.ty() }
    }

    #[inline]
    pub fn signature_of(&mut self, function_and_arguments: &[Value]) -> Gc<DataType> {
        let types: SmallVec<[_; 8]> = function_and_arguments.iter().map(|&value| self.dispatch_type(value)).collect();
        self.tuple_type_of(types.iter().copied())
    }

    /// What a call runs in the current world, or `MethodError`. The function must not be a builtin.
    #[inline]
    pub fn dispatch(&mut self, function_and_arguments: &[Value]) -> Outcome<Gc<Specialization>> {
        if let Some(known) = self.recent_call(function_and_arguments) {
            return Ok(known);
        }
        let signature = self.signature_of(function_and_arguments);
        let found = self.lookup(signature).map_err(|_| match self.heap.stack_is_low() {
            true => self.stack_overflow(),
            false => self.method_error(function_and_arguments),
        })?;
        self.recent_calls.0[recent_index(function_and_arguments)] = Some((found, self.heap.collections()));
        Ok(found)
    }

    /// What [`Runtime::dispatch`] gives, if it has lately been asked the same.
    #[inline(always)]
    pub fn recent_call(&self, function_and_arguments: &[Value]) -> Option<Gc<Specialization>> {
        let (known, collections) = self.recent_calls.0[recent_index(function_and_arguments)]?;
        let is_right = collections == self.heap.collections() && known.is_valid_in(self.world);
        (is_right && has_types(function_and_arguments, known.signature.parameters())).then_some(known)
    }

    /// What a call with arguments of exactly these types runs in the current world.
    #[inline]
    pub fn lookup(&mut self, signature: Gc<DataType>) -> Result<Gc<Specialization>, NoMethod> {
        match signature.specialization.get() {
            Some(known) if known.is_valid_in(self.world) => Ok(known),
            _ => self.lookup_in_tables(signature),
        }
    }

    fn lookup_in_tables(&mut self, signature: Gc<DataType>) -> Result<Gc<Specialization>, NoMethod> {
        let (world, changed) = (self.world, self.last_change(signature.into()));
        let known = signature.specialization.get();
        if let Some(known) = known.filter(|known| changed <= known.valid_to.get() && known.valid_from.get() <= world) {
            known.valid_to.set(self.latest_world);
            return Ok(known);
        }
        // Matching gives up when the stack is low, and a wrong answer must not be remembered.
        let floor = self.heap.stack_floor;
        self.heap.stack_floor = floor.saturating_sub(crate::heap::STACK_RESERVE / 2);
        let chosen = self.which(signature.into());
        self.heap.stack_floor = floor;
        let (method, statics) = chosen?;
        let found = known.filter(|known| known.method == method);
        let found = found.unwrap_or_else(|| self.specialize(method, signature, &statics));
        let (from, to) = if changed <= world { (changed, self.latest_world) } else { (world, world) };
        found.valid_from.set(from);
        found.valid_to.set(to);
        signature.specialization.set(Some(found));
        self.heap.write_barrier(signature);
        Ok(found)
    }

    /// A new specialisation, which dispatch does not know of.
    pub fn specialize(&mut self, method: Gc<Method>, signature: Gc<DataType>, statics: &[Value]) -> Gc<Specialization> {
        let specialization = Specialization {
            entry: Cell::new(0),
            entry_world: Cell::new(0),
            entry_data: Cell::new(0),
            method,
            signature,
            statics: self.simple_vector(statics),
            code: Cell::new(method.generator.get().is_none().then_some(method.code)),
            valid_from: Cell::new(1),
            valid_to: Cell::new(0),
            heat: Cell::new(0),
            inferred: Native::default(),
            compiled: Native::default(),
        };
        self.allocate(self.types.specialization, specialization)
    }

    /// The code of a specialisation. For a generated method this runs the generator, once.
    #[inline]
    pub fn code_of(&mut self, specialization: Gc<Specialization>) -> Outcome<Gc<Code>> {
        if let Some(code) = specialization.code.get() {
            return Ok(code);
        }
        let Specialization { method, statics, signature, .. } = *specialization;
        let code = self.as_engine(true, |rt| (rt.hooks.generate)(rt, method, statics.items(), signature))?;
        specialization.code.set(Some(code));
        self.heap.write_barrier(specialization);
        Ok(code)
    }

    /// The most specific method that accepts all of `signature` in the current world, with its static parameters.
    pub fn which(&mut self, signature: Value) -> Result<(Gc<Method>, Statics), NoMethod> {
        let exact = signature.cast::<DataType>().filter(|tuple| tuple.split_vararg().1.is_none()).filter(|tuple| {
            tuple.parameters().iter().all(|ty| {
                ty.as_concrete().is_some() || ty.cast::<DataType>().is_some_and(|ty| ty.type_parameter().is_some())
            })
        });
        let mut accepting = SmallVec::<[(Gc<Method>, Statics); 8]>::new();
        for table in self.tables_for(signature) {
            for method in table.candidates(signature, self.world) {
                if exact.is_none_or(|exact| method.may_accept(exact.parameters()))
                    && let Some(statics) = self.match_signature(signature, method.signature)
                {
                    accepting.push((method, statics));
                }
            }
        }
        let methods: SmallVec<[_; 8]> = accepting.iter().map(|(method, _)| *method).collect();
        self.most_specific(&methods).map(|index| accepting.swap_remove(index))
    }

    fn most_specific(&mut self, methods: &[Gc<Method>]) -> Result<usize, NoMethod> {
        if methods.is_empty() {
            return Err(NoMethod::Missing);
        }
        let mut beats = |a: usize, b: usize| self.more_specific(methods[a].signature, methods[b].signature);
        let all = 0..methods.len();
        let best = all.clone().reduce(|best, other| if beats(other, best) { other } else { best }).unwrap_or(0);
        if all.clone().all(|other| other == best || beats(best, other)) {
            return Ok(best);
        }
        // Specificity is not transitive, so one method may be the only unbeaten one without beating every other.
        let mut unbeaten =
            all.clone().filter(|&method| !all.clone().any(|other| other != method && beats(other, method)));
        match (unbeaten.next(), unbeaten.next()) {
            (Some(only), None) => Ok(only),
            _ => Err(NoMethod::Ambiguous),
        }
    }

    /// The methods that calls within `signature` may reach in the current world; `None` if more than `limit` may.
    /// They are all there only if [`Runtime::tables_are_complete`].
    pub fn matching_methods(&mut self, signature: Value, limit: usize) -> Option<Matches> {
        let mut found: Vec<Match> = Vec::new();
        for table in self.tables_for(signature) {
            for method in table.candidates(signature, self.world) {
                if plainly_disjoint(signature, method.signature, 0) {
                    continue;
                }
                if let Some(statics) = self.match_signature(signature, method.signature) {
                    found.push(Match { method, signature, statics, covers: true });
                } else if let Some((part, statics)) = self.intersect_signature(signature, method.signature) {
                    found.push(Match { method, signature: part, statics, covers: false });
                }
                if found.len() > limit.saturating_mul(2).saturating_add(12) {
                    return None;
                }
            }
        }
        // In a long list, methods for one exact signature each come first: they overlap no other such, and beat the rest.
        let is_exact = |found: &Match| {
            found.method.signature.cast::<DataType>().is_some_and(|tuple| tuple.is(TypeFlags::DISPATCH_TUPLE))
        };
        let is_long = found.len() > LONG_LIST;
        let (mut list, found): (Vec<_>, Vec<_>) = found.into_iter().partition(|found| is_long && is_exact(found));
        list.reverse();
        let mut ambiguous = false;
        for next in self.by_specificity(found) {
            let mut shadowed = false;
            let mut unordered = false;
            for earlier in &list {
                if self.more_specific(earlier.method.signature, next.method.signature) {
                    shadowed |= earlier.covers || self.is_subtype(next.signature, earlier.method.signature);
                } else if self.may_intersect(earlier.signature, next.signature) {
                    let shared = self.intersect(earlier.signature, next.signature);
                    unordered |= !shared.is_bottom() && self.which(shared).is_err();
                }
            }
            if !shadowed {
                ambiguous |= unordered;
                list.push(next);
            }
        }
        (list.len() <= limit).then_some(Matches { list, ambiguous })
    }

    /// Puts each match before the first that it is more specific than.
    fn by_specificity(&mut self, matches: Vec<Match>) -> Vec<Match> {
        let mut sorted: Vec<Match> = Vec::new();
        for next in matches.into_iter().rev() {
            let before =
                sorted.iter().position(|other| self.more_specific(next.method.signature, other.method.signature));
            sorted.insert(before.unwrap_or(sorted.len()), next);
        }
        sorted
    }
}
