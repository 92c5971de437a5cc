//! Writes out in full the small loops whose number of passes is a constant. Their indices become constants, so a tuple
//! or a short array that they walk can live in registers.

use super::counted::Inductions;
use crate::ir::{BlockId, Exit, Function, Graph, Id, Loop, Op};
use rustc_hash::FxHashMap;

const MOST_PASSES: u64 = 16;
const MOST_NODES: usize = 320;

fn constant_passes(function: &mut Function, graph: &Graph, found: &Loop, preheader: BlockId) -> Option<usize> {
    let inductions = Inductions::of(function, found, preheader);
    let ending = inductions.ending(function, graph, found)?;
    let scratch = function.new_block(true);
    let (last, is_right) = inductions.last_pass(function, scratch, &ending);
    function[scratch].body.clear();
    function
        .bits(last)
        .filter(|&last| last < MOST_PASSES && function.bits(is_right) == Some(1))
        .map(|last| last as usize + 1)
}

/// Gives whether it changed anything.
pub fn run(function: &mut Function) -> bool {
    let (graph, loops) = function.normalise_loops();
    let homes = function.homes();
    let mut copies: FxHashMap<Id, Vec<(BlockId, Id)>> = FxHashMap::default();
    for found in loops.iter().filter(|found| found.is_innermost) {
        let Some(preheader) = graph.preheader(function, found) else { continue };
        let Some(passes) = constant_passes(function, &graph, found, preheader) else { continue };
        let nodes: Vec<Id> = found.blocks.iter().flat_map(|&block| function[block].body.clone()).collect();
        let cost = |&id: &Id| if matches!(function[id].op, Op::Call(_) | Op::NewArray(_)) { 8 } else { 1 };
        if nodes.iter().map(cost).sum::<usize>() * passes > MOST_NODES {
            continue;
        }
        let calm = function.truth(true);
        for &block in &found.blocks {
            if let Exit::Branch(condition, edges) = &function[block].exit
                && matches!(function[*condition].op, Op::Poll { .. })
            {
                function[block].exit = Exit::Branch(calm, edges.clone());
            }
        }
        // The loop itself stays behind the copies, where propagation finds that nothing reaches it.
        let mut previous = preheader;
        for _ in 0..passes {
            let (blocks, values) = function.copy_blocks(&found.blocks);
            function[previous].exit.edges_mut()[0].to = blocks[&found.header];
            previous = blocks[&found.latches[0]];
            values
                .into_iter()
                .for_each(|(old, new)| copies.entry(old).or_default().push((blocks[&homes[old.index()]], new)));
        }
        function[previous].exit.edges_mut()[0].to = found.header;
    }
    if !copies.is_empty() {
        function.mend_copies(&homes, &copies);
    }
    !copies.is_empty()
}
