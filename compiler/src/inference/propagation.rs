//! Chooses how to infer one callee: for its types, for the constants among its arguments, by running it, or not at all.
//! Constants cost an inference that few other calls share, so they go in only where they are likely to decide something.

use super::calls::{Arguments, Site};
use super::engine::{Engine, Summary, is_vague};
use super::lattice::{Elements, constants, is_plain_struct};
use super::{Flow, Inferred, Lattice};
use julienne_runtime::code::CodeHints;
use julienne_runtime::objects::{Code, Nature, Specialization, Tag, TypeFlags};
use julienne_runtime::{Gc, Value};
use std::rc::Rc;

/// Bodies of up to this many instructions get telling constants at once; more if they ask to be inlined.
const SMALL_BODY: usize = 48;
const INLINED_BODY: usize = 160;
/// Bodies of up to this many get any constants, if their types alone leave the result uncertain.
const LARGE_BODY: usize = 400;
/// A callee whose result is unused is left alone if its encoding has more bytes than this.
const UNUSED_BYTES: usize = 600;

pub(super) struct Callee {
    pub inferred: Option<Rc<Inferred>>,
    pub result: Lattice,
    pub is_total: bool,
}

impl Callee {
    fn returning(result: Lattice) -> Callee {
        Callee { inferred: None, result, is_total: false }
    }

    fn of(inferred: Rc<Inferred>) -> Callee {
        Callee { result: inferred.result.clone(), is_total: inferred.is_total, inferred: Some(inferred) }
    }
}

/// Whether a value computed once may stand for the result of every run.
pub(super) fn is_shareable(value: Value) -> bool {
    let ty = value.ty();
    ty.is(TypeFlags::BITS)
        || ty.is(TypeFlags::KIND)
        || matches!(ty.tag, Tag::String | Tag::Symbol | Tag::SimpleVector | Tag::Module | Tag::TypeName | Tag::TypeVar)
        || ty.tag == Tag::Vararg
        || (ty.tag == Tag::Tuple
            && ty.parameters().iter().filter_map(|element| element.as_concrete()).all(|element| {
                element.is(TypeFlags::BITS | TypeFlags::KIND) || matches!(element.tag, Tag::Symbol | Tag::String)
            }))
}

/// Whether the constants among these arguments probably select a field or a branch, or give a constant result.
fn is_telling(arguments: &[Lattice]) -> bool {
    let has_positions = |argument: &Lattice| {
        argument.constant().is_some_and(Value::is_type)
            || argument.concrete().is_some_and(|ty| matches!(ty.tag, Tag::Tuple | Tag::NamedTuple))
    };
    let tells = |argument: &Lattice| match argument.constant().map(Value::ty) {
        None => true,
        Some(ty) if ty.tag == Tag::Int => arguments[1..].iter().any(has_positions),
        Some(ty) => is_plain_struct(ty) || matches!(ty.tag, Tag::Symbol | Tag::Bool | Tag::Module | Tag::SimpleVector),
    };
    let is_fixed = |argument: &Lattice| {
        argument.constant().is_some_and(|value| is_shareable(value) || is_plain_struct(value.ty()))
    };
    arguments.iter().all(is_fixed) || arguments.iter().any(|argument| argument.exceeds_type() && tells(argument))
}

impl Engine<'_> {
    pub fn callee(&mut self, specialization: Gc<Specialization>, arguments: Arguments, site: Site) -> Callee {
        let Some(code) = self.code_of(specialization) else { return Callee::returning(Lattice::any(self.rt)) };
        let is_costly =
            || code.length > UNUSED_BYTES || (is_vague(specialization) && code.hints & CodeHints::HAS_LOOP != 0);
        if site.is_unused && code.hints & CodeHints::INLINE == 0 && is_costly() {
            return Callee::returning(Lattice::any(self.rt));
        }
        if let Some(value) = self.evaluate(specialization, code, arguments) {
            return Callee { inferred: None, result: Lattice::Const(value), is_total: true };
        }
        let Some(arguments) = self.informative_arguments(specialization, arguments) else {
            return self.plain_callee(specialization, code);
        };
        let size = self.rt.linked(code).unit.instructions.len();
        let limit = if code.hints & CodeHints::INLINE == 0 { SMALL_BODY } else { INLINED_BODY };
        let is_inlinable = code.hints & (CodeHints::NOINLINE | CodeHints::HAS_LOOP | CodeHints::HAS_HANDLER) == 0;
        let is_eager = is_inlinable && size <= limit && is_telling(&arguments);
        if is_eager && let Some(inferred) = self.propagate(specialization, code, &arguments) {
            return Callee::of(inferred);
        }
        let plain = self.plain_callee(specialization, code);
        let is_certain = plain.result.is_bottom() || plain.result.concrete().is_some_and(|ty| !ty.is(TypeFlags::KIND));
        let is_mutable = |argument: &Lattice| argument.concrete().is_some_and(|ty| ty.name.nature == Nature::Mutable);
        let may_help = arguments.iter().any(|argument| {
            argument.exceeds_type()
                && (!is_mutable(argument) || argument.constant().is_some_and(|value| value.as_symbol().is_some()))
        });
        if is_eager || is_certain || site.is_unused || size > LARGE_BODY || plain.inferred.is_none() || !may_help {
            return plain;
        }
        match self.propagate(specialization, code, &arguments) {
            Some(inferred) if !plain.result.is_within(self.rt, &inferred.result) => Callee::of(inferred),
            _ => plain,
        }
    }

    fn plain_callee(&mut self, specialization: Gc<Specialization>, code: Gc<Code>) -> Callee {
        match self.summarise(specialization, code) {
            Summary::Inferred(inferred) => Callee::of(inferred),
            Summary::Returns(result) => Callee::returning(result),
        }
    }

    /// The arguments as this callee receives them, if any says more than its signature.
    fn informative_arguments(&mut self, specialization: Gc<Specialization>, arguments: Arguments) -> Option<Elements> {
        let (types, None) = specialization.signature.split_vararg() else { return None };
        if arguments.rest.is_some()
            || types.len() != arguments.fixed.len()
            || !arguments.fixed.iter().any(Lattice::exceeds_type)
        {
            return None;
        }
        let narrowed = |(argument, &ty): (&Lattice, &Value)| match argument.exceeds_type() {
            true => argument.meet(self.rt, ty),
            false => Lattice::of_type(self.rt, ty),
        };
        Some(arguments.fixed.iter().zip(types).map(narrowed).collect())
    }

    /// Runs a method that allows it, on constants.
    fn evaluate(&mut self, specialization: Gc<Specialization>, code: Gc<Code>, arguments: Arguments) -> Option<Value> {
        if !Flow::of(self.rt, code).is_foldable || arguments.rest.is_some() {
            return None;
        }
        let values = constants(arguments.fixed).filter(|values| values.iter().all(|&value| is_shareable(value)))?;
        let is_chosen =
            specialization.signature.is(TypeFlags::DISPATCH_TUPLE) && specialization.is_valid_in(self.rt.world);
        is_chosen
            .then(|| self.rt.ignoring_exceptions(|rt| rt.call(&values)))
            .flatten()
            .filter(|&value| is_shareable(value))
    }
}
