//! Loops whose number of passes is known on entry, and the values in them that change by a constant on each pass.
//! The loop must have a preheader and one latch.

use crate::ir::{Binary, BlockId, Compare, Exit, Function, Graph, Id, Kind, Loop, Op};
use rustc_hash::FxHashMap;

/// Steps and counts are kept this small, so that their product cannot wrap.
const LARGEST_STEP: i64 = 1 << 16;
pub const MOST_PASSES: i64 = 1 << 44;

pub struct Inductions {
    /// For each parameter of the header that grows by a constant, its first value and its step.
    pub variables: FxHashMap<Id, (Id, i64)>,
    /// Values that do not change, with what stands for each before the loop.
    pub hoisted: FxHashMap<Id, Id>,
    is_inside: Vec<bool>,
}

/// The test that ends a loop, which goes on while `moving op limit`, or `limit op moving` if it counts down.
pub struct Ending {
    pub block: BlockId,
    op: Compare,
    moving: Id,
    limit: Id,
    counts_down: bool,
}

/// The branch that ends a block, if one edge leaves the loop: the condition, its value for staying, and both targets.
pub fn exit_test(function: &Function, found: &Loop, block: BlockId) -> Option<(Id, bool, [BlockId; 2])> {
    let Exit::Branch(condition, [first, second]) = &function[block].exit else { return None };
    match (found.contains(first.to), found.contains(second.to)) {
        (true, false) => Some((*condition, true, [first.to, second.to])),
        (false, true) => Some((*condition, false, [second.to, first.to])),
        _ => None,
    }
}

/// The comparison of words that holds when `condition` is `truth`.
pub fn relation(function: &Function, condition: Id, truth: bool) -> Option<(Compare, Id, Id)> {
    match (function[condition].op, &function[condition].inputs[..]) {
        (Op::Compare(op), &[a, b]) if function[a].kind == Kind::I64 => {
            Some(if truth { (op, a, b) } else { (op.opposite(), b, a) })
        }
        _ => None,
    }
}

impl Inductions {
    pub fn of(function: &Function, found: &Loop, preheader: BlockId) -> Inductions {
        let mut is_inside = vec![false; function.nodes.len()];
        for &block in &found.blocks {
            function[block].parameters.iter().chain(&function[block].body).for_each(|id| is_inside[id.index()] = true);
        }
        let [first, next] = [preheader, found.latches[0]].map(|block| &function[block].exit.edges()[0].arguments);
        let mut variables = FxHashMap::default();
        for (index, &parameter) in function[found.header].parameters.iter().enumerate() {
            let (base, step) = function.split_offset(next[index]);
            if base == parameter && function[parameter].kind == Kind::I64 && step.unsigned_abs() <= LARGEST_STEP as u64
            {
                variables.insert(parameter, (first[index], step));
            }
        }
        Inductions { variables, hoisted: FxHashMap::default(), is_inside }
    }

    pub fn is_invariant(&self, id: Id) -> bool {
        !self.is_inside.get(id.index()).is_some_and(|&is_inside| is_inside) || self.hoisted.contains_key(&id)
    }

    /// How much a word changes from one pass to the next, if that is a constant.
    pub fn step(&self, function: &Function, id: Id) -> Option<i64> {
        self.step_within(function, id, 8)
    }

    fn step_within(&self, function: &Function, id: Id, depth: u32) -> Option<i64> {
        let node = &function[id];
        let of = |index: usize| self.step_within(function, node.inputs[index], depth.checked_sub(1)?);
        let step = match node.op {
            _ if self.is_invariant(id) => 0,
            _ if node.kind != Kind::I64 => return None,
            Op::Parameter => self.variables.get(&id)?.1,
            Op::Binary(Binary::Add) => of(0)? + of(1)?,
            Op::Binary(Binary::Subtract) => of(0)? - of(1)?,
            Op::Binary(Binary::Multiply) => of(0)?.checked_mul(function.signed(node.inputs[1])?)?,
            Op::Binary(Binary::ShiftLeft) => of(0)? << function.bits(node.inputs[1]).filter(|&count| count < 16)?,
            _ => return None,
        };
        (step.unsigned_abs() <= LARGEST_STEP as u64).then_some(step)
    }

    /// Computes in `block` what an invariant value, or one with a step, is in the pass with this number from 0.
    pub fn value_in_pass(&self, function: &mut Function, block: BlockId, id: Id, pass: Id) -> Id {
        if self.is_invariant(id) {
            return self.hoisted.get(&id).copied().unwrap_or(id);
        }
        if let Some(&(first, step)) = self.variables.get(&id) {
            let step = function.word(step);
            let distance = function.binary(block, Binary::Multiply, pass, step);
            return function.binary(block, Binary::Add, first, distance);
        }
        let node = function[id].clone();
        let inputs: Vec<Id> =
            node.inputs.iter().map(|&input| self.value_in_pass(function, block, input, pass)).collect();
        function.emit(block, node.op, node.kind, &inputs)
    }

    /// The test, made in every pass, that ends the loop in the ordinary way.
    pub fn ending(&self, function: &Function, graph: &Graph, found: &Loop) -> Option<Ending> {
        found.blocks.iter().filter(|&&block| graph.dominates(block, found.latches[0])).find_map(|&block| {
            let (condition, stays, [_, outside]) = exit_test(function, found, block)?;
            let (op, a, b) = relation(function, condition, stays)?;
            let (moving, limit, counts_down) = match (op, self.step(function, a)?, self.step(function, b)?) {
                _ if function[outside].is_cold && leads_to_throw(function, outside) => return None,
                (Compare::Equal | Compare::NotAbove, ..) => return None,
                (_, 1, 0) => (a, b, false),
                (Compare::Unequal, 0, 1) => (b, a, false),
                (Compare::Unequal, -1, 0) => (a, b, true),
                (Compare::Unequal | Compare::Less | Compare::AtMost, 0, -1) => (b, a, true),
                _ => return None,
            };
            Some(Ending { block, op, moving, limit, counts_down })
        })
    }

    /// Computes in `block` the number of the pass in which the test ends the loop, and whether that number is right
    /// and below [`MOST_PASSES`].
    pub fn last_pass(&self, function: &mut Function, block: BlockId, ending: &Ending) -> (Id, Id) {
        let zero = function.word(0);
        let [start, limit] = [ending.moving, ending.limit].map(|id| self.value_in_pass(function, block, id, zero));
        let (low, high) = if ending.counts_down { (limit, start) } else { (start, limit) };
        let distance = function.binary(block, Binary::Subtract, high, low);
        let (extra, most) = (function.word((ending.op == Compare::AtMost).into()), function.word(MOST_PASSES));
        let last = function.binary(block, Binary::Add, distance, extra);
        let mut is_right = function.compare(block, Compare::Below, last, most);
        if ending.op != Compare::Unequal && !function.is_natural(limit)
            || ending.op == Compare::AtMost
            || ending.op == Compare::Below
        {
            let is_moderate = moderate(function, block, limit, ending.op != Compare::Below);
            is_right = function.binary(block, Binary::And, is_right, is_moderate);
        }
        if ending.op == Compare::Below {
            let starts_inside = function.compare(block, Compare::NotAbove, start, limit);
            is_right = function.binary(block, Binary::And, is_right, starts_inside);
        }
        (last, is_right)
    }
}

/// Computes whether a word is far enough from the ends of its range that a loop's steps cannot carry it past one.
pub fn moderate(function: &mut Function, block: BlockId, id: Id, is_signed: bool) -> Id {
    let (shift, bound) = (function.word(if is_signed { 1 << 61 } else { 0 }), function.word(1 << 62));
    let shifted = function.binary(block, Binary::Add, id, shift);
    function.compare(block, Compare::Below, shifted, bound)
}

/// Whether a cold block is the failure of a check, as opposed to a way back to the interpreter.
pub fn leads_to_throw(function: &Function, block: BlockId) -> bool {
    !matches!(&function[block].exit, Exit::Return(values) if values.first().and_then(|&first| function.bits(first)) == Some(crate::support::RESUME))
}
