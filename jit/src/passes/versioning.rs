//! Takes checks out of innermost loops, without changing where an error is raised.
//!
//! A check that cannot change, or that compares a steadily moving index with a bound, is made once before the loop, for
//! its first and last pass. If all such checks hold, a version of the loop without them runs. Otherwise the loop runs as
//! it was written, and throws in the pass in which it should. A loop that walks an array is short enough to need no poll.

use super::aliasing::{Location, writers_in};
use super::counted::{Ending, Inductions, exit_test, leads_to_throw, moderate, relation};
use super::hoist::is_harmless;
use crate::ir::{Binary, BlockId, Compare, Edge, Exit, Function, Graph, Id, Loop, Op, Region};
use rustc_hash::FxHashMap;

const LARGEST_LOOP: usize = 500;

enum Step {
    Hoist(Id),
    /// The branch of this block stays in the loop when its condition has this value.
    Check {
        block: BlockId,
        condition: Id,
        stays: bool,
    },
}

type Copies = FxHashMap<Id, Vec<(BlockId, Id)>>;

pub fn run(function: &mut Function) {
    let (graph, loops) = function.normalise_loops();
    let homes = function.homes();
    let (mut copies, mut replacements) = (Copies::default(), FxHashMap::default());
    for found in loops.iter().filter(|found| found.is_innermost) {
        let Some(preheader) = graph.preheader(function, found) else { continue };
        let mut inductions = Inductions::of(function, found, preheader);
        let size: usize = found.blocks.iter().map(|&block| function[block].body.len()).sum();
        // The end of the loop may turn out to be fixed only once some loads are hoisted.
        let mut steps =
            if size <= LARGEST_LOOP { plan(function, &graph, found, true, &mut inductions) } else { Vec::new() };
        let ending = inductions.ending(function, &graph, found);
        if ending.is_none() && !steps.is_empty() {
            inductions.hoisted.clear();
            steps = plan(function, &graph, found, false, &mut inductions);
        }
        let is_versioned = steps.iter().any(|step| matches!(step, Step::Check { .. }));
        let is_short = ending.is_some() && walks_an_array(function, &graph, found, &inductions);
        if is_versioned {
            let slow = copy_loop(function, found, &homes, &mut copies);
            add_checks(function, &graph, (preheader, slow), &steps, ending.as_ref(), &mut inductions);
            remove_checks(function, found, &steps, &inductions, &mut replacements);
        }
        if is_short {
            let nodes = found.blocks.iter().flat_map(|&block| function[block].body.clone());
            let polls: Vec<Id> = nodes.filter(|&id| matches!(function[id].op, Op::Poll { .. })).collect();
            replacements.extend(polls.into_iter().map(|poll| (poll, function.truth(true))));
        }
    }
    if !copies.is_empty() {
        function.mend_copies(&homes, &copies);
    }
    function.replace_all(&replacements);
}

/// Whether every pass touches a new element, and none allocates or calls.
fn walks_an_array(function: &Function, graph: &Graph, found: &Loop, inductions: &Inductions) -> bool {
    let nodes = |block: &BlockId| function[*block].body.iter().copied();
    let is_quiet = |id: Id| !matches!(function[id].op, Op::Call(_) | Op::Allocate { .. } | Op::NewArray(_));
    let moves = |id: Id| {
        let index = Location::of(function, id).and_then(|location| location.index);
        index.and_then(|(index, _)| inductions.step(function, index)).is_some_and(|step| step != 0)
    };
    found.blocks.iter().filter(|&&block| !function[block].is_cold).flat_map(nodes).all(is_quiet)
        && found.blocks.iter().filter(|&&block| graph.dominates(block, found.latches[0])).flat_map(nodes).any(moves)
}

fn plan(function: &Function, graph: &Graph, found: &Loop, is_counted: bool, inductions: &mut Inductions) -> Vec<Step> {
    let writers = writers_in(function, &found.blocks);
    let mut steps = Vec::new();
    // Whether the first pass is sure to get this far, and whether no test of a type or of a null has been left behind.
    let (mut is_sure, mut types_are_known) = (true, true);
    for &block in found.blocks.iter().filter(|&&block| !function[block].is_cold) {
        let always_runs = graph.dominates(block, found.latches[0]);
        for &id in function[block].body.iter().filter(|_| always_runs) {
            let can_move = function[id].inputs.iter().all(|&input| inductions.is_invariant(input))
                && match (function[id].op, Location::of(function, id)) {
                    (Op::Load(_), Some(location)) => {
                        (is_harmless(location) || is_sure && location.region != Region::Volatile)
                            && writers.iter().all(|&writer| !location.is_changed_by(function, writer))
                    }
                    (Op::Refine(_), _) => types_are_known,
                    (op, _) => op.is_pure(function[id].kind),
                };
            if can_move {
                inductions.hoisted.insert(id, id);
                steps.push(Step::Hoist(id));
            }
        }
        let Some((condition, stays, [_, outside])) = exit_test(function, found, block) else { continue };
        let is_check = function[outside].is_cold;
        let is_fixed = inductions.is_invariant(condition) && always_runs;
        let is_lifted = is_check
            && (is_fixed
                || is_counted
                    && leads_to_throw(function, outside)
                    && is_monotone(function, inductions, condition, stays));
        if is_lifted {
            steps.push(Step::Check { block, condition, stays });
        }
        if always_runs && !is_lifted {
            is_sure = false;
            types_are_known &= relation(function, condition, stays)
                .is_some_and(|(op, ..)| !matches!(op, Compare::Equal | Compare::Unequal));
        }
    }
    steps
}

/// Whether a comparison that holds in two passes holds in all between them.
fn is_monotone(function: &Function, inductions: &Inductions, condition: Id, truth: bool) -> bool {
    relation(function, condition, truth).is_some_and(|(op, a, b)| {
        matches!(
            (op, inductions.step(function, a), inductions.step(function, b)),
            (Compare::Less | Compare::AtMost, Some(_), Some(_))
                | (Compare::Below | Compare::NotAbove, Some(_), Some(0))
        )
    })
}

/// Makes the copy that keeps its checks, and gives its header.
fn copy_loop(function: &mut Function, found: &Loop, homes: &[BlockId], copies: &mut Copies) -> BlockId {
    let (blocks, values) = function.copy_blocks(&found.blocks);
    blocks.values().for_each(|&copy| function[copy].is_cold = true);
    for (old, new) in values {
        copies.entry(old).or_default().push((blocks[&homes[old.index()]], new));
    }
    blocks[&found.header]
}

fn add_checks(
    function: &mut Function,
    graph: &Graph,
    (preheader, slow): (BlockId, BlockId),
    steps: &[Step],
    ending: Option<&Ending>,
    inductions: &mut Inductions,
) {
    let entry = function[preheader].exit.edges()[0].clone();
    let fallback = function.new_block(true);
    function[fallback].exit = Exit::Jump(Edge { to: slow, arguments: entry.arguments.clone() });
    let mut block = preheader;
    let require = |function: &mut Function, block: &mut BlockId, condition: Id, truth: bool| {
        let next = function.new_block(function[preheader].is_cold);
        let edges = if truth { [next, fallback] } else { [fallback, next] };
        function[*block].exit = Exit::Branch(condition, edges.map(Edge::from));
        *block = next;
    };
    let zero = function.word(0);
    let mut moving = Vec::new();
    for step in steps {
        match *step {
            Step::Hoist(id) => {
                let node = function[id].clone();
                let inputs: Vec<Id> =
                    node.inputs.iter().map(|&input| inductions.value_in_pass(function, block, input, zero)).collect();
                inductions.hoisted.insert(id, function.emit(block, node.op, node.kind, &inputs));
            }
            Step::Check { condition, stays, .. } if inductions.is_invariant(condition) => {
                let condition = inductions.value_in_pass(function, block, condition, zero);
                require(function, &mut block, condition, stays);
            }
            Step::Check { block: checked, condition, stays } => {
                // The first pass is checked here, because loads that are hoisted next may rely on it.
                let holds = inductions.value_in_pass(function, block, condition, zero);
                require(function, &mut block, holds, stays);
                moving.push((checked, condition, stays));
            }
        }
    }
    if let Some(ending) = ending.filter(|_| !moving.is_empty()) {
        let (last, is_right) = inductions.last_pass(function, block, ending);
        require(function, &mut block, is_right, true);
        for (checked, condition, stays) in moving {
            let is_skipped_at_last = checked != ending.block && graph.dominates(ending.block, checked);
            let skipped = function.word(is_skipped_at_last.into());
            let pass = function.binary(block, Binary::Subtract, last, skipped);
            let holds = inductions.value_in_pass(function, block, condition, pass);
            require(function, &mut block, holds, stays);
            let Some((op, a, b)) = relation(function, condition, stays) else { continue };
            let is_signed = matches!(op, Compare::Less | Compare::AtMost);
            for side in [a, b] {
                let could_wrap =
                    if is_signed { !inductions.is_invariant(side) } else { side == b && !function.is_natural(b) };
                if could_wrap {
                    let first = inductions.value_in_pass(function, block, side, zero);
                    let is_moderate = moderate(function, block, first, is_signed);
                    require(function, &mut block, is_moderate, true);
                }
            }
        }
    }
    function[block].exit = Exit::Jump(entry);
}

fn remove_checks(
    function: &mut Function,
    found: &Loop,
    steps: &[Step],
    inductions: &Inductions,
    replacements: &mut FxHashMap<Id, Id>,
) {
    for step in steps {
        match *step {
            Step::Hoist(id) => _ = replacements.insert(id, inductions.hoisted[&id]),
            Step::Check { block, .. } => {
                let onward = function[block].exit.edges().iter().find(|edge| found.contains(edge.to)).cloned();
                function[block].exit = onward.map_or(Exit::Unreachable, Exit::Jump);
            }
        }
    }
}
