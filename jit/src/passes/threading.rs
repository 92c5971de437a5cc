//! Jump threading. Where an edge gives a small block arguments that decide its branch, the edge gets a copy of the
//! block that goes straight on.
//!
//! This is what turns `next = iterate(xs); while next !== nothing` into a counted loop, and what joins up the fast paths
//! of a chain of guesses, each of which tests the type that the one before produced.

use crate::ir::{BlockId, Edge, Exit, Function, Graph, Id, Ids, Op};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

const LARGEST_BLOCK: usize = 16;

/// Gives whether it changed anything.
pub fn run(function: &mut Function) -> bool {
    let graph = Graph::of(function);
    let (homes, loops) = (function.homes(), graph.loops());
    let mut copies: FxHashMap<Id, Vec<(BlockId, Id)>> = FxHashMap::default();
    for &block in graph.order.iter().rev() {
        let Exit::Branch(_, edges) = function[block].exit.clone() else { continue };
        let sources = &graph.predecessors[block.index()];
        let is_small = function[block].body.len() <= LARGEST_BLOCK
            && function[block].body.iter().all(|&id| is_copyable(function[id].op));
        if sources.len() < 2 || function[block].parameters.is_empty() || !is_small {
            continue;
        }
        let mut decided: Vec<(BlockId, usize, usize)> = Vec::new();
        for &(from, edge) in sources {
            decided.extend(outcome(function, from, edge as usize).map(|way| (from, edge as usize, way)));
        }
        if let Some(found) = loops.iter().find(|found| found.header == block) {
            // A loop must keep a single way in.
            let stays = |way: usize| found.contains(edges[way].to);
            let entries = sources.iter().filter(|(from, _)| !found.contains(*from)).count();
            if decided.iter().filter(|(from, ..)| !found.contains(*from)).count() != entries {
                // A back edge that went straight to the head of an inner loop would make the two loops one.
                let is_inner = |way: usize| loops.iter().any(|inner| inner.header == edges[way].to);
                decided.retain(|&(from, _, way)| !stays(way) || (found.contains(from) && !is_inner(way)));
            }
            if stays(0) && stays(1) {
                decided.clear();
            }
        }
        for (way, edge) in edges.iter().enumerate() {
            let group: Vec<_> = decided.iter().filter(|&&(.., taken)| taken == way).collect();
            if group.is_empty() {
                continue;
            }
            let (blocks, values) = function.copy_blocks(&[block]);
            let copy = blocks[&block];
            let Exit::Branch(_, copied) = function[copy].exit.clone() else { continue };
            let to = if copied[way].to == copy { edge.to } else { copied[way].to };
            function[copy].exit = Exit::Jump(Edge { to, arguments: copied[way].arguments.clone() });
            group.into_iter().for_each(|&(from, edge, _)| function[from].exit.edges_mut()[edge].to = copy);
            values.into_iter().for_each(|(old, new)| copies.entry(old).or_default().push((copy, new)));
        }
    }
    if !copies.is_empty() {
        function.mend_copies(&homes, &copies);
    }
    !copies.is_empty()
}

fn is_copyable(op: Op) -> bool {
    !matches!(op, Op::Call(_) | Op::Result(_) | Op::Allocate { .. } | Op::NewArray(_))
}

/// Which edge of its branch the block takes when it is entered by this edge.
fn outcome(function: &mut Function, from: BlockId, edge: usize) -> Option<usize> {
    let Edge { to, arguments } = function[from].exit.edges()[edge].clone();
    let given = function[to].parameters.iter().copied().zip(arguments);
    let mut known: SmallVec<[(Id, Id); 8]> = given.filter(|&(_, argument)| function.bits(argument).is_some()).collect();
    let value_of =
        |known: &[(Id, Id)], id: Id| known.iter().find(|(own, _)| *own == id).map_or(id, |&(_, value)| value);
    for index in 0..function[to].body.len() {
        if known.is_empty() {
            return None;
        }
        let id = function[to].body[index];
        let inputs: Ids = function[id].inputs.iter().map(|&input| value_of(&known, input)).collect();
        known.extend(function.evaluate(function[id].op, function[id].kind, &inputs).map(|value| (id, value)));
    }
    function.bits(value_of(&known, function[to].exit.operands()[0])).map(|truth| usize::from(truth == 0))
}
