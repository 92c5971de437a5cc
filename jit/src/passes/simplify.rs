//! One walk over the function that folds each operation again, reuses values that were computed before, forwards
//! stores and loads to later loads, and decides branches from the tests that were passed on the way to them.
//!
//! Values and facts are found by dominance. What memory is known to hold flows along edges: a join keeps what all its
//! edges agree on, and the head of a loop keeps what nothing in the loop may change.

use super::aliasing::{Location, writers_in};
use crate::build::{extent_access, length_access, rank_of};
use crate::ir::{Binary, BlockId, Compare, Exit, Function, Graph, Id, Ids, Kind, Op, Region, Writes};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

const MOST_REMEMBERED: usize = 64;

type Memory = Vec<(Location, Id)>;
type ByBlock<T> = SmallVec<[(BlockId, T); 1]>;

struct Simplifier<'f> {
    function: &'f mut Function,
    graph: Graph,
    replacements: Vec<Id>,
    computed: FxHashMap<(Op, Kind, Ids), ByBlock<Id>>,
    /// The constant that a value is known to be, from some block on.
    constants: FxHashMap<Id, ByBlock<Id>>,
    relations: FxHashMap<(Id, Id), ByBlock<Compare>>,
}

pub fn run(function: &mut Function) {
    let graph = Graph::of(function);
    let writers: FxHashMap<BlockId, Vec<Id>> =
        graph.loops().iter().map(|found| (found.header, writers_in(function, &found.blocks))).collect();
    let mut memories: Vec<Option<Memory>> = vec![None; function.blocks.len()];
    let replacements = (0..function.nodes.len() as u32).map(Id).collect();
    let (computed, constants, relations) = Default::default();
    let mut pass = Simplifier { function, graph, replacements, computed, constants, relations };
    for block in pass.graph.order.clone() {
        let mut memory = pass.memory_at(block, &memories, writers.get(&block));
        for id in std::mem::take(&mut pass.function[block].body) {
            pass.visit(block, id, &mut memory);
        }
        pass.visit_exit(block);
        memories[block.index()] = Some(memory);
    }
}

impl Simplifier<'_> {
    fn memory_at(&self, block: BlockId, memories: &[Option<Memory>], writers: Option<&Vec<Id>>) -> Memory {
        let mut common: Option<Memory> = None;
        for &(from, _) in &self.graph.predecessors[block.index()] {
            match (&memories[from.index()], &mut common) {
                (Some(_), _) if self.function[from].exit.edges().iter().all(|edge| edge.to != block) => {}
                (Some(arriving), Some(common)) => common.retain(|entry| arriving.contains(entry)),
                (Some(arriving), None) => common = Some(arriving.clone()),
                (None, _) if self.graph.dominates(block, from) => {}
                (None, _) => return Memory::new(),
            }
        }
        let mut common = common.unwrap_or_default();
        common.retain(|(location, _)| {
            writers.into_iter().flatten().all(|&writer| !location.is_changed_by(self.function, writer))
        });
        common
    }

    fn visible<T: Copy>(&self, entries: Option<&ByBlock<T>>, block: BlockId) -> impl Iterator<Item = T> {
        let entries = entries.into_iter().flatten().rev();
        entries.filter(move |(home, _)| self.graph.dominates(*home, block)).map(|&(_, entry)| entry)
    }

    /// The best name for a value in a block.
    fn resolve(&self, block: BlockId, id: Id) -> Id {
        let id = self.replacements.get(id.index()).copied().unwrap_or(id);
        let known = |id: Id| self.visible(self.constants.get(&id), block).next();
        match self.function[id].op {
            Op::Constant(_) => id,
            Op::Select => match known(self.function[id].inputs[0]).and_then(|truth| self.function.bits(truth)) {
                Some(truth) => self.function[id].inputs[if truth != 0 { 1 } else { 2 }],
                None => known(id).unwrap_or(id),
            },
            _ => known(id).unwrap_or(id),
        }
    }

    fn visit(&mut self, block: BlockId, id: Id, memory: &mut Memory) {
        let (mut op, kind) = (self.function[id].op, self.function[id].kind);
        let mut inputs: Ids = self.function[id].inputs.iter().map(|&input| self.resolve(block, input)).collect();
        self.function.position = self.function[id].position;
        let before = self.function[block].body.len();
        let folded = self.function.fold(block, &mut op, kind, &mut inputs);
        // What folding has added may have been computed before, too.
        for added in self.function[block].body.split_off(before) {
            self.replacements.extend((self.replacements.len() as u32..self.function.nodes.len() as u32).map(Id));
            self.visit(block, added, memory);
        }
        (self.function[id].op, self.function[id].inputs) = (op, inputs);
        match folded.map(|folded| self.resolve(block, folded)).or_else(|| self.earlier_value(block, id, memory)) {
            Some(known) => self.replacements[id.index()] = known,
            None => {
                self.function[block].body.push(id);
                self.note_effects(id, memory);
            }
        }
    }

    fn earlier_value(&mut self, block: BlockId, id: Id, memory: &Memory) -> Option<Id> {
        let node = &self.function[id];
        match node.op {
            Op::Load(_) => {
                let location = Location::of(self.function, id)?;
                return memory.iter().find(|(known, _)| *known == location).map(|&(_, value)| value);
            }
            Op::Compare(op) if !self.function[node.inputs[0]].kind.is_float() => {
                if let Some(truth) = self.decide(block, op, node.inputs[0], node.inputs[1]) {
                    return Some(self.function.truth(truth));
                }
            }
            Op::Refine(_) | Op::Binary(_) => {}
            op if op.is_pure(node.kind) => {}
            _ => return None,
        }
        let key = (node.op, node.kind, node.inputs.clone());
        let known = self.visible(self.computed.get(&key), block).next();
        if known.is_none() {
            self.computed.entry(key).or_default().push((block, id));
        }
        known
    }

    fn decide(&self, block: BlockId, op: Compare, a: Id, b: Id) -> Option<bool> {
        use Compare::*;
        let implies = |op: Compare, a: Id, b: Id| {
            self.visible(self.relations.get(&(a, b)), block).any(|known| {
                known == op
                    || matches!(
                        (known, op),
                        (Less | Below, Unequal) | (Less | Equal, AtMost) | (Below | Equal, NotAbove)
                    )
            })
        };
        let holds = |op, a, b| implies(op, a, b) || (matches!(op, Equal | Unequal) && implies(op, b, a));
        if holds(op, a, b) { Some(true) } else { holds(op.opposite(), b, a).then_some(false) }
    }

    fn note_effects(&mut self, id: Id, memory: &mut Memory) {
        let function = &*self.function;
        if function.writes(id) != Writes::Nothing {
            memory.retain(|(location, _)| !location.is_changed_by(function, id));
        }
        let inputs = &function[id].inputs;
        match (function[id].op, Location::of(function, id)) {
            (_, Some(location)) if location.region == Region::Volatile => {}
            (Op::Load(_), Some(location)) => memory.push((location, id)),
            (Op::Store(_), Some(location)) => memory.push((location, inputs[inputs.len() - 1])),
            (Op::NewArray(ty), _) => {
                let extents = (0..rank_of(ty)).map(|dimension| extent_access(ty, dimension));
                for (access, &value) in [length_access(ty)].into_iter().chain(extents).zip(inputs) {
                    memory.push((Location::new(function, access, &[id], Kind::I64), value));
                }
            }
            _ => {}
        }
        memory.drain(..memory.len().saturating_sub(MOST_REMEMBERED));
    }

    fn visit_exit(&mut self, block: BlockId) {
        let mut exit = std::mem::take(&mut self.function[block].exit);
        exit.map_uses(|id| self.resolve(block, id));
        if let Exit::Branch(condition, edges) = &mut exit {
            while let (Op::Binary(Binary::Xor), &[inner, flip]) =
                (self.function[*condition].op, &self.function[*condition].inputs[..])
                && self.function.bits(flip) == Some(1)
            {
                *condition = inner;
                edges.swap(0, 1);
            }
            if let Some(truth) = self.function.bits(*condition) {
                exit = Exit::Jump(edges[usize::from(truth == 0)].clone());
            } else {
                for (edge, truth) in edges.iter().zip([true, false]) {
                    if self.is_only_way_in(edge.to) && !self.graph.dominates(edge.to, block) {
                        self.learn(edge.to, *condition, truth);
                    }
                }
            }
        }
        self.function[block].exit = exit;
    }

    fn is_only_way_in(&self, to: BlockId) -> bool {
        self.graph.predecessors[to.index()].iter().filter(|&&(from, _)| !self.graph.dominates(to, from)).count() == 1
    }

    fn learn(&mut self, block: BlockId, condition: Id, truth: bool) {
        let constant = self.function.truth(truth);
        self.constants.entry(condition).or_default().push((block, constant));
        let node = self.function[condition].clone();
        match (node.op, truth) {
            (Op::Binary(Binary::And), true) | (Op::Binary(Binary::Or), false) => {
                for input in node.inputs {
                    if self.function.upper_bound(input) <= 1 {
                        self.learn(block, input, truth);
                    }
                }
            }
            (Op::Compare(op), _) if !self.function[node.inputs[0]].kind.is_float() => {
                let (op, a, b) = if truth {
                    (op, node.inputs[0], node.inputs[1])
                } else {
                    (op.opposite(), node.inputs[1], node.inputs[0])
                };
                self.relations.entry((a, b)).or_default().push((block, op));
                if op == Compare::Equal && self.function.bits(node.inputs[1]).is_some() {
                    self.constants.entry(node.inputs[0]).or_default().push((block, node.inputs[1]));
                }
            }
            _ => {}
        }
    }
}
