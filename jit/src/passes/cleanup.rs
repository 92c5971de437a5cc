//! Removes unused values and parameters, joins blocks that follow each other, skips empty ones, and spreads coldness.
//! The other passes leave this litter freely.

use crate::ir::{BlockId, Exit, Function, Graph, Id, Op};
use rustc_hash::FxHashMap;

pub fn run(function: &mut Function) {
    let graph = function.prune();
    remove_unused(function, &graph);
    skip_empty_blocks(function, &graph);
    let graph = function.prune();
    join_blocks(function, &graph);
}

/// The allocations that are only ever written to.
fn unread_objects(function: &Function, graph: &Graph) -> Vec<bool> {
    let mut is_unread: Vec<bool> = function.nodes.iter().map(|node| matches!(node.op, Op::Allocate { .. })).collect();
    for &block in &graph.order {
        for &id in &function[block].body {
            let skipped = usize::from(matches!(function[id].op, Op::Store(_) | Op::Barrier));
            function[id].inputs[skipped..].iter().for_each(|input| is_unread[input.index()] = false);
        }
        function[block].exit.uses().for_each(|used| is_unread[used.index()] = false);
    }
    is_unread
}

fn remove_unused(function: &mut Function, graph: &Graph) {
    let is_unread = unread_objects(function, graph);
    let mut owners = vec![(BlockId::ENTRY, 0); function.nodes.len()];
    let mut pending: Vec<Id> = function[BlockId::ENTRY].parameters.to_vec();
    for &block in &graph.order {
        let parameters = function[block].parameters.iter().enumerate();
        parameters.for_each(|(index, parameter)| owners[parameter.index()] = (block, index));
        pending.extend(function[block].body.iter().filter(|&&id| match function[id].op {
            Op::Store(_) | Op::Barrier => !is_unread[function[id].inputs[0].index()],
            op => op.has_effect(),
        }));
        pending.extend(function[block].exit.operands());
    }
    let mut is_used = vec![false; function.nodes.len()];
    while let Some(id) = pending.pop() {
        if !std::mem::replace(&mut is_used[id.index()], true) {
            pending.extend(&function[id].inputs);
            if function[id].op == Op::Parameter {
                let (block, index) = owners[id.index()];
                let edges = graph.predecessors[block.index()].iter();
                pending.extend(edges.map(|&(from, edge)| function[from].exit.edges()[edge as usize].arguments[index]));
            }
        }
    }
    for &block in &graph.order {
        function[block].body.retain(|id| is_used[id.index()]);
        let parameters = std::mem::take(&mut function[block].parameters);
        if parameters.iter().any(|id| !is_used[id.index()]) {
            for &(from, edge) in &graph.predecessors[block.index()] {
                let mut kept = parameters.iter().map(|id| is_used[id.index()]);
                function[from].exit.edges_mut()[edge as usize].arguments.retain(|_| kept.next() == Some(true));
            }
        }
        function[block].parameters = parameters.into_iter().filter(|id| is_used[id.index()]).collect();
    }
}

fn skip_empty_blocks(function: &mut Function, graph: &Graph) {
    for &block in graph.order.iter().rev() {
        for index in 0..function[block].exit.edges().len() {
            let to = function[block].exit.edges()[index].to;
            let next = &function[to];
            if let Exit::Jump(onward) = &next.exit
                && next.body.is_empty()
                && next.parameters.is_empty()
                && (!next.is_cold || function[onward.to].is_cold)
            {
                function[block].exit.edges_mut()[index] = onward.clone();
            }
        }
        if let Exit::Branch(_, [first, second]) = &function[block].exit
            && first == second
        {
            function[block].exit = Exit::Jump(first.clone());
        }
    }
}

fn join_blocks(function: &mut Function, graph: &Graph) {
    let mut replacements = FxHashMap::default();
    for &block in &graph.order[1..] {
        let sources = &graph.predecessors[block.index()];
        let is_loop = sources.iter().any(|&(from, _)| !graph.precedes(from, block));
        function[block].is_cold |= !is_loop && sources.iter().all(|&(from, _)| function[from].is_cold);
    }
    for &block in &graph.order {
        while let Exit::Jump(edge) = &function[block].exit
            && graph.predecessors[edge.to.index()].len() == 1
            && edge.to != block
            && (function[edge.to].is_cold == function[block].is_cold
                || function[block].body.is_empty() && block != BlockId::ENTRY)
        {
            let edge = edge.clone();
            let next = std::mem::take(&mut function[edge.to]);
            replacements.extend(next.parameters.into_iter().zip(edge.arguments));
            function[block].body.extend(next.body);
            (function[block].exit, function[block].is_cold) = (next.exit, next.is_cold);
        }
    }
    function.replace_all(&replacements);
}
