//! Restores SSA form for a variable that has several definitions, as after copying blocks or removing an object.
//! It adds a parameter at every join where the variable is live; propagation then removes the needless ones.

use super::{BlockId, Function, Graph, Id, Kind};
use rustc_hash::{FxHashMap, FxHashSet};

pub struct Variable {
    pub kind: Kind,
    /// Its value at the end of each block that assigns it.
    pub at_end: FxHashMap<BlockId, Id>,
}

impl Function {
    /// The variable's value at the start of each of the `wanted` blocks.
    pub fn values_at_start(
        &mut self,
        graph: &Graph,
        variable: &Variable,
        wanted: &[BlockId],
    ) -> FxHashMap<BlockId, Id> {
        let mut live: FxHashSet<BlockId> = wanted.iter().copied().collect();
        let mut pending: Vec<BlockId> = live.iter().copied().collect();
        let mut blocks = Vec::new();
        while let Some(block) = pending.pop() {
            blocks.push(block);
            let sources = graph.predecessors[block.index()].iter().map(|&(from, _)| from);
            pending.extend(sources.filter(|from| !variable.at_end.contains_key(from) && live.insert(*from)));
        }
        blocks.sort_unstable_by(|&a, &b| graph.precedes(b, a).cmp(&graph.precedes(a, b)));
        let mut at_start = FxHashMap::default();
        let mut joins = Vec::new();
        let leaving =
            |at_start: &FxHashMap<BlockId, Id>, from| variable.at_end.get(&from).or(at_start.get(&from)).copied();
        for block in blocks {
            let mut incoming = graph.predecessors[block.index()].iter().map(|&(from, _)| leaving(&at_start, from));
            let value = match incoming.next() {
                None => self.constant(variable.kind, 0),
                Some(Some(first)) if incoming.all(|other| other == Some(first)) => first,
                _ => {
                    joins.push(block);
                    self.add_parameter(block, variable.kind)
                }
            };
            at_start.insert(block, value);
        }
        for block in joins {
            for &(from, index) in &graph.predecessors[block.index()] {
                let value = leaving(&at_start, from).expect("the variable is live or assigned in each predecessor");
                self[from].exit.edges_mut()[index as usize].arguments.push(value);
            }
        }
        at_start
    }

    /// Copies blocks, which must be in the graph's order. Edges among them lead to the copies.
    /// Gives the copy of each block and of each value.
    pub fn copy_blocks(&mut self, blocks: &[BlockId]) -> (FxHashMap<BlockId, BlockId>, FxHashMap<Id, Id>) {
        let copies: FxHashMap<_, _> = blocks.iter().map(|&block| (block, self.new_block(false))).collect();
        let mut values = FxHashMap::default();
        for &block in blocks {
            let mut copy = self[block].clone();
            for id in copy.parameters.iter_mut().chain(&mut copy.body) {
                self.nodes.push(self[*id].clone());
                let new = Id(self.nodes.len() as u32 - 1);
                values.insert(std::mem::replace(id, new), new);
            }
            copy.exit.edges_mut().iter_mut().for_each(|edge| edge.to = *copies.get(&edge.to).unwrap_or(&edge.to));
            self[copies[&block]] = copy;
            self.map_uses(copies[&block], |id| *values.get(&id).unwrap_or(&id));
        }
        (copies, values)
    }

    /// Mends the uses of values that now have several definitions. Each entry gives a value, and the other blocks that
    /// define it with what stands for it there. `homes` is from before the copying.
    pub fn mend_copies(&mut self, homes: &[BlockId], copies: &FxHashMap<Id, Vec<(BlockId, Id)>>) {
        let graph = self.prune();
        let mut users: FxHashMap<Id, Vec<BlockId>> = FxHashMap::default();
        let mut is_copied = vec![false; self.nodes.len()];
        copies.keys().for_each(|id| is_copied[id.index()] = true);
        for &block in &graph.order {
            let inputs = self[block].body.iter().flat_map(|&id| self[id].inputs.iter().copied());
            for used in
                inputs.chain(self[block].exit.uses()).filter(|id| is_copied[id.index()] && homes[id.index()] != block)
            {
                let blocks = users.entry(used).or_default();
                if blocks.last() != Some(&block) {
                    blocks.push(block);
                }
            }
        }
        let mut users: Vec<_> = users.into_iter().collect();
        users.sort_unstable();
        let mut changes: FxHashMap<BlockId, FxHashMap<Id, Id>> = FxHashMap::default();
        let mut added = Vec::new();
        for (id, blocks) in users {
            let at_end = copies[&id].iter().copied().chain([(homes[id.index()], id)]).collect();
            let variable = Variable { kind: self[id].kind, at_end };
            // Arguments that this adds are already right, so each use is first given a placeholder of its own.
            for &block in &blocks {
                let placeholder = self.new_node(super::Op::Parameter, variable.kind, &[]);
                changes.entry(block).or_default().insert(id, placeholder);
            }
            added.push((id, variable, blocks));
        }
        for (&block, change) in &changes {
            self.map_uses(block, |id| *change.get(&id).unwrap_or(&id));
        }
        let mut replacements = FxHashMap::default();
        for (id, variable, blocks) in added {
            let at_start = self.values_at_start(&graph, &variable, &blocks);
            replacements.extend(blocks.iter().map(|block| (changes[block][&id], at_start[block])));
        }
        self.replace_all(&replacements);
    }
}
