//! The shape of a function's control flow: its order, predecessors, dominators and natural loops.
//! It is a snapshot, to be taken again after edges change.

use super::{Block, BlockId, Function};
use smallvec::SmallVec;

const UNREACHED: u32 = u32::MAX;

pub struct Graph {
    /// The reachable blocks, each before all that it leads to other than by a back edge.
    pub order: Vec<BlockId>,
    /// For each block, the blocks with an edge to it, and which of their edges that is.
    pub predecessors: Vec<SmallVec<[(BlockId, u8); 2]>>,
    rank: Vec<u32>,
    parent: Vec<BlockId>,
    /// For each block, its number in a walk of the dominator tree, and the size of its subtree.
    span: Vec<(u32, u32)>,
}

pub struct Loop {
    pub header: BlockId,
    /// In the graph's order, the header first.
    pub blocks: Vec<BlockId>,
    pub latches: SmallVec<[BlockId; 2]>,
    pub is_innermost: bool,
    members: Vec<bool>,
}

impl Loop {
    pub fn contains(&self, block: BlockId) -> bool {
        self.members.get(block.index()).is_some_and(|&is_member| is_member)
    }
}

impl Graph {
    pub fn of(function: &Function) -> Graph {
        let count = function.blocks.len();
        let mut rank = vec![UNREACHED; count];
        let mut order = Vec::with_capacity(count);
        let mut stack = vec![(BlockId::ENTRY, 0)];
        rank[0] = 0;
        while let Some((block, next)) = stack.last_mut() {
            let edges = function[*block].exit.edges();
            // The edge that is walked last comes first in the order, and that should be the one to the earlier block.
            let flip = matches!(edges, [a, b] if (function[a.to].is_cold, a.to) < (function[b.to].is_cold, b.to));
            let Some(edge) = edges.get(*next ^ usize::from(flip)) else {
                order.push(*block);
                stack.pop();
                continue;
            };
            *next += 1;
            if rank[edge.to.index()] == UNREACHED {
                rank[edge.to.index()] = 0;
                stack.push((edge.to, 0));
            }
        }
        order.reverse();
        let mut predecessors = vec![SmallVec::new(); count];
        for (position, &block) in order.iter().enumerate() {
            rank[block.index()] = position as u32;
            for (index, edge) in function[block].exit.edges().iter().enumerate() {
                predecessors[edge.to.index()].push((block, index as u8));
            }
        }
        let parent = vec![BlockId(UNREACHED); count];
        let mut graph = Graph { order, predecessors, rank, parent, span: vec![(0, 1); count] };
        graph.find_dominators();
        graph
    }

    /// The iteration of Cooper, Harvey and Kennedy.
    fn find_dominators(&mut self) {
        self.parent[0] = BlockId::ENTRY;
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for &block in &self.order[1..] {
                let sources = self.predecessors[block.index()].iter().map(|&(from, _)| from);
                let found = sources.filter(|from| self.parent[from.index()].0 != UNREACHED).reduce(|mut a, mut b| {
                    while a != b {
                        let later = if self.rank[a.index()] > self.rank[b.index()] { &mut a } else { &mut b };
                        *later = self.parent[later.index()];
                    }
                    a
                });
                let found = found.unwrap_or(BlockId::ENTRY);
                changed |= std::mem::replace(&mut self.parent[block.index()], found) != found;
            }
        }
        for &block in self.order[1..].iter().rev() {
            self.span[self.parent[block.index()].index()].1 += self.span[block.index()].1;
        }
        let mut next = vec![1; self.span.len()];
        for &block in &self.order[1..] {
            let parent = self.parent[block.index()].index();
            self.span[block.index()].0 = next[parent];
            next[block.index()] = next[parent] + 1;
            next[parent] += self.span[block.index()].1;
        }
    }

    pub fn is_reached(&self, block: BlockId) -> bool {
        self.rank[block.index()] != UNREACHED
    }

    /// Whether `a` comes before `b` in the order.
    pub fn precedes(&self, a: BlockId, b: BlockId) -> bool {
        self.rank[a.index()] < self.rank[b.index()]
    }

    /// Whether every path to `b` passes `a`, which may be `b` itself.
    pub fn dominates(&self, a: BlockId, b: BlockId) -> bool {
        let (start, size) = self.span[a.index()];
        self.span[b.index()].0.wrapping_sub(start) < size
    }

    /// Whether each cycle is a natural loop.
    pub fn is_reducible(&self) -> bool {
        let is_plain = |to: BlockId, from: BlockId| self.precedes(from, to) || self.dominates(to, from);
        self.order.iter().all(|&to| self.predecessors[to.index()].iter().all(|&(from, _)| is_plain(to, from)))
    }

    /// The natural loops, each before those around it.
    pub fn loops(&self) -> Vec<Loop> {
        let mut loops: Vec<Loop> = Vec::new();
        for &header in self.order.iter().rev() {
            let sources = self.predecessors[header.index()].iter().map(|&(from, _)| from);
            let latches: SmallVec<[BlockId; 2]> = sources.filter(|&from| self.dominates(header, from)).collect();
            if latches.is_empty() {
                continue;
            }
            let mut members = vec![false; self.rank.len()];
            members[header.index()] = true;
            let (mut blocks, mut pending) = (vec![header], latches.to_vec());
            while let Some(block) = pending.pop() {
                if !std::mem::replace(&mut members[block.index()], true) {
                    blocks.push(block);
                    pending.extend(self.predecessors[block.index()].iter().map(|&(from, _)| from));
                }
            }
            blocks.sort_unstable_by_key(|block| self.rank[block.index()]);
            let is_innermost = !loops.iter().any(|inner| members[inner.header.index()]);
            loops.push(Loop { header, blocks, latches, is_innermost, members });
        }
        loops
    }

    /// The one block outside a loop that leads to it, if that does nothing else.
    pub fn preheader(&self, function: &Function, found: &Loop) -> Option<BlockId> {
        let mut outside = self.predecessors[found.header.index()].iter().filter(|(from, _)| !found.contains(*from));
        let (&(only, _), None) = (outside.next()?, outside.next()) else { return None };
        (function[only].exit.edges().len() == 1).then_some(only)
    }
}

impl Function {
    /// Empties the blocks that cannot be reached, and gives the graph.
    pub fn prune(&mut self) -> Graph {
        let graph = Graph::of(self);
        for (index, block) in self.blocks.iter_mut().enumerate() {
            if !graph.is_reached(BlockId(index as u32)) {
                *block = Block::default();
            }
        }
        graph
    }

    /// Gives each loop a preheader and a single latch that only jumps, and gives the graph and the loops.
    pub fn normalise_loops(&mut self) -> (Graph, Vec<Loop>) {
        let graph = self.prune();
        let loops = graph.loops();
        let before = self.blocks.len();
        for found in &loops {
            let sources = &graph.predecessors[found.header.index()];
            for is_inside in [false, true] {
                let edges: Vec<_> = sources.iter().filter(|(from, _)| found.contains(*from) == is_inside).collect();
                if matches!(edges[..], [&(only, _)] if self[only].exit.edges().len() == 1) {
                    continue;
                }
                let funnel = self.new_block(self[found.header].is_cold);
                let take = |&&(from, index): &&(BlockId, u8)| {
                    std::mem::take(&mut self[from].exit.edges_mut()[index as usize].arguments)
                };
                let lists: Vec<_> = edges.iter().map(take).collect();
                let mut arguments = lists[0].clone();
                for (at, argument) in
                    arguments.iter_mut().enumerate().filter(|(at, first)| lists.iter().any(|list| list[*at] != **first))
                {
                    *argument = self.add_parameter(funnel, self[*argument].kind);
                    for (&&(from, index), list) in edges.iter().zip(&lists) {
                        self[from].exit.edges_mut()[index as usize].arguments.push(list[at]);
                    }
                }
                self[funnel].exit = super::Exit::Jump(super::Edge { to: found.header, arguments });
                edges.into_iter().for_each(|&(from, index)| self[from].exit.edges_mut()[index as usize].to = funnel);
            }
        }
        if self.blocks.len() == before {
            return (graph, loops);
        }
        let graph = Graph::of(self);
        let loops = graph.loops();
        (graph, loops)
    }

    /// For each node, the block that defines it. Constants and nodes in no block count as the entry's.
    pub fn homes(&self) -> Vec<BlockId> {
        let mut homes = vec![BlockId::ENTRY; self.nodes.len()];
        for (index, block) in self.blocks.iter().enumerate() {
            block.parameters.iter().chain(&block.body).for_each(|id| homes[id.index()] = BlockId(index as u32));
        }
        homes
    }
}
