//! The arguments of a call, with its splats spread out as far as their lengths are known.
//! From the first splat of unknown length on, only a common type is kept.

use super::builtins::{element_type, tuple_elements};
use super::join::join_types;
use super::lattice::{Elements, Lattice, MOST_FIELDS};
use julienne_runtime::objects::{DataType, Tag};
use julienne_runtime::{Runtime, Value};
use smallvec::SmallVec;

pub(super) struct Spread {
    /// The function, and the arguments whose positions are known.
    pub fixed: Elements,
    /// The type of any number of further arguments.
    pub rest: Option<Value>,
    pub counts: SmallVec<[usize; 6]>,
}

impl Spread {
    pub fn new(function: Lattice) -> Spread {
        Spread { fixed: smallvec::smallvec![function], rest: None, counts: SmallVec::new() }
    }

    pub fn add(&mut self, rt: &mut Runtime, operand: Lattice, is_splat: bool) {
        if !is_splat || operand.is_bottom() {
            self.counts.push(1);
            return self.push(rt, operand);
        }
        let (elements, rest) = elements_of(rt, &operand);
        self.counts.push(elements.len());
        elements.into_iter().for_each(|element| self.push(rt, element));
        rest.into_iter().for_each(|rest| self.widen_rest(rt, rest));
    }

    fn push(&mut self, rt: &mut Runtime, argument: Lattice) {
        if self.rest.is_none() {
            return self.fixed.push(argument);
        }
        let ty = argument.widen(rt);
        self.widen_rest(rt, ty);
    }

    fn widen_rest(&mut self, rt: &mut Runtime, ty: Value) {
        self.rest = Some(self.rest.map_or(ty, |rest| join_types(rt, rest, ty)));
    }
}

/// The first elements that a splat gives, and the type of any others.
fn elements_of(rt: &mut Runtime, splat: &Lattice) -> (Elements, Option<Value>) {
    if let Some(items) = splat.constant().and_then(Value::as_slice).filter(|items| items.len() <= MOST_FIELDS) {
        return (items.iter().copied().map(Lattice::Const).collect(), None);
    }
    if let Some(found) = tuple_elements(rt, splat) {
        return found;
    }
    let ty = splat.widen(rt);
    let is_array = ty.unwrap_unionall().cast::<DataType>().is_some_and(|body| body.tag == Tag::Array);
    (Elements::new(), Some(if is_array { element_type(rt, splat).widen(rt) } else { rt.any() }))
}
